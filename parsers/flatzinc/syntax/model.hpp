// A FlatZinc model as it was written, with its names resolved.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/error.hpp"
#include "asolve/flatzinc.hpp"
#include "asolve/number.hpp"

namespace asolve::flatzinc {

/// An error in the input. The entry points add the name of the file.
class LineError : public InputError {
 public:
  LineError(std::uint64_t line, const std::string& cause) : InputError(cause), line_(line) {}
  [[nodiscard]] std::uint64_t line() const { return line_; }

 private:
  std::uint64_t line_;
};

enum class Type : std::uint8_t { boolean, integer, real, set };

/// Both ends belong to it.
struct Range {
  Number lower;
  Number upper;
};
/// Rising and not empty; ranges of integers do not touch.
using Ranges = std::vector<Range>;

struct Scalar {
  Type type = Type::integer;
  bool is_variable = false;
  /// The index of a variable, of a real constant or of a set; else the integer or the truth value itself.
  std::int64_t value = 0;
};

/// Some of Model::scalars. All uses of a named array share them.
struct Argument {
  std::uint32_t first = 0;
  std::uint32_t size = 0;
  bool is_array = false;
};

struct Variable {
  std::string_view name;
  Type type;
  /// Nothing if it is unbounded.
  std::optional<Ranges> domain;
};

struct Constraint {
  std::string_view predicate;
  std::uint32_t first_argument;
  std::uint32_t argument_count;
  std::uint64_t line;
  /// It is annotated as needing domain consistency.
  bool on_values = false;
};

struct Output {
  std::string_view name;
  Argument values;
  /// The first and the last index of each dimension.
  std::vector<std::pair<std::int64_t, std::int64_t>> dimensions;
};

struct SearchPhase {
  Argument variables;
  std::string_view variable_choice;
  std::string_view value_choice;
};

/// Its views point into the text that was read.
struct Model {
  std::vector<Variable> variables;
  std::vector<Scalar> scalars;
  std::vector<Number> reals;
  std::vector<Ranges> sets;
  std::vector<Argument> arguments;
  std::vector<Constraint> constraints;
  std::vector<Output> outputs;
  FlatZinc::Goal goal = FlatZinc::Goal::satisfy;
  Scalar objective;
  std::vector<SearchPhase> search;

  [[nodiscard]] std::span<const Scalar> operator[](Argument argument) const {
    return std::span(scalars).subspan(argument.first, argument.size);
  }
  /// Of a constant that is no set.
  [[nodiscard]] Number number(Scalar scalar) const {
    return scalar.type == Type::real ? reals[static_cast<std::size_t>(scalar.value)] : Number(scalar.value);
  }
  [[nodiscard]] const Ranges& set(Scalar scalar) const { return sets[static_cast<std::size_t>(scalar.value)]; }
};

/// Throws LineError.
Model parse(std::string_view text);

}  // namespace asolve::flatzinc
