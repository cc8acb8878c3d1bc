#include "theories/numeric_theories.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "theories/constraint_translator.hpp"
#include "theories/language/expressions.hpp"

namespace asolve {
namespace {

/// Atoms are translated in this order, so that each can use what the earlier ones say about its variables.
enum class Phase : std::uint8_t { sorts, domains, equations, constraints, objective, differences, resources, count };

bool is_directive(AtomKind kind) { return kind >= AtomKind::minimize; }

bool is_resource(AtomKind kind) { return kind >= AtomKind::distinct && kind <= AtomKind::cumulative; }

}  // namespace

class NumericTheories::Implementation {
 public:
  Implementation(Engine& engine, WeightConstraints& weights, const TheoryData& data, const TheorySettings& settings)
      : engine_(engine),
        data_(data),
        settings_(settings),
        variables_(data, settings.reals),
        reader_(data, variables_, [this](std::span<const AtomLit> lits) { return encode_condition(lits); }),
        conjunctions_(engine),
        integers_(engine, weights, conjunctions_, variables_, settings),
        reals_(engine, integers_, settings),
        translator_(engine, conjunctions_, variables_, integers_, reals_) {}

  bool add_step(std::span<const TheoryOccurrence> occurrences, const ConditionEncoder& encode) {
    if (!occurrences.empty()) engine_.propagate_clauses();
    encode_ = &encode;
    std::vector<Phase> phases;
    for (const TheoryOccurrence& occurrence : occurrences) {
      const bool strict_head = occurrence.head.valid() && settings_.head_atoms == Strictness::strict;
      if (strict_head && !strict_heads_.insert(occurrence.atom).second) return false;
      phases.push_back(phase_of(occurrence));
    }
    for (Phase phase{}; phase < Phase::count; phase = static_cast<Phase>(static_cast<int>(phase) + 1)) {
      for (std::size_t index = 0; index < phases.size(); ++index) {
        if (phases[index] == phase) about_atom(occurrences[index].atom, [&] { translate(occurrences[index]); });
      }
      if (phase == Phase::sorts && variables_.may_be_real() && variables_.changed_sorts()) return false;
      if (phase == Phase::differences) integers_.prepare_resources();
    }
    return finish_step();
  }

  IntVar share(std::string_view name) {
    const VariableId variable = variables_.find(name);
    const IntVar var = variable.valid() ? integers_.variables().find(variable) : IntVar();
    if (var.valid()) integers_.share(var);
    return var;
  }

  [[nodiscard]] std::vector<std::int32_t> priorities() const {
    std::vector<std::int32_t> priorities;
    for (const auto& level : objective_) priorities.push_back(level.first);
    return priorities;
  }

  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, const BooleanCost& boolean) {
    if (variables_.has_real(objective_.at(priority).cost)) {
      return reals_.make_cost_level(priority, boolean.terms, boolean.offset, boolean.sum);
    }
    std::unique_ptr<CostLevel> level;
    about_atom(objective_.at(priority).atom, [&] {
      level = integers_.make_cost_level(priority, boolean.terms, boolean.offset, boolean.sum,
                                        [this, priority] { return reals_.is_unbounded(priority); });
    });
    return level;
  }

  [[nodiscard]] std::span<const EnumeratedVariable> enumerated() const { return enumerated_; }
  [[nodiscard]] bool differences_only() const { return differences_only_; }

  void read_values(std::vector<Value>& values) {
    values.clear();
    if (variables_.size() == 0) return;
    const auto integers = integers_.values();
    IndexedVector<VariableId, std::optional<Number>> reals;
    if (variables_.may_be_real()) reals = reals_.values();
    for (const VariableId variable : variables_.in_order()) {
      std::optional<Number> value;
      if (!variables_[variable].real) {
        if (const auto& found = integers[integers_.variables().find(variable).var()]) value = to_number(*found);
      } else if (reals.covers(variable) && reals[variable]) {
        value = reals[variable];
      } else if (variables_[variable].use != VariableUse::difference) {
        value = 0;
      }
      if (value) values.push_back({variables_.text(variable), std::move(*value), shown_[variable] != 0});
    }
  }

  std::optional<bool> truth(std::uint32_t atom) {
    if (atom >= half_defined_.size() || !half_defined_[atom]) return std::nullopt;
    const auto [expression, relation] = reader_.read_linear(atom, *kind_of(data_, atom));
    Number sum = expression.constant;
    for (const Summand& summand : expression.summands) {
      sum += summand.coefficient * engine_.lower(integers_.variables().find(summand.variable));
    }
    return satisfies(sum.sign(), relation);
  }

