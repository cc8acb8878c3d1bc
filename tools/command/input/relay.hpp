// The pipes to and from one run of the grounder. Texts reach it as files named /dev/fd/N, so nothing is written to
// disk, and its messages get the user's names back.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "command/process/child.hpp"

namespace asolve::command {

class Relay {
 public:
  /// Returns the path under which the grounder finds the text.
  std::string add_stand_in(std::string name, std::string text = {});
  void set_text(const std::string& path, std::string text);

  /// The child must have been prepared before this object was made. Returns 0, or an errno value.
  int start(Child& child, const Words& words);
  /// As Reader::Source. While it waits, it feeds the texts and passes messages on.
  std::size_t read(std::span<char> buffer);

 private:
  struct StandIn {
    std::string name;
    std::string text;
    Pipe pipe = {};
    std::string path = "/dev/fd/" + std::to_string(pipe.reading.number());
    std::size_t written = 0;
  };

  static void feed(StandIn& stand_in);
  void pass_messages();
  [[nodiscard]] std::string with_names(std::string_view message) const;

  std::vector<StandIn> stand_ins_;
  Pipe output_;
  Pipe messages_;
  std::string open_line_;
};

}  // namespace asolve::command
