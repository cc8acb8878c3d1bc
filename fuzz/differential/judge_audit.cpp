// Gives the checker right and corrupted answers, and tests that the explainer's clashes are minimal.
#include <algorithm>

#include "asolve/explainer.hpp"
#include "differential/draft.hpp"
#include "differential/emit.hpp"
#include "differential/judge.hpp"
#include "differential/reference.hpp"
#include "differential/run.hpp"
#include "differential/spelling.hpp"

namespace asolve::fuzz {
namespace {

constexpr int kTrials = 12;

class ForgedAnswer final : public Answer {
 public:
  ForgedAnswer(const Case& test, const Reference& reference, const Solution& solution)
      : stride_(test.stride), atoms_(solution.atoms), texts_(reference.shown(solution.atoms)) {
    for (Atom atom = 1; atom <= kAtomLimit; ++atom) {
      if (!holds(reference.readable_atoms(), atom) && holds(atoms_, atom + kAtomLimit)) atoms_ |= only(atom);
    }
    shown_.assign(texts_.begin(), texts_.end());
    for (int variable = 0; variable < std::ssize(solution.values); ++variable)
      names_.push_back(variable_name(variable));
    for (std::size_t i = 0; i < names_.size(); ++i) values_.push_back({names_[i], solution.values[i]});
    costs_.assign(solution.costs.begin(), solution.costs.end());
  }

  [[nodiscard]] std::uint64_t number() const override { return 1; }
  [[nodiscard]] bool contains(Literal literal) const override {
    return std::abs(literal / stride_) > kAtomLimit ? literal > 0 : holds(atoms_, literal / stride_);
  }
  [[nodiscard]] std::span<const std::string_view> shown() const override { return shown_; }
  [[nodiscard]] std::span<const Value> values() const override { return values_; }
  [[nodiscard]] bool differences_only() const override { return false; }
  [[nodiscard]] std::span<const Number> costs() const override { return costs_; }
  [[nodiscard]] bool proven_optimal() const override { return false; }
  [[nodiscard]] ConsequenceRange consequences() const override { return {}; }

 private:
  Atom stride_;
  AtomSet atoms_;
  std::set<std::string> texts_;
  std::vector<std::string_view> shown_;
  std::vector<std::string> names_;
  std::vector<Value> values_;
  std::vector<Number> costs_;
};

class CheckerAudit {
 public:
  CheckerAudit(const Case& test, Reference& reference, const std::vector<Solution>& solutions, Checker& checker)
      : test_(test), reference_(reference), solutions_(solutions), checker_(checker), dice_(solutions.size()) {}

  void trial() {
    Solution guess = solutions_.empty() ? Solution{dice_.bits(), {}, {}} : dice_.pick(solutions_);
    guess.values.resize(test_.variables.size());
    for (int flips = dice_.between(-1, 2); flips > 0; --flips) {
      const std::vector<Atom> atoms = members(reference_.readable_atoms());
      if (!atoms.empty()) guess.atoms ^= only(dice_.pick(atoms));
    }
    for (std::int64_t& value : guess.values) value += dice_.chance(0.15) ? dice_.between(-2, 2) : 0;
    guess.atoms = reference_.with_heads(guess.atoms & reference_.readable_atoms());
    guess.costs = reference_.costs(guess.atoms, guess.values);
    const bool wrong_cost = !guess.costs.empty() && dice_.chance(0.2);
    if (wrong_cost) ++guess.costs.back();
    const bool right = !wrong_cost && !reference_.fault(guess.atoms, guess.values);
    compare(checker_.check(ForgedAnswer(test_, reference_, guess)), right, "whole", guess);
    if (dice_.chance(0.25)) printed_trial(guess);
  }

