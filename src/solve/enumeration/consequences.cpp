#include "solve/enumeration/consequences.hpp"

#include <algorithm>

namespace asolve {

/// One thread's demand for an answer with news. Each candidate and each variable has a literal that picks it as the
/// news.
class ConsequenceSearch::Query {
 public:
  Query(Worker& worker, const ConsequenceSearch& shared)
      : lits(shared.candidates_.lits(worker.thread)),
        guard(worker.new_guard()),
        engine_(worker.engine),
        shared_(shared) {
    std::vector<Lit> unnamed;
    for (const auto& theory : worker.thread.theories()) theory->list_enumerated(variables, unnamed);
    const bool atoms_only =
        worker.thread.optimizes_locally() || worker.thread.host().settings.dialect == Dialect::clingcon;
    std::erase_if(variables, [&](const auto& variable) { return !variable.shown || atoms_only; });
    for (std::size_t i = 0; i < lits.size() + variables.size(); ++i) {
      // The first answer settles a constant.
      const bool is_constant = i < lits.size() && (engine_.is_fact(lits[i]) || engine_.is_fact(~lits[i]));
      picks_.push_back(is_constant ? kFalse : worker.new_guard());
      if (i < lits.size() && !is_constant) engine_.add_clause({~picks_[i], lits[i] ^ !shared.brave_});
    }
    picks_.push_back(~guard);
    engine_.add_clause(picks_);
    picks_.back() = guard;
    aim_at_news();
  }

  /// At level 0: excludes what is no longer news.
  void catch_up() {
    for (; settled_read_ < shared_.settled_.size(); ++settled_read_)
      engine_.add_clause({~picks_[shared_.settled_[settled_read_]]});
    for (; values_read_ < shared_.seen_values_.size(); ++values_read_) {
      const auto [index, value] = shared_.seen_values_[values_read_];
      const Lit pick = picks_[lits.size() + index];
      const IntVar var = variables[index].var;
      if (!shared_.brave_ && shared_.values_[index].size() > 1) engine_.add_clause({~pick});
      engine_.add_clause({~pick, ~engine_.bound_lit(at_least(var, value)), ~engine_.bound_lit(at_most(var, value))});
    }
  }

  /// Without this, saved phases would lead back to the last answer, and each answer would bring one piece of news.
  void aim_at_news() {
    for (std::size_t i = 0; i < lits.size(); ++i) {
      // What is settled makes room, as it often excludes what is not.
      if (engine_.is_assigned(picks_[i])) engine_.prefer(lits[i] ^ shared_.brave_);
    }
    for (std::size_t i = 0; i < lits.size(); ++i) {
      if (engine_.is_assigned(picks_[i])) continue;
      engine_.prefer(lits[i] ^ !shared_.brave_);
      engine_.prefer(picks_[i]);
    }
  }

  /// At level 0.
  void retire() {
    for (const Lit pick : picks_) engine_.add_clause({~pick});
  }

  std::vector<Lit> lits;
  std::vector<EnumeratedVariable> variables;
  Lit guard;

 private:
  Engine& engine_;
  const ConsequenceSearch& shared_;
  std::vector<Lit> picks_;
  std::size_t settled_read_ = 0;
  std::size_t values_read_ = 0;
};

bool ConsequenceSearch::absorb(const Engine& engine, const Query& query) {
  const std::size_t known = settled_.size() + seen_values_.size();
  for (std::uint32_t candidate = 0; candidate < query.lits.size(); ++candidate) {
    if (is_settled_[candidate] || engine.is_true(query.lits[candidate]) != brave_) continue;
    is_settled_[candidate] = true;
    settled_.push_back(candidate);
  }
  values_.resize(query.variables.size());
  for (std::uint32_t index = 0; index < values_.size(); ++index) {
    const std::int64_t value = engine.lower(query.variables[index].var);
    if ((brave_ || values_[index].size() < 2) && values_[index].insert(value).second)
      seen_values_.emplace_back(index, value);
  }
  return !std::exchange(has_answer_, true) || settled_.size() + seen_values_.size() > known;
}

EngineAnswer::Consequences ConsequenceSearch::estimate(const Engine& engine, const Query& query) const {
  EngineAnswer::Consequences result;
  // How many more may still come (brave) or go (cautious).
  Wide open = 0;
  std::vector<bool> is_consequence(query.lits.size());
  for (std::uint32_t index = 0; index < query.lits.size(); ++index) {
    const bool is_open = !is_settled_[index] && !engine.is_fact(query.lits[index] ^ brave_);
    is_consequence[index] = is_settled_[index] == brave_;
    open += is_open ? 1 : 0;
    result.candidates.emplace_back(query.lits[index],
                                   is_open ? std::nullopt : std::optional<bool>(is_consequence[index]));
  }
  result.shown = candidates_.shown(is_consequence);
  for (std::uint32_t index = 0; index < values_.size(); ++index) {
    if (!brave_ && values_[index].size() > 1) continue;
    const auto& [name, var, shown] = query.variables[index];
    for (const std::int64_t value : values_[index]) result.values.push_back({name, value, shown});
    const Wide domain = 1 - Wide{engine.bounds().root_lower(~var)} - engine.bounds().root_lower(var);
    open += std::clamp<Wide>(domain - static_cast<Wide>(values_[index].size()), 0, brave_ ? domain : 1);
  }
  const std::uint64_t count =
      static_cast<std::uint64_t>(std::ranges::count(is_consequence, true)) + result.values.size();
  const auto margin = static_cast<std::uint64_t>(std::min<Wide>(open, INT64_MAX));
  result.range = {brave_ ? count : count - margin, brave_ ? count + margin : count};
  return result;
}

void ConsequenceSearch::run(Worker& worker) {
  Query query(worker, *this);
  const std::uint32_t base = worker.assumption_count();
  Outcome outcome = worker.run_to_end();
  for (; outcome == Outcome::solution; outcome = worker.run_to_end()) {
    worker.settle();
    const std::lock_guard lock(worker.call.mutex());
    if (worker.call.stopped()) break;
    if (absorb(worker.engine, query)) {
      const EngineAnswer::Consequences consequences = estimate(worker.engine, query);
      if (!worker.report(&consequences)) break;
    }
    worker.return_to_root(base);
    query.catch_up();
    query.aim_at_news();
    worker.search.assume(query.guard);
  }
  if (outcome == Outcome::exhausted) worker.conclude_unsatisfiable();
  worker.return_to_root(base);
  query.retire();
}

}  // namespace asolve
