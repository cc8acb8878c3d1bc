#include "theories/real/real_differences.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <set>

namespace asolve {
namespace {

constexpr std::uint32_t kOrigin = 0;

}  // namespace

bool RealDifferences::is_difference(const LinearForm<Unknown>& sum) {
  return sum.size() == 1 || (sum.size() == 2 && sum[0].coefficient == 1 && sum[1].coefficient == -1);
}

RealDifferences::Fit RealDifferences::add(std::span<const RealRow* const> rows, bool strict) {
  Number unit = 1 / scale_.denominator;
  Number greatest = greatest_constant_;
  strict = strict || has_strict_;
  std::set<Unknown> added;
  for (const RealRow* row : rows) {
    for (const auto* bound : {&row->lower, &row->upper}) {
      if (!*bound) continue;
      if (!(*bound)->real.is_integer()) unit = gcd(unit, (*bound)->real);
      greatest = std::max(greatest, (*bound)->real.abs());
      strict = strict || !(*bound)->delta.is_zero();
    }
    for (const auto& term : row->sum) {
      if (find(term.variable) == kNoIndex) added.insert(term.variable);
    }
  }
  const Number node_count = variables_.size() + added.size();
  // A power of ten keeps decimal input decimal.
  Scale needed{1 / unit, scale_.steps};
  while (strict && needed.steps <= node_count) needed.steps *= 10;
  if ((greatest + 1) * needed.factor() * node_count > kIntLimit / 4) return Fit::out_of_range;
  if (!empty() && needed.factor() != scale_.factor()) return Fit::needs_other_scale;

  scale_ = std::move(needed);
  greatest_constant_ = std::move(greatest);
  has_strict_ = strict;
  for (const RealRow* row : rows) {
    const Node plus = node_of(row->sum[0].variable);
    const Node minus = row->sum.size() == 2 ? node_of(row->sum[1].variable) : kOrigin;
    if (row->lower) add_edge(row->condition, minus, plus, *row->lower);
    if (row->upper) add_edge(row->condition, plus, minus, -*row->upper);
  }
  return Fit::fits;
}

RealDifferences::Node RealDifferences::node_of(Unknown unknown) {
  if (nodes_.grow_to(unknown, kNoIndex) == kNoIndex) {
    nodes_[unknown] = size32(variables_);
    variables_.push_back(context_.new_int_var());
  }
  return nodes_[unknown];
}

void RealDifferences::add_edge(Lit condition, Node from, Node to, const DeltaNumber& weight) {
  const std::int64_t scaled = (weight.real * scale_.factor() + weight.delta.sign()).to_int64().value_or(0);
  edges_.push_back({condition, from, to, scaled});
  solvers_.differences->add_edge({condition, variables_[from], variables_[to], scaled}, kNoIndex);
}

std::optional<Number> RealDifferences::lower_bound(const LinearForm<Unknown>& sum) const {
  Number bound;
  for (const auto& [unknown, coefficient] : sum) {
    if (find(unknown) == kNoIndex) return {};
    const std::int64_t lower = context_.bounds().root_lower(variables_[find(unknown)] ^ (coefficient.sign() < 0));
    if (lower == -kIntLimit) return {};
    bound += (lower / scale_.steps).floor() / scale_.denominator * coefficient.abs();
  }
  return bound;
}

std::vector<Wide> RealDifferences::earliest_times() const {
  std::vector<Wide> times(variables_.size());
  if (empty()) return times;
  for (const auto& [var, value] : solvers_.differences->earliest_schedule()) {
    const auto place = std::lower_bound(variables_.begin() + 1, variables_.end(), var);
    if (place != variables_.end() && *place == var) times[static_cast<std::size_t>(place - variables_.begin())] = value;
  }
  return times;
}

/// Delays a node, and all that it pushes, until it would push `kept`: Dijkstra's algorithm over the slack of the true
/// edges. Returns false, and moves nothing, if that never happens.
bool RealDifferences::delay_until_tight(Node delayed, Node kept, std::vector<Wide>& times) const {
  std::vector<std::vector<const Edge*>> outgoing(times.size());
  for (const Edge& edge : edges_) {
    if (context_.is_true(edge.condition)) outgoing[edge.from].push_back(&edge);
  }
  using Reached = std::pair<Wide, Node>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
  std::map<Node, Wide> slacks;
  for (queue.emplace(0, delayed); !queue.empty();) {
    const auto [slack, node] = queue.top();
    queue.pop();
    if (node == kept) {
      for (const auto& [pushed, own_slack] : slacks) times[pushed] += slack - own_slack;
      return true;
    }
    if (!slacks.emplace(node, slack).second) continue;
    for (const Edge* edge : outgoing[node])
      queue.emplace(slack + times[edge->to] - times[node] - edge->weight, edge->to);
  }
  return false;
}

Minimum RealDifferences::read_values(const LinearForm<Unknown>& goal, UnknownValues& values) const {
  std::vector<Wide> times = earliest_times();
  Node plus = kOrigin;
  Node minus = kOrigin;
  for (const auto& [unknown, coefficient] : goal) (coefficient.sign() > 0 ? plus : minus) = find(unknown);
  const bool bounded = !goal.empty() && plus != kNoIndex && minus != kNoIndex && delay_until_tight(minus, plus, times);

  const Number factor = scale_.factor();
  for (Unknown unknown(0); nodes_.covers(unknown); ++unknown.index) {
    if (nodes_[unknown] != kNoIndex) values[unknown] = to_number(times[nodes_[unknown]] - times[kOrigin]) / factor;
  }
  Minimum minimum;
  for (const auto& [unknown, coefficient] : goal) minimum.value += values[unknown] * coefficient;
  if (bounded) {
    const Number length = (to_number(times[plus] - times[minus]) / scale_.steps).floor();
    minimum.infimum = length / scale_.denominator * goal.front().coefficient.abs();
  }
  return minimum;
}

}  // namespace asolve
