#include "command/process/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace asolve::command {
namespace {

void write_log(spdlog::level::level_enum level, std::string_view label, std::string_view message) {
  static spdlog::logger logger = [] {
    spdlog::logger made("asolve", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    made.set_pattern("*** %v");
    return made;
  }();
  logger.log(level, "{}: (asolve): {}", label, message);
}

}  // namespace

void log_error(std::string_view message) { write_log(spdlog::level::err, "ERROR", message); }
void log_warning(std::string_view message) { write_log(spdlog::level::warn, "Warn ", message); }
void log_info(std::string_view message) { write_log(spdlog::level::info, "Info ", message); }

}  // namespace asolve::command
