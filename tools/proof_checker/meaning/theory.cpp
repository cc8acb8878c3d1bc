#include "meaning/theory.hpp"

#include <algorithm>

namespace proof_checker {
namespace {

/// Without the marks that the peers' grounders add, as in `__sum_h`.
std::string_view plain_name(const TheoryAtom& atom) {
  const std::string_view name = atom.name->name;
  const bool is_marked = name.size() > 4 && name.starts_with("__") && (name.ends_with("_h") || name.ends_with("_b"));
  return is_marked ? name.substr(2, name.size() - 4) : name;
}

}  // namespace

Theory::Theory(const Program& program, const Flags& flags, Knowledge& knowledge, Definitions& definitions, Rules& rules)
    : program_(program),
      flags_(flags),
      knowledge_(knowledge),
      definitions_(definitions),
      rules_(rules),
      terms_(program, flags, knowledge, definitions) {
  for (const auto& [priority, ranges] : program.costs) {
    for (const Range range : ranges) costs[priority].add(1, rules.weights(range));
  }
  for (const Range range : program.assumptions) {
    for (const Term& term : program[range]) require(kTrue, rules.literal(term));
  }
  knowledge.set_eager(true);
  for (const TheoryAtom& atom : program.theory_atoms) {
    if (plain_name(atom) == "real") add_directive(atom, "real");
  }
  for (const TheoryAtom& atom : program.theory_atoms) add_atom(atom);
  add_flags();
  knowledge.set_eager(false);
  for (auto& [priority, cost] : costs) cost = definitions.single(std::move(cost));
}

std::optional<Var> Theory::variable(std::string_view name) const {
  const auto found = terms_.variables().find(name);
  return found == terms_.variables().end() ? std::nullopt : std::optional(found->second);
}

void Theory::require(Lit condition, Lit consequence) {
  axioms.emplace_back(condition, consequence);
  knowledge_.add_clause({condition ^ 1, consequence});
}

void Theory::add_flags() {
  for (const auto& [name, var] : terms_.variables()) {
    if (!knowledge_.is_integer(var)) continue;
    if (flags_.least_integer) require(kTrue, at_most(*flags_.least_integer, Sum::of(var)));
    if (flags_.greatest_integer) require(kTrue, at_most(Sum::of(var), *flags_.greatest_integer));
  }
  const std::optional<Var> minimized = variable(flags_.minimized);
  if (!minimized) return;
  costs[0].add(1, Sum::of(*minimized));
  if (flags_.minimized_at_most) require(kTrue, at_most(Sum::of(*minimized), *flags_.minimized_at_most));
}

Lit Theory::condition_of(const TheoryElement& element) { return rules_.condition(element.condition); }

Exact Theory::constant(const Sum& sum) {
  if (!sum.terms.empty()) throw Rejection("a theory atom has a variable where it needs a number");
  return sum.constant;
}

const Sum& Theory::Row::operator[](std::size_t field) const {
  if (field >= fields.size()) throw Rejection("a term of a theory atom has too few fields");
  return fields[field];
}

std::vector<Sum> Theory::fields_of(const TheoryTerm* term, bool in_brackets) {
  std::vector<const TheoryTerm*> parts;
  if (term == nullptr) return {};
  if (in_brackets) {
    parts = term->arguments;
  } else {
    for (; is_binary(*term, "@"); term = term->arguments[0]) parts.push_back(term->arguments[1]);
    parts.push_back(term);
    std::ranges::reverse(parts);
  }
  std::vector<Sum> fields;
  for (const TheoryTerm* part : parts) fields.push_back(terms_.sum(*part, is_exact_));
  return fields;
}

std::vector<Theory::Row> Theory::rows_of(const TheoryAtom& atom, bool in_brackets) {
  std::vector<Row> rows;
  for (const TheoryElement& element : atom.elements) {
    const bool is_row = plain_name(atom) == "table" && element.term->kind == TheoryTerm::tuple;
    rows.push_back({condition_of(element), in_brackets ? std::string_view(element.term->name) : "",
                    fields_of(element.term, in_brackets || is_row)});
  }
  return rows;
}

/// The conditions of `&real` and `&show` must hold in every answer or in none; only the former bears on a verdict.
void Theory::add_directive(const TheoryAtom& atom, std::string_view name) {
  if (atom.atom != kNone && knowledge_.value(rules_.literal({atom.atom})) <= 0) {
    throw Rejection("the directive &" + std::string(name) + " is no fact");
  }
  for (const TheoryElement& element : atom.elements) {
    const int counts = knowledge_.value(condition_of(element));
    if (name == "real" && counts == 0) throw Rejection("a condition in &real is no fact");
    if (name == "real" && counts > 0) terms_.declare_real(*element.term);
    if (name == "show" && flags_.quoted_names && !is_binary(*element.term, "/")) terms_.sum(*element.term, false);
    if (name != "minimize" && name != "maximize") continue;
    const std::vector<Sum> fields = fields_of(element.term, false);
    const std::string priority = fields.size() > 1 ? constant(fields[1]).text() : "0";
    costs[Lines::to_integer(priority, INT32_MIN, INT32_MAX)].add(
        name == "minimize" ? 1 : -1, definitions_.only_if(condition_of(element), fields[0]));
  }
}

void Theory::add_atom(const TheoryAtom& atom) {
  const std::string_view name = plain_name(atom);
  for (const TheoryElement& element : atom.elements) {
    // It only steers the search, but brings its variables into the program.
    if (name == "search" && is_binary(*element.term, "@") && element.term->arguments[0]->name != "..")
      fields_of(element.term, false);
  }
  if (name == "real" || name == "search") return;
  const auto mentions_real = [&](const TheoryElement& element) { return terms_.mentions_real(*element.term); };
  is_exact_ = flags_.reals || (name != "show" && std::ranges::any_of(atom.elements, mentions_real)) ||
              (atom.right_side != nullptr && terms_.mentions_real(*atom.right_side));
  if (name == "show" || name == "minimize" || name == "maximize") return add_directive(atom, name);
  const Lit holds = meaning(atom, name);
  if (atom.atom == kNone) {
    require(kTrue, holds);
    return;
  }
  if (!program_.rules_of(atom.atom).empty()) {
    const Lit head = rules_.literal({atom.atom});
    require(head, holds);
    if (flags_.strict_heads) require(holds, head);
  }
  const Index twin = program_.atoms[atom.atom].twin;
  const Lit body = rules_.literal({twin});
  const std::size_t needed = axioms.size();
  require(body, holds);
  if (!flags_.free_bodies) require(holds, body);
  // An answer need not give a value to what nothing reads.
  if (!program_.atoms[twin].is_read) axioms.resize(needed);
}

Lit Theory::compare(const Sum& left, std::string_view relation, const Sum& right) {
  if (relation == "<=" || relation == ">") return at_most(left, right) ^ (relation == ">" ? 1 : 0);
  if (relation == ">=" || relation == "<") return at_most(right, left) ^ (relation == "<" ? 1 : 0);
  if (relation == "=" || relation == "!=") return equal(left, right) ^ (relation == "=" ? 0 : 1);
  throw Rejection("a theory atom has no relation that compares");
}

Lit Theory::meaning(const TheoryAtom& atom, std::string_view name) {
  const bool is_row = name == "table" && atom.right_side != nullptr && atom.right_side->kind == TheoryTerm::tuple;
  const Row right{kTrue, "", fields_of(atom.right_side, is_row)};
  const bool is_linear = name == "sum" || name == "diff" || name == "nsum";
  if (!is_linear && atom.right_side != nullptr && atom.relation != (name == "cumulative" ? "<=" : "=")) {
    throw Rejection("&" + std::string(name) + " has the wrong relation");
  }
  if (name == "dom") return domain(atom, right[0]);
  const std::vector<Row> rows = rows_of(atom, name == "regular" || name == "inverse" || name == "cardinality");
  if (name == "distinct" || name == "disjoint" || name == "cumulative") return resource(name, rows, right);
  if (!is_linear) return global(atom, name, rows, right);
  Sum sum;
  for (const Row& row : rows) sum.add(1, definitions_.only_if(row.condition, row[0]));
  return compare(sum, atom.relation, right[0]);
}

}  // namespace proof_checker
