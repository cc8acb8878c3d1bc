// Solves a case through the public interface and records what comes back.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "asolve/checker.hpp"
#include "asolve/solver.hpp"
#include "differential/case.hpp"

namespace asolve::fuzz {

/// Thrown when asolve is found wrong.
struct Difference {
  /// What is wrong, without particulars. Shrinking keeps it the same.
  std::string kind;
  std::string detail;
};

inline void require(bool condition, const char* kind, const std::string& detail = "") {
  if (!condition) throw Difference{kind, detail};
}

struct RecordedAnswer {
  std::vector<Atom> atoms;
  std::set<std::string> shown;
  /// By the index of the variable.
  std::multimap<int, Number> values;
  std::set<int> hidden_variables;
  std::vector<Number> costs;
  bool proven_optimal = false;

  [[nodiscard]] std::string text() const;
};

struct Outcome {
  Result result;
  std::vector<RecordedAnswer> answers;
  /// The callback stopped the search at the limit of answers.
  bool cut_short = false;
};

Options to_options(const Settings& settings);
bool wants_consequences(const Settings& settings);
std::string to_text(const std::vector<Number>& numbers);

class Run {
 public:
  Run(const Case& test, const Settings& settings);
  /// Solves the next step, and records the truth of the given atoms. Every answer must satisfy the checker.
  Outcome next_step(const std::vector<Atom>& atoms, std::size_t answer_limit);
  /// Before a step.
  void change_options(const Settings& changes);
  [[nodiscard]] const Settings& settings() const { return settings_; }

 private:
  const Case& test_;
  Settings settings_;
  int step_ = 0;
  Solver solver_;
  Checker checker_;
  std::map<std::string, int, std::less<>> variables_;
};

}  // namespace asolve::fuzz
