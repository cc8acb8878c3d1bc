#include <algorithm>
#include <sstream>
#include <tuple>

#include "differential/judge.hpp"
#include "differential/reference.hpp"
#include "differential/run.hpp"

namespace asolve::fuzz {
namespace {

constexpr std::size_t kAnswerLimit = 20'000;

/// What tells one answer from another in the mode at hand.
struct Key {
  AtomSet atoms = 0;
  std::set<std::string> texts;
  std::vector<std::pair<int, std::int64_t>> values;

  bool operator<(const Key& other) const {
    return std::tie(atoms, values, texts) < std::tie(other.atoms, other.values, other.texts);
  }
  [[nodiscard]] bool is_within(const Key& other) const {
    return (atoms & ~other.atoms) == 0 && std::ranges::includes(other.texts, texts);
  }
  [[nodiscard]] std::string text() const {
    std::string text;
    for (const Atom atom : members(atoms)) text += " a" + std::to_string(atom);
    for (const std::string& item : texts) text += " " + item;
    for (const auto& [variable, value] : values) text += " #" + std::to_string(variable) + "=" + std::to_string(value);
    return text;
  }
};

std::vector<Number> to_numbers(const Costs& costs) { return {costs.begin(), costs.end()}; }

class StepJudge {
 public:
  StepJudge(const Case& test, const Settings& options, Reference& reference)
      : test_(test), options_(options), reference_(reference) {
    std::istringstream mode(setting(options_, "opt-mode", "opt"));
    std::getline(mode, mode_, ',');
    for (std::string bound; std::getline(mode, bound, ',');) bound_.push_back(std::stoll(bound));
    if (!reference.has_objective()) mode_ = "ignore";
    if (mode_ == "ignore") bound_.clear();
    local_ = mode_ != "ignore" && setting(options_, "objective") == "local" && reference.has_numeric_objective();
    if (local_) mode_ = "enum";
    if (mode_ == "opt" && wants_consequences(options_)) throw OutOfScope();
    choose_key();
    solutions_ = admitted(reference.assumptions());
    if (local_) keep_local_optima();
    if (optimises() && !solutions_.empty()) {
      optimum_ = std::ranges::min_element(solutions_, {}, &Solution::costs)->costs;
      std::erase_if(solutions_, [&](const Solution& solution) { return solution.costs != optimum_; });
    }
  }

  [[nodiscard]] bool is_satisfiable() const { return !solutions_.empty(); }

  void judge(const Outcome& outcome) {
    const Result& result = outcome.result;
    require(!outcome.cut_short, "the answers do not end");
    const bool limited = options_.contains("solve-limit");
    if (solutions_.empty()) {
      if (!outcome.answers.empty()) throw Difference{"an answer where none exists", outcome.answers[0].text()};
      if (limited && result.verdict == Verdict::unknown) return;
      require(result.verdict == Verdict::unsatisfiable && result.exhausted, "no verdict of unsatisfiable");
      return judge_core(result.core);
    }
    require(result.verdict != Verdict::unsatisfiable, "unsatisfiable, but an answer exists", key(solutions_[0]).text());
    const bool unbounded = std::ranges::count(optimum_, kUnbounded) > 0;
    require(unbounded || result.verdict != Verdict::unbounded, "unbounded, but an optimum exists");
    std::vector<Key> listed = judge_answers(outcome);
    const std::size_t wanted = std::stoul(setting(options_, "models", "0"));
    const bool stopped = limited || (wanted > 0 && outcome.answers.size() >= wanted) || is_good_enough(outcome);
    if (unbounded) return require(stopped || result.verdict == Verdict::unbounded, "no verdict of unbounded");
    if (optimises()) judge_costs(outcome);
    if (!result.exhausted) return require(stopped, "the search stopped early");
    require(result.verdict == (optimises() ? Verdict::optimum : Verdict::satisfiable), "a wrong verdict");
    require(!outcome.answers.empty(), "no answer was reported");
    if (mode_ == "opt") return;
    if (wants_consequences(options_)) return judge_consequences(outcome.answers.back());
    require(wanted == 0 || listed.size() <= wanted, "more answers than were wanted");
    const std::set<Key> found(listed.begin(), listed.end());
    for (const Key& expected : expected_keys()) {
      if (!found.contains(expected)) throw Difference{"an answer is missing", expected.text()};
    }
  }

 private:
  [[nodiscard]] bool optimises() const { return mode_ == "opt" || mode_ == "optN"; }

  [[nodiscard]] bool is_enumerated(int variable) const { return !local_ && reference_.is_enumerated(variable); }

  void keep_local_optima() {
    for (const Solution& solution : solutions_) {
      if (std::ranges::count(solution.costs, kUnbounded) > 0) throw OutOfScope();
      Costs& least = local_optima_.try_emplace(key(solution), solution.costs).first->second;
      least = std::min(least, solution.costs);
    }
    std::erase_if(solutions_, [&](const Solution& solution) { return solution.costs != local_optima_[key(solution)]; });
  }

