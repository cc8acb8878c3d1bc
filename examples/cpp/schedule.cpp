// Orders three tasks on one machine, with rules and constraints that are added directly.
#include <asolve/constraint_builder.hpp>
#include <asolve/solver.hpp>
#include <iostream>
#include <string>
#include <vector>

int main() {
  struct Task {
    std::string start;
    int release;
    int duration;
  };
  const std::vector<Task> tasks{{"start(cut)", 2, 3}, {"start(drill)", 0, 4}, {"start(paint)", 9, 2}};
  constexpr auto kAtLeast = asolve::ConstraintBuilder::Relation::at_least;

  asolve::Solver solver;
  asolve::ConstraintBuilder constraints(solver);
  for (const Task& task : tasks) {
    constraints.require(constraints.difference(task.start, "0", kAtLeast, task.release));
    constraints.require(constraints.difference("end", task.start, kAtLeast, task.duration));
    for (const Task& other : tasks) {
      if (other.start <= task.start) continue;
      const asolve::Atom first = solver.new_atom();
      solver.program().rule(asolve::HeadKind::choice, {&first, 1}, {});
      constraints.require(constraints.difference(other.start, task.start, kAtLeast, task.duration), {first});
      constraints.require(constraints.difference(task.start, other.start, kAtLeast, other.duration), {-first});
    }
  }
  constraints.minimize({{1, "end"}});

  const asolve::Result result = solver.solve([](const asolve::Answer& answer) {
    for (const asolve::Value& value : answer.values()) std::cout << value.name << '=' << value.number << ' ';
    std::cout << '\n';
    return true;
  });
  if (result.verdict != asolve::Verdict::optimum) return 1;
  std::cout << "optimum " << result.costs.front() << '\n';
}
