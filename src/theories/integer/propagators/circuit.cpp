#include "theories/integer/propagators/circuit.hpp"

#include <algorithm>
#include <utility>

#include "engine/audit/hypothesis.hpp"

namespace asolve {
namespace {

/// The paths alone decide a total assignment, so the searches may rest while they find nothing.
constexpr std::uint32_t kIdleSearchesPerRest = 4;
constexpr std::uint32_t kLongestSearchRest = 100;

}  // namespace

void Circuit::add(Lit condition, const Graph& graph) {
  const std::uint32_t index = size32(tours_);
  Tour tour{condition, graph.skipped, {}, std::vector<Link>(graph.skipped.size(), {0, kFalse})};
  for (const bool backwards : {false, true}) {
    tour.links.at(backwards ? 1 : 0) = Lists<Link>::collect(size32(graph.skipped), [&](const auto& add) {
      for (const auto& [from, to, lit] : graph.arcs) add(backwards ? to : from, Link{backwards ? from : to, lit});
    });
  }
  for (const Arc& arc : graph.arcs) queue_.watch(arc.lit, index);
  for (const Lit skipped : graph.skipped) queue_.watch(~skipped, index);
  queue_.watch(condition, index);
  queue_.wake(index);
  marks_.resize(std::max(marks_.size(), graph.skipped.size()));
  tours_.push_back(std::move(tour));
}

void Circuit::find_successors(Tour& tour) {
  is_entered_.assign(tour.skipped.size(), 0);
  for (std::uint32_t node = 0; node < tour.skipped.size(); ++node) {
    if (!has_successor(tour, node) && !context_.is_true(tour.skipped[node])) {
      const std::span<const Link> exits = std::as_const(tour.links[0])[node];
      const auto taken = std::ranges::find_if(exits, [&](const Link& link) { return context_.is_true(link.lit); });
      if (taken != exits.end()) tour.taken[node] = *taken;
      context_.add_ticks(exits.size() / 8);
    }
    if (has_successor(tour, node)) is_entered_[tour.taken[node].node] = 1;
  }
  context_.add_ticks(tour.skipped.size());
}

bool Circuit::skip_unmarked(std::uint32_t index, std::vector<Lit> premises) {
  const Tour& tour = tours_[index];
  premises.push_back(tour.condition);
  const Reason reason = because(inferences_.add(context_, {index, std::move(premises)}));
  for (std::uint32_t node = 0; node < tour.skipped.size(); ++node) {
    if (marks_[node] != stamp_ && !context_.imply(tour.skipped[node], reason)) return false;
  }
  return true;
}

bool Circuit::check_path(std::uint32_t index, std::uint32_t first, std::size_t visited) {
  const Tour& tour = tours_[index];
  ++stamp_;
  found_.clear();
  std::uint32_t last = first;
  for (; marks_[last] != stamp_; last = tour.taken[last].node) {
    marks_[last] = stamp_;
    if (context_.is_false(tour.skipped[last])) --visited;
    if (!has_successor(tour, last)) break;
    found_.push_back(last);
  }
  const auto arcs = [&] {
    std::vector<Lit> lits;
    for (const std::uint32_t node : found_) lits.push_back(tour.taken[node].lit);
    return lits;
  };
  if (has_successor(tour, last)) return skip_unmarked(index, arcs());
  const std::span<const Link> exits = tour.links[0][last];
  const auto closing = std::ranges::lower_bound(exits, first, {}, &Link::node);
  if (visited == 0 || closing == exits.end() || closing->node != first || context_.is_false(closing->lit)) return true;
  std::uint32_t outsider = 0;
  while (marks_[outsider] == stamp_ || !context_.is_false(tour.skipped[outsider])) ++outsider;
  std::vector<Lit> premises = arcs();
  premises.insert(premises.end(), {tour.condition, ~tour.skipped[outsider]});
  return context_.imply(~closing->lit, because(inferences_.add(context_, {index, std::move(premises)})));
}

/// Stops after the first inference, as one literal can stand for several arcs and loops.
bool Circuit::check_paths(std::uint32_t index) {
  const Tour& tour = tours_[index];
  const auto visited = std::ranges::count_if(tour.skipped, [&](Lit skipped) { return context_.is_false(skipped); });
  const std::uint64_t stamp_before = stamp_;
  const Moment start = context_.now();
  for (const bool cycles : {false, true}) {
    for (std::uint32_t node = 0; node < tour.skipped.size() && context_.now() == start; ++node) {
      if (!has_successor(tour, node) || (cycles ? marks_[node] > stamp_before : is_entered_[node] != 0)) continue;
      if (!check_path(index, node, static_cast<std::size_t>(visited))) return false;
    }
  }
  if (context_.now() != start) queue_.wake(index);
  return true;
}

bool Circuit::check_reach(std::uint32_t index, std::uint32_t root, bool backwards) {
  const Tour& tour = tours_[index];
  const Lists<Link>& links = tour.links.at(backwards ? 1 : 0);
  marks_[root] = ++stamp_;
  found_.assign(1, root);
  for (std::size_t next = 0; next < found_.size() && found_.size() < links.size(); ++next) {
    context_.add_ticks(1 + links[found_[next]].size() / 4);
    for (const auto [node, lit] : links[found_[next]]) {
      if (context_.is_false(lit) || std::exchange(marks_[node], stamp_) == stamp_) continue;
      found_.push_back(node);
    }
  }
  bool all_skipped = true;
  for (std::uint32_t node = 0; node < links.size(); ++node) {
    all_skipped = all_skipped && (marks_[node] == stamp_ || context_.is_true(tour.skipped[node]));
  }
  if (all_skipped) return true;
  std::vector<Lit> premises{~tour.skipped[root]};
  for (const std::uint32_t inside : found_) {
    for (const auto [node, lit] : links[inside]) {
      if (marks_[node] != stamp_) premises.push_back(~lit);
    }
  }
  tours_[index].idle_searches = 0;
  return skip_unmarked(index, std::move(premises));
}

bool Circuit::run(std::uint32_t index) {
  Tour& tour = tours_[index];
  if (!context_.is_true(tour.condition)) return true;
  const Moment start = context_.now();
  find_successors(tour);
  if (!check_paths(index)) return false;
  const auto root = std::ranges::find_if(tour.skipped, [&](Lit skipped) { return context_.is_false(skipped); });
  if (context_.now() != start || root == tour.skipped.end()) return true;
  if (tour.rest > 0) {
    --tour.rest;
    return true;
  }
  tour.rest = std::min(tour.idle_searches++ / kIdleSearchesPerRest, kLongestSearchRest);
  const auto node = static_cast<std::uint32_t>(root - tour.skipped.begin());
  return check_reach(index, node, false) && check_reach(index, node, true);
}

/// Each run needs the clauses of the permutation at their fixpoint.
bool Circuit::propagate() {
  for (const Moment start = context_.now(); context_.now() == start && !context_.stop_requested();) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    if (!run(index)) return false;
  }
  return true;
}

