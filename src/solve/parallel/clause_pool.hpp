// Passes short learnt clauses between the threads of a solve call.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <span>
#include <vector>

#include "engine/search.hpp"
#include "support/lists.hpp"

namespace asolve {

class ClausePool {
 public:
  /// Only clauses over the first `common_variables` are passed on.
  ClausePool(std::uint32_t threads, std::uint32_t common_variables);

  ClauseExchange& port(std::uint32_t thread) { return ports_[thread]; }

 private:
  struct Inbox {
    Lists<Lit> clauses;
    std::vector<std::uint32_t> glues;
  };

  class Port final : public ClauseExchange {
   public:
    explicit Port(ClausePool& pool) : pool_(pool) {}
    void offer(std::span<const Lit> clause, std::uint32_t glue) override;
    bool fetch(Engine& engine) override;

   private:
    ClausePool& pool_;
    std::mutex mutex_;
    Inbox inbox_;
  };

  std::uint32_t common_variables_;
  std::deque<Port> ports_;
};

}  // namespace asolve
