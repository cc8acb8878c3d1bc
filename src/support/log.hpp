// One line for each phase of a run and each round of a technique.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace asolve {

class Log {
 public:
  using Sink = std::function<void(std::string_view)>;
  using Figure = std::pair<std::string_view, std::uint64_t>;

  Log() = default;
  /// `sink` may be empty, and must outlive the log.
  Log(const Sink& sink, std::uint32_t thread) : sink_(&sink), thread_(thread) {}

  /// Writes, for example, "thread 0 vivify: shortened 12, conflicts 2000".
  void line(std::string_view topic, std::initializer_list<Figure> figures) const {
    if (sink_ == nullptr || !*sink_) return;
    std::string text = "thread " + std::to_string(thread_) + " " + std::string(topic);
    std::string_view separator = ": ";
    for (const auto& [name, value] : figures) {
      text.append(std::exchange(separator, ", ")).append(name).append(" ").append(std::to_string(value));
    }
    (*sink_)(text);
  }

 private:
  const Sink* sink_ = nullptr;
  std::uint32_t thread_ = 0;
};

}  // namespace asolve
