// DIMACS CNF; WCNF both with a `p wcnf` line and in the newer form that marks hard clauses with `h`; and the
// cardinality and weight constraints of `cnf+` and `knf`.
#include <charconv>
#include <string>
#include <vector>

#include "parsers/formula.hpp"
#include "parsers/formula_extensions.hpp"
#include "parsers/parser.hpp"
#include "parsers/recognition.hpp"
#include "support/lists.hpp"

namespace asolve {
namespace {

class DimacsParser final : public FormulaParser {
 public:
  DimacsParser(Scanner& scanner, const ReaderOptions& options, std::string_view name)
      : scanner_(scanner), options_(options), needs_header_(has_extension(name, ".cnf")) {}

  void read_step(ProgramBuilder& builder) override {
    more();
    Formula formula(builder, options_, read_header());
    if (options_.formula_extensions && has_header_) read_formula_extensions(scanner_, 'c', formula);
    std::int64_t clauses = 0;
    for (; more(); ++clauses) read_statement(formula);
    check_complete(clauses, declared_clauses_, "clauses");
    if (!has_header_ && needs_header_) fail_without_header();
    formula.end_variables();
    std::vector<WeightedLiteral> costs;
    for (std::uint32_t i = 0; i < soft_weights_.size(); ++i) {
      costs.push_back({formula.conjunction(soft_violations_[i]), soft_weights_[i]});
    }
    if (!costs.empty()) builder.minimize(0, costs);
    finish(formula, "", scanner_.bytes_read());
  }

 private:
  [[noreturn]] static void fail_without_header() {
    Scanner::fail("the header is missing: start with 'p cnf VARIABLES CLAUSES' or 'p wcnf VARIABLES CLAUSES'");
  }

  /// Returns the number of variables.
  std::optional<Atom> read_header() {
    has_header_ = scanner_.accept("p");
    if (!has_header_) return std::nullopt;
    weighted_ = scanner_.accept("wcnf");
    if (!weighted_ && !scanner_.accept("cnf") && !scanner_.accept("knf")) {
      scanner_.fail_expecting("'cnf', 'wcnf' or 'knf'");
    }
    has_relations_ = scanner_.accept("+");
    const auto variables = static_cast<Atom>(scanner_.integer("the number of variables", 0, INT32_MAX));
    declared_clauses_ = scanner_.integer("the number of clauses", 0, INT64_MAX);
    if (weighted_ && !scanner_.at_line_end()) read_hard_weight();
    scanner_.expect_line_end();
    return variables;
  }

  /// Up to 2021, the MaxSAT evaluations let it have 64 bits without a sign.
  void read_hard_weight() {
    const std::string_view digits = scanner_.peek_line().substr(0, scanner_.peek_line().find_first_of(" \t"));
    std::uint64_t weight = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), weight);
    if (error == std::errc{} && end == digits.data() + digits.size() && weight > INT64_MAX) {
      hard_mark_ = digits;
      scanner_.expect(hard_mark_);
    } else {
      hard_weight_ = scanner_.weight(1);
    }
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
    if (!weighted_) return options_.maxsat ? std::optional<Weight>(1) : std::nullopt;
    if (scanner_.accept("h") || (!hard_mark_.empty() && scanner_.accept(hard_mark_))) {
      needs_header_ = false;
      return std::nullopt;
    }
    if (!has_header_ && scanner_.peek() == '-') fail_without_header();
    const Weight weight = scanner_.weight(0);
    return hard_weight_ && weight >= *hard_weight_ ? std::nullopt : std::optional(weight);
  }

  Literal read_literal(Formula& formula) {
    const Atom greatest = formula.variable_limit();
    const auto literal = static_cast<Literal>(scanner_.integer("a literal", -greatest, greatest));
    return literal == 0 ? 0 : formula.use(literal);
  }

  bool at_relation() { return has_relations_ && (scanner_.peek() == '<' || scanner_.peek() == '>'); }

  /// Collects their negations. Returns whether a 0 ends them, and no relation.
  bool read_literals(Formula& formula) {
    violation_.clear();
    for (;;) {
      if (!more()) scanner_.fail_expecting("the 0 that ends a clause");
      if (at_relation()) return false;
      const Literal literal = read_literal(formula);
      if (literal == 0) return true;
      violation_.push_back(-literal);
    }
  }

  [[nodiscard]] std::vector<WeightedLiteral> counted_literals() const {
    std::vector<WeightedLiteral> sum;
    for (const Literal negation : violation_) sum.push_back({-negation, 1});
    return sum;
  }

  /// As in `w 2*1 3*-2 >= 3`.
  std::vector<WeightedLiteral> read_weighted_literals(Formula& formula) {
    std::vector<WeightedLiteral> sum;
    while (more() && !at_relation()) {
      const Weight weight = scanner_.careful_integer("a weight", -INT64_MAX, INT64_MAX, "*");
      scanner_.accept("*");
      sum.push_back({read_literal(formula), weight});
      if (sum.back().literal == 0) Scanner::fail("expected a literal, found '0'");
    }
    return sum;
  }

  void read_relation(Formula& formula, std::span<const WeightedLiteral> sum, bool soft) {
    const bool at_most = scanner_.accept("<=");
    if (!at_most && !scanner_.accept(">=")) scanner_.fail_expecting("'<=' or '>='");
    if (soft && weighted_) Scanner::fail("only clauses can be soft; give this constraint the weight of a hard one");
    formula.derive_if_above({}, sum, at_most ? 1 : -1, scanner_.integer("a bound", -INT64_MAX, INT64_MAX));
  }

  void read_statement(Formula& formula) {
    if (!weighted_ && scanner_.peek_past_lines() == 'k') {
      scanner_.expect("k");
      const Weight least = scanner_.integer("a bound", 0, INT64_MAX);
      if (!read_literals(formula)) scanner_.fail_expecting("a literal");
      return formula.derive_if_above({}, counted_literals(), -1, least);
    }
    const std::optional<Weight> weight = read_weight();
    if (has_relations_ && scanner_.accept("w")) {
      return read_relation(formula, read_weighted_literals(formula), weight.has_value());
    }
    if (!read_literals(formula)) return read_relation(formula, counted_literals(), weight.has_value());
    if (!weight) return formula.builder().rule(HeadKind::disjunction, {}, violation_);
    soft_violations_.add(violation_);
    soft_weights_.push_back(*weight);
  }

  Scanner& scanner_;
  ReaderOptions options_;
  /// A CNF that has lost its header would pass for a WCNF of soft clauses.
  bool needs_header_;
  bool has_header_ = false;
  bool weighted_ = true;
  bool has_relations_ = false;
  std::optional<Weight> hard_weight_;
  /// In its place, the digits of one that is too large.
  std::string hard_mark_;
  std::int64_t declared_clauses_ = 0;
  std::vector<Literal> violation_;
  /// Soft clauses need atoms above all variables, and without a header only the end tells where those begin.
  Lists<Literal> soft_violations_;
  std::vector<Weight> soft_weights_;
};

}  // namespace

std::unique_ptr<Parser> make_dimacs_parser(Scanner& scanner, const ReaderOptions& options, std::string_view name) {
  return std::make_unique<DimacsParser>(scanner, options, name);
}

}  // namespace asolve
