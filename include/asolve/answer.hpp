#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "asolve/number.hpp"
#include "asolve/program_builder.hpp"

namespace asolve {

/// The value of a numeric variable.
struct Value {
  std::string_view name;
  Number number;
  /// False if `&show` hides the variable.
  bool shown = true;
};

/// One answer. It and the views that it returns are valid only during the callback that receives it.
class Answer {
 public:
  virtual ~Answer() = default;

  /// Counts from 1 in each solve call, and again from 1 when `opt-mode=optN` starts to list the optimal answers.
  [[nodiscard]] virtual std::uint64_t number() const = 0;
  /// Whether a literal holds in the answer set. A theory atom that occurs in a body has the truth of that occurrence.
  /// Throws UsageError for an atom that the program does not mention.
  [[nodiscard]] virtual bool contains(Literal literal) const = 0;
  /// The shown texts, each once. In brave and cautious mode: the consequences so far.
  [[nodiscard]] virtual std::span<const std::string_view> shown() const = 0;
  /// The numeric variables, in the order of their terms. In brave and cautious mode the shown ones are the consequences
  /// so far, and one variable may come with several values.
  [[nodiscard]] virtual std::span<const Value> values() const = 0;
  /// Whether all numeric constraints are `&diff`, so that values are printed as `dl(v,n)` atoms by default.
  [[nodiscard]] virtual bool differences_only() const = 0;
  /// By falling priority; empty without an objective.
  [[nodiscard]] virtual std::span<const Number> costs() const = 0;
  [[nodiscard]] virtual bool proven_optimal() const = 0;

  /// In brave and cautious mode, the least and the greatest number of consequences that the final result can have.
  struct ConsequenceRange {
    std::uint64_t least = 0;
    std::uint64_t greatest = 0;
  };
  [[nodiscard]] virtual ConsequenceRange consequences() const = 0;
  /// In brave and cautious mode: the values of the answer that has brought the latest news. Otherwise `values`.
  [[nodiscard]] virtual std::span<const Value> own_values() const { return values(); }
  /// In brave and cautious mode: whether a shown or projected atom is a consequence, or nullopt while that is open. In
  /// the other modes it is `contains`.
  [[nodiscard]] virtual std::optional<bool> is_consequence(Literal literal) const { return contains(literal); }

  /// Those of `costs`.
  [[nodiscard]] virtual std::span<const std::int32_t> priorities() const { return {}; }
  /// Under a local objective, the values within an answer may have no best: its cost can fall without limit, or only
  /// approaches a bound.
  enum class LocalOptimum { attained, unbounded, unattained };
  [[nodiscard]] virtual LocalOptimum local_optimum() const { return LocalOptimum::attained; }
  /// The search thread that found it, from 0.
  [[nodiscard]] virtual std::uint32_t thread() const { return 0; }
  /// Makes one of the literals hold in all further answers of this solve call. Throws UsageError for an atom that the
  /// program does not mention, and for one of the built-in theories.
  virtual void add_clause(std::span<const Literal> /*literals*/) const {
    throw UsageError("this answer belongs to no solve call");
  }
};

}  // namespace asolve
