#include "theories/mixed/numeric_language.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "theories/language/expressions.hpp"
#include "theories/linear/search/integer_search.hpp"
#include "theories/mixed/constraint_translator.hpp"
#include "theories/mixed/global_formulas.hpp"
#include "theories/mixed/option_constraints.hpp"
#include "theories/theory_list.hpp"

namespace asolve {
namespace {

/// Atoms are translated in this order, so that each can use what the earlier ones say about its variables.
enum class Phase : std::uint8_t {
  sorts,
  domains,
  equations,
  constraints,
  objective,
  differences,
  globals,
  resources,
  count
};

bool is_resource(AtomKind kind) { return kind >= AtomKind::distinct && kind <= AtomKind::cumulative; }

class NumericLanguage final : public TheorySolver {
 public:
  explicit NumericLanguage(std::shared_ptr<NumericBase> base)
      : base_(std::move(base)),
        context_(base_->host.context),
        data_(base_->host.program.theory()),
        settings_(base_->host.settings),
        variables_(base_->variables),
        reader_(data_, variables_, [this](std::span<const AtomLit> lits) { return encode_condition(lits); }),
        global_reader_(data_, variables_, reader_),
        translator_(*base_),
        search_(*base_),
        options_(*base_, translator_) {}

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    const std::optional<AtomKind> kind = kind_of(data_, atom);
    if (!kind || !is_directive(*kind) || *kind == AtomKind::real) return std::nullopt;
    return AtomRole::split;
  }

  bool add_atoms(std::span<const TheoryOccurrence> occurrences) override {
    if (!occurrences.empty()) context_.propagate_clauses();
    std::vector<Phase> phases;
    for (const TheoryOccurrence& occurrence : occurrences) {
      if (!is_own(occurrence.atom)) {
        phases.push_back(Phase::count);
        continue;
      }
      const bool strict_head = occurrence.head.valid() && settings_.head_atoms == Strictness::strict;
      if (strict_head && !strict_heads_.insert(occurrence.atom).second) return false;
      phases.push_back(phase_of(occurrence));
    }
    has_changed_ = std::exchange(is_first_step_, false) || !occurrences.empty();
    if (!has_changed_) return true;
    for (Phase phase{}; phase < Phase::count; phase = static_cast<Phase>(static_cast<int>(phase) + 1)) {
      for (std::size_t index = 0; index < phases.size(); ++index) {
        if (phases[index] == phase) about_atom(occurrences[index].atom, [&] { translate(occurrences[index]); });
      }
      if (phase == Phase::sorts && std::ranges::count(phases, phase) > 0 && variables_.changed_sorts()) return false;
      if (phase == Phase::differences && base_->solvers.integers != nullptr)
        base_->solvers.integers->prepare_resources();
    }
    options_.add_step();
    for (auto& [priority, level] : base_->objective) set_objective(priority, level);
    return true;
  }

  bool end_step() override {
    base_->conjunctions.forget();
    if (has_changed_) search_.end_step();
    return true;
  }

  [[nodiscard]] std::vector<std::int32_t> priorities() const override {
    std::vector<std::int32_t> priorities;
    for (const auto& [priority, level] : base_->objective) {
      if (!variables_.has_real(level.cost)) priorities.push_back(priority);
    }
    return priorities;
  }

  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, const BaseCost& base) override {
    std::unique_ptr<CostLevel> level;
    about_atom(base_->objective.at(priority).atom, [&] { level = search_.make_cost_level(priority, base); });
    return level;
  }

  void list_enumerated(std::vector<EnumeratedVariable>& enumerated, std::vector<Lit>& /*lits*/) override {
    if (settings_.enumerate_values == ValueEnumeration::none) return;
    for (const VariableId variable : variables_.in_order()) {
      if (variables_[variable].real || variables_[variable].use != VariableUse::constraint) continue;
      enumerated.push_back({variables_.text(variable), base_->integers.find(variable), variables_.is_shown(variable)});
    }
  }

  IntVar find_variable(std::string_view name) override {
    const VariableId variable = variables_.find(name);
    return variable.valid() ? base_->integers.find(variable) : IntVar();
  }

  IntVar share_variable(std::string_view name) override {
    const IntVar var = find_variable(name);
    if (var.valid()) search_.share(var);
    return var;
  }

