#include "solve/session/solver_thread.hpp"

#include <algorithm>

#include "asp/translation/completion.hpp"
#include "solve/outside/outside_theory.hpp"
#include "solve/proof/certificate.hpp"

namespace asolve {
namespace {

/// The threads of a portfolio differ where the user has left the choice open.
EngineSettings settings_for_thread(const SolverSettings& settings, std::uint32_t thread) {
  EngineSettings result = settings.engine;
  result.seed ^= thread;
  result.starts_stable = thread % 2 == 1;
  if (result.mode == SearchMode::alternate && thread % 4 == 2) {
    // Between the two modes: it follows the target phases, but restarts ten times as often.
    result.mode = SearchMode::stable;
    result.stable_restart_interval = 1 + (result.stable_restart_interval - 1) / 10;
  } else if (result.mode == SearchMode::alternate && thread % 4 == 3) {
    result.mode = SearchMode::focused;
  }
  if (thread >= 3 && result.default_phase == DefaultPhase::automatic) result.default_phase = DefaultPhase::random;
  return result;
}

}  // namespace

SolverThread::SolverThread(const Source& source, std::uint32_t number)
    : program_(source.program),
      settings_(source.settings),
      engine_settings_(settings_for_thread(settings_, number)),
      engine_(engine_settings_, source.stop),
      certificate_(source.certificate),
      proof_(certificate_ == nullptr ? nullptr : certificate_->attach(engine_, program_)),
      search_(engine_, Log(source.log, number)),
      weights_(engine_, settings_.asp),
      atoms_(engine_),
      loops_(engine_, atoms_, settings_.asp),
      directives_(engine_, program_, atoms_, loops_, settings_.asp),
      objective_(engine_, weights_, theories_, settings_.asp.exclusive_terms),
      host_{engine_, program_, settings_.theory, atoms_, weights_, objective_, theories_, number},
      projection_(*this) {
  add_built_in_theories(host_);
  for (const std::shared_ptr<Theory>& plugin : source.plugins) theories_.add(adapt_plugin(host_, plugin));
}

bool SolverThread::add_step(std::span<const AtomLit> assumptions) {
  if (single_use_) return false;
  search_.retract(0);
  const ProgramExtent extent = program_.extent();
  atoms_.grow(extent.atoms);
  if (!theories_.claim_atoms(host_, done_.theory_atoms, done_.atoms)) return false;
  const bool has_rules = extent.atoms > done_.atoms || extent.rules > done_.rules;
  if (has_rules && !complete_step({engine_, atoms_, weights_, loops_, settings_.asp}, program_, done_)) return false;
  if (proof_ != nullptr) proof_->step("t");
  directives_.add_outputs_and_edges(done_);
  add_minimize_terms();
  // Minimal answers need the decisions for themselves.
  if (settings_.asp.heuristic == Heuristic::domain && !settings_.solve.subset_minimal)
    directives_.add_heuristics(done_);
  assumed_lits_.clear();
  directives_.assume_externals(done_, assumed_lits_);
  for (const AtomLit literal : assumptions) assumed_lits_.push_back(atoms_.get(literal));
  for (const Lit lit : assumed_lits_) engine_.freeze(lit);
  if (is_fresh_) determined_variables_ = engine_.trail().variable_count();
  if (extent.theory_atoms > 0) determined_variables_ = 0;
  if (!theories_.add_step(atoms_)) return false;
  atoms_.conjunctions().forget();
  // A stop can cut a propagation short, and with it the agreement between the threads.
  if (is_fresh_ && !engine_.stop_requested()) common_variables_ = engine_.trail().variable_count();
  is_fresh_ = false;
  done_ = extent;
  search_.log().line("translate", {{"rules", extent.rules},
                                   {"variables", engine_.trail().variable_count() - 1},
                                   {"clauses", engine_.problem_clauses()},
                                   {"modules", engine_.modules().size()}});
  return true;
}

void SolverThread::add_minimize_terms() {
  if (program_.extent().minimize_removals != done_.minimize_removals) {
    objective_.clear();
    done_.minimize_terms = 0;
  }
  for (const auto& [priority, literal, weight] : program_.minimize_terms().subspan(done_.minimize_terms)) {
    objective_.add_term(priority, {literal.valid() ? atoms_.get(literal) : kFalse, weight});
  }
}

void SolverThread::begin_call() {
  std::vector<Lit> lits;
  for (const auto& theory : theories_) theory->begin_call(lits);
  assumed_lits_.insert(assumed_lits_.begin(), lits.begin(), lits.end());
}

void SolverThread::mark_single_use() {
  const Trail& trail = engine_.trail();
  if (!single_use_) single_use_ = {trail.level() == 0 ? trail.size() : trail.start_of(1).lits, engine_.inconsistent()};
}

bool SolverThread::optimizes_locally() const {
  return settings_.theory.optimizes_locally() && settings_.solve.optimization != OptimizationMode::ignore &&
         std::ranges::any_of(theories_, [](const auto& theory) { return !theory->priorities().empty(); });
}

Projection& SolverThread::projection(const ShownTexts& texts) {
  projection_.update(settings_.solve, texts);
  return projection_;
}

std::optional<bool> SolverThread::fixed_value(AtomLit literal) const {
  if (literal.var().index >= done_.atoms || engine_.left_range().var.valid()) return std::nullopt;
  if (atoms_.role(literal.var()) == AtomRole::split) return std::nullopt;
  const Lit lit = atoms_.in_answer(literal);
  if (!engine_.is_fact(lit) && !engine_.is_fact(~lit)) return std::nullopt;
  if (single_use_ && engine_.trail().assignment(lit.var()).position >= single_use_->trail_size) return std::nullopt;
  return engine_.is_true(lit);
}

bool SolverThread::is_conflicting() const {
  return !engine_.left_range().var.valid() && (single_use_ ? single_use_->inconsistent : engine_.inconsistent());
}

}  // namespace asolve
