// The extension asolve._core. Its interface is documented in _core.pyi.
#include <cstring>

#include "clingo/bridge.hpp"
#include "session.hpp"
#include "source.hpp"
#include "theories.hpp"

namespace asolve::python {
namespace {

/// Derived classes must be bound after their base, as the latest translator is tried first.
template <class Exception>
nb::handle bind_error(nb::module_& module, const std::string& name, nb::handle base) {
  const nb::handle type = checked(PyErr_NewException(("asolve." + name).c_str(), base.ptr(), nullptr)).release();
  module.attr(name.c_str()) = type;
  const auto translate = [](const std::exception_ptr& thrown, void* python_type) {
    try {
      std::rethrow_exception(thrown);
    } catch (const Exception& error) {
      // A message can quote bytes of the input that are not UTF-8.
      const auto size = static_cast<Py_ssize_t>(std::strlen(error.what()));
      const nb::object message = checked(PyUnicode_DecodeUTF8(error.what(), size, "backslashreplace"));
      PyErr_SetObject(static_cast<PyObject*>(python_type), message.ptr());
    }
  };
  nb::register_exception_translator(translate, type.ptr());
  return type;
}

}  // namespace
}  // namespace asolve::python

NB_MODULE(_core, module) {
  using namespace asolve::python;
  // A solver that a daemon thread holds when the interpreter ends is no leak.
  nb::set_leak_warnings(false);
  module.attr("__version__") = ASOLVE_VERSION;
  const nb::handle error = bind_error<asolve::Error>(module, "Error", PyExc_Exception);
  bind_error<asolve::InputError>(module, "InputError", error);
  bind_error<asolve::UsageError>(module, "UsageError", error);
  bind_theories(module);
  bind_session(module);
  bind_bridge(module);
  bind_source(module);
}
