#include "solve/translator.hpp"

#include <algorithm>

#include "asp/acyclicity.hpp"
#include "asp/completion.hpp"
#include "asp/domain_heuristic.hpp"

namespace asolve {
namespace {

/// The threads of a portfolio differ where the user has left the choice open.
EngineSettings settings_for_thread(const Settings& settings, std::uint32_t thread) {
  EngineSettings result = settings.engine;
  result.seed ^= thread;
  if (result.mode == SearchMode::alternate && thread % 3 == 1) {
    // Between the two modes: it follows the target signs, but restarts ten times as often.
    result.mode = SearchMode::stable;
    result.stable_restart_interval = 1 + (result.stable_restart_interval - 1) / 10;
  } else if (result.mode == SearchMode::alternate && thread % 3 == 2) {
    result.mode = SearchMode::focused;
  }
  if (thread >= 3 && result.default_sign == DefaultSign::automatic) result.default_sign = DefaultSign::random;
  return result;
}

}  // namespace

Translator::Translator(const Source& source, std::uint32_t thread)
    : program_(source.program),
      settings_(source.settings),
      theories_(source.theories),
      thread_(thread),
      engine_settings_(settings_for_thread(settings_, thread)),
      engine_(engine_settings_, source.stop),
      search_(engine_),
      weights_(engine_, settings_.asp),
      atoms_(engine_),
      loops_(engine_, atoms_, settings_.asp),
      numeric_(engine_, weights_, program_.theory(), settings_.theory),
      objective_(engine_, numeric_) {}

Translator::~Translator() = default;

bool Translator::add_step(std::span<const AtomLit> assumptions) {
  if (spent_) return false;
  search_.retract(0);
  atoms_.grow(program_.atom_count());
  if (!add_theory_atoms() || !complete_step({engine_, atoms_, weights_, loops_, settings_.asp}, program_, done_))
    return false;
  add_statements();
  assume_externals();
  for (const AtomLit literal : assumptions) assumed_lits_.push_back(atoms_.get(literal));
  for (const Lit lit : assumed_lits_) engine_.freeze(lit);
  if (is_fresh_) determined_variables_ = engine_.trail().variable_count();
  if (program_.theory().atom_count() > 0) determined_variables_ = 0;
  if (!add_numeric_step()) return false;
  atoms_.conjunctions().forget();
  // A stop can cut a propagation short, and with it the agreement between the threads.
  if (is_fresh_ && !engine_.stop_requested()) common_variables_ = engine_.trail().variable_count();
  is_fresh_ = false;
  done_ = program_.extent();
  return true;
}

bool Translator::add_theory_atoms() {
  const TheoryData& data = program_.theory();
  for (std::uint32_t index = done_.theory_atoms; index < data.atom_count(); ++index) {
    const AtomId atom = data.atom(index).atom;
    if (atom.valid() && atom.index < done_.atoms) return false;
    AtomRole role = AtomRole::uninterpreted;
    if (OutsideTheories::claims(theories_, data, index)) {
      role = AtomRole::outside;
    } else if (NumericTheories::claims(data, index)) {
      role = AtomRole::split;
    } else if (settings_.solve.unknown_theory == UnknownTheory::error) {
      throw InputError("no theory knows the atom " + data.atom_text(index) +
                       "; --unknown-theory=ignore leaves it uninterpreted");
    }
    atoms_.add_theory_atom(index, atom, role);
  }
  // Conditions are occurrences too, and the theories must know all of those before they start.
  for (std::uint32_t index = done_.theory_atoms; index < data.atom_count(); ++index) {
    for (const ElementId element : data.elements(index)) {
      for (const AtomLit literal : data.condition(element)) {
        if (atoms_.role(literal.var()) == AtomRole::split) atoms_.get(literal);
      }
    }
  }
  return true;
}

void Translator::add_statements() {
  for (std::uint32_t output = done_.outputs; output < program_.output_count(); ++output) {
    output_lits_.push_back(atoms_.encode(program_.output_condition(output)));
  }
  for (const auto& [priority, literal, weight] : program_.minimize_terms().subspan(done_.minimize_terms)) {
    objective_.add_term(priority, {literal.valid() ? atoms_.get(literal) : kFalse, weight});
  }
  for (const auto& [from, to, condition] : program_.edges().subspan(done_.edges)) {
    if (acyclicity_ == nullptr) acyclicity_ = &engine_.add_module<Acyclicity>(Cost::graph, engine_);
    acyclicity_->add_edge(from, to, atoms_.encode(program_.condition(condition)));
  }
  // Minimal answers need the decisions for themselves.
  if (settings_.asp.heuristic == Heuristic::domain && !settings_.solve.subset_minimal) add_heuristics();
}

void Translator::add_heuristics() {
  if (heuristic_ == nullptr) heuristic_ = &engine_.add_module<DomainHeuristic>(Cost::counting, engine_);
  engine_.propagate_clauses();
  for (const HeuristicStatement& statement : program_.heuristics().subspan(done_.heuristics)) {
    heuristic_->add(atoms_.in_answer(AtomLit(statement.atom)), statement.modifier, statement.value, statement.priority,
                    atoms_.encode(program_.condition(statement.condition)), statement.atom.index);
  }
  if (settings_.asp.domain_default.modifiers != 0) add_default_heuristic();
}

void Translator::add_default_heuristic() {
  const DomainDefault chosen = settings_.asp.domain_default;
  const auto add = [&](Lit lit) {
    const auto modify = [&](DomainDefault::Modifier bit, HeuristicModifier modifier, std::int32_t value) {
      if ((chosen.modifiers & bit) != 0) heuristic_->add(lit, modifier, value, -1, kTrue);
    };
    modify(DomainDefault::kLevel, HeuristicModifier::level, 1);
    modify(DomainDefault::kPositive, HeuristicModifier::sign, 1);
    modify(DomainDefault::kNegative, HeuristicModifier::sign, -1);
    modify(DomainDefault::kInit, HeuristicModifier::init, 1);
    modify(DomainDefault::kFactor, HeuristicModifier::factor, 2);
  };
  const auto add_all = [&](DomainDefault::Pick pick, std::span<const Lit> lits) {
    if ((chosen.picks & pick) != 0) std::for_each(lits.begin(), lits.end(), add);
  };
  add_all(DomainDefault::kLoops, loops_.atom_lits());
  add_all(DomainDefault::kHeadCycles, loops_.head_cycle_lits());
  add_all(DomainDefault::kShown, output_lits().subspan(done_.outputs));
  for (AtomId atom(done_.atoms); chosen.picks == 0 && atom.index < program_.atom_count(); ++atom.index) {
    if (atoms_.role(atom) == AtomRole::regular) add(atoms_.find(atom));
  }
  if ((chosen.picks & DomainDefault::kObjective) != 0) {
    for (const MinimizeTerm& term : program_.minimize_terms().subspan(done_.minimize_terms)) {
      if (term.weight != 0) add(atoms_.get(term.literal) ^ (term.weight < 0));
    }
  }
  if ((chosen.picks & DomainDefault::kDisjunctions) == 0) return;
  for (std::uint32_t index = done_.rules; index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    if (!rule.is_disjunctive()) continue;
    for (const AtomLit head : rule.head) add(atoms_.in_answer(head));
  }
}

void Translator::assume_externals() {
  for (const ExternalStatement& statement : program_.externals().subspan(done_.externals))
    externals_.push_back(statement.atom);
  std::sort(externals_.begin(), externals_.end());
  externals_.erase(std::unique(externals_.begin(), externals_.end()), externals_.end());
  assumed_lits_.clear();
  std::erase_if(externals_, [&](AtomId atom) {
    if (program_.has_rules(atom) || atoms_.role(atom) == AtomRole::split) return true;
    const ExternalValue value = program_.external_value(atom);
    const Lit lit = atoms_.find(atom);
    if (value == ExternalValue::release) {
      if (atoms_.role(atom) == AtomRole::regular) engine_.add_clause({~lit});
      return true;
    }
    engine_.freeze(lit);
    if (value != ExternalValue::free) assumed_lits_.push_back(lit ^ (value == ExternalValue::is_false));
    return false;
  });
}

bool Translator::add_numeric_step() {
  std::vector<TheoryOccurrence> occurrences;
  for (const AtomLiterals::Occurrence& taken : atoms_.take_occurrences()) {
    Polarity polarity = taken.wanted_true ? Polarity::positive : Polarity::negative;
    if (taken.wanted_true == taken.wanted_false || !theories_.empty()) polarity = Polarity::both;
    occurrences.push_back({taken.theory_atom, taken.head, taken.body, polarity});
  }
  return numeric_.add_step(occurrences, [&](std::span<const AtomLit> condition) { return atoms_.encode(condition); });
}

void Translator::add_outside_step() {
  if (theories_.empty()) return;
  if (outside_ == nullptr) {
    // To look at a theory atom is not to use it in a body.
    const auto encode = [this](std::span<const AtomLit> condition) {
      std::vector<Lit> lits;
      for (const AtomLit literal : condition) lits.push_back(atoms_.in_answer(literal));
      return atoms_.conjunctions().get(lits);
    };
    outside_ = std::make_unique<OutsideTheories>(
        OutsideTheories::Context{engine_, program_, numeric_, weights_, encode, thread_}, theories_);
  }
  outside_->add_step();
}

std::vector<Lit> Translator::shown_lits(const ShownTexts& texts) {
  std::vector<Lit> lits(texts.size(), kFalse);
  for (std::uint32_t output = 0; output < output_lits_.size(); ++output) {
    Lit& lit = lits[texts.text_of(output)];
    lit = ~atoms_.conjunctions().get({~lit, ~output_lits_[output]});
  }
  for (const Lit lit : lits) engine_.freeze(lit);
  return lits;
}

std::vector<Lit> Translator::preferred_lits() {
  if (heuristic_ == nullptr || !engine_.propagate()) return {};
  return heuristic_->preferred_lits();
}

bool Translator::optimizes_locally() const {
  return settings_.theory.objective == ObjectiveScope::local &&
         settings_.solve.optimization != OptimizationMode::ignore && !numeric_.priorities().empty();
}

void Translator::read_values(std::vector<Value>& values) {
  numeric_.read_values(values);
  if (outside_ != nullptr) outside_->read_values(values);
}

}  // namespace asolve
