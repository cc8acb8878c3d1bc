#include "asp/symmetry/symmetry_breaking.hpp"

#include <algorithm>

#include "asp/symmetry/program_graph.hpp"
#include "engine/branching/decider.hpp"
#include "engine/settings.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kLeastConflicts = 1000;
constexpr std::uint64_t kTicksPerLiteral = 150;
/// The graph of a larger program would raise the peak memory.
constexpr std::uint64_t kMostLiterals = 1'000'000;
/// The search has so many times the ticks of an attempt, and runs four times as long before the next.
constexpr std::uint64_t kPatience = 2;
/// Later places of a comparison hardly ever decide it.
constexpr std::size_t kLongestComparison = 50;
constexpr std::size_t kMostHelpers = 50'000;

}  // namespace

SymmetryBreaking::SymmetryBreaking(Engine& engine, const Program& program, const AtomLiterals& atoms)
    : engine_(engine), program_(program), atoms_(atoms), first_tick_(engine.ticks()) {
  if (engine.settings().forces_techniques()) return;
  const std::uint64_t literals = program.literal_count();
  due_tick_ = literals > kMostLiterals ? UINT64_MAX : first_tick_ + kTicksPerLiteral * literals;
  due_conflict_ = engine.conflicts() + kLeastConflicts;
}

std::vector<bool> SymmetryBreaking::guessed_atoms() const {
  std::vector<bool> is_guessed(program_.atom_count());
  for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    if (!rule.choice && !rule.is_disjunctive()) continue;
    for (const AtomLit head : rule.head) is_guessed[head.var().index] = true;
  }
  return is_guessed;
}

std::uint32_t SymmetryBreaking::run() {
  engine_.backtrack(0);
  const ColouredGraph graph = graph_of(program_);
  const std::vector<bool> is_guessed = guessed_atoms();
  // The order of all comparisons. The first atoms get settled most, so those are the ones with the most rules.
  std::vector<std::uint32_t> order;
  for (std::uint32_t atom = 0; atom < program_.atom_count(); ++atom) {
    if (lit_of(atom).var() != kTrue.var()) order.push_back(atom);
  }
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::uint32_t atom) { return std::pair(is_guessed[atom], graph.edges[atom].size()); });
  const std::uint64_t spent = engine_.ticks() - first_tick_;
  const Automorphisms found = find_automorphisms(
      graph, order, engine_.settings().forces_techniques() ? UINT32_MAX : spent / kPatience, engine_.stop_flag());
  engine_.add_ticks(found.ticks + graph.edges.element_count());
  due_tick_ = found.is_complete ? UINT64_MAX : engine_.ticks() + 4 * spent;
  const std::uint32_t before = known_;
  known_ = std::max(known_, found.generators.size());
  for (std::uint32_t index = known_; index > before && helpers_.size() < kMostHelpers; --index)
    add_order(found.generators[index - 1], is_guessed);
  return known_ - before;
}

Lit SymmetryBreaking::new_helper() {
  helpers_.push_back(engine_.new_lit());
  engine_.freeze(helpers_.back());
  engine_.decider().set_active(helpers_.back().var(), false);
  return helpers_.back();
}

/// The atoms, read as a binary number, are at most their images.
void SymmetryBreaking::add_order(std::span<const Move> moves, const std::vector<bool>& is_guessed) {
  std::vector<std::pair<Lit, Lit>> places;
  for (const auto [from, to] : moves) {
    if (places.size() == kLongestComparison || is_guessed[from] != is_guessed[moves[0].from]) break;
    const std::pair swapped(lit_of(to), lit_of(from));
    if (swapped.first != swapped.second && std::ranges::find(places, swapped) == places.end())
      places.emplace_back(swapped.second, swapped.first);
  }
  if (places.empty()) return;
  Lit equal_so_far = helpers_.empty() ? new_helper() : guard();
  for (std::size_t place = 0;; ++place) {
    const auto [own, image] = places[place];
    engine_.add_clause({~equal_so_far, ~own, image});
    if (place + 1 == places.size()) return;
    const Lit before = std::exchange(equal_so_far, new_helper());
    engine_.add_clause({~before, ~own, equal_so_far});
    engine_.add_clause({~before, image, equal_so_far});
  }
}

void SymmetryBreaking::retire() {
  for (const Lit helper : std::exchange(helpers_, {})) engine_.add_clause({~helper});
}

}  // namespace asolve
