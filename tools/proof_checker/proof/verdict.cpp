#include "proof/verdict.hpp"

#include <algorithm>

#include "meaning/answer.hpp"
#include "proof/derivation.hpp"

namespace proof_checker {
namespace {

class Verdict {
 public:
  Verdict(const Program& program, Lines& lines) : program_(program), lines_(lines), main_(lines, program, flags_) {}

  std::string check() {
    if (!lines_.next() || !lines_.accept("asolve-proof")) throw Rejection("this is no proof of asolve's");
    if (!lines_.accept("1")) Lines::fail_expecting("version 1 of the format", lines_.word());
    lines_.expect_end();
    std::string_view step = next_step();
    for (; step == "f"; step = next_step()) read_flag();
    for (; step != "s"; step = next_step()) {
      if (!main_.take_step(step)) take_step(step);
    }
    const std::string verdict = conclude();
    if (lines_.next()) throw Rejection("the proof goes on after its conclusion");
    return "VERIFIED " + verdict + (flag_texts_.empty() ? "" : "\nwith" + flag_texts_);
  }

 private:
  /// The costs, as far as they go, are lexicographically below these, or at most these.
  struct CostBound {
    std::vector<Exact> costs;
    bool strict;
  };

  std::string_view next_step() {
    if (!lines_.next()) throw Rejection("the proof ends before its conclusion");
    return lines_.word();
  }

  void read_flag() {
    flag_texts_ += " --" + std::string(lines_.rest());
    const std::string_view name = lines_.word();
    if (name == "reals") {
      flags_.reals = true;
    } else if (name == "dialect=clingcon") {
      flags_.quoted_names = true;
    } else if (name == "head-atoms=strict") {
      flags_.strict_heads = true;
    } else if (name == "body-atoms=non-strict") {
      flags_.free_bodies = true;
    } else if (name == "min-int" || name == "max-int") {
      (name == "min-int" ? flags_.least_integer : flags_.greatest_integer) = Lines::to_number(lines_.word());
    } else if (name == "minimize-variable") {
      flags_.minimized = lines_.rest();
      lines_.skip(flags_.minimized.size());
    } else if (name == "at-most") {
      flags_.minimized_at_most = Lines::to_number(lines_.word());
    } else {
      Lines::fail_expecting("a flag", name);
    }
    lines_.expect_end();
  }

  void take_step(std::string_view step) {
    if (step == "program") {
      if (lines_.word() != std::to_string(program_.fingerprint)) throw Rejection("the proof is for another program");
    } else if (step == "b<" || step == "b<=") {
      assume({read_numbers(), step == "b<"});
    } else if (step == "=") {
      Exact value = Lines::to_number(lines_.word());
      const std::optional<Var> var = main_.theory().variable(lines_.rest());
      if (!var || (main_.knowledge.is_integer(*var) && !value.is_integer()))
        throw Rejection("no variable can take this value");
      return void(values_.emplace_back(*var, std::move(value)));
    } else if (step == "answer" && !costs_) {
      return check_answer();
    } else {
      Lines::fail_expecting("a step", step);
    }
    lines_.expect_end();
  }

  std::vector<Exact> read_numbers() {
    std::vector<Exact> numbers;
    while (!lines_.rest().empty()) numbers.push_back(Lines::to_number(lines_.word()));
    return numbers;
  }

  void assume(CostBound bound) {
    const auto& costs = main_.theory().costs;
    if (bound.costs.empty() || bound.costs.size() > costs.size() ||
        (bound.strict && bound.costs.size() < costs.size())) {
      throw Rejection("the bound does not fit the priorities of the program");
    }
    Lit no_better = kTrue;
    auto level = costs.begin();
    for (const Exact& cost : bound.costs) {
      const Sum& sum = level++->second;
      main_.knowledge.add_clause({no_better ^ 1, main_.definitions.at_most(sum, cost)});
      no_better = main_.definitions.all_of({no_better, main_.definitions.at_most(cost, sum)});
    }
    if (bound.strict) main_.knowledge.add_clause({no_better ^ 1});
    bounds_.push_back(std::move(bound));
  }

