#include "session.hpp"

#include "asolve/plugin.hpp"
#include "asolve/reader.hpp"

namespace asolve::python {
namespace {

nb::object result_class(const char* name) { return nb::module_::import_("asolve._results").attr(name); }

struct LentAnswer {
  Loan::Ticket ticket;
  const Answer* answer;
};

/// Copies each answer into Python objects, and passes it to a callback.
class AnswerRelay {
 public:
  explicit AnswerRelay(nb::handle callback) : callback_(callback) {}

  bool operator()(const Answer& answer) const {
    const nb::gil_scoped_acquire gil;
    const Loan loan;
    nb::list shown;
    for (const std::string_view text : answer.shown()) shown.append(decode(text));
    nb::list values;
    for (const Value& value : answer.values())
      values.append(make_value_(decode(value.name), value.number, value.shown));
    const std::vector<Number> costs(answer.costs().begin(), answer.costs().end());
    const nb::object go_on = callback_(make_answer_(answer.number(), shown, values, costs, answer.proven_optimal(),
                                                    LentAnswer{loan.ticket(), &answer}));
    return go_on.is_none() || static_cast<bool>(nb::bool_(go_on));
  }

 private:
  nb::handle callback_;
  nb::object make_answer_ = result_class("Answer");
  nb::object make_value_ = result_class("Value");
};

nb::object to_python(const Result& result) {
  constexpr const char* kVerdicts[] = {"unknown", "satisfiable", "unsatisfiable", "optimum", "unbounded", "unattained"};
  return result_class("Result")(kVerdicts[static_cast<int>(result.verdict)], result.exhausted, result.interrupted,
                                result.answers, result.optimal_answers, result.costs, result.lower_bounds, result.core);
}

struct SessionReader {
  bool read_step() {
    Catalogue& catalogue = session.catalogue();
    const bool is_program = session.run([&] { return reader.format().has_value(); });
    try {
      return session.run([&] { return reader.read_step(catalogue); });
    } catch (const std::exception& error) {
      // A part of a step must not be solved as if it were the whole.
      if (is_program) session.close(std::string("its program was read only in part: ") + error.what());
      throw;
    }
  }

  Session& session;
  Reader reader;
};

int visit_references(PyObject* self, visitproc visit, void* arg) {
  Py_VISIT(Py_TYPE(self));
  if (!nb::inst_ready(self)) return 0;
  for (const nb::object& reference : nb::inst_ptr<Session>(self)->references()) Py_VISIT(reference.ptr());
  return 0;
}

void bind_reading(nb::module_& module, nb::class_<Session>& session) {
  nb::class_<SessionReader>(module, "Reader").def("read_step", &SessionReader::read_step);
  session
      .def(
          "read",
          [](Session& self, const nb::bytes& data) {
            return SessionReader{self, Reader::from_text({data.c_str(), data.size()})};
          },
          nb::keep_alive<0, 1>())
      .def(
          "open",
          [](Session& self, const nb::bytes& path) {
            return SessionReader{self, Reader::from_file({path.c_str(), path.size()})};
          },
          nb::keep_alive<0, 1>())
      .def("shown",
           [](Session& self) {
             nb::list texts;
             for (const std::string& text : self.catalogue().texts()) texts.append(decode(text));
             return texts;
           })
      .def("literal", [](Session& self, const Text& text) { return self.catalogue().literal(text.bytes); })
      .def("survey", [](Session& self) { self.catalogue().survey(); })
      .def("guessed_atoms", [](Session& self) { return self.catalogue().guessed_atoms(); })
      .def("assumed", [](Session& self) { return self.catalogue().assumed(); });
}

void bind_solving(nb::module_& module, nb::class_<Session>& session) {
  nb::class_<LentAnswer>(module, "_LentAnswer").def("__call__", [](const LentAnswer& self, Literal literal) {
    if (self.ticket.expired()) throw UsageError("the search has moved on, so this answer can no longer tell literals");
    return self.answer->contains(literal);
  });
  session.def("solve", &Session::solve, "on_answer"_a.none(), "assumptions"_a, "in_main_thread"_a)
      .def("cancel", &Session::cancel)
      .def("interrupt", [](Session& self) { self.shared_solver().interrupt(); })
      .def("progress",
           [](Session& self) {
             const Progress progress = [&] {
               // The search may hold a lock that this call needs while it waits for the GIL.
               const nb::gil_scoped_release released;
               return self.shared_solver().progress();
             }();
             return result_class("Progress")(progress.choices, progress.conflicts, progress.restarts, progress.costs,
                                             progress.lower_bounds);
           })
      .def("statistics", [](Session& self) {
        nb::dict counters;
        for (const auto& [name, count] : self.shared_solver().statistics()) counters[name.c_str()] = count;
        return counters;
      });
}

}  // namespace

Solver& Session::solver() {
  if (busy_)
    throw UsageError("the solver is busy: only interrupt, progress and statistics can be called during a search");
  if (closed_because_) throw UsageError("the solver is closed, as " + *closed_because_);
  return solver_;
}

Catalogue& Session::catalogue() {
  solver();
  return catalogue_;
}

nb::object Session::solve(nb::handle on_answer, const std::vector<Literal>& assumptions, bool in_main_thread) {
  solver();
  const AnswerRelay relay(on_answer);
  const AnswerCallback callback = on_answer.is_none() ? AnswerCallback() : AnswerCallback(std::cref(relay));
  Result result;
  cancellation_.open();
  try {
    std::optional<InterruptGuard> guard;
    if (in_main_thread) guard.emplace(cancellation_);
    // A signal from just before the guard would otherwise wait for the whole search.
    if (PyErr_CheckSignals() != 0) nb::raise_python_error();
    result = run([&] { return solver_.solve(callback, assumptions); });
  } catch (...) {
    cancellation_.close();
    throw;
  }
  cancellation_.close();
  if (PyErr_CheckSignals() != 0) nb::raise_python_error();
  return to_python(result);
}

void bind_session(nb::module_& module) {
  static PyType_Slot slots[] = {{Py_tp_traverse, reinterpret_cast<void*>(visit_references)}, {0, nullptr}};
  nb::class_<Session> session(module, "Session", nb::type_slots(slots));
  session
      .def("__init__",
           [](Session* self, const std::vector<std::pair<std::string, std::string>>& settings) {
             Options options;
             for (const auto& [name, value] : settings) options.set(name, value);
             new (self) Session(options);
           })
      .def("set_option",
           [](Session& self, std::string_view name, std::string_view value) { self.solver().set_option(name, value); })
      .def("require_idle", [](Session& self) { self.solver(); })
      .def("close", &Session::close)
      .def("new_atom", [](Session& self) { return self.solver().new_atom(); })
      .def("new_theory_id", [](Session& self) { return self.solver().new_theory_id(); })
      .def("add_theory",
           [](Session& self, nb::object theory) {
             std::shared_ptr<Theory> adapted = adapt_theory(std::move(theory), self.references());
             self.solver().add_theory(std::move(adapted));
           })
      .def("add_plugin", [](Session& self, const Text& path) { self.solver().add_theory(load_plugin(path.bytes)); });
  bind_reading(module, session);
  bind_solving(module, session);
  bind_builders(module, session);
}

}  // namespace asolve::python