  [[noreturn]] void throw_range_error() {
    std::uint32_t atom = integers_.atom_out_of_range();
    std::string subject = "a value";
    for (VariableId variable(0); variable.index < variables_.size(); ++variable.index) {
      const IntVar var = integers_.variables().find(variable);
      if (!var.valid() || var.var() != engine_.left_range().var.var()) continue;
      subject = "the value of " + std::string(variables_.text(variable));
      if (atom == kNoIndex) atom = variables_[variable].atom;
    }
    throw InputError(place(atom) + subject + " leaves the range of integers, which ends at 2^61");
  }

 private:
  struct ObjectiveLevel {
    LinearExpression cost;
    /// One of the atoms that add to it, for messages.
    std::uint32_t atom = kNoIndex;
  };

  [[nodiscard]] std::string place(std::uint32_t atom) const {
    return atom == kNoIndex ? "" : "in " + data_.atom_text(atom) + ": ";
  }

  template <class Action>
  void about_atom(std::uint32_t atom, const Action& action) {
    integers_.linear().set_atom(atom);
    try {
      action();
    } catch (const InputError& error) {
      throw InputError(place(atom) + error.what());
    }
  }

  Lit encode_condition(std::span<const AtomLit> lits) const {
    const Lit lit = (*encode_)(lits);
    return engine_.is_assigned(lit) ? kTrue ^ engine_.is_false(lit) : lit;
  }

  [[nodiscard]] Phase phase_of(const TheoryOccurrence& occurrence) const {
    const AtomKind kind = *kind_of(data_, occurrence.atom);
    if (kind == AtomKind::real) return Phase::sorts;
    if (kind == AtomKind::diff) return Phase::differences;
    if (is_directive(kind)) return Phase::objective;
    if (is_resource(kind)) return Phase::resources;
    if (!occurrence.head.valid() || !engine_.is_true(occurrence.head)) return Phase::constraints;
    if (kind == AtomKind::dom) return Phase::domains;
    const TermId relation = data_.atom(occurrence.atom).relation;
    return relation.valid() && data_.name(relation) == "=" ? Phase::equations : Phase::constraints;
  }

