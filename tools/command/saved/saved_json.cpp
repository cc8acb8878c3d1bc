#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "asolve/error.hpp"
#include "command/output/json.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

/// clasp writes the bytes of a text as they are, and the library would refuse those that are no UTF-8. It would also
/// refuse an integer beyond the range of a double, so long numbers become strings.
std::string as_strict_json(std::string_view loose) {
  constexpr std::size_t kLongNumber = 300;
  const std::string text = as_valid_utf8(loose);
  std::string strict;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size();) {
    const std::size_t digits = in_string ? 0 : std::min(text.find_first_not_of("-.0123456789", i), text.size()) - i;
    const std::string_view part =
        std::string_view(text).substr(i, in_string && text[i] == '\\' ? 2 : std::max<std::size_t>(digits, 1));
    i += part.size();
    if (part == "\"") in_string = !in_string;
    if (digits > kLongNumber) {
      strict += json_string(part);
    } else if (in_string && static_cast<unsigned char>(part[0]) < ' ' && part[0] != '\n') {
      const std::string escaped = json_string(part);
      strict.append(escaped, 1, escaped.size() - 2);
    } else {
      strict += part;
    }
  }
  return strict;
}

/// Counts the lines that the library has read.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return *position; }
  LineCounter& operator++() {
    if (*position++ == '\n') ++*line;
    return *this;
  }
  bool operator==(const LineCounter&) const = default;

  const char* position;
  std::size_t* line;
};

/// Takes the library's events. It needs no memory for the parts that it skips, and no stack however deep they are.
class SavedJsonReader {
 public:
  SavedOutput read(std::string_view loose) {
    const std::string text = as_strict_json(loose);
    nlohmann::json::sax_parse(LineCounter{text.data(), &line_}, LineCounter{text.data() + text.size(), &line_}, this);
    return std::move(saved_);
  }

  bool null() { return scalar("null"); }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) {
    return (value < 0 && place() == Place::atoms) || scalar(std::to_string(value));
  }
  bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& spelling) { return scalar(spelling); }
  bool string(std::string& text) { return scalar(std::move(text)); }
  bool binary(nlohmann::json::binary_t& /*bytes*/) { return true; }
  bool start_object(std::size_t /*size*/) { return enter(true); }
  bool start_array(std::size_t /*size*/) { return enter(false); }
  bool end_object() { return leave(); }
  bool end_array() { return leave(); }

  bool key(std::string& text) {
    if (place() == Place::witness && text == "Consequences") fail("an answer, not brave or cautious consequences");
    key_ = std::move(text);
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/, const nlohmann::json::exception& error) const {
    constexpr std::size_t kLongestMessage = 300;
    const std::string message = error.what();
    throw InputError("this JSON is broken or cut off:" + message.substr(message.find(']') + 1, kLongestMessage));
  }

 private:
  enum class Place { outside, top, calls, call, witnesses, witness, atoms, costs, values, skipped };

  [[nodiscard]] Place place() const { return skipped_ > 0 ? Place::skipped : places_.back(); }

  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError("line " + std::to_string(line_) + ": expected " + expected);
  }

  /// What the next value is, by the place and the key.
  [[nodiscard]] Place inner() const {
    switch (place()) {
      case Place::outside:
        return Place::top;
      case Place::top:
        return key_ == "Call" ? Place::calls : Place::skipped;
      case Place::calls:
        return Place::call;
      case Place::call:
        return key_ == "Witnesses" ? Place::witnesses : Place::skipped;
      case Place::witnesses:
        return Place::witness;
      case Place::witness:
        return key_ == "Value"        ? Place::atoms
               : key_ == "Costs"      ? Place::costs
               : key_ == "Assignment" ? Place::values
                                      : Place::skipped;
      default:
        return Place::skipped;
    }
  }

  static bool is_object(Place place) {
    return place == Place::top || place == Place::call || place == Place::witness || place == Place::values;
  }
  [[noreturn]] void fail_shape() const { fail(is_object(inner()) ? "an object" : "an array"); }

  bool enter(bool object) {
    if (place() == Place::atoms || place() == Place::costs || place() == Place::values) fail("a string or a number");
    const Place next = inner();
    if (next == Place::skipped) return ++skipped_ > 0;
    if (object != is_object(next)) fail_shape();
    if (next == Place::witness) answer_ = {{}, step_, line_};
    if (next == Place::witness || next == Place::atoms) has_atoms_ = next == Place::atoms;
    places_.push_back(next);
    return true;
  }

  bool leave() {
    if (place() == Place::call) ++step_;
    if (place() == Place::witness && has_atoms_) saved_.answers.push_back(std::move(answer_));
    skipped_ > 0 ? void(--skipped_) : places_.pop_back();
    return true;
  }

  bool scalar(std::string text) {
    if (inner() != Place::skipped) fail_shape();
    if (place() == Place::atoms) {
      answer_.printed.shown.push_back(std::move(text));
    } else if (place() == Place::costs) {
      answer_.printed.costs.push_back(std::move(text));
    } else if (place() == Place::values) {
      answer_.printed.values.emplace_back(key_, std::move(text));
    } else if (place() == Place::top && key_ == "Result") {
      saved_.verdict = std::move(text);
    }
    return true;
  }

  SavedOutput saved_;
  std::vector<Place> places_{Place::outside};
  std::size_t skipped_ = 0;
  std::string key_;
  SavedAnswer answer_;
  bool has_atoms_ = false;
  std::size_t line_ = 1;
  std::size_t step_ = 0;
};

}  // namespace

SavedOutput read_saved_json(std::string_view text) { return SavedJsonReader().read(text); }

}  // namespace asolve::command
