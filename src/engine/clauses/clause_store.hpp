// Clauses and their watches. Binary clauses exist only as implications, and are never forgotten.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>

#include "engine/core/trail.hpp"
#include "engine/core/types.hpp"
#include "support/pooled_list.hpp"

namespace asolve {

/// The offset of a clause in the arena.
using ClauseRef = std::uint32_t;

/// The header of a clause; its literals follow it, the two watched ones first.
struct Clause {
  static constexpr std::uint32_t kGlueLimit = (1U << 11) - 1;
  static constexpr std::uint32_t kResumeLimit = (1U << 16) - 1;

  std::uint32_t size;
  /// Where the last search for a new watch ended (Gent's circular search). A clause too long for that counts in
  /// blocks.
  std::uint32_t resume : 16;
  std::uint32_t glue : 11;
  std::uint32_t redundant : 1;
  std::uint32_t garbage : 1;
  /// How many more reductions it survives without being used.
  std::uint32_t lives : 2;
  std::uint32_t vivified : 1;

  [[nodiscard]] std::uint32_t resume_position() const {
    if (size > kResumeLimit) [[unlikely]] {
      return std::max(2U, std::uint32_t{resume} << block_bits());
    }
    return resume;
  }
  void resume_at(std::uint32_t position) {
    if (size > kResumeLimit) [[unlikely]] {
      position >>= block_bits();
    }
    resume = position & kResumeLimit;
  }
  [[nodiscard]] int block_bits() const { return static_cast<int>(std::bit_width(size >> 16)); }

  Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
  Lit* end() { return begin() + size; }
  Lit& operator[](std::uint32_t position) { return begin()[position]; }
  std::span<Lit> lits() { return {begin(), size}; }
};
static_assert(sizeof(Clause) == 8);

struct Watch {
  /// Another literal of the clause. While it is true, the clause need not be read.
  Lit blocker;
  ClauseRef clause;
};
static_assert(sizeof(Watch) == 8);

/// What to visit when a literal becomes false.
struct Watches {
  PooledList<Lit> binaries;
  PooledList<Watch> clauses;
};

class ClauseStore {
 public:
  Clause& operator[](ClauseRef ref) { return *reinterpret_cast<Clause*>(arena_.data() + ref); }
  Watches& watches(Lit lit) { return watches_[lit]; }
  void watch(Lit lit, Watch watch) { watch_pool_.push(watches_[lit].clauses, watch); }

  void add_variable() {
    ++variable_count_;
    if (attached_) watches_.resize(2 * std::size_t{variable_count_});
  }
  void add_binary(Lit first, Lit second);
  ClauseRef add(std::span<const Lit> lits, bool redundant, std::uint32_t glue);
  /// Drops the last literals of a clause that is not watched.
  void truncate(ClauseRef ref, std::uint32_t size);

  /// A new store only collects clauses, so that all watch lists can be laid out at once, in order and at their size.
  [[nodiscard]] bool attached() const { return attached_; }
  void attach();
  /// Drops all watches until the next `attach`. The binary clauses with a literal that `is_wanted` turn into ordinary
  /// ones, and the others wait out of sight.
  void detach(const std::function<bool(Lit)>& is_wanted);

  /// Frees the garbage among the redundant clauses, in time that does not depend on the others.
  void collect_redundant(Trail& trail);
  /// For Engine::simplify_clauses.
  void simplify(const Trail& trail);

  /// Calls `visit(ref, clause)` for each live clause from `first` on. It must not add clauses.
  template <class Visitor>
  void for_each(ClauseRef first, const Visitor& visit) {
    for (ClauseRef ref = first; ref < arena_.size();) {
      Clause& clause = (*this)[ref];
      const ClauseRef next = ref + kHeaderWords + clause.size;
      if (clause.garbage == 0) visit(ref, clause);
      for (ref = next; ref < arena_.size() && arena_[ref] == kPadding;) ++ref;
    }
  }
  /// No redundant clause lies before it.
  [[nodiscard]] ClauseRef first_redundant() const { return std::min(first_redundant_, size32(arena_)); }
  /// The memory that a pass over all clauses reads, in words.
  [[nodiscard]] std::uint64_t words() const {
    return arena_.size() + 2 * binary_count_ + 16 * std::uint64_t{variable_count_};
  }

 private:
  static constexpr std::uint32_t kHeaderWords = sizeof(Clause) / sizeof(std::uint32_t);
  /// Fills the gap behind a truncated clause. No clause has this size.
  static constexpr std::uint32_t kPadding = 0;

  void watch_clause(ClauseRef ref);
  template <class Callback>
  void compact(ClauseRef first, const Callback& on_move);
  void unwatch_all();

  FlatVector<std::uint32_t> arena_;
  ClauseRef first_redundant_ = kNoIndex;
  IndexedArray<Lit, Watches> watches_;
  ListPool<Lit> binary_pool_;
  ListPool<Watch> watch_pool_;
  FlatVector<std::array<Lit, 2>> waiting_binaries_;
  std::uint32_t variable_count_ = 0;
  std::uint64_t binary_count_ = 0;

  bool attached_ = false;
};

}  // namespace asolve
