#include "request.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "asolve/error.hpp"

namespace asolve::minizinc {
namespace {

constexpr std::string_view kHelp = R"(Usage: fzn-asolve [OPTION]... FILE

Solves a FlatZinc model. MiniZinc calls it for `minizinc --solver asolve`. The file - is standard input.

  -a            print all solutions or, with an objective, each improving one
  -i            print each improving solution
  -n N          stop after N solutions; 0 for all
  -f            search freely, instead of following the search annotations
  -p N          run N threads
  -r N          seed the search
  -s            print statistics
  -t N          stop after N milliseconds; 0 for no limit
  -v            log the progress on standard error
  --NAME=VALUE  set an option of the solver; `asolve --help` lists them
  --help, --version
)";

constexpr std::int64_t kMostThreads = 64;
/// Some decades, so that it can be added to a clock.
constexpr std::int64_t kLongestTime = std::int64_t{1} << 40;

template <class Integer>
std::optional<Integer> parse_whole(std::string_view text) {
  Integer value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::int64_t parse_count(std::string_view flag, std::string_view text) {
  const std::optional<std::int64_t> count = parse_whole<std::int64_t>(text);
  if (count && *count >= 0) return *count;
  throw UsageError(std::string(flag) + " needs a whole number that is not negative, not '" + std::string(text) + "'");
}

/// MiniZinc passes any 64 bits, with or without a sign.
std::string parse_seed(std::string_view text) {
  const std::optional<std::uint64_t> seed = parse_whole<std::uint64_t>(text.substr(text.starts_with('-') ? 1 : 0));
  if (!seed) throw UsageError("-r needs a whole number, not '" + std::string(text) + "'");
  return std::to_string(*seed & INT64_MAX);
}

}  // namespace

Request::Request(std::span<char* const> arguments) {
  const std::pair<std::string_view, bool*> switches[] = {
      {"-a", &all}, {"-i", &intermediate}, {"-f", &free_search}, {"-s", &statistics}, {"-v", &verbose}};
  for (std::size_t next = 0; next < arguments.size();) {
    const std::string_view word = arguments[next++];
    const auto value = [&]() -> std::string_view {
      if (next == arguments.size()) throw UsageError(std::string(word) + " needs a value");
      return arguments[next++];
    };
    if (const auto* found = std::ranges::find(switches, word, [](const auto& row) { return row.first; });
        found != std::end(switches)) {
      *found->second = true;
    } else if (word == "-n") {
      solutions = parse_count(word, value());
    } else if (word == "-p") {
      settings.emplace_back("threads",
                            std::to_string(std::clamp<std::int64_t>(parse_count(word, value()), 1, kMostThreads)));
    } else if (word == "-r") {
      settings.emplace_back("seed", parse_seed(value()));
    } else if (word == "-t") {
      const std::int64_t milliseconds = std::min(parse_count(word, value()), kLongestTime);
      time_limit = milliseconds == 0 ? std::nullopt : std::optional(std::chrono::milliseconds(milliseconds));
    } else if (word == "--help" || word == "-h" || word == "--version") {
      information = word == "--version" ? "fzn-asolve version " ASOLVE_VERSION "\n" : kHelp;
      return;
    } else if (word.starts_with("--")) {
      const std::size_t equals = word.find('=');
      settings.emplace_back(word.substr(2, equals - 2), equals == word.npos ? "yes" : word.substr(equals + 1));
      Options().set(settings.back().first, settings.back().second);
    } else if (word.starts_with('-') && word != "-") {
      throw UsageError("unknown flag '" + std::string(word) + "'; --help lists the flags");
    } else if (!std::exchange(file, word).empty()) {
      throw UsageError("expected one file, found a second: " + file);
    }
  }
  if (file.empty()) throw UsageError("expected a FlatZinc file; --help lists the flags");
}

Options Request::options_for(FlatZinc::Goal goal) const {
  Options options;
  const bool optimizes = goal != FlatZinc::Goal::satisfy;
  const std::int64_t count = solutions.value_or(all || optimizes ? 0 : 1);
  options.set("models", std::to_string(count));
  if (!optimizes && count != 1) options.set("project", "show");
  options.set("search-order", free_search ? "alternate" : "follow");
  // The other strategies decide by assumptions, ahead of any annotation.
  if (!free_search) options.set("opt-strategy", "bb");
  for (const auto& [name, value] : settings) options.set(name, value);
  return options;
}

bool Request::prints_each(FlatZinc::Goal goal) const {
  return goal == FlatZinc::Goal::satisfy || all || intermediate || solutions.has_value();
}

}  // namespace asolve::minizinc