  /// Whether `opt-stop` or `opt-gap` allows the search to end where it did. The lower bounds are judged elsewhere.
  [[nodiscard]] bool is_good_enough(const Outcome& outcome) const {
    if (!optimises() || outcome.answers.empty()) return false;
    const std::vector<Number>& costs = outcome.result.costs;
    if (const std::optional<Number> limit = Number::parse(setting(options_, "opt-stop"))) {
      const auto reaches = [&](const RecordedAnswer& answer) { return answer.costs[0] <= *limit; };
      const bool lists_optima = outcome.answers.back().proven_optimal;
      require(lists_optima || std::none_of(outcome.answers.begin(), outcome.answers.end() - 1, reaches),
              "the search went on after a cost that was good enough");
      if (costs[0] <= *limit) return true;
    }
    const std::optional<Number> gap = Number::parse(setting(options_, "opt-gap"));
    for (std::size_t level = 0; gap && level < outcome.result.lower_bounds.size(); ++level) {
      const std::optional<Number>& lower = outcome.result.lower_bounds[level];
      if (lower != costs[level]) return lower && costs[level] - *lower <= *gap * costs[level].abs();
    }
    return false;
  }

  void choose_key() {
    const std::string projection = setting(options_, "project", "no");
    minimal_ = setting(options_, "enum-mode") == "domRec" || options_.contains("subset-minimal");
    projected_ = projection != "no";
    if (projection == "project" && !reference_.projection()) throw OutOfScope();
    by_texts_ = projection == "show" || (projected_ && !reference_.projection()) || options_.contains("subset-minimal");
    key_atoms_ = by_texts_ ? 0 : projected_ ? *reference_.projection() : reference_.regular_atoms();
    if (setting(options_, "enum-mode") != "domRec") return;
    key_atoms_ = 0;
    for (const Statement& statement : test_.statements) {
      if (statement.kind == Kind::heuristic) key_atoms_ |= only(statement.atoms[0]);
    }
    if (key_atoms_ == 0 || !options_.contains("heuristic")) throw OutOfScope();
  }

  [[nodiscard]] Key key(const Solution& solution) const {
    Key result{solution.atoms & key_atoms_, {}, {}};
    if (by_texts_) result.texts = reference_.shown(solution.atoms);
    for (int variable = 0; variable < std::ssize(solution.values) && !minimal_; ++variable) {
      if (is_enumerated(variable) && (!projected_ || reference_.is_shown(variable))) {
        result.values.emplace_back(variable, solution.values[variable]);
      }
    }
    return result;
  }

  [[nodiscard]] bool is_admitted(const Costs& costs) const {
    return !std::lexicographical_compare(
        bound_.begin(), bound_.begin() + std::min(std::ssize(bound_), std::ssize(costs)), costs.begin(),
        costs.begin() + std::min(std::ssize(bound_), std::ssize(costs)));
  }

  std::vector<Solution> admitted(const std::vector<Literal>& assumptions) {
    std::vector<Solution> solutions = reference_.solutions(assumptions);
    std::erase_if(solutions, [&](const Solution& solution) { return !is_admitted(solution.costs); });
    return solutions;
  }

  [[nodiscard]] std::set<Key> expected_keys() const {
    std::set<Key> keys;
    for (const Solution& solution : solutions_) keys.insert(key(solution));
    if (!minimal_) return keys;
    std::set<Key> least;
    for (const Key& candidate : keys) {
      const auto is_below = [&](const Key& other) { return &other != &candidate && other.is_within(candidate); };
      if (std::ranges::none_of(keys, is_below)) least.insert(candidate);
    }
    return least;
  }

  void judge_core(const std::vector<Literal>& spread_core) {
    std::vector<Literal> core;
    for (const Literal literal : spread_core) {
      core.push_back(literal / test_.stride);
      require(std::ranges::count(reference_.assumptions(), core.back()) > 0, "the core holds what was not assumed");
    }
    require(admitted(core).empty(), "the core has an answer");
  }

