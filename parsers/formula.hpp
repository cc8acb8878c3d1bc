// A propositional formula as a logic program: its variables are chosen freely, and all other atoms are defined by them,
// so that answers and models correspond one to one.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "parsers/parser.hpp"

namespace asolve {

class Formula {
 public:
  /// Without a declared number of variables, only the end tells how many there are.
  Formula(ProgramBuilder& builder, const ReaderOptions& options, std::optional<Atom> declared_variables);

  [[nodiscard]] ProgramBuilder& builder() const { return builder_; }
  /// The greatest number that a variable may have.
  [[nodiscard]] Atom variable_limit() const { return counted_ ? variable_count_ : INT32_MAX; }
  [[nodiscard]] Atom variable_count() const { return variable_count_; }
  /// Every occurrence of a variable must pass through here.
  Literal use(Literal literal) {
    const auto variable = static_cast<std::size_t>(literal < 0 ? -literal : literal);
    variable < used_.size() ? void(used_[variable] = true) : use_large(static_cast<Atom>(variable));
    if (!counted_ && static_cast<Atom>(variable) > variable_count_) variable_count_ = static_cast<Atom>(variable);
    return literal;
  }
  /// No variable is used after this call, so the numbers of the unused ones can be given to new atoms.
  void end_variables() { counted_ = ended_ = true; }

  /// An atom that no variable has.
  Atom new_atom();
  /// A literal that holds exactly if all of `literals` do.
  Literal conjunction(std::span<const Literal> literals);
  /// Derives `head` if the sum, times `sign`, exceeds the bound, times `sign`. Without a head, forbids that.
  void derive_if_above(std::span<const Atom> head, std::span<const WeightedLiteral> sum, int sign, Weight bound);

  /// By default all variables are shown.
  void show_only(Atom first, Atom last) { shown_ = {first, last}; }
  void hide_variables() { shown_ = shown_.value_or(std::pair(1, 0)); }
  /// Call this last, when the size of the input shows whether the number of variables is credible. Returns the
  /// variables that answers should list.
  std::vector<Atom> choose_and_show_variables(std::string_view prefix, std::uint64_t input_bytes);

 private:
  void use_large(Atom variable);
  [[nodiscard]] bool is_used(Atom variable) const;
  [[nodiscard]] std::vector<Atom> chosen_variables() const;

  ProgramBuilder& builder_;
  bool skips_unused_;
  bool counted_;
  bool ended_ = false;
  Atom variable_count_;
  /// New atoms lie above the variables or, while there is no room or no count, are taken from the top downwards.
  Atom atoms_above_ = 0;
  std::int64_t least_from_top_ = std::int64_t{INT32_MAX} + 1;
  std::vector<bool> used_;
  std::unordered_set<Atom> large_used_;
  std::optional<std::pair<Atom, Atom>> shown_;
  std::vector<WeightedLiteral> body_;
};

class FormulaParser : public Parser {
 public:
  [[nodiscard]] Atom variable_count() const override { return variable_count_; }
  [[nodiscard]] std::span<const Atom> listed_variables() const override { return listed_variables_; }

 protected:
  void finish(Formula& formula, std::string_view prefix, std::uint64_t input_bytes) {
    listed_variables_ = formula.choose_and_show_variables(prefix, input_bytes);
    variable_count_ = formula.variable_count();
  }

 private:
  Atom variable_count_ = 0;
  std::vector<Atom> listed_variables_;
};

/// Throws InputError if fewer statements were found than the header declares.
void check_complete(std::int64_t found, std::int64_t declared, const char* statements);

}  // namespace asolve
