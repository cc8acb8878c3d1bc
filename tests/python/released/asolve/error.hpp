#pragma once

#include <stdexcept>

namespace asolve {

/// The base of everything that asolve throws, apart from std::bad_alloc and what a callback throws.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The program is malformed, or holds something that does not fit asolve's limits.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The caller erred: an unknown option, a foreign literal, a call at the wrong time.
class UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace asolve
