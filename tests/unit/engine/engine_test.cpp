// The engine and its modules on small random problems, against trying every assignment.
#include "engine/engine.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>

#include "asp/directives/acyclicity.hpp"
#include "asp/settings.hpp"
#include "asp/weights/weight_constraints.hpp"
#include "engine/inprocessing/eliminated_clauses.hpp"
#include "engine/search.hpp"
#include "engine/settings.hpp"
#include "solve/optimisation/totalizer.hpp"
#include "support/components.hpp"
#include "support/random.hpp"
#include "theories/difference/difference_graph.hpp"

namespace asolve {
namespace {

using Truth = std::function<bool(Lit)>;

/// An engine that runs every technique at every chance.
struct Rig {
  explicit Rig(std::uint64_t seed, std::uint32_t variables) : random(seed) {
    settings.check_explanations = true;
    settings.restart_interval = settings.inprocess_interval = 0;
    settings.reduce_interval = settings.mode_interval = 1;
    settings.longest_jump = seed % 2 == 0 ? 0 : 100;
    for (std::uint32_t i = 0; i < variables; ++i) lits.push_back(engine.new_lit());
  }

  Lit pick() { return lits[random.below(size32(lits))] ^ random.chance(0.5); }

  [[nodiscard]] std::uint64_t count_by_trying(const std::function<bool(const Truth&)>& holds) const {
    std::uint64_t count = 0;
    for (std::uint32_t bits = 0; bits < 1U << lits.size(); ++bits) {
      count +=
          holds([&](Lit lit) { return ((2 * bits + 1) >> lit.var().index & 1) != (lit.negative() ? 1U : 0U); }) ? 1 : 0;
    }
    return count;
  }

  std::uint64_t count_by_search() {
    for (const Lit lit : lits) engine.freeze(lit);
    Search search(engine);
    std::uint64_t count = 0;
    for (; search.run() == Outcome::solution; ++count) {
      std::vector<Lit> blocking = lits;
      for (Lit& lit : blocking) lit = lit ^ engine.is_true(lit);
      engine.backtrack(0);
      engine.add_clause(blocking);
    }
    return count;
  }

  Random random;
  EngineSettings settings;
  std::atomic<bool> stop{false};
  Engine engine{settings, stop};
  std::vector<Lit> lits;
};

struct TestEdge {
  Lit lit;
  std::uint32_t from;
  std::uint32_t to;
  std::int64_t weight;
};

constexpr std::uint32_t kTestNodes = 5;

std::vector<TestEdge> random_edges(Rig& rig) {
  std::vector<TestEdge> edges(12);
  for (TestEdge& edge : edges) {
    const std::uint32_t from = rig.random.below(kTestNodes);
    edge = {rig.pick(), from, (from + 1 + rig.random.below(kTestNodes - 1)) % kTestNodes,
            std::int64_t{rig.random.below(9)} - 4};
  }
  return edges;
}

/// Bellman and Ford.
bool has_schedule(const std::vector<TestEdge>& edges, const Truth& truth, std::int64_t horizon) {
  std::vector<std::int64_t> times(kTestNodes);
  bool moved = true;
  for (std::uint32_t round = 0; moved && round <= kTestNodes; ++round) {
    moved = false;
    for (const auto& [lit, from, to, weight] : edges) {
      if (!truth(lit) || times[to] >= times[from] + weight) continue;
      times[to] = times[from] + weight;
      moved = true;
    }
  }
  return !moved && *std::max_element(times.begin(), times.end()) <= horizon;
}

TEST_CASE("a solution satisfies the clauses of eliminated variables, and a core has no solution") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Rig rig(seed, 10);
    std::vector<std::vector<Lit>> clauses(38);
    for (std::vector<Lit>& clause : clauses) rig.engine.add_clause(clause = {rig.pick(), rig.pick(), rig.pick()});
    const auto holds = [&](const Truth& truth, const std::vector<Lit>& assumed) {
      return std::all_of(assumed.begin(), assumed.end(), truth) &&
             std::all_of(clauses.begin(), clauses.end(),
                         [&](const auto& clause) { return std::any_of(clause.begin(), clause.end(), truth); });
    };
    Search search(rig.engine);
    for (int call = 0; call < 3; ++call) {
      search.retract(0);
      const std::vector<Lit> assumed{rig.pick(), rig.pick()};
      for (const Lit lit : assumed) rig.engine.freeze(lit);
      for (const Lit lit : assumed) search.assume(lit);
      if (search.run() == Outcome::solution) {
        const std::int8_t* const assigned = rig.engine.trail().values();
        IndexedVector<Lit, std::int8_t> values(assigned, assigned + 2 * (rig.lits.size() + 1));
        rig.engine.eliminated().extend(values);
        CHECK(holds([&](Lit lit) { return values[lit] > 0; }, assumed));
        continue;
      }
      const std::vector<Lit> core = search.core();
      for (const Lit lit : core) CHECK(std::count(assumed.begin(), assumed.end(), lit) > 0);
      CHECK(rig.count_by_trying([&](const Truth& truth) { return holds(truth, core); }) == 0);
    }
  }
}

