#include "asolve/constraint_builder.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

namespace asolve {
namespace {

using Ids = std::vector<TheoryId>;

/// Defines theory terms under fresh numbers.
class TermWriter {
 public:
  explicit TermWriter(Solver& solver) : solver_(solver), program_(solver.program()) {}

  TheoryId symbol(std::string_view text) {
    const TheoryId id = solver_.new_theory_id();
    program_.theory_symbol(id, text);
    return id;
  }

  TheoryId number(const Number& value) {
    const std::optional<std::int64_t> word = value.to_int64();
    if (!word) return symbol('"' + value.to_string() + '"');
    const TheoryId id = solver_.new_theory_id();
    program_.theory_number(id, *word);
    return id;
  }

  /// A tuple if the name is empty.
  TheoryId apply(std::string_view name, const Ids& arguments) {
    const TheoryId id = solver_.new_theory_id();
    if (name.empty()) {
      program_.theory_tuple(id, TupleKind::parentheses, arguments);
    } else {
      program_.theory_function(id, symbol(name), arguments);
    }
    return id;
  }

  TheoryId element(const Ids& terms, std::span<const Literal> condition = {}) {
    const TheoryId id = solver_.new_theory_id();
    program_.theory_element(id, terms, condition);
    return id;
  }

  Atom atom(std::string_view name, const Ids& elements, std::optional<TheoryGuard> guard = std::nullopt) {
    const Atom atom = solver_.new_atom();
    program_.theory_atom(atom, symbol(name), elements, guard);
    return atom;
  }

  void directive(std::string_view name, const Ids& elements) {
    program_.theory_atom(0, symbol(name), elements, std::nullopt);
  }

 private:
  Solver& solver_;
  ProgramBuilder& program_;
};

/// Reads the name of a variable into a term, so that it is the same variable as in a grounded program.
class NameParser {
 public:
  NameParser(TermWriter& writer, std::string_view name) : writer_(writer), name_(name), rest_(name) {}

  TheoryId parse() {
    for (;;) {
      std::optional<TheoryId> term = operand();
      while (term) {
        if (open_.empty()) {
          if (!peek().empty()) fail();
          return *term;
        }
        open_.back().arguments.push_back(*term);
        const bool comma = accept(',');
        term = accept(')') ? std::optional(close(comma)) : std::nullopt;
        if (!term && !comma) fail();
      }
    }
  }

 private:
  struct Compound {
    std::string_view name;
    bool negated = false;
    Ids arguments;
  };

  [[noreturn]] void fail() const {
    throw InputError("the name of a variable must be a ground term, not '" + std::string(name_) + "'");
  }

  std::string_view peek() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    return rest_.substr(0, 1);
  }

  bool accept(char wanted) {
    if (!peek().starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// A number, an identifier or a string with its quotes; empty if none follows.
  std::string_view word() {
    std::size_t end = 0;
    if (peek() == "\"") {
      for (end = 1; end < rest_.size() && rest_[end] != '"';) end += rest_[end] == '\\' ? 2 : 1;
      if (++end > rest_.size()) fail();
    } else {
      const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '\''; };
      while (end < rest_.size() && in_word(rest_[end])) ++end;
    }
    const std::string_view word = rest_.substr(0, end);
    rest_.remove_prefix(end);
    return word;
  }

  /// Returns nothing if it opened a compound term whose arguments follow.
  std::optional<TheoryId> operand() {
    const bool negated = accept('-');
    const std::string_view text = word();
    if (!text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) != 0) {
      const std::optional<Number> value = Number::parse(text);
      if (!value) fail();
      return writer_.number(negated ? -*value : *value);
    }
    if (!text.starts_with('"') && accept('(')) {
      open_.push_back({text, negated, {}});
      return accept(')') ? std::optional(close(false)) : std::nullopt;
    }
    if (text.empty()) fail();
    return with_phase(negated, writer_.symbol(text));
  }

  TheoryId close(bool after_comma) {
    const Compound compound = std::move(open_.back());
    open_.pop_back();
    const bool only_brackets = compound.name.empty() && compound.arguments.size() == 1 && !after_comma;
    return with_phase(compound.negated,
                      only_brackets ? compound.arguments.front() : writer_.apply(compound.name, compound.arguments));
  }

  TheoryId with_phase(bool negated, TheoryId term) { return negated ? writer_.apply("-", {term}) : term; }

  TermWriter& writer_;
  std::string_view name_;
  std::string_view rest_;
  std::vector<Compound> open_;
};

TheoryId variable_term(TermWriter& writer, std::string_view name) { return NameParser(writer, name).parse(); }

TheoryGuard guard(TermWriter& writer, ConstraintBuilder::Relation relation, const Number& bound) {
  constexpr std::array<std::string_view, 6> kRelations{"<", "<=", "=", "!=", ">=", ">"};
  const auto index = static_cast<std::size_t>(relation);
  if (index >= kRelations.size()) throw UsageError("unknown relation");
  return {writer.symbol(kRelations[index]), writer.number(bound)};
}

Ids linear_elements(TermWriter& writer, const std::vector<ConstraintBuilder::Term>& terms,
                    std::optional<std::int32_t> priority = std::nullopt) {
  Ids elements;
  for (const ConstraintBuilder::Term& term : terms) {
    TheoryId value = writer.number(term.coefficient);
    if (!term.variable.empty()) value = writer.apply("*", {value, variable_term(writer, term.variable)});
    if (priority) value = writer.apply("@", {value, writer.number(*priority)});
    // Equal tuples would count once, so each gets a number of its own.
    elements.push_back(writer.element({value, writer.number(value)}, term.condition));
  }
  return elements;
}

}  // namespace

Atom ConstraintBuilder::difference(std::string_view left, std::string_view right, Relation relation,
                                   const Number& bound) {
  TermWriter writer(solver_);
  const TheoryId term = writer.apply("-", {variable_term(writer, left), variable_term(writer, right)});
  const TheoryId element = writer.element({term});
  return writer.atom("diff", {element}, guard(writer, relation, bound));
}

Atom ConstraintBuilder::sum(const std::vector<Term>& terms, Relation relation, const Number& bound) {
  TermWriter writer(solver_);
  const Ids elements = linear_elements(writer, terms);
  return writer.atom("sum", elements, guard(writer, relation, bound));
}

Atom ConstraintBuilder::domain(std::string_view variable, const std::vector<std::pair<Number, Number>>& ranges) {
  TermWriter writer(solver_);
  Ids elements;
  for (const auto& [least, greatest] : ranges) {
    elements.push_back(writer.element({writer.apply("..", {writer.number(least), writer.number(greatest)})}));
  }
  return writer.atom("dom", elements, TheoryGuard{writer.symbol("="), variable_term(writer, variable)});
}

Atom ConstraintBuilder::distinct(const std::vector<Term>& terms) {
  TermWriter writer(solver_);
  return writer.atom("distinct", linear_elements(writer, terms));
}

void ConstraintBuilder::require(Atom constraint, const std::vector<Literal>& condition) {
  solver_.program().rule(HeadKind::disjunction, {&constraint, 1}, condition);
}

void ConstraintBuilder::minimize(const std::vector<Term>& terms, std::int32_t priority) {
  TermWriter writer(solver_);
  writer.directive("minimize", linear_elements(writer, terms, priority));
}

void ConstraintBuilder::real(std::string_view variable) {
  TermWriter writer(solver_);
  writer.directive("real", {writer.element({variable_term(writer, variable)})});
}

}  // namespace asolve
