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
/// A small graph has the patience of one with so many edges.
constexpr std::uint64_t kLeastEdges = 32'768;
constexpr std::int64_t kKeyLimit = kIntLimit / 2;

std::int64_t to_key(Wide value) { return static_cast<std::int64_t>(std::clamp<Wide>(value, -kKeyLimit, kKeyLimit)); }

}  // namespace

DifferenceGraph::DifferenceGraph(Context& context, std::uint64_t patience)
    : context_(context), patience_(patience), origin_(context.new_int_var(0, 0)) {}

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
  if (!exclude_opposite_edges(context_, edges_, first, rivals_)) return false;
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
  if (!is_overdrawn()) return catch_up(true);
  lags_ = true;
  return true;
}

/// On a long chain each decision can move every bound, which takes quadratic time and memory. So a descent that meets
/// no conflict has a budget, which grows with the trail. While that is used up, new edges and bounds stay unread.
bool DifferenceGraph::is_overdrawn() const {
  const std::uint64_t assigned = context_.trail().size() - kept_lits_;
  return spent_ > patience_ * (edges_.size() + kLeastEdges) + (patience_ + 2) * assigned &&
         context_.level() > context_.assumed_levels();
}

Wide DifferenceGraph::push_of(std::uint32_t edge) const {
  const auto height = [&](IntVar var) {
    return context_.has_lower(tail_of(edge)) ? Wide{context_.lower(var)} : nodes_[var.var()].potential;
  };
  return height(tail_of(edge)) + edges_[edge].weight - height(head_of(edge));
}

/// Two tasks that have never been ordered get the order of their earliest times, which closes no cycle. An arbitrary
/// one closes many, and each costs a backjump over all the orders since.
Lit DifferenceGraph::steer(Lit decision) {
  constexpr std::size_t kMostRead = 8;
  if (!context_.phases_are_free()) return decision;
  for (const Lit lit : {decision, ~decision}) {
    std::size_t read = 0;
    for (const std::uint32_t edge : watches_[lit]) {
      if (++read > kMostRead) break;
      const std::uint32_t rival = rivals_[edge];
      if (rival == kNoIndex) continue;
      const std::span<const Lit> implied = context_.implied_by(~lit);
      const Lit other = edges_[rival].condition;
      if (other != ~lit && std::ranges::count(implied.first(std::min(kMostRead, implied.size())), other) == 0) continue;
      return lit ^ (std::pair(push_of(rival), tail_of(rival)) < std::pair(push_of(edge), tail_of(edge)));
    }
  }
  return decision;
}

/// The search for values needs the bounds.
Lit DifferenceGraph::branch() {
  spent_ = 0;
  return {};
}

bool DifferenceGraph::check() { return catch_up(false); }

bool DifferenceGraph::catch_up(bool may_stop) {
  const bool is_batch = std::exchange(lags_, false);
  batch_failed_ = batch_failed_ && is_batch;
  if (is_batch) {
    batches_.push_back({cursor_, context_.trail().size() - 1});
    ++batch_count_;
  }
  const std::uint64_t start = context_.ticks();
  const bool consistent = read_trails(may_stop);
  spent_ += context_.ticks() - start;
  batch_failed_ = is_batch && !consistent;
  return consistent;
}

