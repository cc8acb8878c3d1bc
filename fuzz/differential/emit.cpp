#include "differential/emit.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "differential/aspif_writer.hpp"
#include "differential/spelling.hpp"

namespace asolve::fuzz {
namespace {

/// Constraints that are facts get their atoms from here on.
constexpr Atom kFirstFactAtom = 5000;
constexpr Atom kFirstBallastAtom = 4000;

class Emitter {
 public:
  Emitter(const Case& test, ProgramBuilder& builder) : stride_(test.stride), builder_(builder) {}

  void statement(const Statement& statement, int position) {
    const std::vector<Atom> atoms = spread(statement.atoms);
    std::vector<WeightedLiteral> terms = statement.body;
    std::vector<Literal> literals;
    for (WeightedLiteral& term : terms) literals.push_back(term.literal *= stride_);
    const auto first = static_cast<std::int32_t>(statement.first);
    const HeadKind head = statement.kind == Kind::choice ? HeadKind::choice : HeadKind::disjunction;
    switch (statement.kind) {
      case Kind::rule:
      case Kind::choice:
        return statement.weighted ? builder_.weight_rule(head, atoms, statement.first, terms)
                                  : builder_.rule(head, atoms, literals);
      case Kind::minimize:
        return builder_.minimize(first, terms);
      case Kind::project:
        return builder_.project(atoms);
      case Kind::output:
        return builder_.output(statement.text, literals);
      case Kind::external:
        return builder_.external(atoms[0], statement.external);
      case Kind::assume:
        return builder_.assume(literals);
      case Kind::heuristic:
        return builder_.heuristic(atoms[0], statement.modifier, first, static_cast<std::uint32_t>(statement.second),
                                  literals);
      case Kind::edge:
        return builder_.edge(first, statement.second, literals);
      case Kind::theory:
        return constraint(statement.constraint, atoms.empty() ? 0 : atoms[0], position);
    }
  }

  /// Unless an escape is taken, one pigeon too many must fit into the holes. Small programs would otherwise be over
  /// before a second thread has found or shared anything.
  void ballast(int holes) {
    const Atom escape = kFirstBallastAtom * stride_;
    const auto in = [&](int pigeon, int hole) { return escape + (1 + pigeon * holes + hole) * stride_; };
    builder_.rule(HeadKind::choice, {&escape, 1}, {});
    for (int pigeon = 0; pigeon <= holes; ++pigeon) {
      std::vector<Literal> homeless{-escape};
      for (int hole = 0; hole < holes; ++hole) {
        builder_.rule(HeadKind::choice, std::array{in(pigeon, hole)}, std::array{-escape});
        homeless.push_back(-in(pigeon, hole));
        for (int other = 0; other < pigeon; ++other)
          builder_.rule(HeadKind::disjunction, {}, std::array{in(pigeon, hole), in(other, hole)});
      }
      builder_.rule(HeadKind::disjunction, {}, homeless);
    }
  }

 private:
  [[nodiscard]] std::vector<Literal> spread(std::vector<Literal> literals) const {
    for (Literal& literal : literals) literal *= stride_;
    return literals;
  }

  void constraint(const Constraint& written, Atom atom, int position) {
    if (atom == 0 && !is_directive(written.form)) {
      atom = (kFirstFactAtom + position) * stride_;
      builder_.rule(HeadKind::disjunction, {&atom, 1}, {});
    }
    const SpelledConstraint spelled = spell(written);
    std::vector<TheoryId> elements;
    for (std::size_t i = 0; i < spelled.tuples.size(); ++i) {
      const std::vector<TheoryId> terms = define_all(spelled.tuples[i]);
      elements.push_back(next_element_++);
      builder_.theory_element(elements.back(), terms, spread(written.elements[i].condition));
    }
    std::optional<TheoryGuard> guard;
    if (!spelled.relation.empty()) guard = TheoryGuard{symbol(spelled.relation), define(spelled.right)};
    builder_.theory_atom(atom, symbol(spelled.name), elements, guard);
  }

  TheoryId symbol(const std::string& text) {
    const auto [known, added] = symbols_.emplace(text, next_term_);
    if (added) builder_.theory_symbol(next_term_++, text);
    return known->second;
  }

  std::vector<TheoryId> define_all(const std::vector<Term>& terms) {
    std::vector<TheoryId> ids;
    ids.reserve(terms.size());
    for (const Term& term : terms) ids.push_back(define(term));
    return ids;
  }

