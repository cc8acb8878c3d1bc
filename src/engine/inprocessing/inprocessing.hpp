// Rounds at level 0 in which the clauses are tidied. A pass over all clauses waits until the search has spent many
// times its cost.
#pragma once

#include <memory>
#include <vector>

#include "engine/core/module.hpp"
#include "engine/core/technique.hpp"

namespace asolve {

class Inprocessor {
 public:
  virtual ~Inprocessor() = default;

  /// At level 0, after propagation. `ticks` have passed since it last returned true, which says that it has run.
  virtual bool run_if_due(SearchState& search, std::uint64_t ticks) = 0;
  virtual void report(CounterSink& counters) const = 0;
};

std::unique_ptr<Inprocessor> make_elimination();
std::unique_ptr<Inprocessor> make_probing();
std::unique_ptr<Inprocessor> make_vivification();
std::unique_ptr<Inprocessor> make_module_strengthening();
std::unique_ptr<Inprocessor> make_fact_removal();

class Inprocessing {
 public:
  explicit Inprocessing(SearchState& search) : search_(search), schedule_(search.settings.inprocess_interval, 0.5) {}

  [[nodiscard]] bool is_due() const {
    const std::uint64_t conflicts = search_.counters.conflicts;
    return schedule_.is_due(conflicts) || (schedule_.runs() == 0 && conflicts > 0 && conflicts_are_costly());
  }
  void run();
  void report(CounterSink& counters) const;

 private:
  struct Entry {
    std::unique_ptr<Inprocessor> technique;
    std::uint64_t ran_at = 0;
  };

  /// If so, the first round does not wait for its count of them.
  [[nodiscard]] bool conflicts_are_costly() const;

  SearchState& search_;
  ConflictSchedule schedule_;
  /// Made in the first round, which most of the short searches never reach.
  std::vector<Entry> entries_;
};

}  // namespace asolve