bool DifferenceGraph::read_trails(bool may_stop) {
  const Trail& trail = context_.trail();
  const BoundStore& bounds = context_.bounds();
  for (; cursor_.lits < trail.size(); ++cursor_.lits) {
    for (const std::uint32_t edge : watches_[trail[cursor_.lits]]) waiting_.push_back(edge);
  }
  const std::uint32_t foreign_end = bounds.size();
  if (waiting_.empty() && cursor_.bounds == foreign_end) return true;

  read_bounds(false, cursor_.bounds, foreign_end);
  const std::size_t first_new = activations_.size();
  if (!push_bounds(kNoIndex) || !activate_waiting(may_stop)) return false;

  read_bounds(true, cursor_.bounds, foreign_end);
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

void DifferenceGraph::read_bounds(bool negative, std::uint32_t begin, std::uint32_t end) {
  for (std::uint32_t index = begin; index < end; ++index) {
    const BoundStore::Event& event = context_.bounds()[index];
    if (event.var.negative() != negative || !sides_.covers(event.var) || sides_[event.var].active.size == 0) continue;
    enqueue(event.var, context_.lower(event.var), event.old_value, kNoIndex);
  }
}

/// A batch that fails may have run far past the edge that was one too many, and its conflict takes back only the last.
/// So the next takes the first half of its edges, then half of the rest, and so on: each conflict halves the excess.
bool DifferenceGraph::activate_waiting(bool may_stop) {
  while (!waiting_.empty() && !(may_stop && context_.stop_requested())) {
    const auto count = batch_failed_ ? (std::ssize(waiting_) + 1) / 2 : std::ssize(waiting_);
    joining_.assign(waiting_.begin(), waiting_.begin() + count);
    waiting_.erase(waiting_.begin(), waiting_.begin() + count);
    if (!activate_joining(may_stop)) return false;
  }
  return true;
}

bool DifferenceGraph::activate_joining(bool may_stop) {
  if (joining_.size() > std::max(kSortedBatch, nodes_.size() / 8)) sort_along_paths(joining_, edges_, size32(nodes_));
  auto next = joining_.begin();
  std::uint64_t sweep_at = context_.ticks() + patience_ / 16 * (activations_.size() + joining_.size() + nodes_.size());
  for (; next != joining_.end() && !(may_stop && context_.stop_requested()); ++next) {
    if (context_.ticks() >= sweep_at && next + 1 != joining_.end()) {
      sweep_at = UINT64_MAX;
      if (!sweep({next, joining_.end()})) return false;
    }
    if (!activate(*next)) return false;
  }
  waiting_.insert(waiting_.begin(), next, joining_.end());
  return true;
}

/// Edges that lie along one path would each push all that follows them. One pass in the order of the paths does most of
/// that for all at once. It activates nothing, so cycles are still found edge by edge.
bool DifferenceGraph::sweep(std::span<const std::uint32_t> waiting) {
  std::vector<std::uint32_t> order(waiting.begin(), waiting.end());
  for (const Activation& activation : activations_) order.push_back(activation.edge);
  context_.add_ticks(4 * order.size() + nodes_.size());
  // Deadlines and greatest distances point backwards, and would spoil the order.
  std::erase_if(order, [&](std::uint32_t edge) { return edges_[edge].weight < 0 && push_of(edge) < 0; });
  sort_along_paths(order, edges_, size32(nodes_));
  sweep_potentials(order);
  if (all_floating_) return true;
  const std::uint32_t first_event = context_.bounds().size();
  for (const std::uint32_t edge : order) {
    if (!context_.has_lower(tail_of(edge))) continue;
    if (!context_.tighten(head_of(edge), context_.lower(tail_of(edge)) + edges_[edge].weight, because(edge)))
      return false;
  }
  read_bounds(false, first_event, context_.bounds().size());
  return push_bounds(kNoIndex);
}

/// Changes nothing unless the new potentials satisfy all floating edges.
void DifferenceGraph::sweep_potentials(std::span<const std::uint32_t> path_order) {
  const auto potential = [&](IntVar var) -> Wide& { return nodes_[var.var()].potential; };
  const auto rise = [&](std::uint32_t edge) {
    return potential(tail_of(edge)) + edges_[edge].weight - potential(head_of(edge));
  };
  old_potentials_.clear();
  for (const std::uint32_t edge : path_order) {
    if ((context_.has_lower(tail_of(edge)) && !all_floating_) || rise(edge) <= 0) continue;
    old_potentials_.emplace_back(head_of(edge), potential(head_of(edge)));
    potential(head_of(edge)) += rise(edge);
  }
  const auto is_broken = [&](const Activation& one) { return is_floating_[one.edge] && rise(one.edge) > 0; };
  if (std::ranges::none_of(activations_, is_broken)) return;
  for (auto old = old_potentials_.rbegin(); old != old_potentials_.rend(); ++old) potential(old->first) = old->second;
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
  if (rivals_[edge] != kNoIndex) rivals_[std::exchange(rivals_[edge], kNoIndex)] = kNoIndex;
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
  for (; !batches_.empty() && batches_.back().position >= kept.lits; batches_.pop_back()) {
    const Moment first = batches_.back().first_read;
    cursor_ = {std::min(cursor_.lits, first.lits), std::min(cursor_.bounds, first.bounds)};
  }
  lags_ = cursor_ != kept;
  spent_ = 0;
  kept_lits_ = kept.lits;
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
  counters.add("difference batches", batch_count_);
}

}  // namespace asolve
