#include "support/gmp_memory.hpp"

#include <gmp.h>

#include <cstdlib>
#include <exception>
#include <new>

// GMP exports it, but declares it in no public header.
extern "C" void* __gmp_default_allocate(std::size_t size);

namespace asolve {
namespace {

/// GMP may free a block before it asks for a larger one. If that fails, the owner would free the first one again, so
/// nothing is freed while the stack unwinds.
thread_local bool gmp_has_failed = false;

void* gmp_block(void* block) {
  gmp_has_failed = block == nullptr;
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* gmp_allocate(std::size_t size) { return gmp_block(std::malloc(size)); }
void* gmp_reallocate(void* block, std::size_t /*old*/, std::size_t size) {
  return gmp_block(std::realloc(block, size));
}
void gmp_free(void* block, std::size_t /*size*/) {
  if (!gmp_has_failed || std::uncaught_exceptions() == 0) std::free(block);
}

class GmpGuard {
 public:
  GmpGuard() {
    if (allocator() == __gmp_default_allocate) mp_set_memory_functions(gmp_allocate, gmp_reallocate, gmp_free);
  }
  GmpGuard(const GmpGuard&) = delete;
  GmpGuard& operator=(const GmpGuard&) = delete;
  /// This code may be in a shared library that is unloaded.
  ~GmpGuard() {
    if (allocator() == gmp_allocate) mp_set_memory_functions(nullptr, nullptr, nullptr);
  }

 private:
  static decltype(&gmp_allocate) allocator() {
    decltype(&gmp_allocate) function = nullptr;
    mp_get_memory_functions(&function, nullptr, nullptr);
    return function;
  }
};

}  // namespace

void guard_gmp_allocations() { static const GmpGuard guard; }

}  // namespace asolve
