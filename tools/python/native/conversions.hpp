// What all parts of the extension share: numbers, texts, and objects that Python may use during one call only.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <initializer_list>
#include <memory>
#include <thread>

#include "asolve/error.hpp"
#include "asolve/number.hpp"

namespace asolve::python {

namespace nb = nanobind;
using namespace nb::literals;

/// A program's texts need not be UTF-8; other bytes survive the way to Python and back as lone surrogates.
struct Text {
  std::string bytes;
};

inline nb::object checked(PyObject* result) {
  if (result == nullptr) nb::raise_python_error();
  return nb::steal(result);
}

inline nb::object decode(std::string_view bytes) {
  return checked(PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "surrogateescape"));
}

/// The enumerator whose position in `names` is that of `name`.
template <class Enum>
Enum choose(std::string_view name, std::initializer_list<std::string_view> names) {
  std::string accepted;
  for (const std::string_view& candidate : names) {
    if (candidate == name) return static_cast<Enum>(&candidate - names.begin());
    accepted += " '" + std::string(candidate) + "'";
  }
  throw UsageError("'" + std::string(name) + "' is none of" + accepted);
}

/// Python can keep a reference for ever, but what it refers to is only there during one call, in one thread.
class Loan {
 public:
  class Ticket {
   public:
    void require(const char* complaint) const {
      if (*thread_ != std::this_thread::get_id()) throw UsageError(complaint);
    }

    [[nodiscard]] bool expired() const { return *thread_ == std::thread::id(); }

   private:
    friend class Loan;
    std::shared_ptr<std::thread::id> thread_ = std::make_shared<std::thread::id>(std::this_thread::get_id());
  };

  Loan() = default;
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { *ticket_.thread_ = {}; }
  [[nodiscard]] const Ticket& ticket() const { return ticket_; }

 private:
  Ticket ticket_;
};

}  // namespace asolve::python

namespace nanobind::detail {

template <>
struct type_caster<asolve::python::Text> {
  NB_TYPE_CASTER(asolve::python::Text, const_name("str"))

  bool from_python(handle source, uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    const object encoded = steal(PyUnicode_AsEncodedString(source.ptr(), "utf-8", "surrogateescape"));
    if (!encoded.is_valid()) {
      PyErr_Clear();
      return false;
    }
    value.bytes.assign(PyBytes_AsString(encoded.ptr()), static_cast<std::size_t>(PyBytes_Size(encoded.ptr())));
    return true;
  }
};

/// An int or a Fraction. A float is refused, as it is rarely the number that was meant.
template <>
struct type_caster<asolve::Number> {
  NB_TYPE_CASTER(asolve::Number, const_name("int | fractions.Fraction"))

  bool from_python(handle source, uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    try {
      const auto digits = [&](const char* part) { return std::string(str(int_(source.attr(part))).c_str()); };
      value = asolve::Number::parse(digits("numerator") + '/' + digits("denominator")).value();
      return true;
    } catch (const std::exception&) {
      return false;
    }
  }

  static handle from_cpp(const asolve::Number& number, rv_policy /*policy*/, cleanup_list* /*cleanup*/) noexcept {
    if (const auto word = number.to_int64()) return PyLong_FromLongLong(*word);
    if (number.is_integer()) return PyLong_FromString(number.to_string().c_str(), nullptr, 10);
    const object fractions = steal(PyImport_ImportModule("fractions"));
    if (!fractions.is_valid()) return {};
    return PyObject_CallMethod(fractions.ptr(), "Fraction", "s", number.to_string().c_str());
  }
};

}  // namespace nanobind::detail
