// The names of variables: ground terms with their arithmetic evaluated, so that (job,1+1) and (job,2) meet.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "program/theory_data.hpp"

namespace asolve {

/// Equal names have equal indices.
using NameId = Index<struct NameTag>;

/// Appends the bytes of a value to the key of a hash table.
template <class Plain>
void append_to_key(std::string& key, const Plain& value) {
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

class Names {
 public:
  explicit Names(const TheoryData& source) : source_(source) {}

  /// Throws InputError if the term does arithmetic on something that is no number.
  NameId evaluate(TermId term);

  /// One that no program has.
  NameId unwritable() { return NameId(symbol("#").index); }
  [[nodiscard]] std::string text(NameId name) const;
  /// As `f/2`; empty for a name that is no constant or function.
  [[nodiscard]] std::string signature(NameId name) const;
  /// In the order in which gringo compares terms.
  [[nodiscard]] bool before(NameId left, NameId right) const;

 private:
  TermId evaluate_operation(TermId term);
  TermId number(std::int64_t value);
  TermId symbol(std::string_view text);
  /// A function, or a tuple if the name is empty.
  TermId compound(std::string_view name, TupleKind brackets, std::span<const TermId> arguments);

  const TheoryData& source_;
  /// Each evaluated term once. The only operation left is the minus before a constant or a function.
  TheoryData terms_;
  std::unordered_map<std::string, TermId> interned_;
  /// From the terms of the source to those of `terms_`.
  IndexedVector<TermId, TermId> evaluated_;
  std::vector<TermId> pending_;
  std::vector<TermId> arguments_;
};

}  // namespace asolve
