// Editors and shells add byte-order marks, PowerShell redirects output as UTF-16, and large files are packed.
// The parsers see plain UTF-8 only.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "asolve/reader.hpp"

namespace asolve {

class Decoder {
 public:
  explicit Decoder(Reader::Source source) : source_(std::move(source)) {}

  /// As Reader::Source. Throws InputError, without a place, once all before a malformed character has been delivered.
  std::size_t read(std::span<char> buffer);

 private:
  std::size_t pull(std::span<char> buffer);
  bool pull_more();
  void pull_start();
  void detect_packing();
  void detect_encoding();
  void decode_wide();
  [[nodiscard]] char32_t unit_at(std::size_t offset) const;

  Reader::Source source_;
  bool ended_ = false;
  /// Bytes in a code unit; 0 until known.
  std::size_t unit_size_ = 0;
  bool big_endian_ = false;
  bool malformed_ = false;
  std::string undecoded_;
  std::string decoded_;
  std::size_t delivered_ = 0;
};

}  // namespace asolve
