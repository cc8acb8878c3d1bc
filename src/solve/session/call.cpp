#include "solve/session/call.hpp"

#include <algorithm>

namespace asolve {

void Call::begin_phase(std::uint64_t wanted, bool answers_are_optimal) {
  wanted_ = wanted;
  reported_ = 0;
  answers_are_optimal_ = answers_are_optimal;
  complete_ = false;
  // In this order, so that an interrupt in between is not lost.
  monitor_.stop = false;
  if (monitor_.interrupted) monitor_.stop = true;
}

void Call::complete_phase() {
  complete_ = true;
  monitor_.stop = true;
}

void Call::abandon() {
  abandoned_ = true;
  monitor_.stop = true;
}

void Call::report_lower_bounds(std::span<const std::optional<Number>> bounds, std::size_t first, std::size_t end) {
  if (has_left_range()) return;
  bool has_risen = false;
  {
    const std::lock_guard lock(monitor_.mutex);
    result_.lower_bounds.resize(bounds.size());
    monitor_.lower_bounds.resize(bounds.size());
    for (std::size_t level = first; level < std::min(end, bounds.size()); ++level) {
      has_risen = has_risen || bounds[level] > result_.lower_bounds[level];
      monitor_.lower_bounds[level] = result_.lower_bounds[level] = bounds[level];
    }
  }
  if (!has_risen || !on_lower_bounds_ || callback_error_) return;
  try {
    on_lower_bounds_(bounds);
  } catch (...) {
    callback_error_ = std::current_exception();
    abandon();
  }
}

void Call::add_clause(std::vector<AtomLit> clause) {
  clauses_.push_back(std::move(clause));
  ++clause_count_;
}

void Call::note_range_exit(std::string message) {
  std::call_once(range_exit_noted_, [&] { range_error_ = std::move(message); });
  has_left_range_ = true;
}

void Call::check_range() const {
  if (has_left_range()) throw InputError(range_error_);
}

bool Call::report(EngineAnswer& answer, std::span<const Number> costs, const EngineAnswer::Consequences* consequences) {
  if (stopped()) return false;
  ++result_.answers;
  if (answers_are_optimal_) ++result_.optimal_answers;
  if (!costs.empty() &&
      (result_.costs.empty() ||
       std::lexicographical_compare(costs.begin(), costs.end(), result_.costs.begin(), result_.costs.end()))) {
    result_.costs.assign(costs.begin(), costs.end());
    const std::lock_guard lock(monitor_.mutex);
    monitor_.costs = result_.costs;
  }
  bool goes_on = ++reported_ != wanted_;
  if (on_answer_) {
    answer.load(reported_, costs, answers_are_optimal_, consequences);
    try {
      goes_on = on_answer_(answer) && goes_on;
    } catch (...) {
      callback_error_ = std::current_exception();
      goes_on = false;
    }
  }
  if (!goes_on) abandon();
  return true;
}

}  // namespace asolve
