// What must be done to the source text of a logic program before a grounder sees it. Text that is not valid is left as
// it is, so that the grounder reports the fault. `dialect` is a value of the option of that name.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace asolve {

/// What one text holds outside comments and strings. Lines count from 1, and 0 stands for none.
struct SourceOutline {
  struct Include {
    std::string path;
    /// Where the path stands in the text, with its quotes.
    std::size_t offset = 0;
    std::size_t length = 0;
  };
  struct Script {
    /// Such as "python".
    std::string language;
    std::size_t line = 0;
    bool defines_main = false;
  };

  std::vector<Include> includes;
  /// It has `#include <incmode>`.
  bool incremental = false;
  /// Its `#const` statements.
  std::string constants;
  std::vector<Script> scripts;
  /// The atoms that its `#theory` statements define, such as "sum/0".
  std::vector<std::string> defined_atoms;
  /// The first theory atom in which a grounder may merge elements that clingcon keeps apart.
  std::size_t equal_elements_line = 0;
  /// The first use of each theory atom in a form that only the dialect flingo has: its signature, and its line.
  std::vector<std::pair<std::string, std::size_t>> founded_atoms;
};

SourceOutline outline_source(std::string_view text);

/// Makes a grounder read the theory atoms as the dialect's own solver does, and drops byte-order marks. Every statement
/// stays on its line. Included files are not followed: each needs a call of its own.
std::string rewrite_source(std::string text, std::string_view dialect);

/// The `#theory` statement for rewritten source, without the atoms that the program defines itself.
std::string theory_grammar(std::string_view dialect, std::span<const std::string> defined_atoms = {});
/// The same for the global constraints, whose names a program is more likely to define.
std::string globals_grammar(std::span<const std::string> defined_atoms = {});

}  // namespace asolve
