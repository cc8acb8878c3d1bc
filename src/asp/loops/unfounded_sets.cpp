#include "asp/loops/unfounded_sets.hpp"

#include <algorithm>

#include "asp/loops/loop_check.hpp"
#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

UnfoundedSets::UnfoundedSets(Context& context, const AspSettings& settings, const LoopGraph& graph)
    : context_(context), settings_(settings), graph_(graph) {}

void UnfoundedSets::extend() {
  read_trail();
  const std::uint32_t first_atom = size32(atoms_);
  const std::uint32_t first_support = size32(supports_);
  for (std::uint32_t atom = first_atom; atom < graph_.atom_lits.size(); ++atom) {
    context_.freeze(graph_.atom_lits[atom]);
    atoms_.push_back({graph_.atom_lits[atom]});
    unsourced_.push_back(atom);
  }
  stamps_.resize(atoms_.size());
  has_new_atoms_ = true;
  term_is_lost_.resize(graph_.terms.size());
  for (std::uint32_t support = first_support; support < graph_.supports.size(); ++support) add_support(support);
  support_seen_.resize(supports_.size());
  may_be_source_.resize(supports_.size());

  const std::uint32_t count = size32(atoms_) - first_atom;
  supports_of_.append(Lists<std::uint32_t>::collect(count, [&](const auto& add) {
    for (std::uint32_t support = first_support; support < supports_.size(); ++support) {
      for (const std::uint32_t head : graph_.heads[support]) add(head - first_atom, support);
    }
  }));
  uses_of_.append(Lists<Use>::collect(count, [&](const auto& add) {
    for (std::uint32_t support = first_support; support < supports_.size(); ++support) {
      for (const std::uint32_t atom : graph_.needs[support]) add(atom - first_atom, {support, kNoIndex});
      if (graph_.supports[support].weighted == kNoIndex) continue;
      const LoopGraph::WeightBody& body = graph_.weighted[graph_.supports[support].weighted];
      for (std::uint32_t term = body.first_term; term < body.end_term; ++term) {
        if (graph_.terms[term].atom != kNoIndex) add(graph_.terms[term].atom - first_atom, {support, term});
      }
    }
  }));
}

void UnfoundedSets::add_support(std::uint32_t index) {
  const LoopGraph::Support& support = graph_.supports[index];
  context_.freeze(support.lit);
  watches_.add(~support.lit, {index, kNoIndex});
  stakes_.grow_to(~support.lit);
  const std::span<const std::uint32_t> heads = graph_.heads[index];
  supports_.push_back({support.lit, heads.size() == 1 ? heads[0] : kNoIndex, size32(graph_.needs[index])});
  if (support.weighted == kNoIndex) return;
  const LoopGraph::WeightBody& body = graph_.weighted[support.weighted];
  supports_.back().lack = body.bound;
  for (std::uint32_t place = body.first_term; place < body.end_term; ++place) {
    const LoopGraph::Term& term = graph_.terms[place];
    context_.freeze(term.lit);
    if (context_.is_false(term.lit)) {
      term_is_lost_[place] = 1;
      continue;
    }
    watches_.add(~term.lit, {index, place});
    ++stakes_.grow_to(~term.lit);
    if (term.atom == kNoIndex) supports_.back().lack -= term.weight;
  }
}

std::int64_t UnfoundedSets::weight_of(Use use) const {
  if (use.term == kNoIndex) return 1;
  return term_is_lost_[use.term] != 0 ? 0 : graph_.terms[use.term].weight;
}

template <class Visitor>
inline void UnfoundedSets::for_each_head(std::uint32_t support, const Visitor& visit) const {
  if (supports_[support].only_head != kNoIndex) {
    visit(supports_[support].only_head);
    return;
  }
  for (const std::uint32_t head : graph_.heads[support]) visit(head);
}

