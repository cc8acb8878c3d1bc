// Writes SMT-LIB 2.6. A definition that is used once stands in its place, and the others get constants.
#include "export/writers/smtlib.hpp"

#include <algorithm>
#include <utility>

#include "export/writers/symbols.hpp"

namespace asolve::exporting {
namespace {

/// Deeper definitions get constants, so that neither this writer nor a reader recurses far.
constexpr int kDeepestNesting = 8;

bool is_plain(const Summand& summand, int coefficient) {
  return summand.variable.valid() && summand.condition == kTrue && summand.coefficient == coefficient;
}

class SmtWriter {
 public:
  explicit SmtWriter(Formula& formula)
      : formula_(formula),
        symbols_(formula, ExportFormat::smtlib),
        booleans_(formula.nodes().size()),
        columns_(formula.columns().size()) {
    const auto has = [&](Sort sort) {
      return std::ranges::any_of(formula.columns(), [&](const Column& column) {
        return column.kind == Column::Kind::variable && column.sort == sort;
      });
    };
    helpers_are_real_ = has(Sort::real) && !has(Sort::integer);
  }

  std::string write() {
    declare_visible();
    if (formula_.inconsistent()) text_ += "(assert false)\n";
    const Lists<Lit>& clauses = formula_.clauses();
    for (std::uint32_t clause = 0; clause < clauses.size(); ++clause) {
      text_ += "(assert ";
      write_junction("(or", clauses[clause], false, 0);
      text_ += ")\n";
    }
    const std::string objective = take_objective();
    define_pending();
    std::string head = "; " + std::string(kHeading) + "\n(set-info :smt-lib-version 2.6)\n";
    head += "(set-option :produce-models true)\n(set-logic " + logic() + ")\n";
    text_.insert(0, declarations_.insert(0, head));
    text_ += objective + "(check-sat)\n" + (objective.empty() ? "" : "(get-objectives)\n");
    return std::move(text_);
  }

 private:
  [[nodiscard]] std::string logic() const {
    if (!uses_integers_ && !uses_reals_) return "QF_UF";
    const std::string sorts = std::string(uses_integers_ ? "I" : "") + (uses_reals_ ? "R" : "");
    if (uses_products_) return "QF_N" + sorts + "A";
    return uses_sums_ || sorts.size() > 1 ? "QF_L" + sorts + "A" : "QF_" + sorts + "DL";
  }

  void declare(const std::string& name, const char* sort) {
    declarations_ += "(declare-const |" + name + "| " + sort + ")\n";
  }

  void declare_visible() {
    for (Var var(1); var.index < booleans_.size(); ++var.index) {
      if (!symbols_.is_visible(var)) continue;
      const std::string name = boolean(var);
      if (formula_.resolve(Lit(var)) == kTrue) text_ += "(assert " + name + ")\n";
      if (formula_.resolve(Lit(var)) == kFalse) text_ += "(assert (not " + name + "))\n";
    }
    for (VariableId index(0); index.index < columns_.size(); ++index.index) {
      if (formula_.columns()[index].kind == Column::Kind::variable) column(index);
    }
    for (const auto& [name, made_up, index] : symbols_.aliases()) {
      declare(name, index.valid() ? sort_name(is_real(index)) : "Bool");
      text_ += "(assert (= |" + name + "| |" + made_up + "|))\n";
    }
  }

  /// Declares it on the first call, as `column` does.
  std::string boolean(Var var) {
    const std::string name = symbols_.name(var);
    if (!booleans_[var.index]) {
      booleans_[var.index] = true;
      declare(name, "Bool");
      if (formula_.is_defined(Lit(var))) pending_booleans_.push_back(var);
    }
    return '|' + name + '|';
  }

  std::string column(VariableId index) {
    const std::string name = symbols_.name(index);
    if (!columns_[index.index]) {
      columns_[index.index] = true;
      declare(name, sort_name(is_real(index)));
      if (formula_.columns()[index].kind >= Column::Kind::product) pending_columns_.push_back(index);
    }
    return '|' + name + '|';
  }

  const char* sort_name(bool real) {
    (real ? uses_reals_ : uses_integers_) = true;
    return real ? "Real" : "Int";
  }

  [[nodiscard]] bool is_real(VariableId index) const {
    const Sort sort = formula_.columns()[index].sort;
    return sort == Sort::real || (sort == Sort::whole && helpers_are_real_);
  }

  [[nodiscard]] bool is_real(const LinearExpression& expression) const {
    return helpers_are_real_ || !formula_.is_integral(expression);
  }

  void define_pending() {
    while (!pending_booleans_.empty() || !pending_columns_.empty()) {
      for (const Var var : std::exchange(pending_booleans_, {})) {
        text_ += "(assert (= " + boolean(var) + ' ';
        write_definition(Lit(var), 0);
        text_ += "))\n";
      }
      for (const VariableId index : std::exchange(pending_columns_, {})) {
        text_ += "(assert (= " + column(index) + ' ';
        write_definition(index);
        text_ += "))\n";
      }
    }
  }

  std::string take_objective() {
    const std::size_t start = text_.size();
    for (const auto& [priority, terms] : formula_.objective()) {
      const LinearExpression cost = formula_.resolve(terms);
      text_ += "(minimize ";
      write_sum(cost, is_real(cost), 0);
      text_ += ") ; priority " + std::to_string(priority) + '\n';
    }
    std::string objective = text_.substr(start);
    text_.resize(start);
    return objective;
  }

