#include "asp/weights/exclusive_terms.hpp"

#include <algorithm>
#include <iterator>

namespace asolve {
namespace {

constexpr std::size_t kFewestTerms = 4;
/// Keeps the search for groups linear in the size of the sums.
constexpr std::int64_t kEffortPerTerm = 20;

/// The most that a sum can reach if each group gives one term.
std::int64_t greatest_sum(std::span<const std::vector<WeightedLit>> groups) {
  std::int64_t sum = 0;
  for (const auto& group : groups) sum += std::ranges::max(group, {}, &WeightedLit::weight).weight;
  return sum;
}

}  // namespace

void ExclusiveTerms::note(std::vector<WeightedLit> terms, std::int64_t bound) {
  if (terms.size() < kFewestTerms || note_at_most_one(terms, bound)) return;
  effort_left_ += kEffortPerTerm * std::ssize(terms);
  sums_.push_back({std::move(terms), bound});
}

bool ExclusiveTerms::note_at_most_one(std::span<const WeightedLit> terms, std::int64_t bound) {
  const std::int64_t mildest = std::ranges::max(terms, {}, &WeightedLit::weight).weight;
  if (mildest >= 0 || 2 * mildest >= bound) return false;
  for (const WeightedLit& term : terms) sets_.push(term.lit);
  sets_.close();
  return true;
}

void ExclusiveTerms::strengthen(WeightConstraints& weights) {
  if (sums_.empty()) return;
  for (std::uint32_t set = 0; set < sets_.size(); ++set) {
    for (const Lit lit : sets_[set]) memberships_.emplace_back(lit, set);
  }
  std::ranges::sort(memberships_);
  for (auto& [terms, bound] : sums_) {
    if (effort_left_ <= 0 || !context_.propagate_clauses()) return;
    bound -= merge_terms(context_, terms);
    if (terms.size() < kFewestTerms || bound <= terms.back().weight) continue;
    std::vector<Group> groups = partition(terms);
    if (groups.size() == terms.size()) continue;
    // Where the groups are the rows and the columns of a table, the grounder's order tends to find all of one kind.
    std::ranges::sort(terms, {}, &WeightedLit::lit);
    std::vector<Group> in_order = partition(terms);
    if (greatest_sum(in_order) < greatest_sum(groups)) groups.swap(in_order);
    std::int64_t total = 0;
    for (const WeightedLit& term : terms) total += term.weight;
    if (greatest_sum(groups) > total - total / 4) continue;
    std::vector<WeightedLit> steps;
    for (Group& group : groups) add_steps(std::move(group), steps);
    weights.add_at_least(kTrue, std::move(steps), bound);
  }
}

std::vector<ExclusiveTerms::Group> ExclusiveTerms::partition(std::span<const WeightedLit> terms) {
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
  return groups;
}

std::vector<std::uint32_t> ExclusiveTerms::largest_group(std::uint32_t seed, std::span<const WeightedLit> terms) {
  std::vector<std::uint32_t> largest = grow_clique(seed, terms);
  const Lit lit = terms[seed].lit;
  for (auto next = std::ranges::lower_bound(memberships_, std::pair(lit, 0U));
       next != memberships_.end() && next->first == lit && effort_left_ > 0; ++next) {
    std::vector<std::uint32_t> members = open_positions(sets_[next->second], false);
    if (members.size() > largest.size()) largest.swap(members);
  }
  return largest;
}

/// Greedily, among the binary clauses.
std::vector<std::uint32_t> ExclusiveTerms::grow_clique(std::uint32_t seed, std::span<const WeightedLit> terms) {
  const auto excluded_by = [&](std::uint32_t member) {
    std::vector<std::uint32_t> excluded = open_positions(context_.implied_by(terms[member].lit), true);
    std::erase(excluded, member);
    return excluded;
  };
  std::vector<std::uint32_t> clique{seed};
  if (effort_left_ <= 0) return clique;
  for (std::vector<std::uint32_t> candidates = excluded_by(seed); !candidates.empty() && effort_left_ > 0;) {
    clique.push_back(candidates.front());
    std::vector<std::uint32_t> remaining;
    std::ranges::set_intersection(candidates, excluded_by(clique.back()), std::back_inserter(remaining));
    candidates.swap(remaining);
  }
  return clique;
}

/// Rising and distinct.
std::vector<std::uint32_t> ExclusiveTerms::open_positions(std::span<const Lit> lits, bool negated) {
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

/// For each weight in the group: a literal that says that the group gives at least as much, with the step from the next
/// lower weight.
void ExclusiveTerms::add_steps(Group group, std::vector<WeightedLit>& steps) {
  std::ranges::stable_sort(group, std::greater(), &WeightedLit::weight);
  std::vector<Lit> causes;
  for (std::size_t i = 0; i < group.size(); ++i) {
    causes.push_back(group[i].lit);
    const std::int64_t step = group[i].weight - (i + 1 < group.size() ? group[i + 1].weight : 0);
    if (step == 0) continue;
    if (causes.size() > 1) {
      const Lit reached = context_.new_lit();
      for (const Lit cause : causes) context_.add_clause({~cause, reached});
      causes.push_back(~reached);
      context_.add_clause(causes);
      causes.assign(1, reached);
    }
    steps.push_back({causes.front(), step});
  }
}

}  // namespace asolve
