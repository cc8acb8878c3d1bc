#include "support/flat_vector.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <cstring>
#include <new>

namespace asolve {
namespace {

constexpr std::size_t kSmallestBlock = 32;

// Sanitizers do not follow a mapping that moves.
#if defined(MREMAP_MAYMOVE) && defined(MADV_HUGEPAGE) && !defined(ASOLVE_SANITIZED)

/// From this size on a block is a mapping of its own, in huge pages, which save page faults and misses in the TLB.
constexpr std::size_t kHugePage = std::size_t{2} << 20;

void release(const Block& block) {
  if (block.bytes >= kHugePage) {
    ::munmap(block.data, block.bytes);
  } else {
    std::free(block.data);
  }
}

/// Returns false if neither the block nor what is wanted is a mapping.
bool resize_mapping(Block& block, std::size_t wanted, std::size_t used) {
  if (std::max(block.bytes, wanted) < kHugePage) return false;
  if (wanted >= kHugePage) wanted = (wanted + kHugePage - 1) / kHugePage * kHugePage;
  const bool stays_mapped = std::min(block.bytes, wanted) >= kHugePage;
  void* data = nullptr;
  if (stays_mapped) {
    data = ::mremap(block.data, block.bytes, wanted, MREMAP_MAYMOVE);
  } else if (wanted >= kHugePage) {
    data = ::mmap(nullptr, wanted, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data != MAP_FAILED) ::madvise(data, wanted, MADV_HUGEPAGE);
  } else {
    data = std::malloc(wanted);
  }
  if (data == MAP_FAILED || data == nullptr) throw std::bad_alloc();
  if (!stays_mapped) {
    if (used > 0) std::memcpy(data, block.data, used);
    release(block);
  }
  block = {data, wanted};
  return true;
}

#else

void release(const Block& block) { std::free(block.data); }

bool resize_mapping(Block& /*block*/, std::size_t /*wanted*/, std::size_t /*used*/) { return false; }

#endif

}  // namespace

void Block::resize(std::size_t wanted, std::size_t used) {
  if (wanted == 0) return release(std::exchange(*this, {}));
  wanted = std::max(wanted, kSmallestBlock);
  if (resize_mapping(*this, wanted, used)) return;
  void* const moved = std::realloc(data, wanted);
  if (moved == nullptr) throw std::bad_alloc();
  *this = {moved, wanted};
}

}  // namespace asolve
