// Evaluates theory terms to the names of variables and to sums.
#pragma once

#include <set>

#include "logic/definitions.hpp"

namespace proof_checker {

/// What the flags of a proof say about the meaning of theory atoms.
struct Flags {
  bool reals = false;
  bool quoted_names = false;
  bool strict_heads = false;
  bool free_bodies = false;
  std::optional<Exact> least_integer;
  std::optional<Exact> greatest_integer;
  std::string minimized;
  std::optional<Exact> minimized_at_most;
};

bool is_binary(const TheoryTerm& term, std::string_view operation);

class Terms {
 public:
  Terms(const Program& program, const Flags& flags, Knowledge& knowledge, Definitions& definitions)
      : flags_(flags), knowledge_(knowledge), definitions_(definitions), steps_per_term_(program.theory_terms.size()) {}

  /// For an element of `&real`, before any variable is made.
  void declare_real(const TheoryTerm& term);
  bool mentions_real(const TheoryTerm& term);
  /// Unless `is_exact`, the quotient of two integers is rounded towards zero.
  Sum sum(const TheoryTerm& term, bool is_exact);
  [[nodiscard]] const std::map<std::string, Var, std::less<>>& variables() const { return variables_; }
  /// Makes the variable if it is new.
  Var variable(const TheoryTerm& term);

 private:
  /// An evaluated term: a number, or a text with its signature such as `f/2`.
  struct Name {
    std::optional<Exact> number;
    std::string text = {};
    std::string signature = {};
  };

  /// Evaluates bottom-up, without recursion, and descends only into operations unless `into_all` is set.
  template <class Value, class Combine>
  Value fold(const TheoryTerm& root, bool into_all, const Combine& combine);
  void spend(std::size_t steps);
  Name name_of(const TheoryTerm& term);
  [[nodiscard]] std::optional<Exact> number_of(const TheoryTerm& term) const;
  [[nodiscard]] bool is_real(const Name& name) const;
  Sum apply(const std::string& operation, Sum left, Sum right, bool is_exact);

  const Flags& flags_;
  Knowledge& knowledge_;
  Definitions& definitions_;
  std::size_t steps_per_term_;
  std::size_t steps_ = 0;
  std::set<std::string> real_names_;
  std::set<std::string> real_signatures_;
  std::map<std::string, Var, std::less<>> variables_;
  std::unordered_map<const TheoryTerm*, Var> by_term_;
};

}  // namespace proof_checker
