#pragma once

#include <utility>
#include <vector>

#include "asolve/program_builder.hpp"

namespace asolve::command {

/// Passes each statement on to several builders.
class Broadcast : public ProgramBuilder {
 public:
  explicit Broadcast(std::vector<ProgramBuilder*> targets) : targets_(std::move(targets)) {}

  void rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) override {
    for (ProgramBuilder* target : targets_) target->rule(kind, head, body);
  }
  void weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                   std::span<const WeightedLiteral> body) override {
    for (ProgramBuilder* target : targets_) target->weight_rule(kind, head, lower_bound, body);
  }
  void minimize(std::int32_t priority, std::span<const WeightedLiteral> terms) override {
    for (ProgramBuilder* target : targets_) target->minimize(priority, terms);
  }
  void project(std::span<const Atom> atoms) override {
    for (ProgramBuilder* target : targets_) target->project(atoms);
  }
  void output(std::string_view text, std::span<const Literal> condition) override {
    for (ProgramBuilder* target : targets_) target->output(text, condition);
  }
  void external(Atom atom, ExternalValue value) override {
    for (ProgramBuilder* target : targets_) target->external(atom, value);
  }
  void assume(std::span<const Literal> literals) override {
    for (ProgramBuilder* target : targets_) target->assume(literals);
  }
  void heuristic(Atom atom, HeuristicModifier modifier, std::int32_t value, std::uint32_t priority,
                 std::span<const Literal> condition) override {
    for (ProgramBuilder* target : targets_) target->heuristic(atom, modifier, value, priority, condition);
  }
  void edge(std::int32_t from, std::int32_t to, std::span<const Literal> condition) override {
    for (ProgramBuilder* target : targets_) target->edge(from, to, condition);
  }
  void theory_number(TheoryId term, std::int64_t number) override {
    for (ProgramBuilder* target : targets_) target->theory_number(term, number);
  }
  void theory_symbol(TheoryId term, std::string_view text) override {
    for (ProgramBuilder* target : targets_) target->theory_symbol(term, text);
  }
  void theory_function(TheoryId term, TheoryId name, std::span<const TheoryId> arguments) override {
    for (ProgramBuilder* target : targets_) target->theory_function(term, name, arguments);
  }
  void theory_tuple(TheoryId term, TupleKind kind, std::span<const TheoryId> arguments) override {
    for (ProgramBuilder* target : targets_) target->theory_tuple(term, kind, arguments);
  }
  void theory_element(TheoryId element, std::span<const TheoryId> terms, std::span<const Literal> condition) override {
    for (ProgramBuilder* target : targets_) target->theory_element(element, terms, condition);
  }
  void theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                   std::optional<TheoryGuard> guard) override {
    for (ProgramBuilder* target : targets_) target->theory_atom(atom, name, elements, guard);
  }
  void remove_minimize() override {
    for (ProgramBuilder* target : targets_) target->remove_minimize();
  }
  void remove_projection() override {
    for (ProgramBuilder* target : targets_) target->remove_projection();
  }

 private:
  std::vector<ProgramBuilder*> targets_;
};

}  // namespace asolve::command