  void write_literal(Lit lit, int depth) {
    if (lit.var() == kTrue.var()) {
      text_ += lit == kTrue ? "true" : "false";
    } else if (depth < kDeepestNesting && formula_.is_inline(lit)) {
      write_definition(lit, depth + 1);
    } else {
      text_ += lit.negative() ? "(not " + boolean(lit.var()) + ')' : boolean(lit.var());
    }
  }

  void write_junction(const char* opening, std::span<const Lit> lits, bool negated, int depth) {
    if (lits.size() == 1) return write_literal(lits[0] ^ negated, depth);
    text_ += opening;
    for (const Lit lit : lits) {
      text_ += ' ';
      write_literal(lit ^ negated, depth);
    }
    text_ += ')';
  }

  void write_definition(Lit lit, int depth) {
    if (formula_.kind(lit) == Node::Kind::comparison) return write_row(formula_.row(lit), depth);
    if (formula_.kind(lit) == Node::Kind::conjunction) {
      return write_junction(lit.negative() ? "(or" : "(and", formula_.inputs(lit), lit.negative(), depth);
    }
    const std::span<const LinearExpression> terms = formula_.terms(lit);
    const bool real = std::ranges::any_of(terms, [&](const LinearExpression& term) { return is_real(term); });
    text_ += lit.negative() ? "(not (distinct" : "(distinct";
    for (const LinearExpression& term : terms) {
      text_ += ' ';
      if (term.summands.size() == 1 && is_plain(term.summands[0], 1) && term.constant.is_zero()) {
        write_column(term.summands[0].variable, real);
      } else {
        write_sum(term, real, depth);
      }
    }
    text_ += lit.negative() ? "))" : ")";
  }

  void write_definition(VariableId index) {
    const Column& defined = formula_.columns()[index];
    const bool real = is_real(index);
    if (defined.kind == Column::Kind::product) {
      uses_products_ = true;
      text_ += "(* ";
      write_column(defined.left, real);
      text_ += ' ';
      write_column(defined.right, real);
    } else {
      const auto& [condition, chosen, otherwise] = formula_.selection(index);
      if (condition == kTrue) return write_sum(chosen, real, 0);
      text_ += "(ite ";
      write_literal(formula_.resolve(condition), 0);
      for (const LinearExpression* branch : {&chosen, &otherwise}) {
        text_ += ' ';
        write_sum(*branch, real, 0);
      }
    }
    text_ += ')';
  }

  void write_row(const Row& row, int depth) {
    if (row.truth) return write_literal(kTrue ^ !*row.truth, depth);
    constexpr const char* kOpenings[] = {"(<= ", "(< ", "(>= ", "(> ", "(= ", "(distinct "};
    text_ += kOpenings[static_cast<std::size_t>(row.relation)];
    const bool real = is_real(row.sum);
    const std::vector<Summand>& summands = row.sum.summands;
    if (summands.size() == 1 && is_plain(summands[0], 1)) {
      write_column(summands[0].variable, real);
    } else if (summands.size() == 2 && is_plain(summands[0], 1) && is_plain(summands[1], -1)) {
      text_ += "(- ";
      write_column(summands[0].variable, real);
      text_ += ' ';
      write_column(summands[1].variable, real);
      text_ += ')';
    } else {
      write_sum(row.sum, real, depth);
    }
    text_ += ' ';
    write_number(row.bound, real);
    text_ += ')';
  }

  void write_sum(const LinearExpression& sum, bool real, int depth) {
    uses_sums_ = true;
    const bool has_constant = !sum.constant.is_zero() || sum.summands.empty();
    const bool several = sum.summands.size() + (has_constant ? 1 : 0) > 1;
    if (several) text_ += "(+";
    for (const Summand& summand : sum.summands) {
      if (several) text_ += ' ';
      write_summand(summand, real, depth);
    }
    if (has_constant && several) text_ += ' ';
    if (has_constant) write_number(sum.constant, real);
    if (several) text_ += ')';
  }

  void write_summand(const Summand& summand, bool real, int depth) {
    if (summand.condition != kTrue) {
      text_ += "(ite ";
      write_literal(summand.condition, depth);
      text_ += ' ';
    }
    if (!summand.variable.valid()) {
      write_number(summand.coefficient, real);
    } else if (summand.coefficient == 1) {
      write_column(summand.variable, real);
    } else {
      text_ += "(* ";
      write_number(summand.coefficient, real);
      text_ += ' ';
      write_column(summand.variable, real);
      text_ += ')';
    }
    if (summand.condition != kTrue) text_ += real ? " 0.0)" : " 0)";
  }

  void write_column(VariableId index, bool real) {
    text_ += real && !is_real(index) ? "(to_real " + column(index) + ')' : column(index);
  }

  void write_number(const Number& number, bool real) {
    sort_name(real);
    std::string digits = number.numerator().abs().to_string();
    if (real) digits += ".0";
    if (number.sign() < 0) digits = "(- " + digits + ')';
    text_ += number.is_integer() ? digits : "(/ " + digits + ' ' + number.denominator().to_string() + ".0)";
  }

  Formula& formula_;
  Symbols symbols_;
  std::string declarations_;
  std::string text_;
  /// Which are declared.
  std::vector<bool> booleans_;
  std::vector<bool> columns_;
  /// Declared, but not yet defined.
  std::vector<Var> pending_booleans_;
  std::vector<VariableId> pending_columns_;
  /// Ranks and weights then add no second sort to the logic.
  bool helpers_are_real_ = false;
  bool uses_integers_ = false;
  bool uses_reals_ = false;
  bool uses_sums_ = false;
  bool uses_products_ = false;
};

}  // namespace

Exported write_smtlib(Formula& formula) { return {SmtWriter(formula).write(), {}}; }

}  // namespace asolve::exporting