  /// The atoms that others define take their values from those. Whatever set comes of that is the one to be checked.
  void check_answer() {
    const Theory& theory = main_.theory();
    std::vector<Lit> lits;
    for (Index atom = 0; atom < program_.atoms.size(); ++atom) lits.push_back(main_.rules.literal({atom}));
    std::vector<Exact> values(main_.knowledge.variable_count());
    for (const auto& [var, value] : values_) values[var] = value;
    const bool has_subproof = lines_.accept("minimal");
    while (!lines_.rest().empty()) {
      const Index atom = main_.atom_of(lines_.word());
      if (atom != kNone && !is_negated(lits[atom])) values[var_of(lits[atom])] = 1;
    }
    values = main_.definitions.evaluate(std::move(values));
    const auto holds = [&](Lit lit) { return values[var_of(lit)] == (is_negated(lit) ? 0 : 1); };
    for (const auto& [condition, consequence] : theory.axioms) {
      if (holds(condition) && !holds(consequence))
        throw Rejection("the answer violates a theory atom or an assumption");
    }
    std::vector<bool> truth;
    for (const Lit lit : lits) truth.push_back(holds(lit));
    check_model(program_, truth);
    if (has_subproof) {
      check_refutation(smaller_models(program_, truth));
    } else if (!is_derivable(program_, truth)) {
      throw Rejection("the rules do not derive all atoms of the answer");
    }
    costs_.emplace();
    for (const auto& [priority, cost] : theory.costs) costs_->push_back(Definitions::value_of(cost, values));
  }

  void check_refutation(const Program& program) {
    const Flags flags;
    Derivation inner(lines_, program, flags);
    for (std::string_view step = next_step(); step != "stable"; step = next_step()) {
      if (!inner.take_step(step)) Lines::fail_expecting("a step that shows the answer to be minimal", step);
    }
    lines_.expect_end();
    if (!inner.knowledge.conflicts()) throw Rejection("the answer is not shown to be minimal");
  }

  std::string conclude() {
    std::string claim(lines_.word());
    if (claim != "SATISFIABLE" && claim != "UNSATISFIABLE" && claim != "OPTIMUM")
      Lines::fail_expecting("a verdict", claim);
    if (claim != "UNSATISFIABLE" && !costs_) throw Rejection("there is no answer");
    if (claim != "SATISFIABLE" && !main_.knowledge.conflicts()) throw Rejection("no contradiction was derived");
    if (claim == "UNSATISFIABLE" && !bounds_.empty())
      throw Rejection("the contradiction rests on a bound on the costs");
    if (claim == "OPTIMUM") {
      if (read_numbers() != *costs_) throw Rejection("these are not the costs of the answer");
      // Each bound must admit all that would beat the answer.
      for (const CostBound& bound : bounds_) {
        const auto own = std::span(*costs_).first(bound.costs.size());
        if (std::ranges::lexicographical_compare(bound.costs, own))
          throw Rejection("a bound is below the answer's costs");
      }
      for (const Exact& cost : *costs_) claim += " " + cost.text();
    }
    // A proof that was cut off within its last line must not pass for one with other costs.
    lines_.expect_end();
    if (next_step() != "end") throw Rejection("the proof does not end after its conclusion");
    lines_.expect_end();
    return claim;
  }

  const Program& program_;
  Lines& lines_;
  Flags flags_;
  std::string flag_texts_;
  Derivation main_;
  std::vector<CostBound> bounds_;
  std::vector<std::pair<Var, Exact>> values_;
  /// Those of the answer, once it is checked.
  std::optional<std::vector<Exact>> costs_;
};

}  // namespace

std::string check_proof(const Program& program, Lines& proof) { return Verdict(program, proof).check(); }

}  // namespace proof_checker
