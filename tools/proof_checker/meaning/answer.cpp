#include "meaning/answer.hpp"

#include <algorithm>

namespace proof_checker {
namespace {

std::int64_t true_weight(std::span<const Term> terms, const std::vector<bool>& truth) {
  std::int64_t weight = 0;
  for (const Term& term : terms) weight += truth[term.atom] != term.negative ? term.weight : 0;
  return weight;
}

/// Takes away the nodes that no edge enters, until none is left or only cycles are.
bool has_cycle(const Program& program, const std::vector<bool>& truth) {
  std::multimap<std::int64_t, std::int64_t> edges;
  std::map<std::int64_t, std::size_t> entering;
  for (const Edge& edge : program.edges) {
    if (true_weight(program[edge.condition], truth) < edge.condition.size) continue;
    edges.emplace(edge.from, edge.to);
    entering[edge.from];
    ++entering[edge.to];
  }
  std::vector<std::int64_t> taken;
  for (const auto& [node, count] : entering) {
    if (count == 0) taken.push_back(node);
  }
  for (std::size_t next = 0; next < taken.size(); ++next) {
    for (auto [edge, end] = edges.equal_range(taken[next]); edge != end; ++edge) {
      if (--entering[edge->second] == 0) taken.push_back(edge->second);
    }
  }
  return taken.size() < entering.size();
}

/// Calls `visit(heads, body, bound, weighted)` for each rule of the reduct whose body holds. Only true atoms that need
/// a rule are left in it, and a choice gives a rule for each head.
template <class Visitor>
void for_each_reduced_rule(const Program& program, const std::vector<bool>& truth, const Visitor& visit) {
  std::vector<Term> heads;
  std::vector<Term> body;
  for (const Rule& rule : program.rules) {
    if (true_weight(program[rule.body], truth) < rule.bound) continue;
    heads.clear();
    body.clear();
    std::int64_t bound = rule.bound;
    for (const Term& term : program[rule.body]) {
      if (truth[term.atom] == term.negative) continue;
      if (term.negative || program.atoms[term.atom].is_free) {
        bound -= term.weight;
      } else {
        body.push_back(term);
      }
    }
    std::ranges::copy_if(program[rule.head], std::back_inserter(heads),
                         [&](const Term& head) { return truth[head.atom]; });
    if (!rule.choice) visit(std::span(heads), body, bound, rule.weighted);
    for (const Term& head : rule.choice ? std::span(heads) : std::span<Term>())
      visit(std::span(&head, 1), body, bound, rule.weighted);
  }
}

}  // namespace

void check_model(const Program& program, const std::vector<bool>& truth) {
  for (const Rule& rule : program.rules) {
    if (rule.choice || true_weight(program[rule.head], truth) > 0) continue;
    if (true_weight(program[rule.body], truth) < rule.bound) continue;
    throw Rejection("the answer violates rule " + std::to_string(&rule - program.rules.data()));
  }
  if (has_cycle(program, truth)) throw Rejection("the edges of the answer close a cycle");
}

bool is_derivable(const Program& program, const std::vector<bool>& truth) {
  struct Waiting {
    Index head;
    std::int64_t lack;
  };
  std::vector<Waiting> waiting;
  std::vector<std::vector<std::pair<Index, std::int64_t>>> uses(truth.size());
  std::vector<Index> ready;
  for_each_reduced_rule(
      program, truth,
      [&](std::span<const Term> heads, const std::vector<Term>& body, std::int64_t bound, bool /*weighted*/) {
        if (heads.empty() || !std::ranges::all_of(heads, [&](const Term& head) { return head.atom == heads[0].atom; }))
          return;
        if (bound <= 0) return ready.push_back(heads[0].atom);
        for (const Term& term : body) uses[term.atom].emplace_back(size_of(waiting), term.weight);
        waiting.push_back({heads[0].atom, bound});
      });
  std::vector<bool> derived(truth.size());
  while (!ready.empty()) {
    const Index atom = ready.back();
    ready.pop_back();
    if (derived[atom]) continue;
    derived[atom] = true;
    for (const auto& [rule, weight] : uses[atom]) {
      if ((waiting[rule].lack -= weight) <= 0) ready.push_back(waiting[rule].head);
    }
  }
  for (Index atom = 0; atom < truth.size(); ++atom) {
    if (truth[atom] && !derived[atom] && !program.atoms[atom].is_free) return false;
  }
  return true;
}

Program smaller_models(const Program& program, const std::vector<bool>& truth) {
  Program reduct;
  const auto translated = [&](std::span<const Term> terms) {
    std::vector<Term> result;
    for (const Term& term : terms) result.push_back(reduct.term_for(program.atoms[term.atom].number, term.weight));
    return result;
  };
  std::vector<Term> members;
  for (Index atom = 0; atom < truth.size(); ++atom) {
    if (truth[atom] && !program.atoms[atom].is_free) members.push_back({atom});
  }
  members = translated(members);
  reduct.add_rule(true, members, {});
  reduct.add_rule(false, {}, members);
  for_each_reduced_rule(
      program, truth,
      [&](std::span<const Term> heads, const std::vector<Term>& body, std::int64_t bound, bool weighted) {
        reduct.add_rule(false, translated(heads), translated(body), weighted ? std::optional(bound) : std::nullopt);
      });
  reduct.finish();
  return reduct;
}

}  // namespace proof_checker
