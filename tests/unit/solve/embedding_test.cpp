// The public interface as an embedding program uses and misuses it.
#include <doctest/doctest.h>

#include <array>
#include <functional>
#include <stdexcept>
#include <thread>

#include "asolve/constraint_builder.hpp"
#include "asolve/plugin.hpp"
#include "asolve/solver.hpp"

namespace {

using asolve::Answer;
using asolve::ConstraintBuilder;
using asolve::InputError;
using asolve::Solver;
using asolve::UsageError;
namespace theory = asolve::theory;

/// Lists all subsets of the atoms 1..count.
Solver subsets_of(int count) {
  Solver solver(asolve::Options().set("models", "0"));
  for (asolve::Atom atom = 1; atom <= count; ++atom) solver.program().rule(asolve::HeadKind::choice, {&atom, 1}, {});
  return solver;
}

/// A theory whose propagator knows the atoms 1 and 2, and does what the test says.
struct Script : asolve::Theory {
  class Actor : public theory::Propagator {
   public:
    explicit Actor(Script& script) : script_(script) {}
    void set_up(theory::Setup& setup) override {
      script_.setup = &setup;
      script_.first = setup.literal(1);
      script_.second = setup.literal(2);
      setup.watch(script_.first);
      setup.watch(~script_.first);
      if (script_.on_set_up) script_.on_set_up();
    }
    void propagate(theory::Control& /*control*/, const theory::Changes& changes) override {
      if (script_.on_propagate) script_.on_propagate(changes.literals.front());
    }
    void undo(std::uint32_t /*level*/, std::span<const theory::Lit> /*literals*/) override {
      if (script_.on_undo) script_.on_undo();
    }
    std::optional<theory::Lit> decide(const theory::State& /*state*/, std::optional<theory::Lit> /*own*/) override {
      return script_.on_decide ? std::optional(script_.on_decide()) : std::nullopt;
    }
    theory::Facts explain(const theory::State& /*state*/, std::uint32_t /*token*/, theory::Lit literal) override {
      return script_.on_explain(literal);
    }

   private:
    Script& script_;
  };

  std::unique_ptr<theory::Propagator> make_propagator(std::uint32_t /*thread*/) override {
    return makes_propagator ? std::make_unique<Actor>(*this) : nullptr;
  }

