#include "asp/translation/shifting.hpp"

namespace asolve {
namespace {

/// Wider disjunctions are shifted through shared prefixes and suffixes, which takes linear space.
constexpr std::size_t kWidestPlainShift = 4;

}  // namespace

void Shifting::begin(Lit body, std::span<const Lit> heads, bool share) {
  body_ = body;
  heads_.assign(heads.begin(), heads.end());
  none_before_.clear();
  shared_support_ = share ? conjunctions_.get({body, at_most_one_head()}) : Lit();
}

Lit Shifting::at_most_one_head() {
  Lit none = kTrue;
  Lit at_most_one = kTrue;
  for (std::size_t i = 0; i < heads_.size(); ++i) {
    at_most_one = conjunctions_.get({at_most_one, ~conjunctions_.get({~none, heads_[i]})});
    if (i + 1 < heads_.size()) none = conjunctions_.get({none, ~heads_[i]});
  }
  return at_most_one;
}

void Shifting::chain_heads() {
  const std::size_t size = heads_.size();
  none_before_.assign(size + 1, body_);
  none_from_.assign(size + 1, kTrue);
  for (std::size_t i = 1; i < size; ++i) {
    none_before_[i] = conjunctions_.get({none_before_[i - 1], ~heads_[i - 1]});
    none_from_[size - i] = conjunctions_.get({none_from_[size - i + 1], ~heads_[size - i]});
  }
}

Lit Shifting::support(std::size_t first, std::size_t end) {
  if (shared_support_.valid() && end == first + 1) return shared_support_;
  if (heads_.size() > kWidestPlainShift) {
    if (none_before_.empty()) chain_heads();
    return conjunctions_.get({none_before_[first], none_from_[end]});
  }
  conjuncts_.assign(1, body_);
  for (std::size_t i = 0; i < heads_.size(); ++i) {
    if (i < first || i >= end) conjuncts_.push_back(~heads_[i]);
  }
  return conjunctions_.get(conjuncts_);
}

}  // namespace asolve
