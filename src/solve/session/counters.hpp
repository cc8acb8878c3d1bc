// Collects Solver::statistics.
#pragma once

#include <memory>
#include <span>

#include "asolve/solver.hpp"
#include "solve/session/solver_thread.hpp"

namespace asolve {

using SolverThreads = std::span<const std::unique_ptr<SolverThread>>;

class Counters {
 public:
  explicit Counters(const Program& program) : program_(program) {}

  /// Keeps the search counters of threads that are about to be dropped.
  void retire(SolverThreads threads) { add_search_counters(threads, past_); }
  /// At the start of a call. Nothing else reads the program, which may grow while another thread collects.
  void count_program();
  /// While no thread runs.
  [[nodiscard]] Statistics collect(SolverThreads threads) const;
  /// Brings only the counters of the search up to date, which takes no time.
  void refresh(SolverThreads threads, Statistics& statistics) const;

 private:
  static void add_search_counters(SolverThreads threads, Statistics& statistics);

  const Program& program_;
  Statistics past_{{"choices", 0}, {"conflicts", 0}, {"restarts", 0}, {"ticks", 0}};
  ProgramExtent extent_;
  std::uint32_t priorities_ = 0;
  std::uint32_t counted_rules_ = 0;
  std::uint64_t choice_rules_ = 0;
  std::uint64_t disjunctive_rules_ = 0;
  std::uint64_t weight_rules_ = 0;
  std::uint64_t bodies_ = 0;
};

}  // namespace asolve