bool UnfoundedSets::rests_on_older_atoms(std::uint32_t support, std::uint64_t stamp) const {
  const auto is_older = [&](std::uint32_t atom) {
    return atom == kNoIndex || (has_source(atom) && stamps_[atom] < stamp);
  };
  if (graph_.supports[support].weighted == kNoIndex) return std::ranges::all_of(graph_.needs[support], is_older);
  const LoopGraph::WeightBody& body = graph_.weighted[graph_.supports[support].weighted];
  std::int64_t lack = body.bound;
  for (std::uint32_t term = body.first_term; term < body.end_term && lack > 0; ++term) {
    context_.add_ticks(1);
    if (term_is_lost_[term] == 0 && is_older(graph_.terms[term].atom)) lack -= graph_.terms[term].weight;
  }
  return lack <= 0;
}

/// A source that rests on atoms which got theirs earlier closes no cycle, so what rests on the atom can stay as it is.
/// Otherwise each loss on a long loop would be passed all the way round.
bool UnfoundedSets::take_older_source(std::uint32_t atom) {
  constexpr std::size_t kMostTried = 16;
  const std::span<const std::uint32_t> supports = supports_of_[atom];
  context_.add_ticks(1);
  for (const std::uint32_t support : supports.first(std::min(supports.size(), kMostTried))) {
    if (!can_source(supports_[support]) || !rests_on_older_atoms(support, stamps_[atom])) continue;
    set_source(atom, support);
    return true;
  }
  return false;
}

/// A false atom may keep a source that has just failed: a backtrack repairs the source before it frees the atom.
void UnfoundedSets::withdraw(std::uint32_t support, bool spare_false_atoms) {
  may_be_source_[support] = 0;
  for_each_head(support, [&](std::uint32_t head) {
    Atom& atom = atoms_[head];
    if (atom.source != support) return;
    if (spare_false_atoms && context_.is_false(atom.lit)) {
      may_be_source_[support] = 1;
      return;
    }
    --stakes_[~supports_[support].lit];
    if ((spare_false_atoms || graph_.supports[support].weighted != kNoIndex) && take_older_source(head)) return;
    atom.source = kNoIndex;
    if (!atom.listed) unsourced_.push_back(head);
    atom.listed = true;
    queue_.push_back(head);
  });
}

void UnfoundedSets::spread_losses() {
  while (!queue_.empty()) {
    const std::span<const Use> uses = uses_of_[queue_.back()];
    queue_.pop_back();
    context_.add_ticks(2 + uses.size());
    for (const Use use : uses) {
      supports_[use.support].lack += weight_of(use);
      if (may_be_source_[use.support] != 0) withdraw(use.support, false);
    }
  }
}

void UnfoundedSets::read_trail() {
  const Trail& trail = context_.trail();
  for (; cursor_ < trail.size(); ++cursor_) {
    const Lit lit = trail[cursor_];
    if (!stakes_.covers(lit) || stakes_[lit] == 0) continue;
    for (const Use use : watches_[lit]) {
      context_.add_ticks(1);
      if (use.term != kNoIndex) {
        spread_losses();
        if (has_source(graph_.terms[use.term].atom)) supports_[use.support].lack += weight_of(use);
        term_is_lost_[use.term] = 1;
        losses_.push_back({cursor_, use});
      }
      // Even with weight to spare, since that weight may rest on the heads themselves.
      if (may_be_source_[use.support] != 0) withdraw(use.support, true);
    }
  }
  spread_losses();
}

void UnfoundedSets::set_source(std::uint32_t atom, std::uint32_t support) {
  atoms_[atom].source = support;
  may_be_source_[support] = 1;
  ++stakes_[~supports_[support].lit];
}

void UnfoundedSets::give_source(std::uint32_t atom, std::uint32_t support) {
  set_source(atom, support);
  stamps_[atom] = ++last_stamp_;
  queue_.push_back(atom);
}

