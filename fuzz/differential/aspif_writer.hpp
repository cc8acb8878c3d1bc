#pragma once

#include <string>
#include <type_traits>

#include "asolve/program_builder.hpp"

namespace asolve::fuzz {

/// Collects the statements that it receives as aspif text.
class AspifWriter final : public ProgramBuilder {
 public:
  explicit AspifWriter(bool incremental) : text_(incremental ? "asp 1 0 0 incremental\n" : "asp 1 0 0\n") {}

  void end_step() { line(0); }
  [[nodiscard]] const std::string& text() const { return text_; }

  void rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) override {
    line(1, kind, head, 0, body);
  }
  void weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                   std::span<const WeightedLiteral> body) override {
    line(1, kind, head, 1, lower_bound, body);
  }
  void minimize(std::int32_t priority, std::span<const WeightedLiteral> terms) override { line(2, priority, terms); }
  void project(std::span<const Atom> atoms) override { line(3, atoms); }
  void output(std::string_view text, std::span<const Literal> condition) override { line(4, text, condition); }
  void external(Atom atom, ExternalValue value) override { line(5, atom, value); }
  void assume(std::span<const Literal> literals) override { line(6, literals); }
  void heuristic(Atom atom, HeuristicModifier modifier, std::int32_t value, std::uint32_t priority,
                 std::span<const Literal> condition) override {
    line(7, modifier, atom, value, priority, condition);
  }
  void edge(std::int32_t from, std::int32_t to, std::span<const Literal> condition) override {
    line(8, from, to, condition);
  }
  void theory_number(TheoryId term, std::int64_t number) override { line(9, 0, term, number); }
  void theory_symbol(TheoryId term, std::string_view text) override { line(9, 1, term, text); }
  void theory_function(TheoryId term, TheoryId name, std::span<const TheoryId> arguments) override {
    line(9, 2, term, name, arguments);
  }
  void theory_tuple(TheoryId term, TupleKind kind, std::span<const TheoryId> arguments) override {
    line(9, 2, term, -1 - static_cast<int>(kind), arguments);
  }
  void theory_element(TheoryId element, std::span<const TheoryId> terms, std::span<const Literal> condition) override {
    line(9, 4, element, terms, condition);
  }
  void theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                   std::optional<TheoryGuard> guard) override {
    guard ? line(9, 6, atom, name, elements, guard->relation, guard->right_side) : line(9, 5, atom, name, elements);
  }

 private:
  template <class... Fields>
  void line(const Fields&... fields) {
    (put(fields), ...);
    text_.back() = '\n';
  }

  template <class Field>
  void put(const Field& field) {
    if constexpr (std::is_scalar_v<Field>) {
      text_ += std::to_string(static_cast<std::int64_t>(field)) + ' ';
    } else if constexpr (std::is_same_v<Field, WeightedLiteral>) {
      put(field.literal);
      put(field.weight);
    } else if constexpr (std::is_same_v<Field, std::string_view>) {
      put(field.size());
      text_.append(field) += ' ';
    } else {
      put(field.size());
      for (const auto& item : field) put(item);
    }
  }

  std::string text_;
};

}  // namespace asolve::fuzz
