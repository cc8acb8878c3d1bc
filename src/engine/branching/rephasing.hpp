// Resets the saved phases now and then, in the stable mode, and sometimes hands them to a local search.
#pragma once

#include "engine/core/module.hpp"
#include "engine/core/technique.hpp"

namespace asolve {

class Rephasing {
 public:
  explicit Rephasing(SearchState& search) : search_(search), schedule_(search.settings.rephase_interval, 1) {}

  [[nodiscard]] bool is_due() const { return schedule_.is_due(search_.counters.conflicts); }
  void run();
  void report(CounterSink& counters) const {
    counters.add("rephasings", schedule_.runs());
    counters.add("walks", walks_);
  }

 private:
  void walk_if_due();

  SearchState& search_;
  ConflictSchedule schedule_;
  std::uint64_t walked_at_ = 0;
  std::uint64_t walks_ = 0;
};

}  // namespace asolve
