// Takes in a program for the solver, the checker or the export. Under the dialect flingo, it rewrites each step into
// the numeric language, so that nothing behind it needs to know founded variables. Otherwise it only holds the program.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "asolve/options.hpp"
#include "founded/settings.hpp"
#include "program/program.hpp"

namespace asolve::founded {

class Rewriter;

class Loader {
 public:
  struct Step {
    std::vector<AtomLit> assumptions;
    /// The step changes what earlier ones mean, so `program()` was written anew, as one step.
    bool afresh = false;
  };

  /// Throws UsageError for options that contradict the dialect.
  explicit Loader(const Options& options, Purpose purpose = Purpose::solving);
  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;
  ~Loader();

  /// Those that apply to `program()`.
  [[nodiscard]] const Options& options() const { return options_; }
  /// Throws UsageError if the option cannot be set any more, as the loader has acted on it.
  void check_change(std::string_view name, std::string_view value) const;

  /// Takes the user's statements.
  Program& input() { return source_ ? *source_ : program_; }
  [[nodiscard]] const Program& input() const { return source_ ? *source_ : program_; }
  /// Has the atoms of the input under the same numbers. It is always the same object.
  [[nodiscard]] const Program& program() const { return program_; }
  /// Throws InputError for a malformed atom.
  Step end_step();

  /// The rules of `input()` that a rule of `program()` stands for. None if it only says what founded variables are.
  [[nodiscard]] std::vector<std::uint32_t> sources_of(std::uint32_t rule) const;

  /// Null unless a step has been rewritten.
  [[nodiscard]] Rewriter* rewriter() const { return rewriter_.get(); }

 private:
  Options options_;
  Settings settings_;
  Program program_;
  /// Null without the dialect.
  std::unique_ptr<Program> source_;
  std::unique_ptr<Rewriter> rewriter_;
};

}  // namespace asolve::founded
