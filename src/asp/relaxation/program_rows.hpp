// The clauses and weight constraints of an engine as linear inequalities, with cliques in place of binary clauses.
#pragma once

#include "asp/weights/weight_constraints.hpp"
#include "engine/engine.hpp"

namespace asolve {

/// Everything happens at level 0, after propagation.
class ProgramRows {
 public:
  /// Takes the rows that are nearest to the seeds, up to about `most_terms`, or any if there are no seeds.
  ProgramRows(Engine& engine, const WeightConstraints& weights, std::span<const WeightedLit> seeds,
              std::size_t most_terms);

  [[nodiscard]] std::uint32_t size() const { return terms_.size(); }
  /// The weights of the true terms, which are positive, reach the bound.
  [[nodiscard]] std::span<const WeightedLit> terms(std::uint32_t row) const { return terms_[row]; }
  [[nodiscard]] std::int64_t bound(std::uint32_t row) const { return rows_[row].bound; }
  /// Shows that the row holds, and names its sum.
  ProofName prove(Proof& proof, std::uint32_t row);

 private:
  struct Row {
    std::int64_t bound;
    /// The stated weight constraint; kNoIndex for a clause or a clique.
    std::uint32_t stated = kNoIndex;
    ProofName name = {};
  };

  void add(std::span<const WeightedLit> terms, Row row);
  void add_stated();
  void add_cliques();
  void keep_nearest(std::span<const WeightedLit> seeds);

  Engine& engine_;
  const WeightConstraints& weights_;
  /// Rows are collected up to here, and then chosen.
  std::size_t most_terms_;
  Lists<WeightedLit> terms_;
  FlatVector<Row> rows_;
};

}  // namespace asolve
