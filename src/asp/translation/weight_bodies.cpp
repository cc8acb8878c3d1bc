#include "asp/translation/weight_bodies.hpp"

#include <algorithm>
#include <utility>

#include "asp/weights/exclusive_terms.hpp"
#include "engine/proof/proof.hpp"
#include "support/random.hpp"

namespace asolve {
namespace {

/// A lower and an upper bound are no ladder yet.
constexpr std::size_t kFewestRungs = 3;

std::uint64_t hash_of_terms(const Rule& rule) {
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    hash += mix_bits(std::uint64_t{rule.body[i].index} << 32 ^ static_cast<std::uint64_t>(rule.weights[i]));
  }
  return hash;
}

bool have_same_terms(const Rule& first, const Rule& second) {
  if (std::ranges::equal(first.body, second.body) && std::ranges::equal(first.weights, second.weights)) return true;
  const auto sorted_terms = [](const Rule& rule) {
    std::vector<std::pair<AtomLit, Weight>> terms;
    for (std::size_t i = 0; i < rule.body.size(); ++i) terms.emplace_back(rule.body[i], rule.weights[i]);
    std::ranges::sort(terms);
    return terms;
  };
  return sorted_terms(first) == sorted_terms(second);
}

}  // namespace

Lit WeightBodies::encode(std::uint32_t index) {
  const Rule rule = program_.rule_at(index);
  if (Proof* proof = context.proof(); proof != nullptr && rule.lower_bound > 0) {
    // Any other shape would be another variable in the proof.
    const ProofName sum = proof->name(0, terms_of(rule, 1));
    const Lit lit = context.new_lit();
    proof->define(lit, ProofBound{sum, rule.lower_bound});
    bodies_.push_back({index, lit, ~lit});
    return lit;
  }
  Weight bound = rule.lower_bound;
  Weight total = 0;
  Weight lightest = kWeightLimit;
  clause_.clear();
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    const Lit lit = atoms.get(rule.body[i]);
    if (context.is_true(lit)) bound -= rule.weights[i];
    if (context.is_assigned(lit) || rule.weights[i] == 0) continue;
    clause_.push_back(lit);
    total += rule.weights[i];
    lightest = std::min(lightest, rule.weights[i]);
  }
  if (bound <= 0 || total < bound) return bound <= 0 ? kTrue : kFalse;
  if (total - lightest < bound) return atoms.conjunctions().get(clause_);
  if (lightest >= bound) {
    for (Lit& lit : clause_) lit = ~lit;
    return ~atoms.conjunctions().get(clause_);
  }
  const Lit lit = context.new_lit();
  bodies_.push_back({index, lit, ~lit});
  return lit;
}

std::vector<WeightedLit> WeightBodies::terms_of(const Rule& rule, Weight sign) {
  std::vector<WeightedLit> terms(rule.body.size());
  for (std::size_t i = 0; i < terms.size(); ++i) terms[i] = {atoms.get(rule.body[i]), sign * rule.weights[i]};
  return terms;
}

Citation WeightBodies::cite_rule(const Body& body) const {
  return {context,
          [&](const Proof& proof) { return body.when_true == kFalse ? proof.text("r", body.rule) : proof.text(); }};
}

void WeightBodies::add_ladder(std::vector<Body> rungs) {
  std::vector<WeightedLit> terms = terms_of(program_.rule_at(rungs.front().rule), 1);
  const std::int64_t constant = normalize_sum(context, terms);
  const IntVar total = weights.add_total(terms);
  if (Proof* proof = context.proof()) {
    proof->step("n", ProofName(total), -constant, terms_of(program_.rule_at(rungs.front().rule), 1));
    proof->infer(proof->text("p", ProofName(total)));
  }
  const auto bound_of = [&](const Body& rung) { return program_.rule_at(rung.rule).lower_bound - constant; };
  // The literals of a variable are cheapest to make in rising order.
  std::ranges::stable_sort(rungs, {}, bound_of);
  Lit below = kTrue;
  for (const Body& rung : rungs) {
    const Citation citation = cite_rule(rung);
    const Lit reached = context.bound_lit(at_least(total, bound_of(rung)));
    // As a clause too, so that probing sees that the values exclude each other.
    context.add_clause({~reached, std::exchange(below, reached)});
    context.add_clause({~rung.when_true, reached});
    context.add_clause({~rung.when_false, ~reached});
  }
}

void WeightBodies::take_ladders() {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> by_terms;
  for (std::uint32_t index = 0; index < bodies_.size(); ++index) {
    const Rule rule = program_.rule_at(bodies_[index].rule);
    if (std::ssize(rule.body) >= settings.ladder_terms) by_terms.emplace_back(hash_of_terms(rule), index);
  }
  std::ranges::sort(by_terms);
  for (std::size_t first = 0, end = 0; first < by_terms.size(); first = end) {
    const auto rule_at = [&](std::size_t place) { return program_.rule_at(bodies_[by_terms[place].second].rule); };
    std::vector<Weight> bounds;
    for (; end < by_terms.size() && by_terms[end].first == by_terms[first].first &&
           have_same_terms(rule_at(first), rule_at(end));
         ++end) {
      bounds.push_back(rule_at(end).lower_bound);
    }
    std::ranges::sort(bounds);
    if (std::unique(bounds.begin(), bounds.end()) - bounds.begin() < std::ptrdiff_t{kFewestRungs}) continue;
    std::vector<Body> rungs;
    for (std::size_t place = first; place < end; ++place)
      rungs.push_back(std::exchange(bodies_[by_terms[place].second], {kNoIndex, {}, {}}));
    add_ladder(std::move(rungs));
  }
  std::erase_if(bodies_, [](const Body& body) { return body.rule == kNoIndex; });
}

void WeightBodies::add_constraints() {
  if (settings.ladder_terms > 0 && bodies_.size() >= kFewestRungs && context.propagate_clauses()) take_ladders();
  ExclusiveTerms exclusive(context, weights);
  const auto add = [&](Lit condition, std::vector<WeightedLit> terms, Weight bound) {
    if (settings.exclusive_terms && context.is_true(condition)) exclusive.note(terms, bound);
    weights.add_at_least(condition, std::move(terms), bound);
  };
  for (const Body& body : bodies_) {
    if (!context.propagate_clauses()) return;
    const Rule rule = program_.rule_at(body.rule);
    const Citation citation = cite_rule(body);
    if (!context.is_false(body.when_true)) add(body.when_true, terms_of(rule, 1), rule.lower_bound);
    if (!context.is_false(body.when_false)) add(body.when_false, terms_of(rule, -1), 1 - rule.lower_bound);
  }
  exclusive.strengthen();
}

}  // namespace asolve
