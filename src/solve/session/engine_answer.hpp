// The total assignment of an engine, seen as an answer. Each part is computed when it is first asked for.
#pragma once

#include <boost/container/flat_map.hpp>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "asolve/answer.hpp"
#include "program/shown_texts.hpp"
#include "solve/session/solver_thread.hpp"

namespace asolve {

class Call;

class EngineAnswer final : public Answer {
 public:
  /// What brave and cautious reasoning show in place of the answer's own atoms and values.
  struct Consequences {
    std::vector<std::string_view> shown;
    std::vector<Value> values;
    ConsequenceRange range;
    /// For each literal that the reasoning ranges over: whether it is a consequence, if that is known.
    std::vector<std::pair<Lit, std::optional<bool>>> candidates;
  };

  EngineAnswer(SolverThread& thread, Call& call, ShownTexts& texts) : thread_(thread), call_(call), texts_(texts) {}

  void set_priorities(std::vector<std::int32_t> priorities) { priorities_ = std::move(priorities); }
  void set_local_optimum(LocalOptimum optimum) { local_optimum_ = optimum; }

  /// Points the object at the current assignment. `consequences` may be null.
  void load(std::uint64_t number, std::span<const Number> costs, bool optimal, const Consequences* consequences);

  [[nodiscard]] std::uint64_t number() const override { return number_; }
  [[nodiscard]] bool contains(Literal literal) const override;
  [[nodiscard]] std::span<const std::string_view> shown() const override;
  [[nodiscard]] std::span<const Value> values() const override;
  [[nodiscard]] bool differences_only() const override;
  [[nodiscard]] std::span<const Number> costs() const override { return costs_; }
  [[nodiscard]] bool proven_optimal() const override { return optimal_; }
  [[nodiscard]] ConsequenceRange consequences() const override {
    return consequences_ == nullptr ? ConsequenceRange{} : consequences_->range;
  }
  [[nodiscard]] std::span<const Value> own_values() const override;
  [[nodiscard]] std::optional<bool> is_consequence(Literal literal) const override;
  [[nodiscard]] std::span<const std::int32_t> priorities() const override { return priorities_; }
  [[nodiscard]] LocalOptimum local_optimum() const override { return local_optimum_; }
  [[nodiscard]] std::uint32_t thread() const override { return thread_.number(); }
  [[nodiscard]] bool is_true(Lit lit) const { return truth_values()[lit.index] > 0; }
  void add_clause(std::span<const Literal> literals) const override;

 private:
  [[nodiscard]] AtomLit find(Literal literal) const;
  /// By literal. Without eliminated variables this is the engine's own array.
  [[nodiscard]] const std::int8_t* truth_values() const;

  SolverThread& thread_;
  Call& call_;
  ShownTexts& texts_;
  std::vector<std::int32_t> priorities_;
  LocalOptimum local_optimum_ = LocalOptimum::attained;
  std::uint64_t number_ = 0;
  std::span<const Number> costs_;
  bool optimal_ = false;
  const Consequences* consequences_ = nullptr;

  mutable bool has_extension_ = false;
  mutable bool has_shown_ = false;
  mutable bool has_values_ = false;
  mutable IndexedVector<Lit, std::int8_t> extension_;
  mutable std::vector<std::string_view> shown_;
  mutable std::size_t shown_count_ = 0;
  mutable std::vector<bool> text_is_shown_;
  mutable std::vector<Value> values_;
  mutable boost::container::flat_map<Lit, std::optional<bool>> candidates_;
};

}  // namespace asolve
