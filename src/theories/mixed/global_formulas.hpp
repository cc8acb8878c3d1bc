// The global constraints as formulas over inequalities, for proofs: their propagators cannot justify themselves. Each
// is built as docs/proof-format.md defines it, so that the checker takes its literal for the meaning of the atom.
#pragma once

#include "theories/language/global_reader.hpp"
#include "theories/mixed/constraint_translator.hpp"

namespace asolve {

/// At level 0: a literal that is true exactly if the constraint of the theory atom holds. May throw InputError.
Lit formula_for(const GlobalConstraint& constraint, std::uint32_t atom, NumericBase& base,
                ConstraintTranslator& translator);

}  // namespace asolve
