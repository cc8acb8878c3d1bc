// All that an outside propagator can do to the engine. Every call is checked before it has an effect, since the engine
// trusts its modules.
#pragma once

#include <cstdint>
#include <deque>
#include <exception>
#include <optional>
#include <utility>
#include <vector>

#include "asolve/theory.hpp"
#include "solve/outside/contributions.hpp"
#include "solve/outside/handles.hpp"
#include "solve/outside/linear_reading.hpp"
#include "solve/outside/program_view.hpp"
#include "solve/outside/visible_trail.hpp"
#include "solve/outside/watches.hpp"
#include "theories/theory_list.hpp"

namespace asolve {

class Gateway final : public theory::Setup {
 public:
  /// Each includes the rights before it.
  enum class Rights { none, read, derive, set_up };

  Gateway(const TheoryHost& host, const Theory& theory);

  /// Runs one call of the propagator. With `past`, it sees the assignment of that moment.
  template <class Call>
  void open(Rights rights, std::optional<Moment> past, const Call& call) {
    const Access outer = std::exchange(access_, {rights, past});
    try {
      call();
    } catch (...) {
      if (!failure_) failure_ = std::current_exception();
    }
    access_ = outer;
    // Calls nest when an implication fails. If the inner one threw, the engine is torn even if the outer one caught it.
    if (failure_) std::rethrow_exception(failure_);
  }
  /// `module` plays the propagator, and explains its implications as `reason_kind`. `occurrences` are the new ones.
  void set_up(theory::Propagator& propagator, const Module& module, std::uint32_t reason_kind,
              std::vector<TheoryOccurrence> occurrences);

  [[nodiscard]] bool consistent() const { return !context_.in_conflict() && !context_.inconsistent(); }
  /// Adds the clauses that came after a conflict. Returns false on a new one.
  bool add_delayed_clauses();
  /// Throws UsageError unless all facts held at `when`.
  void convert(const theory::Facts& facts, Moment when, Explanation& out) const;
  [[nodiscard]] const theory::Handles& handles() const { return handles_; }
  theory::Handles& handles() { return handles_; }
  OutsideWatches& watches() { return watches_; }
  VisibleTrail& visible_trail() { return trail_; }
  [[nodiscard]] const Contributions& contributions() const { return contributions_; }

  [[nodiscard]] bool is_true(theory::Lit literal) const override;
  [[nodiscard]] std::uint32_t level() const override;
  [[nodiscard]] std::optional<std::uint32_t> level_of(theory::Lit literal) const override;
  [[nodiscard]] std::optional<std::int64_t> lower(theory::Variable variable) const override;
  [[nodiscard]] std::optional<std::int64_t> upper(theory::Variable variable) const override;

  theory::Lit new_literal() override;
  theory::Lit bound_literal(theory::Bound bound) override;
  void watch(theory::Lit literal) override;
  void unwatch(theory::Lit literal) override;
  void watch(theory::Variable variable) override;
  bool add_clause(std::span<const theory::Lit> literals, Lifetime lifetime) override;
  bool imply(theory::Lit literal, std::uint32_t token) override;
  bool imply(theory::Bound bound, std::uint32_t token) override;
  void conflict(const theory::Facts& clash) override;

  std::vector<theory::TheoryAtom> atoms() override;
  std::vector<theory::Shown> shown() override;
  theory::Lit condition(std::span<const Literal> literals) override;
  std::optional<std::vector<Atom>> positive_dependencies(Atom atom) override;
  std::optional<theory::Variable> variable(std::string_view name) override;
  theory::Variable new_variable(std::int64_t lower, std::int64_t upper) override;
  theory::Lit weight_constraint(std::span<const theory::WeightedLit> terms, Weight lower_bound) override;
  std::vector<theory::Occurrence> occurrences() override;
  theory::LinearConstraint read_constraint(const theory::Occurrence& occurrence) override;
  std::vector<theory::LinearCost> read_costs(const theory::Occurrence& occurrence) override;
  void minimize(theory::Lit literal, Weight weight, std::int32_t priority) override;
  void minimize(theory::Variable variable, std::int64_t coefficient, std::int32_t priority) override;
  void enumerate(theory::Variable variable, std::string_view name) override;
  void call_at_fixpoints() override;
  void allow_call_clauses() override;

 private:
  struct Access {
    Rights rights = Rights::none;
    std::optional<Moment> past;
  };
  struct DelayedClause {
    std::vector<Lit> lits;
    Lifetime lifetime;
  };

  [[nodiscard]] std::span<const theory::Lit> get_trail() const override;
  [[nodiscard]] std::uint32_t get_assumed_levels() const override;
  [[nodiscard]] bool get_in_conflict() const override;
  void do_enumerate(theory::Lit literal) override;
  bool do_propagate() override;
  void do_count(std::string_view name, std::uint64_t amount) override;

  void require(Rights rights, const char* call) const;
  [[nodiscard]] Moment visible() const { return access_.past.value_or(context_.now()); }
  [[nodiscard]] std::optional<std::int64_t> visible_lower(IntVar var) const;
  /// To look at a theory atom is not to use it in a body.
  Lit encode(std::span<const AtomLit> condition);
  bool insert(std::span<const Lit> lits, Lifetime lifetime);
  theory::TheoryAtom describe(std::uint32_t index, Lit literal);
  LinearReading& reading(const char* call);

  const TheoryHost& host_;
  Context& context_;
  const Theory& theory_;
  theory::Handles handles_;
  OutsideWatches watches_;
  /// It catches up when it is read.
  mutable VisibleTrail trail_{context_, handles_};
  Contributions contributions_;
  const Module* module_ = nullptr;
  std::uint32_t reason_kind_ = 0;
  Access access_;
  std::exception_ptr failure_;
  std::optional<ProgramView> view_;
  std::optional<LinearReading> reading_;
  std::vector<TheoryOccurrence> occurrences_;
  /// What earlier calls of `set_up` could see.
  ProgramExtent offered_;
  std::deque<DelayedClause> delayed_;
  std::vector<Lit> clause_buffer_;
};

/// The number of levels for whose start `opened` holds; it must hold for a prefix of the levels.
template <class Predicate>
std::uint32_t count_levels(const Trail& trail, const Predicate& opened) {
  std::uint32_t low = 0;
  for (std::uint32_t high = trail.level(); low < high;) {
    const std::uint32_t middle = high - (high - low) / 2;
    if (opened(trail.start_of(middle))) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

}  // namespace asolve
