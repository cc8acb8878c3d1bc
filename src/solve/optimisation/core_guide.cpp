#include "solve/optimisation/core_guide.hpp"

#include <tsl/robin_set.h>

#include <algorithm>

#include "asp/weights/weight_sums.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kStallConflicts = 300;
constexpr std::uint64_t kShrinkConflicts = 20;
constexpr std::uint64_t kShrinkTicks = 2'000'000;
/// Shrinking may take this many times the ticks of the search for cores; what succeeds is free.
constexpr std::uint64_t kShrinkShare = 8;
constexpr std::uint64_t kFreeShrinkTicksPerTerm = 100;
constexpr std::uint64_t kSweepConflicts = 20;
constexpr std::uint64_t kSweepTicksPerTerm = 100;

}  // namespace

CoreGuide::CoreGuide(Worker& worker, std::span<const WeightedLit> terms)
    : worker_(worker),
      engine_(worker.engine),
      base_(worker.assumption_count()),
      shrink_credit_(kFreeShrinkTicksPerTerm * (terms.size() + 1000)) {
  for (const auto [lit, weight] : terms) add_term({lit, weight});
  lower_stratum();
  if (Proof* proof = engine_.proof()) sum_name_ = proof->name(0, terms);
}

void CoreGuide::add_term(const Term& term) {
  term_of_[term.lit.index] = size32(terms_);
  terms_.push_back(term);
}

void CoreGuide::lower_stratum() {
  std::int64_t heaviest = 0;
  for (const Term& term : terms_) {
    if (term.weight < stratum_ && !engine_.is_fact(~term.lit)) heaviest = std::max(heaviest, term.weight);
  }
  stratum_ = heaviest / 2 + 1;
}

void CoreGuide::assume_terms() {
  // Level 0 settles some terms without a search. New terms may come up on the way.
  for (std::size_t index = 0; index < terms_.size(); ++index) {  // NOLINT(modernize-loop-convert)
    if (terms_[index].weight == 0 || !engine_.is_fact(terms_[index].lit)) continue;
    worker_.return_to_root(base_);
    relax({terms_[index].lit});
  }
  // The levels of the assumptions that stay are kept.
  std::uint32_t kept = base_;
  for (const Term& term : terms_) {
    if (term.weight < stratum_ || engine_.is_fact(~term.lit)) continue;
    if (kept < worker_.assumption_count() && worker_.search.assumptions()[kept] != ~term.lit)
      worker_.search.retract(kept);
    if (kept++ == worker_.assumption_count()) worker_.search.assume(~term.lit);
  }
  worker_.search.retract(kept);
  engine_.add_ticks(terms_.size());
  is_assuming_ = true;
}

Outcome CoreGuide::step(std::uint64_t ticks) {
  const std::uint64_t start = engine_.ticks();
  if (!is_assuming_) assume_terms();
  const std::uint64_t before = worker_.search.counters().conflicts;
  const Outcome outcome = worker_.run({ticks, kStallConflicts});
  conflicts_ += worker_.search.counters().conflicts - before;
  // Cores come more easily from more assumptions.
  if (outcome == Outcome::paused && conflicts_ >= kStallConflicts && (stratum_ > 1 || !waiting_.empty())) widen();
  if (outcome != Outcome::exhausted) {
    shrink_credit_ += kShrinkShare * (engine_.ticks() - start);
    return outcome;
  }
  conflicts_ = 0;
  std::vector<std::vector<Lit>> cores = collect_cores();
  shrink_credit_ += kShrinkShare * (engine_.ticks() - start);
  for (std::vector<Lit>& core : cores) {
    shrink(core);
    if (core.empty()) return Outcome::exhausted;
    relax(std::move(core));
  }
  is_assuming_ = false;
  return Outcome::paused;
}

