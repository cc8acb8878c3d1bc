#include "command/flags/flags.hpp"

#include <algorithm>
#include <array>

#include "asolve/error.hpp"
#include "asolve/number.hpp"
#include "build_constants.hpp"
#include "command/flags/flag_values.hpp"

namespace asolve::command {
namespace {

using Text = const std::string&;

int parse_level(std::string_view text, int greatest) { return static_cast<int>(integer_value(text, 0, greatest)); }

QuietLevels parse_quiet(Text text) {
  std::vector<PrintLevel> levels;
  for (Text part : fields_of(text, ',')) levels.push_back(static_cast<PrintLevel>(parse_level(part, 2)));
  if (levels.size() > 3) throw UsageError("expected at most three levels");
  return {levels[0], levels[levels.size() > 1 ? 1 : 0], levels.size() > 2 ? levels[2] : PrintLevel::none};
}

double parse_seconds(Text text) {
  const std::optional<Number> seconds = Number::parse(text);
  if (!seconds || seconds->sign() < 0) throw UsageError("expected a number of seconds");
  return seconds->to_double();
}

char parse_separator(Text text) {
  if (text.size() == 1) return text[0];
  constexpr std::string_view kLetters = "ntv\\";
  const std::size_t escape = text.size() == 2 && text[0] == '\\' ? kLetters.find(text[1]) : std::string_view::npos;
  if (escape == std::string_view::npos) throw UsageError(R"(expected one character, \n or \t)");
  return "\n\t\v\\"[escape];
}

void parse_atom_format(Text text, PrintSettings& print) {
  const std::size_t place = std::min(text.find("%0"), text.find("%s"));
  if (place == std::string::npos) throw UsageError("expected %0 where the atom goes");
  print.atom_prefix = text.substr(0, place);
  print.atom_suffix = text.substr(place + 2);
}

class FlagList {
 public:
  void begin_group(std::string heading, int help_level) {
    heading_ = std::move(heading);
    help_level_ = help_level;
  }
  void add(Flag flag) {
    flag.group = heading_;
    flag.help_level = help_level_;
    flags_.push_back(std::move(flag));
  }
  void add_switch(const char* name, bool& field, const char* help) {
    add({name, 0, "", "yes", help, [&field](Text text) { field = switch_value(text); }});
  }
  template <class Enum>
  void add_choice(const char* name, Enum& field, const char* choices, const char* help) {
    add({name, 0, choices, "", help,
         [&field, choices](Text text) { field = static_cast<Enum>(choice_value(text, choices)); }});
  }
  std::vector<Flag> take() { return std::move(flags_); }

