#include "export/writers/lp_text.hpp"

#include <algorithm>
#include <utility>

#include "theories/language/expressions.hpp"

namespace asolve::exporting {
namespace {

constexpr std::size_t kLineLength = 100;
/// Solvers take a value within 10^-6 or 10^-5 of an integer for that integer.
constexpr std::int64_t kSafeCoefficient = 100'000;
/// Is fixed to 1. It carries constants and fills empty sums, which not all readers take.
constexpr const char* kOne = "#one";

std::string exact_text(const Number& number) {
  if (number.abs() < kNumberLimit) return number.to_string();
  throw InputError("the LP format would need the number " + number.to_string().substr(0, 100) +
                   ", but its solvers are exact only below 10^15; use --export=smtlib, or smaller numbers and domains");
}

/// Writes `not b` as `1 - b`, and merges what then falls together.
LinearExpression without_negations(LinearExpression sum) {
  for (Summand& summand : sum.summands) {
    if (!summand.condition.negative()) continue;
    sum.constant += summand.coefficient;
    summand = {-summand.coefficient, {}, ~summand.condition};
  }
  simplify(sum);
  return sum;
}

}  // namespace

LpText::LpText(const Formula& formula, const Bounds& bounds)
    : formula_(formula), bounds_(bounds), symbols_(formula, ExportFormat::lp) {}

void LpText::write_term(std::string& text, const Number& coefficient, const std::string& name) {
  if (line_length_ > 0 && line_length_ + name.size() > kLineLength) {
    text += "\n  ";
    line_length_ = 0;
  }
  const std::size_t before = text.size();
  const Number size = coefficient.abs();
  text += coefficient.sign() < 0 ? " - " : " + ";
  if (size != 1) text += exact_text(size) + ' ';
  text += name;
  line_length_ += text.size() - before;
  if (size > greatest_coefficient_ && &text == &rows_) greatest_coefficient_ = size;
}

void LpText::write_sum(std::string& text, const LinearExpression& sum) {
  line_length_ = 0;
  used_booleans_.resize(formula_.nodes().size());
  used_columns_.resize(formula_.columns().size());
  if (sum.summands.empty() && sum.constant.is_zero()) write_term(text, 0, kOne);
  for (const auto& [coefficient, column, boolean] : sum.summands) {
    (column.valid() ? used_columns_[column.index] : used_booleans_[boolean.var().index]) = true;
    write_term(text, coefficient, column.valid() ? symbols_.name(column) : symbols_.name(boolean.var()));
  }
  if (!sum.constant.is_zero()) write_term(text, sum.constant, kOne);
}

void LpText::add_row(LinearExpression sum, Relation relation, const Number& bound) {
  sum = without_negations(std::move(sum));
  const Number right = bound - std::exchange(sum.constant, 0);
  write_sum(rows_, sum);
  rows_ += relation == Relation::equal ? " = " : relation == Relation::at_most ? " <= " : " >= ";
  rows_ += exact_text(right) + '\n';
}

void LpText::set_objective(LinearExpression sum) { write_sum(objective_, without_negations(std::move(sum))); }

void LpText::set_objective(const std::string& cost) { objective_ = " + " + cost; }

void LpText::add_cost(const std::string& name, LinearExpression numerator, const Number& denominator) {
  costs_.push_back(name);
  line_length_ = 0;
  write_term(rows_, -denominator, name);
  add_row(std::move(numerator), Relation::equal, 0);
}

void LpText::write_bounds(std::string& text, VariableId column) const {
  const std::optional<Number>& lower = bounds_.end(column, kLower);
  const std::optional<Number>& upper = bounds_.end(column, kUpper);
  if ((!lower && !upper) || bounds_.inconsistent()) {
    text += ' ' + symbols_.name(column) + " free\n";
    return;
  }
  text += ' ' + (lower ? lower->to_string() : "-inf") + " <= " + symbols_.name(column);
  text += " <= " + (upper ? upper->to_string() : "+inf") + '\n';
}

Exported LpText::finish() {
  if (objective_.empty()) set_objective(LinearExpression());
  std::string limits = "Bounds\n " + std::string(kOne) + " = 1\n";
  std::string integers;
  std::string binaries;
  for (Var var(1); var.index < used_booleans_.size(); ++var.index) {
    if (!used_booleans_[var.index] && !symbols_.is_visible(var)) continue;
    const std::string name = ' ' + symbols_.name(var);
    const Lit value = formula_.resolve(Lit(var));
    if (value.var() == kTrue.var()) {
      limits += name + (value == kTrue ? " = 1\n" : " = 0\n");
      continue;
    }
    if (!used_booleans_[var.index]) limits += " 0 <=" + name + " <= 1\n";
    binaries += name + '\n';
  }
  for (VariableId column(0); column.index < used_columns_.size(); ++column.index) {
    const Column& known = formula_.columns()[column];
    if (!used_columns_[column.index] && known.kind != Column::Kind::variable) continue;
    write_bounds(limits, column);
    if (known.sort == Sort::integer) integers += ' ' + symbols_.name(column) + '\n';
  }
  for (const std::string& cost : costs_) limits += ' ' + cost + " free\n";

  std::string head = "\\ " + std::string(kHeading) + '\n';
  for (const Symbols::Alias& alias : symbols_.aliases()) head += "\\ " + alias.made_up + " is " + alias.name + '\n';
  Exported exported{std::move(rows_), {}};
  exported.text.insert(0, head + "Minimize\n cost:" + objective_ + "\nSubject To\n");
  exported.text += limits;
  if (!integers.empty()) exported.text += "General\n" + integers;
  if (!binaries.empty()) exported.text += "Binary\n" + binaries;
  exported.text += "End\n";
  if (greatest_coefficient_ > kSafeCoefficient && !(integers.empty() && binaries.empty())) {
    const std::string size = greatest_coefficient_.to_string();
    exported.warnings.push_back("a row has the coefficient " + size +
                                ", so a MIP solver can err unless its tolerance " + "for integers is well below 1/" +
                                size + "; smaller domains give smaller coefficients");
  }
  return exported;
}

}  // namespace asolve::exporting