/// Breadth first, which keeps the chains of sources short.
void UnfoundedSets::spread_sources() {
  for (std::size_t next = 0; next < queue_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const std::span<const Use> uses = uses_of_[queue_[next]];
    context_.add_ticks(2 + uses.size());
    for (const Use use : uses) {
      Support& support = supports_[use.support];
      const bool lacked = support.lack > 0;
      support.lack -= weight_of(use);
      if (!lacked || !can_source(support)) continue;
      for_each_head(use.support, [&](std::uint32_t head) {
        if (!has_source(head)) give_source(head, use.support);
      });
    }
  }
  queue_.clear();
}

void UnfoundedSets::find_sources() {
  for (const std::uint32_t atom : unsourced_) {
    if (has_source(atom) || context_.is_false(atoms_[atom].lit)) continue;
    const std::span<const std::uint32_t> supports = supports_of_[atom];
    const auto found = std::find_if(supports.begin(), supports.end(),
                                    [&](std::uint32_t support) { return can_source(supports_[support]); });
    context_.add_ticks(1 + static_cast<std::uint64_t>(found - supports.begin()));
    if (found != supports.end()) give_source(atom, *found);
    // At first every atom that can stand alone does, so that no one source carries a whole loop.
    if (!has_new_atoms_) spread_sources();
  }
  if (std::exchange(has_new_atoms_, false)) spread_sources();
  for (const std::uint32_t atom : unsourced_) {
    if (!settle(atom)) unfounded_.push_back(atom);
  }
  unsourced_.clear();
}

bool UnfoundedSets::settle(std::uint32_t atom) {
  const Lit lit = atoms_[atom].lit;
  if (has_source(atom)) {
    atoms_[atom].listed = false;
    return true;
  }
  if (!context_.is_false(lit)) return false;
  const std::uint32_t level = context_.trail().assignment(lit.var()).level;
  if (level == 0) return true;
  if (dormant_.size() <= level) dormant_.resize(std::size_t{level} + 1);
  dormant_[level].push_back(atom);
  highest_dormant_ = std::max(highest_dormant_, level);
  return true;
}

/// A small unfounded set around `first`: for each support that is not false, one atom that it waits for.
void UnfoundedSets::grow_set(std::uint32_t first) {
  const auto in_set = [&](std::uint32_t atom) { return atoms_[atom].in_set; };
  const auto add = [&](std::uint32_t atom) {
    atoms_[atom].in_set = true;
    set_.push_back(atom);
  };
  add(first);
  for (std::size_t next = 0; next < set_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const std::uint32_t support : supports_of_[set_[next]]) {
      if (std::exchange(support_seen_[support], 1) != 0) continue;
      set_supports_.push_back(support);
      if (context_.is_false(supports_[support].lit)) continue;
      if (const std::span<const std::uint32_t> needs = graph_.needs[support]; !needs.empty()) {
        if (std::any_of(needs.begin(), needs.end(), in_set)) continue;
        add(*std::find_if(needs.begin(), needs.end(), [&](std::uint32_t atom) { return !has_source(atom); }));
        continue;
      }
      for (const LoopGraph::Term& term : graph_.terms_of(graph_.supports[support])) {
        if (!has_source(term.atom) && !in_set(term.atom) && !context_.is_false(term.lit)) add(term.atom);
      }
    }
  }
}

void UnfoundedSets::collect_reason() {
  const auto in_set = [&](std::uint32_t atom) { return atom != kNoIndex && atoms_[atom].in_set; };
  reason_.clear();
  for (const std::uint32_t support : set_supports_) {
    support_seen_[support] = 0;
    const std::span<const std::uint32_t> needs = graph_.needs[support];
    if (std::any_of(needs.begin(), needs.end(), in_set)) continue;
    if (context_.is_false(supports_[support].lit)) {
      reason_.push_back(~supports_[support].lit);
      continue;
    }
    for (const LoopGraph::Term& term : graph_.terms_of(graph_.supports[support])) {
      if (context_.is_false(term.lit)) reason_.push_back(~term.lit);
    }
  }
  std::erase_if(reason_, [&](Lit lit) { return context_.is_fact(lit); });
  context_.add_ticks(2 * set_supports_.size());
  set_supports_.clear();
  for (const std::uint32_t atom : set_) atoms_[atom].in_set = false;
}