  void translate(const TheoryOccurrence& occurrence) {
    const std::uint32_t atom = occurrence.atom;
    const AtomKind kind = *kind_of(data_, atom);
    if (is_directive(kind)) return add_directive(occurrence, kind);
    differences_only_ = differences_only_ && kind == AtomKind::diff;
    if (kind == AtomKind::dom) return tie(occurrence, reader_.read_domain(atom));
    if (is_resource(kind)) return tie(occurrence, reader_.read_resource(atom, kind));

    const LinearConstraint constraint = reader_.read_linear(atom, kind);
    if (kind == AtomKind::diff || !can_define_half(occurrence, constraint)) return tie(occurrence, constraint);
    tie({atom, occurrence.head, {}}, constraint);
    const bool positive = occurrence.polarity == Polarity::positive;
    integers_.linear().define(occurrence.body, constraint, {positive, !positive});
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

  template <class Constraint>
  void tie(const TheoryOccurrence& occurrence, const Constraint& constraint) {
    for (const auto& [lit, strictness] :
         {std::pair(occurrence.head, settings_.head_atoms), std::pair(occurrence.body, settings_.body_atoms)}) {
      if (!lit.valid()) continue;
      if (strictness == Strictness::strict) {
        translator_.define(lit, constraint);
      } else {
        translator_.require(lit, constraint);
      }
    }
  }

  void add_directive(const TheoryOccurrence& occurrence, AtomKind kind) {
    const std::uint32_t atom = occurrence.atom;
    if (occurrence.body.valid() || !occurrence.head.valid() || !engine_.is_true(occurrence.head)) {
      throw InputError("this atom is a directive, and cannot be part of a rule");
    }
    if (kind == AtomKind::real) return reader_.read_selection(atom, variables_.reals());
    if (kind == AtomKind::show) return reader_.read_selection(atom, variables_.shown());
    for (const ObjectiveTerm& term : reader_.read_objective(atom, kind)) {
      ObjectiveLevel& level = objective_[term.priority];
      add_multiple(level.cost, term.cost, 1);
      level.atom = atom;
    }
  }

  /// The option is a name, perhaps followed by a comma and an upper bound.
  void add_minimized_variable() {
    const std::string_view option = settings_.minimize_variable;
    const std::size_t comma = option.rfind(',');
    const std::optional<Number> bound = comma == option.npos ? std::nullopt : Number::parse(option.substr(comma + 1));
    const std::string_view name = bound ? option.substr(0, comma) : option;
    const VariableId variable = variables_.find(name);
    if (!variable.valid()) {
      if (engine_.inconsistent()) return;
      throw InputError("--minimize-variable: the program has no variable " + std::string(name));
    }
    const std::uint32_t atom = variables_[variable].atom;
    variables_.mention(variables_[variable].name, VariableUse::objective, atom);
    const LinearExpression cost{{{1, variable}}, 0};
    add_multiple(objective_[0].cost, cost, 1);
    if (bound) {
      about_atom(atom,
                 [&] { translator_.require(kTrue, compare(cost, Relation::at_most, constant_expression(*bound))); });
    }
  }

  bool finish_step() {
    if (std::exchange(first_step_, false) && !settings_.minimize_variable.empty()) add_minimized_variable();
    const std::optional<Number> least = Number::parse(settings_.min_int);
    const std::optional<Number> greatest = Number::parse(settings_.max_int);
    for (VariableId variable(0); variable.index < variables_.size(); ++variable.index) {
      if (variables_[variable].real) continue;
      const IntVar var = integers_.variables().declare(variable);
      if (variables_[variable].use != VariableUse::constraint || !variables_[variable].name.valid()) continue;
      if (least) engine_.tighten(var, *least->to_int64(), Reason::fact());
      if (greatest) engine_.tighten(~var, -*greatest->to_int64(), Reason::fact());
    }
    for (auto& [priority, level] : objective_) set_objective(priority, level);
    if (const std::optional<std::uint32_t> atom = integers_.finish_constraints()) {
      throw InputError(place(*atom) +
                       "--translate=all needs more clauses than fit in memory; give the variables smaller domains");
    }
    conjunctions_.forget();
    integers_.finish_step();
    list_variables();
    return reals_.finish_step();
  }

  void set_objective(std::int32_t priority, ObjectiveLevel& level) {
    simplify(level.cost);
    about_atom(level.atom, [&] {
      translator_.declare_to_reals(level.cost);
      reals_.set_objective(priority, level.cost);
      if (!variables_.has_real(level.cost)) integers_.set_objective(priority, level.cost);
    });
  }

  void list_variables() {
    enumerated_.clear();
    shown_.assign(variables_.size(), 0);
    for (const VariableId variable : variables_.in_order()) {
      shown_[variable] = variables_.is_shown(variable) ? 1 : 0;
      if (variables_[variable].real || variables_[variable].use != VariableUse::constraint) continue;
      if (settings_.enumerate_values == ValueEnumeration::none) continue;
      enumerated_.push_back({variables_.text(variable), integers_.variables().find(variable), shown_[variable] != 0});
    }
  }

  Engine& engine_;
  const TheoryData& data_;
  const TheorySettings& settings_;
  Variables variables_;
  /// Valid during `add_step`.
  const ConditionEncoder* encode_ = nullptr;
  AtomReader reader_;
  Conjunctions conjunctions_;
  IntegerTheory integers_;
  RealTheory reals_;
  ConstraintTranslator translator_;

  std::map<std::int32_t, ObjectiveLevel> objective_;
  std::set<std::uint32_t> strict_heads_;
  /// By atom.
  std::vector<bool> half_defined_;
  std::vector<EnumeratedVariable> enumerated_;
  IndexedVector<VariableId, std::uint8_t> shown_;
  bool differences_only_ = true;
  bool first_step_ = true;
};

NumericTheories::NumericTheories(Engine& engine, WeightConstraints& weights, const TheoryData& data,
                                 const TheorySettings& settings)
    : implementation_(std::make_unique<Implementation>(engine, weights, data, settings)) {}

NumericTheories::~NumericTheories() = default;

bool NumericTheories::claims(const TheoryData& data, std::uint32_t atom) { return kind_of(data, atom).has_value(); }

bool NumericTheories::add_step(std::span<const TheoryOccurrence> occurrences, const ConditionEncoder& encode) {
  return implementation_->add_step(occurrences, encode);
}

IntVar NumericTheories::share(std::string_view name) { return implementation_->share(name); }

std::vector<std::int32_t> NumericTheories::priorities() const { return implementation_->priorities(); }

std::unique_ptr<CostLevel> NumericTheories::make_cost_level(std::int32_t priority, const BooleanCost& boolean_cost) {
  return implementation_->make_cost_level(priority, boolean_cost);
}

std::span<const EnumeratedVariable> NumericTheories::enumerated() const { return implementation_->enumerated(); }

void NumericTheories::read_values(std::vector<Value>& values) { implementation_->read_values(values); }

std::optional<bool> NumericTheories::truth(std::uint32_t atom) { return implementation_->truth(atom); }

bool NumericTheories::differences_only() const { return implementation_->differences_only(); }

void NumericTheories::throw_range_error() const { implementation_->throw_range_error(); }

}  // namespace asolve
