#include "engine/settings.hpp"

#include "support/option_table.hpp"

namespace asolve {

void list_options(EngineSettings& settings, OptionTable& table) {
  constexpr std::int64_t kMost = INT32_MAX;
  table.begin_group("Search", OptionTable::Effect::tuning);
  table.add_integer("seed", settings.seed, 0, INT64_MAX, "0|1|2|3", "Seed for breaking ties");
  table.add_choice("sign-def", settings.default_phase, "asp|pos|neg|rnd", "The phase of a first decision");
  table.add_custom("rand-freq", "FRACTION", "0", "0|0.5|1", "Make this share of the decisions at random",
                   [&settings](std::string_view text) { settings.random_frequency = parse_fraction(text); });
  table.add_switch("check-explanations", settings.check_explanations,
                   "Check that each reason of a module implies its conclusion (slow)");
  table.add_custom("known-answer", "FILE", "", "",
                   "Stop at the first clause that excludes the answer whose atoms and values are in FILE (slow)",
                   [&settings](std::string_view text) { settings.known_answer = text; });

  table.begin_group("Tuning", OptionTable::Effect::tuning);
  table.add_choice("search-mode", settings.mode, "alternate|focused|stable", "Restart often, seldom, or both in turn");
  table.add_integer("mode-interval", settings.mode_interval, 1, kMost, "1|10", "Conflicts in the first focused phase");
  table.add_integer("restart-interval", settings.restart_interval, 0, kMost, "0|1",
                    "Least conflicts between focused restarts; 0 restarts after each");
  table.add_integer("stable-restart-interval", settings.stable_restart_interval, 1, kMost, "1|4",
                    "Unit of the Luby sequence of stable restarts");
  table.add_integer("reduce-interval", settings.reduce_interval, 1, kMost, "1|5",
                    "Conflicts before learnt clauses are first reduced");
  table.add_integer("rephase-interval", settings.rephase_interval, 1, kMost, "1|10",
                    "Conflicts before saved phases are first reset");
  table.add_integer("sign-trials", settings.sign_trials, 0, kMost, "0|1|10",
                    "Conflicts before a short search from other signs is first tried (0: never)");
  table.add_integer("inprocess-interval", settings.inprocess_interval, 0, kMost, "0|1|10",
                    "Conflicts before clauses are first simplified; below 100, whatever it costs");
  table.add_integer("stable-decay", settings.stable_decay, 500, 999, "500", "Score decay when stable, in thousandths");
  table.add_integer("focused-decay", settings.focused_decay, 500, 999, "500", "Score decay when focused");
  table.add_integer("longest-jump", settings.longest_jump, 0, kMost, "0|2",
                    "Undo one level instead of jumping over more than N");
  table.add_integer("walk", settings.walk, 0, 100'000, "0|100000",
                    "Effort for a local search for phases, in percent of the search");
  table.add_switch("move-to-front", settings.move_to_front,
                   "Decide by move-to-front instead of scores when focused on a large problem");
  table.add_switch("bump-reasons", settings.bump_reasons, "Also bump the reasons of a learnt clause");
  table.add_switch("eliminate", settings.eliminate, "Bounded variable elimination and subsumption");
  table.add_switch("probe", settings.probe, "Find failed and equivalent literals");
  table.add_switch("vivify", settings.vivify, "Shorten learnt clauses by propagation");
  table.add_switch("shrink", settings.shrink, "Reduce each level of a learnt clause to one literal");
  table.add_choice("bound-learning", settings.bound_learning, "auto|expand|literal",
                   "Replace the bounds in a learnt clause by their reasons, by literals, or by what is shorter");
}

}  // namespace asolve
