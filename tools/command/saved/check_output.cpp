#include "command/saved/check_output.hpp"

#include <iconv.h>

#include <fstream>
#include <iostream>
#include <iterator>

#include "asolve/error.hpp"
#include "command/input/input.hpp"
#include "command/output/output.hpp"
#include "command/process/exit_codes.hpp"
#include "command/process/log.hpp"
#include "command/process/memory.hpp"
#include "command/process/watchdog.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

/// PowerShell saves output as UTF-16.
std::string as_utf8(std::string text) {
  if (text.starts_with("\xEF\xBB\xBF")) return text.substr(3);
  if (!text.starts_with("\xFF\xFE") && !text.starts_with("\xFE\xFF")) return text;
  std::string converted(2 * text.size(), '\0');
  char* from = text.data();
  char* to = converted.data();
  std::size_t unread = text.size();
  std::size_t room = converted.size();
  const iconv_t conversion = ::iconv_open("UTF-8", "UTF-16");
  if (reinterpret_cast<std::intptr_t>(conversion) == -1) throw InputError("this system cannot convert UTF-16");
  ::iconv(conversion, &from, &unread, &to, &room);
  ::iconv_close(conversion);
  if (unread > 0) throw InputError("it is not valid UTF-16");
  return converted.substr(0, converted.size() - room);
}

SavedOutput load_saved_output(const std::string& path) {
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  if (!file) throw InputError("cannot open " + path);
  try {
    const std::string text = as_utf8({std::istreambuf_iterator<char>(path == "-" ? std::cin : file), {}});
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    SavedOutput saved =
        first != std::string::npos && text[first] == '{' ? read_saved_json(text) : read_saved_text(text);
    if (saved.answers.empty() && saved.verdict != "UNSATISFIABLE" && saved.verdict != "UNKNOWN") {
      throw InputError("there is no answer in it; save the output without -q and -V0");
    }
    return saved;
  } catch (const InputError& error) {
    throw InputError(path + ": " + error.what());
  }
}

}  // namespace

int check_output(const Settings& settings) {
  if (!settings.plugins.empty()) throw UsageError("--check cannot look into a --plugin");
  if (settings.output_to_check == "-" && (settings.files.empty() || settings.files[0] == "-")) {
    throw UsageError("the output to check and the program cannot both come from standard input");
  }
  Grounder grounder;
  const Watchdog watchdog(settings.time_limit, {[] { return true; }, [] {},
                                                [&](Ending) {
                                                  grounder.kill();
                                                  log_error("the check was interrupted");
                                                  return kExitInterrupted;
                                                }});
  SavedOutput saved = load_saved_output(settings.output_to_check);
  Reader reader = open_input(settings, grounder);
  limit_memory(settings.memory_limit);
  Checker checker(settings.solver);
  std::size_t steps = 0;
  const auto read_step = [&] {
    if (!reader.read_step(checker.program())) throw InputError("the output has more steps than the program");
    checker.end_step();
    ++steps;
  };
  read_step();

  Output output;
  std::size_t failures = 0;
  for (SavedAnswer& answer : saved.answers) {
    while (steps <= answer.step) read_step();
    for (std::string& name : answer.printed.shown) {
      if (reader.format() == InputFormat::opb && !name.starts_with('x')) name.insert(0, 1, 'x');
    }
    if (const std::optional<std::string> fault = checker.check(answer.printed)) {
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
