#pragma once

#include <string_view>

#include "asolve/reader.hpp"
#include "parsers/compression/codecs.hpp"

namespace asolve {

/// What `start` and then the bytes of `rest` unpack to. The source throws InputError if they are damaged, are cut off,
/// or grow beyond the limit.
Reader::Source unpacking_source(const PackedFormat& format, std::string_view start, Reader::Source rest);

}  // namespace asolve
