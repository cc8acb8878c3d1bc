#include "program/theory_data.hpp"

#include <variant>

namespace asolve {
namespace {

std::string shortened(std::string text, std::size_t limit) {
  if (text.size() <= limit) return text;
  // Keep UTF-8 sequences whole.
  while (limit > 0 && (static_cast<unsigned char>(text[limit]) & 0xC0) == 0x80) --limit;
  text.resize(limit);
  return text + "...";
}

}  // namespace

TermId TheoryData::add_term(Term term, std::span<const TermId> arguments) {
  terms_.push_back(term);
  return TermId(arguments_.add(arguments));
}

TermId TheoryData::add_number(std::int64_t number) { return add_term({number, TermKind::number}, {}); }

TermId TheoryData::add_symbol(std::string_view text) { return add_term({texts_.add(text), TermKind::symbol}, {}); }

TermId TheoryData::add_function(TermId name, std::span<const TermId> arguments) {
  if (kind(name) != TermKind::symbol)
    throw InputError("the name of a function must be a symbol, not " + term_text(name));
  return add_term({terms_[name].payload, TermKind::function}, arguments);
}

TermId TheoryData::add_tuple(TupleKind kind, std::span<const TermId> arguments) {
  return add_term({static_cast<std::int64_t>(kind), TermKind::tuple}, arguments);
}

ElementId TheoryData::add_element(std::span<const TermId> terms, std::span<const AtomLit> condition) {
  conditions_.add(condition);
  return ElementId(element_terms_.add(terms));
}

void TheoryData::add_atom(const TheoryAtom& atom, std::span<const ElementId> elements) {
  atoms_.push_back(atom);
  atom_elements_.add(elements);
}

std::string_view TheoryData::name(TermId term) const {
  if (kind(term) != TermKind::symbol && kind(term) != TermKind::function) return {};
  const std::span<const char> text = texts_[static_cast<std::uint32_t>(terms_[term].payload)];
  return {text.data(), text.size()};
}

bool TheoryData::is_operation(TermId term) const {
  constexpr std::string_view kOperatorCharacters = "/!<=>+-*\\?&@|:;~^.";
  const std::size_t arity = arguments(term).size();
  return kind(term) == TermKind::function && (arity == 1 || arity == 2) && !name(term).empty() &&
         kOperatorCharacters.find(name(term).front()) != std::string_view::npos;
}

std::string TheoryData::term_text(TermId term, std::size_t limit) const {
  std::string text;
  std::vector<std::variant<TermId, std::string_view>> pending{term};
  const auto push_operand = [&](TermId operand, bool follows_operator) {
    const bool binary = is_operation(operand) && arguments(operand).size() == 2;
    const bool signed_operand = is_operation(operand) || (kind(operand) == TermKind::number && number(operand) < 0);
    const bool bracket = binary || (follows_operator && signed_operand);
    if (bracket) pending.emplace_back(")");
    pending.emplace_back(operand);
    if (bracket) pending.emplace_back("(");
  };
  while (!pending.empty() && text.size() <= limit) {
    const auto next = pending.back();
    pending.pop_back();
    if (const auto* piece = std::get_if<std::string_view>(&next)) {
      text += *piece;
      continue;
    }
    const TermId current = std::get<TermId>(next);
    const std::span<const TermId> parts = arguments(current);
    if (kind(current) == TermKind::number) {
      text += std::to_string(number(current));
    } else if (kind(current) == TermKind::symbol) {
      text += name(current);
    } else if (is_operation(current)) {
      push_operand(parts.back(), true);
      pending.emplace_back(name(current));
      if (parts.size() == 2) push_operand(parts.front(), false);
    } else {
      const bool tuple = kind(current) == TermKind::tuple;
      const auto brackets = static_cast<std::size_t>(tuple ? tuple_kind(current) : TupleKind::parentheses);
      text += name(current);
      text += "({["[brackets];
      pending.emplace_back(std::string_view(")}]").substr(brackets, 1));
      if (tuple && brackets == 0 && parts.size() == 1) pending.emplace_back(",");
      for (std::size_t i = parts.size(); i-- > 0;) {
        pending.emplace_back(parts[i]);
        if (i > 0) pending.emplace_back(",");
      }
    }
  }
  return shortened(std::move(text), limit);
}

std::string TheoryData::atom_text(std::uint32_t atom, std::size_t limit) const {
  const TheoryAtom& written = atoms_[atom];
  std::string text = "&" + term_text(written.name, limit) + "{";
  const char* separator = "";
  for (const ElementId element : elements(atom)) {
    text += separator;
    separator = "";
    for (const TermId term : terms(element)) {
      if (text.size() > limit) break;
      text += separator + term_text(term, limit);
      separator = ",";
    }
    if (!condition(element).empty()) text += " : ...";
    separator = "; ";
  }
  text = shortened(std::move(text), limit) + "}";
  if (written.relation.valid()) {
    text += " " + term_text(written.relation, limit) + " " + term_text(written.right_side, limit);
  }
  return text;
}

}  // namespace asolve