/// Independent parts each have a core, and to make all assumptions again for each would take quadratic time. So the
/// search goes on past the failed assumption, and takes the cores that share no term with those before.
std::vector<std::vector<Lit>> CoreGuide::collect_cores() {
  std::vector<std::vector<Lit>> cores;
  tsl::robin_set<std::uint32_t> taken;
  Search& search = worker_.search;
  const std::uint64_t last_conflict = search.counters().conflicts + kSweepConflicts;
  std::uint64_t end = engine_.ticks() + kSweepTicksPerTerm * terms_.size();
  search.keep_assumed_levels(true);
  do {
    std::vector<Lit> core = read_core();
    if (core.empty()) {
      cores.assign(1, {});
      break;
    }
    if (std::ranges::none_of(core, [&](Lit lit) { return taken.contains(lit.index); })) {
      for (const Lit lit : core) taken.insert(lit.index);
      end += kSweepTicksPerTerm * core.size();
      cores.push_back(std::move(core));
    }
    search.drop_failed_assumption();
  } while (engine_.ticks() < end && search.counters().conflicts < last_conflict + cores.size() &&
           worker_.run({.ticks = end - engine_.ticks(), .conflicts = kSweepConflicts, .may_choose = false}) ==
               Outcome::exhausted);
  search.keep_assumed_levels(false);
  return cores;
}

std::vector<Lit> CoreGuide::read_core() {
  std::vector<Lit> core = worker_.search.core();
  if (worker_.search.failed_prefix() <= base_) return {};
  const Lit failed = core.back();
  std::erase_if(core, [&](Lit lit) { return lit != failed && engine_.trail().assignment(lit.var()).level <= base_; });
  for (Lit& lit : core) lit = ~lit;
  return core;
}

/// Tries to do without one term at a time, the lightest first.
void CoreGuide::shrink(std::vector<Lit>& core) {
  std::stable_sort(core.begin(), core.end(), [&](Lit a, Lit b) { return term_with(a).weight > term_with(b).weight; });
  const std::uint64_t start = engine_.ticks();
  const std::uint64_t end = start + std::min(kShrinkTicks, shrink_credit_);
  const std::size_t size = core.size();
  // The last `needed` terms have been tried.
  for (std::size_t needed = 0;
       needed < core.size() && core.size() > 1 && engine_.ticks() < end && !worker_.call.stopped();) {
    const std::size_t left_out = core.size() - 1 - needed;
    worker_.search.retract(base_);
    for (std::size_t i = 0; i < core.size(); ++i) {
      if (i != left_out) worker_.search.assume(~core[i]);
    }
    if (worker_.run({.conflicts = kShrinkConflicts}) != Outcome::exhausted) {
      ++needed;
      continue;
    }
    std::vector<Lit> smaller = read_core();
    std::sort(smaller.begin(), smaller.end());
    const auto is_dropped = [&](Lit lit) { return !std::binary_search(smaller.begin(), smaller.end(), lit); };
    needed -= static_cast<std::size_t>(
        std::count_if(core.end() - static_cast<std::ptrdiff_t>(needed), core.end(), is_dropped));
    std::erase_if(core, is_dropped);
  }
  if (core.size() == size) shrink_credit_ -= std::min(shrink_credit_, engine_.ticks() - start);
}

void CoreGuide::relax(std::vector<Lit> core) {
  std::int64_t weight = INT64_MAX;
  for (const Lit lit : core) weight = std::min(weight, term_with(lit).weight);
  lower_bound_ += weight;
  ++core_count_;
  const std::uint32_t premise = size32(premises_);
  if (Proof* proof = engine_.proof()) {
    ProofText terms = proof->text();
    for (const Lit lit : core) terms << 1 << lit;
    premises_.push_back({proof->name(0, terms), weight});
    proof->lemma(proof->text(ProofBound{premises_.back().excess, 1}), proof->text("p", premises_.back().excess));
  }
  for (const Lit lit : core) {
    Term& term = term_with(lit);
    term.weight -= weight;
    if (term.counter != kNoIndex && term.count == counters_[term.counter].count) extend(term.counter);
  }
  if (core.size() > 1) waiting_.push_back({std::move(core), weight, premise});
}

