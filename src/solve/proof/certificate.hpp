// The proof of one solve call, from its header to its conclusion.
#pragma once

#include <asolve/solver.hpp>

#include "engine/proof/proof.hpp"
#include "program/program.hpp"

namespace asolve {

class SolverThread;
struct SolverSettings;

class Certificate {
 public:
  /// Throws UsageError, which names it, for a mode that proofs do not cover.
  static void check_modes(const SolverSettings& settings);

  /// Opens the file and writes the header. `interrupted` ends the search that shows an answer to be minimal.
  Certificate(const SolverSettings& settings, const Program& program, const std::atomic<bool>& interrupted);

  /// The thread is new. Its engine logs until the result is destroyed.
  std::unique_ptr<Proof> attach(Engine& engine, const Program& program);
  /// For each answer that is reported. One that an optimisation has found must be beaten from then on.
  void note_answer(SolverThread& thread, const Answer& answer, std::span<const Number> costs, bool is_to_beat);
  /// Writes the last answer and the verdict. Without a verdict, the proof stays unfinished.
  void conclude(SolverThread& thread, const Result& result);

 private:
  void write_header();
  void write_answer(bool has_head_cycles);
  /// Returns false if it was interrupted.
  bool refute_smaller_models();

  const SolverSettings& settings_;
  const Program& program_;
  const std::atomic<bool>& interrupted_;
  Proof::Format format_;
  ProofFile file_;

  /// Of the last answer, by atom: whether it is true in heads, and elsewhere.
  std::vector<bool> is_derived_;
  std::vector<bool> holds_;
  std::vector<bool> is_split_;
  std::vector<std::string> value_lines_;
  std::vector<Number> costs_;
  bool has_answer_ = false;
};

}  // namespace asolve
