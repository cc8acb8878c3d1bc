// Brave and cautious consequences. Each further answer must change the estimate, until none can.
#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "program/shown_texts.hpp"
#include "solve/enumeration/consequence_candidates.hpp"
#include "solve/session/worker.hpp"

namespace asolve {

/// Shared by the threads, under the mutex of the call.
class ConsequenceSearch {
 public:
  ConsequenceSearch(bool brave, ConsequenceCandidates candidates)
      : brave_(brave), candidates_(std::move(candidates)), is_settled_(candidates_.size()) {}

  /// One thread's part of the phase.
  void run(Worker& worker);

 private:
  class Query;

  /// Takes in the worker's answer, and returns whether the estimate has changed.
  bool absorb(const Engine& engine, const Query& query);
  [[nodiscard]] EngineAnswer::Consequences estimate(const Engine& engine, const Query& query) const;

  bool brave_;
  ConsequenceCandidates candidates_;
  bool has_answer_ = false;
  /// By candidate: some answer had it (brave) or lacked it (cautious).
  std::vector<bool> is_settled_;
  /// By shown variable, the values that it took; in cautious mode no more than two.
  std::vector<std::set<std::int64_t>> values_;
  /// The same, in the order of discovery.
  std::vector<std::uint32_t> settled_;
  std::vector<std::pair<std::uint32_t, std::int64_t>> seen_values_;
};

}  // namespace asolve
