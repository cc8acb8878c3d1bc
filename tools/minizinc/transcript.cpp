#include "transcript.hpp"

#include <cctype>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace asolve::minizinc {
namespace {

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot write the output: " + std::generic_category().message(errno));
  }
}

std::string seconds(std::chrono::duration<double> time) { return std::to_string(time.count()); }

/// MiniZinc's name for a counter, or else ours in camel case.
std::string statistic_name(std::string_view counter) {
  if (counter == "choices") return "nodes";
  if (counter == "conflicts") return "failures";
  std::string name;
  bool starts_word = false;
  for (const unsigned char letter : counter) {
    if (std::isalnum(letter) != 0) name += static_cast<char>(starts_word ? std::toupper(letter) : letter);
    starts_word = std::isalnum(letter) == 0;
  }
  return name;
}

}  // namespace

void Transcript::log(const std::string& text) const {
  if (request_.verbose) std::fprintf(stderr, "%% %s s: %s\n", seconds(Clock::now() - start_).c_str(), text.c_str());
}

std::string Transcript::objective_text(const Number& cost) const {
  constexpr unsigned kPlaces = 12;
  const Number value = goal_ == FlatZinc::Goal::maximize ? -cost : cost;
  return value.is_integer() ? value.to_string() : value.to_decimal(kPlaces);
}

void Transcript::start_search(FlatZinc::Goal goal) {
  const std::lock_guard lock(mutex_);
  goal_ = goal;
  search_start_ = Clock::now();
  log("read the model");
}

void Transcript::add_solution(std::string text, const Answer& answer) {
  const std::lock_guard lock(mutex_);
  if (concluded_) return;
  ++solutions_;
  if (!answer.costs().empty()) cost_ = answer.costs().front();
  log("solution " + std::to_string(solutions_) + (cost_ ? ", objective " + objective_text(*cost_) : ""));
  held_back_ = std::move(text) + "----------\n";
  if (request_.prints_each(goal_)) print(std::exchange(held_back_, {}));
}

void Transcript::flush() {
  const std::lock_guard lock(mutex_);
  print(std::exchange(held_back_, {}));
}

std::string Transcript::statistics_text(const Result& result, const Statistics& statistics) const {
  std::string text;
  const auto add = [&](const std::string& name, const std::string& value) {
    text += "%%%mzn-stat: " + name + "=" + value + "\n";
  };
  add("initTime", seconds(search_start_ - start_));
  add("solveTime", seconds(Clock::now() - search_start_));
  add("solutions", std::to_string(solutions_));
  if (cost_) add("objective", objective_text(*cost_));
  if (!result.lower_bounds.empty() && result.lower_bounds.front()) {
    add("objectiveBound", objective_text(*result.lower_bounds.front()));
  }
  for (const auto& [counter, count] : statistics) add(statistic_name(counter), std::to_string(count));
  return text + "%%%mzn-stat-end\n";
}

void Transcript::conclude(const Result& result, const Statistics& statistics) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(concluded_, true)) return;
  std::string text = std::exchange(held_back_, {});
  if (result.verdict == Verdict::unbounded) {
    text = "=====UNBOUNDED=====\n";
  } else if (result.verdict == Verdict::unsatisfiable) {
    text = "=====UNSATISFIABLE=====\n";
  } else if (result.verdict == Verdict::unattained) {
    text += "% The objective comes arbitrarily close to " + objective_text(result.lower_bounds.back().value_or(0)) +
            ", but no solution attains that.\n";
  } else if (solutions_ == 0) {
    text = "=====UNKNOWN=====\n";
  } else if (goal_ == FlatZinc::Goal::satisfy ? result.exhausted && (request_.all || request_.solutions)
                                              : result.verdict == Verdict::optimum) {
    text += "==========\n";
  }
  log(result.exhausted ? "the search is complete" : "the search has stopped");
  print(request_.statistics ? text + statistics_text(result, statistics) : text);
}

}  // namespace asolve::minizinc
