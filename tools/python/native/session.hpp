// A solver that several Python threads may reach. The GIL guards all that this class adds to it.
#pragma once

#include <optional>

#include "asolve/solver.hpp"
#include "catalogue.hpp"
#include "conversions.hpp"
#include "interrupt_guard.hpp"
#include "theories.hpp"

namespace asolve::python {

class Session {
 public:
  explicit Session(const Options& options) : solver_(options), catalogue_(solver_) {}

  /// Both throw UsageError while the solver is busy, and once it is closed.
  Solver& solver();
  Catalogue& catalogue();
  /// For the calls that are safe from any thread.
  Solver& shared_solver() { return solver_; }
  References& references() { return references_; }
  void close(std::string reason) { closed_because_ = std::move(reason); }

  /// Runs `work` with the GIL released, while other threads find the solver busy.
  template <class Work>
  auto run(const Work& work) {
    solver();
    const Raised busy(busy_);
    const nb::gil_scoped_release released;
    return work();
  }

  nb::object solve(nb::handle on_answer, const std::vector<Literal>& assumptions, bool in_main_thread);
  void cancel() { cancellation_.request(); }

 private:
  struct Raised {
    explicit Raised(bool& raised) : flag(raised) { flag = true; }
    Raised(const Raised&) = delete;
    Raised& operator=(const Raised&) = delete;
    ~Raised() { flag = false; }
    bool& flag;
  };

  References references_;
  Solver solver_;
  Catalogue catalogue_;
  bool busy_ = false;
  Cancellation cancellation_{solver_};
  std::optional<std::string> closed_because_;
};

void bind_session(nb::module_& module);
/// Program and Constraints, which both borrow a Session.
void bind_builders(nb::module_& module, nb::class_<Session>& session);

}  // namespace asolve::python
