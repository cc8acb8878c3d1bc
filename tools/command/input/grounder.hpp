// Grounds source files in a child process.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "command/input/grounder_command.hpp"
#include "command/input/relay.hpp"
#include "command/input/sources.hpp"

namespace asolve::command {

struct GroundingJob {
  Sources sources;
  std::string dialect = "none";
  Words arguments = {};
  /// A value of gringo's `--output`.
  std::string format = "intermediate";
  /// The steps of the incremental mode must come as soon as they are ground, and go on whatever their results.
  bool follows_steps = false;
  /// The program asks to stop at an unknown result, which is what a grounder has at every step.
  bool stops_at_unknown = false;
  /// A Python `main` that only running the script reveals is an error.
  bool refuses_main = false;
};

class Grounder {
 public:
  /// Throws UsageError if there is no grounder. The child must outlive this object.
  Grounder(const std::string& chosen, bool incremental, Child& child)
      : child_(child), command_(chosen, incremental, child) {}

  /// Ends the earlier job. Throws UsageError if the program cannot be started.
  void start(GroundingJob job);
  /// As Reader::Source. At the end of the output, throws Error if the grounder has failed.
  std::size_t read(std::span<char> buffer);

 private:
  void launch();
  [[nodiscard]] Words command_line() const;
  Words file_arguments();

  Child& child_;
  GrounderCommand command_;
  /// Kept until the first output, as it may have to be run again with the flags of clingo 6.
  std::optional<GroundingJob> job_;
  std::optional<Relay> relay_;
  bool line_buffered_ = false;
  bool trickles_ = false;
};

}  // namespace asolve::command
