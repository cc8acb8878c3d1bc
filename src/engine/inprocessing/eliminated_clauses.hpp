// The clauses of eliminated variables: they give those variables a value in an answer, and come back if a later
// constraint mentions the variable.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/types.hpp"
#include "support/lists.hpp"

namespace asolve {

class EliminatedClauses {
 public:
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] bool contains(Var var) const { return entry_of_.covers(var) && entry_of_[var] != kNoIndex; }

  /// The clauses of `var` follow with `add_clause`.
  void add_variable(Var var) {
    entry_of_.grow_to(var, kNoIndex) = size32(entries_);
    entries_.push_back({var, clauses_.size(), clauses_.size()});
  }
  void add_clause(std::span<const Lit> lits) { entries_.back().end = clauses_.add(lits) + 1; }

  /// Brings back `var` and the eliminated variables of its clauses, and so on.
  template <class OnVariable, class OnClause>
  void restore(Var var, const OnVariable& on_variable, const OnClause& on_clause) {
    std::vector<Entry> restored;
    const auto take = [&](Var taken) {
      if (!contains(taken)) return;
      restored.push_back(entries_[entry_of_[taken]]);
      entries_[entry_of_[taken]].var = {};
      entry_of_[taken] = kNoIndex;
      on_variable(taken);
    };
    take(var);
    while (!restored.empty()) {
      const Entry entry = restored.back();
      restored.pop_back();
      for (std::uint32_t clause = entry.first; clause < entry.end; ++clause) {
        for (const Lit lit : clauses_[clause]) take(lit.var());
        on_clause(clauses_[clause]);
      }
    }
  }

  /// Extends an assignment of all other variables.
  void extend(IndexedVector<Lit, std::int8_t>& values) const {
    for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
      if (!entry->var.valid()) continue;
      const Lit pivot(entry->var);
      values[pivot] = -1;
      values[~pivot] = 1;
      for (std::uint32_t clause = entry->first; clause < entry->end; ++clause) {
        bool satisfied = false;
        for (const Lit lit : clauses_[clause]) satisfied = satisfied || values[lit] > 0;
        if (satisfied) continue;
        std::swap(values[pivot], values[~pivot]);
        break;
      }
    }
  }

 private:
  struct Entry {
    /// Invalid once restored.
    Var var;
    std::uint32_t first;
    std::uint32_t end;
  };

  std::vector<Entry> entries_;
  IndexedVector<Var, std::uint32_t> entry_of_;
  Lists<Lit> clauses_;
};

}  // namespace asolve
