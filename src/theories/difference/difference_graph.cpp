// Lower bounds at their fixpoint are a potential function, so pushing them over one new edge, largest rise first, moves
// each once and finds a cycle on the way (after Cotton and Maler). Upper bounds follow in one pass, tightest first.
#include "theories/difference/difference_graph.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "theories/difference/edge_order.hpp"

namespace asolve {
namespace {

constexpr std::size_t kSortedBatch = 128;
constexpr std::int64_t kKeyLimit = kIntLimit / 2;

std::int64_t to_key(Wide value) { return static_cast<std::int64_t>(std::clamp<Wide>(value, -kKeyLimit, kKeyLimit)); }

}  // namespace

DifferenceGraph::DifferenceGraph(Context& context) : context_(context), origin_(context.new_int_var(0, 0)) {}

void DifferenceGraph::add_edge(const DifferenceEdge& edge) {
  context_.freeze(edge.condition);
  edges_.push_back(edge);
}

bool DifferenceGraph::take_new_edges() {
  const std::uint32_t first = std::exchange(edges_taken_, size32(edges_));
  sides_.resize(context_.bounds().signed_variable_count());
  candidates_.resize(sides_.size());
  nodes_.resize(sides_.size() / 2);
  is_floating_.resize(edges_.size());
  if (!exclude_opposite_edges(context_, std::span(edges_).subspan(first))) return false;
  for (std::uint32_t edge = first; edge < edges_.size(); ++edge) {
    const auto [condition, from, to, weight] =
        std::tuple(edges_[edge].condition, tail_of(edge), head_of(edge), edges_[edge].weight);
    weight_magnitude_ += std::abs(weight);
    bounded_[0] = bounded_[0] || context_.has_lower(from);
    bounded_[1] = bounded_[1] || context_.has_lower(~to);
    if (context_.is_true(condition)) waiting_.push_back(edge);
    if (context_.is_assigned(condition)) continue;
    watches_.add(condition, edge);
    candidate_pool_.push(candidates_[from], {{weight, to, edge}, condition});
    candidate_pool_.push(candidates_[~to], {{weight, ~from, edge}, condition});
    if (context_.has_lower(from) && context_.has_lower(~to) && context_.lower(from) + weight > context_.upper(to)) {
      context_.imply(~condition, because(edge));
    }
  }
  if (!all_floating_ && weight_magnitude_ >= kIntLimit / 2) {
    all_floating_ = true;
    for (const Activation& activation : activations_) waiting_.push_back(activation.edge);
    deactivate(0);
  }
  return true;
}

bool DifferenceGraph::propagate() {
  if (edges_taken_ < edges_.size() && !take_new_edges()) return false;
  const Trail& trail = context_.trail();
  const BoundStore& bounds = context_.bounds();
  for (; cursor_.lits < trail.size(); ++cursor_.lits) {
    for (const std::uint32_t edge : watches_[trail[cursor_.lits]]) waiting_.push_back(edge);
  }
  const std::uint32_t foreign_end = bounds.size();
  if (waiting_.empty() && cursor_.bounds == foreign_end) return true;

  read_bounds(false, foreign_end);
  const std::size_t first_new = activations_.size();
  if (!push_bounds(kNoIndex) || !activate_waiting()) return false;

  read_bounds(true, foreign_end);
  for (const Activation& activation : std::span(activations_).subspan(first_new)) {
    const IntVar tail = ~head_of(activation.edge);
    const IntVar head = ~tail_of(activation.edge);
    const std::int64_t value = context_.lower(tail) + edges_[activation.edge].weight;
    if (context_.has_lower(tail) && value > context_.lower(head)) enqueue(head, value, 0, activation.edge);
  }
  if (!push_bounds(kNoIndex)) return false;

  for (; cursor_.bounds < bounds.size(); ++cursor_.bounds) {
    const IntVar var = bounds[cursor_.bounds].var;
    if (sides_.covers(var) && bounds.latest(var) == cursor_.bounds) falsify_edges(var);
  }
  return true;
}

void DifferenceGraph::read_bounds(bool negative, std::uint32_t end) {
  for (std::uint32_t index = cursor_.bounds; index < end; ++index) {
    const BoundStore::Event& event = context_.bounds()[index];
    if (event.var.negative() != negative || !sides_.covers(event.var) || sides_[event.var].active.size == 0) continue;
    enqueue(event.var, context_.lower(event.var), event.old_value, kNoIndex);
  }
}

bool DifferenceGraph::activate_waiting() {
  if (waiting_.size() > std::max(kSortedBatch, nodes_.size() / 8)) sort_along_paths(waiting_, edges_, size32(nodes_));
  auto next = waiting_.begin();
  for (; next != waiting_.end() && !context_.stop_requested(); ++next) {
    if (!activate(*next)) return false;
  }
  waiting_.erase(waiting_.begin(), next);
  return true;
}

bool DifferenceGraph::activate(std::uint32_t edge) {
  const IntVar from = tail_of(edge);
  const IntVar to = head_of(edge);
  const std::int64_t weight = edges_[edge].weight;
  is_floating_[edge] = all_floating_ || !context_.has_lower(from);
  if (is_floating_[edge] && !repair_potentials(edge)) return false;
  arc_pool_.push(sides_[from].active, {weight, to, edge});
  arc_pool_.push(sides_[~to].active, {weight, ~from, edge});
  activations_.push_back({context_.trail().size() - 1, edge});
  context_.add_ticks(3);
  if (!context_.has_lower(from) || context_.lower(from) + weight <= context_.lower(to)) return true;
  enqueue(to, context_.lower(from) + weight, context_.lower(to), edge);
  return push_bounds(edge);
}

/// The keys order the queue as Dijkstra's algorithm needs. The result would be the same in any order.
inline void DifferenceGraph::enqueue(IntVar var, Wide value, std::int64_t old_value, std::uint32_t via) {
  Side& side = sides_[var];
  if (value <= side.label) return;
  side.label = static_cast<std::int64_t>(value);
  side.via = via;
  std::int64_t key = 0;
  if (!var.negative()) {
    key = old_value > -kIntLimit ? side.label - old_value : 3 * kIntLimit + to_key(value - nodes_[var.var()].potential);
  } else {
    key = context_.has_lower(~var) ? side.label + context_.lower(~var)
                                   : to_key(value + nodes_[var.var()].potential) - 3 * kIntLimit;
  }
  queue_.push_back({key, var});
  std::push_heap(queue_.begin(), queue_.end());
}

bool DifferenceGraph::push_bounds(std::uint32_t new_edge) {
  const IntVar start = new_edge == kNoIndex ? IntVar() : tail_of(new_edge);
  while (!queue_.empty()) {
    std::pop_heap(queue_.begin(), queue_.end());
    const IntVar var = queue_.back().var;
    queue_.pop_back();
    Side& side = sides_[var];
    const std::int64_t value = std::exchange(side.label, INT64_MIN);
    if (value == INT64_MIN) continue;
    if (!context_.tighten(var, value, because(side.via))) {
      clear_queue();
      return false;
    }
    context_.add_ticks(4 + side.active.size / 2);
    for (const Arc& arc : side.active) {
      const std::int64_t old_value = context_.lower(arc.head);
      if (value + arc.weight <= old_value) continue;
      if (arc.head == start) {
        clear_queue();
        return fail_on_cycle(arc.edge, new_edge);
      }
      enqueue(arc.head, value + arc.weight, old_value, arc.edge);
    }
  }
  return true;
}

void DifferenceGraph::clear_queue() {
  for (const Queued& queued : queue_) sides_[queued.var].label = INT64_MIN;
  queue_.clear();
}

bool DifferenceGraph::fail_on_cycle(std::uint32_t last, std::uint32_t first) {
  ++cycles_;
  cycle_edges_.clear();
  for (std::uint32_t edge = last; edge != first; edge = sides_[tail_of(edge)].via) cycle_edges_.push_back(edge);
  cycle_edges_.push_back(first);
  cycle_.clear();
  for (const std::uint32_t edge : cycle_edges_) cycle_.add(edges_[edge].condition);
  return context_.fail(cycle_, because(kNoIndex));
}

bool DifferenceGraph::repair_potentials(std::uint32_t edge) {
  const IntVar start = tail_of(edge);
  const auto potential = [&](IntVar var) -> Wide& { return nodes_[var.var()].potential; };
  // The queue holds rises. A potential moves when its variable is taken from the queue, which happens at most once.
  const auto relax = [&](IntVar tail, const Arc& arc) {
    const Wide rise = potential(tail) + arc.weight - potential(arc.head);
    if (rise <= 0) return true;
    if (arc.head == start) return false;
    const std::uint32_t via = sides_[arc.head].via;
    if (sides_[arc.head].label == 0 && potential(tail_of(via)) + edges_[via].weight >= potential(tail) + arc.weight)
      return true;
    sides_[arc.head].label = 0;
    sides_[arc.head].via = arc.edge;
    potential_queue_.emplace_back(rise, arc.head);
    std::push_heap(potential_queue_.begin(), potential_queue_.end());
    return true;
  };
  old_potentials_.clear();
  relax(start, {edges_[edge].weight, head_of(edge), edge});
  while (!potential_queue_.empty()) {
    std::pop_heap(potential_queue_.begin(), potential_queue_.end());
    const auto [rise, var] = potential_queue_.back();
    potential_queue_.pop_back();
    if (std::exchange(sides_[var].label, INT64_MIN) == INT64_MIN) continue;
    old_potentials_.emplace_back(var, potential(var));
    potential(var) += rise;
    context_.add_ticks(4 + sides_[var].active.size);
    for (const Arc& arc : sides_[var].active) {
      if (!is_floating_[arc.edge] || relax(var, arc)) continue;
      for (const auto& queued : potential_queue_) sides_[queued.second].label = INT64_MIN;
      potential_queue_.clear();
      for (const auto& [moved, value] : old_potentials_) potential(moved) = value;
      return fail_on_cycle(arc.edge, edge);
    }
  }
  return true;
}

void DifferenceGraph::falsify_edges(IntVar var) {
  bounded_[var.negative() ? 1 : 0] = true;
  if (!bounded_[0] || !bounded_[1]) return;
  const std::int64_t value = context_.lower(var);
  context_.add_ticks(1 + candidates_[var].size / 2);
  for (const auto& [arc, condition] : candidates_[var]) {
    if (value + arc.weight > context_.upper(arc.head) && !context_.is_assigned(condition) &&
        context_.has_lower(~arc.head)) {
      context_.imply(~condition, because(arc.edge));
    }
  }
}

void DifferenceGraph::deactivate(std::size_t kept) {
  for (; activations_.size() > kept; activations_.pop_back()) {
    --sides_[tail_of(activations_.back().edge)].active.size;
    --sides_[~head_of(activations_.back().edge)].active.size;
  }
}

void DifferenceGraph::undo(Moment kept) {
  std::size_t count = activations_.size();
  while (count > 0 && activations_[count - 1].position >= kept.lits) --count;
  deactivate(count);
  waiting_.clear();
  cursor_ = {std::min(cursor_.lits, kept.lits), std::min(cursor_.bounds, kept.bounds)};
}

void DifferenceGraph::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  const BoundStore& bounds = context_.bounds();
  const auto bound_on = [&](IntVar var) { return Bound{var, bounds.lower_at(var, when)}; };
  Bound later = bound_on(tail_of(token));
  Bound earlier = bound_on(~head_of(token));
  std::int64_t slack = later.value + earlier.value + edges_[token].weight - 1;
  // One added to kNoIndex is 0, which comes first.
  if (bounds.cause(later) + 1 < bounds.cause(earlier) + 1) std::swap(later, earlier);
  if (const std::int64_t root = bounds.root_lower(earlier.var);
      root > -kIntLimit && earlier.value - root <= slack && later.value - bounds.root_lower(later.var) > slack) {
    slack -= earlier.value - root;
    earlier.value = root;
  }
  later.value = std::max(later.value - slack, 1 - kIntLimit);
  out.add(later);
  out.add(earlier);
}

void DifferenceGraph::explain_bound(std::uint32_t token, Bound needed, Moment /*when*/, Explanation& out) {
  const IntVar tail = needed.var.negative() ? ~head_of(token) : tail_of(token);
  out.add(edges_[token].condition);
  out.add(at_least(tail, std::max(needed.value - edges_[token].weight, 1 - kIntLimit)));
}

void DifferenceGraph::report(CounterSink& counters) const {
  counters.add("constraints", edges_.size());
  counters.add("difference cycles", cycles_);
}

}  // namespace asolve
