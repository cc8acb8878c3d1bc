#include "asp/disjunction/minimality.hpp"

#include <algorithm>

#include "asp/loops/loop_check.hpp"
#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kPartialConflictLimit = 1000;
constexpr std::uint64_t kFurtherConflictLimit = 20;
constexpr int kSetsPerCheck = 32;
constexpr std::uint64_t kLongestShorteningPause = 256;
/// Checks drive the search if, from this many on, one in as many backtracks follows a check that found one set.
constexpr std::uint64_t kDrivingChecks = 4;

}  // namespace

Minimality::Minimality(Context& context, const AspSettings& settings, const LoopGraph& graph)
    : context_(context), settings_(settings), graph_(graph), shared_{context, settings, graph} {
  shared_.tester_settings.eliminate = false;
  shared_.tester_settings.check_explanations = context.checks_explanations();
}

void Minimality::watch(const LoopComponent& component) {
  const auto add = [&](Lit lit) {
    const std::span<const std::uint32_t> readers = readers_[Lit(lit.var())];
    if (readers.empty() || readers.back() != components_.size()) readers_.add(Lit(lit.var()), size32(components_));
    last_seen_.grow_to(lit.var());
  };
  for (const std::uint32_t atom : component.atoms) add(graph_.atom_lits[atom]);
  for (const std::uint32_t index : component.supports) {
    const LoopGraph::Support& support = graph_.supports[index];
    add(support.lit);
    if (support.weighted == kNoIndex) continue;
    for (const LoopGraph::Term& term : graph_.terms_of(support)) add(term.lit);
  }
}

void Minimality::note_changes() {
  for (const Lit lit : context_.trail().from(read_)) {
    if (!last_seen_.covers(lit.var()) || std::exchange(last_seen_[lit.var()], lit) == lit) continue;
    for (const std::uint32_t component : readers_[Lit(lit.var())]) {
      if (std::exchange(is_changed_[component], 1) == 0) changed_.push_back(component);
    }
  }
  read_ = context_.trail().size();
}

void Minimality::undo(Moment kept) {
  ++backtracks_;
  read_ = std::min(read_, kept.lits);
}

void Minimality::add_component(LoopComponent component) {
  for (const std::uint32_t index : component.supports) {
    const Lit lit = graph_.supports[index].lit;
    support_counts_.grow_to(Lit(lit.var(), true));
    ++support_counts_[lit];
  }
  watch(component);
  changed_.push_back(size32(components_));
  is_changed_.push_back(1);
  components_.push_back(std::move(component));
  shared_.member_lits.resize(graph_.atom_lits.size());
  shared_.in_set.resize(graph_.atom_lits.size());
}

bool Minimality::propagate() {
  if (!add_waiting_lemmas()) return false;
  if (settings_.partial_checks == 0 || context_.ticks() < next_partial_check_) return true;
  const std::uint64_t before = context_.ticks();
  const bool founded = check_components(kPartialConflictLimit);
  const std::uint64_t pause = (context_.ticks() - before) * 100 / static_cast<std::uint64_t>(settings_.partial_checks);
  next_partial_check_ = context_.ticks() + (founded ? pause : 0);
  return founded;
}

/// More true supports make a candidate likelier to be minimal.
Lit Minimality::steer(Lit decision) {
  if (!drives_search_ || !support_counts_.covers(decision)) return decision;
  return decision ^ (support_counts_[~decision] > support_counts_[decision]);
}

bool Minimality::check() { return check_components(UINT64_MAX); }

bool Minimality::check_components(std::uint64_t conflict_limit) {
  note_changes();
  std::erase_if(changed_, [&](std::uint32_t index) {
    const std::size_t lemmas = waiting_lemmas_.size();
    check_component(components_[index], conflict_limit);
    const bool is_minimal =
        conflict_limit == UINT64_MAX && waiting_lemmas_.size() == lemmas && !context_.stop_requested();
    is_changed_[index] = is_minimal ? 0 : 1;
    return is_minimal;
  });
  return add_waiting_lemmas();
}

bool Minimality::add_waiting_lemmas() {
  const Citation citation(context_, Citation::kKnown);
  while (!waiting_lemmas_.empty()) {
    const std::vector<Lit> lemma = std::move(waiting_lemmas_.back());
    waiting_lemmas_.pop_back();
    if (!context_.add_lemma(lemma)) return false;
  }
  return true;
}

