#include "engine/proof/proof_text.hpp"

#include <array>
#include <charconv>

#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

ProofText& ProofText::put(std::string_view prefix, std::int64_t number) {
  std::array<char, 32> word;
  char* const digits = std::copy(prefix.begin(), prefix.end(), word.data());
  text.append(word.data(), std::to_chars(digits, word.data() + word.size(), number).ptr);
  return *this;
}

ProofText& ProofText::operator<<(std::string_view word) {
  (text += ' ') += word;
  return *this;
}

ProofText& ProofText::operator<<(const Number& number) {
  const std::optional<std::int64_t> small = number.to_int64();
  return small ? *this << *small : *this << std::string_view(number.to_string());
}

ProofText& ProofText::operator<<(Lit lit) {
  if (proof_->is_drat()) return put(" ", std::int64_t{proof_->drat_variables_[lit.var()]} * (lit.negative() ? -1 : 1));
  const BoundLiterals& links = proof_->engine_.bound_literals();
  return links.is_bound(lit) ? *this << links.bound_of(lit) : put(lit.negative() ? " -" : " ", lit.var().index + 1);
}

ProofText& ProofText::operator<<(Bound bound) {
  const bool negative = bound.var.negative();
  return put(negative ? " -x" : " x", ProofName(bound.var).id).put(">=", (negative ? ~bound : bound).value);
}

ProofText& ProofText::operator<<(const ProofBound& bound) {
  put(bound.negated ? " -x" : " x", bound.name.id);
  (text += bound.strict ? ">" : ">=") += bound.value.to_string();
  return *this;
}

ProofText& ProofText::operator<<(ProofAtom atom) {
  return put(atom.in_heads ? " h" : " a", proof_->atom_number_(atom.index));
}

ProofText& ProofText::operator<<(std::span<const Lit> lits) {
  for (const Lit lit : lits) *this << lit;
  return *this;
}

ProofText& ProofText::operator<<(std::span<const WeightedLit> terms) {
  for (const auto [lit, weight] : terms) *this << weight << lit;
  return *this;
}

ProofText& ProofText::operator<<(const ProofText& words) {
  text += words.text;
  return *this;
}

}  // namespace asolve
