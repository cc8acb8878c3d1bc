// CLI11 knows neither abbreviations nor values that count only when attached, as in `-q1` against `-q 1`. So the
// arguments are first brought into the form `--name=value`.
#include "command/flags/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "asolve/error.hpp"
#include "asolve/source.hpp"
#include "command/flags/flag_values.hpp"
#include "command/flags/flags.hpp"

namespace asolve::command {
namespace {

class Normalizer {
 public:
  Normalizer(const std::vector<Flag>& flags, std::span<char* const> arguments) : flags_(flags), rest_(arguments) {}

  std::vector<std::string> run(Settings& settings) {
    bool only_files = false;
    while (!rest_.empty()) {
      const std::string argument = take();
      if (only_files || argument == "-" || !argument.starts_with('-')) {
        if (!only_files && !argument.empty() && argument.find_first_not_of("0123456789") == std::string::npos) {
          normal_.push_back("--models=" + argument);
        } else {
          settings.files.push_back(argument);
        }
      } else if (argument == "--") {
        only_files = true;
      } else if (argument.starts_with("--")) {
        read_long(argument.substr(2));
      } else {
        read_short(argument.substr(1));
      }
    }
    return normal_;
  }

 private:
  std::string take() {
    std::string argument = rest_.front();
    rest_ = rest_.subspan(1);
    return argument;
  }

  /// Null if there is none.
  [[nodiscard]] const Flag* find_abbreviated(const std::string& start) const {
    std::vector<const Flag*> matches;
    for (const Flag& flag : flags_) {
      if (flag.name == start) return &flag;
      if (!start.empty() && flag.name.starts_with(start)) matches.push_back(&flag);
    }
    FlagOrigin earliest = FlagOrigin::late;
    for (const Flag* flag : matches) earliest = std::min(earliest, flag->origin);
    std::erase_if(matches, [&](const Flag* flag) { return flag->origin != earliest; });
    if (matches.size() <= 1) return matches.empty() ? nullptr : matches[0];
    std::string message = "--" + start + " is ambiguous; it could be";
    for (const Flag* flag : matches) message += " --" + flag->name;
    throw UsageError(message);
  }

  void read_long(const std::string& argument) {
    const std::size_t equals = argument.find_first_of("= ");
    const std::string name = argument.substr(0, equals);
    if (const Flag* flag = find_abbreviated(name)) {
      return add(*flag, equals == std::string::npos ? omitted_value(*flag) : attached_value(argument.substr(equals)));
    }
    const Flag* negated = name.starts_with("no-") ? find_abbreviated(name.substr(3)) : nullptr;
    if (negated == nullptr || !negated->syntax.empty()) throw UsageError("unknown option --" + name);
    if (equals != std::string::npos) throw UsageError("--" + name + " takes no value");
    add(*negated, "no");
  }

  void read_short(const std::string& argument) {
    const auto flag =
        std::find_if(flags_.begin(), flags_.end(), [&](const Flag& f) { return f.letter == argument[0]; });
    if (flag == flags_.end()) throw UsageError("unknown option -" + argument);
    add(*flag, argument.size() == 1 ? omitted_value(*flag) : attached_value(argument.substr(1)));
  }

  /// Programs that start a solver without a shell pass `-n 0` as one argument.
  static std::string attached_value(const std::string& rest) {
    return rest.substr(rest[0] == '=' ? 1 : std::min(rest.find_first_not_of(' '), rest.size()));
  }

  std::string omitted_value(const Flag& flag) {
    return flag.implicit_value.empty() && !rest_.empty() ? take() : flag.implicit_value;
  }

  void add(const Flag& flag, const std::string& value) {
    if (value.empty()) throw UsageError("--" + flag.name + " needs a value");
    normal_.push_back("--" + flag.name + "=" + value);
  }

  const std::vector<Flag>& flags_;
  std::span<char* const> rest_;
  std::vector<std::string> normal_;
};

std::string help_text(const std::vector<Flag>& flags, int level) {
  CLI::App app("An answer set solver with difference and linear constraints.", "asolve [NUMBER] [FILE...]");
  app.set_help_flag();
  app.get_formatter()->column_width(34);
  for (const Flag& flag : flags) {
    if (flag.help_level == 0 || flag.help_level > level) continue;
    const std::string letter = flag.letter == 0 ? "" : std::string{'-', flag.letter, ','};
    const bool optional = !flag.implicit_value.empty();
    app.add_option(letter + "--" + flag.name)
        ->description(flag.help)
        ->group(flag.group)
        ->option_text(flag.syntax.empty() ? " "
                      : optional          ? "[=" + flag.syntax + "]"
                                          : flag.syntax);
  }
  std::string footer =
      "NUMBER is how many answers are wanted, 0 for all. A FILE is a logic program, or is ground (aspif, smodels,\n"
      "DIMACS, OPB); without one, the program is read from standard input.\n"
      "The flags of clasp, clingo, clingo-dl, clingcon and clingo-lpx are accepted. See also `man asolve`";
  if (level < 3) footer += " and --help=" + std::to_string(level + 1);
  app.footer(footer + ".");
  return app.help();
}

}  // namespace

Settings parse_arguments(std::span<char* const> arguments) {
  Settings settings;
  settings.arguments.assign(arguments.begin(), arguments.end());
  const std::vector<Flag> flags = make_flags(settings);
  std::vector<std::string> normal = Normalizer(flags, arguments).run(settings);

  CLI::App app;
  app.set_help_flag();
  for (const Flag& flag : flags) {
    // CLI11 compares each new option with all others, which for all flags would take longer than a small program.
    const std::string start = "--" + flag.name + "=";
    if (std::ranges::none_of(normal, [&](const std::string& argument) { return argument.starts_with(start); }))
      continue;
    const auto apply = [&flag](const std::string& value) {
      try {
        flag.apply(value);
      } catch (const UsageError& error) {
        throw UsageError("--" + flag.name + "=" + value + ": " + error.what());
      }
    };
    app.add_option_function<std::string>("--" + flag.name, apply)->trigger_on_parse();
  }
  std::reverse(normal.begin(), normal.end());
  app.parse(normal);

  settings.reader.smodels_heuristics =
      settings.reader.smodels_edges || is_one_of(settings.solver.get("heuristic"), "domain");
  settings.reader.formula_extensions = settings.reader.smodels_edges;
  // These modes may make every variable true, and --compute may name any.
  settings.reader.skip_unused_variables =
      !is_one_of(settings.solver.get("enum-mode"), "brave|domRec") && settings.forced_literals.empty();
  if (settings.prints_theory) settings.reply = theory_grammar(settings.solver.get("dialect"));
  if (settings.prints_globals) settings.reply += globals_grammar();
  if (settings.help_level > 0) settings.reply = help_text(flags, settings.help_level);
  return settings;
}

}  // namespace asolve::command
