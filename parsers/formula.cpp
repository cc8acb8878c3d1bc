#include "parsers/formula.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>

#include "asolve/error.hpp"
#include "support/wide.hpp"

namespace asolve {
namespace {

/// Up to here, a bit for each variable takes 16 MiB.
constexpr Atom kDenseVariables = 1 << 27;
/// These give 2^64 times as many answers, which no run gets through. So nobody can miss the other ones.
constexpr std::size_t kFreeUnusedVariables = 64;

}  // namespace

Formula::Formula(ProgramBuilder& builder, const ReaderOptions& options, std::optional<Atom> declared_variables)
    : builder_(builder),
      skips_unused_(options.skip_unused_variables),
      counted_(declared_variables.has_value()),
      variable_count_(declared_variables.value_or(0)) {}

void Formula::use_large(Atom variable) {
  if (variable >= kDenseVariables) return void(large_used_.insert(variable));
  used_.resize(static_cast<std::size_t>(std::min(2 * variable, kDenseVariables)));
  used_[static_cast<std::size_t>(variable)] = true;
}

bool Formula::is_used(Atom variable) const {
  const auto index = static_cast<std::size_t>(variable);
  return index < used_.size() ? used_[index] : large_used_.contains(variable);
}

Atom Formula::new_atom() {
  if (counted_ && atoms_above_ < INT32_MAX - variable_count_) return variable_count_ + ++atoms_above_;
  if (counted_ && !ended_) throw InputError("the formula needs more than 2^31 - 1 atoms");
  if (counted_) least_from_top_ = std::min<std::int64_t>(least_from_top_, variable_count_);
  while (is_used(static_cast<Atom>(--least_from_top_))) {
  }
  return static_cast<Atom>(least_from_top_);
}

Literal Formula::conjunction(std::span<const Literal> literals) {
  if (literals.size() == 1) return literals[0];
  const Atom atom = new_atom();
  builder_.rule(HeadKind::disjunction, {&atom, 1}, literals);
  return atom;
}

void Formula::derive_if_above(std::span<const Atom> head, std::span<const WeightedLiteral> sum, int sign,
                              Weight bound) {
  Wide needed = Wide{bound} * sign + 1;
  body_.clear();
  for (const auto [literal, coefficient] : sum) {
    const bool negative = coefficient * sign < 0;
    body_.push_back({negative ? -literal : literal, std::abs(coefficient)});
    if (negative) needed += std::abs(coefficient);
  }
  // Beyond this range, a bound on a sum that a builder accepts is as good as infinite.
  builder_.weight_rule(HeadKind::disjunction, head, static_cast<Weight>(std::clamp<Wide>(needed, 0, INT64_MAX)), body_);
}

std::vector<Atom> Formula::chosen_variables() const {
  std::vector<Atom> variables(large_used_.begin(), large_used_.end());
  std::size_t unused = 0;
  for (Atom before = 0; before < variable_count_; ++before) {
    const bool wants_unused = !skips_unused_ || unused < kFreeUnusedVariables;
    if (!wants_unused && static_cast<std::size_t>(before) >= used_.size()) break;
    const bool used = is_used(before + 1);
    if (used ? before + 1 < kDenseVariables : wants_unused) variables.push_back(before + 1);
    if (!used) ++unused;
  }
  std::ranges::sort(variables);
  return variables;
}

std::vector<Atom> Formula::choose_and_show_variables(std::string_view prefix, std::uint64_t input_bytes) {
  if (!counted_ && variable_count_ >= least_from_top_) throw InputError("the formula needs more than 2^31 - 1 atoms");
  // A variable that occurs nowhere still has a value in each answer, and so takes memory.
  constexpr std::uint64_t kUnusedVariableLimit = 1 << 20;
  const bool sparse = static_cast<std::uint64_t>(variable_count_) > input_bytes + kUnusedVariableLimit;
  if (sparse && !skips_unused_) {
    throw InputError("the formula has " + std::to_string(variable_count_) +
                     " variables, of which more than 2^20 occur nowhere; number them densely");
  }
  const auto [first, last] = shown_.value_or(std::pair(1, variable_count_));
  // Answers may be projected on the shown variables, so these need free ones of their own.
  std::size_t unused = 0;
  for (Atom before = first - 1; shown_ && before < last && unused < kFreeUnusedVariables; ++before) {
    if (!is_used(before + 1)) ++unused;
    use(before + 1);
  }
  std::vector<Atom> listed;
  std::string name(prefix);
  for (const Atom atom : chosen_variables()) {
    builder_.rule(HeadKind::choice, {&atom, 1}, {});
    if (atom < first || atom > last) continue;
    name.resize(prefix.size());
    name += std::to_string(atom);
    builder_.output(name, {&atom, 1});
    listed.push_back(atom);
  }
  if (!sparse) {
    listed.resize(static_cast<std::size_t>(std::max(last - first + 1, 0)));
    std::iota(listed.begin(), listed.end(), first);
  }
  return listed;
}

void check_complete(std::int64_t found, std::int64_t declared, const char* statements) {
  if (found >= declared) return;
  throw InputError("the header declares " + std::to_string(declared) + " " + statements + ", but the input has only " +
                   std::to_string(found) + "; it seems to be cut off");
}

}  // namespace asolve
