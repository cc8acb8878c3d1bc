#include "asp/weights/counters.hpp"

#include <numeric>

#include "asp/weights/weight_constraints.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

double PartialSums::size_for(std::span<const WeightedLit> terms, std::int64_t bound) {
  std::int64_t divisor = 0;
  for (const WeightedLit& term : terms) divisor = std::gcd(divisor, term.weight);
  const auto total = static_cast<double>(total_weight(terms));
  const double width = static_cast<double>(bound) * (total - static_cast<double>(bound) + 1) / total;
  return static_cast<double>(terms.size()) * std::max(1.0, width / static_cast<double>(divisor));
}

PartialSums::Counter& PartialSums::counter_for(std::span<const WeightedLit> terms) {
  std::vector<std::pair<Lit, std::int64_t>> key;
  for (const auto [lit, weight] : terms) key.emplace_back(lit, weight);
  Counter& counter = counters_[key];
  if (!counter.empty()) return counter;
  counter.resize(terms.size() + 1);
  Proof* const proof = context_.proof();
  if (proof != nullptr) counter.back().name = proof->name(0);
  for (std::size_t layer = terms.size(); layer-- > 0;) {
    counter[layer] = {terms[layer], counter[layer + 1].total + terms[layer].weight};
    if (proof == nullptr) continue;
    counter[layer].name = proof->name(0, terms.subspan(layer, 1), 1, counter[layer + 1].name);
    proof->infer(proof->text("p", counter[layer].name));
  }
  return counter;
}

Lit PartialSums::find(const Counter& counter, std::size_t layer, std::int64_t value) {
  if (value <= 0 || value > counter[layer].total) return kTrue ^ (value > 0);
  if (layer + 2 == counter.size()) return counter[layer].term.lit;
  const auto found = counter[layer].reaches.find(value);
  return found == counter[layer].reaches.end() ? Lit() : found->second;
}

void PartialSums::define(Counter& counter, std::size_t layer, std::int64_t value) {
  const auto [term, weight] = counter[layer].term;
  const Lit without = find(counter, layer + 1, value);
  const Lit with = find(counter, layer + 1, value - weight);
  const Lit reached = counter[layer].reaches[value] = context_.new_lit();
  const Citation citation(context_, [&](Proof& proof) {
    proof.define(reached, ProofBound{counter[layer].name, value});
    return proof.text("p", counter[layer].name);
  });
  context_.add_clause({reached, ~without});
  context_.add_clause({reached, ~with, ~term});
  context_.add_clause({~reached, with});
  context_.add_clause({~reached, without, term});
}

Lit PartialSums::at_least(std::vector<WeightedLit> terms, std::int64_t bound) {
  // The grounder's order keeps terms together that have to do with each other.
  std::ranges::sort(terms, {}, &WeightedLit::lit);
  const bool is_mirrored = terms[0].lit.negative();
  if (is_mirrored) bound = total_weight(terms) - bound + 1;
  for (WeightedLit& term : terms) term.lit = term.lit ^ is_mirrored;
  Counter& counter = counter_for(terms);
  std::vector<std::vector<std::int64_t>> missing{{bound}};
  for (std::size_t layer = 0; !missing[layer].empty(); ++layer) {
    std::vector<std::int64_t>& values = missing[layer];
    std::erase_if(values, [&](std::int64_t value) { return find(counter, layer, value).valid(); });
    std::vector<std::int64_t> lowered;
    for (const std::int64_t value : values) lowered.push_back(value - counter[layer].term.weight);
    std::vector<std::int64_t> next;
    std::ranges::set_union(lowered, values, std::back_inserter(next));
    missing.push_back(std::move(next));
  }
  for (std::size_t layer = missing.size(); layer-- > 0;) {
    for (const std::int64_t value : missing[layer]) define(counter, layer, value);
  }
  if (Proof* proof = context_.proof()) last_premise_ = proof->text(is_mirrored ? 1 : -1, counter[0].name).text;
  return find(counter, 0, bound) ^ is_mirrored;
}

}  // namespace asolve
