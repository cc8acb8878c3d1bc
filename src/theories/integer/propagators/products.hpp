// Bounds reasoning for products of two variables.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/integer/search/creep_breaker.hpp"

namespace asolve {

class Products final : public Module {
 public:
  /// `result = left * right`.
  struct Product {
    IntVar left;
    IntVar right;
    IntVar result;
    std::uint32_t atom;
  };

  Products(Context& context, CreepBreaker& breaker) : context_(context), breaker_(breaker), queue_(context) {}

  /// At level 0.
  void add(const Product& product);

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;

 private:
  /// Those that are not needed have an invalid variable.
  using Premises = std::array<Bound, 4>;
  struct Inference {
    Premises premises;
    IntVar left;
    IntVar right;
    Bound conclusion;
  };

  [[nodiscard]] Bound current(IntVar var) const { return {var, context_.lower(var)}; }
  bool derive(const Product& product, IntVar var, Wide value, const Premises& premises);
  bool propagate_signed(const Product& product);
  bool propagate_square(const Product& product);

  Context& context_;
  CreepBreaker& breaker_;
  std::vector<Product> products_;
  WakeQueue queue_;
  InferenceLog<Inference> reasons_;
};

}  // namespace asolve
