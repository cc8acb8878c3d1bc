// Runs the simplex once everything cheaper is at its fixpoint, and turns what it finds into conflicts and cuts.
#pragma once

#include "theories/real/limit_link.hpp"
#include "theories/real/rounding_cuts.hpp"

namespace asolve {

class Feasibility : public Module {
 public:
  Feasibility(Engine& engine, LimitLink& link)
      : engine_(engine),
        link_(link),
        simplex_(link.simplex()),
        cuts_(engine.add_module<RoundingCuts>(Cost::linear, engine, link)) {}

  bool propagate() override;
  void undo(Moment /*kept*/) override {}
  /// Takes the sign that the present solution already meets, which needs no pivot.
  Lit steer(Lit decision) override;
  void report(CounterSink& counters) const override;

 private:
  Engine& engine_;
  LimitLink& link_;
  Simplex& simplex_;
  RoundingCuts& cuts_;
  std::uint64_t counted_work_ = 0;
  std::uint64_t conflicts_ = 0;
};

}  // namespace asolve
