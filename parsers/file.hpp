#pragma once

#include <string>

#include "asolve/reader.hpp"

namespace asolve {

/// Delivers the bytes of a file or a pipe as soon as they are there. `-` means standard input. Throws InputError.
Reader::Source file_source(const std::string& path);

}  // namespace asolve
