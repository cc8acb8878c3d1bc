// Bounds reasoning for products of two variables.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "theories/integer/creep_breaker.hpp"
#include "theories/integer/wake_queue.hpp"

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

  Products(Engine& engine, CreepBreaker& breaker) : engine_(engine), breaker_(breaker), queue_(engine) {}

  /// At level 0.
  void add(const Product& product);

  bool propagate() override;
  void undo(Moment kept) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;

 private:
  /// Those that are not needed have an invalid variable.
  using Premises = std::array<Bound, 4>;

  [[nodiscard]] Bound current(IntVar var) const { return {var, engine_.lower(var)}; }
  bool derive(const Product& product, IntVar var, Wide value, const Premises& premises);
  bool propagate_signed(const Product& product);
  bool propagate_square(const Product& product);

  Engine& engine_;
  CreepBreaker& breaker_;
  std::vector<Product> products_;
  WakeQueue queue_;
  InferenceLog<Premises> reasons_;
};

}  // namespace asolve
