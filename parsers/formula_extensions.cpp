#include "parsers/formula_extensions.hpp"

#include <array>
#include <vector>

namespace asolve {
namespace {

class ExtensionReader {
 public:
  ExtensionReader(Scanner& scanner, char mark, Formula& formula)
      : scanner_(scanner), mark_(mark), formula_(formula), builder_(formula.builder()) {}

  void read() {
    for (; next_comment(); scanner_.skip_line()) {
      if (scanner_.accept("graph ")) {
        read_graph();
      } else if (scanner_.accept("minweight ")) {
        read_objective();
      } else if (scanner_.accept("project ")) {
        builder_.project(list(true));
      } else if (scanner_.accept("assume ")) {
        builder_.assume(list(false));
      } else if (scanner_.accept("heuristic ")) {
        read_heuristic();
      } else if (scanner_.accept("output ")) {
        read_output();
      }
    }
  }

 private:
  bool next_comment() { return scanner_.peek_past_lines() == mark_ && scanner_.accept({&mark_, 1}); }

  Atom variable_or_zero() {
    scanner_.accept("x");
    return static_cast<Atom>(scanner_.integer("a variable", 0, formula_.variable_limit()));
  }

  /// Written as `3`, `-3`, `x3`, `-x3` or `~x3`. 0 ends a list, and is otherwise true.
  Literal literal_or_zero(bool positive = false) {
    const bool negative = !positive && (scanner_.accept("-") || scanner_.accept("~"));
    const Atom variable = variable_or_zero();
    return variable == 0 ? 0 : formula_.use(negative ? -variable : variable);
  }

  std::vector<Literal> condition() {
    const Literal literal = literal_or_zero();
    return literal == 0 ? std::vector<Literal>{} : std::vector{literal};
  }

  Literal next_in_list(bool positive = false) { return scanner_.at_line_end() ? 0 : literal_or_zero(positive); }

  std::vector<Literal> list(bool positive) {
    std::vector<Literal> literals;
    while (const Literal literal = next_in_list(positive)) literals.push_back(literal);
    return literals;
  }

  void read_graph() {
    if (std::exchange(has_graph_, true)) Scanner::fail("there can be only one graph");
    const std::int64_t nodes = scanner_.count();
    for (scanner_.skip_line(); next_comment(); scanner_.skip_line()) {
      if (scanner_.accept("endgraph")) return;
      if (scanner_.accept("node ")) continue;
      if (!scanner_.accept("arc ")) break;
      const std::vector<Literal> literals = condition();
      const auto from = static_cast<std::int32_t>(scanner_.integer("a node", 0, nodes));
      builder_.edge(from, static_cast<std::int32_t>(scanner_.integer("a node", 0, nodes)), literals);
    }
    scanner_.fail_expecting("a comment with 'node', 'arc' or 'endgraph'");
  }

  void read_objective() {
    std::vector<WeightedLiteral> terms;
    while (const Literal literal = next_in_list()) terms.push_back({literal, scanner_.weight()});
    builder_.minimize(0, terms);
  }

  HeuristicModifier read_modifier() {
    constexpr std::array kNames{"level", "sign", "factor", "init", "true", "false"};
    for (std::size_t i = 0; i < kNames.size(); ++i) {
      if (scanner_.accept(kNames[i])) return static_cast<HeuristicModifier>(i);
    }
    return static_cast<HeuristicModifier>(scanner_.integer("a heuristic modifier", 0, kNames.size() - 1));
  }

  void read_heuristic() {
    const HeuristicModifier modifier = read_modifier();
    const Atom atom = literal_or_zero(true);
    const auto value = static_cast<std::int32_t>(scanner_.integer("a heuristic value", INT32_MIN, INT32_MAX));
    const auto priority = static_cast<std::uint32_t>(scanner_.integer("a priority", 0, UINT32_MAX));
    builder_.heuristic(atom, modifier, value, priority, condition());
  }

  void read_output() {
    if (scanner_.accept("range ")) {
      const Atom first = std::max(variable_or_zero(), 1);
      return formula_.show_only(first, variable_or_zero());
    }
    formula_.hide_variables();
    const std::vector<Literal> literals = condition();
    if (scanner_.at_line_end()) scanner_.fail_expecting("a name");
    builder_.output(scanner_.rest_of_line(), literals);
  }

  Scanner& scanner_;
  char mark_;
  Formula& formula_;
  ProgramBuilder& builder_;
  bool has_graph_ = false;
};

}  // namespace

void read_formula_extensions(Scanner& scanner, char mark, Formula& formula) {
  ExtensionReader(scanner, mark, formula).read();
}

}  // namespace asolve
