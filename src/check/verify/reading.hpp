// What the atoms of a program stand for and where they occur, worked out apart from the solver's translation.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "asolve/number.hpp"
#include "asolve/options.hpp"
#include "founded/loader.hpp"
#include "program/program.hpp"

namespace asolve::check {

/// The kinds of theory atom. Constraints come before directives.
enum class Form { sum, dom, distinct, disjoint, cumulative, global, minimize, maximize, show, search, real, foreign };

/// The options that fix what the answers of a program are.
struct Meaning {
  explicit Meaning(const Options& options);

  bool supported_models;
  /// The option `project` asks for the shown atoms.
  bool projects_shown;
  bool reals;
  /// Whether a string such as "3" is a number, and no variable.
  bool quoted_numbers;
  bool strict_heads;
  bool strict_bodies;
  bool globals;
  std::string minimize_variable;
  std::optional<Number> least_integer;
  std::optional<Number> greatest_integer;
};

/// Valid until the program changes.
class Reading {
 public:
  Reading(const Program& source, const Meaning& options, std::vector<AtomLit> assumed,
          const founded::Loader* origin = nullptr);

  [[nodiscard]] Form form(std::uint32_t theory_atom) const { return forms_[theory_atom]; }
  /// The index of the theory atom that the atom stands for, or kNoIndex.
  [[nodiscard]] std::uint32_t theory_atom(AtomId atom) const { return theory_atoms_[atom]; }
  /// Such an atom has one truth value in heads and another in bodies.
  [[nodiscard]] bool is_numeric(AtomId atom) const;
  /// Whether anything reads the atom: a body, a condition, a cost or an assumption.
  [[nodiscard]] bool is_read(AtomId atom) const { return read_[atom.index]; }
  [[nodiscard]] bool is_projected(AtomId atom) const { return projected_[atom.index]; }
  /// Whether consequences are those among the atoms of `#project`.
  [[nodiscard]] bool ranges_over_projection() const { return program.has_projection() && !meaning.projects_shown; }
  /// The indices of the output statements, by their text.
  [[nodiscard]] const std::unordered_map<std::string_view, std::vector<std::uint32_t>>& outputs() const {
    return outputs_;
  }

  /// Source-like text. A hidden atom that one rule defines is replaced by that rule's body.
  [[nodiscard]] std::string text(AtomLit literal) const { return literal_text(literal, 0); }
  [[nodiscard]] std::string text(const Rule& rule) const;
  /// The same for the user's rules that a rule stands for, if the program was rewritten.
  [[nodiscard]] std::string written_text(std::uint32_t rule) const;
  /// False for a rule that only the rewriting of founded variables knows.
  [[nodiscard]] bool is_written(std::uint32_t rule) const { return !input_ || !loader->sources_of(rule).empty(); }

  const Program& program;
  const Meaning& meaning;
  const std::vector<AtomLit> assumptions;
  const founded::Loader* const loader;

 private:
  void find_read_atoms();
  void find_names();
  [[nodiscard]] std::string literal_text(AtomLit literal, int depth) const;
  [[nodiscard]] std::string body_text(const Rule& rule, int depth) const;

  /// Null unless the program was rewritten.
  std::unique_ptr<Reading> input_;
  std::vector<Form> forms_;
  IndexedVector<AtomId, std::uint32_t> theory_atoms_;
  std::vector<bool> read_;
  std::vector<bool> projected_;
  std::unordered_map<std::string_view, std::vector<std::uint32_t>> outputs_;
  IndexedVector<AtomId, std::uint32_t> naming_output_;
  /// The only rule of an atom, if it is normal; else a value of at least the number of rules.
  IndexedVector<AtomId, std::uint32_t> definition_;
};

/// Joins `print(0)` to `print(count - 1)`, and leaves out the end of a long list.
template <class Printer>
std::string listed(std::size_t count, std::string_view separator, const Printer& print) {
  constexpr std::size_t kLengthLimit = 600;
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) text += separator;
    if (text.size() > kLengthLimit) return text + "... (" + std::to_string(count - i) + " more)";
    text += print(i);
  }
  return text;
}

}  // namespace asolve::check
