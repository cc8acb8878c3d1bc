// The part of the engine's trail that one propagator can name: its own literals, and the decisions.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "solve/outside/handles.hpp"

namespace asolve {

class VisibleTrail {
 public:
  VisibleTrail(const Context& context, theory::Handles& handles) : context_(context), handles_(handles) {}

  std::span<const theory::Lit> until(Moment when) {
    const Trail& trail = context_.trail();
    // A fact that the propagator gets late joins the others at the end of level 0.
    for (const Lit fact : handles_.take_new_facts()) {
      if (trail.assignment(fact.var()).position >= read_) continue;
      const auto end = std::ranges::partition_point(lits_, [&](theory::Lit lit) { return is_fact(lit); });
      lits_.insert(end, handles_.outer(fact));
    }
    for (; read_ < trail.size(); ++read_) {
      const Lit lit = trail[read_];
      const std::uint32_t level = trail.assignment(lit.var()).level;
      if (handles_.granted(lit) || (level > 0 && trail.start_of(level).lits == read_)) {
        lits_.push_back(handles_.grant(lit));
      }
    }
    return {lits_.data(), count_before(when)};
  }

  void undo(Moment kept) {
    lits_.resize(count_before(kept));
    read_ = std::min(read_, kept.lits);
  }

 private:
  [[nodiscard]] bool is_fact(theory::Lit lit) const { return context_.is_fact(Lit::from_index(lit.index())); }
  [[nodiscard]] std::size_t count_before(Moment when) const {
    std::size_t count = lits_.size();
    while (count > 0 && !context_.was_true(Lit::from_index(lits_[count - 1].index()), when)) --count;
    return count;
  }

  const Context& context_;
  theory::Handles& handles_;
  std::vector<theory::Lit> lits_;
  std::uint32_t read_ = 0;
};

}  // namespace asolve
