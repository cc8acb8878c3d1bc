#include "parsers/smodels_symbols.hpp"

#include <cstdlib>

#include "asolve/error.hpp"
#include "support/option_table.hpp"

namespace asolve {
namespace {

/// The arguments of `name`, if that is `opening` followed by terms and a closing parenthesis.
std::vector<std::string_view> arguments_of(std::string_view name, std::string_view opening) {
  std::vector<std::string_view> arguments;
  if (!name.starts_with(opening) || !name.ends_with(')')) return arguments;
  std::size_t begin = opening.size();
  std::ptrdiff_t depth = 0;
  bool in_string = false;
  for (std::size_t i = begin; i < name.size(); ++i) {
    const char character = name[i];
    if (character == '"') in_string = !in_string;
    if (in_string) {
      if (character == '\\') ++i;
    } else if (depth == 0 && (character == ',' || i + 1 == name.size())) {
      arguments.push_back(name.substr(begin, i - begin));
      begin = i + 1;
    } else if (character == '(' || character == ')') {
      depth += character == '(' ? 1 : -1;
    }
  }
  return arguments;
}

}  // namespace

void SmodelsSymbols::add(Atom atom, std::string_view name, ProgramBuilder& builder) {
  if (options_.smodels_edges && add_edge(atom, name, builder)) return;
  if (options_.smodels_heuristics) {
    if (add_heuristic(atom, name)) return;
    atoms_.emplace(name, atom);
  }
  builder.output(name, {&atom, 1});
}

std::int32_t SmodelsSymbols::node(std::string_view name) {
  return nodes_.emplace(name, static_cast<std::int32_t>(nodes_.size())).first->second;
}

bool SmodelsSymbols::add_edge(Atom atom, std::string_view name, ProgramBuilder& builder) {
  std::vector<std::string_view> ends = arguments_of(name, "_edge(");
  const std::vector<std::string> parts = split(name.starts_with("_acyc_") ? name : "", '_');
  if (parts.size() == 5) ends = {parts[3], parts[4]};
  if (ends.size() != 2) return false;
  const std::int32_t from = node(ends[0]);
  builder.edge(from, node(ends[1]), {&atom, 1});
  return true;
}

bool SmodelsSymbols::add_heuristic(Atom atom, std::string_view name) {
  const std::vector<std::string_view> arguments = arguments_of(name, "_heuristic(");
  if (arguments.size() != 3 && arguments.size() != 4) return false;
  try {
    const int modifier = parse_choice(arguments[1], "level|sign|factor|init|true|false");
    const std::int64_t value = parse_integer(arguments[2], INT32_MIN, INT32_MAX);
    const std::int64_t priority = arguments.size() == 4 ? parse_integer(arguments[3], 0, INT32_MAX) : std::abs(value);
    heuristics_.push_back({std::string(arguments[0]), static_cast<HeuristicModifier>(modifier),
                           static_cast<std::int32_t>(value), static_cast<std::uint32_t>(priority), atom});
  } catch (const UsageError& error) {
    throw InputError("in " + std::string(name) + ": " + error.what());
  }
  return true;
}

void SmodelsSymbols::end_table(ProgramBuilder& builder) {
  for (const Heuristic& heuristic : heuristics_) {
    const auto target = atoms_.find(heuristic.target);
    if (target == atoms_.end()) continue;
    builder.heuristic(target->second, heuristic.modifier, heuristic.value, heuristic.priority,
                      {&heuristic.condition, 1});
  }
  heuristics_.clear();
}

}  // namespace asolve
