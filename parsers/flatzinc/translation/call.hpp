// One constraint of the model, with the row of the table of predicates that says what it means.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "parsers/flatzinc/translation/writer.hpp"

namespace asolve::flatzinc {

class Call;

struct Predicate {
  enum class Reification : std::uint8_t {
    /// With the suffix `_reif` or `_imp`, and a further argument.
    by_suffix,
    /// Also without a suffix, as in `bool_and(a, b, r)`.
    by_argument,
    never,
  };

  std::string_view name;
  /// A letter for each argument, in upper case for an array: `b`, `i` and `f` for a Boolean, an integer and a float
  /// that may be variable; `n`, `c` and `s` for a constant integer, float and set.
  std::string_view signature;
  /// Exactly one of these two is set.
  Comparison (*comparison)(Call&) = nullptr;
  void (*write)(Call&, Writer&, const Tie&) = nullptr;
  Reification reification = Reification::by_suffix;
};

std::span<const Predicate> linear_predicates();
std::span<const Predicate> arithmetic_predicates();
std::span<const Predicate> global_predicates();

class Call {
 public:
  /// Throws InputError if the predicate is unknown or the arguments do not fit it.
  Call(const Model& model, Aliases& aliases, const Constraint& constraint);

  [[nodiscard]] const Predicate& predicate() const { return *predicate_; }
  [[nodiscard]] bool on_values() const { return constraint_.on_values; }
  Aliases& aliases() { return aliases_; }

  /// The Boolean that the constraint is tied to; 1 if it simply holds.
  Affine control() { return is_reified_ ? value(predicate_->signature.size()) : Affine{1}; }
  /// The control implies the constraint, but not the other way round.
  [[nodiscard]] bool is_half() const { return is_half_; }

  [[nodiscard]] std::span<const Scalar> scalars(std::size_t argument) const { return model_[at(argument)]; }
  Affine value(std::size_t argument) { return aliases_.resolve(scalars(argument).front()); }
  std::vector<Affine> values(std::size_t argument);
  [[nodiscard]] std::int64_t integer(std::size_t argument) const { return scalars(argument).front().value; }
  [[nodiscard]] const Ranges& set(std::size_t argument, std::size_t index = 0) const {
    return model_.set(scalars(argument)[index]);
  }
  /// The common length of some arrays. Throws InputError if they differ.
  [[nodiscard]] std::size_t common_size(std::initializer_list<std::size_t> arguments) const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[nodiscard]] Argument at(std::size_t argument) const {
    return model_.arguments[constraint_.first_argument + argument];
  }
  void check_argument(std::size_t argument, char letter) const;

  const Model& model_;
  Aliases& aliases_;
  const Constraint& constraint_;
  const Predicate* predicate_ = nullptr;
  bool is_reified_ = false;
  bool is_half_ = false;
};

}  // namespace asolve::flatzinc