  std::optional<Origin> origin_of(IntVar sought) override {
    for (VariableId variable(0); variable.index < variables_.size(); ++variable.index) {
      const IntVar var = base_->integers.find(variable);
      if (var.valid() && var.var() == sought.var()) return Origin{variables_.text(variable), variables_[variable].atom};
    }
    return std::nullopt;
  }

  void read_values(std::vector<Value>& values) override {
    for (const VariableId variable : variables_.in_order()) {
      std::optional<Number> value = std::exchange(base_->witnesses.grow_to(variable), std::nullopt);
      const IntVar var = base_->integers.find(variable);
      if (var.valid() && base_->integers.is_pinned(var)) value = context_.lower(var);
      if (!value && variables_[variable].use != VariableUse::difference) value = 0;
      if (value) values.push_back({variables_.text(variable), std::move(*value), variables_.is_shown(variable)});
    }
  }

  [[nodiscard]] bool wants_assignment() const override { return !differences_only_; }

  std::optional<bool> truth(std::uint32_t atom) override {
    if (atom >= half_defined_.size() || !half_defined_[atom]) return std::nullopt;
    const auto [expression, relation] = reader_.read_linear(atom, *kind_of(data_, atom));
    Number sum = expression.constant;
    for (const Summand& summand : expression.summands) {
      sum += summand.coefficient * context_.lower(base_->integers.find(summand.variable));
    }
    return satisfies(sum.sign(), relation);
  }

 private:
  /// A plug-in may have claimed an atom of the language, and may have split atoms of its own.
  [[nodiscard]] bool is_own(std::uint32_t atom) const {
    return (kind_of(data_, atom) || (settings_.has_globals() && global_kind_of(data_, atom))) &&
           std::ranges::none_of(base_->host.theories,
                                [&](const auto& theory) { return theory->reads_all_atoms() && theory->claim(atom); });
  }

  template <class Action>
  void about_atom(std::uint32_t atom, const Action& action) {
    base_->linear.set_atom(atom);
    try {
      action();
    } catch (const InputError& error) {
      throw base_->error_in(atom, error.what());
    }
  }

  Lit encode_condition(std::span<const AtomLit> lits) const {
    const Lit lit = base_->host.atoms.encode(lits);
    // In a proof, a constraint without its settled conditions would be another one.
    if (context_.proof() != nullptr && !needs_facts_) return lit;
    return context_.is_assigned(lit) ? kTrue ^ context_.is_false(lit) : lit;
  }

  [[nodiscard]] Phase phase_of(const TheoryOccurrence& occurrence) const {
    if (!kind_of(data_, occurrence.atom)) return Phase::globals;
    const AtomKind kind = *kind_of(data_, occurrence.atom);
    if (kind == AtomKind::real) return Phase::sorts;
    if (kind == AtomKind::diff) return Phase::differences;
    if (is_directive(kind)) return Phase::objective;
    if (is_resource(kind)) return Phase::resources;
    if (!occurrence.head.valid() || !context_.is_true(occurrence.head)) return Phase::constraints;
    if (kind == AtomKind::dom) return Phase::domains;
    const TermId relation = data_.atom(occurrence.atom).relation;
    return relation.valid() && data_.name(relation) == "=" ? Phase::equations : Phase::constraints;
  }

  void translate(const TheoryOccurrence& occurrence) {
    const std::uint32_t atom = occurrence.atom;
    needs_facts_ = kind_of(data_, atom) >= AtomKind::show;
    if (!kind_of(data_, atom)) return add_global(occurrence, *global_kind_of(data_, atom));
    const AtomKind kind = *kind_of(data_, atom);
    if (is_directive(kind)) return add_directive(occurrence, kind);
    differences_only_ = differences_only_ && kind == AtomKind::diff;
    if (kind == AtomKind::dom) return tie(occurrence, reader_.read_domain(atom));
    if (is_resource(kind)) return tie(occurrence, reader_.read_resource(atom, kind, true));

    const LinearConstraint constraint = reader_.read_linear(atom, kind);
    if (kind == AtomKind::diff || !can_define_half(occurrence, constraint)) return tie(occurrence, constraint);
    tie({atom, occurrence.head, {}}, constraint);
    const bool positive = occurrence.polarity == Polarity::positive;
    base_->linear.define(occurrence.body, constraint, {positive, !positive});
    if (atom >= half_defined_.size()) half_defined_.resize(data_.atom_count());
    half_defined_[atom] = true;
  }

