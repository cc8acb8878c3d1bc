// The part that the checker and the explainer have in common: a program of their own, and its last step.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "asolve/error.hpp"
#include "check/verify/reading.hpp"

namespace asolve::check {

class StepReader {
 public:
  explicit StepReader(const Options& options, founded::Purpose purpose = founded::Purpose::solving)
      : loader_(options, purpose), meaning_(loader_.options()) {}

  Program& program() { return loader_.input(); }
  [[nodiscard]] const founded::Loader& loader() const { return loader_; }

  void end_step(std::span<const Literal> assumptions) {
    program().assume(assumptions);
    reading_.reset();
    assumptions_ = loader_.end_step().assumptions;
    ended_at_ = program().extent();
  }

  /// Stays the same object until the next step ends.
  const Reading& reading() {
    if (program().extent() != ended_at_) throw UsageError("statements were added since the last end_step");
    if (!reading_) reading_ = std::make_unique<Reading>(loader_.program(), meaning_, assumptions_, &loader_);
    return *reading_;
  }

 private:
  founded::Loader loader_;
  Meaning meaning_;
  std::vector<AtomLit> assumptions_;
  ProgramExtent ended_at_;
  std::unique_ptr<Reading> reading_;
};

}  // namespace asolve::check
