#include "command/process/memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace asolve::command {
namespace {

constexpr std::size_t kReserveBytes = 4 << 20;
std::atomic<void*> memory_reserve = nullptr;

void set_data_limit(rlim_t bytes) {
  rlimit limit{};
  ::getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min(bytes, limit.rlim_max);
  ::setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace

void limit_memory(std::int64_t mebibytes) {
#ifdef __GLIBC__
  // By default the threshold rises with each block freed, and large blocks then leave holes in the heap.
  ::mallopt(M_MMAP_THRESHOLD, 1 << 20);  // NOLINT(concurrency-mt-unsafe): no other thread allocates yet
#endif
  // A limit from outside cannot be lifted, which is what the reserve is for.
  if (mebibytes == 0) {
    memory_reserve = std::malloc(kReserveBytes);
  } else {
    set_data_limit(static_cast<rlim_t>(mebibytes) << 20);
  }
}

void release_memory() {
  set_data_limit(RLIM_INFINITY);
  std::free(memory_reserve.exchange(nullptr));
}

}  // namespace asolve::command
