// Bounds on reals imply a bound on the integer part of a sum, which can be rounded. Bounds on single variables would
// refute `0 < m - n < 1` value by value.
#pragma once

#include <map>

#include "theories/real/propagators/bound_link.hpp"

namespace asolve {

class RoundingCuts : public Module {
 public:
  RoundingCuts(Context& context, BoundLink& link) : context_(context), link_(link), simplex_(link.simplex()) {}

  /// After a clash of the simplex. Returns whether it implied the literal of a cut, or found a conflict with it.
  bool cut_off_clash();

  /// Works at level 0, on each new bound and the bounds of the reals in its sum.
  bool propagate() override;
  void undo(Moment /*kept*/) override {}
  bool refutes(std::uint32_t token, const Hypothesis& facts) override { return link_.refutes(token, facts); }
  void report(CounterSink& counters) const override { counters.add("cuts", cuts_.size() / 2); }

 private:
  bool project(const BoundLink::Guarded& guarded);
  Lit literal_for(const ColumnBound& bound);

  Context& context_;
  BoundLink& link_;
  Simplex& simplex_;
  std::uint32_t read_ = 0;
  /// How often each sum of integer columns was the cause of a conflict.
  std::map<LinearForm<Column>, std::uint32_t> recurrences_;
  std::map<ColumnBound, Lit> cuts_;
};

}  // namespace asolve
