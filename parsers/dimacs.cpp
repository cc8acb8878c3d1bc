// DIMACS CNF, and WCNF both with a `p wcnf` line and in the newer form that marks hard clauses with `h`.
#include <algorithm>
#include <cstdlib>
#include <vector>

#include "parsers/formula.hpp"
#include "parsers/parser.hpp"
#include "support/lists.hpp"

namespace asolve {
namespace {

class DimacsParser final : public Parser {
 public:
  DimacsParser(Scanner& scanner, const ReaderOptions& options) : scanner_(scanner), all_soft_(options.maxsat) {}

  void read_step(ProgramBuilder& builder) override {
    if (scanner_.accept("p")) read_header();
    std::int64_t clauses = 0;
    for (; more(); ++clauses) read_clause(builder);
    check_complete(clauses, declared_clauses_, "clauses");
    if (!has_header_ && !has_hard_mark_) {
      Scanner::fail("the header is missing: start with 'p cnf VARIABLES CLAUSES' or 'p wcnf VARIABLES CLAUSES'");
    }
    Formula formula(builder, variable_count_);
    std::vector<WeightedLiteral> costs;
    for (std::uint32_t i = 0; i < soft_weights_.size(); ++i) {
      costs.push_back({formula.conjunction(soft_violations_[i]), soft_weights_[i]});
    }
    if (!costs.empty()) builder.minimize(0, costs);
    formula.choose_and_show_variables("", scanner_.bytes_read());
  }

  [[nodiscard]] Atom variable_count() const override { return variable_count_; }

 private:
  void read_header() {
    has_header_ = true;
    weighted_ = scanner_.accept("wcnf");
    if (scanner_.peek_line().starts_with("cnf+") || (!weighted_ && !scanner_.accept("cnf"))) {
      scanner_.fail_expecting("'cnf' or 'wcnf'");
    }
    variable_count_ = static_cast<Atom>(scanner_.integer("the number of variables", 0, INT32_MAX));
    declared_clauses_ = scanner_.integer("the number of clauses", 0, INT64_MAX);
    if (weighted_ && !scanner_.at_line_end()) hard_weight_ = scanner_.weight(1);
    scanner_.expect_line_end();
  }

  /// Skips comments, and tells whether anything follows them.
  bool more() {
    while (scanner_.peek_past_lines() == 'c') scanner_.skip_line();
    // The files of SATLIB end with a line `%` and a line `0`.
    if (scanner_.peek_past_lines() == '%') {
      scanner_.skip_line();
      scanner_.peek_past_lines();
      scanner_.accept("0");
      return false;
    }
    return scanner_.peek_past_lines() != Scanner::kEnd;
  }

  /// Nothing for a hard clause.
  std::optional<Weight> read_weight() {
    if (!weighted_) return all_soft_ ? std::optional<Weight>(1) : std::nullopt;
    if (scanner_.accept("h")) {
      has_hard_mark_ = true;
      return std::nullopt;
    }
    const Weight weight = scanner_.weight(0);
    return hard_weight_ && weight >= *hard_weight_ ? std::nullopt : std::optional(weight);
  }

  void read_clause(ProgramBuilder& builder) {
    const std::optional<Weight> weight = read_weight();
    const Atom greatest = has_header_ ? variable_count_ : INT32_MAX;
    violation_.clear();
    for (;;) {
      if (!more()) scanner_.fail_expecting("the 0 that ends a clause");
      const auto literal = static_cast<Literal>(scanner_.integer("a literal", -greatest, greatest));
      if (literal == 0) break;
      variable_count_ = std::max(variable_count_, std::abs(literal));
      violation_.push_back(-literal);
    }
    if (!weight) return builder.rule(HeadKind::disjunction, {}, violation_);
    soft_violations_.add(violation_);
    soft_weights_.push_back(*weight);
  }

  Scanner& scanner_;
  bool all_soft_;
  bool has_header_ = false;
  bool has_hard_mark_ = false;
  bool weighted_ = true;
  std::optional<Weight> hard_weight_;
  Atom variable_count_ = 0;
  std::int64_t declared_clauses_ = 0;
  std::vector<Literal> violation_;
  /// Soft clauses need atoms above all variables, and without a header only the end tells where those begin.
  Lists<Literal> soft_violations_;
  std::vector<Weight> soft_weights_;
};

}  // namespace

std::unique_ptr<Parser> make_dimacs_parser(Scanner& scanner, const ReaderOptions& options) {
  return std::make_unique<DimacsParser>(scanner, options);
}

}  // namespace asolve