void Circuit::undo(Moment kept) {
  queue_.undo(kept);
  inferences_.undo(kept);
}

void Circuit::explain(std::uint32_t token, Lit /*lit*/, Moment /*when*/, Explanation& out) {
  for (const Lit premise : inferences_[token].premises) out.add(premise);
}

/// Some node that must be visited cannot reach another.
bool Circuit::refutes(std::uint32_t token, const Hypothesis& facts) {
  const Tour& tour = tours_[inferences_[token].tour];
  const Lists<Link>& exits = tour.links[0];
  const auto is_left = [&](std::uint32_t node) {
    return std::ranges::any_of(exits[node], [&](const Link& link) { return facts.is_true(link.lit); });
  };
  const auto is_visited = [&](std::uint32_t node) { return facts.is_false(tour.skipped[node]) || is_left(node); };
  for (std::uint32_t source = 0; source < exits.size() && facts.is_true(tour.condition); ++source) {
    if (!is_visited(source)) continue;
    std::vector<std::uint32_t> reached{source};
    const auto is_reached = [&](std::uint32_t node) { return std::ranges::find(reached, node) != reached.end(); };
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const bool left = is_left(reached[next]);
      for (const auto [node, lit] : exits[reached[next]]) {
        if ((left ? facts.is_true(lit) : !facts.is_false(lit)) && !is_reached(node)) reached.push_back(node);
      }
    }
    for (std::uint32_t node = 0; node < exits.size(); ++node) {
      if (is_visited(node) && !is_reached(node)) return true;
    }
  }
  return false;
}

}  // namespace asolve
