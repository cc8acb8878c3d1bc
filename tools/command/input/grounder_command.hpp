// Which program grounds, and the flags that its version wants.
#pragma once

#include <string>

#include "command/process/child.hpp"

namespace asolve::command {

class GrounderCommand {
 public:
  /// `chosen` is the value of `--grounder`. Throws UsageError if there is no grounder.
  GrounderCommand(const std::string& chosen, bool incremental, Child& child);

  [[nodiscard]] const std::string& name() const { return program_[0]; }
  /// From version 6 on, clingo has other flags and exit codes.
  [[nodiscard]] bool is_clingo_6() const { return is_clingo_6_; }
  /// For a program whose name has not given it away, and that has failed. Returns whether it turns out to be clingo 6.
  bool reconsider(Child& child);

  /// `format` is a value of gringo's `--output`.
  [[nodiscard]] Words words(const std::string& format) const;
  [[nodiscard]] bool is_success(Child::Exit exit) const;

 private:
  [[nodiscard]] bool has_flag(std::string_view start) const;

  Words program_;
  bool is_clingo_ = false;
  bool is_clingo_6_ = false;
  bool version_known_ = false;
};

}  // namespace asolve::command