 private:
  std::vector<Flag> flags_;
  std::string heading_;
  int help_level_ = 0;
};

void add_input_flags(FlagList& list, Settings& settings) {
  const auto for_grounder = [&settings](const char* flag) {
    return [&settings, flag](Text text) {
      settings.grounder_arguments.insert(settings.grounder_arguments.end(), {flag, text});
    };
  };
  list.begin_group("Input", 1);
  list.add({"const", 'c', "NAME=TERM", "", "Set a constant of the source files", for_grounder("-c")});
  list.add({"grounder", 0, "COMMAND", "", "Ground source files with this program",
            [&](Text text) { settings.grounder = text; }});
  list.add({"print-theory", 0, "", "yes",
            "Print the grammar that gringo needs for &sum and the like; =all adds the global constraints",
            [&](Text text) {
              settings.prints_globals = text == "all";
              settings.prints_theory = settings.prints_globals || switch_value(text);
            }});
  list.add({"stop", 0, "no|sat|unsat", "", "End at the first step with this result",
            [&](Text text) { settings.stop = static_cast<StopRule>(choice_value(text, "no|sat|unsat")); }});
  list.begin_group("Input", 2);
  list.add({"mode", 0, "clingo|clasp|gringo", "", "With gringo, write the ground program and do not solve",
            [&](Text text) { settings.grounds_only = choice_value(text, "clasp|clingo|gringo") == 2; }});
  const auto ground_as = [&settings](Text format) {
    constexpr const char* kFormats = "intermediate|text|reify|smodels";
    settings.ground_format = fields_of(kFormats, '|')[static_cast<std::size_t>(choice_value(format, kFormats))];
    settings.grounds_only = true;
  };
  list.add({"output", 'o', "intermediate|text|reify|smodels", "", "The same, in this format", ground_as});
  list.add({"text", 0, "", "yes", "The same as --output=text", [ground_as](Text text) {
              if (switch_value(text)) ground_as("text");
            }});
  list.add({"warn", 'W', "WARNING", "", "Switch a warning of the grounder on or off", for_grounder("-W")});
  list.add({"plugin", 0, "LIBRARY", "", "Load a theory from a shared library",
            [&](Text text) { settings.plugins.push_back(text); }});
  list.add({"compute", 0, "LITERAL", "", "Keep only the answers in which this numbered literal holds", [&](Text text) {
              const auto literal = static_cast<Literal>(integer_value(text, -INT32_MAX, INT32_MAX));
              if (literal != 0) settings.forced_literals.push_back(literal);
            }});
  list.add_switch("parse-maxsat", settings.reader.maxsat, "Read a CNF as MaxSAT, with all clauses soft");
  list.add_switch("parse-ext", settings.reader.smodels_edges, "Read clasp's extensions of smodels, DIMACS and OPB");
}

void add_output_flags(FlagList& list, PrintSettings& print) {
  list.begin_group("Output", 1);
  list.add({"quiet", 'q', "M[,C[,S]]", "2", "Print all (0), the last (1) or none (2) of the answers, costs, steps",
            [&](Text text) { print.quiet = parse_quiet(text); }});
  list.add_choice("outf", print.format, "0|1|2|3", "Print text, competition format, JSON or nothing");
  list.add({"stats", 's', "N", "1", "Print the main statistics (1) or all (2)",
            [&](Text text) { print.statistics = parse_level(text.substr(0, text.find(',')), 3); }});
  list.begin_group("Output", 2);
  list.add({"verbose", 'V', "N", "2", "Print only answers and verdict (0), or also log each step (2) or technique (3)",
            [&](Text text) { print.verbosity = parse_level(text, INT32_MAX); }});
  list.add_choice("values", print.values, "auto|atoms|assignment", "Print values as dl(v,n) atoms or as v=n");
  list.add({"decimals", 0, "N", "", "Print fractions rounded to N places",
            [&](Text text) { print.decimals = static_cast<unsigned>(parse_level(text, 1000)); }});
  list.add({"out-atomf", 0, "FORMAT", "", "Print each atom in place of the %0 in FORMAT",
            [&](Text text) { parse_atom_format(text, print); }});
  list.add({"out-ifs", 0, "CHARACTER", "", "Separate atoms by this character",
            [&](Text text) { print.separator = parse_separator(text); }});
  list.add_switch("out-hide-aux", print.hide_auxiliary, "Hide the atoms that start with an underscore");
}

void add_run_flags(FlagList& list, Settings& settings) {
  list.add({"export", 0, "smtlib|lp", "", "Write the program for an SMT or MIP solver instead of solving",
            [&](Text text) { settings.export_format = static_cast<ExportFormat>(choice_value(text, "smtlib|lp")); }});
  list.begin_group("Checks", 1);
  list.add_switch("verify", settings.verify, "Check each answer against the program before printing it");
  list.add({"check", 0, "OUTPUT", "", "Check the answers in a solver's saved output instead of solving",
            [&](Text text) { settings.output_to_check = text; }});
  list.add_switch("explain", settings.explain, "If there is no answer, print constraints that clash");
  list.begin_group("General", 1);
  list.add({"time-limit", 0, "SECONDS", "", "Stop after this much wall time",
            [&](Text text) { settings.time_limit = parse_seconds(text); }});
  list.add({"memory-limit", 0, "MB", "", "Stop, with exit code 33, rather than allocate more",
            [&](Text text) { settings.memory_limit = integer_value(text, 0, INT32_MAX); }});
  list.add({"help", 'h', "N", "1", "List the main flags (1), more (2) or all (3)",
            [&](Text text) { settings.help_level = static_cast<int>(integer_value(text, 1, 3)); }});
  list.add({"version", 'v', "", "yes", "Print the version",
            [&](Text text) { settings.reply = switch_value(text) ? std::string(kNameAndVersion) + "\n" : ""; }});
}

void add_solver_flags(FlagList& list, Settings& settings) {
  constexpr std::array kMain{"models",  "enum-mode", "project",           "subset-minimal", "opt-mode",
                             "threads", "seed",      "minimize-variable", "reals",          "dialect"};
  for (const OptionInfo& info : Options::table()) {
    const bool main = std::find(kMain.begin(), kMain.end(), info.name) != kMain.end();
    list.begin_group(info.group, main ? 1 : info.group.starts_with("Tuning") ? 3 : 2);
    const char letter = info.name == "models" ? 'n' : info.name == "threads" ? 't' : info.name == "enum-mode" ? 'e' : 0;
    const char* implicit_value = info.syntax.empty() ? "yes" : info.name == "project" ? "auto" : "";
    const bool plain_default = info.default_value.empty() || info.default_value == "no";
    list.add({info.name, letter, info.syntax, implicit_value,
              plain_default ? info.help : info.help + " [" + info.default_value + "]",
              [&settings, &info](Text text) { set_solver_option(settings, info.name, text); }});
  }
}

}  // namespace

std::vector<Flag> make_flags(Settings& settings) {
  FlagList list;
  add_solver_flags(list, settings);
  add_input_flags(list, settings);
  add_output_flags(list, settings.print);
  add_run_flags(list, settings);
  std::vector<Flag> flags = list.take();
  add_peer_flags(flags, settings);
  return flags;
}

}  // namespace asolve::command
