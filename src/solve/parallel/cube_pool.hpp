#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <vector>

#include "solve/enumeration/projection.hpp"
#include "solve/session/call.hpp"

namespace asolve {

/// The parts of the search space that wait for a thread. All threads race for the first answer; the winner owns the
/// whole space, and gives parts away when others are idle.
class CubePool {
 public:
  using Cube = std::vector<PortableFact>;

  explicit CubePool(Call& call) : call_(call) {}

  /// Returns true to the first caller.
  bool claim_root() { return !root_claimed_.exchange(true); }
  [[nodiscard]] bool root_is_claimed() const { return root_claimed_; }
  [[nodiscard]] bool is_hungry() const { return demand_.load(std::memory_order_relaxed) > 0; }
  void give(Cube cube);
  /// Returns whether that was the last open part.
  bool finish_cube();
  /// Waits for a cube; nothing if the phase is over.
  std::optional<Cube> take();

 private:
  Call& call_;
  std::atomic<bool> root_claimed_{false};
  /// Idle threads less waiting cubes.
  std::atomic<int> demand_{0};
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Cube> cubes_;
  std::uint64_t open_ = 1;
};

}  // namespace asolve
