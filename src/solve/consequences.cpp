#include "solve/consequences.hpp"

#include <algorithm>

namespace asolve {

/// One thread's demand for an answer with news. Each text and each variable has a literal that picks it as the news.
class ConsequenceSearch::Query {
 public:
  Query(Worker& worker, const ConsequenceSearch& shared)
      : shown(worker.translator.shown_lits(shared.texts_)),
        guard(worker.new_guard()),
        engine_(worker.engine),
        shared_(shared) {
    for (const EnumeratedVariable& variable : worker.translator.enumerated()) {
      if (variable.shown) variables.push_back(variable);
    }
    for (std::size_t i = 0; i < shown.size() + variables.size(); ++i) {
      picks_.push_back(worker.new_guard());
      if (i >= shown.size()) continue;
      const Lit news = shown[i] ^ !shared.brave_;
      engine_.add_clause({~picks_[i], news});
      engine_.prefer(news);
      engine_.prefer(picks_[i]);
    }
    picks_.push_back(~guard);
    engine_.add_clause(picks_);
    picks_.back() = guard;
  }

  /// At level 0: excludes what is no longer news.
  void catch_up() {
    for (; texts_read_ < shared_.settled_texts_.size(); ++texts_read_)
      engine_.add_clause({~picks_[shared_.settled_texts_[texts_read_]]});
    for (; values_read_ < shared_.seen_values_.size(); ++values_read_) {
      const auto [index, value] = shared_.seen_values_[values_read_];
      const Lit pick = picks_[shown.size() + index];
      const IntVar var = variables[index].var;
      if (!shared_.brave_ && shared_.values_[index].size() > 1) engine_.add_clause({~pick});
      engine_.add_clause({~pick, ~engine_.bound_lit(at_least(var, value)), ~engine_.bound_lit(at_most(var, value))});
    }
  }

  /// At level 0.
  void retire() {
    for (const Lit pick : picks_) engine_.add_clause({~pick});
  }

  std::vector<Lit> shown;
  std::vector<EnumeratedVariable> variables;
  Lit guard;

 private:
  Engine& engine_;
  const ConsequenceSearch& shared_;
  std::vector<Lit> picks_;
  std::size_t texts_read_ = 0;
  std::size_t values_read_ = 0;
};

bool ConsequenceSearch::absorb(const Engine& engine, const Query& query) {
  const std::size_t known = settled_texts_.size() + seen_values_.size();
  for (std::uint32_t text = 0; text < query.shown.size(); ++text) {
    if (is_settled_[text] || engine.is_true(query.shown[text]) != brave_) continue;
    is_settled_[text] = true;
    settled_texts_.push_back(text);
  }
  values_.resize(query.variables.size());
  for (std::uint32_t index = 0; index < values_.size(); ++index) {
    const std::int64_t value = engine.lower(query.variables[index].var);
    if ((brave_ || values_[index].size() < 2) && values_[index].insert(value).second)
      seen_values_.emplace_back(index, value);
  }
  return !std::exchange(has_answer_, true) || settled_texts_.size() + seen_values_.size() > known;
}

EngineAnswer::Consequences ConsequenceSearch::estimate(const Engine& engine, const Query& query) const {
  EngineAnswer::Consequences result;
  // How many more may still come (brave) or go (cautious).
  Wide open = 0;
  for (std::uint32_t text = 0; text < query.shown.size(); ++text) {
    if (is_settled_[text] == brave_) result.shown.push_back(texts_[text]);
    if (!is_settled_[text] && !engine.is_fact(query.shown[text] ^ brave_)) ++open;
  }
  for (std::uint32_t index = 0; index < values_.size(); ++index) {
    if (!brave_ && values_[index].size() > 1) continue;
    const auto& [name, var, shown] = query.variables[index];
    for (const std::int64_t value : values_[index]) result.values.push_back({name, value, shown});
    const Wide domain = 1 - Wide{engine.bounds().root_lower(~var)} - engine.bounds().root_lower(var);
    open += std::clamp<Wide>(domain - static_cast<Wide>(values_[index].size()), 0, brave_ ? domain : 1);
  }
  const std::uint64_t count = result.shown.size() + result.values.size();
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
    worker.search.assume(query.guard);
  }
  if (outcome == Outcome::exhausted) worker.conclude_unsatisfiable();
  worker.return_to_root(base);
  query.retire();
}

}  // namespace asolve