void CoreGuide::extend(std::uint32_t counter) {
  Counter& extended = counters_[counter];
  if (extended.count == extended.totalizer.size()) return;
  worker_.return_to_root(base_);
  ++extended.count;
  add_term({extended.totalizer.at_least(engine_, extended.count), extended.weight, counter, extended.count});
  Proof* const proof = engine_.proof();
  if (proof == nullptr) return;
  // If the new term is true, the count is high enough for all terms; if not, the last premise says the same.
  Premise& premise = premises_[extended.premise];
  ProofText terms = proof->text(1, extended.totalizer.count());
  premise.counts.push_back(terms_.back().lit);
  for (const Lit lit : premise.counts) terms << -1 << lit;
  const ProofName before = std::exchange(premise.excess, proof->name(0, terms));
  const ProofBound holds{premise.excess, 1};
  proof->lemma(proof->text(~terms_.back().lit, holds), proof->text("p", premise.excess));
  proof->lemma(proof->text(holds), proof->text("s", 1, before, -1, premise.excess, ";"));
}

void CoreGuide::widen() {
  conflicts_ = 0;
  suspend();
  if (waiting_.empty()) lower_stratum();
  add_waiting_counters();
}

std::vector<WeightedLit> CoreGuide::rest_terms() const {
  std::vector<WeightedLit> terms;
  for (const Term& term : terms_) terms.push_back({term.lit, term.weight});
  return terms;
}

ProofName CoreGuide::prove_rest(Proof& proof, ProofName rest) {
  const ProofName link = proof.name(0, 1, sum_name_, -1, rest);
  ProofText hints = proof.text("s", -1, link);
  for (const Premise& premise : premises_) hints << premise.weight << premise.excess;
  proof.lemma(proof.text(ProofBound{link, lower_bound_}), hints << ";");
  return link;
}

void CoreGuide::prove_lower_bound(Proof& proof) { prove_rest(proof, proof.name(0)); }

void CoreGuide::cite_rest(ProofText& hints) const {
  if (rest_ != kNoIndex) hints << "p" << rest_link_;
}

Lit CoreGuide::at_most(std::int64_t greatest) {
  if (lower_bound_ > rest_offset_) {
    remove_rest();
    add_waiting_counters();
    std::vector<WeightedLit> terms = rest_terms();
    Wide total = 0;
    for (const WeightedLit& term : terms) total += term.weight;
    if (total >= kIntLimit) return kTrue;
    rest_offset_ = lower_bound_;
    rest_constant_ = normalize_sum(engine_, terms);
    rest_ = worker_.thread.objective().add_sum(terms);
    if (Proof* proof = engine_.proof()) {
      const ProofName rest(worker_.thread.objective().sum_variable(rest_));
      rest_link_ = prove_rest(*proof, proof->name(rest_constant_, 1, rest));
    }
  }
  return rest_ == kNoIndex
             ? kTrue
             : engine_.bound_lit(asolve::at_most(worker_.thread.objective().sum_variable(rest_),
                                                 std::min(greatest - rest_offset_ - rest_constant_, kIntLimit)));
}

void CoreGuide::remove_rest() {
  if (rest_ != kNoIndex) worker_.thread.objective().remove_sum(std::exchange(rest_, kNoIndex));
}

void CoreGuide::retire(bool counters_are_free) {
  remove_rest();
  if (!counters_are_free) return;
  for (Counter& counter : counters_) counter.totalizer.switch_off(engine_);
}

void CoreGuide::add_waiting_counters() {
  for (const Core& core : std::exchange(waiting_, {})) {
    counters_.push_back({Totalizer(core.lits), core.weight, 1, core.premise});
    extend(size32(counters_) - 1);
  }
}

void CoreGuide::suspend() {
  worker_.return_to_root(base_);
  is_assuming_ = false;
}

void CoreGuide::harden(std::int64_t greatest) {
  const auto is_too_heavy = [&](const Term& term) {
    return term.weight > 0 && lower_bound_ + term.weight > greatest && !engine_.is_false(term.lit);
  };
  if (Proof* proof = engine_.proof(); proof != nullptr && std::ranges::any_of(terms_, is_too_heavy)) {
    const ProofName rest = proof->name(0, rest_terms());
    proof->infer(proof->text("p", prove_rest(*proof, rest), "p", rest));
  }
  for (const Term& term : terms_) {
    if (is_too_heavy(term)) engine_.add_clause({~term.lit});
  }
}

}  // namespace asolve
