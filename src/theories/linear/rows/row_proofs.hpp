#pragma once

#include "engine/proof/proof.hpp"
#include "support/rational.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

inline ProofText terms_in(const Proof& proof, std::span<const RowTerm> terms) {
  ProofText text = proof.text();
  for (const auto [coefficient, var] : terms) text.times(coefficient, var);
  return text;
}

inline ProofName name_in(Proof& proof, std::span<const RowTerm> terms) { return proof.name(0, terms_in(proof, terms)); }

/// The literal of the row without its condition.
inline ProofBound bound_in(Proof& proof, const IntegerRow& row) {
  return ProofBound::at_most(name_in(proof, row.terms), to_number(row.bound));
}

/// For clauses that follow once the sum of the terms is propagated.
inline Citation cite_sum(const Context& context, std::span<const RowTerm> terms) {
  return {context, [&](Proof& proof) { return proof.text("p", name_in(proof, terms)); }};
}

}  // namespace asolve
