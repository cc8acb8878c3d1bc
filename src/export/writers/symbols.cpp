#include "export/writers/symbols.hpp"

#include <algorithm>
#include <unordered_set>

namespace asolve::exporting {
namespace {

/// The limit of CPLEX.
constexpr std::size_t kLongestSymbol = 255;

constexpr std::string_view kSmtWords =
    " _ abs and as assert distinct div div0 divisible equals equiv euler exists exp false forall iand if iff implies"
    " is_int ite lambda let match mod mod0 not or par pi piand rem to_int to_real true xor ";
constexpr std::string_view kLpWords =
    " bin binaries binary bound bounds end free gen general generals int integer integers max maximise maximize"
    " maximum min minimise minimize minimum s.t. semi semis sos st st. subject such that to ";

bool is_digit(char character) { return character >= '0' && character <= '9'; }

char lowered(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a') : character;
}

bool is_alphanumeric(char character) {
  return is_digit(character) || (lowered(character) >= 'a' && lowered(character) <= 'z');
}

bool is_among(char character, std::string_view list) { return list.find(character) != list.npos; }

bool is_listed(std::string_view word, std::string_view list) {
  return word.size() < 10 && list.find(' ' + std::string(word) + ' ') != list.npos;
}

bool fits(char character, ExportFormat format) {
  if (format == ExportFormat::lp) return is_alphanumeric(character) || is_among(character, "!\"#$&(),.?@_`'{}|~");
  return character >= ' ' && character <= '~' && !is_among(character, "%|\\");
}

/// Whether the format, or our own names, would take a text for something else although all its characters fit.
bool misleads(std::string_view text, ExportFormat format) {
  if (is_among(text[0], "#$.@")) return true;
  if (format == ExportFormat::smtlib) {
    // Bars do not tell |abs| from abs, or |str.len| from str.len.
    const auto is_operator_or_word = [](char one) { return is_alphanumeric(one) || is_among(one, "~!^&*_-+=<>.?/"); };
    const auto is_word = [](char one) { return is_alphanumeric(one) || one == '_'; };
    const std::string_view rest = text.substr(text.size() > 1 && text[0] == '-' ? 1 : 0);
    return is_listed(text, kSmtWords) ||
           (std::ranges::all_of(text, is_operator_or_word) && !std::ranges::all_of(rest, is_word));
  }
  std::string word(text.substr(0, 10));
  std::ranges::transform(word, word.begin(), lowered);
  // HiGHS first tries to read a number, and finds one in `inflow`.
  return is_digit(text[0]) || word.starts_with("inf") || word.starts_with("nan") || is_listed(word, kLpWords);
}

std::string encoded(std::string_view text, ExportFormat format) {
  std::string name;
  for (const char character : text) {
    if (fits(character, format) && !(name.empty() && misleads(text, format))) {
      name += character;
      continue;
    }
    const auto byte = static_cast<unsigned char>(character);
    name += {'%', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
  }
  return name;
}

}  // namespace

Symbols::Symbols(const Formula& formula, ExportFormat format)
    : formula_(formula),
      booleans_(formula.nodes().size()),
      columns_(formula.columns().size()),
      shown_(formula.nodes().size()) {
  const auto give = [&](std::string& place, std::string wanted, auto owner, VariableId column) {
    if (wanted.empty() || wanted.size() > kLongestSymbol) {
      aliases_.push_back({std::move(wanted), name(owner), column});
    } else {
      place = std::move(wanted);
    }
  };
  std::unordered_set<std::string_view> variables;
  for (const Column& column : formula.columns()) {
    if (column.kind == Column::Kind::variable) variables.insert(column.text);
  }
  for (const auto& [var, text] : formula.shown()) {
    shown_[var.index] = true;
    give(booleans_[var], encoded(text, format), var, {});
    if (!variables.empty()) variables.erase(text);
  }
  for (VariableId index(0); index.index < columns_.size(); ++index.index) {
    const Column& column = formula.columns()[index];
    if (column.kind != Column::Kind::variable) continue;
    give(columns_[index], (variables.contains(column.text) ? "" : "$") + encoded(column.text, format), index, index);
  }
}

std::string Symbols::name(Var var) const {
  if (booleans_.covers(var) && !booleans_[var].empty()) return booleans_[var];
  const Node& node = formula_.nodes()[var];
  return node.kind == Node::Kind::atom ? "#a" + std::to_string(node.index) : "#b" + std::to_string(var.index);
}

std::string Symbols::name(VariableId column) const {
  if (columns_.covers(column) && !columns_[column].empty()) return columns_[column];
  return (formula_.columns()[column].kind == Column::Kind::rank ? "#r" : "#v") + std::to_string(column.index);
}

bool Symbols::is_visible(Var var) const {
  if (var.index < shown_.size() && shown_[var.index]) return true;
  return formula_.kind(Lit(var)) == Node::Kind::atom && formula_.resolve(Lit(var)) == Lit(var);
}

}  // namespace asolve::exporting
