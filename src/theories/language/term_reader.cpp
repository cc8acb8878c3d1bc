#include "theories/language/term_reader.hpp"

#include <iterator>

#include "theories/language/expressions.hpp"

namespace asolve {
namespace {

/// Shared subterms and products let a short input stand for a term of any size.
constexpr std::size_t kExpansionSteps = 2'000'000;
constexpr std::size_t kStepsPerTerm = 8;

}  // namespace

std::optional<Number> TermReader::as_number(TermId term) const {
  if (data_.kind(term) == TermKind::number) return data_.number(term);
  if (!variables_.reads_quoted_numbers()) return std::nullopt;
  const std::string_view text = data_.name(term);
  if (data_.kind(term) != TermKind::symbol || text.size() < 2 || text.front() != '"' || text.back() != '"')
    return std::nullopt;
  return Number::parse(text.substr(1, text.size() - 2));
}

void TermReader::count_steps(std::size_t steps) {
  steps_ += steps;
  if (steps_ > kExpansionSteps + kStepsPerTerm * data_.term_count()) {
    throw InputError("a term is too large once it is multiplied out");
  }
}

void TermReader::push(const LinearExpression& expression) {
  operands_.push_back({result_.summands.size(), expression.constant});
  result_.summands.insert(result_.summands.end(), expression.summands.begin(), expression.summands.end());
}

LinearExpression TermReader::pop() {
  const auto first = result_.summands.begin() + static_cast<std::ptrdiff_t>(operands_.back().first);
  LinearExpression top{{first, result_.summands.end()}, std::move(operands_.back().constant)};
  count_steps(top.summands.size());
  result_.summands.erase(first, result_.summands.end());
  operands_.pop_back();
  simplify(top);
  return top;
}

void TermReader::scale_top(const Number& factor) {
  Operand& top = operands_.back();
  count_steps(result_.summands.size() - top.first);
  const auto scale = [&](Number& number) { number = calculate(Operator::multiply, number, factor, Division::exact); };
  scale(top.constant);
  for (Summand& summand : std::span(result_.summands).subspan(top.first)) scale(summand.coefficient);
}

LinearExpression TermReader::multiply(const LinearExpression& left, const LinearExpression& right,
                                      const Surroundings& around) {
  count_steps(left.summands.size() * right.summands.size());
  LinearExpression product;
  add_multiple(product, left, right.constant);
  for (const Summand& second : right.summands) {
    product.summands.push_back({left.constant * second.coefficient, second.variable});
    for (const Summand& first : left.summands) {
      product.summands.push_back(
          {first.coefficient * second.coefficient, variables_.product(first.variable, second.variable, around.atom)});
    }
  }
  simplify(product);
  return product;
}

void TermReader::apply_to_variables(TermId term, Operator operation, const Surroundings& around) {
  const LinearExpression right = pop();
  const LinearExpression left = pop();
  const bool left_constant = left.summands.empty();
  const bool right_constant = right.summands.empty();
  const auto refuse = [&](const char* cause) { throw InputError(data_.term_text(term) + cause); };
  const auto need_products = [&] {
    if (!around.allows_products) refuse(" is not linear; only &nsum has products of variables");
  };
  if (left_constant && right_constant) {
    push(constant_expression(calculate(operation, left.constant, right.constant, around.division)));
  } else if (operation == Operator::multiply && (left_constant || right_constant)) {
    push(left_constant ? right : left);
    scale_top(left_constant ? left.constant : right.constant);
  } else if (operation == Operator::multiply) {
    need_products();
    push(multiply(left, right, around));
  } else if (operation == Operator::divide && right_constant) {
    if (around.division != Division::exact) refuse(" is not linear: it divides an integer variable");
    push(left);
    scale_top(calculate(operation, 1, right.constant, Division::exact));
  } else if (operation == Operator::power && right_constant && right.constant.is_integer() && right.constant >= 0) {
    if (right.constant > 1) need_products();
    LinearExpression power = constant_expression(1);
    for (Number done = 0; done < right.constant; done += 1) power = multiply(power, left, around);
    push(power);
  } else {
    refuse(" is not linear");
  }
}

void TermReader::apply(TermId term, const Surroundings& around) {
  const Operator operation = operator_of(data_, term);
  if (operation == Operator::negate || operation == Operator::subtract) scale_top(-1);
  if (operation == Operator::negate || operation == Operator::keep) return;
  Operand& left = operands_[operands_.size() - 2];
  if (operation == Operator::add || operation == Operator::subtract) {
    left.constant += operands_.back().constant;
    operands_.pop_back();
  } else if (operation == Operator::multiply && left.first == operands_.back().first) {
    // The common case, a coefficient before a variable, needs no copy.
    scale_top(left.constant);
    left.constant = std::move(operands_.back().constant);
    operands_.pop_back();
  } else {
    apply_to_variables(term, operation, around);
  }
}

const LinearExpression& TermReader::read(TermId term, const Surroundings& around) {
  result_.summands.clear();
  operands_.clear();
  steps_ = 0;
  for (visits_.assign(1, {term, false}); !visits_.empty();) {
    const Visit visit = visits_.back();
    visits_.pop_back();
    count_steps(1);
    if (visit.operands_done) {
      apply(visit.term, around);
    } else if (data_.is_operation(visit.term)) {
      visits_.push_back({visit.term, true});
      const std::span<const TermId> arguments = data_.arguments(visit.term);
      for (auto next = arguments.rbegin(); next != arguments.rend(); ++next) visits_.push_back({*next, false});
    } else if (std::optional<Number> number = as_number(visit.term)) {
      operands_.push_back({result_.summands.size(), std::move(*number)});
    } else {
      operands_.push_back({result_.summands.size(), 0});
      const NameId name = variables_.names().evaluate(visit.term);
      result_.summands.push_back({1, variables_.mention(name, around.use, around.atom)});
    }
  }
  result_.constant = std::move(operands_.back().constant);
  return result_;
}

bool TermReader::mentions_real(TermId term) {
  steps_ = 0;
  for (visits_.assign(1, {term, false}); !visits_.empty();) {
    const TermId next = visits_.back().term;
    visits_.pop_back();
    count_steps(1);
    if (data_.is_operation(next)) {
      for (const TermId argument : data_.arguments(next)) visits_.push_back({argument, false});
    } else if (!as_number(next) && variables_.is_real(variables_.names().evaluate(next))) {
      return true;
    }
  }
  return false;
}

}  // namespace asolve