  Solution judge_answer(const RecordedAnswer& answer) {
    const auto expect = [&](bool condition, const std::string& kind) {
      if (!condition) throw Difference{"in an answer, " + kind, answer.text()};
    };
    Solution solution{0, Values(test_.variables.size()), {}};
    for (const Atom atom : answer.atoms) solution.atoms |= only(atom);
    solution.atoms = reference_.with_heads(solution.atoms);
    for (int variable = 0; variable < std::ssize(solution.values); ++variable) {
      const auto value = answer.values.find(variable);
      expect(value != answer.values.end() || !reference_.is_confined(variable), "a value is missing");
      if (value == answer.values.end()) continue;
      expect(answer.values.count(variable) == 1 && value->second.to_int64(), "a value is not one integer");
      expect(answer.hidden_variables.contains(variable) != reference_.is_shown(variable), "&show is not obeyed");
      solution.values[variable] = *value->second.to_int64();
    }
    if (const auto fault = reference_.fault(solution.atoms, solution.values)) expect(false, *fault);
    expect(answer.shown == reference_.shown(solution.atoms), "the shown texts are wrong");
    // A variable of the objective need not be as early as possible in an answer that is not optimal.
    const bool optimal = mode_ != "ignore" && (local_ || answer.costs == to_numbers(optimum_));
    const bool settled = !reference_.has_numeric_objective() || optimal;
    if (const auto earliest = settled ? reference_.earliest_schedule(solution.atoms) : std::nullopt) {
      expect(solution.values == *earliest, "the schedule is not the earliest");
    }
    if (mode_ == "ignore") return solution;
    solution.costs = reference_.costs(solution.atoms, solution.values);
    expect(answer.costs == to_numbers(solution.costs), "the costs are wrong");
    expect(is_admitted(solution.costs), "the costs exceed the bound");
    expect(!answer.proven_optimal || solution.costs == optimum_, "the costs are wrongly called optimal");
    const auto least = local_optima_.find(key(solution));
    expect(least == local_optima_.end() || least->second == solution.costs, "the values are not the best for it");
    return solution;
  }

  /// Returns the keys of the answers that belong to the enumeration proper.
  std::vector<Key> judge_answers(const Outcome& outcome) {
    if (wants_consequences(options_)) return {};
    std::set<Key> unseen = expected_keys();
    std::vector<Key> listed;
    const RecordedAnswer* previous = nullptr;
    for (const RecordedAnswer& answer : outcome.answers) {
      const Solution solution = judge_answer(answer);
      if (mode_ == "opt" || (mode_ == "optN" && !answer.proven_optimal)) {
        require(previous == nullptr || answer.costs < previous->costs, "an answer is no better than the last");
        previous = &answer;
      } else if (unseen.erase(listed.emplace_back(key(solution))) == 0) {
        throw Difference{"an answer is repeated or not minimal", answer.text()};
      }
    }
    return listed;
  }

  void judge_costs(const Outcome& outcome) const {
    const Result& result = outcome.result;
    for (std::size_t level = 0; level < std::min(result.lower_bounds.size(), optimum_.size()); ++level) {
      require(!result.lower_bounds[level] || *result.lower_bounds[level] <= optimum_[level], "a wrong lower bound");
    }
    if (result.verdict != Verdict::optimum) return;
    const std::vector<Number> optimum = to_numbers(optimum_);
    require(result.costs == optimum, "a wrong optimum", to_text(result.costs) + " instead of" + to_text(optimum));
    require(!outcome.answers.empty() && outcome.answers.back().costs == optimum, "the last answer is not optimal");
  }

  void judge_consequences(const RecordedAnswer& last) const {
    std::map<std::string, std::size_t> counts;
    const auto value_text = [](int variable, const Number& value) {
      return "#" + std::to_string(variable) + "=" + value.to_string();
    };
    const auto matters = [&](int variable) { return is_enumerated(variable) && reference_.is_shown(variable); };
    for (const Solution& solution : solutions_) {
      for (const std::string& text : reference_.shown(solution.atoms)) ++counts[text];
      for (int variable = 0; variable < std::ssize(solution.values); ++variable) {
        if (matters(variable)) ++counts[value_text(variable, solution.values[variable])];
      }
    }
    std::set<std::string> found = last.shown;
    for (const auto& [variable, value] : last.values) {
      if (matters(variable) && !last.hidden_variables.contains(variable)) found.insert(value_text(variable, value));
    }
    const std::size_t needed = setting(options_, "enum-mode") == "brave" ? 1 : solutions_.size();
    for (const auto& [text, count] : counts) {
      require(count < needed || found.erase(text) == 1, "a consequence is missing", text);
    }
    if (!found.empty()) throw Difference{"a false consequence", *found.begin()};
  }

  const Case& test_;
  const Settings& options_;
  Reference& reference_;
  /// `ignore` without an objective.
  std::string mode_;
  Costs bound_;
  Costs optimum_;
  bool local_ = false;
  std::map<Key, Costs> local_optima_;
  /// Only the optimal ones, if the mode optimises.
  std::vector<Solution> solutions_;
  AtomSet key_atoms_ = 0;
  bool by_texts_ = false;
  bool projected_ = false;
  bool minimal_ = false;
};

}  // namespace

bool judge_by_reference(const Case& test) {
  Run run(test, test.options);
  bool satisfiable = false;
  for (int step = 0; step < test.steps; ++step) {
    Reference reference(test, step);
    if (test.changes.contains(step)) run.change_options(test.changes.at(step));
    StepJudge judge(test, run.settings(), reference);
    judge.judge(run.next_step(members(reference.readable_atoms()), kAnswerLimit));
    satisfiable = judge.is_satisfiable();
  }
  return satisfiable;
}

}  // namespace asolve::fuzz
