// An answer in the grounder's terms. It reads the solver's answer while the search waits at it, and a copy afterwards.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../conversions.hpp"
#include "atom_map.hpp"
#include "domain.hpp"
#include "feed.hpp"

namespace asolve::python {

class Model {
 public:
  /// `answer` must stay valid until `leave`, and the other two as long as the model is used.
  Model(const Answer& answer, AtomMap& atoms, Domain& domain);

  /// For brave and cautious mode. They range over the projected atoms, or else over all that is shown.
  void read_consequences(Feed& feed);
  /// The search moves on. Unless the model is kept, it must not be asked again.
  void leave(bool keep);

  /// In brave and cautious mode, a shown atom holds if it is among the consequences so far.
  [[nodiscard]] bool holds(Literal literal) const;
  /// nullopt while the search has not settled it.
  [[nodiscard]] std::optional<bool> is_consequence(Atom atom) const;
  [[nodiscard]] bool contains(SymbolId symbol) const;
  void list_symbols(nb::list& symbols, bool atoms, bool terms, bool shown, bool complement) const;
  [[nodiscard]] std::vector<std::tuple<std::string, Number, bool>> values() const;
  /// Over the grounder's literals, for the rest of the solve call.
  void add_clause(const std::vector<Literal>& literals) const;

  std::uint64_t number;
  std::uint32_t thread;
  std::vector<Number> costs;
  std::vector<std::int32_t> priorities;
  bool proven_optimal;
  bool is_bounded;
  bool differences_only;
  Answer::ConsequenceRange range;
  /// The search has ended, so the consequences are final.
  bool is_final = false;

 private:
  [[nodiscard]] bool atom_holds(Atom atom) const;
  [[nodiscard]] bool term_holds(std::size_t term) const;

  const Answer* answer_;
  AtomMap& atoms_;
  Domain& domain_;
  bool is_copied_ = false;
  std::vector<bool> true_atoms_;
  std::vector<bool> true_terms_;
  std::vector<bool> unsettled_atoms_;
  std::vector<std::tuple<std::string, Number, bool>> values_;
};

}  // namespace asolve::python
