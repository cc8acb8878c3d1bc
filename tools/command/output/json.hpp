// JSON strings, and a writer that lays out nested values as clingo does.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace asolve::command {

/// In quotes. A byte that is no part of a UTF-8 character is written as the Latin-1 character of that number.
std::string json_string(std::string_view text);

/// What reading that string back gives.
std::string as_valid_utf8(std::string_view text);

class JsonWriter {
 public:
  /// Continues an open object or array at that depth, which so far has no member or has some.
  JsonWriter(std::string& out, std::size_t depth, bool has_members) : out_(out), depth_(depth), empty_(!has_members) {}

  /// Starts a member: of an object if there is a key, else of an array.
  JsonWriter& member(std::string_view key = {});
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  JsonWriter& raw(std::string_view json);
  JsonWriter& string(std::string_view text) { return raw(json_string(text)); }
  /// Starts a member of an array on the line of the one before it.
  JsonWriter& item() { return empty_ ? member() : raw(", "); }

 private:
  void new_line();

  std::string& out_;
  std::size_t depth_;
  bool empty_;
};

}  // namespace asolve::command
