// Reads DIMACS and OPB as programs: the variables are free atoms, and each constraint is a rule against its violation.
#include <algorithm>
#include <array>

#include "input/program.hpp"

namespace proof_checker {
namespace {

class FormulaReader {
 protected:
  FormulaReader(Lines& lines, Program& program, char comment) : lines_(lines), program_(program), comment_(comment) {}

  /// The first letter of what follows, past line ends and comments; 0 at the end.
  char peek() {
    while (lines_.rest().empty() || lines_.rest()[0] == comment_) {
      if (!lines_.next()) return 0;
    }
    return lines_.rest()[0];
  }

  bool accept(std::string_view mark) {
    if (peek() == 0 || !lines_.rest().starts_with(mark)) return false;
    lines_.skip(mark.size());
    return true;
  }

  void expect(std::string_view mark) {
    if (!accept(mark)) Lines::fail_expecting("'" + std::string(mark) + "'", lines_.word());
  }

  /// No blank need follow it.
  std::string_view digits() {
    peek();
    const std::string_view found = lines_.rest().substr(0, lines_.rest().find_first_not_of("0123456789", 1));
    lines_.skip(found.size());
    return found;
  }

  std::int64_t integer(std::int64_t least = -INT64_MAX, std::int64_t greatest = INT64_MAX) {
    return Lines::to_integer(digits(), least, greatest);
  }

  Term variable(std::int64_t literal, std::int64_t weight = 1) {
    greatest_ = std::max(greatest_, std::abs(literal));
    if (greatest_ > declared_.value_or(INT32_MAX - new_atoms_)) throw Rejection("a variable is too large");
    const Term term = program_.term_for(literal, weight);
    program_.atoms[term.atom].is_free = true;
    return term;
  }

  /// Above the variables or, while their number is unknown, from the top downwards.
  Term new_atom() {
    if (declared_.value_or(greatest_) >= INT32_MAX - new_atoms_) throw Rejection("there are too many variables");
    return program_.term_for(declared_ ? *declared_ + ++new_atoms_ : INT32_MAX - new_atoms_++);
  }

  Term conjunction(const std::vector<Term>& factors, std::int64_t weight) {
    Term result = factors.size() == 1 ? factors[0] : new_atom();
    if (factors.size() != 1) program_.add_rule(false, std::array{result}, factors);
    result.weight = weight;
    return result;
  }

  /// The head follows if the sum is above the bound or, with a negative sign, below it.
  void derive_beyond(std::span<const Term> head, std::vector<Term> sum, int sign, std::int64_t bound) {
    Exact needed = Exact(bound) * sign + 1;
    for (Term& term : sum) {
      if (term.weight * sign < 0) needed += std::abs(term.weight);
      term = {term.atom, term.negative != (term.weight * sign < 0), std::abs(term.weight)};
    }
    program_.add_rule(false, head, sum, needed.small().value_or(INT64_MAX));
  }

  void check_count(std::int64_t statements) const {
    if (statements < declared_statements_) throw Rejection("there are fewer constraints than the header declares");
  }

  Lines& lines_;
  Program& program_;
  char comment_;
  std::optional<std::int64_t> declared_;
  std::int64_t declared_statements_ = 0;
  std::int64_t greatest_ = 0;
  std::int64_t new_atoms_ = 0;
};

class DimacsReader : FormulaReader {
 public:
  DimacsReader(Lines& lines, Program& program) : FormulaReader(lines, program, 'c') {}

  void read() {
    if (accept("p")) read_header();
    std::int64_t statements = 0;
    for (; peek() != 0 && peek() != '%'; ++statements) read_statement();
    check_count(statements);
    declared_ = declared_.value_or(greatest_);
    std::vector<Term> costs;
    for (const auto& [violation, weight] : soft_) costs.push_back(conjunction(violation, weight));
    if (!costs.empty()) program_.add_costs(0, costs);
  }

 private:
  void read_header() {
    const std::string_view kind = lines_.word();
    is_weighted_ = kind == "wcnf" || kind == "wcnf+";
    if (!is_weighted_ && kind != "cnf" && kind != "cnf+" && kind != "knf") Lines::fail_expecting("'cnf'", kind);
    declared_ = integer(0, INT32_MAX);
    declared_statements_ = integer(0);
    if (is_weighted_ && !lines_.rest().empty()) hard_weight_ = Lines::to_number(digits());
    lines_.expect_end();
  }

