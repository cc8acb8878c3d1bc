#include "differential/run.hpp"

#include "differential/emit.hpp"
#include "differential/spelling.hpp"

namespace asolve::fuzz {
namespace {

/// The checker costs more than the reference, so it sees only the first answers and a sample of the others.
bool is_sampled(std::size_t position) { return position < 20 || position % 16 == 0; }

}  // namespace

std::string to_text(const std::vector<Number>& numbers) {
  std::string text;
  for (const Number& number : numbers) text += " " + number.to_string();
  return text;
}

std::string RecordedAnswer::text() const {
  std::string text = "{";
  for (const Atom atom : atoms) text += " a" + std::to_string(atom);
  for (const auto& [variable, value] : values) text += " " + variable_name(variable) + "=" + value.to_string();
  text += " } showing";
  for (const std::string& item : shown) text += " " + item;
  return costs.empty() ? text : text + " at cost" + to_text(costs);
}

Options to_options(const Settings& settings) {
  Options options;
  for (const auto& [name, value] : settings) options.set(name, value);
  return options;
}

bool wants_consequences(const Settings& settings) {
  const std::string mode = setting(settings, "enum-mode");
  return mode == "brave" || mode == "cautious";
}

Run::Run(const Case& test, const Settings& settings)
    : test_(test), settings_(settings), solver_(to_options(settings)), checker_(to_options(settings)) {
  for (int variable = 0; variable < std::ssize(test.variables); ++variable)
    variables_[variable_name(variable)] = variable;
}

void Run::change_options(const Settings& changes) {
  for (const auto& [name, value] : changes) {
    solver_.set_option(name, value);
    settings_[name] = value;
  }
  // A checker's options are fixed, so a new one catches up.
  checker_ = Checker(to_options(settings_));
  for (int step = 0; step < step_; ++step) {
    emit_step(test_, step, checker_.program());
    checker_.end_step();
  }
}

Outcome Run::next_step(const std::vector<Atom>& atoms, std::size_t answer_limit) {
  emit_step(test_, step_, solver_.program());
  emit_step(test_, step_++, checker_.program());
  checker_.end_step();
  Outcome outcome;
  outcome.result = solver_.solve([&](const Answer& answer) {
    RecordedAnswer& record = outcome.answers.emplace_back();
    for (const Atom atom : atoms) {
      if (answer.contains(atom * test_.stride)) record.atoms.push_back(atom);
    }
    record.shown = {answer.shown().begin(), answer.shown().end()};
    require(record.shown.size() == answer.shown().size(), "a text is shown twice");
    for (const Value& value : answer.values()) {
      const auto known = variables_.find(value.name);
      if (known == variables_.end()) throw Difference{"an unknown variable has a value", std::string(value.name)};
      record.values.emplace(known->second, value.number);
      if (!value.shown) record.hidden_variables.insert(known->second);
    }
    record.costs = {answer.costs().begin(), answer.costs().end()};
    record.proven_optimal = answer.proven_optimal();
    if (is_sampled(outcome.answers.size())) {
      if (const auto fault = checker_.check(answer)) {
        throw Difference{"the checker rejects an answer", *fault + ": " + record.text()};
      }
    }
    outcome.cut_short = outcome.answers.size() >= answer_limit;
    return !outcome.cut_short;
  });
  return outcome;
}

}  // namespace asolve::fuzz
