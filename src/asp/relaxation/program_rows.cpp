#include "asp/relaxation/program_rows.hpp"

#include <tsl/robin_set.h>

#include <algorithm>

#include "engine/clauses/clause_store.hpp"
#include "engine/proof/proof.hpp"
#include "support/random.hpp"

namespace asolve {
namespace {

constexpr std::size_t kCollectedPerKept = 3;
constexpr std::int64_t kCliqueEffort = 5'000'000;
/// To prove a clique takes quadratic time.
constexpr std::size_t kLargestClique = 2000;

}  // namespace

ProgramRows::ProgramRows(Engine& engine, const WeightConstraints& weights, std::span<const WeightedLit> seeds,
                         std::size_t most_terms)
    : engine_(engine), weights_(weights), most_terms_(seeds.empty() ? most_terms : kCollectedPerKept * most_terms) {
  add_stated();
  std::vector<WeightedLit> terms;
  engine.clauses().for_each(0, [&](ClauseRef, Clause& clause) {
    if (clause.redundant != 0 || std::ranges::any_of(clause, [&](Lit lit) { return engine.is_true(lit); })) return;
    terms.clear();
    for (const Lit lit : clause) {
      if (!engine.is_false(lit)) terms.push_back({lit, 1});
    }
    add(terms, {1});
  });
  add_cliques();
  engine.add_ticks(engine.clauses().words() / 4 + 2 * terms_.element_count());
  most_terms_ = most_terms;
  if (!seeds.empty()) keep_nearest(seeds);
}

void ProgramRows::add(std::span<const WeightedLit> terms, Row row) {
  if (terms_.element_count() > most_terms_) return;
  terms_.add(terms);
  rows_.push_back(row);
}

void ProgramRows::add_stated() {
  for (std::uint32_t index = 0; index < weights_.stated_terms().size(); ++index) {
    const auto [condition, bound, name] = weights_.stated_bounds()[index];
    const std::span<const WeightedLit> stated = weights_.stated_terms()[index];
    std::vector<WeightedLit> terms(stated.begin(), stated.end());
    terms.push_back({~condition, bound});
    const std::int64_t needed = bound - merge_terms(engine_, terms);
    if (needed > 0 && !terms.empty()) add(terms, {needed, index});
  }
}

/// Greedily: each pair of exclusive literals that no clique has so far starts one.
void ProgramRows::add_cliques() {
  const std::uint32_t lit_count = 2 * engine_.trail().variable_count();
  auto hash = [](std::uint64_t key) { return static_cast<std::size_t>(mix_bits(key)); };
  tsl::robin_set<std::uint64_t, decltype(hash)> covered(0, hash);
  const auto pair_of = [](Lit a, Lit b) { return std::uint64_t{std::min(a, b).index} << 32 | std::max(a, b).index; };
  IndexedVector<Lit, std::uint32_t> marks(lit_count);
  std::uint32_t stamp = 0;
  std::int64_t effort = kCliqueEffort;
  std::vector<Lit> rivals;
  std::vector<Lit> candidates;
  std::vector<WeightedLit> spared;
  for (Lit first = kTrue; first.index < lit_count && terms_.element_count() < most_terms_; ++first.index) {
    if (engine_.is_assigned(first)) continue;
    rivals.clear();
    for (const Lit implied : engine_.implied_by(first)) {
      if (!engine_.is_assigned(implied)) rivals.push_back(~implied);
    }
    std::ranges::sort(rivals);
    rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
    for (const Lit second : rivals) {
      if (second < first || covered.contains(pair_of(first, second))) continue;
      spared.assign({{~first, 1}, {~second, 1}});
      candidates.clear();
      if (effort > 0) candidates = rivals;
      while (!candidates.empty() && spared.size() < kLargestClique) {
        const std::span<const Lit> implied = engine_.implied_by(~spared.back().lit);
        effort -= std::ssize(implied) + std::ssize(candidates);
        ++stamp;
        for (const Lit lit : implied) marks[~lit] = stamp;
        std::erase_if(candidates, [&](Lit lit) { return marks[lit] != stamp; });
        const auto is_new = [&](Lit lit) { return !covered.contains(pair_of(first, lit)); };
        const auto fresh = std::ranges::find_if(candidates, is_new);
        if (!candidates.empty()) spared.push_back({~(fresh == candidates.end() ? candidates[0] : *fresh), 1});
      }
      for (std::size_t one = 0; one < spared.size() && spared.size() > 2; ++one) {
        for (std::size_t other = 0; other < one; ++other) covered.insert(pair_of(~spared[one].lit, ~spared[other].lit));
        effort -= 4 * static_cast<std::int64_t>(one);
      }
      add(spared, {std::ssize(spared) - 1});
    }
  }
  engine_.add_ticks(static_cast<std::uint64_t>(kCliqueEffort - effort) / 4);
}

/// Breadth first, over shared variables.
void ProgramRows::keep_nearest(std::span<const WeightedLit> seeds) {
  const std::uint32_t variables = engine_.trail().variable_count();
  const auto rows_of = Lists<std::uint32_t>::collect(variables, [&](const auto& add) {
    for (std::uint32_t row = 0; row < size(); ++row) {
      for (const WeightedLit& term : terms_[row]) add(term.lit.var().index, row);
    }
  });
  std::vector<std::uint32_t> queue;
  std::vector<bool> is_queued(variables);
  const auto enqueue = [&](std::uint32_t var) {
    if (!is_queued[var]) queue.push_back(var);
    is_queued[var] = true;
  };
  for (const WeightedLit& seed : seeds) enqueue(seed.lit.var().index);
  const Lists<WeightedLit> all_terms = std::exchange(terms_, {});
  const FlatVector<Row> all_rows = std::exchange(rows_, {});
  std::vector<bool> is_taken(all_rows.size());
  for (std::size_t next = 0; next < queue.size() && terms_.element_count() < most_terms_; ++next) {
    for (const std::uint32_t row : rows_of[queue[next]]) {
      if (is_taken[row]) continue;
      is_taken[row] = true;
      add(all_terms[row], all_rows[row]);
      for (const WeightedLit& term : all_terms[row]) enqueue(term.lit.var().index);
    }
  }
}

ProofName ProgramRows::prove(Proof& proof, std::uint32_t index) {
  Row& row = rows_[index];
  if (row.name.valid()) return row.name;
  row.name = proof.name(0, terms_[index]);
  const ProofBound holds{row.name, row.bound};
  if (row.stated != kNoIndex) {
    const WeightConstraints::StatedBound& stated = weights_.stated_bounds()[row.stated];
    proof.lemma(proof.text(~stated.condition, holds), proof.text("s", 1, stated.sum, -1, row.name, ";"));
  }
  // In a clique, one false term makes all others true.
  for (const WeightedLit& term :
       terms_[index].first(row.stated == kNoIndex && row.bound > 1 ? terms_[index].size() : 0)) {
    proof.lemma(proof.text(term.lit, holds), proof.text("p", row.name));
  }
  proof.lemma(proof.text(holds), proof.text("p", row.name));
  return row.name;
}

}  // namespace asolve
