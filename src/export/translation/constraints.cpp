#include "export/translation/constraints.hpp"

#include <algorithm>
#include <utility>

#include "export/translation/globals.hpp"
#include "export/translation/resources.hpp"
#include "theories/language/expressions.hpp"

namespace asolve::exporting {
namespace {

class ConstraintTranslation {
 public:
  ConstraintTranslation(const TheoryData& data, const Meaning& meaning, ExportFormat format, RuleTranslation& rules,
                        Formula& formula)
      : data_(data),
        meaning_(meaning),
        format_(format),
        rules_(rules),
        formula_(formula),
        variables_(data, meaning.theory),
        reader_(data, variables_, [this](std::span<const AtomLit> condition) { return encode(condition); }) {
    variables_.allow_real_products();
  }

  void run() {
    // That tells which conditions are facts.
    if (data_.atom_count() > 0) formula_.propagate();
    for (const bool sorts : {true, false}) {
      for (std::uint32_t atom = 0; atom < data_.atom_count(); ++atom) {
        const std::optional<AtomKind> kind = kind_of(data_, atom);
        const auto global = meaning_.theory.has_globals() ? global_kind_of(data_, atom) : std::nullopt;
        if ((!kind && !global) || (kind == AtomKind::real) != sorts) continue;
        formula_.set_origin(atom);
        try {
          kind ? add_atom(atom, *kind) : add_global(atom, *global);
        } catch (const InputError& error) {
          throw InputError("in " + data_.atom_text(atom) + ": " + error.what());
        }
      }
    }
    formula_.set_origin(kNoIndex);
    add_columns();
    add_ranges();
    add_minimized_variable();
    finish_objective();
  }

 private:
  Lit encode(std::span<const AtomLit> condition) {
    std::vector<Lit> lits;
    for (const AtomLit part : condition) lits.push_back(formula_.resolve(rules_.all_of({&part, 1})));
    return formula_.all_of(std::move(lits));
  }

  void add_columns() {
    for (VariableId variable(size32(columns_)); variable.index < variables_.size(); ++variable.index) {
      const Variables::Variable& known = variables_[variable];
      Column column{.sort = known.real ? Sort::real : Sort::integer, .text = std::string(variables_.text(variable))};
      if (!known.name.valid()) {
        if (format_ == ExportFormat::lp) {
          throw InputError("the LP format is linear and cannot say " + column.text + "; use --export=smtlib");
        }
        column.kind = Column::Kind::product;
        column.left = columns_[known.left];
        column.right = columns_[known.right];
      }
      columns_.push_back(formula_.add_column(std::move(column)));
    }
  }

  /// From the numbers of the variables to those of their columns.
  void adopt(LinearExpression& expression) {
    add_columns();
    for (Summand& summand : expression.summands) {
      if (summand.variable.valid()) summand.variable = columns_[summand.variable];
    }
  }

  Lit relates(const LinearExpression& left, Relation relation, const Number& right) {
    return formula_.holds(compare(left, relation, constant_expression(right)));
  }

  void add_atom(std::uint32_t atom, AtomKind kind) {
    switch (kind) {
      case AtomKind::diff:
      case AtomKind::sum:
      case AtomKind::nsum:
        return tie(atom, linear(reader_.read_linear(atom, kind)));
      case AtomKind::dom:
        return tie(atom, domain(reader_.read_domain(atom)));
      case AtomKind::distinct:
      case AtomKind::disjoint:
      case AtomKind::cumulative:
        return tie(atom, resource(reader_.read_resource(atom, kind, true)));
      case AtomKind::minimize:
      case AtomKind::maximize:
      case AtomKind::show:
      case AtomKind::real:
        return add_directive(atom, kind);
      default:
        throw InputError("this constraint cannot be exported; let asolve solve the program");
    }
  }

  void add_global(std::uint32_t theory_atom, GlobalKind kind) {
    GlobalReader globals(data_, variables_, reader_);
    if (kind == GlobalKind::search) {
      // Only its variables matter.
      globals.read_search(theory_atom);
      return;
    }
    const AtomId atom = data_.atom(theory_atom).atom;
    const bool is_strict_head =
        atom.valid() && rules_.in_heads(atom).valid() && meaning_.theory.head_atoms == Strictness::strict;
    const bool is_strict_body =
        atom.valid() && rules_.in_bodies(atom).valid() && meaning_.theory.body_atoms == Strictness::strict;
    if ((kind == GlobalKind::circuit || kind == GlobalKind::subcircuit) && (is_strict_head || is_strict_body)) {
      throw InputError("the negation of a circuit cannot be exported; put the atom in a head that is not strict");
    }
    GlobalConstraint constraint = globals.read(theory_atom, kind);
    for (LinearExpression& term : constraint.right_side) adopt(term);
    for (GlobalConstraint::Row& row : constraint.rows) {
      for (LinearExpression& term : row.terms) adopt(term);
    }
    tie(theory_atom, literal_of(constraint, format_ == ExportFormat::smtlib, formula_));
  }

  Lit linear(LinearConstraint constraint) {
    adopt(constraint.expression);
    return formula_.holds(std::move(constraint));
  }

