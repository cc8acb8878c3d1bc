// The total assignment of an engine, seen as an answer. Each part is computed when it is first asked for.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "asolve/answer.hpp"
#include "program/shown_texts.hpp"
#include "solve/translator.hpp"

namespace asolve {

class EngineAnswer final : public Answer {
 public:
  /// What brave and cautious reasoning show in place of the answer's own atoms and values.
  struct Consequences {
    std::vector<std::string_view> shown;
    std::vector<Value> values;
    ConsequenceRange range;
  };

  EngineAnswer(Translator& translator, ShownTexts& texts) : translator_(translator), texts_(texts) {}

  /// Points the object at the current assignment. `consequences` may be null.
  void load(std::uint64_t number, std::span<const Number> costs, bool optimal, const Consequences* consequences);

  [[nodiscard]] std::uint64_t number() const override { return number_; }
  [[nodiscard]] bool contains(Literal literal) const override;
  [[nodiscard]] std::span<const std::string_view> shown() const override;
  [[nodiscard]] std::span<const Value> values() const override;
  [[nodiscard]] bool differences_only() const override { return translator_.numeric().differences_only(); }
  [[nodiscard]] std::span<const Number> costs() const override { return costs_; }
  [[nodiscard]] bool proven_optimal() const override { return optimal_; }
  [[nodiscard]] ConsequenceRange consequences() const override {
    return consequences_ == nullptr ? ConsequenceRange{} : consequences_->range;
  }

 private:
  /// By literal. Without eliminated variables this is the engine's own array.
  [[nodiscard]] const std::int8_t* truth_values() const;

  Translator& translator_;
  ShownTexts& texts_;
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
};

}  // namespace asolve
