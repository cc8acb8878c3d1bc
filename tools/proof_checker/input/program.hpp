// A ground program, over atoms that are numbered densely.
#pragma once

#include <deque>
#include <map>
#include <span>

#include "input/lines.hpp"
#include "input/number_table.hpp"

namespace proof_checker {

using Index = std::uint32_t;
inline constexpr Index kNone = UINT32_MAX;

template <class Container>
Index size_of(const Container& container) {
  if (container.size() >= kNone / 2) throw Rejection("there are more than 2^31 items of one kind");
  return static_cast<Index>(container.size());
}

/// A literal of the program, with its weight where it has one.
struct Term {
  Index atom;
  bool negative = false;
  std::int64_t weight = 1;
};

/// A stretch of Program::terms.
struct Range {
  Index first = 0;
  Index size = 0;
};

struct Rule {
  Range head;
  Range body;
  /// The weight that the body must reach. In a normal body that is its size.
  std::int64_t bound = 0;
  bool choice = false;
  bool weighted = false;
};

struct Atom {
  std::int64_t number = 0;
  /// For a theory atom: the atom that stands for it in all places but heads.
  Index twin = kNone;
  /// It needs no rule to be true.
  bool is_free = false;
  bool is_read = false;
};

struct Edge {
  std::int64_t from;
  std::int64_t to;
  Range condition;
};

struct TheoryTerm {
  enum Kind { number, symbol, function, tuple };
  Kind kind;
  /// The number or, for a tuple, 0, 1 or 2 for `()`, `{}` or `[]`.
  std::int64_t value = 0;
  std::string name = {};
  std::vector<const TheoryTerm*> arguments = {};
};

struct TheoryElement {
  /// The first of its tuple.
  const TheoryTerm* term;
  Range condition;
};

struct TheoryAtom {
  /// kNone for a directive.
  Index atom;
  const TheoryTerm* name;
  std::vector<TheoryElement> elements;
  std::string relation;
  const TheoryTerm* right_side = nullptr;
};

struct Program {
  /// Makes the atom if it is new.
  Term term_for(std::int64_t literal, std::int64_t weight = 1);
  Range store(std::span<const Term> list);
  std::span<const Term> operator[](Range range) const { return {terms.data() + range.first, range.size}; }
  /// Without a bound, the body is normal.
  void add_rule(bool choice, std::span<const Term> head, std::span<const Term> body,
                std::optional<std::int64_t> bound = std::nullopt);
  void add_costs(std::int64_t priority, std::span<const Term> list);
  /// Comes last. Gives theory atoms their twins, and lists the rules of each atom.
  void finish();
  [[nodiscard]] std::span<const Index> rules_of(Index atom) const {
    return std::span(rules_by_head).subspan(first_rule[atom], first_rule[atom + 1] - first_rule[atom]);
  }
  void mix(std::int64_t number) { fingerprint = fingerprint * 1099511628211 + static_cast<std::uint64_t>(number); }

  std::vector<Atom> atoms;
  NumberTable<Index> atom_by_number;
  std::vector<Term> terms;
  std::vector<Rule> rules;
  std::vector<Index> rules_by_head;
  std::vector<Index> first_rule;
  std::map<std::int64_t, std::vector<Range>> costs;
  std::vector<Range> assumptions;
  /// By atom: 0 for free, 1 for true, 2 for false and 3 for released.
  std::map<Index, std::int64_t> externals;
  std::vector<Edge> edges;
  std::deque<TheoryTerm> theory_terms;
  std::vector<TheoryAtom> theory_atoms;
  std::uint64_t fingerprint = 0;
};

/// Tells aspif, DIMACS and OPB apart by the first line.
Program read_program(Lines& lines);
/// These start on that line.
void read_aspif(Lines& lines, Program& program);
void read_dimacs(Lines& lines, Program& program);
void read_opb(Lines& lines, Program& program);

}  // namespace proof_checker
