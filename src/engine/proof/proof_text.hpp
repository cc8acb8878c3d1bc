// The words of a proof, as docs/proof-format.md defines them.
#pragma once

#include <asolve/number.hpp>
#include <span>
#include <string>
#include <string_view>

#include "engine/core/types.hpp"

namespace asolve {

class Proof;

/// The name of a number in a proof: an integer variable of the engine, or a sum that Proof::name has defined.
struct ProofName {
  std::uint32_t id = kNoIndex;

  ProofName() = default;
  /// Of the variable that is not negated.
  explicit ProofName(IntVar var) : id(2 * var.var().index) {}
  [[nodiscard]] bool valid() const { return id != kNoIndex; }
};

/// The literal that says that a number is at least a value or, if `negated`, that it is not.
struct ProofBound {
  ProofName name;
  Number value;
  bool strict = false;
  bool negated = false;

  static ProofBound at_most(ProofName name, Number value) { return {name, std::move(value), true, true}; }
  ProofBound operator~() const { return {name, value, strict, !negated}; }
};

/// An atom by its index in the program: as it stands in heads, or elsewhere.
struct ProofAtom {
  std::uint32_t index;
  bool in_heads = true;
};

/// Each word gets a blank before it.
class ProofText {
 public:
  explicit ProofText(const Proof& proof) : proof_(&proof) {}

  ProofText& operator<<(std::string_view word);
  ProofText& operator<<(std::int64_t number) { return put(" ", number); }
  ProofText& operator<<(const Number& number);
  ProofText& operator<<(Lit lit);
  ProofText& operator<<(Bound bound);
  ProofText& operator<<(ProofName name) { return put(" x", name.id); }
  ProofText& operator<<(const ProofBound& bound);
  ProofText& operator<<(ProofAtom atom);
  ProofText& operator<<(std::span<const Lit> lits);
  ProofText& operator<<(std::span<const WeightedLit> terms);
  ProofText& operator<<(const ProofText& words);
  /// A term of a sum.
  ProofText& times(const Number& factor, IntVar var) {
    return *this << (var.negative() ? -factor : factor) << ProofName(var);
  }

  std::string text;

 private:
  ProofText& put(std::string_view prefix, std::int64_t number);

  const Proof* proof_;
};

}  // namespace asolve
