#include "theories/linear/numeric_base.hpp"

#include "engine/proof/proof.hpp"
#include "theories/linear/rational/rays.hpp"

namespace asolve {

NumericBase::NumericBase(const TheoryHost& parts)
    : host(parts),
      variables(host.program.theory(), host.settings),
      conjunctions(host.context),
      integers(host.context, solvers, variables),
      dispatch(host.context, host.weights, solvers, integers, host.settings),
      linear(host.context, integers, dispatch, host.settings),
      real_rows(host.context) {}

InputError NumericBase::error_in(std::uint32_t atom, const std::string& cause) const {
  return InputError{atom == kNoIndex ? cause : "in " + host.program.theory().atom_text(atom) + ": " + cause};
}

void NumericBase::declare_to_reals(const LinearExpression& expression) {
  for (const Summand& summand : expression.summands) {
    if (!summand.variable.valid()) continue;
    IntVar integer;
    if (!variables[summand.variable].real) {
      integer = integers.declare(summand.variable);
      integers.pin(integer);
    } else if (!solvers.has_reals) {
      throw InputError("it " + left_out_message("real"));
    }
    const bool is_new_real = !integer.valid() && !real_rows.real_for(summand.variable).valid();
    real_rows.declare(summand.variable, integer);
    if (Proof* proof = host.context.proof(); proof != nullptr && is_new_real) {
      proof->step("v", real_rows.name_of(real_rows.real_for(summand.variable)), variables.spell(summand.variable));
    }
  }
}

bool NumericBase::is_unbounded(std::int32_t priority) {
  const auto level = objective.find(priority);
  assert(level != objective.end());
  RaySearch search(host.context, real_rows.integers());
  for (const RealRow& row : real_rows.rows()) {
    if (!row.bounds_cost && host.context.is_true(row.condition)) search.respect(row);
  }
  std::vector<IntegerRow> rows = solvers.rows(true);
  integers.add_ray_limits(rows);
  for (const IntegerRow& row : rows) search.respect(row);
  for (auto higher = std::next(level); higher != objective.end(); ++higher) {
    search.keep_constant(real_rows.active_sum(higher->second.cost));
  }
  return search.can_lower(real_rows.active_sum(level->second.cost));
}

}  // namespace asolve
