// Copies of rows that always hold, for the linear relaxation. Other parts enforce them.
#pragma once

#include <span>
#include <vector>

#include "support/lists.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

/// It stops growing, and counts as empty, once it is too large to be of use.
class RowList {
 public:
  /// The terms add up to at most the bound.
  void add(std::span<const RowTerm> terms, Wide bound) {
    if (terms.size() < 2 || is_full()) return;
    terms_.add(terms);
    bounds_.push_back(bound);
  }

  [[nodiscard]] bool is_full() const { return bounds_.size() >= kMostRows || terms_.element_count() >= kMostTerms; }
  /// Whether some row has more than two terms.
  [[nodiscard]] bool has_sums() const { return !is_full() && terms_.element_count() > 2 * bounds_.size(); }
  [[nodiscard]] std::uint32_t size() const { return is_full() ? 0 : terms_.size(); }
  [[nodiscard]] std::span<const RowTerm> terms(std::uint32_t row) const { return terms_[row]; }
  [[nodiscard]] Wide bound(std::uint32_t row) const { return bounds_[row]; }

 private:
  static constexpr std::size_t kMostRows = 20'000;
  static constexpr std::size_t kMostTerms = 400'000;

  Lists<RowTerm> terms_;
  std::vector<Wide> bounds_;
};

struct KeptRows {
  /// The program's own rows.
  RowList stated;
  /// What global constraints imply, mostly about the literals of values.
  RowList implied;
};

}  // namespace asolve
