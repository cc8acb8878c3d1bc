// Source pointers miss unfounded sets that hold several heads of one disjunction. Finding those is NP-hard, so a
// second engine searches each component with such a head cycle (Leone, Rullo and Scarcello; Gebser, Kaufmann, Schaub).
#pragma once

#include <cstdint>
#include <vector>

#include "asp/disjunction/unfounded_search.hpp"
#include "asp/loops/loop_graph.hpp"
#include "asp/settings.hpp"
#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"

namespace asolve {

class Minimality final : public Module {
 public:
  Minimality(Context& context, const AspSettings& settings, const LoopGraph& graph);

  void add_component(LoopComponent component);

  bool propagate() override;
  void undo(Moment kept) override;
  Lit steer(Lit decision) override;
  bool check() override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void report(CounterSink& counters) const override;

 private:
  /// Returns false, with a conflict, if some of the true atoms are unfounded. The assignment may be partial.
  bool check_components(std::uint64_t conflict_limit);
  void watch(const LoopComponent& component);
  void note_changes();
  bool add_waiting_lemmas();
  void check_component(const LoopComponent& component, std::uint64_t conflict_limit);
  void shorten_last_lemma(const LoopComponent& component, std::uint64_t check_ticks);
  [[nodiscard]] std::vector<std::uint32_t> last_set(const LoopComponent& component) const;
  /// The loop nogood of the set that was found last.
  std::vector<Lit> make_lemma(const LoopComponent& component);
  void explain_support(std::uint32_t index, std::vector<Lit>& lemma) const;
  [[nodiscard]] std::uint32_t position(Lit lit) const { return context_.trail().assignment(lit.var()).position; }

  Context& context_;
  const AspSettings& settings_;
  const LoopGraph& graph_;
  UnfoundedSearch::Shared shared_;
  std::vector<LoopComponent> components_;
  /// Only these components need a check: one of their literals has changed since they were minimal in a total
  /// assignment.
  std::vector<std::uint32_t> changed_;
  std::vector<std::uint8_t> is_changed_;
  /// By positive literal, the components that read the variable; and the literal that was last on the trail.
  LitWatches<std::uint32_t> readers_;
  IndexedVector<Var, Lit> last_seen_;
  std::uint32_t read_ = 0;
  /// The engine takes one conflict at a time.
  std::vector<std::vector<Lit>> waiting_lemmas_;
  IndexedVector<Lit, std::uint32_t> support_counts_;
  std::uint64_t next_partial_check_ = 0;
  /// Each attempt in a row that hardly shortens a lemma doubles the number of lemmas that are left as they are.
  std::uint64_t shortening_pause_ = 0;
  std::uint64_t lemmas_to_leave_ = 0;
  std::uint64_t backtracks_ = 0;
  std::uint64_t single_sets_ = 0;
  bool drives_search_ = false;
  std::uint64_t checks_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t shortened_ = 0;
};

}  // namespace asolve