  Lit domain(DomainConstraint constraint) {
    adopt(constraint.term);
    if (constraint.elements.empty()) return kFalse;
    NumberRange hull = constraint.elements[0].range;
    for (const auto& element : constraint.elements) {
      hull = {std::min(hull.lower, element.range.lower), std::max(hull.upper, element.range.upper)};
    }
    std::vector<Lit> choices;
    for (const auto& [range, counts] : constraint.elements) {
      const Lit from = range.lower == hull.lower ? kTrue : relates(constraint.term, Relation::at_least, range.lower);
      const Lit to = range.upper == hull.upper ? kTrue : relates(constraint.term, Relation::at_most, range.upper);
      choices.push_back(formula_.all_of({counts, from, to}));
    }
    const Lit chosen = formula_.any_of(std::move(choices));
    if (hull.lower == hull.upper)
      return formula_.all_of({relates(constraint.term, Relation::equal, hull.lower), chosen});
    // The ends stand outside the disjunction, where they prove bounds.
    return formula_.all_of({relates(constraint.term, Relation::at_least, hull.lower),
                            relates(constraint.term, Relation::at_most, hull.upper), chosen});
  }

  Lit resource(ResourceConstraint constraint) {
    adopt(constraint.capacity);
    for (Task& task : constraint.tasks) {
      adopt(task.start);
      adopt(task.duration);
      LinearExpression use = task.whole_use();
      adopt(use);
      task.varying_use = std::move(use.summands);
    }
    return literal_of(constraint, format_ == ExportFormat::smtlib, formula_);
  }

  void tie(std::uint32_t theory_atom, Lit holds) {
    const AtomId atom = data_.atom(theory_atom).atom;
    const Lit head = atom.valid() ? rules_.in_heads(atom) : kTrue;
    if (head.valid()) {
      formula_.require({~head, holds});
      if (meaning_.theory.head_atoms == Strictness::strict) formula_.require({head, ~holds});
    }
    const Lit body = atom.valid() ? rules_.in_bodies(atom) : Lit();
    if (!body.valid()) return;
    if (meaning_.theory.body_atoms != Strictness::strict) {
      formula_.require({~body, holds});
    } else if (rules_.is_in_conditions(atom)) {
      formula_.require_equal(body, holds);
    } else {
      formula_.define(body, holds);
    }
  }

  void add_directive(std::uint32_t theory_atom, AtomKind kind) {
    if (const AtomId atom = data_.atom(theory_atom).atom; atom.valid()) {
      const Lit head = rules_.in_heads(atom);
      const bool is_fact = head.valid() && (formula_.resolve(head) == kTrue || formula_.inconsistent());
      if (!is_fact || rules_.in_bodies(atom).valid()) {
        throw InputError("this atom is a directive, and cannot be part of a rule");
      }
    }
    if (kind == AtomKind::real) return reader_.read_selection(theory_atom, variables_.reals());
    if (kind == AtomKind::show) return reader_.read_shown(theory_atom);
    for (ObjectiveTerm& term : reader_.read_objective(theory_atom, kind)) {
      adopt(term.cost);
      add_multiple(formula_.objective()[term.priority], term.cost, 1);
      has_numeric_cost_ = true;
    }
  }

  void add_ranges() {
    const std::optional<std::int64_t> least = meaning_.theory.least_integer();
    const std::optional<std::int64_t> greatest = meaning_.theory.greatest_integer();
    for (VariableId variable(0); variable.index < columns_.size(); ++variable.index) {
      const Variables::Variable& known = variables_[variable];
      if (known.real || !known.name.valid()) continue;
      if (least) formula_.require({relates(expression_of(columns_[variable]), Relation::at_least, *least)});
      if (greatest) formula_.require({relates(expression_of(columns_[variable]), Relation::at_most, *greatest)});
    }
  }

  void add_minimized_variable() {
    if (meaning_.theory.minimize_variable.empty()) return;
    const auto [name, bound] = split_minimized(meaning_.theory.minimize_variable);
    const VariableId variable = variables_.find(name);
    if (!variable.valid()) {
      if (formula_.inconsistent()) return;
      throw InputError("--minimize-variable: the program has no variable " + std::string(name));
    }
    const LinearExpression cost = expression_of(columns_[variable]);
    add_multiple(formula_.objective()[0], cost, 1);
    if (bound) formula_.require({relates(cost, Relation::at_most, *bound)});
    has_numeric_cost_ = true;
  }

  void finish_objective() {
    auto& objective = formula_.objective();
    if (!meaning_.has_objective) return objective.clear();
    if (has_numeric_cost_ && meaning_.theory.optimizes_locally()) {
      throw InputError("a local objective cannot be exported, as it asks for an optimum in each answer; use " +
                       std::string("--objective=global or --opt-mode=ignore"));
    }
    Lit tied = kTrue;
    auto limit = meaning_.cost_limits.begin();
    for (auto level = objective.begin(); level != objective.end() && limit != meaning_.cost_limits.end(); ++level) {
      formula_.require({~tied, relates(level->second, Relation::at_most, *limit)});
      tied = formula_.all_of({tied, relates(level->second, Relation::at_least, *limit++)});
    }
    if (!meaning_.optimises) objective.clear();
  }

  const TheoryData& data_;
  const Meaning& meaning_;
  ExportFormat format_;
  RuleTranslation& rules_;
  Formula& formula_;
  Variables variables_;
  AtomReader reader_;
  IndexedVector<VariableId, VariableId> columns_;
  bool has_numeric_cost_ = false;
};

}  // namespace

void add_constraints(const TheoryData& data, const Meaning& meaning, ExportFormat format, RuleTranslation& rules,
                     Formula& formula) {
  ConstraintTranslation(data, meaning, format, rules, formula).run();
}

}  // namespace asolve::exporting
