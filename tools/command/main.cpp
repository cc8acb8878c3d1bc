#include <csignal>
#include <cstdlib>
#include <exception>
#include <new>

#include "command/export/export_program.hpp"
#include "command/flags/arguments.hpp"
#include "command/ground_only.hpp"
#include "command/process/descriptor.hpp"
#include "command/process/exit_codes.hpp"
#include "command/process/log.hpp"
#include "command/process/memory.hpp"
#include "command/saved/check_output.hpp"
#include "command/session.hpp"

namespace asolve::command {
namespace {

int run_command(const Settings& settings, bool has_output) {
  if (!has_output && settings.print.format != OutputFormat::none) {
    throw Error("cannot write the output: standard output is closed");
  }
  if (!settings.reply.empty()) {
    Output output;
    output.text() = settings.reply;
    return output.close(0);
  }
  if (!settings.ignored.empty()) {
    std::string note = "ignored, as it only tunes another solver:";
    for (const std::string& flag : settings.ignored) note += (note.ends_with(':') ? " " : ", ") + flag;
    log_info(note);
  }
  const bool solves = !settings.export_format && settings.output_to_check.empty() && !settings.grounds_only;
  if (!solves && !settings.solver.get("proof").empty()) throw UsageError("--proof needs a run that solves");
  if (settings.export_format) return export_program(settings);
  if (!settings.output_to_check.empty()) return check_output(settings);
  if (settings.grounds_only) return ground_only(settings);
  Session session(settings);
  const int exit_code = session.run();
  // Taking a large solver apart would only cost time, but a plug-in may have something to finish.
  if (settings.plugins.empty()) std::exit(exit_code);
  return exit_code;
}

}  // namespace
}  // namespace asolve::command

int main(int count, char** arguments) {
  using namespace asolve::command;
  // Both then show as a failed write.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const bool has_output = occupy_closed_streams();
  try {
    return run_command(parse_arguments({arguments + std::min(count, 1), arguments + count}), has_output);
  } catch (const std::bad_alloc&) {
    release_memory();
    log_error("out of memory");
    return kExitOutOfMemory;
  } catch (const std::exception& error) {
    log_error(error.what());
    return kExitError;
  }
}