 private:
  void printed_trial(const Solution& guess) {
    const std::set<std::string> shown = reference_.shown(guess.atoms);
    PrintedAnswer printed{{shown.begin(), shown.end()}, {}, {}};
    std::vector<int> told;
    for (int variable = 0; variable < std::ssize(guess.values); ++variable) {
      if (!reference_.is_confined(variable) || dice_.chance(0.4)) continue;
      told.push_back(variable);
      printed.values.emplace_back(variable_name(variable), std::to_string(guess.values[variable]));
    }
    // With unbounded variables, the reference knows only the least costs.
    const bool with_costs = (guess.values.empty() || reference_.is_confined(0)) && dice_.chance(0.7);
    for (std::size_t i = 0; with_costs && i < guess.costs.size(); ++i)
      printed.costs.push_back(std::to_string(guess.costs[i]));
    const bool right = std::ranges::any_of(solutions_, [&](const Solution& solution) {
      return (!with_costs || solution.costs == guess.costs) && reference_.shown(solution.atoms) == shown &&
             std::ranges::all_of(told,
                                 [&](int variable) { return solution.values[variable] == guess.values[variable]; });
    });
    compare(checker_.check(printed), right, "printed", guess);
  }

  static void compare(const std::optional<std::string>& fault, bool right, const std::string& kind,
                      const Solution& guess) {
    if (right != fault.has_value()) return;
    RecordedAnswer answer{members(guess.atoms), {}, {}, {}, {guess.costs.begin(), guess.costs.end()}};
    for (int variable = 0; variable < std::ssize(guess.values); ++variable)
      answer.values.emplace(variable, guess.values[variable]);
    throw Difference{"the checker " + std::string(right ? "rejects a right " : "accepts a wrong ") + kind + " answer",
                     fault.value_or("") + " " + answer.text()};
  }

  const Case& test_;
  Reference& reference_;
  const std::vector<Solution>& solutions_;
  Checker& checker_;
  Dice dice_;
};

/// Gives each integrity constraint a true external with a name, by which a line of a clash can be traced back.
void audit_minimality(const Case& test) {
  Case marked = test;
  marked.stride = 1;
  std::vector<std::size_t> constraints;
  for (std::size_t i = 0; i < test.statements.size(); ++i) {
    const Statement& statement = test.statements[i];
    if (statement.kind == Kind::theory || statement.kind == Kind::assume || test.steps > 1) return;
    if (statement.kind != Kind::rule || !statement.atoms.empty()) continue;
    const auto mark = static_cast<Atom>(1000 + constraints.emplace_back(i));
    marked.statements[i].body.insert(marked.statements[i].body.begin(), {mark, 0});
  }
  Explainer explainer(to_options(test.options));
  emit_step(marked, 0, explainer.program());
  for (const std::size_t i : constraints) {
    const auto mark = static_cast<Atom>(1000 + i);
    explainer.program().external(mark, ExternalValue::is_true);
    explainer.program().output("<" + std::to_string(i) + ">", {&mark, 1});
  }
  explainer.end_step();
  const Clash clash = explainer.explain().value();
  std::set<std::size_t> kept;
  for (const std::string& line : clash.members) kept.insert(std::stoul(line.substr(line.find('<') + 1)));
  const auto has_answer_without = [&](std::size_t dropped) {
    Case relaxed = test;
    for (const std::size_t i : constraints) {
      if (i == dropped || !kept.contains(i)) relaxed.statements[i].kind = Kind::choice;
    }
    return !Reference(relaxed, 0).solutions({}).empty();
  };
  require(!has_answer_without(SIZE_MAX), "a clash has an answer");
  require(std::ranges::all_of(kept, has_answer_without), "a clash is not minimal");
}

}  // namespace

bool judge_audit(const Case& test) {
  Settings meaning = test.options;
  meaning.erase("opt-mode");
  Checker checker(to_options(meaning));
  Explainer explainer(to_options(meaning));
  bool satisfiable = false;
  for (int step = 0; step < test.steps; ++step) {
    Reference reference(test, step);
    const std::vector<Solution> solutions = reference.solutions(reference.assumptions());
    satisfiable = !solutions.empty();
    emit_step(test, step, checker.program());
    checker.end_step();
    CheckerAudit audit(test, reference, solutions, checker);
    for (int trial = 0; trial < kTrials; ++trial) audit.trial();
    emit_step(test, step, explainer.program());
    explainer.end_step();
    const std::optional<Clash> clash = explainer.explain();
    require(clash.has_value() != satisfiable, "the explainer errs about whether there is an answer");
    const bool has_domains = !test.variables.empty() && !test.variables[0].values.empty();
    require(!clash || clash->minimal || has_domains, "a clash is not proven minimal");
  }
  if (!satisfiable) audit_minimality(test);
  return satisfiable;
}

}  // namespace asolve::fuzz
