#include "input/lines.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace proof_checker {

void Lines::append_unit(char32_t unit) {
  if (width_ == 2 && unit >> 10 == 0xD800 >> 10) return void(high_surrogate_ = unit);
  if (width_ == 2 && unit >> 10 == 0xDC00 >> 10) unit = 0x10000 + ((high_surrogate_ & 0x3FF) << 10 | (unit & 0x3FF));
  const int further = (unit > 0x7F ? 1 : 0) + (unit > 0x7FF ? 1 : 0) + (unit > 0xFFFF ? 1 : 0);
  buffer_ += static_cast<char>((further == 0 ? 0 : 0xFF80 >> further) | unit >> 6 * further);
  for (int left = further; left-- > 0;) buffer_ += static_cast<char>(0x80 | (unit >> 6 * left & 0x3F));
}

bool Lines::refill() {
  buffer_.erase(0, std::exchange(start_, 0));
  std::array<unsigned char, 1 << 16> bytes;
  const std::size_t size = std::fread(bytes.data(), 1, bytes.size(), file_);
  if (std::ferror(file_) != 0) throw Rejection("the file cannot be read");
  const bool is_first = width_ == 0;
  if (is_first) {
    const auto zeros = size < 4 ? 0 : std::count(bytes.begin(), bytes.begin() + 4, 0);
    const bool is_marked = size >= 4 && (bytes[0] >= 0xFE || bytes[2] >= 0xFE);
    width_ = zeros + (is_marked ? 1 : 0) >= 3 ? 4 : (zeros > 0 ? 2 : 1);
    big_endian_ = width_ > 1 && (bytes[0] == 0 || bytes[0] == 0xFE);
  }
  if (width_ == 1) buffer_.append(bytes.begin(), bytes.begin() + size);
  for (std::size_t first = 0; width_ > 1 && first + width_ <= size; first += width_) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width_; ++i) unit = unit << 8 | bytes[first + (big_endian_ ? i : width_ - 1 - i)];
    append_unit(unit);
  }
  if (is_first && buffer_.starts_with("\xEF\xBB\xBF")) buffer_.erase(0, 3);
  return size > 0;
}

bool Lines::next() {
  for (rest_ = {}; rest().empty();) {
    std::size_t length = 0;
    const auto ends_line = [](char letter) { return letter == '\n' || letter == '\r'; };
    do {
      const char* const first = buffer_.data() + start_;
      length =
          static_cast<std::size_t>(std::find_if(first + length, buffer_.c_str() + buffer_.size(), ends_line) - first);
    } while (start_ + length == buffer_.size() && refill());
    if (start_ == buffer_.size()) return false;
    const bool ends_pair = length == 0 && after_return_ && buffer_[start_] == '\n';
    after_return_ = buffer_[start_ + length] == '\r';
    number_ += ends_pair ? 0 : 1;
    rest_ = std::string_view(buffer_).substr(start_, length);
    start_ = std::min(start_ + length + 1, buffer_.size());
  }
  return true;
}

std::string_view Lines::rest() {
  while (!rest_.empty() && (rest_[0] == ' ' || rest_[0] == '\t')) rest_.remove_prefix(1);
  return rest_;
}

std::string_view Lines::word() {
  const std::string_view line = rest();
  std::size_t length = 0;
  while (length < line.size() && line[length] != ' ' && line[length] != '\t') ++length;
  skip(length);
  return line.substr(0, length);
}

bool Lines::accept(std::string_view expected) {
  const std::string_view before = rest();
  if (!before.starts_with(expected)) return false;
  if (word() == expected) return true;
  rest_ = before;
  return false;
}

std::string_view Lines::counted_text() {
  const auto length = static_cast<std::size_t>(integer(0, INT32_MAX));
  skip(1);
  if (length > rest_.size()) throw Rejection("the line ends inside a text");
  const std::string_view text = rest_.substr(0, length);
  skip(length);
  return text;
}

void Lines::expect_end() {
  if (!rest().empty()) fail_expecting("the end of the line", word());
}

void Lines::fail_expecting(std::string_view what, std::string_view found) {
  const std::string shown = found.empty() ? "nothing" : "'" + std::string(found.substr(0, 40)) + "'";
  throw Rejection("expected " + std::string(what) + ", found " + shown);
}

std::int64_t Lines::to_integer(std::string_view word, std::int64_t least, std::int64_t greatest) {
  std::int64_t value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), end, value);
  if (error == std::errc() && stop == end && value >= least && value <= greatest) return value;
  fail_expecting("an integer from " + std::to_string(least) + " to " + std::to_string(greatest), word);
}

Exact Lines::to_number(std::string_view word) {
  if (std::optional<Exact> number = Exact::parse(word)) return std::move(*number);
  fail_expecting("a number", word);
}

}  // namespace proof_checker
