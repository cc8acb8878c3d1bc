// Bounds that hold whichever way a literal goes. If `used` means cost = 3 * amount + 2, and its negation means that
// both are 0, then cost >= 3 * amount in any case. Without such bounds the simplex knows nothing until the literal is
// assigned, and each conflict names all of these literals.
#pragma once

#include <map>
#include <optional>

#include "theories/real/propagators/bound_link.hpp"

namespace asolve {

class CaseHull : public Module {
 public:
  CaseHull(Context& context, BoundLink& link) : context_(context), link_(link), simplex_(link.simplex()) {}

  /// Works at level 0, on the literals that have gained bounds.
  bool propagate() override;
  void undo(Moment /*kept*/) override {}

 private:
  /// Lower bounds on signed columns.
  using Case = std::map<Side, DeltaNumber>;

  [[nodiscard]] Case case_of(Lit lit) const;
  /// The lower bound on a signed column, from its own bounds or those of its terms.
  [[nodiscard]] std::optional<DeltaNumber> least(Side side, const Case& known) const;
  bool join(const Case& stated, const Case& other);

  Context& context_;
  BoundLink& link_;
  const Simplex& simplex_;
  std::uint32_t read_ = 0;
};

}  // namespace asolve
