// From the files on the command line to a reader of the ground program.
#pragma once

#include <optional>

#include "asolve/reader.hpp"
#include "command/input/grounder.hpp"
#include "command/input/incmode.hpp"
#include "command/settings.hpp"

namespace asolve::command {

class Input {
 public:
  /// Only a run that solves can give results to the `main` function of a script.
  enum class Purpose { solving, reading };

  explicit Input(const Settings& settings) : settings_(settings) {}

  /// Starts the grounder if the files are source files, or hands the process over to Python. The reader must not
  /// outlive this object. Returns nothing if the incremental mode allows no step.
  std::optional<Reader> open(Purpose purpose);
  /// For `--mode=gringo`, in place of `open`: the bytes that the grounder writes.
  Reader::Source open_grounder();

  /// Known after `open`.
  [[nodiscard]] const StepLimits& limits() const { return limits_; }
  /// Ends the grounder. Safe from any thread.
  void close() { child_.kill(); }

 private:
  /// Returns the reader of a ground program, or else fills `files`.
  std::optional<Reader> read_files(std::vector<SourceFile>& files) const;
  GroundingJob make_job(std::vector<SourceFile> files, Purpose purpose);
  Reader::Source start(GroundingJob job);

  const Settings& settings_;
  Child child_;
  std::optional<Grounder> grounder_;
  StepLimits limits_;
};

}  // namespace asolve::command
