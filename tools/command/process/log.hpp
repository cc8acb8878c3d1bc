// Messages on standard error, in the shape that scripts know from clasp.
#pragma once

#include <string_view>

namespace asolve::command {

void log_error(std::string_view message);
void log_warning(std::string_view message);
void log_info(std::string_view message);

}  // namespace asolve::command