void Minimality::check_component(const LoopComponent& component, std::uint64_t conflict_limit) {
  const auto is_true = [&](std::uint32_t atom) { return context_.is_true(graph_.atom_lits[atom]); };
  const auto shares_heads = [&](std::uint32_t index) {
    const std::span<const std::uint32_t> heads = graph_.heads[index];
    return graph_.supports[index].disjunctive && !context_.is_false(graph_.supports[index].lit) &&
           std::count_if(heads.begin(), heads.end(), is_true) > 1;
  };
  context_.add_ticks(component.supports.size());
  if (std::none_of(component.supports.begin(), component.supports.end(), shares_heads)) return;

  ++checks_;
  UnfoundedSearch search(shared_, component, UnfoundedSearch::Members::true_atoms);
  // Each failed check costs the main search a descent, so one check looks for several disjoint sets.
  int sets = 0;
  for (; sets < kSetsPerCheck && search.find(sets == 0 ? conflict_limit : kFurtherConflictLimit); ++sets)
    waiting_lemmas_.push_back(make_lemma(component));
  failures_ += sets > 0 ? 1 : 0;
  context_.add_ticks(search.ticks());
  // Many sets make up for long lemmas.
  if (sets != 1) return;
  if (settings_.shorten_loops > 0) shorten_last_lemma(component, search.ticks());
  if (++single_sets_ >= kDrivingChecks && kDrivingChecks * single_sets_ >= backtracks_) drives_search_ = true;
}

void Minimality::shorten_last_lemma(const LoopComponent& component, std::uint64_t check_ticks) {
  if (lemmas_to_leave_ > 0) {
    --lemmas_to_leave_;
    return;
  }
  UnfoundedSearch search(shared_, component, UnfoundedSearch::Members::all_atoms);
  search.generalize(check_ticks * static_cast<std::uint64_t>(settings_.shorten_loops));
  context_.add_ticks(search.ticks());
  std::vector<Lit> lemma = make_lemma(component);
  std::vector<Lit>& first = waiting_lemmas_.back();
  const bool paid = 10 * lemma.size() <= 9 * first.size();
  shortened_ += paid ? 1 : 0;
  lemmas_to_leave_ = paid ? 0 : shortening_pause_;
  shortening_pause_ = paid ? 0 : std::min(2 * shortening_pause_ + 1, kLongestShorteningPause);
  if (lemma.size() <= first.size()) first.swap(lemma);
  if (Proof* proof = context_.proof()) proof->delete_clause(lemma);
}

std::vector<Lit> Minimality::make_lemma(const LoopComponent& component) {
  Lit earliest;
  for (const std::uint32_t atom : component.atoms) {
    const Lit lit = graph_.atom_lits[atom];
    if (shared_.in_set[atom] == 0 || !context_.is_true(lit)) continue;
    if (!earliest.valid() || position(lit) < position(earliest)) earliest = lit;
  }
  std::vector<Lit> lemma{~earliest};
  for (const std::uint32_t support : component.supports) explain_support(support, lemma);
  std::erase_if(lemma, [&](Lit lit) { return context_.is_fact(~lit); });
  std::sort(lemma.begin(), lemma.end());
  lemma.erase(std::unique(lemma.begin(), lemma.end()), lemma.end());
  context_.check_lemma(lemma, because(static_cast<std::uint32_t>(&component - components_.data())));
  if (Proof* proof = context_.proof()) {
    ProofText hints = proof->text();
    cite_unfounded(graph_, last_set(component), hints);
    proof->lemma(proof->text(lemma), hints);
  }
  return lemma;
}

/// Adds why a support does not derive the set from outside.
void Minimality::explain_support(std::uint32_t index, std::vector<Lit>& lemma) const {
  const auto in_set = [&](std::uint32_t atom) { return shared_.in_set[atom] != 0; };
  const std::span<const std::uint32_t> heads = graph_.heads[index];
  const std::span<const std::uint32_t> needs = graph_.needs[index];
  if (std::none_of(heads.begin(), heads.end(), in_set) || std::any_of(needs.begin(), needs.end(), in_set)) return;

  const LoopGraph::Support& support = graph_.supports[index];
  Lit cause = context_.is_false(support.lit) ? ~support.lit : Lit();
  for (const std::uint32_t head : heads) {
    const Lit lit = graph_.atom_lits[head];
    if (!support.disjunctive || in_set(head) || !context_.is_true(lit)) continue;
    if (!cause.valid() || position(lit) < position(cause)) cause = lit;
  }
  if (cause.valid()) {
    lemma.push_back(~cause);
    return;
  }
  for (const LoopGraph::Term& term : graph_.terms_of(support)) {
    if (context_.is_false(term.lit)) lemma.push_back(term.lit);
  }
}

void Minimality::report(CounterSink& counters) const {
  counters.add("minimality checks", checks_);
  counters.add("failed minimality checks", failures_);
  counters.add("shortened loops", shortened_);
}

std::vector<std::uint32_t> Minimality::last_set(const LoopComponent& component) const {
  std::vector<std::uint32_t> set;
  std::ranges::copy_if(component.atoms, std::back_inserter(set),
                       [&](std::uint32_t atom) { return shared_.in_set[atom] != 0; });
  return set;
}

bool Minimality::refutes(std::uint32_t token, const Hypothesis& facts) {
  return is_unfounded(graph_, last_set(components_[token]), components_[token].supports, facts);
}

}  // namespace asolve
