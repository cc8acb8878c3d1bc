// The intermediate format of gringo: one statement on each line, and a line `0` after each step.
#include <string>
#include <unordered_map>
#include <vector>

#include "parsers/parser.hpp"

namespace asolve {
namespace {

enum class Statement { end, rule, minimize, project, output, external, assume, heuristic, edge, theory, comment };
enum class TheoryStatement { number, symbol, compound, unused, element, atom, guarded_atom };
enum class OutputStatement { atom, term_text, term_condition };
enum class BodyKind { normal, weight };

class AspifParser final : public Parser {
 public:
  explicit AspifParser(Scanner& scanner) : scanner_(scanner) {}

  void read_step(ProgramBuilder& builder) override {
    if (version_ == 0) read_header();
    Statement statement{};
    do {
      if (scanner_.peek_past_lines() == Scanner::kEnd) {
        Scanner::fail("the input ends before the 0 that closes a step; it is cut off, perhaps as the grounder failed");
      }
      statement = choice("a statement type", Statement::comment);
      read_statement(statement, builder);
      scanner_.expect_line_end();
    } while (statement != Statement::end);
  }

  [[nodiscard]] bool incremental() const override { return incremental_; }

 private:
  void read_header() {
    scanner_.expect("asp");
    version_ = scanner_.integer("an aspif version", 1, 2);
    if (const std::int64_t minor = scanner_.integer("a minor version", 0, INT32_MAX); minor != 0) {
      Scanner::fail("aspif " + std::to_string(version_) + "." + std::to_string(minor) + " is not supported");
    }
    scanner_.integer("a revision", 0, INT32_MAX);
    incremental_ = scanner_.accept("incremental");
    if (!scanner_.at_line_end()) scanner_.fail_expecting("no other tag than 'incremental'");
  }

  void read_statement(Statement statement, ProgramBuilder& builder) {
    switch (statement) {
      case Statement::end:
        return;
      case Statement::rule:
        return read_rule(builder);
      case Statement::minimize: {
        const std::int32_t priority = number("a priority");
        return builder.minimize(priority, weighted_literals());
      }
      case Statement::project:
        return builder.project(atoms());
      case Statement::output:
        return read_output(builder);
      case Statement::external: {
        const Atom atom = scanner_.atom();
        return builder.external(atom, choice("the value of an external", ExternalValue::release));
      }
      case Statement::assume:
        return builder.assume(literals());
      case Statement::heuristic: {
        const HeuristicModifier modifier = choice("a heuristic modifier", HeuristicModifier::make_false);
        const Atom atom = scanner_.atom();
        const std::int32_t value = number("a heuristic value");
        const std::uint32_t priority = id("a priority");
        return builder.heuristic(atom, modifier, value, priority, literals());
      }
      case Statement::edge: {
        const std::int32_t from = number("a node");
        const std::int32_t to = number("a node");
        return builder.edge(from, to, literals());
      }
      case Statement::theory:
        return read_theory(builder);
      case Statement::comment:
        return scanner_.skip_line();
    }
  }

  void read_rule(ProgramBuilder& builder) {
    const HeadKind kind = choice("a head type", HeadKind::choice);
    const std::span<const Atom> head = atoms();
    if (choice("a body type", BodyKind::weight) == BodyKind::normal) return builder.rule(kind, head, literals());
    const Weight bound = scanner_.integer("a lower bound", -INT64_MAX, INT64_MAX);
    builder.weight_rule(kind, head, bound, weighted_literals());
  }

