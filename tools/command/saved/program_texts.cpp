#include "command/saved/program_texts.hpp"

#include <utility>

#include "asolve/number.hpp"
#include "command/output/json.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

/// Into strings with their quotes, and what lies between them.
std::vector<std::string_view> cut_at_strings(std::string_view text) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    std::size_t end = text.find('"');
    if (end == 0) {
      for (end = 1; end < text.size() && text[end] != '"';) end += text[end] == '\\' ? 2 : 1;
      ++end;
    }
    parts.push_back(text.substr(0, end));
    text.remove_prefix(parts.back().size());
  }
  return parts;
}

}  // namespace

void ProgramTexts::output(std::string_view text, std::span<const Literal> condition) {
  Broadcast::output(text, condition);
  if (shown_.emplace(text).second) note_bytes(text);
}

void ProgramTexts::theory_symbol(TheoryId term, std::string_view text) {
  Broadcast::theory_symbol(term, text);
  note_bytes(text);
}

void ProgramTexts::note_bytes(std::string_view text) {
  if (as_valid_utf8(text) == text) return;
  bytes_.emplace(as_valid_utf8(text), text);
  for (const std::string_view part : cut_at_strings(text)) bytes_.emplace(as_valid_utf8(part), part);
}

std::string ProgramTexts::with_own_bytes(const std::string& text) const {
  if (bytes_.empty() || shown_.contains(text)) return text;
  if (const auto whole = bytes_.find(text); whole != bytes_.end()) return whole->second;
  std::string own;
  for (const std::string_view part : cut_at_strings(text)) {
    const auto found = bytes_.find(std::string(part));
    own += found == bytes_.end() ? part : found->second;
  }
  return own;
}

std::string ProgramTexts::without_decoration(std::string text) const {
  if (shown_.contains(text)) return text;
  if (text.starts_with(print_.atom_prefix)) text.erase(0, print_.atom_prefix.size());
  const std::string suffix = print_.atom_suffix.empty() ? "." : print_.atom_suffix;
  if (text.ends_with(suffix)) text.resize(text.size() - suffix.size());
  return text;
}

/// The JSON of clingcon and clingo-lpx has their values among the atoms.
void ProgramTexts::add_text(std::string text, PrintedAnswer& answer) const {
  const bool foreign = !shown_.contains(text) && text.ends_with(')');
  if (foreign && (text.starts_with("__csp_cost(") || text.starts_with("__lpx_objective("))) return;
  const std::size_t begin = text.find('(') + 1;
  const std::size_t comma = text.rfind(',');
  if (foreign && (text.starts_with("__csp(") || text.starts_with("__lpx(")) && comma != std::string::npos) {
    answer.values.emplace_back(text.substr(begin, comma - begin), text.substr(comma + 1, text.size() - comma - 2));
  } else {
    answer.shown.push_back(std::move(text));
  }
}

void ProgramTexts::restore(PrintedAnswer& answer) const {
  for (auto& [name, number] : answer.values) name = with_own_bytes(name);
  for (const std::string& printed : std::exchange(answer.shown, {})) {
    std::string text = with_own_bytes(printed);
    if (shown_.contains(text)) {
      answer.shown.push_back(std::move(text));
      continue;
    }
    for (std::string& part : split_terms(text, kUsualSeparators)) add_text(without_decoration(std::move(part)), answer);
  }
}

void ProgramTexts::restore_variables(PrintedAnswer& answer, std::string_view prefix, Atom variable_count) const {
  for (std::string& text : std::exchange(answer.shown, {})) {
    const std::optional<Number> variable = Number::parse(text.substr(text.starts_with(prefix) ? prefix.size() : 0));
    const bool is_variable = variable && variable->is_integer() && *variable >= 1 && *variable <= variable_count;
    if (is_variable) text = std::string(prefix) + variable->to_string();
    if (!is_variable || shown_.contains(text)) answer.shown.push_back(std::move(text));
  }
}

}  // namespace asolve::command
