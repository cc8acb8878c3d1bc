// Reads theory atoms into constraints, and refuses those that are malformed.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "theories/language/term_reader.hpp"

namespace asolve {

enum class AtomKind : std::uint8_t {
  diff,
  sum,
  nsum,
  dom,
  distinct,
  disjoint,
  cumulative,
  minimize,
  maximize,
  show,
  real,
};

inline bool is_directive(AtomKind kind) { return kind >= AtomKind::minimize; }

/// Nothing if the atom is not in the built-in language.
std::optional<AtomKind> kind_of(const TheoryData& data, std::uint32_t atom);
/// Throws InputError unless the atom has a guard that compares.
Relation relation_of(const TheoryData& data, std::uint32_t atom);
/// The atom's name without what flingo's grounding adds to it: `sum` for `__fsum_h`.
std::string_view founded_name(const TheoryData& data, std::uint32_t atom);
/// For an atom that no theory knows: throws an InputError that names the flag if only the dialect flingo has it.
void refuse_if_founded(const TheoryData& data, std::uint32_t atom);

/// The term, which has at most one variable, lies in a range whose condition holds.
struct DomainConstraint {
  struct Element {
    NumberRange range;
    Lit condition;
  };
  LinearExpression term;
  std::vector<Element> elements;
};

/// An element of `&distinct`, `&disjoint` or `&cumulative`; what the atom does not give is 1.
struct Task {
  LinearExpression start;
  LinearExpression duration;
  Number use;
  Lit condition;
  /// What the use has besides its constant.
  std::vector<Summand> varying_use = {};

  [[nodiscard]] LinearExpression whole_use() const { return {varying_use, use}; }
};

struct ResourceConstraint {
  AtomKind kind;
  std::vector<Task> tasks;
  LinearExpression capacity;
};

/// Something to minimise.
struct ObjectiveTerm {
  LinearExpression cost;
  std::int32_t priority;
};

/// Each function throws an InputError that gives the cause but not the atom.
class AtomReader {
 public:
  using Encoder = std::function<Lit(std::span<const AtomLit>)>;

  /// `encode` gives the literal of a condition, and kTrue or kFalse if that is known.
  AtomReader(const TheoryData& data, Variables& variables, Encoder encode)
      : data_(data), variables_(variables), terms_(data, variables), encode_(std::move(encode)) {}

  LinearConstraint read_linear(std::uint32_t atom, AtomKind kind);
  DomainConstraint read_domain(std::uint32_t atom);
  ResourceConstraint read_resource(std::uint32_t atom, AtomKind kind, bool uses_may_vary = false);
  std::vector<ObjectiveTerm> read_objective(std::uint32_t atom, AtomKind kind);
  void read_selection(std::uint32_t atom, Selection& selection, bool mentions = false);
  void read_shown(std::uint32_t atom) { read_selection(atom, variables_.shown(), variables_.enumerates_all()); }

 private:
  friend class GlobalReader;

  void begin(std::uint32_t atom, AtomKind kind);
  [[nodiscard]] Relation relation() const { return relation_of(data_, around_.atom); }
  void expect_no_guard() const;
  [[nodiscard]] TermId first_term(ElementId element) const;
  [[nodiscard]] Lit condition(ElementId element) const;
  [[nodiscard]] bool is_binary(TermId term, std::string_view name) const;
  /// Takes the part after the last `@` off the term; invalid if there is none.
  TermId split_suffix(TermId& term) const;
  LinearExpression expression(TermId term);
  Number constant(TermId term, const char* role);

  const TheoryData& data_;
  Variables& variables_;
  TermReader terms_;
  Encoder encode_;
  TermReader::Surroundings around_;
};

}  // namespace asolve
