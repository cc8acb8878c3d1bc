// The source files of a run, with all that they include, as the grounder should see them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "asolve/source.hpp"

namespace asolve::command {

struct SourceFile {
  /// As the user or an `#include` has named it; `-` for standard input.
  std::string name;
  /// Decoded and rewritten. Empty where it is not needed.
  std::string text = {};
  /// The grounder cannot read the file itself: it was a pipe, or its text has changed.
  bool needs_stand_in = false;
  /// Of the text before rewriting, which keeps the lines.
  SourceOutline outline = {};
  /// For each include, the position of its file; nothing if there is no such file, which the grounder will report.
  std::vector<std::optional<std::size_t>> included = {};

  [[nodiscard]] std::string place(std::size_t line) const { return name + ":" + std::to_string(line); }
};

struct Sources {
  /// Those on the command line come first.
  std::vector<SourceFile> files;
  std::size_t given = 0;

  [[nodiscard]] bool incremental() const;
  [[nodiscard]] bool has_script(std::string_view language) const;
  /// The file and line of a script that defines `main`.
  [[nodiscard]] std::optional<std::string> main_script(std::string_view language) const;
  [[nodiscard]] std::vector<std::string> defined_atoms() const;
};

/// Whether reading it uses it up.
bool is_stream(const std::string& path);

/// Takes the names and decoded texts of the files on the command line. Throws InputError.
Sources load_sources(std::vector<SourceFile> given, const std::string& dialect);

/// Throws InputError for flingo's atoms without its dialect, and warns of elements that the grounder may merge.
void check_dialect(const Sources& sources, const std::string& dialect, bool warns);

}  // namespace asolve::command
