// What a program can ask and change during and between solve calls.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <string>

#include "asolve/solver.hpp"

namespace {

using Literals = std::vector<asolve::Literal>;

asolve::Solver choices(int count, const asolve::Options& options = asolve::Options().set("models", "0")) {
  asolve::Solver solver(options);
  for (asolve::Atom atom = 1; atom <= count; ++atom) solver.program().rule(asolve::HeadKind::choice, {&atom, 1}, {});
  return solver;
}

void forbid(asolve::Solver& solver, const Literals& body) {
  solver.program().rule(asolve::HeadKind::disjunction, {}, body);
}

void charge(asolve::Solver& solver, std::int32_t priority, const std::vector<asolve::WeightedLiteral>& terms) {
  solver.program().minimize(priority, terms);
}

TEST_CASE("a clause from an answer holds for the rest of its call only") {
  asolve::Solver solver = choices(3);
  const asolve::Result result = solver.solve([](const asolve::Answer& answer) {
    answer.add_clause(Literals{answer.contains(1) ? -1 : 1});
    return true;
  });
  CHECK(result.answers == 2);
  CHECK(solver.solve().answers == 8);
}

TEST_CASE("fixed values and conflicts are those of the program, not of the assumptions") {
  asolve::Solver solver = choices(2);
  forbid(solver, {1});
  CHECK(solver.solve({}, Literals{1, 2}).verdict == asolve::Verdict::unsatisfiable);
  CHECK(solver.fixed_value(-1) == true);
  CHECK(solver.fixed_value(2) == std::nullopt);
  CHECK_FALSE(solver.is_conflicting());
  forbid(solver, {-1});
  solver.solve();
  CHECK(solver.is_conflicting());
}

TEST_CASE("an objective can be replaced") {
  asolve::Solver solver = choices(2);
  charge(solver, 3, {{1, -5}, {2, 1}});
  CHECK(solver.solve().costs == std::vector<asolve::Number>{-5});
  solver.program().remove_minimize();
  charge(solver, 1, {{1, 2}, {2, -1}});
  const asolve::Result result = solver.solve([](const asolve::Answer& answer) {
    CHECK(std::ranges::equal(answer.priorities(), std::array{1}));
    return true;
  });
  CHECK(result.costs == std::vector<asolve::Number>{-1});
}

TEST_CASE("a projection can be replaced") {
  asolve::Solver solver = choices(3, asolve::Options().set("models", "0").set("project", "project"));
  solver.program().project(Literals{1, 2});
  CHECK(solver.solve().answers == 4);
  solver.program().remove_projection();
  solver.program().project(Literals{3});
  CHECK(solver.solve().answers == 2);
}

TEST_CASE("lower bounds rise to the optimum, and the log names the phases") {
  asolve::Solver solver = choices(6, asolve::Options().set("opt-strategy", "usc"));
  for (asolve::Atom atom = 1; atom <= 6; ++atom) {
    forbid(solver, {-atom, -(atom % 6 + 1), -((atom + 1) % 6 + 1)});
    charge(solver, 0, {{atom, 1}});
  }
  std::vector<asolve::Number> bounds;
  std::string log;
  solver.on_lower_bounds([&](auto levels) { bounds.push_back(levels[0].value_or(0)); });
  solver.on_log([&](std::string_view line) { log += line; });
  CHECK(solver.solve().costs == std::vector<asolve::Number>{2});
  REQUIRE(!bounds.empty());
  CHECK(std::ranges::is_sorted(bounds));
  CHECK(bounds.back() <= 2);
  CHECK(log.find("optimize level") != std::string::npos);
}

TEST_CASE("search options change between calls, and an interrupt can be withdrawn") {
  asolve::Solver solver = choices(4);
  CHECK(solver.solve().answers == 16);
  solver.set_option("threads", "2");
  solver.interrupt();
  solver.withdraw_interrupt();
  CHECK(solver.solve().answers == 16);
}

}  // namespace
