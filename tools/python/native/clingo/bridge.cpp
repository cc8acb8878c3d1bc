#include "bridge.hpp"

#include <stdexcept>

namespace asolve::python {

Bridge::Bridge(const nb::callable& address_of, std::uintptr_t grounder_atoms, nb::object symbol_class)
    : api([&](std::string_view name) { return nb::cast<std::uintptr_t>(address_of(name)); }),
      domain(api, reinterpret_cast<const void*>(grounder_atoms), atoms, std::move(symbol_class)) {}

Propagation& Bridge::propagation() {
  if (!propagation_) {
    auto made = std::make_shared<Propagation>(atoms, fiber_);
    solver.add_theory(made);
    propagation_ = std::move(made);
  }
  return *propagation_;
}

void Bridge::remove_objective() {
  feed.objective().remove();
  if (propagation_) propagation_->remove_objective();
}

void Bridge::prepare(const std::vector<Literal>& assumptions, bool with_outputs, Request request) {
  feed.assume(assumptions);
  feed.end_step();
  if (with_outputs) feed.send_outputs(request.has_consequences);
  request_ = std::move(request);
  result = {};
  times = {};
  started_ = std::chrono::steady_clock::now();
  cancellation_.open();
}

double Bridge::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

bool Bridge::report(const Answer& answer, bool pauses) {
  times.last_model = elapsed();
  if (result.answers++ == 0) times.first_model = times.last_model;
  if (request_.on_model.is_none()) return true;
  // The reference is touched only with the GIL. A model that Python has kept is copied when the search moves on.
  PyObject* object = nullptr;
  bool goes_on = true;
  const auto leave = [&] {
    const nb::object model = nb::steal(std::exchange(object, nullptr));
    nb::inst_ptr<Model>(model)->leave(Py_REFCNT(model.ptr()) > 1);
  };
  const auto tell = [&] {
    const nb::gil_scoped_acquire gil;
    Model model(answer, atoms, domain);
    if (request_.has_consequences) model.read_consequences(feed);
    object = nb::cast(std::move(model)).release().ptr();
    try {
      goes_on = request_.on_model(nb::handle(object)).is(nb::handle(Py_True));
    } catch (...) {
      leave();
      throw;
    }
    if (!pauses) leave();
  };
  fiber_.on_host(tell, pauses);
  if (!pauses) return goes_on;
  const nb::gil_scoped_acquire gil;
  leave();
  return goes_on;
}

void Bridge::search(bool pauses) {
  if (propagation_) {
    propagation_->begin_call(request_.threads, request_.initialise, [this, pauses] {
      if (pauses) fiber_.pause();
    });
  }
  const auto report_bounds = [this](std::span<const std::optional<Number>> bounds) {
    fiber_.on_host([&] {
      const nb::gil_scoped_acquire gil;
      request_.on_bound(std::vector(bounds.begin(), bounds.end()));
    });
  };
  solver.on_lower_bounds(nullptr);
  if (!request_.on_bound.is_none()) solver.on_lower_bounds(report_bounds);
  result = solver.solve([&](const Answer& answer) { return report(answer, pauses); });
}

void Bridge::finish() {
  cancellation_.close();
  times.solve = elapsed();
  has_learnt = has_learnt || solver.progress().conflicts > 0;
  const Request request = std::exchange(request_, {});
  if (propagation_) propagation_->end_call();
}

template <class Work>
bool Bridge::drive(bool in_main_thread, const Work& work) {
  bool has_paused = false;
  try {
    std::optional<InterruptGuard> guard;
    if (in_main_thread) guard.emplace(cancellation_);
    const nb::gil_scoped_release released;
    has_paused = work();
  } catch (...) {
    finish();
    throw;
  }
  if (!has_paused) finish();
  return has_paused;
}

void Bridge::run(bool in_main_thread) {
  drive(in_main_thread, [&] {
    search(false);
    return false;
  });
}

bool Bridge::advance(bool in_main_thread) {
  return drive(in_main_thread, [&] {
    if (!fiber_.is_started()) fiber_.start([this] { search(true); });
    return fiber_.resume();
  });
}

void Bridge::abandon() {
  cancel();
  while (fiber_.is_started()) advance(false);
  finish();
}

}  // namespace asolve::python
