#include "parsers/compression/unpacker.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "asolve/error.hpp"

namespace asolve {
namespace {

class Unpacker {
 public:
  Unpacker(const PackedFormat& format, std::string_view start, Reader::Source rest)
      : format_(format), rest_(std::move(rest)), buffer_(start), packed_bytes_(start.size()) {
    buffer_.resize(std::max(kBufferSize, start.size()));
    packed_ = std::span(buffer_).first(start.size());
  }

  std::size_t read(std::span<char> buffer) {
    std::span<char> room = buffer;
    for (;;) {
      // Tapes and archives pad a stream with zeros.
      while (codec_ == nullptr && !packed_.empty() && packed_[0] == 0) packed_ = packed_.subspan(1);
      if (codec_ == nullptr && !packed_.empty()) codec_ = format_.make_codec();
      if (codec_ != nullptr && codec_->unpack(packed_, room)) codec_.reset();
      if (room.size() < buffer.size()) return counted(buffer.size() - room.size());
      if (!packed_.empty() || refill()) continue;
      if (codec_ == nullptr) return 0;
      throw InputError("the input, which is packed with " + std::string(format_.name) + ", is cut off");
    }
  }

 private:
  static constexpr std::size_t kBufferSize = 1 << 16;
  static constexpr std::uint64_t kFreeBytes = 1 << 28;
  static constexpr std::uint64_t kGreatestRatio = 500;

  bool refill() {
    packed_ = std::span(buffer_).first(std::min(rest_(buffer_), buffer_.size()));
    packed_bytes_ += packed_.size();
    return !packed_.empty();
  }

  std::size_t counted(std::size_t bytes) {
    unpacked_bytes_ += bytes;
    if (unpacked_bytes_ > std::max(kFreeBytes, kGreatestRatio * packed_bytes_)) {
      throw InputError("the input unpacks to more than 256 MiB and to more than 500 times its size; unpack it first");
    }
    return bytes;
  }

  const PackedFormat& format_;
  Reader::Source rest_;
  /// Null between streams.
  std::unique_ptr<Codec> codec_;
  std::string buffer_;
  std::span<char> packed_;
  std::uint64_t packed_bytes_;
  std::uint64_t unpacked_bytes_ = 0;
};

}  // namespace

Reader::Source unpacking_source(const PackedFormat& format, std::string_view start, Reader::Source rest) {
  return [unpacker = std::make_shared<Unpacker>(format, start, std::move(rest))](std::span<char> buffer) {
    return unpacker->read(buffer);
  };
}

}  // namespace asolve
