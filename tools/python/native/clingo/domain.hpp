// The grounder's atoms with their symbols, as clingo would list them after its clean-up, and which of them are shown.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "../conversions.hpp"
#include "atom_map.hpp"
#include "grounder_api.hpp"

namespace asolve::python {

class Domain {
 public:
  struct Member {
    AtomCursor cursor;
    SymbolId symbol;
    /// 0 until the grounder numbers the atom.
    Atom atom;
    /// The Python object, once it was asked for.
    nb::object object;
  };
  struct Predicate {
    std::vector<Member> members;
    /// Positions of the members without a number.
    std::vector<std::size_t> unnumbered;
    std::uint64_t version = 0;
  };
  /// A term of `#show`, with the solver's literals. It is shown if one of the conditions holds.
  struct Term {
    SymbolId symbol;
    std::vector<std::vector<Literal>> conditions;
    /// The same in the grounder's literals.
    std::vector<std::vector<Literal>> written;
    nb::object object;
  };

  Domain(const GrounderApi& api, const void* atoms, AtomMap& map, nb::object symbol_class)
      : api_(api), atoms_(atoms), map_(map), symbol_class_(std::move(symbol_class)) {}

  // While the grounder runs, without the GIL.

  /// Called whenever the grounder may have changed its atoms.
  void touch() { ++version_; }
  void show_atom(SymbolId symbol);
  /// `defining_body` is that of the condition's rule, if it is short and atoms have been revived.
  void show_term(SymbolId symbol, std::span<const Literal> condition, std::span<const Literal> defining_body);
  /// For messages; empty if the atom has no symbol.
  [[nodiscard]] std::string text_of(Atom atom) const;

  // With the GIL.

  /// The grounder does not report every shown atom, and hides none again, so Python says what the source shows. With
  /// `exclusively`, that is all; an empty list then stands for a program without `#show` signatures, which shows all.
  void show(const std::vector<SignatureId>& signatures, bool exclusively);
  [[nodiscard]] SignatureId signature(const std::string& name, std::uint32_t arity, bool positive) const;
  /// In the grounder's order. The result lasts until the grounder runs again.
  const std::vector<Predicate*>& predicates(bool only_shown);
  Predicate& predicate(SignatureId signature);
  std::vector<Term>& terms() { return terms_; }
  template <class Item>
  nb::handle object(Item& item) {
    if (!item.object.is_valid()) item.object = symbol_class_(item.symbol);
    return item.object;
  }

  [[nodiscard]] bool is_listed(Atom atom) const {
    return atom == 0 ? !map_.was_cleaned() : !map_.peek(atom).is_removed();
  }
  /// nullopt unless the atom is listed.
  [[nodiscard]] std::optional<AtomCursor> find(SymbolId symbol) const;
  [[nodiscard]] SymbolId symbol(AtomCursor cursor) const { return ask(api_.symbol, atoms_, cursor); }
  [[nodiscard]] Atom atom(AtomCursor cursor) const { return ask(api_.literal, atoms_, cursor); }
  [[nodiscard]] bool is_fact(AtomCursor cursor) const {
    return ask(api_.is_fact, atoms_, cursor) || map_.peek(atom(cursor)).fact;
  }
  [[nodiscard]] bool was_declared_external(AtomCursor cursor) const { return ask(api_.is_external, atoms_, cursor); }

 private:
  struct Listing {
    std::vector<Predicate*> predicates;
    std::uint64_t version = 0;
  };

  /// Calls a function that returns its result through its last parameter.
  template <class... Parameters, class... Arguments,
            class Value = std::remove_pointer_t<std::tuple_element_t<sizeof...(Arguments), std::tuple<Parameters...>>>>
  static Value ask(bool (*function)(Parameters...), Arguments... arguments) {
    Value value{};
    if (!function(arguments..., &value)) throw std::runtime_error("the grounder could not describe an atom");
    return value;
  }
  [[nodiscard]] bool is_valid(AtomCursor cursor) const { return ask(api_.is_valid, atoms_, cursor); }

  const GrounderApi& api_;
  const void* atoms_;
  AtomMap& map_;
  nb::object symbol_class_;
  std::uint64_t version_ = 1;
  std::unordered_map<SignatureId, Predicate> predicates_;
  std::unordered_set<SignatureId> shown_;
  bool shows_all_ = false;
  /// The name, the arity and the sign of the last shown atom, as the next one mostly has the same.
  std::tuple<const char*, std::size_t, bool> last_shown_{};
  Listing all_listing_;
  Listing shown_listing_;
  std::vector<Term> terms_;
  std::unordered_map<SymbolId, std::size_t> term_positions_;
};

}  // namespace asolve::python
