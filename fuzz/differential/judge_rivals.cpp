#include <algorithm>
#include <cstdlib>

#include "differential/draft.hpp"
#include "differential/judge.hpp"
#include "differential/run.hpp"
#include "differential/stable_models.hpp"

namespace asolve::fuzz {
namespace {

constexpr std::size_t kAnswersCompared = 300;

/// What all runs that come to their end must agree on.
struct Summary {
  Verdict verdict;
  std::vector<Number> costs;
  std::set<std::set<std::string>> answers;

  bool operator==(const Summary&) const = default;
  [[nodiscard]] std::string text() const {
    return "verdict " + std::to_string(static_cast<int>(verdict)) + ", " + std::to_string(answers.size()) +
           " answers, costs" + to_text(costs);
  }
};

Summary summarise(const Outcome& outcome, const Settings& options, bool projected) {
  Summary summary{outcome.result.verdict, outcome.result.costs, {}};
  for (const RecordedAnswer& answer : outcome.answers) {
    if (!answer.costs.empty() && (!answer.proven_optimal || setting(options, "opt-mode") != "optN")) continue;
    if (wants_consequences(options)) summary.answers.clear();
    std::set<std::string> key;
    for (const Atom atom : answer.atoms) key.insert(std::to_string(atom));
    require(summary.answers.insert(projected ? key : answer.shown).second, "an answer is repeated", answer.text());
  }
  return summary;
}

/// Shrinking may drop the outputs and projections by which the answers are told apart.
std::vector<Atom> projected_atoms(const Case& test) {
  std::set<Atom> hidden;
  std::vector<Atom> projected;
  for (const Statement& statement : test.statements) {
    if (statement.kind == Kind::choice) hidden.insert(statement.atoms.begin(), statement.atoms.end());
    if (statement.kind == Kind::project) projected = statement.atoms;
  }
  for (const Statement& statement : test.statements) {
    if (statement.kind == Kind::output) hidden.erase(statement.body[0].literal);
  }
  if (!hidden.empty() || projected.empty() == test.options.contains("project")) throw OutOfScope();
  return projected;
}

}  // namespace

bool judge_by_rivals(const Case& test) {
  const std::vector<Atom> projected = projected_atoms(test);
  std::vector<std::optional<Summary>> agreed(test.steps);
  std::vector<Outcome> outcomes;
  Case shuffled = test;
  Dice dice(0);
  for (std::size_t rival = 0; rival <= test.rivals.size(); ++rival) {
    const Settings& options = rival == 0 ? test.options : test.rivals[rival - 1];
    Run run(shuffled, options);
    for (int step = 0; step < test.steps; ++step) {
      const Outcome& outcome = outcomes.emplace_back(run.next_step(projected, kAnswersCompared));
      const Summary summary = summarise(outcome, options, !projected.empty());
      if (!outcome.result.exhausted || outcome.cut_short) continue;
      if (!agreed[step]) agreed[step] = summary;
      require(summary == *agreed[step], "two runs disagree", summary.text() + " against " + agreed[step]->text());
    }
    dice.shuffle(shuffled.statements);
  }
  // A run that was cut short still refutes a wrong end of another.
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const std::optional<Summary>& summary = agreed[i % agreed.size()];
    if (!summary || outcomes[i].answers.empty()) continue;
    require(summary->verdict != Verdict::unsatisfiable, "one run has an answer, and another says unsatisfiable");
    require(summary->costs <= outcomes[i].answers.back().costs, "one run beats the optimum of another");
    const Summary part = summarise(outcomes[i], test.options, !projected.empty());
    require(wants_consequences(test.options) || std::ranges::includes(summary->answers, part.answers),
            "one run has an answer that another lacks");
  }
  return !outcomes.back().answers.empty();
}

}  // namespace asolve::fuzz
