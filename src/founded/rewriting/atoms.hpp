// Reads the theory atoms of a program with founded variables, and refuses those that are malformed.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "theories/language/atom_reader.hpp"

namespace asolve::founded {

enum class Kind : std::uint8_t {
  sum,
  /// Also `&diff` and `&nsum`.
  sus,
  min,
  max,
  in,
  df,
  /// `&dom` and the scheduling constraints, which found nothing and pass over what has no value.
  lenient,
  objective,
  /// `&show`, and what only a plug-in knows.
  unchanged,
};

struct Operand {
  TermId term;
  /// All that are written in it, each once, even if they cancel.
  std::vector<VariableId> variables;
  /// Of the kinds before `df`, unless the atom has products.
  std::optional<LinearExpression> value;
  std::span<const AtomLit> condition;
};

struct FoundedAtom {
  /// In the TheoryData.
  std::uint32_t index;
  Kind kind;
  /// Whether the guard is `=:`.
  bool assigns = false;
  bool has_products = false;
  Relation relation = Relation::equal;
  /// For `&in`, the two ends.
  std::vector<Operand> elements = {};
  Operand right = {};
};

class FoundedReader {
 public:
  FoundedReader(const TheoryData& data, Variables& variables)
      : data_(data), variables_(variables), terms_(data, variables) {}

  /// Throws an InputError that gives the cause but not the atom.
  FoundedAtom read(std::uint32_t index, bool has_globals);
  /// A term that names the variable.
  [[nodiscard]] TermId spelling(VariableId variable) const { return spellings_[variable]; }

 private:
  void read_guard(FoundedAtom& atom);
  void read_elements(FoundedAtom& atom);
  Operand operand(TermId term, const FoundedAtom& atom);

  const TheoryData& data_;
  Variables& variables_;
  TermReader terms_;
  IndexedVector<VariableId, TermId> spellings_;
  /// By term: the operand in which it was last met, as terms can share their parts.
  IndexedVector<TermId, std::uint32_t> visits_;
  std::uint32_t operands_ = 0;
};

}  // namespace asolve::founded
