#include "theories/integer/propagators/products.hpp"

#include <algorithm>
#include <cmath>

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

/// Rounded down.
std::int64_t square_root(std::int64_t value) {
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(value)));
  while (root * root > value) --root;
  while ((root + 1) * (root + 1) <= value) ++root;
  return root;
}

}  // namespace

void Products::add(const Product& product) {
  for (const IntVar var : {product.left, product.right, product.result}) queue_.watch(var, size32(products_));
  queue_.wake(size32(products_));
  products_.push_back(product);
}

bool Products::derive(const Product& product, IntVar var, Wide value, const Premises& premises) {
  if (value <= context_.lower(var)) return true;
  const Bound conclusion{var, static_cast<std::int64_t>(std::min<Wide>(value, kIntLimit + 1))};
  const std::uint32_t token = reasons_.add(context_, {premises, product.left, product.right, conclusion});
  return breaker_.tighten(var, value, because(token), product.atom);
}

/// The rules for a right factor that is not negative, and one for factors of unknown sign. Negating and exchanging the
/// factors gives all others.
bool Products::propagate_signed(const Product& product) {
  const auto [x, y, z, atom] = product;
  const auto lower = [&](IntVar var) { return Wide{context_.lower(var)}; };
  const auto has_upper = [&](IntVar var) { return context_.has_lower(~var); };
  if (lower(y) < 0) {
    if (lower(~y) >= 0 || lower(x) >= 0 || lower(~x) >= 0) return true;
    if (!is_bounded(context_, x) || !is_bounded(context_, y)) return true;
    const Wide greatest = std::max(lower(x) * lower(y), lower(~x) * lower(~y));
    return derive(product, ~z, -greatest, {current(x), current(~x), current(y), current(~y)});
  }
  const Bound sign = at_least(y, 0);
  if (lower(x) >= 0 && !derive(product, z, lower(x) * lower(y), {current(x), current(y)})) return false;
  if (context_.upper(y) == 0) return derive(product, z, 0, {sign, current(~y)});
  if (has_upper(x) && has_upper(y) && lower(~x) <= 0 &&
      !derive(product, ~z, -(lower(~x) * lower(~y)), {sign, current(~x), current(~y)})) {
    return false;
  }
  if (lower(y) > 0 && has_upper(z) && lower(~z) <= 0 &&
      !derive(product, ~x, ceil_divide(lower(~z), context_.lower(y)), {current(y), current(~z)})) {
    return false;
  }
  if (lower(z) <= 0) return true;
  if (!has_upper(y)) return derive(product, x, 1, {sign, at_least(z, 1)});
  return derive(product, x, ceil_divide(lower(z), context_.upper(y)), {sign, current(z), current(~y)});
}

bool Products::propagate_square(const Product& product) {
  const IntVar z = product.result;
  if (!derive(product, z, 0, {})) return false;
  for (const IntVar x : {product.left, ~product.left}) {
    if (context_.has_lower(~z) && context_.upper(z) >= 0 &&
        !derive(product, x, -square_root(context_.upper(z)), {current(~z)})) {
      return false;
    }
    if (context_.lower(z) <= 0) continue;
    const std::int64_t least = square_root(context_.lower(z) - 1) + 1;
    if (context_.lower(x) > -least && !derive(product, x, least, {at_least(x, 1 - least), current(z)})) return false;
  }
  return true;
}

bool Products::propagate() {
  constexpr std::uint64_t kTicksPerProduct = 10;
  while (!context_.stop_requested()) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    context_.add_ticks(kTicksPerProduct);
    const Product& product = products_[index];
    if (product.left == product.right && !propagate_square(product)) return false;
    for (const bool negate_left : {false, true}) {
      for (const bool negate_right : {false, true}) {
        const IntVar left = product.left ^ negate_left;
        const IntVar right = product.right ^ negate_right;
        const IntVar result = product.result ^ (negate_left != negate_right);
        if (!propagate_signed({left, right, result, product.atom})) return false;
        if (!propagate_signed({right, left, result, product.atom})) return false;
      }
    }
  }
  return true;
}

void Products::undo(Moment kept) {
  queue_.undo(kept);
  reasons_.undo(kept);
}

void Products::explain_bound(std::uint32_t token, Bound /*needed*/, Moment /*when*/, Explanation& out) {
  for (const Bound premise : reasons_[token].premises) {
    if (premise.var.valid()) out.add(premise);
  }
}

void Products::justify(std::uint32_t token, Proof& /*proof*/, ProofText& hints) {
  const Inference& inference = reasons_[token];
  hints << "?" << inference.conclusion << "m" << ProofName(inference.left) << ProofName(inference.right);
}

/// Some product's factors give a range that misses its result. A missing bound counts as a value beyond all others.
bool Products::refutes(std::uint32_t /*token*/, const Hypothesis& facts) {
  const auto least = [&](IntVar var) { return facts.has_lower(var) ? Wide{facts.lower(var)} : -2 * Wide{kIntLimit}; };
  return std::ranges::any_of(products_, [&](const Product& product) {
    const auto [x, y, z, atom] = product;
    auto [low, high] =
        std::minmax({least(x) * least(y), -least(x) * least(~y), -least(~x) * least(y), least(~x) * least(~y)});
    if (x == y) low = std::max<Wide>(low, 0);
    return (facts.has_lower(~z) && low > facts.upper(z)) || (facts.has_lower(z) && high < facts.lower(z));
  });
}

}  // namespace asolve
