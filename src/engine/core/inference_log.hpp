#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/context.hpp"

namespace asolve {

/// What a module must remember of its inferences to explain them later. An entry lasts as long as its level.
template <class Entry>
class InferenceLog {
 public:
  /// Returns the token for the reason.
  std::uint32_t add(const Context& context, Entry entry) {
    entries_.push_back({std::move(entry), context.now()});
    return size32(entries_) - 1;
  }
  const Entry& operator[](std::uint32_t token) const { return entries_[token].entry; }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const Entry& back() const { return entries_.back().entry; }
  void undo(Moment kept) {
    const auto is_later = [&](Moment when) { return when.lits > kept.lits || when.bounds > kept.bounds; };
    while (!entries_.empty() && is_later(entries_.back().when)) entries_.pop_back();
  }

 private:
  struct Stamped {
    Entry entry;
    Moment when;
  };
  std::vector<Stamped> entries_;
};

}  // namespace asolve
