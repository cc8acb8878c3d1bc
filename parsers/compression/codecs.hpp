// The libraries behind the packed formats. Each is loaded when it is first needed, so that programs which embed asolve
// link none of them, and no other run pays for them.
#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace asolve {

/// Unpacks one stream. A file may hold several, one after the other.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Drops from both spans what it has used, and returns whether the stream has ended. Throws InputError.
  virtual bool unpack(std::span<char>& packed, std::span<char>& room) = 0;
};

struct PackedFormat {
  std::string_view name;
  std::string_view magic;
  /// Throws InputError if the library is missing.
  std::unique_ptr<Codec> (*make_codec)();
};

/// By the first four bytes; null if they are not those of a packed format.
const PackedFormat* packed_format(std::string_view start);

}  // namespace asolve
