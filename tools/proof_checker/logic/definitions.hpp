// Variables that are defined by earlier ones. Equal definitions give the same variable, and none excludes an answer.
#pragma once

#include <functional>

#include "logic/knowledge.hpp"

namespace proof_checker {

struct Multiple {
  Var var;
  Exact factor;

  friend auto operator<=>(const Multiple&, const Multiple&) = default;
};

struct Sum {
  std::vector<Multiple> terms;
  Exact constant;

  Sum(Exact value = 0) : constant(std::move(value)) {}
  static Sum of(Var var);
  /// Counts 1 if the literal is true.
  void add(const Exact& factor, Lit lit);
  void add(const Exact& factor, const Sum& other);
  /// Sorts and joins the terms, and drops those that cancel.
  void merge();
  friend Sum operator-(Sum left, const Sum& right) {
    left.add(-1, right);
    return left;
  }
};

class Definitions {
 public:
  explicit Definitions(Knowledge& knowledge) : knowledge_(knowledge) {}

  /// kNone if it would need a new variable and `may_add` is not set.
  Lit all_of(std::vector<Lit> lits, bool may_add = true);
  Lit any_of(std::vector<Lit> lits);
  /// The same sum with at most one term. Its variable stands for coprime integer multiples, the first one positive.
  Sum single(Sum sum);
  /// That the sum is at least 0, or with `strict` above 0.
  Bound not_negative(Sum sum, bool strict = false);
  Lit at_most(const Sum& left, const Sum& right) { return knowledge_.literal(not_negative(right - left)); }
  Lit equal(const Sum& left, const Sum& right) { return all_of({at_most(left, right), at_most(right, left)}); }
  /// The sum while the condition holds, and 0 otherwise.
  Sum only_if(Lit condition, const Sum& sum);
  Sum product(const Sum& left, const Sum& right);
  /// Whether `quotient` is the quotient of the integers, rounded towards zero.
  Lit divides(const Sum& dividend, const Sum& divisor, const Sum& quotient);
  /// A new variable for that quotient, which is 0 if the divisor is.
  Sum quotient(const Sum& dividend, const Sum& divisor);

  // Inferences.
  /// Bounds a variable that stands for a sum by its terms, and each term by the others.
  void propagate_sum(Var var);
  /// Adds up the bounds of the terms, and propagates what is left once all sums are written out.
  void add_up(std::span<const Multiple> premises);
  /// Bounds `result`, which `product` has given for the two, by the bounds of its factors.
  void propagate_product(Var left, Var right, Var result);

  /// The values of all variables, given those of the ones that have no definition.
  [[nodiscard]] std::vector<Exact> evaluate(std::vector<Exact> values) const;
  static Exact value_of(const Sum& sum, const std::vector<Exact>& values);

 private:
  enum class Kind : char { free, conjunction, sum, conditional, product, quotient };
  /// `first` and `size` are a stretch of `parts_`; for a sum or a quotient, `first` is a place in `sums_`.
  struct Definition {
    Kind kind = Kind::free;
    Index first = 0;
    Index size = 0;
  };
  struct Terms {
    Sum sum;
    /// If all terms are Boolean and fit machine words: its literals by falling weight, and the sum if none holds.
    std::vector<std::pair<std::int64_t, Lit>> weights = {};
    std::int64_t least = 0;
  };

  [[nodiscard]] Definition definition(Var var) const { return var < table_.size() ? table_[var] : Definition(); }
  [[nodiscard]] std::span<const Index> parts(Var var) const {
    return {parts_.data() + table_[var].first, table_[var].size};
  }
  void enter(Var var, Definition definition);
  /// kNone if there is none yet.
  [[nodiscard]] Var find(Kind kind, std::span<const Index> wanted) const;
  Var add(Kind kind, std::span<const Index> given, Var var);
  Var conditional(Lit condition, Var var);
  Var monomial(Var left, Var right);
  void list_weights(Terms& terms) const;
  void propagate_weights(Var var, const Terms& terms);
  void propagate_side(Lit side, const Sum& sum);

  Knowledge& knowledge_;
  std::vector<Definition> table_;
  std::vector<Index> parts_;
  std::unordered_multimap<std::uint64_t, Var> by_parts_;
  std::deque<Terms> sums_;
  std::map<std::vector<Multiple>, Var> by_terms_;
};

}  // namespace proof_checker
