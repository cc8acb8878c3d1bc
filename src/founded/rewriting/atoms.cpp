#include "founded/rewriting/atoms.hpp"

#include <algorithm>
#include <utility>

#include "theories/language/expressions.hpp"
#include "theories/language/global_reader.hpp"

namespace asolve::founded {
namespace {

constexpr std::pair<std::string_view, Kind> kOwnKinds[] = {
    {"sum", Kind::sum}, {"sus", Kind::sus}, {"min", Kind::min}, {"max", Kind::max}, {"in", Kind::in}, {"df", Kind::df},
};

Kind kind_under_dialect(const TheoryData& data, std::uint32_t atom, bool has_globals) {
  const std::string_view name = founded_name(data, atom);
  for (const auto& [known, kind] : kOwnKinds) {
    if (name == known) return kind;
  }
  const std::optional<AtomKind> kind = kind_of(data, atom);
  if (!kind && !(has_globals && global_kind_of(data, atom))) return Kind::unchanged;
  switch (kind.value_or(AtomKind::real)) {
    case AtomKind::sum:
      return Kind::sum;
    case AtomKind::diff:
    case AtomKind::nsum:
      return Kind::sus;
    case AtomKind::dom:
    case AtomKind::distinct:
    case AtomKind::disjoint:
    case AtomKind::cumulative:
      return Kind::lenient;
    case AtomKind::minimize:
    case AtomKind::maximize:
      return Kind::objective;
    case AtomKind::show:
      return Kind::unchanged;
    default:
      throw InputError("--dialect=flingo does not have this atom");
  }
}

}  // namespace

FoundedAtom FoundedReader::read(std::uint32_t index, bool has_globals) {
  FoundedAtom atom{index, kind_under_dialect(data_, index, has_globals)};
  atom.has_products = kind_of(data_, index) == AtomKind::nsum;
  if (kind_of(data_, index) == AtomKind::show) {
    // The solver judges the conditions. Here it only matters which variables are sure to be printed.
    AtomReader(data_, variables_, [](std::span<const AtomLit>) {
      return kFalse;
    }).read_selection(index, variables_.shown());
  }
  if (atom.kind == Kind::unchanged) return atom;
  read_elements(atom);
  read_guard(atom);
  return atom;
}

void FoundedReader::read_elements(FoundedAtom& atom) {
  const std::span<const ElementId> elements = data_.elements(atom.index);
  if (atom.kind == Kind::in && elements.size() > 1) throw InputError("it takes one range; write a rule for each");
  for (const ElementId element : elements) {
    if (data_.terms(element).empty()) throw InputError("an element has no term");
    const TermId term = data_.terms(element).front();
    std::vector<TermId> parts(atom.kind == Kind::in ? 2 : 1, term);
    if (atom.kind == Kind::in && data_.name(term) == ".." && data_.arguments(term).size() == 2) {
      parts = {data_.arguments(term).front(), data_.arguments(term).back()};
    }
    for (const TermId part : parts)
      atom.elements.emplace_back(operand(part, atom)).condition = data_.condition(element);
  }
  if (atom.kind != Kind::df) return;
  if (elements.size() != 1 || atom.elements[0].variables.size() != 1 || data_.is_operation(atom.elements[0].term) ||
      !atom.elements[0].condition.empty() || data_.atom(atom.index).relation.valid()) {
    throw InputError("it takes one variable, and no condition or relation");
  }
}

void FoundedReader::read_guard(FoundedAtom& atom) {
  const TheoryAtom& written = data_.atom(atom.index);
  if (written.right_side.valid()) atom.right = operand(written.right_side, atom);
  if (atom.kind >= Kind::df) return;
  atom.assigns = written.relation.valid() && data_.name(written.relation) == "=:";
  if (atom.kind == Kind::in && !atom.assigns) throw InputError("the relation must be =:");
  if (!atom.assigns) atom.relation = relation_of(data_, atom.index);
  if (atom.assigns && atom.right.variables.size() != 1) throw InputError("the right side of =: must have one variable");
}

Operand FoundedReader::operand(TermId term, const FoundedAtom& atom) {
  Operand found{term, {}, {}, {}};
  const TermReader::Surroundings context{.atom = atom.index};
  visits_.resize(data_.term_count());
  ++operands_;
  for (std::vector<TermId> pending{term}; !pending.empty();) {
    const TermId next = pending.back();
    pending.pop_back();
    if (std::exchange(visits_[next], operands_) == operands_) continue;
    if (data_.is_operation(next)) {
      pending.insert(pending.end(), data_.arguments(next).begin(), data_.arguments(next).end());
      continue;
    }
    for (const Summand& summand : terms_.read(next, context).summands) {
      found.variables.push_back(summand.variable);
      if (summand.variable.index == spellings_.size()) spellings_.push_back(next);
    }
  }
  std::ranges::sort(found.variables);
  found.variables.erase(std::unique(found.variables.begin(), found.variables.end()), found.variables.end());
  if (atom.kind < Kind::df && !atom.has_products) simplify(found.value.emplace(terms_.read(term, context)));
  return found;
}

}  // namespace asolve::founded
