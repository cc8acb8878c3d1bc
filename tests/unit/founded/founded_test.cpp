#include <doctest/doctest.h>

#include <array>
#include <set>

#include "asolve/checker.hpp"
#include "asolve/solver.hpp"

namespace asolve {
namespace {

using Listing = std::multiset<std::string>;

/// A solver whose every answer is checked.
class FoundedSession {
 public:
  explicit FoundedSession(const char* threads = "1")
      : solver(Options().set("dialect", "flingo").set("models", "0").set("threads", threads)),
        checker_(Options().set("dialect", "flingo")) {}

  /// `&name { value } relation variable`.
  void atom(Atom number, const char* name, int value, const char* relation, const char* variable) {
    for (ProgramBuilder* builder : builders()) {
      builder->theory_symbol(0, name);
      builder->theory_number(1, value);
      builder->theory_symbol(2, relation);
      builder->theory_symbol(3, variable);
      builder->theory_element(0, std::array<TheoryId, 1>{1}, {});
      builder->theory_atom(number, 0, std::array<TheoryId, 1>{0}, TheoryGuard{2, 3});
    }
  }

  void rule(Atom head, const std::vector<Literal>& body, HeadKind kind = HeadKind::disjunction) {
    for (ProgramBuilder* builder : builders()) builder->rule(kind, {&head, 1}, body);
  }

  /// The values of each answer, after a `+` if it contains `marked`.
  Listing answers(Literal marked, const std::vector<Literal>& assumptions = {}) {
    checker_.end_step(assumptions);
    Listing found;
    const auto take = [&](const Answer& answer) {
      std::string text = checker_.check(answer).value_or(answer.contains(marked) ? "+" : "");
      for (const Value& value : answer.values()) text += std::string(value.name) + "=" + value.number.to_string();
      found.insert(text);
      return true;
    };
    solver.solve(take, assumptions);
    return found;
  }

  Solver solver;

 private:
  std::array<ProgramBuilder*, 2> builders() { return {&solver.program(), &checker_.program()}; }

  Checker checker_;
};

TEST_CASE("a later step can found an earlier variable, with threads") {
  FoundedSession session("2");
  session.atom(1, "sus", 3, "=", "x");
  session.rule(2, {1});
  CHECK(session.answers(2) == Listing{""});
  session.atom(3, "sus", 3, "=:", "x");
  session.rule(4, {}, HeadKind::choice);
  session.rule(3, {4});
  CHECK(session.answers(2) == Listing{"", "+x=3"});
  CHECK(session.answers(2, {1}) == Listing{"+x=3"});
  CHECK(session.answers(2, {-1}) == Listing{""});
}

TEST_CASE("a founded program may use the greatest atoms, in any step") {
  FoundedSession session;
  session.atom(INT32_MAX, "sum", 0, "=:", "x");
  session.rule(INT32_MAX, {});
  CHECK(session.answers(INT32_MAX) == Listing{"+x=0"});
  session.rule(INT32_MAX - 2, {}, HeadKind::choice);
  CHECK(session.answers(INT32_MAX - 2) == Listing{"+x=0", "x=0"});
}

TEST_CASE("the rewriting takes no atom that the solver hands out") {
  FoundedSession session;
  session.atom(1, "in", 2, "=:", "x");
  session.rule(1, {});
  CHECK(session.answers(1) == Listing{"+x=2"});
  CHECK(session.solver.new_atom() == 2);
}

TEST_CASE("the dialect flingo is chosen when the solver is made") {
  CHECK_THROWS_AS(Solver().set_option("dialect", "flingo"), UsageError);
  CHECK_THROWS_AS(FoundedSession().solver.set_option("max-int", "3"), UsageError);
  CHECK_THROWS_AS(FoundedSession().solver.set_option("rdl", "yes"), UsageError);
}

TEST_CASE("an assignment in a body is an error") {
  FoundedSession session;
  session.atom(1, "sus", 1, "=:", "x");
  session.rule(2, {1});
  CHECK_THROWS_WITH_AS(session.solver.solve(), "in &sus{1} =: x: an assignment cannot stand in a body", InputError);
}

}  // namespace
}  // namespace asolve