TEST_CASE("weight constraints keep their solutions, as clauses and as a propagator") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Rig rig(seed, 7);
    AspSettings settings;
    settings.weight_clauses = seed % 3 == 0 ? 1000 : 0;
    std::vector<WeightedLit> terms(9);
    for (WeightedLit& term : terms) term = {rig.pick(), std::int64_t{rig.random.below(9)} - 3};
    const Lit condition = rig.pick();
    const std::int64_t bound = rig.random.below(10);
    WeightConstraints(rig.engine, settings).add_at_least(condition, terms, bound);
    CHECK(rig.count_by_search() == rig.count_by_trying([&](const Truth& truth) {
      std::int64_t sum = 0;
      for (const auto [lit, weight] : terms) sum += truth(lit) ? weight : 0;
      return !truth(condition) || sum >= bound;
    }));
  }
}

TEST_CASE("the difference graph admits the edge sets that have a schedule, with and without bounds") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Rig rig(seed, 7);
    const std::int64_t horizon = seed % 3 == 0 ? 5 : kIntLimit;
    std::vector<IntVar> vars(kTestNodes);
    for (IntVar& var : vars) var = rig.engine.new_int_var(seed % 3 == 1 ? -kIntLimit : 0, horizon);
    auto& graph = rig.engine.add_module<DifferenceGraph>(Stage::differences, rig.engine);
    const std::vector<TestEdge> edges = random_edges(rig);
    for (const auto& [lit, from, to, weight] : edges) graph.add_edge({lit, vars[from], vars[to], weight});
    CHECK(rig.count_by_search() ==
          rig.count_by_trying([&](const Truth& truth) { return has_schedule(edges, truth, horizon); }));
  }
}

TEST_CASE("acyclicity admits the edge sets without a cycle") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Rig rig(seed, 7);
    auto& graph = rig.engine.add_module<Acyclicity>(Stage::graph, rig.engine);
    std::vector<TestEdge> edges = random_edges(rig);
    for (TestEdge& edge : edges) {
      edge.weight = 1;
      graph.add_edge(static_cast<std::int32_t>(edge.from), static_cast<std::int32_t>(edge.to), edge.lit);
    }
    CHECK(rig.count_by_search() ==
          rig.count_by_trying([&](const Truth& truth) { return has_schedule(edges, truth, kIntLimit); }));
  }
}

TEST_CASE("a totalizer that grows in steps bounds the number of true inputs") {
  const std::vector<std::uint64_t> subsets_below{1, 8, 29, 64, 99, 120, 127};
  for (std::uint32_t count = 1; count <= 7; ++count) {
    Rig rig(count, 7);
    Totalizer totalizer(rig.lits);
    totalizer.at_least(rig.engine, (count + 1) / 2);
    rig.engine.add_clause({~totalizer.at_least(rig.engine, count)});
    CHECK(rig.count_by_search() == subsets_below[count - 1]);
  }
}

TEST_CASE("components are numbered against the edges, and a loop makes one cyclic") {
  Lists<std::uint32_t> successors;
  for (const auto& list : std::vector<std::vector<std::uint32_t>>{{1}, {2}, {1, 3}, {3}}) successors.add(list);
  const Components components = find_components(successors);
  CHECK(components.of_node == std::vector<std::uint32_t>{2, 1, 1, 0});
  CHECK(components.cyclic == std::vector<bool>{true, true, false});
}

}  // namespace
}  // namespace asolve