  bool makes_propagator = true;
  theory::Setup* setup = nullptr;
  theory::Lit first;
  theory::Lit second;
  std::function<void()> on_set_up;
  std::function<void(theory::Lit)> on_propagate;
  std::function<void()> on_undo;
  std::function<theory::Lit()> on_decide;
  std::function<theory::Facts(theory::Lit)> on_explain;
};

TEST_CASE("misuse of a solver is an error that leaves it usable") {
  Solver solver = subsets_of(2);
  const auto in_callback = [&](const std::function<void(const Answer&)>& action) {
    solver.solve([&](const Answer& answer) {
      action(answer);
      return true;
    });
  };
  asolve::ProgramBuilder& program = solver.program();

  for (const asolve::Literal foreign : {0, 3, -3, INT32_MIN}) {
    CHECK_THROWS_AS(solver.solve({}, {&foreign, 1}), asolve::Error);
    CHECK_THROWS_AS(in_callback([&](const Answer& answer) { (void)answer.contains(foreign); }), UsageError);
  }
  CHECK_THROWS_AS(solver.set_option("no-such-option", "1"), UsageError);
  CHECK_THROWS_AS(solver.set_option("models", "many"), UsageError);
  CHECK_THROWS_AS(in_callback([&](const Answer&) { solver.solve(); }), UsageError);
  CHECK_THROWS_AS(in_callback([&](const Answer&) { solver.new_atom(); }), UsageError);
  CHECK_THROWS_AS(in_callback([&](const Answer&) { solver.set_option("models", "1"); }), UsageError);
  CHECK_THROWS_AS(in_callback([&](const Answer&) { program.rule(asolve::HeadKind::disjunction, {}, {}); }), UsageError);
  CHECK_THROWS_AS(in_callback([](const Answer&) { throw std::domain_error("mine"); }), std::domain_error);
  CHECK_THROWS_AS(solver.add_theory(nullptr), UsageError);
  CHECK_THROWS_AS(program.rule(asolve::HeadKind::disjunction, std::array{1}, {}), InputError);
  CHECK(solver.solve().answers == 4);
}

TEST_CASE("a null theory, a missing plug-in and a solver that was moved from are errors") {
  Solver solver = subsets_of(1);
  CHECK_THROWS_AS(solver.add_theory(nullptr), UsageError);
  CHECK_THROWS_AS(asolve::load_plugin("no/such/plugin.so"), UsageError);
  Solver heir = std::move(solver);
  CHECK_THROWS_AS(solver.solve(), UsageError);  // NOLINT(bugprone-use-after-move)
  solver.interrupt();
  CHECK(heir.solve().answers == 2);
}

TEST_CASE("misuse in a propagator is an error") {
  const auto script = std::make_shared<Script>();
  Script& s = *script;
  const auto clash = [&](theory::Lit) { (void)(s.setup->imply(s.second, 0) && s.setup->imply(~s.second, 0)); };
  const char* complaint = "";
  const auto expect = [&](const char* text) { complaint = text; };

  SUBCASE("no propagator") {
    expect("made no propagator");
    s.makes_propagator = false;
  }
  SUBCASE("a literal from nowhere") {
    expect("does not belong");
    s.on_set_up = [&] { s.setup->watch(theory::Lit()); };
  }
  SUBCASE("a variable from nowhere") {
    expect("does not belong");
    s.on_set_up = [&] { (void)s.setup->lower(theory::Variable()); };
  }
  SUBCASE("a literal of another solver") {
    expect("does not belong");
    s.on_set_up = [&] {
      const auto other = std::make_shared<Script>();
      Solver inner = subsets_of(2);
      inner.add_theory(other);
      inner.solve();
      s.setup->add_clause({other->first});
    };
  }
  SUBCASE("an unknown atom") {
    expect("does not occur");
    s.on_set_up = [&] { s.setup->literal(9); };
  }
  SUBCASE("a huge bound") {
    expect("exceeds 2^60");
    s.on_set_up = [&] { s.setup->bound_literal(theory::at_most(s.setup->new_variable(0, 1), INT64_MIN)); };
  }
  SUBCASE("set-up during the search") {
    expect("only during set_up");
    s.on_propagate = [&](theory::Lit) { s.setup->literal(1); };
  }
  SUBCASE("a clause during undo") {
    expect("only during");
    s.on_undo = [&] { s.setup->add_clause({s.first}); };
  }
  SUBCASE("a conflict of false literals") {
    expect("not true at the time");
    s.on_propagate = [&](theory::Lit changed) { s.setup->conflict({{~changed}, {}}); };
  }
  SUBCASE("a literal as its own reason") {
    expect("not true at the time");
    s.on_propagate = clash;
    s.on_explain = [](theory::Lit implied) { return theory::Facts{{implied}, {}}; };
  }
  SUBCASE("a decision on an assigned literal") {
    expect("is assigned");
    s.on_decide = [&] { return s.first; };
  }

  Solver solver = subsets_of(3);
  solver.add_theory(script);
  CHECK_THROWS_WITH_AS(solver.solve(), doctest::Contains(complaint), UsageError);

  s = Script();
  CHECK(solver.solve().answers == 8);
  CHECK_THROWS_AS((void)s.setup->is_true(s.first), UsageError);
}

TEST_CASE("names of variables are read as terms") {
  Solver solver;
  ConstraintBuilder constraints(solver);
  constexpr auto kEqual = ConstraintBuilder::Relation::equal;
  for (const char* broken : {"", "f(", "f(1))", "f(1 2)", "\"open", "1x", "x+1"}) {
    CHECK_THROWS_AS(constraints.difference(broken, "0", kEqual, 0), InputError);
  }
  constraints.require(constraints.difference("f( (1, -a), \"x,)\" )", "0", kEqual, 4));
  constraints.require(constraints.difference("(y)", "f((1,-a),\"x,)\")", kEqual, 1));
  std::map<std::string, asolve::Number> values;
  solver.solve([&](const Answer& answer) {
    for (const asolve::Value& value : answer.values()) values.emplace(value.name, value.number);
    return true;
  });
  CHECK(values == std::map<std::string, asolve::Number>{{"f((1,-a),\"x,)\")", 4}, {"y", 5}});
}

TEST_CASE("another thread watches and interrupts a solver, which then goes on") {
  constexpr int kAtoms = 60;
  Solver solver = subsets_of(kAtoms);
  std::thread watcher([&] {
    while (solver.progress().choices == 0) std::this_thread::yield();
    solver.interrupt();
  });
  const asolve::Result result = solver.solve();
  watcher.join();
  CHECK(result.interrupted);
  CHECK_FALSE(result.exhausted);

  std::vector<asolve::Literal> all_but_two;
  for (int atom = 3; atom <= kAtoms; ++atom) all_but_two.push_back(atom);
  CHECK(solver.solve({}, all_but_two).answers == 4);
}

}  // namespace
