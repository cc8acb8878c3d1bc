#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/answer.hpp"
#include "asolve/error.hpp"
#include "asolve/number.hpp"
#include "asolve/options.hpp"
#include "asolve/program_builder.hpp"

namespace asolve {

class Theory;

enum class Verdict {
  unknown,
  satisfiable,
  unsatisfiable,
  /// The best answer is proven optimal.
  optimum,
  /// Every answer is beaten by another, without limit.
  unbounded,
  /// Costs come arbitrarily close to the last of Result::lower_bounds, but no answer attains it.
  unattained,
};

struct Result {
  Verdict verdict = Verdict::unknown;
  /// The search space was explored to its end.
  bool exhausted = false;
  /// Solver::interrupt ended the call.
  bool interrupted = false;
  std::uint64_t answers = 0;
  /// How many of the answers were known to be optimal when they were reported.
  std::uint64_t optimal_answers = 0;
  /// The costs of the best answer, by falling priority.
  std::vector<Number> costs;
  /// Proven lower bounds by falling priority, each given that the levels before it are optimal; nullopt for none.
  std::vector<std::optional<Number>> lower_bounds;
  /// If unsatisfiable: assumptions that clash with the program and the values of its externals.
  std::vector<Literal> core;
};

/// Counters by name, summed over all solve calls and threads.
using Statistics = std::map<std::string, std::uint64_t, std::less<>>;

/// The state of a running solve call.
struct Progress {
  std::uint64_t choices = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t restarts = 0;
  std::vector<Number> costs;
  std::vector<std::optional<Number>> lower_bounds;
};

/// Returns whether the search should go on. With several threads, calls come from any of them, but one at a time.
using AnswerCallback = std::function<bool(const Answer&)>;

/// Holds a ground program that grows in steps, and solves it. Each solve call ends a step.
///
/// An InputError or std::bad_alloc from `solve` itself closes the solver: later calls throw UsageError. Every other
/// exception, and whatever the builder or the answer callback throws, leaves it usable.
class Solver {
 public:
  explicit Solver(const Options& options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Changes an option between solve calls. Options that fix the meaning of the program cannot change after the
  /// first call. A new value for one that steers the search, such as `threads` or `heuristic`, drops what was learnt.
  void set_option(std::string_view name, std::string_view value);
  /// Adds an outside theory. After the first solve call, that drops what was learnt.
  void add_theory(std::shared_ptr<Theory> theory);
  /// Gets Result::lower_bounds whenever an optimisation has raised them, never at the same time as an answer. What it
  /// throws leaves `solve`.
  void on_lower_bounds(std::function<void(std::span<const std::optional<Number>>)> callback);
  /// Gets a line for each phase of a solve call and each round of a technique, from any thread but one at a time.
  void on_log(std::function<void(std::string_view)> callback);

  /// Takes the statements of the current step.
  ProgramBuilder& program();
  /// An atom greater than all that were used so far.
  Atom new_atom();
  /// A number greater than those of all theory terms and elements so far.
  TheoryId new_theory_id();

  Result solve(const AnswerCallback& on_answer = {}, std::span<const Literal> assumptions = {});

  /// Between calls: the value that the calls so far have proven a literal to have, whatever later steps, externals and
  /// assumptions say; nullopt if none is known.
  [[nodiscard]] std::optional<bool> fixed_value(Literal literal) const;
  /// Between calls: whether they have proven that no later one can have an answer.
  [[nodiscard]] bool is_conflicting() const;

  /// Ends the running solve call soon, or else the next one. Safe from any thread and from a signal handler.
  void interrupt() noexcept;
  /// Between calls: drops an interrupt that no call has consumed.
  void withdraw_interrupt() noexcept;
  /// Safe from any thread.
  [[nodiscard]] Progress progress() const;
  [[nodiscard]] Statistics statistics() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
