#include "solve/session/settings.hpp"

#include <algorithm>
#include <utility>

#include "asolve/error.hpp"
#include "asolve/peer_options.hpp"
#include "support/option_table.hpp"

namespace asolve {
namespace {

using enum OptionTable::Effect;
constexpr auto kPerCall = OptionTable::Lifetime::call;

Number parse_number(std::string_view text) {
  const std::optional<Number> number = Number::parse(text);
  if (!number) throw UsageError("expected a number, not '" + std::string(text) + "'");
  return *number;
}

std::vector<Number> parse_numbers(std::span<const std::string> texts) {
  std::vector<Number> numbers;
  for (const std::string& text : texts) numbers.push_back(parse_number(text));
  return numbers;
}

void list_reasoning(SolveSettings& settings, OptionTable& table) {
  table.begin_group("Reasoning", meaning, kPerCall);
  table.add_custom("models", "N", "auto", "auto|0|1|2",
                   "Stop after N answers; 0 for all. By default 1, or all for an objective or consequences",
                   [&settings](std::string_view text) {
                     settings.models = text == "auto" ? SolveSettings::kAutomatic : parse_integer(text, 0, INT64_MAX);
                   });
  table.add_choice("enum-mode", settings.enumeration, "auto|bt|record|domRec|brave|cautious",
                   "List answers by backtracking or by blocking clauses, or compute consequences");
  table.add_choice("project", settings.projection, "no|auto|show|project",
                   "List answers that differ in the shown atoms, or in those of #project");
  table.add_custom("solve-limit", "CONFLICTS[,RESTARTS]", "umax", "umax", "Give up after this much search",
                   [&settings](std::string_view text) {
                     const std::vector<std::string> parts = split(text, ',');
                     if (parts.empty() || parts.size() > 2) throw UsageError("expected one or two limits");
                     const auto limit = [&](std::size_t i) {
                       const bool none = i >= parts.size() || parts[i] == "umax" || parts[i] == "-1";
                       return none ? UINT64_MAX : static_cast<std::uint64_t>(parse_integer(parts[i], 0, INT64_MAX));
                     };
                     settings.restart_limit = limit(1);
                     settings.conflict_limit = limit(0);
                   });
  table.begin_group("Reasoning", meaning);
  table.add_switch("subset-minimal", settings.subset_minimal, "List one answer for each minimal set of shown atoms");
  table.add_custom("proof", "FILE", "", "", "Write a proof of the verdict, which asolve-check verifies",
                   [&settings](std::string_view text) { settings.proof = text; });
  table.add_choice("proof-format", settings.proof_format, "auto|asolve|drat",
                   "DRAT is for DIMACS CNF alone, and is taken by default if FILE ends in .drat");
}

void list_optimization(SolveSettings& settings, OptionTable& table) {
  table.begin_group("Optimisation", meaning, kPerCall);
  table.add_custom("opt-mode", "opt|enum|optN|ignore[,BOUND...]", "opt", "opt|enum|optN|ignore",
                   "Find one optimum, all answers within the bounds, or all optima",
                   [&settings](std::string_view text) {
                     const std::vector<std::string> parts = split(text, ',');
                     const int mode = parse_choice(parts.empty() ? "" : parts[0], "opt|enum|optN|ignore");
                     settings.cost_bounds = parse_numbers(std::span(parts).subspan(1));
                     settings.optimization = static_cast<OptimizationMode>(mode);
                   });
  table.add_custom("opt-stop", "BOUND[,BOUND...]", "no", "no", "Stop at the first answer that costs at most this",
                   [&settings](std::string_view text) {
                     settings.good_enough = parse_numbers(split(text == "no" ? "" : text, ','));
                   });
  table.add_custom("opt-gap", "FRACTION", "0", "0",
                   "Stop once cost and lower bound differ by this fraction of the cost",
                   [&settings](std::string_view text) {
                     const Number gap = parse_number(text);
                     if (gap.sign() < 0) throw UsageError("expected a fraction that is not negative");
                     settings.gap = gap;
                   });
  table.begin_group("Optimisation", tuning, kPerCall);
  table.add_choice("opt-strategy", settings.strategy, "auto|bb|usc",
                   "Improve answers (bb), raise the bound by cores (usc), or do what makes progress");
  table.begin_group("Tuning", tuning, kPerCall);
  table.add_integer("opt-slice", settings.slice, 1, INT32_MAX, "1|100",
                    "Ticks in a first turn of an optimisation strategy");
  table.add_switch("neighbourhoods", settings.neighbourhoods, "Search for better answers near the best one");
  table.add_switch("linear-bound", settings.linear_bound, "Bound the costs by the linear relaxation of the program");
  table.add_switch("symmetry", settings.symmetry, "For one answer or an optimum, skip the mirror images of answers");
}

OptionTable table_of(SolverSettings& settings) {
  constexpr std::int64_t kMostThreads = 64;
  OptionTable table;
  list_reasoning(settings.solve, table);
  list_options(settings.asp, table);
  list_optimization(settings.solve, table);
  list_options(settings.theory, table);
  table.begin_group("Search", tuning);
  table.add_integer("threads", settings.solve.threads, 1, kMostThreads, "1|2|3",
                    "Run N searches that share their work");
  list_options(settings.engine, table);
  return table;
}

const OptionTable::Row& find_row(const OptionTable& table, std::string_view name) {
  for (const OptionTable::Row& row : table.rows()) {
    if (row.info.name == name) return row;
  }
  throw UsageError("unknown option '" + std::string(name) + "'");
}

void parse_row(const OptionTable::Row& row, std::string_view value) {
  try {
    row.parse(value);
  } catch (const UsageError& error) {
    throw UsageError("'" + std::string(value) + "' is no value for '" + row.info.name + "': " + error.what());
  }
}

}  // namespace

SolverSettings::SolverSettings(const Options& options) {
  const OptionTable table = table_of(*this);
  for (const OptionTable::Row& row : table.rows()) {
    if (const std::string value = options.get(row.info.name); value != row.info.default_value) {
      parse_row(row, value);
      written_[row.info.name] = value;
    }
  }
}

bool SolverSettings::set(std::string_view name, std::string_view value, bool between_calls) {
  const OwnOption own = own_option(name, value);
  if (own.name.empty() && !name.empty()) return false;
  const OptionTable table = table_of(*this);
  const OptionTable::Row& row = find_row(table, own.name);
  if (between_calls && row.lifetime == OptionTable::Lifetime::solver)
    throw UsageError("'" + row.info.name + "' cannot change after the first solve call");
  parse_row(row, own.value);
  std::string& written = written_.try_emplace(row.info.name, row.info.default_value).first->second;
  return std::exchange(written, own.value) != own.value && row.lifetime != kPerCall;
}

std::span<const OptionInfo> Options::table() {
  static const std::vector<OptionInfo> infos = [] {
    SolverSettings defaults;
    const OptionTable table = table_of(defaults);
    std::vector<OptionInfo> result;
    for (const OptionTable::Row& row : table.rows()) {
      // After the last row of its group.
      const auto last = std::find_if(result.rbegin(), result.rend(),
                                     [&](const OptionInfo& info) { return info.group == row.info.group; });
      result.insert(last == result.rend() ? result.end() : last.base(), row.info);
    }
    return result;
  }();
  return infos;
}

Options& Options::set(std::string_view name, std::string_view value) {
  SolverSettings().set(name, value, false);
  if (OwnOption own = own_option(name, value); !own.name.empty())
    values_.insert_or_assign(own.name, std::move(own.value));
  return *this;
}

std::string Options::get(std::string_view name) const {
  if (const auto found = values_.find(name); found != values_.end()) return found->second;
  for (const OptionInfo& info : table()) {
    if (info.name == name) return info.default_value;
  }
  throw UsageError("unknown option '" + std::string(name) + "'");
}

}  // namespace asolve
