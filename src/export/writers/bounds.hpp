// Bounds on the columns that follow from the constraints that hold in every answer.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "export/formula.hpp"

namespace asolve::exporting {

/// HiGHS refuses coefficients of this size. Below it, a double holds every integer exactly.
inline constexpr std::int64_t kNumberLimit = 1'000'000'000'000'000;

/// The factor by which the lower or the upper end is the greater one.
enum Side : int { kLower = -1, kUpper = 1 };

class Bounds {
 public:
  /// The formula has been reduced. Takes time linear in its size.
  explicit Bounds(const Formula& formula);

  /// Takes in the selections that the formula has gained.
  void update();

  [[nodiscard]] bool inconsistent() const { return inconsistent_; }
  /// An integer below kNumberLimit, or nothing.
  [[nodiscard]] const std::optional<Number>& end(VariableId column, int side) const {
    return ends_[column][side == kUpper ? 1 : 0];
  }
  [[nodiscard]] std::optional<Number> end(const LinearExpression& sum, int side) const;
  /// For a sum without that end: a variable of the program that is to blame, and the end that it lacks. Invalid
  /// if the end is only too large.
  [[nodiscard]] std::pair<VariableId, int> open_end(const LinearExpression& sum, int side) const;

 private:
  /// `sum <= bound`.
  struct Limit {
    std::vector<Summand> sum;
    Number bound;
    /// The summands without a least value.
    std::uint32_t open = 0;
    std::uint32_t visits = 0;
    bool queued = false;
  };

  [[nodiscard]] std::optional<Number> end(const Summand& summand, int side) const;
  void add_selection();
  void collect_limits();
  void enqueue(std::uint32_t limit, bool must);
  void visit(const Limit& limit);
  void tighten(VariableId column, int side, const Number& value);

  const Formula& formula_;
  IndexedVector<VariableId, std::array<std::optional<Number>, 2>> ends_;
  std::vector<Limit> limits_;
  /// By column and side: the limits whose least value depends on that end.
  Lists<std::uint32_t> readers_;
  /// By column and side: how often the end has moved.
  std::vector<std::uint32_t> changes_;
  std::vector<std::uint32_t> queue_;
  bool inconsistent_ = false;
};

}  // namespace asolve::exporting
