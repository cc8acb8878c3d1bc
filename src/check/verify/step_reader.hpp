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
  explicit StepReader(const Options& options) : meaning_(options) {}

  Program& program() { return program_; }

  void end_step(std::span<const Literal> assumptions) {
    program_.assume(assumptions);
    assumptions_ = program_.end_step();
    ended_at_ = program_.extent();
    reading_.reset();
  }

  /// Stays the same object until the next step ends.
  const Reading& reading() {
    if (program_.extent() != ended_at_) throw UsageError("statements were added since the last end_step");
    if (!reading_) reading_ = std::make_unique<Reading>(program_, meaning_, assumptions_);
    return *reading_;
  }

 private:
  Meaning meaning_;
  Program program_;
  std::vector<AtomLit> assumptions_;
  ProgramExtent ended_at_;
  std::unique_ptr<Reading> reading_;
};

}  // namespace asolve::check
