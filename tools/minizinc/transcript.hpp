// What fzn-asolve prints on standard output. Any thread may call it, and only the first conclusion counts.
#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "asolve/solver.hpp"
#include "request.hpp"

namespace asolve::minizinc {

class Transcript {
 public:
  explicit Transcript(const Request& request) : request_(request) {}

  void start_search(FlatZinc::Goal goal);
  /// Throws Error if the output cannot be written, as `conclude` does.
  void add_solution(std::string text, const Answer& answer);
  void conclude(const Result& result, const Statistics& statistics);
  /// Prints the solution that is held back, if there is one.
  void flush();

 private:
  using Clock = std::chrono::steady_clock;

  void log(const std::string& text) const;
  [[nodiscard]] std::string objective_text(const Number& cost) const;
  [[nodiscard]] std::string statistics_text(const Result& result, const Statistics& statistics) const;

  const Request& request_;
  std::mutex mutex_;
  FlatZinc::Goal goal_ = FlatZinc::Goal::satisfy;
  Clock::time_point start_ = Clock::now();
  Clock::time_point search_start_ = start_;
  std::string held_back_;
  std::uint64_t solutions_ = 0;
  std::optional<Number> cost_;
  bool concluded_ = false;
};

}  // namespace asolve::minizinc
