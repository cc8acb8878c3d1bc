// Replaces variables that are linear functions of another one, as the flattening leaves many: `bool2int`, negations,
// shifted indices. Booleans are variables from 0 to 1.
#pragma once

#include <optional>
#include <vector>

#include "parsers/flatzinc/syntax/model.hpp"
#include "support/index.hpp"

namespace asolve::flatzinc {

/// `factor * root + offset`, or a constant.
struct Affine {
  Number offset;
  Number factor = 0;
  std::uint32_t root = kNoIndex;

  [[nodiscard]] bool is_constant() const { return root == kNoIndex; }
  [[nodiscard]] Number at(const Number& root_value) const { return factor * root_value + offset; }
};

enum class Relation : std::uint8_t { at_most, less, equal, unequal, at_least, greater };

/// `sum relation 0`.
struct Comparison {
  struct Term {
    std::uint32_t root;
    Number coefficient;
  };
  Relation relation;
  std::vector<Term> terms = {};
  Number constant = 0;

  Comparison& add(const Number& coefficient, const Affine& value);
  /// Joins the terms of equal roots, and drops those that vanish.
  void simplify();
  [[nodiscard]] bool holds_for(const Number& sum) const;
};

Comparison compare(const Affine& left, Relation relation, const Affine& right);

class Aliases {
 public:
  explicit Aliases(const Model& model);

  /// Of a scalar that is no set.
  Affine resolve(Scalar scalar);
  /// A new integer root.
  Affine add_variable(std::optional<Ranges> domain);
  /// Uses a simplified equation that always holds, if that saves a variable.
  void learn(const Comparison& equation);
  /// The integer value lies in the ranges.
  void restrict(const Affine& value, const Ranges& ranges);

  /// A domain became empty.
  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] std::uint32_t size() const { return size32(variables_); }
  [[nodiscard]] bool is_root(std::uint32_t variable) const { return parents_[variable].root == variable; }
  const Variable& operator[](std::uint32_t root) const { return variables_[root]; }
  /// The least and the greatest value, if it has them.
  [[nodiscard]] std::optional<Range> bounds(const Affine& value) const;
  /// Whether the root is an integer with exactly two values.
  [[nodiscard]] bool is_switch(std::uint32_t root) const;

 private:
  void set_domain(std::uint32_t root, Ranges domain);

  const Model& model_;
  std::vector<Variable> variables_;
  std::vector<Affine> parents_;
  std::vector<std::uint32_t> path_;
  bool failed_ = false;
};

}  // namespace asolve::flatzinc