  TheoryId define(const Term& term) {
    if (term.shape == Term::Shape::symbol) return symbol(term.name);
    const std::vector<TheoryId> arguments = define_all(term.arguments);
    if (term.shape == Term::Shape::number) {
      builder_.theory_number(next_term_, term.number);
    } else if (term.shape == Term::Shape::tuple) {
      builder_.theory_tuple(next_term_, TupleKind::parentheses, arguments);
    } else {
      const TheoryId name = symbol(term.name);
      builder_.theory_function(next_term_, name, arguments);
    }
    return next_term_++;
  }

  Atom stride_;
  ProgramBuilder& builder_;
  std::map<std::string, TheoryId> symbols_;
  TheoryId next_term_ = 0;
  TheoryId next_element_ = 0;
};

template <class Items, class Printer>
std::string join(const Items& items, const char* separator, const Printer& print) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : separator) + print(item);
  return text;
}

std::string literal_text(Literal literal) { return (literal < 0 ? "not a" : "a") + std::to_string(std::abs(literal)); }

std::string constraint_text(const Constraint& constraint) {
  const SpelledConstraint spelled = spell(constraint);
  std::size_t position = 0;
  const std::string elements = join(constraint.elements, "; ", [&](const Element& element) {
    return join(spelled.tuples[position++], ",", to_text) + (element.condition.empty() ? "" : " : ") +
           join(element.condition, ", ", literal_text);
  });
  const std::string guard = spelled.relation.empty() ? "" : " " + spelled.relation + " " + to_text(spelled.right);
  return "&" + spelled.name + "{" + elements + "}" + guard;
}

std::string statement_text(const Statement& statement) {
  constexpr std::array kValues = {"free", "true", "false", "release"};
  constexpr std::array kModifiers = {"level", "sign", "factor", "init", "true", "false"};
  const bool weights = statement.weighted || statement.kind == Kind::minimize;
  const std::string atoms = join(statement.atoms, "; ", literal_text);
  const std::string first = std::to_string(statement.first);
  const std::string second = std::to_string(statement.second);
  const std::string literals = join(statement.body, ", ", [&](const WeightedLiteral& term) {
    return literal_text(term.literal) + (weights ? "=" + std::to_string(term.weight) : "");
  });
  const std::string body = statement.weighted ? first + " {" + literals + "}" : literals;
  switch (statement.kind) {
    case Kind::rule:
      return atoms + " :- " + body + ".";
    case Kind::choice:
      return "{" + atoms + "} :- " + body + ".";
    case Kind::minimize:
      return "#minimize {" + body + "}@" + first + ".";
    case Kind::project:
      return "#project " + atoms + ".";
    case Kind::output:
      return "#show " + statement.text + " : " + body + ".";
    case Kind::external:
      return "#external " + atoms + ". [" + kValues.at(static_cast<std::size_t>(statement.external)) + "]";
    case Kind::assume:
      return "#assume " + body + ".";
    case Kind::heuristic:
      return "#heuristic " + atoms + " : " + body + ". [" + first + "@" + second + "," +
             kModifiers.at(static_cast<std::size_t>(statement.modifier)) + "]";
    case Kind::edge:
      return "#edge (" + first + "," + second + ") : " + body + ".";
    default:
      return (atoms.empty() ? "" : atoms + " is ") + constraint_text(statement.constraint) + ".";
  }
}

}  // namespace

void emit_step(const Case& test, int step, ProgramBuilder& builder) {
  Emitter emitter(test, builder);
  if (step == 0 && test.ballast > 0) emitter.ballast(test.ballast);
  int position = 0;
  for (const Statement& statement : test.statements) {
    if (statement.step == step) emitter.statement(statement, position);
    ++position;
  }
}

std::string to_aspif(const Case& test) {
  AspifWriter writer(test.steps > 1);
  for (int step = 0; step < test.steps; ++step) {
    emit_step(test, step, writer);
    writer.end_step();
  }
  return writer.text();
}

std::string to_listing(const Case& test) {
  std::string text = test.ballast > 0 ? "  % with ballast of " + std::to_string(test.ballast) + " holes\n" : "";
  for (int step = 0; step < test.steps; ++step) {
    if (test.steps > 1) text += "  % step " + std::to_string(step + 1) + "\n";
    if (test.changes.contains(step)) text += "  % now with " + to_flags(test.changes.at(step)) + "\n";
    for (const Statement& statement : test.statements) {
      if (statement.step == step) text += "  " + statement_text(statement) + "\n";
    }
  }
  return text;
}

std::string to_flags(const Settings& options) {
  return join(options, " ", [](const auto& option) {
    const std::string flag = "--" + option.first + "=" + option.second;
    return flag.find_first_of("(\"") == std::string::npos ? flag : "'" + flag + "'";
  });
}

}  // namespace asolve::fuzz
