// Solves each step of a ground program, from a file or from standard input, and prints its answers.
#include <asolve/reader.hpp>
#include <asolve/solver.hpp>
#include <iostream>

namespace {

bool print(const asolve::Answer& answer) {
  for (const std::string_view text : answer.shown()) std::cout << text << ' ';
  for (const asolve::Value& value : answer.values()) std::cout << value.name << '=' << value.number << ' ';
  std::cout << '\n';
  return true;
}

}  // namespace

int main(int argc, char** argv) try {
  asolve::Solver solver(asolve::Options().set("models", "0"));
  asolve::Reader reader = asolve::Reader::from_file(argc > 1 ? argv[1] : "-");
  while (reader.read_step(solver.program())) {
    const asolve::Result result = solver.solve(print);
    std::cout << "answers " << result.answers << '\n';
    for (const asolve::Number& cost : result.costs) std::cout << "cost " << cost << '\n';
  }
} catch (const asolve::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
