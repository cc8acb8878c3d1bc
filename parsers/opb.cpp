// The format of the pseudo-Boolean competitions, with products of literals and with soft constraints (WBO).
#include <algorithm>
#include <map>
#include <vector>

#include "parsers/formula.hpp"
#include "parsers/formula_extensions.hpp"
#include "parsers/parser.hpp"

namespace asolve {
namespace {

class OpbParser final : public FormulaParser {
 public:
  OpbParser(Scanner& scanner, const ReaderOptions& options) : scanner_(scanner), options_(options) {}

  void read_step(ProgramBuilder& builder) override {
    Formula formula(builder, options_, read_header());
    if (options_.formula_extensions) read_formula_extensions(scanner_, '*', formula);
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
    for (; next() != Scanner::kEnd; ++constraints) read_constraint(formula);
    check_complete(constraints, declared_constraints_, "constraints");
    if (cost_limit) builder.weight_rule(HeadKind::disjunction, {}, *cost_limit, costs_);
    if (!costs_.empty()) builder.minimize(0, costs_);
    finish(formula, "x", scanner_.bytes_read());
  }

 private:
  /// Returns the number of variables, if there is a header.
  std::optional<Atom> read_header() {
    for (; scanner_.peek_past_lines() == '*'; scanner_.skip_line()) {
      scanner_.expect("*");
      if (!scanner_.accept("#variable=")) continue;
      const auto variables = static_cast<Atom>(scanner_.integer("the number of variables", 0, INT32_MAX));
      scanner_.expect("#constraint=");
      declared_constraints_ = scanner_.integer("the number of constraints", 0, INT64_MAX);
      scanner_.skip_line();
      return variables;
    }
    if (scanner_.peek() != Scanner::kEnd) return std::nullopt;
    Scanner::fail("there are only comments, and no header '* #variable= N #constraint= M'; the input seems cut off");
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
    return scanner_.careful_integer(what, least, greatest, ";]<=>x~*");
  }

  /// Skips a `*` that stands between factors on one line. Any other starts a comment.
  int next_factor() {
    if (scanner_.peek() == '*') {
      const std::string_view line = scanner_.peek_line();
      const std::string_view rest = line.substr(std::min(line.find_first_not_of(" \t~", 1), line.size()));
      if (rest.size() > 1 && rest[0] == 'x' && is_digit(rest[1])) scanner_.expect("*");
    }
    return next();
  }

  Literal read_product(Formula& formula) {
    factors_.clear();
    next_factor();
    do {
      const bool negated = accept("~");
      expect("x");
      const auto variable = static_cast<Atom>(number("a variable", 1, formula.variable_limit()));
      factors_.push_back(formula.use(negated ? -variable : variable));
    } while (next_factor() == 'x' || next() == '~');
    if (factors_.size() == 1) return factors_[0];
    std::sort(factors_.begin(), factors_.end());
    const auto [product, added] = products_.try_emplace(factors_);
    if (added) product->second = formula.conjunction(factors_);
    return product->second;
  }

  void read_sum(Formula& formula) {
    sum_.clear();
    while (next() == '+' || next() == '-' || is_digit(next())) {
      // Some writers put a blank after the sign.
      const bool negative = accept("-");
      if (!negative) accept("+");
      const Weight coefficient = number("a coefficient", 0) * (negative ? -1 : 1);
      sum_.push_back({read_product(formula), coefficient});
    }
  }

  void read_constraint(Formula& formula) {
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
    if (!at_least) formula.derive_if_above(violated, sum_, 1, bound);
    if (!at_most) formula.derive_if_above(violated, sum_, -1, bound);
  }

  Scanner& scanner_;
  ReaderOptions options_;
  std::int64_t declared_constraints_ = 0;
  std::map<std::vector<Literal>, Literal> products_;
  std::vector<WeightedLiteral> costs_;
  std::vector<Literal> factors_;
  std::vector<WeightedLiteral> sum_;
};

}  // namespace

std::unique_ptr<Parser> make_opb_parser(Scanner& scanner, const ReaderOptions& options) {
  return std::make_unique<OpbParser>(scanner, options);
}

}  // namespace asolve
