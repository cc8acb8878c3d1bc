// All of a control's clingo propagators, as one theory of the solver.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "atom_map.hpp"
#include "lane.hpp"

namespace asolve::python {

class Propagation final : public Theory {
 public:
  Propagation(AtomMap& atoms, Fiber& fiber) : atoms_(atoms), fiber_(fiber) {}

  std::unique_ptr<theory::Propagator> make_propagator(std::uint32_t thread) override;

  /// `initialise` runs the propagators' `init`, once for all threads. `on_ready` follows, without the GIL.
  void begin_call(std::uint32_t threads, nb::handle initialise, std::function<void()> on_ready);
  /// With the GIL. Undoes all levels for the propagators.
  void end_call();
  void remove_objective();

  // For `init`, which works on the first thread's engine. Those with a result return false on a conflict.

  Lane& lane(std::uint32_t thread);
  [[nodiscard]] std::uint32_t thread_count() const { return threads_; }
  /// For a conjunction of the grounder's literals.
  SolverLiteral solver_literal(const std::vector<Literal>& condition);
  /// Without a thread, for all of them, also those of later calls.
  void watch(std::size_t client, SolverLiteral literal, std::optional<std::uint32_t> thread, bool watched);
  SolverLiteral add_literal();
  bool add(Blueprint::Step step);

 private:
  class Adapter;

  void set_up(Lane& lane, theory::Setup& setup);
  SolverLiteral name(std::vector<Literal> condition);
  theory::Setup& setup() const;

  AtomMap& atoms_;
  Fiber& fiber_;
  Blueprint blueprint_;
  std::deque<Lane> lanes_;
  std::uint32_t threads_ = 1;
  nb::handle initialise_;
  std::function<void()> on_ready_;
  theory::Setup* setup_ = nullptr;
  /// By the solver's atom, from 1.
  std::vector<SolverLiteral> atom_literals_;
  std::map<std::vector<Literal>, SolverLiteral> condition_literals_;
  /// Each step has a true literal of its own, so that a watch on a new fact is reported. 0 until it is needed.
  SolverLiteral true_in_step_ = 1;
  std::map<std::pair<std::size_t, SolverLiteral>, bool> common_watches_;
};

}  // namespace asolve::python
