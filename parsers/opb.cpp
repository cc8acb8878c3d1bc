// The format of the pseudo-Boolean competitions, with products of literals and with soft constraints (WBO).
#include <algorithm>
#include <cstdlib>
#include <map>
#include <vector>

#include "parsers/formula.hpp"
#include "parsers/parser.hpp"
#include "support/wide.hpp"

namespace asolve {
namespace {

/// Beyond this range, a bound on a sum that a builder accepts is as good as infinite.
Weight saturated(Wide bound) { return static_cast<Weight>(std::clamp<Wide>(bound, 0, INT64_MAX)); }

class OpbParser final : public Parser {
 public:
  explicit OpbParser(Scanner& scanner) : scanner_(scanner) {}

  void read_step(ProgramBuilder& builder) override {
    const std::int64_t declared = read_header();
    Formula formula(builder, variable_count_);
    std::optional<Weight> cost_limit;
    if (accept("min:")) {
      read_sum(formula);
      builder.minimize(0, sum_);
      expect(";");
    } else if (accept("soft:")) {
      if (next() != ';') cost_limit = number("the limit of the costs", 0);
      expect(";");
    }
    std::int64_t constraints = 0;
    for (; next() != Scanner::kEnd; ++constraints) read_constraint(formula, builder);
    check_complete(constraints, declared, "constraints");
    if (cost_limit) builder.weight_rule(HeadKind::disjunction, {}, *cost_limit, costs_);
    if (!costs_.empty()) builder.minimize(0, costs_);
    formula.choose_and_show_variables("x", scanner_.bytes_read());
  }

  [[nodiscard]] Atom variable_count() const override { return variable_count_; }

 private:
  /// Returns the number of constraints.
  std::int64_t read_header() {
    for (; scanner_.peek_past_lines() == '*'; scanner_.skip_line()) {
      scanner_.expect("*");
      if (!scanner_.accept("#variable=")) continue;
      variable_count_ = static_cast<Atom>(scanner_.integer("the number of variables", 0, INT32_MAX));
      scanner_.expect("#constraint=");
      const std::int64_t constraints = scanner_.integer("the number of constraints", 0, INT64_MAX);
      scanner_.skip_line();
      return constraints;
    }
    Scanner::fail("the header is missing: start with '* #variable= N #constraint= M'");
  }

  /// Skips white space and comments.
  int next() {
    while (scanner_.peek_past_lines() == '*') scanner_.skip_line();
    return scanner_.peek_past_lines();
  }
  bool accept(std::string_view word) { return next() == word[0] && scanner_.accept(word); }
  void expect(std::string_view word) {
    next();
    scanner_.expect(word);
  }
  std::int64_t number(const char* what, std::int64_t least = -INT64_MAX, std::int64_t greatest = INT64_MAX) {
    next();
    return scanner_.careful_integer(what, least, greatest, ";]<=>x~");
  }

  Literal read_product(Formula& formula) {
    factors_.clear();
    do {
      const bool negated = accept("~");
      expect("x");
      const auto variable = static_cast<Atom>(number("a variable", 1, variable_count_));
      factors_.push_back(negated ? -variable : variable);
    } while (next() == 'x' || next() == '~');
    if (factors_.size() == 1) return factors_[0];
    std::sort(factors_.begin(), factors_.end());
    const auto [product, added] = products_.try_emplace(factors_);
    if (added) product->second = formula.conjunction(factors_);
    return product->second;
  }

  void read_sum(Formula& formula) {
    sum_.clear();
    while (next() == '+' || next() == '-' || is_digit(next())) {
      const Weight coefficient = number("a coefficient");
      sum_.push_back({read_product(formula), coefficient});
    }
  }

  void read_constraint(Formula& formula, ProgramBuilder& builder) {
    std::vector<Atom> violated;
    if (accept("[")) {
      violated.push_back(formula.new_atom());
      costs_.push_back({violated[0], number("a cost", 0)});
      expect("]");
    }
    read_sum(formula);
    const bool at_least = accept(">=");
    const bool at_most = !at_least && accept("<=");
    if (!at_least && !at_most && !accept("=")) scanner_.fail_expecting("a coefficient, '>=', '<=' or '='");
    const Weight bound = number("a bound");
    expect(";");
    if (!at_least) derive_if_above(violated, 1, bound, builder);
    if (!at_most) derive_if_above(violated, -1, bound, builder);
  }

  /// Derives `head` if the sum exceeds the bound, after both are multiplied by `sign`.
  void derive_if_above(std::span<const Atom> head, int sign, Weight bound, ProgramBuilder& builder) {
    Wide needed = Wide{bound} * sign + 1;
    body_.clear();
    for (const auto [literal, coefficient] : sum_) {
      const bool negative = coefficient * sign < 0;
      body_.push_back({negative ? -literal : literal, std::abs(coefficient)});
      if (negative) needed += std::abs(coefficient);
    }
    builder.weight_rule(HeadKind::disjunction, head, saturated(needed), body_);
  }

  Scanner& scanner_;
  Atom variable_count_ = 0;
  std::map<std::vector<Literal>, Literal> products_;
  std::vector<WeightedLiteral> costs_;
  std::vector<Literal> factors_;
  std::vector<WeightedLiteral> sum_;
  std::vector<WeightedLiteral> body_;
};

}  // namespace

std::unique_ptr<Parser> make_opb_parser(Scanner& scanner) { return std::make_unique<OpbParser>(scanner); }

}  // namespace asolve
