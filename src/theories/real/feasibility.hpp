// Runs the simplex once everything cheaper is at its fixpoint, and turns what it finds into conflicts and cuts.
#pragma once

#include <map>

#include "theories/real/limit_link.hpp"

namespace asolve {

class Feasibility : public Module {
 public:
  Feasibility(Engine& engine, LimitLink& link) : engine_(engine), link_(link), simplex_(link.simplex()) {}

  bool propagate() override;
  void undo(Moment /*kept*/) override {}
  /// Takes the sign that the present solution already meets, which needs no pivot.
  Lit steer(Lit decision) override;
  void report(CounterSink& counters) const override;

 private:
  bool cut();
  Lit literal_for(const SideLimit& limit);

  Engine& engine_;
  LimitLink& link_;
  Simplex& simplex_;
  std::uint64_t counted_work_ = 0;
  std::uint64_t conflicts_ = 0;
  /// How often each sum of integer columns was the cause of a conflict.
  std::map<LinearForm<Column>, std::uint32_t> recurrences_;
  std::map<SideLimit, Lit> cuts_;
};

}  // namespace asolve
