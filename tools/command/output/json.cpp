#include "command/output/json.hpp"

namespace asolve::command {
namespace {

/// The length of the well-formed character of two or more bytes that `text` starts with, or 0.
std::size_t multibyte_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  // These ranges exclude overlong forms, surrogates and what lies beyond Unicode.
  const unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned greatest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < least || byte(1) > greatest) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

}  // namespace

std::string json_string(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string json = "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte >= ' ' && byte < 0x80) {
      if (byte == '"' || byte == '\\') json += '\\';
      json += text[i];
    } else if (const std::size_t length = multibyte_length(text.substr(i)); length > 0) {
      json += text.substr(i, length);
      i += length - 1;
    } else {
      json += {'\\', 'u', '0', '0', kHex[byte >> 4], kHex[byte & 15]};
    }
  }
  json += '"';
  return json;
}

std::string as_valid_utf8(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = byte < 0x80 ? 1 : multibyte_length(text);
    valid += text.substr(0, length);
    if (length == 0) valid += {static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F))};
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return valid;
}

void JsonWriter::new_line() { out_.append("\n").append(2 * depth_, ' '); }

JsonWriter& JsonWriter::member(std::string_view key) {
  if (!empty_) out_ += ',';
  empty_ = false;
  new_line();
  return key.empty() ? *this : string(key).raw(": ");
}

JsonWriter& JsonWriter::open(char bracket) {
  out_ += bracket;
  ++depth_;
  empty_ = true;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  --depth_;
  empty_ = false;
  new_line();
  out_ += bracket;
  return *this;
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  out_ += json;
  return *this;
}

}  // namespace asolve::command
