#include "theories/settings.hpp"

#include "support/option_table.hpp"

namespace asolve {

namespace {

constexpr std::int64_t kGreatestBound = std::int64_t{1} << 60;

}  // namespace

std::pair<std::string_view, std::optional<Number>> split_minimized(std::string_view option) {
  const std::size_t comma = option.rfind(',');
  const std::optional<Number> bound = comma == option.npos ? std::nullopt : Number::parse(option.substr(comma + 1));
  return {bound ? option.substr(0, comma) : option, bound};
}

void list_options(TheorySettings& settings, OptionTable& table) {
  table.begin_group("Reasoning", OptionTable::Effect::meaning);
  table.add_choice("unknown-theory", settings.unknown_theory, "error|ignore",
                   "What to do with a theory atom that no theory claims");
  table.begin_group("Numeric constraints", OptionTable::Effect::meaning);
  table.add_choice("dialect", settings.dialect, "none|clingcon|clingo-dl|clingo-lpx|flingo",
                   "Give the theory atoms the meaning that they have in this solver");
  table.add_choice("globals", settings.globals, "auto|yes|no",
                   "Whether &element, &table and their like are built in; by default unless unknown atoms are ignored");
  table.add_switch("reals", settings.reals, "Make all numeric variables rational");
  table.add_custom("minimize-variable", "TERM", settings.minimize_variable, "",
                   "Add this variable to the objective, at priority 0",
                   [&settings](std::string_view text) { settings.minimize_variable = text; });
  table.add_choice("enumerate-values", settings.enumerate_values, "auto|none",
                   "Whether the values of integer variables outside &diff tell answers apart");
  table.add_choice("head-atoms", settings.head_atoms, "non-strict|strict",
                   "Whether the constraint of a head atom that no rule derives must be violated");
  table.add_choice("body-atoms", settings.body_atoms, "non-strict|strict",
                   "Whether the constraint of a false body atom must be violated");
  table.add_choice("objective", settings.objective, "auto|global|local",
                   "Optimise numeric objectives over all answers, or within each; auto is local only for clingo-lpx");
  const auto add_bound = [&table](const char* name, std::optional<std::int64_t>& field, const char* help) {
    table.add_custom(name, "N", "", "", help, [&field](std::string_view text) {
      field = text.empty() ? std::nullopt : std::optional(parse_integer(text, -kGreatestBound, kGreatestBound));
    });
  };
  add_bound("min-int", settings.min_int, "A lower bound for all integer variables");
  add_bound("max-int", settings.max_int, "An upper bound for all integer variables");

  table.begin_group("Tuning of numeric constraints", OptionTable::Effect::tuning);
  table.add_choice("translate", settings.translate, "none|auto|all",
                   "Which linear constraints become clauses before the search");
  table.add_integer("translate-limit", settings.translate_limit, 0, 1'000'000, "0|4|1000",
                    "The most clauses that --translate=auto spends on one constraint");
  table.add_switch("simplify-constraints", settings.simplify_constraints,
                   "Substitute equalities, merge equal constraints and flatten the objective");
  table.add_choice("search-order", settings.search_order, "follow|alternate|ignore",
                   "Whether &search takes all decisions, takes turns with the heuristic, or is ignored");
  table.add_choice("relaxation", settings.relaxation, "auto|always|never",
                   "When to solve the linear relaxation of the integer constraints for bounds and conflicts");
  table.add_switch("edge-finding", settings.edge_finding, "Propagate disjoint intervals by edge finding");
  table.add_switch("hall-intervals", settings.hall_intervals, "Propagate &distinct by Hall intervals");
  table.add_integer("detect-disjoint", settings.detect_disjoint, 0, 1'000'000, "0|2|3",
                    "Treat N or more pairwise ordered intervals, or separated rectangles, as resources (0: never)");
  table.add_integer("scheduling-credit", settings.scheduling_credit, 0, 1'000'000'000, "0|100",
                    "Ticks that edge finding and Hall intervals may spend beyond the share that they have earned");
  table.add_integer("sweep-limit", settings.sweep_limit, 0, 1'000'000, "0|3",
                    "Propagate more than N disjoint intervals with trees instead of sweeps");
  table.add_integer("distinct-walk", settings.distinct_walk, 0, 1'000'000'000, "0|1|2",
                    "Try local search on a &distinct of N or more terms, from the Nth conflict on (0: never)");
  table.add_integer("list-schedule", settings.list_schedule, 0, 1'000'000'000, "0|1|2",
                    "Try to place N or more open tasks in one greedy pass (0: never)");
  table.add_integer("difference-patience", settings.difference_patience, 0, 1'000'000, "0|1000",
                    "Propagate differences in batches after N ticks per edge without a conflict");
  table.add_integer("labelling-patience", settings.labelling_patience, 0, 1'000'000, "0|1000",
                    "Fix integer variables in a random order once that has moved N bounds for each without a conflict");
  table.add_integer("creep-limit", settings.creep_limit, 1, 1'000'000, "1|3|1000",
                    "Ask the simplex once linear constraints have moved a bound N times in a row");
  table.add_switch("real-graph", settings.real_graph,
                   "Solve real differences on the difference graph, not the simplex");
  table.add_switch("propagate-reals", settings.propagate_reals, "Propagate the bounds that real sums imply");
  table.add_switch("case-hull", settings.case_hull, "Add the real bounds that hold whichever way a literal goes");
  table.add_integer("greedy-pivots", settings.greedy_pivots, 0, 1'000'000, "0|1",
                    "Fall back to Bland's rule after N pivots per column");
  table.add_integer("shift-columns", settings.shift_columns, 0, 1'000'000'000, "0|4",
                    "From N columns on, the simplex shifts values before it pivots");
}

TheorySettings theory_settings_of(const Options& options) {
  TheorySettings settings;
  OptionTable table;
  list_options(settings, table);
  for (const OptionTable::Row& row : table.rows()) row.parse(options.get(row.info.name));
  return settings;
}

}  // namespace asolve
