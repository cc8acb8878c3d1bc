#include "asp/weights/exclusions.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr std::int64_t kEffortPerTerm = 20;
/// To prove that a group's terms exclude each other takes quadratic time.
constexpr std::size_t kLargestProvenGroup = 2000;
constexpr std::uint64_t kProbeTicksPerTerm = 2000;
constexpr std::uint64_t kMostProbeTicks = 2'000'000;

}  // namespace

bool Exclusions::note(std::span<const WeightedLit> terms, std::int64_t bound) {
  const std::int64_t mildest = std::ranges::max(terms, {}, &WeightedLit::weight).weight;
  if (mildest >= 0 || 2 * mildest >= bound) return false;
  for (const WeightedLit& term : terms) sets_.push(term.lit);
  sets_.close();
  if (Proof* proof = context_.proof()) set_names_.push_back(proof->name(0, terms));
  return true;
}

void Exclusions::index_new_sets() {
  for (; indexed_sets_ < sets_.size(); ++indexed_sets_) {
    for (const Lit lit : sets_[indexed_sets_]) sets_of_.add(lit, indexed_sets_);
  }
}

std::vector<Exclusions::Group> Exclusions::partition(std::span<const WeightedLit> terms, bool probes) {
  index_new_sets();
  effort_left_ += kEffortPerTerm * std::ssize(terms);
  probes_end_ = probes ? context_.ticks() + std::min(kMostProbeTicks, kProbeTicksPerTerm * terms.size()) : 0;
  for (std::uint32_t i = 0; i < terms.size(); ++i) position_[terms[i].lit.index] = i;
  std::vector<Group> groups;
  for (std::uint32_t seed = 0; seed < terms.size(); ++seed) {
    if (!position_.contains(terms[seed].lit.index)) continue;
    Group& group = groups.emplace_back();
    for (const std::uint32_t member : largest_group(seed, terms)) {
      position_.erase(terms[member].lit.index);
      group.push_back(terms[member]);
    }
  }
  for (const Lit lit : std::exchange(failed_, {})) context_.add_clause({~lit});
  return groups;
}

std::vector<std::uint32_t> Exclusions::largest_group(std::uint32_t seed, std::span<const WeightedLit> terms) {
  std::vector<std::uint32_t> largest = grow_clique(seed, terms);
  for (const std::uint32_t set : sets_of_[terms[seed].lit]) {
    if (effort_left_ <= 0) break;
    std::vector<std::uint32_t> members = open_positions(sets_[set], false);
    if (members.size() > largest.size()) largest.swap(members);
  }
  if (context_.proof() != nullptr && largest.size() > kLargestProvenGroup) return {seed};
  return largest;
}

std::vector<std::uint32_t> Exclusions::excluded_by(Lit lit) {
  if (context_.ticks() >= probes_end_) return open_positions(context_.implied_by(lit), true);
  std::vector<std::uint32_t> excluded;
  const std::uint32_t facts = context_.trail().size();
  const bool is_possible = context_.probe(lit, [&](bool consistent) {
    const std::span<const Lit> implied = context_.trail().from(facts);
    // The ticks have paid for these.
    effort_left_ += std::ssize(implied);
    excluded = open_positions(implied, true);
    return consistent;
  });
  if (is_possible) return excluded;
  failed_.push_back(lit);
  return {};
}

/// Greedily.
std::vector<std::uint32_t> Exclusions::grow_clique(std::uint32_t seed, std::span<const WeightedLit> terms) {
  const auto rivals_of = [&](std::uint32_t member) {
    std::vector<std::uint32_t> excluded = excluded_by(terms[member].lit);
    std::erase(excluded, member);
    return excluded;
  };
  std::vector<std::uint32_t> clique{seed};
  if (effort_left_ <= 0) return clique;
  for (std::vector<std::uint32_t> candidates = rivals_of(seed); !candidates.empty() && effort_left_ > 0;) {
    clique.push_back(candidates.front());
    std::vector<std::uint32_t> remaining;
    std::ranges::set_intersection(candidates, rivals_of(clique.back()), std::back_inserter(remaining));
    candidates.swap(remaining);
  }
  return clique;
}

/// Rising and distinct.
std::vector<std::uint32_t> Exclusions::open_positions(std::span<const Lit> lits, bool negated) {
  effort_left_ -= std::ssize(lits);
  std::vector<std::uint32_t> positions;
  for (const Lit lit : lits) {
    const auto found = position_.find((lit ^ negated).index);
    if (found != position_.end()) positions.push_back(found->second);
  }
  std::ranges::sort(positions);
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return positions;
}

void Exclusions::add_steps(Group group, std::vector<WeightedLit>& steps) {
  std::ranges::stable_sort(group, std::greater(), &WeightedLit::weight);
  const std::size_t first_step = steps.size();
  std::vector<Lit> causes;
  for (std::size_t i = 0; i < group.size(); ++i) {
    causes.push_back(group[i].lit);
    const std::int64_t step = group[i].weight - (i + 1 < group.size() ? group[i + 1].weight : 0);
    if (step == 0) continue;
    if (causes.size() > 1) {
      const Lit reached = context_.new_lit();
      if (Proof* proof = context_.proof()) {
        ProofText none = proof->text();
        for (const Lit cause : causes) none << ~cause;
        proof->define(reached, none);
        // A name can be bound again, here to the negation of that conjunction.
        proof->define(reached, ~reached);
      }
      const Citation citation(context_, Citation::kKnown);
      for (const Lit cause : causes) context_.add_clause({~cause, reached});
      causes.push_back(~reached);
      context_.add_clause(causes);
      causes.assign(1, reached);
    }
    steps.push_back({causes.front(), step});
  }
  Proof* const proof = context_.proof();
  if (proof != nullptr && group.size() > 1) prove_steps(*proof, group, std::span(steps).subspan(first_step));
}

/// By cases: one of the terms is true, or none is.
void Exclusions::prove_steps(Proof& proof, const Group& group, std::span<const WeightedLit> steps) {
  ProofText terms = proof.text(steps);
  for (const auto [lit, weight] : group) terms << -weight << lit;
  const ProofBound covers{proof.name(0, terms), 0};
  for (const WeightedLit& term : group) {
    ProofText hints = proof.text();
    for (const std::uint32_t set : sets_of_[term.lit]) hints << "p" << set_names_[set];
    proof.lemma(proof.text(~term.lit, covers), hints << "p" << covers.name << "*"
                                                     << "p" << covers.name);
  }
  proof.lemma(proof.text(covers), proof.text("p", covers.name));
  premises_ += proof.text(1, covers.name).text;
}

}  // namespace asolve
