#include "proof/derivation.hpp"

#include <algorithm>

namespace proof_checker {
namespace {

/// Hints that come too early get so many further turns.
constexpr int kRounds = 4;

std::int64_t id_of(std::string_view word) { return Lines::to_integer(word, 0, UINT32_MAX); }

std::int64_t number_id(std::string_view word) {
  if (!word.starts_with('x')) Lines::fail_expecting("the name of a number", word);
  return id_of(word.substr(1));
}

}  // namespace

Theory& Derivation::theory() {
  return theory_ ? *theory_ : theory_.emplace(program_, flags_, knowledge, definitions, rules);
}

Index Derivation::atom_of(std::string_view word) const {
  if (!word.starts_with('a') && !word.starts_with('h')) Lines::fail_expecting("an atom", word);
  const Index* const atom = program_.atom_by_number.find(id_of(word.substr(1)));
  if (atom == nullptr) return kNone;
  return word[0] == 'a' && program_.atoms[*atom].twin != kNone ? program_.atoms[*atom].twin : *atom;
}

const Sum& Derivation::number(std::string_view word) const {
  if (const Sum* named = number_names_.find(number_id(word))) return *named;
  throw Rejection(std::string(word) + " is not defined");
}

Var Derivation::sole_variable(std::string_view word) const {
  const Sum& sum = number(word);
  return sum.terms.empty() ? 0 : sum.terms[0].var;
}

Lit Derivation::literal(std::string_view word) {
  const Lit sign = word.starts_with('-') ? 1 : 0;
  word.remove_prefix(sign);
  if (word.starts_with('x')) {
    const std::size_t mark = std::min(word.find('>'), word.size() - 1);
    const bool strict = !word.substr(mark).starts_with(">=");
    const Sum excess = number(word.substr(0, mark)) - Lines::to_number(word.substr(mark + (strict ? 1 : 2)));
    return knowledge.literal(definitions.not_negative(excess, strict)) ^ sign;
  }
  if (word.starts_with('a') || word.starts_with('h')) {
    const Index atom = atom_of(word);
    // What the program does not constrain, and so bears on no verdict.
    return (atom == kNone ? lit_of(knowledge.add_boolean()) : rules.literal({atom})) ^ sign;
  }
  if (const Lit* named = literal_names_.find(id_of(word))) return *named ^ sign;
  throw Rejection("the literal " + std::string(word) + " is not defined");
}

std::vector<Lit> Derivation::literals() {
  std::vector<Lit> lits;
  for (std::string_view word = lines_.word(); !word.empty() && word != ":"; word = lines_.word()) {
    lits.push_back(literal(word));
  }
  return lits;
}

Sum Derivation::read_sum() {
  Sum sum(Lines::to_number(lines_.word()));
  while (!lines_.rest().empty()) {
    const Exact factor = Lines::to_number(lines_.word());
    const std::string_view word = lines_.word();
    if (word.starts_with('x') && word.find('>') == word.npos) {
      sum.add(factor, number(word));
    } else {
      sum.add(factor, literal(word));
    }
  }
  return sum;
}

Sum Derivation::read_definition(char step) {
  if (step == 'n') return read_sum();
  if (step == 'w') {
    const Lit condition = literal(lines_.word());
    return definitions.only_if(condition, number(lines_.word()));
  }
  if (step == '*') {
    const Sum& left = number(lines_.word());
    return definitions.product(left, number(lines_.word()));
  }
  if (step == 'v') {
    const std::string_view name = lines_.rest();
    lines_.skip(name.size());
    if (const std::optional<Var> var = theory().variable(name)) return Sum::of(*var);
    throw Rejection("the program has no variable " + std::string(name));
  }
  const std::int64_t key = lines_.integer(INT32_MIN, INT32_MAX);
  if (step == 'o' && theory().costs.contains(key)) return theory().costs[key];
  if (step == 'q' && theory().quotients.contains(key)) return theory().quotients[key];
  throw Rejection(step == 'o' ? "the program has no such priority" : "that theory atom is no &remainder");
}

Derivation::Hint Derivation::read_inference(char kind) {
  Hint hint{kind, 0, {(kind == 's' ? size_of(premises_) : size_of(operands_)), 0}};
  if (kind == 'p') hint.subject = sole_variable(lines_.word());
  if (kind == '?') hint.subject = literal(lines_.word());
  if (kind == 'r') rules.prepare_rule(hint.subject = read_index(program_.rules.size()));
  if (kind == 'm') {
    operands_.insert(operands_.end(), {sole_variable(lines_.word()), sole_variable(lines_.word())});
    const Sum product = definitions.product(Sum::of(operands_.end()[-2]), Sum::of(operands_.back()));
    if (operands_.end()[-2] == 0 || operands_.back() == 0) throw Rejection("a factor is constant");
    hint.subject = product.terms[0].var;
  }
  while ((kind == 's' || kind == 'u' || kind == 'y') && !lines_.accept(";")) {
    if (kind == 'y') {
      rules.prepare_edge(operands_.emplace_back(read_index(program_.edges.size())));
    } else if (kind == 'u') {
      if (operands_.emplace_back(atom_of(lines_.word())) == kNone) throw Rejection("the program has no such atom");
      rules.literal({operands_.back()});
      for (const Index rule : program_.rules_of(operands_.back())) rules.prepare_rule(rule);
    } else {
      const Exact factor = Lines::to_number(lines_.word());
      for (const Multiple& term : number(lines_.word()).terms) premises_.push_back({term.var, term.factor * factor});
    }
  }
  hint.range.size = (kind == 's' ? size_of(premises_) : size_of(operands_)) - hint.range.first;
  return hint;
}

void Derivation::read_hints() {
  hints_.clear();
  operands_.clear();
  premises_.clear();
  for (std::string_view word = lines_.word(); !word.empty(); word = lines_.word()) {
    const bool is_inference = word.size() == 1 && word.find_first_of("prsuym?*") == 0;
    if (word == "?" && !hints_.empty() && hints_.back().kind == '?') throw Rejection("a probe follows a probe");
    hints_.push_back(is_inference ? read_inference(word[0]) : Hint{0, var_of(literal(word))});
  }
  knowledge.propagate_all();
}

void Derivation::follow(std::span<const Hint> hints, bool without_assumptions) {
  for (std::size_t next = 0; next < hints.size() && !knowledge.conflicts(); ++next) {
    const auto [kind, subject, range] = hints[next];
    if (kind == 0) knowledge.propagate(subject);
    if (kind == 'p') definitions.propagate_sum(subject);
    if (kind == 'r') rules.check_rule(subject);
    if (kind == 's') definitions.add_up(std::span(premises_).subspan(range.first, range.size));
    if (kind == 'u') rules.falsify_unfounded(std::span(operands_).subspan(range.first, range.size));
    if (kind == 'y') rules.break_cycle(std::span(operands_).subspan(range.first, range.size));
    if (kind == 'm') definitions.propagate_product(operands_[range.first], operands_[range.first + 1], subject);
    if (kind == '?' && next + 1 < hints.size() && follows({subject}, hints.subspan(++next, 1)))
      knowledge.assign(subject);
    kind == '*' || without_assumptions ? knowledge.propagate_all() : knowledge.propagate_eager();
  }
}

void Derivation::follow_in_rounds(std::span<const Hint> hints, bool without_assumptions) {
  for (int round = 0; round < kRounds && !knowledge.conflicts(); ++round) {
    const std::size_t before = knowledge.progress();
    follow(hints, without_assumptions);
    knowledge.propagate_all();
    if (knowledge.progress() == before) break;
  }
}

bool Derivation::follows(std::vector<Lit> clause, std::span<const Hint> hints) {
  const Knowledge::Mark mark = knowledge.mark();
  for (const Lit lit : clause) knowledge.assign(lit ^ 1);
  // What a rule or a sum shows at once needs no look at the clauses.
  if (!hints.empty() && hints[0].kind != 0 && hints[0].kind != '*') follow(hints.first(1), false);
  if (!knowledge.conflicts()) std::ranges::sort(clause, {}, [&](Lit lit) { return knowledge.degree(lit); });
  for (const Lit lit : clause) knowledge.propagate(var_of(lit));
  knowledge.propagate_eager();
  follow_in_rounds(hints, false);
  const bool conflicts = knowledge.conflicts();
  knowledge.undo(mark);
  return conflicts;
}

bool Derivation::take_step(std::string_view step) {
  if (step == "l") {
    std::vector<Lit> clause = literals();
    read_hints();
    if (!knowledge.conflicts() && !follows(clause, hints_)) throw Rejection("the clause does not follow");
    knowledge.add_clause(std::move(clause), false);
  } else if (step == "!") {
    read_hints();
    follow_in_rounds(hints_, true);
  } else if (step == "d") {
    knowledge.forget(literals());
  } else if (step == "c") {
    const std::int64_t name = id_of(lines_.word());
    literal_names_.set(name, definitions.all_of(literals()));
  } else if (step == "e") {
    const Index atom = atom_of(lines_.word());
    rules.equate(atom, read_index(program_.rules.size()));
  } else if (step == "t") {
    theory();
  } else if (step.size() == 1 && step.find_first_of("nvw*oq") == 0) {
    const std::int64_t name = number_id(lines_.word());
    number_names_.set(name, definitions.single(read_definition(step[0])));
  } else {
    return false;
  }
  lines_.expect_end();
  return true;
}

}  // namespace proof_checker
