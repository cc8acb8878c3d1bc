// The simplex and its modules against Fourier-Motzkin elimination.
#include <doctest/doctest.h>

#include <array>
#include <map>
#include <vector>

#include "engine/engine.hpp"
#include "engine/learning/reasons.hpp"
#include "engine/settings.hpp"
#include "support/random.hpp"
#include "theories/linear/simplex/integer_relaxation.hpp"
#include "theories/real/propagators/feasibility.hpp"
#include "theories/real/propagators/implied_bounds.hpp"

namespace asolve {
namespace {

constexpr std::uint32_t kDimensions = 3;

/// The sum is at least the bound.
struct HalfSpace {
  std::array<Number, kDimensions> coefficients;
  DeltaNumber bound;
};

bool intersect(std::vector<HalfSpace> spaces) {
  for (std::uint32_t axis = 0; axis < kDimensions; ++axis) {
    std::vector<HalfSpace> projected;
    for (const HalfSpace& a : spaces) {
      if (a.coefficients[axis].is_zero()) projected.push_back(a);
      for (const HalfSpace& b : spaces) {
        if (a.coefficients[axis].sign() <= 0 || b.coefficients[axis].sign() >= 0) continue;
        const Number factor = a.coefficients[axis] / -b.coefficients[axis];
        HalfSpace& sum = projected.emplace_back(a);
        for (std::uint32_t i = 0; i < kDimensions; ++i) sum.coefficients[i] += b.coefficients[i] * factor;
        sum.bound.add_product(b.bound, factor);
      }
    }
    spaces = std::move(projected);
  }
  return std::all_of(spaces.begin(), spaces.end(), [](const HalfSpace& space) { return space.bound.sign() <= 0; });
}

/// The first columns are the variables.
HalfSpace half_space(const Simplex& simplex, const ColumnBound& limit) {
  HalfSpace space{{}, signed_for(limit.side, limit.value)};
  const Number sign = limit.side.negative() ? -1 : 1;
  if (limit.side.var().index < kDimensions) space.coefficients[limit.side.var().index] = sign;
  for (const auto& term : simplex.definition(limit.side.var())) {
    space.coefficients[term.variable.index] = term.coefficient * sign;
  }
  return space;
}

std::vector<HalfSpace> limits_in_force(const Simplex& simplex) {
  std::vector<HalfSpace> spaces;
  for (std::uint32_t index = 0; index < simplex.bounds().size(); ++index) {
    spaces.push_back(half_space(simplex, {simplex.bounds()[index].side, simplex.bounds()[index].value}));
  }
  return spaces;
}

std::int64_t between(Random& random, std::int64_t radius) {
  return static_cast<std::int64_t>(random.below(static_cast<std::uint32_t>(2 * radius + 1))) - radius;
}

ColumnBound random_limit(Random& random, Simplex& simplex) {
  LinearForm<Column> sum;
  for (std::uint32_t terms = 1 + random.below(3); terms > 0; --terms) {
    const Number coefficient = between(random, 2) + (random.chance(0.05) ? Number(1, INT64_MAX) : 0);
    sum.push_back({Column(random.below(kDimensions)), coefficient});
  }
  const Side side(simplex.column_for(sum).column, random.chance(0.5));
  return {side, signed_for(side, {Number(between(random, 4), 2), random.below(2)})};
}

void check_irreducible_clash(const Simplex& simplex) {
  const std::vector<HalfSpace> all = limits_in_force(simplex);
  std::vector<HalfSpace> clash;
  for (const Simplex::Premise& premise : simplex.premises()) clash.push_back(all[premise.bound]);
  REQUIRE_FALSE(intersect(clash));
  // Two bounds that cross on an empty sum are reported together, although one of them is false by itself.
  if (clash.size() == 2 && clash[0].coefficients == HalfSpace().coefficients) return;
  for (std::size_t spared = 0; spared < clash.size(); ++spared) {
    std::vector<HalfSpace> rest = clash;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(spared));
    REQUIRE(intersect(rest));
  }
}

void check_solution(const Simplex& simplex) {
  const Number delta = simplex.concrete_delta();
  for (const HalfSpace& space : limits_in_force(simplex)) {
    Number sum;
    for (std::uint32_t i = 0; i < kDimensions; ++i) sum += space.coefficients[i] * simplex.value(Column(i)).at(delta);
    REQUIRE(sum >= space.bound.at(delta));
  }
}

void check_optimum(Simplex& simplex, Side goal) {
  const bool bounded = simplex.optimise(goal, false) == Simplex::Outcome::solved;
  check_solution(simplex);
  const Number step = bounded ? Number(0) : Number(INT64_MAX) * INT64_MAX * INT64_MAX * INT64_MAX;
  std::vector<HalfSpace> better = limits_in_force(simplex);
  better.push_back(
      half_space(simplex, {~goal, DeltaNumber{simplex.value(goal.var()).real} - signed_for(goal, {step, 1})}));
  REQUIRE(intersect(better) != bounded);
}

TEST_CASE("the simplex finds solutions, optima and irreducible clashes while limits come and go") {
  const std::atomic<bool> stop{false};
  int clashes = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Simplex simplex(stop, seed % 2 == 0 ? 4 : 0);
    for (std::uint32_t i = 0; i < kDimensions; ++i) simplex.add_variable();
    for (int round = 0; round < 25; ++round) {
      const ColumnBound limit = random_limit(random, simplex);
      if (!simplex.bounds().would_tighten(limit.side, limit.value)) continue;
      if (simplex.restrict(limit.side, limit.value) && simplex.solve(false) == Simplex::Outcome::solved) {
        check_solution(simplex);
        if (random.chance(0.3)) check_optimum(simplex, random_limit(random, simplex).side);
        if (simplex.bounds().size() < 8) continue;
      } else {
        ++clashes;
        check_irreducible_clash(simplex);
      }
      simplex.retract_to(random.below(simplex.bounds().size()));
    }
  }
  CHECK(clashes > 300);
}

