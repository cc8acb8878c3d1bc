// Gives equal conjunctions one literal.
#pragma once

#include <tsl/robin_set.h>

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "support/lists.hpp"

namespace asolve {

class Conjunctions {
 public:
  explicit Conjunctions(Context& context) : context_(context), known_(empty_table()) {}
  Conjunctions(const Conjunctions&) = delete;
  Conjunctions& operator=(const Conjunctions&) = delete;
  ~Conjunctions() = default;

  /// At level 0: a literal that is true exactly if all of `lits` are.
  Lit get(std::span<const Lit> lits);
  Lit get(std::initializer_list<Lit> lits) { return get(std::span(lits.begin(), lits.size())); }
  /// Frees the table. Later conjunctions get new literals.
  void forget();

 private:
  /// An entry with its hash, so that neither growing nor a miss reads the entries.
  struct Key {
    std::uint32_t hash;
    std::uint32_t entry;
  };
  struct KeyHash {
    std::size_t operator()(Key key) const { return key.hash; }
  };
  struct KeyEqual {
    const Conjunctions* owner;

    bool operator()(Key a, Key b) const;
  };
  using Table = tsl::robin_set<Key, KeyHash, KeyEqual>;

  /// The entry after the last is `sorted_`.
  [[nodiscard]] std::span<const Lit> lits_of(std::uint32_t entry) const;
  /// Sorts the open literals into `sorted_`. Returns false if they cannot all hold.
  bool simplify(std::span<const Lit> lits);
  Lit define();
  [[nodiscard]] Table empty_table() const;

  Context& context_;
  /// Each is a conjunction followed by its literal.
  Lists<Lit> entries_;
  Table known_;
  std::vector<Lit> sorted_;
};

}  // namespace asolve