bool UnfoundedSets::falsify_set() {
  // The earliest true atom gives the conflict that jumps back furthest.
  const auto position = [&](std::uint32_t atom) {
    const Lit lit = atoms_[atom].lit;
    return context_.is_true(lit) ? context_.trail().assignment(lit.var()).position : kNoIndex;
  };
  std::iter_swap(set_.begin(), std::min_element(set_.begin(), set_.end(), [&](std::uint32_t a, std::uint32_t b) {
                   return position(a) < position(b);
                 }));
  const Reason shared = because(reasons_.push(reason_, context_.now()));
  Proof* const proof = context_.proof();
  if (context_.checks_explanations() || proof != nullptr) {
    checked_sets_.resize(shared.data);
    checked_sets_.push_back(set_);
  }
  if (proof != nullptr && reason_.empty()) {
    ProofText hints = proof->text();
    justify(shared.data, *proof, hints);
    proof->infer(hints);
  }
  const Citation citation(context_, [&](Proof& own) {
    ProofText hints = own.text();
    if (!reason_.empty()) justify(shared.data, own, hints);
    return hints;
  });
  bool learn = settings_.loop_learning != LoopLearning::none;
  for (const std::uint32_t atom : set_) {
    const Lit lit = ~atoms_[atom].lit;
    if (context_.is_true(lit)) continue;
    if (learn || reason_.empty()) {
      clause_.assign(1, lit);
      for (const Lit cause : reason_) clause_.push_back(~cause);
      context_.check_lemma(clause_, shared);
      if (!context_.add_lemma(clause_)) return false;
      learn = settings_.loop_learning == LoopLearning::all;
    } else if (!context_.imply(lit, shared)) {
      return false;
    }
  }
  return true;
}

bool UnfoundedSets::propagate() {
  read_trail();
  if (!unsourced_.empty()) find_sources();
  while (!unfounded_.empty() && settle(unfounded_.back())) unfounded_.pop_back();
  if (unfounded_.empty()) return true;
  // One set at a time: the clauses often falsify the rest.
  ++sets_found_;
  set_.clear();
  grow_set(unfounded_.back());
  collect_reason();
  return falsify_set();
}

void UnfoundedSets::undo(Moment kept) {
  for (; !losses_.empty() && losses_.back().position >= kept.lits; losses_.pop_back()) {
    const Use use = losses_.back().use;
    term_is_lost_[use.term] = 0;
    if (has_source(graph_.terms[use.term].atom)) supports_[use.support].lack -= weight_of(use);
  }
  const auto wake = [&](std::vector<std::uint32_t>& atoms) {
    unsourced_.insert(unsourced_.end(), atoms.begin(), atoms.end());
    atoms.clear();
  };
  wake(unfounded_);
  while (highest_dormant_ > 0 && context_.trail().start_of(highest_dormant_).lits >= kept.lits) {
    wake(dormant_[highest_dormant_--]);
  }
  reasons_.undo(kept);
  cursor_ = std::min(cursor_, kept.lits);
}

void UnfoundedSets::justify(std::uint32_t token, Proof& /*proof*/, ProofText& hints) {
  cite_unfounded(graph_, checked_sets_[token], hints);
}

bool UnfoundedSets::refutes(std::uint32_t token, const Hypothesis& facts) {
  std::vector<std::uint32_t> supports;
  for (const std::uint32_t atom : checked_sets_[token]) {
    supports.insert(supports.end(), supports_of_[atom].begin(), supports_of_[atom].end());
  }
  return is_unfounded(graph_, checked_sets_[token], supports, facts);
}

}  // namespace asolve
