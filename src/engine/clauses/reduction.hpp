// Forgets most of the learnt clauses that were not used lately.
#pragma once

#include "engine/core/module.hpp"
#include "engine/core/technique.hpp"

namespace asolve {

class Reduction {
 public:
  explicit Reduction(SearchState& search) : search_(search), schedule_(search.settings.reduce_interval, 0.5) {}

  [[nodiscard]] bool is_due() const { return schedule_.is_due(search_.counters.conflicts); }
  /// Needs a finished propagation.
  void run();
  void report(CounterSink& counters) const { counters.add("forgotten clauses", forgotten_); }

 private:
  SearchState& search_;
  ConflictSchedule schedule_;
  std::uint64_t forgotten_ = 0;
};

}  // namespace asolve
