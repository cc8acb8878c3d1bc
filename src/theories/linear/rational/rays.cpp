#include "theories/linear/rational/rays.hpp"

#include "theories/linear/simplex/integer_columns.hpp"

namespace asolve {

void RaySearch::respect(const RealRow& row) {
  const Side falling = falling_side(row.sum);
  if (row.lower) block(falling);
  if (row.upper) block(~falling);
}

void RaySearch::respect(const IntegerRow& row) {
  block(
      bound_of_row(simplex_, row, [&](IntVar var) { return Side(column_of(IntVar(var.var())), var.negative()); }).side);
}

void RaySearch::keep_constant(const LinearForm<Unknown>& sum) {
  const Side falling = falling_side(sum);
  block(falling);
  block(~falling);
}

bool RaySearch::can_lower(const LinearForm<Unknown>& sum) {
  const Side falling = falling_side(sum);
  if (simplex_.bounds().has(falling)) return false;
  simplex_.keep_bounds();
  simplex_.restrict(~falling, signed_for(falling, {-1}));
  const bool found = simplex_.solve(false) == Simplex::Outcome::solved;
  context_.add_ticks(simplex_.work());
  return found;
}

Column RaySearch::column_of(IntVar var) {
  Column& column = integer_columns_[var];
  if (!column.valid()) column = simplex_.add_variable();
  return column;
}

Side RaySearch::falling_side(const LinearForm<Unknown>& sum) {
  LinearForm<Column> columns;
  for (const auto& [unknown, coefficient] : sum) {
    Column& column = columns_.grow_to(unknown);
    if (!column.valid()) column = integers_[unknown].valid() ? column_of(integers_[unknown]) : simplex_.add_variable();
    columns.push_back({column, coefficient});
  }
  const auto [column, factor] = simplex_.column_for(std::move(columns));
  return Side(column, factor.sign() < 0);
}

void RaySearch::block(Side side) {
  if (!simplex_.bounds().has(side)) simplex_.restrict(side, {});
}

}  // namespace asolve
