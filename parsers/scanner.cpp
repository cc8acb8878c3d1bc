#include "parsers/scanner.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>
#include <utility>

#include "asolve/error.hpp"

namespace asolve {
namespace {

constexpr std::size_t kBufferSize = 1 << 16;
/// Some DOS programs end a file with it.
constexpr int kControlZ = 0x1A;

bool is_blank(int character) { return character == ' ' || character == '\t'; }

std::string quoted(std::string_view token) {
  constexpr std::size_t kLongest = 32;
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string text = "'";
  for (const char character : token.substr(0, kLongest)) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte >= ' ' && byte <= '~') {
      text += character;
    } else {
      text += {'\\', 'x', kHex[byte >> 4], kHex[byte & 15]};
    }
  }
  return text + (token.size() > kLongest ? "...'" : "'");
}

}  // namespace

Scanner::Scanner(Reader::Source source)
    : decoder_(std::move(source)), buffer_(kBufferSize + 1), position_(buffer_.data()), end_(position_) {}

std::size_t Scanner::fetch(std::span<char> room) {
  if (rewound_ && replayed_ < kept_.size()) {
    const std::size_t count = kept_.copy(room.data(), room.size(), replayed_);
    replayed_ += count;
    if (replayed_ == kept_.size()) std::string().swap(kept_);
    return count;
  }
  const std::size_t count = decoder_.read(room);
  if (!rewound_) kept_.append(room.data(), count);
  return count;
}

void Scanner::rewind() {
  rewound_ = true;
  buffer_[0] = '\0';
  position_ = end_ = buffer_.data();
  discarded_ = 0;
  line_ = 1;
}

std::string Scanner::take_all() {
  std::string text;
  do {
    text.append(position_, end_);
    position_ = end_;
  } while (refill());
  return text;
}

bool Scanner::refill() {
  const auto kept = static_cast<std::size_t>(end_ - position_);
  discarded_ = bytes_read();
  std::memmove(buffer_.data(), position_, kept);
  const std::size_t added = fetch({buffer_.data() + kept, kBufferSize - kept});
  buffer_[kept + added] = '\0';
  position_ = buffer_.data();
  end_ = position_ + kept + added;
  return added > 0;
}

int Scanner::ahead(std::size_t offset) {
  while (static_cast<std::size_t>(end_ - position_) <= offset) {
    if (!refill()) return kEnd;
  }
  return static_cast<unsigned char>(position_[offset]);
}

int Scanner::peek() {
  while (is_blank(ahead(0))) ++position_;
  if (ahead(0) == kControlZ && ahead(1) == kEnd) ++position_;
  return ahead(0);
}

int Scanner::skip_white_space() {
  for (int next = peek();; next = peek()) {
    if (next != '\n' && next != '\r') return next;
    if (next == '\n' || ahead(1) != '\n') ++line_;
    ++position_;
  }
}

std::string_view Scanner::peek_line() {
  peek();
  std::size_t length = 0;
  while (length < kLookahead && !is_line_end(ahead(length))) ++length;
  return {position_, length};
}

bool Scanner::accept(std::string_view word) {
  peek();
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (ahead(i) != word[i]) return false;
  }
  position_ += word.size();
  return true;
}

void Scanner::expect(std::string_view word) {
  if (!accept(word)) fail_expecting(quoted(word));
}

void Scanner::skip_line() {
  while (!is_line_end(ahead(0))) ++position_;
}

std::int64_t Scanner::careful_integer(const char* what, std::int64_t least, std::int64_t greatest,
                                      std::string_view delimiters) {
  const int first = peek();
  const std::size_t sign = first == '-' || first == '+' ? 1 : 0;
  std::size_t length = sign;
  while (length < kLookahead && is_digit(ahead(length))) ++length;
  const int next = ahead(length);
  const bool delimited = is_blank(next) || is_line_end(next) || next == kControlZ ||
                         delimiters.find(static_cast<char>(next)) != std::string_view::npos;
  if (length == sign || (!delimited && !is_digit(next))) fail_expecting(what);
  std::int64_t value = 0;
  const std::errc error = std::from_chars(position_ + (first == '+' ? 1 : 0), position_ + length, value).ec;
  if (error != std::errc{} || !delimited || value < least || value > greatest) {
    fail_expecting(std::string(what) + " from " + std::to_string(least) + " to " + std::to_string(greatest));
  }
  position_ += length;
  return value;
}

std::string_view Scanner::counted_text() {
  const auto length = static_cast<std::size_t>(integer("the length of a text", 0, kTextLimit));
  text_.clear();
  if (length == 0) return text_;
  if (!is_blank(ahead(0))) fail_expecting("a text");
  ++position_;
  while (text_.size() < length && ahead(0) != kEnd) {
    const std::size_t part = std::min(length - text_.size(), static_cast<std::size_t>(end_ - position_));
    text_.append(position_, part);
    position_ += part;
  }
  const int next = ahead(0);
  if (text_.size() < length || text_.find('\n') != std::string::npos || !(is_blank(next) || is_line_end(next))) {
    fail("the text " + quoted(std::string_view(text_).substr(0, text_.find('\n'))) + " does not have the stated " +
         std::to_string(length) + " bytes; the input is cut off, or its encoding was changed");
  }
  return text_;
}

std::string_view Scanner::rest_of_line() {
  text_.clear();
  for (peek(); !is_line_end(ahead(0)); ++position_) {
    if (text_.size() == kTextLimit) fail("a text is longer than " + std::to_string(kTextLimit) + " bytes");
    text_ += *position_;
  }
  while (!text_.empty() && is_blank(text_.back())) text_.pop_back();
  return text_;
}

void Scanner::fail(const std::string& cause) { throw InputError(cause); }

void Scanner::fail_expecting(const std::string& what) {
  if (peek() == kEnd) fail("expected " + what + ", but the input ends here; it seems to be cut off");
  if (at_line_end()) fail("expected " + what + ", but the line ends");
  const std::string_view rest = peek_line();
  fail("expected " + what + ", found " + quoted(rest.substr(0, rest.find_first_of(" \t"))));
}

}  // namespace asolve
