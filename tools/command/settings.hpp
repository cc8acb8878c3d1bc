// What the command line asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "asolve/exporter.hpp"
#include "asolve/options.hpp"
#include "asolve/reader.hpp"

namespace asolve::command {

enum class OutputFormat { text, competition, json, none };
enum class ValueStyle { automatic, atoms, assignment };
/// Which answers, costs or summaries of steps are printed. `best` means the last one, and those proven optimal.
enum class PrintLevel { all, best, none };
enum class StopRule { never, satisfiable, unsatisfiable, unknown };

struct QuietLevels {
  PrintLevel answers = PrintLevel::all;
  PrintLevel costs = PrintLevel::all;
  PrintLevel steps = PrintLevel::none;
};

struct PrintSettings {
  OutputFormat format = OutputFormat::text;
  /// The default depends on the formats of input and output.
  std::optional<QuietLevels> quiet;
  int verbosity = 1;
  int statistics = 0;
  ValueStyle values = ValueStyle::automatic;
  std::optional<unsigned> decimals;
  std::string atom_prefix;
  std::string atom_suffix;
  char separator = ' ';
  bool hide_auxiliary = false;
};

struct Settings {
  Options solver;
  ReaderOptions reader;
  PrintSettings print;
  /// The whole command line after the name of the program.
  std::vector<std::string> arguments;
  std::vector<std::string> files;
  std::string grounder;
  std::vector<std::string> grounder_arguments;
  /// Write the ground program in this format of gringo's, and do not solve.
  bool grounds_only = false;
  std::string ground_format = "intermediate";
  std::vector<std::string> plugins;
  /// In seconds and in mebibytes; 0 means none.
  double time_limit = 0;
  std::int64_t memory_limit = 0;
  /// If there is none, the program decides.
  std::optional<StopRule> stop;
  std::vector<Literal> forced_literals;
  bool verify = false;
  bool explain = false;
  std::string output_to_check;
  std::optional<ExportFormat> export_format;
  bool prints_theory = false;
  bool prints_globals = false;
  int help_level = 0;
  /// If there is one, it is printed and nothing is solved.
  std::string reply;
  /// The flags of other solvers that have no effect here, as they were given.
  std::vector<std::string> ignored;
};

}  // namespace asolve::command
