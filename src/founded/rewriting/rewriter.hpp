// Copies a program step by step, and puts the definitions of its founded atoms in their place.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "asolve/answer.hpp"
#include "founded/rewriting/definitions.hpp"

namespace asolve::founded {

class Rewriter {
 public:
  Rewriter(const Program& source, const Settings& settings, Program& target);

  /// Rewrites what the source has gained. Returns false if that changes the meaning of what was rewritten before, which
  /// the first call never does; the object is then of no more use.
  bool add_step(std::span<const AtomLit> assumptions);

  /// Nothing if there is no such variable.
  [[nodiscard]] std::optional<Number> blank(std::string_view variable);
  /// Each variable with its blank.
  [[nodiscard]] std::vector<Value> blanks();
  /// Whether the user's program has an output with this text.
  [[nodiscard]] bool shows(const std::string& text);
  /// The rules of the source that a rule of the target stands for. None if it only says what variables are.
  [[nodiscard]] std::vector<std::uint32_t> sources_of(std::uint32_t rule) const;

 private:
  enum class Reading : std::uint8_t { none, tests, supports };
  struct Use {
    Reading reading = Reading::none;
    /// Whether it is a theory atom that gets a definition.
    bool is_replaced = false;
    /// Its number in heads.
    Atom head = 0;
    /// In `derivations_`: the rules that have it in the head.
    std::uint32_t derivation = kNoIndex;
  };
  /// From this rule of the target up to the next run, all stand for the same.
  struct Run {
    std::uint32_t first_rule;
    /// In `derivations_`.
    std::uint32_t derivation;
  };
  struct Derivation {
    std::uint32_t rule;
    std::uint32_t earlier;
  };

  template <class Action>
  void about(std::uint32_t atom, const Action& action) const;
  bool read_atoms(std::vector<FoundedAtom>& atoms);
  bool find_uses(std::span<const AtomLit> assumptions);
  bool add_variables(std::span<const FoundedAtom> atoms);
  [[nodiscard]] Body literals(std::span<const AtomLit> written) const;
  void copy_rules();
  void copy_statements();
  void copy_atom(std::uint32_t index);
  void define(const FoundedAtom& atom);
  void add_minimized_variable();
  void begin_run(std::uint32_t derivation);

  const Program& source_;
  const TheoryData& data_;
  const Settings& settings_;
  Program& target_;
  Variables variables_;
  FoundedReader reader_;
  Emitter emitter_;
  Definitions definitions_;
  Ranges ranges_;
  IndexedVector<AtomId, Use> uses_;
  std::vector<Run> runs_;
  /// Lists of rules of the source.
  std::vector<Derivation> derivations_;
  std::unordered_set<std::string> texts_;
  std::uint32_t known_texts_ = 0;
  ProgramExtent done_;
  bool is_first_ = true;
};

}  // namespace asolve::founded