struct EngineFixture {
  EngineSettings settings;
  std::atomic<bool> stop{false};
  Engine engine{settings, stop};
};

/// Guarded bounds over one integer and two reals.
struct GuardedSystem : EngineFixture {
  explicit GuardedSystem(Random& random) {
    link.link(integer);
    for (std::uint32_t i = 1; i < kDimensions; ++i) link.simplex().add_variable();
    auto& implied = engine.add_module<ImpliedBounds>(Stage::global, engine, link);
    engine.add_module<Feasibility>(Stage::simplex, engine, link);
    for (int count = 0; count < 10; ++count) {
      const ColumnBound limit = random_limit(random, link.simplex());
      const Lit lit = engine.new_lit();
      link.add(lit, limit);
      implied.add(limit.side.var());
      meanings.emplace(lit, half_space(link.simplex(), limit));
    }
  }

  [[nodiscard]] bool is_satisfiable(const Explanation& facts) const {
    std::vector<HalfSpace> spaces;
    for (const Lit lit : facts.lits) {
      if (meanings.contains(lit)) spaces.push_back(meanings.at(lit));
    }
    std::vector<Bound> bounds = facts.bounds;
    for (const IntVar var : {integer, ~integer}) bounds.push_back({var, engine.bounds().root_lower(var)});
    for (const Bound bound : bounds) spaces.push_back({{bound.var.negative() ? -1 : 1}, {bound.value}});
    return intersect(spaces);
  }

  IntVar integer = engine.new_int_var(-20, 20);
  BoundLink& link = engine.add_module<BoundLink>(Stage::linear, engine, 4);
  std::map<Lit, HalfSpace> meanings;
};

TEST_CASE("the reasons and conflicts of the real modules imply what they claim") {
  std::array<int, 3> checked{};
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    GuardedSystem system(random);
    Engine& engine = system.engine;
    REQUIRE(engine.propagate());
    const Moment root = engine.now();
    for (const auto& [lit, meaning] : system.meanings) {
      if (engine.is_assigned(lit)) continue;
      engine.decide(lit);
      if (engine.propagate()) continue;
      ++checked[0];
      REQUIRE_FALSE(system.is_satisfiable(engine.conflict()));
      engine.backtrack(engine.level() - 1);
      REQUIRE(engine.propagate());
    }
    for (const Lit lit : engine.trail().from(root.lits)) {
      if (system.meanings.contains(lit)) continue;
      Explanation denial{{~lit}, {}};
      engine.reasons().explain(lit, denial);
      ++checked[1];
      REQUIRE_FALSE(system.is_satisfiable(denial));
    }
    for (std::uint32_t event = root.bounds; event < engine.bounds().size(); ++event) {
      const Bound weakest{engine.bounds()[event].var, engine.bounds()[event].old_value + 1};
      Explanation denial{{}, {~weakest}};
      engine.reasons().explain_event(event, weakest.value, denial);
      ++checked[2];
      REQUIRE_FALSE(system.is_satisfiable(denial));
    }
  }
  CHECK(*std::min_element(checked.begin(), checked.end()) > 20);
}

TEST_CASE_FIXTURE(EngineFixture, "the relaxation finds where creeping bounds end") {
  const IntVar x = engine.new_int_var(0);
  const IntVar y = engine.new_int_var();
  const Lit on = engine.new_lit();
  std::vector<IntegerRow> rows{{kTrue, {{1, x}, {1, ~y}}, 0}, {on, {{999'999, y}, {-1'000'000, x}}, -1'000'001}};
  CHECK_FALSE(bound_over_rationals(engine, rows, x));

  REQUIRE(engine.propagate());
  engine.decide(on);
  const RelaxedBound fixed_point = bound_over_rationals(engine, rows, x).value();
  CHECK_FALSE(fixed_point.conflict);
  CHECK(static_cast<std::int64_t>(fixed_point.value) == 1'000'001);
  CHECK(fixed_point.reason.lits == std::vector{on});
  CHECK(fixed_point.reason.bounds.empty());
  CHECK_FALSE(bound_over_rationals(engine, rows, ~x));

  // Over the integers this is y < x.
  rows[1] = {on, {{2, y}, {2, ~x}}, -1};
  CHECK(bound_over_rationals(engine, rows, x).value().conflict);
}

}  // namespace
}  // namespace asolve
