#include "asp/settings.hpp"

#include <array>
#include <cctype>

#include "asolve/error.hpp"
#include "support/option_table.hpp"

namespace asolve {
namespace {

bool is_number(const std::string& text) {
  return !text.empty() && std::isdigit(static_cast<unsigned char>(text[0])) != 0;
}

/// clasp's syntax: a modifier and any picks, each by name or by number.
DomainDefault parse_domain_default(std::string_view text) {
  using enum DomainDefault::Modifier;
  constexpr std::array<unsigned, 8> kModifiers = {
      0, kLevel, kPositive, kLevel | kPositive, kNegative, kLevel | kNegative, kInit, kFactor};
  const std::vector<std::string> parts = split(text, ',');
  if (parts.empty()) throw UsageError("expected a modifier");
  const std::int64_t modifier = is_number(parts[0]) ? parse_integer(parts[0], 0, 7)
                                                    : parse_choice(parts[0], "no|level|pos|true|neg|false|init|factor");
  DomainDefault result{kModifiers.at(static_cast<std::size_t>(modifier)), 0};
  for (const std::string& pick : std::span(parts).subspan(1)) {
    result.picks |= is_number(pick) ? static_cast<unsigned>(parse_integer(pick, 0, 31))
                                    : (1U << parse_choice(pick, "all|scc|hcc|disj|opt|show")) >> 1;
  }
  return result;
}

}  // namespace

void list_options(AspSettings& settings, OptionTable& table) {
  table.begin_group("Reasoning", OptionTable::Effect::meaning);
  table.add_switch("supp-models", settings.supported_models, "Compute supported models instead of stable ones");
  table.begin_group("Reasoning", OptionTable::Effect::meaning, OptionTable::Lifetime::translation);
  table.add_choice("heuristic", settings.heuristic, "default|domain", "With domain, follow #heuristic statements");
  table.add_custom("dom-mod", "level|pos|true|neg|false|init|factor[,all|scc|hcc|disj|opt|show...]", "no",
                   "no|false,show|true,opt|level,scc,disj|factor|init,hcc",
                   "With the domain heuristic, a modifier for all atoms of some kinds",
                   [&settings](std::string_view text) { settings.domain_default = parse_domain_default(text); });

  table.begin_group("Tuning", OptionTable::Effect::tuning);
  table.add_switch("equivalences", settings.equivalences, "Give an atom with one rule the literal of its body");
  table.add_integer("many-rules", settings.many_rules, 0, INT32_MAX, "0|1",
                    "Look for cheaper supports for atoms with more than N rules");
  table.add_integer("weight-clauses", settings.weight_clauses, 0, 1'000'000, "0|4|1000",
                    "The most clauses that replace one weight constraint");
  table.add_integer("ladder-terms", settings.ladder_terms, 0, INT32_MAX, "0|1|2",
                    "Give one variable to a sum of N or more terms that has many bounds (0: never)");
  table.add_integer("busy-weights", settings.busy_weights, 0, 1'000'000, "0|1000000",
                    "Readiness to give a busy weight constraint a counter with new variables, in percent (0: never)");
  table.add_switch("exclusive-terms", settings.exclusive_terms, "Strengthen sums whose terms exclude each other");
  table.add_choice("loop-learning", settings.loop_learning, "none|first|all",
                   "For which atoms of an unfounded set a clause is learnt");
  table.add_integer("partial-checks", settings.partial_checks, 0, 10'000, "0|100|10000",
                    "Effort for minimality checks of partial assignments, in percent of the search");
  table.add_integer("shorten-loops", settings.shorten_loops, 0, 10'000, "0|1|10000",
                    "Effort for a shorter clause after a failed minimality check, as a multiple of the check");
}

}  // namespace asolve