  /// `truth` must be able to evaluate the atom from the values alone.
  [[nodiscard]] bool can_define_half(const TheoryOccurrence& occurrence, const LinearConstraint& constraint) const {
    const std::span<const ElementId> elements = data_.elements(occurrence.atom);
    return occurrence.body.valid() && occurrence.polarity != Polarity::both && settings_.simplify_constraints &&
           settings_.body_atoms == Strictness::strict && !variables_.has_real(constraint.expression) &&
           std::all_of(elements.begin(), elements.end(), [&](ElementId one) { return data_.condition(one).empty(); });
  }

  [[nodiscard]] std::array<std::pair<Lit, Strictness>, 2> places_of(const TheoryOccurrence& occurrence) const {
    return {{{occurrence.head, settings_.head_atoms}, {occurrence.body, settings_.body_atoms}}};
  }

  template <class Constraint>
  void tie(const TheoryOccurrence& occurrence, const Constraint& constraint) {
    for (const auto& [lit, strictness] : places_of(occurrence)) {
      if (!lit.valid()) continue;
      if (strictness == Strictness::strict) {
        translator_.define(lit, constraint);
      } else {
        translator_.require(lit, constraint);
      }
    }
  }

  void add_global(const TheoryOccurrence& occurrence, GlobalKind kind) {
    IntegerSolver& integers = base_->solvers.needed_integers();
    differences_only_ = false;
    if (kind == GlobalKind::search) {
      check_directive(occurrence);
      return integers.add_search(global_reader_.read_search(occurrence.atom));
    }
    const GlobalConstraint constraint = global_reader_.read(occurrence.atom, kind);
    const Lit formula =
        context_.proof() == nullptr ? Lit() : formula_for(constraint, occurrence.atom, *base_, translator_);
    for (const auto& [lit, strictness] : places_of(occurrence)) {
      if (!lit.valid()) continue;
      const Lit if_false = strictness == Strictness::strict ? ~lit : kFalse;
      if (formula.valid()) {
        context_.add_clause({~lit, formula});
        context_.add_clause({~if_false, ~formula});
      } else {
        integers.add_global(constraint, lit, if_false);
      }
    }
  }

  void check_directive(const TheoryOccurrence& occurrence) const {
    if (occurrence.body.valid() || !occurrence.head.valid() || !context_.is_true(occurrence.head)) {
      throw InputError("this atom is a directive, and cannot be part of a rule");
    }
  }

  void add_directive(const TheoryOccurrence& occurrence, AtomKind kind) {
    const std::uint32_t atom = occurrence.atom;
    check_directive(occurrence);
    if (kind == AtomKind::real) return reader_.read_selection(atom, variables_.reals());
    if (kind == AtomKind::show) return reader_.read_shown(atom);
    for (const ObjectiveTerm& term : reader_.read_objective(atom, kind)) {
      NumericBase::ObjectiveLevel& level = base_->objective[term.priority];
      add_multiple(level.cost, term.cost, 1);
      level.atom = atom;
    }
  }

  void set_objective(std::int32_t priority, NumericBase::ObjectiveLevel& level) {
    simplify(level.cost);
    about_atom(level.atom, [&] {
      base_->declare_to_reals(level.cost);
      for (const Summand& summand : level.cost.summands) context_.freeze(summand.condition);
      if (!variables_.has_real(level.cost)) search_.set_objective(priority, level.cost);
    });
  }

  std::shared_ptr<NumericBase> base_;
  Context& context_;
  const TheoryData& data_;
  const TheorySettings& settings_;
  Variables& variables_;
  AtomReader reader_;
  GlobalReader global_reader_;
  ConstraintTranslator translator_;
  IntegerSearch search_;
  OptionConstraints options_;

  std::set<std::uint32_t> strict_heads_;
  /// By atom.
  std::vector<bool> half_defined_;
  /// Of the atom at hand: whether its conditions must be settled.
  bool needs_facts_ = false;
  bool differences_only_ = true;
  bool is_first_step_ = true;
  /// Whether the current step has any atoms of the language.
  bool has_changed_ = false;
};

}  // namespace

std::unique_ptr<TheorySolver> make_numeric_language(std::shared_ptr<NumericBase> base) {
  return std::make_unique<NumericLanguage>(std::move(base));
}

}  // namespace asolve
