#include "command/export/export_program.hpp"

#include <array>

#include "asolve/error.hpp"
#include "asolve/exporter.hpp"
#include "command/input/input.hpp"
#include "command/output/output.hpp"
#include "command/process/log.hpp"
#include "command/process/memory.hpp"
#include "command/process/watchdog.hpp"

namespace asolve::command {

int export_program(const Settings& settings) {
  if (!settings.plugins.empty()) throw UsageError("--export cannot look into a --plugin; let asolve solve the program");
  if (settings.verify || settings.explain || !settings.output_to_check.empty()) {
    throw UsageError("--export solves nothing, so it cannot be combined with --verify, --explain or --check");
  }
  Exporter exporter(settings.solver);
  Input input(settings);
  const Watchdog watchdog(settings.time_limit, abandoning("the export", [&] { input.close(); }));
  std::optional<Reader> reader = input.open(Input::Purpose::reading);
  limit_memory(settings.memory_limit);
  if (reader) reader->read_step(exporter.program());
  for (const Literal literal : settings.forced_literals) {
    exporter.program().rule(HeadKind::disjunction, {}, std::array{-literal});
  }
  Exported exported = exporter.write(*settings.export_format);
  if (reader && input.limits().most > 1 && reader->read_step(exporter.program())) {
    throw InputError("a program of several steps cannot be exported, as a formula has one set of models; " +
                     std::string("ground the steps that you need as one program"));
  }
  for (const std::string& warning : exported.warnings) log_warning(warning);
  Output output;
  output.text() = std::move(exported.text);
  return output.close(0);
}

}  // namespace asolve::command
