#include "solve/parallel/cube_pool.hpp"

#include <chrono>

namespace asolve {

void CubePool::give(Cube cube) {
  const std::lock_guard lock(mutex_);
  cubes_.push_back(std::move(cube));
  ++open_;
  --demand_;
  changed_.notify_one();
}

bool CubePool::finish_cube() {
  const std::lock_guard lock(mutex_);
  changed_.notify_all();
  return --open_ == 0;
}

std::optional<CubePool::Cube> CubePool::take() {
  std::unique_lock lock(mutex_);
  ++demand_;
  // An interrupt may come from a signal handler, which cannot notify.
  while (cubes_.empty() && open_ > 0 && !call_.stopped()) changed_.wait_for(lock, std::chrono::milliseconds(2));
  if (cubes_.empty() || call_.stopped()) return std::nullopt;
  Cube cube = std::move(cubes_.back());
  cubes_.pop_back();
  return cube;
}

}  // namespace asolve
