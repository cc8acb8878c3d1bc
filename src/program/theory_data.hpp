// The theory terms, elements and atoms of a program, as written and without meaning.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/program_builder.hpp"
#include "program/atom.hpp"
#include "support/lists.hpp"

namespace asolve {

/// A term's arguments have smaller indices than the term, so terms can be evaluated in order without recursion.
using TermId = Index<struct TermTag>;
using ElementId = Index<struct ElementTag>;

enum class TermKind : std::uint8_t { number, symbol, function, tuple };

struct TheoryAtom {
  /// Invalid for a directive.
  AtomId atom;
  TermId name;
  /// Both invalid without a guard.
  TermId relation;
  TermId right_side;
};

class TheoryData {
 public:
  TermId add_number(std::int64_t number);
  TermId add_symbol(std::string_view text);
  TermId add_function(TermId name, std::span<const TermId> arguments);
  TermId add_tuple(TupleKind kind, std::span<const TermId> arguments);
  ElementId add_element(std::span<const TermId> terms, std::span<const AtomLit> condition);
  void add_atom(const TheoryAtom& atom, std::span<const ElementId> elements);

  [[nodiscard]] std::uint32_t term_count() const { return size32(terms_); }
  [[nodiscard]] TermKind kind(TermId term) const { return terms_[term].kind; }
  [[nodiscard]] std::int64_t number(TermId term) const { return terms_[term].payload; }
  /// The text of a symbol, or the name of a function or an operator; empty for other terms.
  [[nodiscard]] std::string_view name(TermId term) const;
  [[nodiscard]] TupleKind tuple_kind(TermId term) const { return static_cast<TupleKind>(terms_[term].payload); }
  [[nodiscard]] std::span<const TermId> arguments(TermId term) const { return arguments_[term.index]; }
  /// Whether the term applies a unary or binary operator.
  [[nodiscard]] bool is_operation(TermId term) const;

  [[nodiscard]] std::span<const TermId> terms(ElementId element) const { return element_terms_[element.index]; }
  [[nodiscard]] std::span<const AtomLit> condition(ElementId element) const { return conditions_[element.index]; }

  [[nodiscard]] std::uint32_t atom_count() const { return size32(atoms_); }
  [[nodiscard]] const TheoryAtom& atom(std::uint32_t index) const { return atoms_[index]; }
  [[nodiscard]] std::span<const ElementId> elements(std::uint32_t atom) const { return atom_elements_[atom]; }

  /// The source text, for messages; cut short with "..." past `limit` bytes.
  [[nodiscard]] std::string term_text(TermId term, std::size_t limit = kMessageLimit) const;
  [[nodiscard]] std::string atom_text(std::uint32_t atom, std::size_t limit = kMessageLimit) const;

 private:
  static constexpr std::size_t kMessageLimit = 400;

  struct Term {
    /// The number, the index of the text, or the kind of tuple.
    std::int64_t payload;
    TermKind kind;
  };

  TermId add_term(Term term, std::span<const TermId> arguments);

  IndexedVector<TermId, Term> terms_;
  Lists<TermId> arguments_;
  Lists<char> texts_;
  Lists<TermId> element_terms_;
  Lists<AtomLit> conditions_;
  std::vector<TheoryAtom> atoms_;
  Lists<ElementId> atom_elements_;
};

}  // namespace asolve
