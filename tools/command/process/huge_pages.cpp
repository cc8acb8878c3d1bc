// Asks for huge pages for the large arrays of the solver, which saves page faults and misses in the TLB. Only a
// program may replace the allocator, so the library does without. Sanitizers need their own.
#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <new>

#if defined(MADV_HUGEPAGE) && !defined(ASOLVE_SANITIZED)

void* operator new(std::size_t size) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  void* const memory = std::malloc(size == 0 ? 1 : size);
  if (memory == nullptr) throw std::bad_alloc();
  void* first = memory;
  if (size >= kHugePage && std::align(kHugePage, kHugePage, first, size) != nullptr) {
    ::madvise(first, size - size % kHugePage, MADV_HUGEPAGE);
  }
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }

void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

#endif
