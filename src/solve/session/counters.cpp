#include "solve/session/counters.hpp"

namespace asolve {
namespace {

class StatisticsSink final : public CounterSink {
 public:
  explicit StatisticsSink(Statistics& statistics) : statistics_(statistics) {}
  void add(std::string_view name, std::uint64_t count) override { statistics_[std::string(name)] += count; }

 private:
  Statistics& statistics_;
};

}  // namespace

void Counters::add_search_counters(SolverThreads threads, Statistics& statistics) {
  for (const std::unique_ptr<SolverThread>& thread : threads) {
    const SearchCounters& counters = thread->search().counters();
    statistics["choices"] += counters.choices;
    statistics["conflicts"] += counters.conflicts;
    statistics["restarts"] += counters.restarts;
    statistics["ticks"] += thread->engine().ticks();
  }
}

void Counters::refresh(SolverThreads threads, Statistics& statistics) const {
  for (const auto& [name, count] : past_) statistics[name] = count;
  add_search_counters(threads, statistics);
}

void Counters::count_program() {
  extent_ = program_.extent();
  priorities_ = program_.priority_count();
  for (; counted_rules_ < program_.rule_count(); ++counted_rules_) {
    const Rule rule = program_.rule_at(counted_rules_);
    choice_rules_ += rule.choice ? 1 : 0;
    disjunctive_rules_ += rule.is_disjunctive() ? 1 : 0;
    weight_rules_ += rule.weighted ? 1 : 0;
    bodies_ += rule.body.empty() ? 0 : 1;
  }
}

Statistics Counters::collect(SolverThreads threads) const {
  Statistics statistics{{"rules", counted_rules_},
                        {"atoms", extent_.atoms},
                        {"bodies", bodies_},
                        {"rules_normal", counted_rules_ - choice_rules_ - disjunctive_rules_},
                        {"rules_choice", choice_rules_},
                        {"rules_disjunctive", disjunctive_rules_},
                        {"rules_weight", weight_rules_},
                        {"rules_minimize", priorities_},
                        {"rules_acyc", extent_.edges},
                        {"rules_heuristic", extent_.heuristics},
                        {"tight", threads.empty() || threads[0]->is_tight() ? 1 : 0},
                        {"variables", 0},
                        {"constraints", 0}};
  refresh(threads, statistics);
  if (threads.empty()) return statistics;
  Engine& engine = threads[0]->engine();
  statistics["variables"] = engine.trail().variable_count() - 1;
  statistics["constraints"] = engine.problem_clauses();
  statistics["relaxed budgets"] = threads[0]->budget_check().added_constraints();
  statistics["broken symmetries"] = threads[0]->broken_symmetries;
  StatisticsSink sink(statistics);
  threads[0]->search().report(sink);
  for (const Module* module : engine.modules()) module->report(sink);
  return statistics;
}

}  // namespace asolve
