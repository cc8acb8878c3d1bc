#include <doctest/doctest.h>

#include <numeric>

#include "asolve/solver.hpp"
#include "asp/symmetry/automorphisms.hpp"

namespace {

using namespace asolve;

/// Rings of these lengths, one after the other.
ColouredGraph rings(std::initializer_list<std::uint32_t> lengths) {
  ColouredGraph graph;
  for (const std::uint32_t length : lengths) {
    const std::uint32_t first = graph.edges.size();
    for (std::uint32_t place = 0; place < length; ++place) {
      graph.edges.push({first + (place + 1) % length, 0});
      graph.edges.push({first + (place + length - 1) % length, 0});
      graph.edges.close();
    }
  }
  graph.colours.resize(graph.edges.size());
  return graph;
}

/// For each node, the least that the symmetries take it to.
std::vector<std::uint32_t> orbits(const ColouredGraph& graph) {
  std::vector<std::uint32_t> least(graph.colours.size());
  std::iota(least.begin(), least.end(), 0);
  const std::atomic<bool> stop = false;
  const Lists<Move> generators = find_automorphisms(graph, least, UINT32_MAX, stop).generators;
  for (std::size_t round = 0; round < least.size() * generators.size(); ++round) {
    for (const auto [from, to] : generators[static_cast<std::uint32_t>(round % generators.size())])
      least[from] = least[to] = std::min(least[from], least[to]);
  }
  return least;
}

TEST_CASE("nodes that look alike are mapped onto each other only by a symmetry") {
  CHECK(orbits(rings({3, 6, 3})) == std::vector<std::uint32_t>{0, 0, 0, 3, 3, 3, 3, 3, 3, 0, 0, 0});
  ColouredGraph marked = rings({5});
  marked.colours[0] = 1;
  CHECK(orbits(marked) == std::vector<std::uint32_t>{0, 1, 2, 2, 1});
}

TEST_CASE("atoms that differ only in a cost or in a bound are not interchangeable") {
  for (const Weight second : {1, 2}) {
    for (const bool is_cost : {false, true}) {
      Solver solver(Options().set("inprocess-interval", "10"));
      solver.program().rule(HeadKind::choice, std::vector<Atom>{1, 2}, {});
      for (const WeightedLiteral term : {WeightedLiteral{1, 1}, WeightedLiteral{2, second}}) {
        const std::vector<WeightedLiteral> body{{term.literal, 2}};
        if (is_cost) solver.program().minimize(0, {&term, 1});
        if (!is_cost) solver.program().weight_rule(HeadKind::choice, {}, term.weight, body);
      }
      solver.solve();
      CHECK(solver.statistics().at("broken symmetries") == (second == 1 ? 1 : 0));
    }
  }
}

TEST_CASE("a clause from an answer may ask for what symmetry breaking had left out") {
  const std::vector<Atom> picks{1, 2, 3};
  constexpr Atom kDear = 4;
  for (const Atom wanted : picks) {
    Solver solver(Options().set("inprocess-interval", "10").set("opt-strategy", "bb").set("sign-def", "pos"));
    solver.program().rule(HeadKind::disjunction, picks, {});
    solver.program().rule(HeadKind::choice, {&kDear, 1}, {});
    solver.program().minimize(0, std::vector<WeightedLiteral>{{kDear, 1}});
    const Result result = solver.solve([&](const Answer& answer) {
      answer.add_clause({&wanted, 1});
      return true;
    });
    CHECK(solver.statistics().at("broken symmetries") == 2);
    CHECK(result.answers == 2);
    CHECK(result.costs == std::vector<Number>{0});
  }
}

}  // namespace
