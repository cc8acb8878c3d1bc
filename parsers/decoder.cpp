#include "parsers/decoder.hpp"

#include <array>
#include <string_view>
#include <utility>

#include "asolve/error.hpp"
#include "parsers/compression/unpacker.hpp"

namespace asolve {
namespace {

using namespace std::string_view_literals;

void append_utf8(std::string& text, char32_t code) {
  constexpr std::array<unsigned, 4> kLeadBits{0, 0xC0, 0xE0, 0xF0};
  const unsigned followers = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(kLeadBits[followers] | code >> (6 * followers));
  for (unsigned i = followers; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

}  // namespace

std::size_t Decoder::pull(std::span<char> buffer) {
  const std::size_t count = ended_ ? 0 : source_(buffer);
  if (count > buffer.size()) throw UsageError("the source of a reader claims more bytes than its buffer holds");
  ended_ = count == 0;
  return count;
}

bool Decoder::pull_more() {
  std::array<char, 4096> bytes;
  undecoded_.append(bytes.data(), pull(bytes));
  return !ended_;
}

void Decoder::pull_start() {
  while (undecoded_.size() < 4 && pull_more()) {
  }
}

void Decoder::detect_packing() {
  pull_start();
  if (undecoded_.starts_with("PK\3\4")) throw InputError("the input is packed with zip; unpack it");
  const PackedFormat* format = packed_format(undecoded_);
  if (format == nullptr) return;
  if (ended_) throw InputError("the packed input is cut off");
  source_ = unpacking_source(*format, std::exchange(undecoded_, {}), std::move(source_));
  pull_start();
  if (packed_format(undecoded_) != nullptr) throw InputError("the input is packed twice; unpack it");
}

void Decoder::detect_encoding() {
  detect_packing();
  // Every format starts with an ASCII character, so the zero bytes around it tell what a missing mark would.
  std::string shape = undecoded_.substr(0, 4);
  for (char& byte : shape) byte = byte == 0 ? '0' : 'x';
  const auto choose = [&](std::size_t unit_size, bool big_endian, std::string_view mark, std::string_view unmarked) {
    if (undecoded_.starts_with(mark)) {
      undecoded_.erase(0, mark.size());
    } else if (shape != unmarked) {
      return false;
    }
    unit_size_ = unit_size;
    big_endian_ = big_endian;
    return true;
  };
  if (choose(4, false, "\xFF\xFE\0\0"sv, "x000") || choose(4, true, "\0\0\xFE\xFF"sv, "000x")) return;
  if (choose(2, false, "\xFF\xFE", "x0x0") || choose(2, true, "\xFE\xFF", "0x0x")) return;
  if (undecoded_.starts_with("\xEF\xBB\xBF")) undecoded_.erase(0, 3);
  unit_size_ = 1;
  decoded_ = std::exchange(undecoded_, {});
}

char32_t Decoder::unit_at(std::size_t offset) const {
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_size_; ++i) {
    unit = unit << 8 | static_cast<unsigned char>(undecoded_[offset + (big_endian_ ? i : unit_size_ - 1 - i)]);
  }
  return unit;
}

void Decoder::decode_wide() {
  decoded_.clear();
  delivered_ = 0;
  std::size_t offset = 0;
  for (; offset + unit_size_ <= undecoded_.size(); offset += unit_size_) {
    char32_t code = unit_at(offset);
    if (unit_size_ == 2 && is_high_surrogate(code)) {
      if (offset + 4 > undecoded_.size()) break;
      if (const char32_t low = unit_at(offset + 2); is_low_surrogate(low)) {
        code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
        offset += 2;
      }
    }
    malformed_ = is_high_surrogate(code) || is_low_surrogate(code) || code > 0x10FFFF;
    if (malformed_) break;
    append_utf8(decoded_, code);
  }
  undecoded_.erase(0, offset);
}

std::size_t Decoder::read(std::span<char> buffer) {
  if (unit_size_ == 0) detect_encoding();
  while (delivered_ == decoded_.size()) {
    if (unit_size_ == 1) return pull(buffer);
    decode_wide();
    if (!decoded_.empty()) break;
    if (!malformed_ && pull_more()) continue;
    if (undecoded_.empty()) return 0;
    throw InputError("the input is not valid UTF-" + std::to_string(8 * unit_size_));
  }
  const std::size_t count = decoded_.copy(buffer.data(), buffer.size(), delivered_);
  delivered_ += count;
  return count;
}

}  // namespace asolve
