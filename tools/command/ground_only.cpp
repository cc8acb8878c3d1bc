#include "command/ground_only.hpp"

#include "command/input/input.hpp"
#include "command/output/output.hpp"
#include "command/process/watchdog.hpp"

namespace asolve::command {

int ground_only(const Settings& settings) {
  Input input(settings);
  const Watchdog watchdog(settings.time_limit, abandoning("grounding", [&] { input.close(); }));
  const Reader::Source grounder = input.open_grounder();
  Output output;
  std::vector<char> buffer(1 << 16);
  for (std::size_t count = 0; !output.failed() && (count = grounder(buffer)) > 0; output.flush()) {
    output.text().assign(buffer.data(), count);
  }
  return output.close(0);
}

}  // namespace asolve::command
