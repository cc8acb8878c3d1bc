// Runs the simplex once everything cheaper is at its fixpoint, and turns what it finds into conflicts and cuts.
#pragma once

#include "theories/real/propagators/bound_link.hpp"
#include "theories/real/propagators/rounding_cuts.hpp"

namespace asolve {

class Feasibility : public Module {
 public:
  Feasibility(Context& context, BoundLink& link)
      : context_(context),
        link_(link),
        simplex_(link.simplex()),
        cuts_(context.add_module<RoundingCuts>(Stage::linear, context, link)) {}

  bool propagate() override;
  void undo(Moment /*kept*/) override {}
  /// Takes the sign that the present solution already meets, which needs no pivot.
  Lit steer(Lit decision) override;
  void report(CounterSink& counters) const override;

 private:
  Context& context_;
  BoundLink& link_;
  Simplex& simplex_;
  RoundingCuts& cuts_;
  std::uint64_t counted_work_ = 0;
  std::uint64_t conflicts_ = 0;
};

}  // namespace asolve
