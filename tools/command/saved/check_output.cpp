#include "command/saved/check_output.hpp"

#include <algorithm>

#include "asolve/error.hpp"
#include "command/input/input.hpp"
#include "command/output/output.hpp"
#include "command/process/exit_codes.hpp"
#include "command/process/log.hpp"
#include "command/process/memory.hpp"
#include "command/process/watchdog.hpp"
#include "command/saved/program_texts.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

SavedOutput load_saved_output(const std::string& path, char separator) {
  const std::string text = Reader::from_file(path).text();
  try {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    SavedOutput saved =
        first != std::string::npos && text[first] == '{' ? read_saved_json(text) : read_saved_text(text, separator);
    if (saved.answers.empty() && saved.verdict != "UNSATISFIABLE" && saved.verdict != "UNKNOWN") {
      if (text.find("\"Call\"") != std::string::npos && text[first] != '{') {
        throw InputError("other text stands before the JSON; remove it");
      }
      throw InputError("there is no answer in it; save the output without -q and -V0");
    }
    return saved;
  } catch (const InputError& error) {
    throw InputError(path + ": " + error.what());
  }
}

std::optional<std::string> fault_of(SavedAnswer& answer, Checker& checker) {
  std::optional<std::string> fault = checker.check(answer.printed);
  if (!fault || answer.further_costs.empty()) return fault;
  std::ranges::move(answer.further_costs, std::back_inserter(answer.printed.costs));
  return checker.check(answer.printed) ? fault : std::nullopt;
}

}  // namespace

int check_output(const Settings& settings) {
  if (!settings.plugins.empty()) throw UsageError("--check cannot look into a --plugin");
  if (settings.output_to_check == "-" && (settings.files.empty() || settings.files[0] == "-")) {
    throw UsageError("the output to check and the program cannot both come from standard input");
  }
  Input input(settings);
  const Watchdog watchdog(settings.time_limit, abandoning("the check", [&] { input.close(); }));
  SavedOutput saved = load_saved_output(settings.output_to_check, settings.print.separator);
  std::optional<Reader> reader = input.open(Input::Purpose::reading);
  limit_memory(settings.memory_limit);
  Checker checker(settings.solver);
  ProgramTexts program(checker.program(), settings.print);
  std::size_t steps = 0;
  const auto read_step = [&] {
    if (!reader || !reader->read_step(program)) throw InputError("the output has more steps than the program");
    checker.end_step();
    ++steps;
  };
  if (reader) read_step();

  Output output;
  std::size_t failures = 0;
  for (SavedAnswer& answer : saved.answers) {
    while (steps <= answer.step) read_step();
    program.restore(answer.printed);
    if (reader->format() == InputFormat::dimacs || reader->format() == InputFormat::opb) {
      program.restore_variables(answer.printed, reader->format() == InputFormat::opb ? "x" : "",
                                reader->variable_count());
    }
    if (const std::optional<std::string> fault = fault_of(answer, checker)) {
      ++failures;
      output.text() += "The answer at line " + std::to_string(answer.line) + " fails: " + *fault + "\n";
      output.flush();
    }
  }
  const std::string count = std::to_string(saved.answers.size());
  if (saved.answers.empty()) log_warning("there is no answer to check, and the verdict itself is not checked");
  output.text() += failures == 0 ? "VERIFIED: " + count + " of " + count + " answers hold\n"
                                 : "WRONG: " + std::to_string(failures) + " of " + count + " answers fail\n";
  return output.close(failures == 0 ? 0 : kExitCheckFailed);
}

}  // namespace asolve::command
