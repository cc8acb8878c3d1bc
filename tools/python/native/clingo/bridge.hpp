// The native half of asolve.clingo.Control: a solver that clingo's grounder feeds, and the solve call that runs on it.
// Python sees to it that nothing changes the program during a call, and that each call is run to its end.
#pragma once

#include <chrono>
#include <memory>

#include "../conversions.hpp"
#include "../interrupt_guard.hpp"
#include "feed.hpp"
#include "fiber.hpp"
#include "model.hpp"
#include "propagation.hpp"

namespace asolve::python {

class Bridge {
 public:
  /// What Python wants from a solve call. Each function may be None.
  struct Request {
    nb::object on_model;
    nb::object on_bound;
    /// Runs the propagators' `init`.
    nb::object initialise;
    bool has_consequences = false;
    std::uint32_t threads = 1;
  };
  struct Times {
    double solve = 0;
    double first_model = 0;
    double last_model = 0;
  };

  Bridge(const nb::callable& address_of, std::uintptr_t grounder_atoms, nb::object symbol_class);

  /// Ends the step. From now on `cancel` applies to this call.
  void prepare(const std::vector<Literal>& assumptions, bool with_outputs, Request request);
  /// Runs the prepared call to its end.
  void run(bool in_main_thread);
  /// Runs the prepared call until the propagators are set up, a model was reported or the search ends. Returns false
  /// in the last case. Only for one solver thread.
  bool advance(bool in_main_thread);
  void cancel() { cancellation_.request(); }
  /// Ends a call that has paused or not begun, and reports no more models.
  void abandon();

  Propagation& propagation();
  void remove_objective();

  GrounderApi api;
  Solver solver;
  AtomMap atoms{solver};
  Domain domain;
  Feed feed{api, solver, atoms, domain};
  /// Of the last call, or of the running one so far.
  Result result;
  Times times;
  /// Whether any call has had a conflict.
  bool has_learnt = false;

 private:
  template <class Work>
  bool drive(bool in_main_thread, const Work& work);
  void search(bool pauses);
  bool report(const Answer& answer, bool pauses);
  void finish();
  [[nodiscard]] double elapsed() const;

  Cancellation cancellation_{solver};
  Fiber fiber_;
  std::shared_ptr<Propagation> propagation_;
  Request request_;
  std::chrono::steady_clock::time_point started_;
};

void bind_bridge(nb::module_& module);

}  // namespace asolve::python
