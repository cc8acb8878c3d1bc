#pragma once

#include <optional>
#include <string_view>

#include "parsers/scanner.hpp"

namespace asolve {

/// Tells ground formats from each other and from unground programs such as `c :- p.` and `1 { a; b }.` The name of the
/// input decides only where the content cannot. Reads on as far as needed, but never beyond a first step.
std::optional<InputFormat> recognize(Scanner& scanner, std::string_view name);

/// Whether the name ends like "x.cnf" or "x.cnf.gz".
bool has_extension(std::string_view name, std::string_view extension);

}  // namespace asolve
