// Whether a cost can fall for ever. It can exactly if some direction lowers it and lets no bounded sum move towards its
// bound. A rational direction can be stretched to an integer one, so the test is exact for integer variables too.
#pragma once

#include <map>

#include "theories/linear/rational/real_row.hpp"
#include "theories/linear/simplex/integer_relaxation.hpp"
#include "theories/linear/simplex/simplex.hpp"

namespace asolve {

class RaySearch {
 public:
  RaySearch(Context& context, const UnknownIntegers& integers)
      : context_(context), integers_(integers), simplex_(context.stop_flag()) {}

  void respect(const RealRow& row);
  void respect(const IntegerRow& row);
  void keep_constant(const LinearForm<Unknown>& sum);
  /// Ends the search.
  bool can_lower(const LinearForm<Unknown>& sum);

 private:
  Column column_of(IntVar var);
  /// The side towards which the column of the sum moves when the sum falls.
  Side falling_side(const LinearForm<Unknown>& sum);
  void block(Side side);

  Context& context_;
  const UnknownIntegers& integers_;
  Simplex simplex_;
  IndexedVector<Unknown, Column> columns_;
  std::map<IntVar, Column> integer_columns_;
};

}  // namespace asolve