  void read_output(ProgramBuilder& builder) {
    if (version_ == 1) {
      const std::string_view text = scanner_.counted_text();
      return builder.output(text, literals());
    }
    const OutputStatement kind = choice("an output type", OutputStatement::term_condition);
    if (kind == OutputStatement::atom) {
      const Atom atom = scanner_.atom();
      return builder.output(scanner_.counted_text(), {&atom, 1});
    }
    const std::uint32_t term = id("an output term");
    if (kind == OutputStatement::term_text) {
      const std::string_view text = scanner_.counted_text();
      if (output_terms_.try_emplace(term, text).first->second != text) {
        Scanner::fail("output term " + std::to_string(term) + " already has another text");
      }
      return;
    }
    const auto found = output_terms_.find(term);
    if (found == output_terms_.end()) {
      Scanner::fail("output term " + std::to_string(term) + " is used before it is defined");
    }
    builder.output(found->second, literals());
  }

  void read_theory(ProgramBuilder& builder) {
    const TheoryStatement statement = choice("a theory statement type", TheoryStatement::guarded_atom);
    if (statement == TheoryStatement::unused) Scanner::fail("there is no theory statement of type 3");
    if (statement == TheoryStatement::element) {
      const TheoryId element = id("a theory element");
      const std::span<const TheoryId> terms = ids(kTerm);
      return builder.theory_element(element, terms, literals());
    }
    if (statement > TheoryStatement::element) return read_theory_atom(statement, builder);
    const TheoryId term = id(kTerm);
    if (statement == TheoryStatement::number) {
      return builder.theory_number(term, scanner_.integer("a number", INT64_MIN, INT64_MAX));
    }
    if (statement == TheoryStatement::symbol) return builder.theory_symbol(term, scanner_.counted_text());
    const std::int64_t name = scanner_.integer("a tuple type or a theory term", -3, UINT32_MAX);
    if (name < 0) return builder.theory_tuple(term, static_cast<TupleKind>(-name - 1), ids(kTerm));
    builder.theory_function(term, static_cast<TheoryId>(name), ids(kTerm));
  }

  void read_theory_atom(TheoryStatement statement, ProgramBuilder& builder) {
    const auto atom = static_cast<Atom>(scanner_.integer("an atom", 0, INT32_MAX));
    const TheoryId name = id(kTerm);
    const std::span<const TheoryId> elements = ids("a theory element");
    std::optional<TheoryGuard> guard;
    if (statement == TheoryStatement::guarded_atom) guard = TheoryGuard{id(kTerm), id(kTerm)};
    builder.theory_atom(atom, name, elements, guard);
  }

  template <class Enum>
  Enum choice(const char* what, Enum last) {
    return static_cast<Enum>(scanner_.integer(what, 0, static_cast<std::int64_t>(last)));
  }
  std::int32_t number(const char* what) {
    return static_cast<std::int32_t>(scanner_.integer(what, INT32_MIN, INT32_MAX));
  }
  std::uint32_t id(const char* what) { return static_cast<std::uint32_t>(scanner_.integer(what, 0, UINT32_MAX)); }

  template <class Item, class Read>
  std::span<const Item> list(std::vector<Item>& items, Read read) {
    items.clear();
    for (std::int64_t left = scanner_.count(); left > 0; --left) items.push_back(read());
    return items;
  }
  std::span<const Atom> atoms() {
    return list(atoms_, [&] { return scanner_.atom(); });
  }
  std::span<const Literal> literals() {
    return list(literals_, [&] { return scanner_.literal(); });
  }
  std::span<const WeightedLiteral> weighted_literals() {
    return list(weighted_literals_, [&] { return WeightedLiteral{scanner_.literal(), scanner_.weight()}; });
  }
  std::span<const TheoryId> ids(const char* what) {
    return list(ids_, [&] { return id(what); });
  }

  static constexpr const char* kTerm = "a theory term";

  Scanner& scanner_;
  std::int64_t version_ = 0;
  bool incremental_ = false;
  std::unordered_map<std::uint32_t, std::string> output_terms_;
  std::vector<Atom> atoms_;
  std::vector<Literal> literals_;
  std::vector<WeightedLiteral> weighted_literals_;
  std::vector<TheoryId> ids_;
};

}  // namespace

std::unique_ptr<Parser> make_aspif_parser(Scanner& scanner) { return std::make_unique<AspifParser>(scanner); }

}  // namespace asolve
