#include "asp/directives/acyclicity.hpp"

#include <algorithm>

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

/// How far the searches go on once a cycle is ruled out, to find edges that would close one.
constexpr std::size_t kLookahead = 64;

}  // namespace

std::uint32_t Acyclicity::node_of(std::int32_t name) {
  const auto [entry, is_new] = node_of_name_.try_emplace(name, size32(nodes_));
  if (is_new) nodes_.emplace_back();
  return entry->second;
}

void Acyclicity::add_edge(std::int32_t from, std::int32_t to, Lit lit) {
  const std::uint32_t statement = statements_++;
  if (from == to) {
    const Citation citation(context_, [&](const Proof& proof) { return proof.text("y", statement, ";"); });
    context_.add_clause({~lit});
  }
  context_.freeze(lit);
  if (context_.is_false(lit) || from == to) return;
  const std::uint32_t edge = size32(edges_);
  edges_.push_back({{node_of(to), node_of(from)}, lit, statement});
  nodes_[edges_.back().target[kBackward]].outgoing.push_back(edge);
  if (context_.is_true(lit)) {
    waiting_.push_back(edge);
  } else {
    watches_.add(lit, edge);
  }
}

bool Acyclicity::propagate() {
  for (; !waiting_.empty(); waiting_.pop_back()) {
    if (context_.stop_requested()) return true;
    if (!activate(waiting_.back(), 0)) return false;
  }
  for (; cursor_ < context_.trail().size() && !context_.stop_requested(); ++cursor_) {
    for (const std::uint32_t edge : watches_[context_.trail()[cursor_]]) {
      if (!activate(edge, cursor_)) return false;
    }
  }
  return true;
}

void Acyclicity::reach(Direction direction, std::uint32_t node, std::uint32_t via) {
  nodes_[node].search[direction] = search_;
  nodes_[node].via[direction] = via;
  reached_[direction].push_back(node);
}

/// Searches from both ends in turn, so that the smaller side bounds the cost.
bool Acyclicity::activate(std::uint32_t edge, std::uint32_t position) {
  ++search_;
  for (const Direction direction : {kForward, kBackward}) {
    reached_[direction].clear();
    reach(direction, edges_[edge].target[direction], edge);
  }
  const auto goes_on = [&](std::size_t step) {
    const auto [fewer, more] = std::minmax({reached_[kForward].size(), reached_[kBackward].size()});
    return step < std::max(fewer, std::min(more, kLookahead));
  };
  for (std::size_t step = 0; goes_on(step); ++step) {
    for (const Direction direction : {kForward, kBackward}) {
      if (step >= reached_[direction].size()) continue;
      for (const std::uint32_t next : nodes_[reached_[direction][step]].active[direction]) {
        context_.add_ticks(2);
        const std::uint32_t node = edges_[next].target[direction];
        if (reached(direction == kForward ? kBackward : kForward, node)) return forbid(next, edge);
        if (!reached(direction, node)) reach(direction, node, next);
      }
    }
  }
  for (const std::uint32_t node : reached_[kForward]) {
    context_.add_ticks(nodes_[node].outgoing.size());
    for (const std::uint32_t closing : nodes_[node].outgoing) {
      if (!reached(kBackward, edges_[closing].target[kForward]) || context_.is_false(edges_[closing].lit)) continue;
      if (!forbid(closing, edge)) return false;
    }
  }
  nodes_[edges_[edge].target[kBackward]].active[kForward].push_back(edge);
  nodes_[edges_[edge].target[kForward]].active[kBackward].push_back(edge);
  activations_.push_back({position, edge});
  return true;
}

bool Acyclicity::forbid(std::uint32_t closing, std::uint32_t edge) {
  path_.assign(1, edges_[edge].lit);
  cycle_.assign({closing, edge});
  for (const Direction direction : {kForward, kBackward}) {
    const Direction back = direction == kForward ? kBackward : kForward;
    for (std::uint32_t step = closing; (step = nodes_[edges_[step].target[back]].via[direction]) != edge;) {
      path_.push_back(edges_[step].lit);
      cycle_.push_back(step);
    }
  }
  const std::uint32_t token = reasons_.push(path_, context_.now());
  if (context_.proof() != nullptr) {
    cycles_.resize(token);
    cycles_.push_back(cycle_);
  }
  return context_.imply(~edges_[closing].lit, because(token));
}

void Acyclicity::justify(std::uint32_t token, Proof& /*proof*/, ProofText& hints) {
  hints << "y";
  for (const std::uint32_t edge : cycles_[token]) hints << edges_[edge].statement;
  hints << ";";
}

void Acyclicity::undo(Moment kept) {
  for (; !activations_.empty() && activations_.back().position >= kept.lits; activations_.pop_back()) {
    const Edge& edge = edges_[activations_.back().edge];
    nodes_[edge.target[kBackward]].active[kForward].pop_back();
    nodes_[edge.target[kForward]].active[kBackward].pop_back();
  }
  reasons_.undo(kept);
  cursor_ = std::min(cursor_, kept.lits);
}

/// Takes away the nodes without a true edge into them, until only cycles are left.
bool Acyclicity::refutes(std::uint32_t /*token*/, const Hypothesis& facts) {
  std::vector<std::uint32_t> entering(nodes_.size());
  for (const Edge& edge : edges_) entering[edge.target[kForward]] += facts.is_true(edge.lit) ? 1 : 0;
  std::vector<std::uint32_t> taken;
  for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
    if (entering[node] == 0) taken.push_back(node);
  }
  for (std::size_t next = 0; next < taken.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const std::uint32_t index : nodes_[taken[next]].outgoing) {
      const Edge& edge = edges_[index];
      if (facts.is_true(edge.lit) && --entering[edge.target[kForward]] == 0) taken.push_back(edge.target[kForward]);
    }
  }
  return taken.size() < nodes_.size();
}

}  // namespace asolve