  void read_statement() {
    const std::int64_t least = !is_weighted_ && accept("k") ? integer(0) : -1;
    std::optional<Exact> weight;
    if (is_weighted_ && !accept("h")) weight = Lines::to_number(digits());
    if (hard_weight_ && weight >= hard_weight_) weight.reset();
    const bool has_weights = accept("w");
    std::vector<Term> terms;
    while (peek() != '<' && peek() != '>') {
      const std::int64_t factor = has_weights ? integer() : 1;
      if (has_weights) accept("*");
      const std::int64_t literal = integer(-INT32_MAX, INT32_MAX);
      if (literal == 0 && !has_weights) return end_clause(std::move(terms), least, weight);
      terms.push_back(variable(literal, factor));
    }
    const bool at_most = accept("<=");
    if (!at_most) expect(">=");
    if (weight || least >= 0) throw Rejection("only a hard constraint can have a relation");
    derive_beyond({}, std::move(terms), at_most ? 1 : -1, integer());
  }

  void end_clause(std::vector<Term> terms, std::int64_t least, const std::optional<Exact>& weight) {
    if (least >= 0) return derive_beyond({}, std::move(terms), -1, least);
    for (Term& term : terms) term.negative = !term.negative;
    if (!weight) return program_.add_rule(false, {}, terms);
    soft_.emplace_back(std::move(terms), Lines::to_integer(weight->text(), 0, INT64_MAX));
  }

  bool is_weighted_ = true;
  std::optional<Exact> hard_weight_;
  std::vector<std::pair<std::vector<Term>, std::int64_t>> soft_;
};

class OpbReader : FormulaReader {
 public:
  OpbReader(Lines& lines, Program& program) : FormulaReader(lines, program, '*') {}

  void read() {
    for (bool more = true; more && !declared_ && lines_.rest().starts_with('*'); more = lines_.next()) read_header();
    std::optional<std::int64_t> cost_limit;
    if (accept("min:")) {
      program_.add_costs(0, read_sum());
      expect(";");
    } else if (accept("soft:")) {
      if (peek() != ';') cost_limit = integer(0);
      expect(";");
    }
    std::int64_t statements = 0;
    for (; peek() != 0; ++statements) read_constraint();
    check_count(statements);
    if (cost_limit) program_.add_rule(false, {}, costs_, cost_limit);
    if (!costs_.empty()) program_.add_costs(0, costs_);
  }

 private:
  void read_header() {
    lines_.skip(1);
    if (!lines_.rest().starts_with("#variable=")) return;
    expect("#variable=");
    declared_ = integer(0, INT32_MAX);
    expect("#constraint=");
    declared_statements_ = integer(0);
  }

  /// A `*` between factors on one line starts no comment.
  bool has_factor() {
    const std::string_view line = lines_.rest();
    const std::string_view next = line.substr(std::min(line.find_first_not_of(" \t~", 1), line.size()));
    if (line.starts_with('*') && next.size() > 1 && next[0] == 'x' && next[1] >= '0' && next[1] <= '9') lines_.skip(1);
    return peek() == 'x' || peek() == '~';
  }

  std::vector<Term> read_sum() {
    std::vector<Term> sum;
    while (peek() == '+' || peek() == '-' || (peek() >= '0' && peek() <= '9')) {
      const bool negative = !accept("+") && accept("-");
      const std::int64_t weight = integer(0) * (negative ? -1 : 1);
      std::vector<std::int64_t> literals;
      while (has_factor() || literals.empty()) {
        const int sign = accept("~") ? -1 : 1;
        expect("x");
        literals.push_back(integer(1, INT32_MAX) * sign);
      }
      std::ranges::sort(literals);
      std::vector<Term> factors;
      for (const std::int64_t literal : literals) factors.push_back(variable(literal));
      const auto [product, is_new] = products_.try_emplace(literals);
      if (is_new) product->second = conjunction(factors, 1);
      sum.push_back({product->second.atom, product->second.negative, weight});
    }
    return sum;
  }

  void read_constraint() {
    std::vector<Term> violated;
    if (accept("[")) {
      violated.push_back(new_atom());
      costs_.push_back({violated[0].atom, false, integer(0)});
      expect("]");
    }
    const std::vector<Term> sum = read_sum();
    const bool at_least = accept(">=");
    const bool at_most = !at_least && accept("<=");
    if (!at_least && !at_most) expect("=");
    const std::int64_t bound = integer();
    expect(";");
    if (!at_least) derive_beyond(violated, sum, 1, bound);
    if (!at_most) derive_beyond(violated, sum, -1, bound);
  }

  std::map<std::vector<std::int64_t>, Term> products_;
  std::vector<Term> costs_;
};

}  // namespace

void read_dimacs(Lines& lines, Program& program) { DimacsReader(lines, program).read(); }
void read_opb(Lines& lines, Program& program) { OpbReader(lines, program).read(); }

}  // namespace proof_checker
