// Turns the formula into linear rows. A definition is stated only in the directions that are needed: the other one
// may want a bound that does not exist, or a strict inequality over reals.
#include "export/writers/lp.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "export/writers/lp_text.hpp"
#include "support/rational.hpp"
#include "theories/language/expressions.hpp"

namespace asolve::exporting {
namespace {

/// The most literals that are repeated in each row of a conjunction, to save its column.
constexpr std::size_t kMostRepeated = 3;

/// A row holds unless one of these does.
using Escapes = std::vector<Lit>;

Escapes with(Escapes escapes, Lit another) {
  escapes.push_back(another);
  return escapes;
}

LinearExpression times(const LinearExpression& sum, const Number& factor) {
  LinearExpression product;
  add_multiple(product, sum, factor);
  return product;
}

class LpWriter {
 public:
  LpWriter(Formula& formula, const TheoryData& data)
      : formula_(formula),
        data_(data),
        bounds_(formula),
        text_(formula, bounds_),
        needed_(2 * formula.nodes().size()) {}

  Exported write() {
    if (formula_.inconsistent() || bounds_.inconsistent()) {
      add_plain_clause({});
      return text_.finish();
    }
    add_objective();
    const Lists<Lit>& clauses = formula_.clauses();
    for (std::uint32_t clause = 0; clause < clauses.size(); ++clause) {
      add_clause({clauses[clause].begin(), clauses[clause].end()}, 0);
      state_pending();
    }
    state_pending();
    return text_.finish();
  }

 private:
  /// The definition of `lit` must hold, unless an escape does.
  struct Duty {
    Escapes escapes;
    Lit lit;
  };

  template <class Action>
  void about(std::uint32_t atom, const Action& action) {
    origin_ = atom;
    try {
      action();
    } catch (const InputError& error) {
      if (atom == kNoIndex) throw;
      throw InputError("in " + data_.atom_text(atom) + ": " + error.what());
    }
  }

  void state_pending() {
    while (!duties_.empty() || !selections_.empty()) {
      if (duties_.empty()) {
        const auto [column, origin] = selections_.back();
        selections_.pop_back();
        about(origin, [&, column = column] { state_selection(column); });
        continue;
      }
      const Duty duty = std::move(duties_.front());
      duties_.pop_front();
      if (formula_.kind(duty.lit) == Node::Kind::comparison) {
        about(formula_.origin(duty.lit), [&] { add_row(duty.escapes, formula_.row(duty.lit)); });
      } else {
        state_conjunction(duty.escapes, duty.lit);
      }
    }
  }

  /// Where the column says that `lit` is true, it must be.
  void need(Lit lit) {
    if (!formula_.is_defined(lit) || needed_[lit.index]) return;
    needed_[lit.index] = true;
    duties_.push_back({{~lit}, lit});
  }

  void need(VariableId column) {
    stated_.resize(formula_.columns().size());
    if (formula_.columns()[column].kind != Column::Kind::selection || stated_[column.index]) return;
    stated_[column.index] = true;
    selections_.emplace_back(column, origin_);
  }

  void state_conjunction(const Escapes& escapes, Lit lit) {
    Escapes clause = escapes;
    for (const Lit input : formula_.inputs(lit)) {
      if (lit.negative()) {
        clause.push_back(~input);
      } else {
        add_clause(with(escapes, input), escapes.size());
      }
    }
    if (lit.negative()) add_clause(std::move(clause), escapes.size());
  }

  /// The first `settled` literals are columns already. Of the others, one definition may do without its own column.
  void add_clause(std::vector<Lit> lits, std::size_t settled) {
    const auto rest = std::span(lits).subspan(settled);
    const auto fits = [&](Lit lit) {
      return formula_.is_inline(lit) &&
             (formula_.kind(lit) == Node::Kind::comparison || lits.size() <= kMostRepeated + 1);
    };
    const auto direct = std::ranges::find_if(rest, fits);
    const bool has_direct = direct != rest.end();
    const Lit defined = has_direct ? *direct : Lit();
    if (has_direct) {
      std::swap(*direct, lits.back());
      lits.pop_back();
    }
    for (const Lit lit : std::span(lits).subspan(settled)) need(lit);
    if (has_direct) return duties_.push_back({std::move(lits), defined});
    add_plain_clause(lits);
  }

  void add_plain_clause(const Escapes& lits) {
    LinearExpression sum;
    for (const Lit lit : lits) sum.summands.push_back({1, {}, lit});
    text_.add_row(std::move(sum), Relation::at_least, 1);
  }

  void state_selection(VariableId column) {
    const Selection selection = formula_.selection(column);
    const Lit condition = formula_.resolve(selection.condition);
    for (const Lit taken : {condition, ~condition}) {
      if (taken == kFalse) continue;
      need(taken);
      const LinearExpression& branch = taken == condition ? selection.chosen : selection.otherwise;
      add_row(taken == kTrue ? Escapes() : Escapes{~taken},
              formula_.row(compare(expression_of(column), Relation::equal, branch)));
    }
  }

  /// Gives a column to each variable under a condition. `side` is the direction in which an error in the sum does no
  /// harm, or 0 if there is none.
  LinearExpression over_columns(LinearExpression sum, int side) {
    for (Summand& summand : sum.summands) {
      if (!summand.variable.valid()) {
        if (summand.coefficient.sign() != side) need(summand.condition);
        if (summand.coefficient.sign() != -side) need(~summand.condition);
        continue;
      }
      if (summand.condition != kTrue) {
        VariableId& column = conditionals_[{summand.variable, summand.condition}];
        if (!column.valid()) column = formula_.add_selection({summand.condition, expression_of(summand.variable), {}});
        bounds_.update();
        summand = {summand.coefficient, column};
      }
      need(summand.variable);
    }
    return sum;
  }

  [[nodiscard]] std::string missing_bound(const LinearExpression& sum, int side) const {
    const auto [variable, lacking] = bounds_.open_end(sum, side);
    const std::string name = variable.valid() ? formula_.columns()[variable].text : "";
    return (name.empty() ? "a term" : name) + " has no proven " + (lacking == kUpper ? "upper" : "lower") +
           " bound of less than 16 digits; " + "give it a &dom that always holds, or use --export=smtlib";
  }

  void add_row(const Escapes& escapes, Row row) {
    if (row.truth) {
      if (!*row.truth) add_plain_clause(escapes);
      return;
    }
    row.sum = times(row.sum, row.bound.denominator());
    row.bound = row.bound.numerator();
    switch (row.relation) {
      case Relation::at_most:
        return add_limit(escapes, row.sum, kUpper, row.bound);
      case Relation::at_least:
        return add_limit(escapes, row.sum, kLower, row.bound);
      case Relation::equal:
        if (escapes.empty()) return text_.add_row(over_columns(row.sum, 0), Relation::equal, row.bound);
        add_limit(escapes, row.sum, kUpper, row.bound);
        return add_limit(escapes, row.sum, kLower, row.bound);
      default:
        return add_strict(escapes, row);
    }
  }

  /// Whether the sum can pass the bound on that side, or only reach it if `or_reach`.
  [[nodiscard]] bool can_pass(const LinearExpression& sum, int side, const Number& bound, bool or_reach = false) const {
    const std::optional<Number> end = bounds_.end(sum, side);
    return !end || (*end - bound).sign() == side || (or_reach && *end == bound);
  }

  void add_strict(const Escapes& escapes, const Row& row) {
    const bool below = row.relation != Relation::greater && can_pass(row.sum, kLower, row.bound);
    const bool above = row.relation != Relation::less && can_pass(row.sum, kUpper, row.bound);
    if (!below && !above) return add_plain_clause(escapes);
    if (!(below && above) && !can_pass(row.sum, below ? kUpper : kLower, row.bound, true)) return;
    if (formula_.has_sort(row.sum, Sort::real)) {
      throw InputError("the LP format has no strict inequality over reals, and this atom or its negation needs one; " +
                       std::string("use --export=smtlib, or put <=, >= or = in a head"));
    }
    const Lit goes_above = below && above ? formula_.add_free() : Lit();
    if (below) add_limit(above ? with(escapes, goes_above) : escapes, row.sum, kUpper, row.bound - 1);
    if (above) add_limit(below ? with(escapes, ~goes_above) : escapes, row.sum, kLower, row.bound + 1);
  }

  /// The sum does not pass the bound on that side, unless an escape holds.
  void add_limit(const Escapes& escapes, const LinearExpression& sum, int side, const Number& bound) {
    if (!can_pass(sum, side, bound)) return;
    if (!can_pass(sum, -side, bound, true)) return add_plain_clause(escapes);
    const std::optional<Number> end = bounds_.end(sum, side);
    if (!end && !escapes.empty()) {
      throw InputError("the LP format needs bounds under a condition, and " + missing_bound(sum, side));
    }
    LinearExpression relaxed = over_columns(sum, side);
    for (const Lit escape : escapes) relaxed.summands.push_back({bound - *end, {}, escape});
    text_.add_row(std::move(relaxed), side == kUpper ? Relation::at_most : Relation::at_least, bound);
  }

  void add_cost(const std::string& name, const LinearExpression& cost) {
    const Number denominator = gcd(common_divisor(cost), cost.constant).denominator();
    text_.add_cost(name, over_columns(times(cost, denominator), 0), denominator);
  }

  /// The weight that makes the least step of `cost` count for more than all that `lower` can vary. Weights grow
  /// geometrically, so the limit on numbers ends a long list of priorities early.
  [[nodiscard]] Number weight_above(const LinearExpression& cost, std::int32_t priority,
                                    const LinearExpression& lower) const {
    if (cost.summands.empty() || lower.summands.empty()) return 1;
    const std::string refusal = "the LP format has one objective, and no weight puts priority " +
                                std::to_string(priority) + " before the lower ones, as ";
    if (formula_.has_sort(cost, Sort::real)) {
      throw InputError(refusal + "it has real variables; use --export=smtlib, or a single priority");
    }
    for (const int side : {kLower, kUpper}) {
      if (!bounds_.end(lower, side)) throw InputError(refusal + missing_bound(lower, side));
    }
    const Number spread = *bounds_.end(lower, kUpper) - *bounds_.end(lower, kLower);
    if (spread >= kNumberLimit) {
      throw InputError(refusal + "they vary by 10^15 or more; use --export=smtlib, or fewer priorities");
    }
    return (spread / common_divisor(cost)).floor() + 1;
  }

  void add_objective() {
    const auto& levels = formula_.objective();
    if (levels.empty()) return;
    LinearExpression total;
    std::size_t place = levels.size();
    for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
      const LinearExpression cost = formula_.resolve(level->second);
      add_multiple(total, cost, weight_above(cost, level->first, total));
      if (levels.size() > 1) add_cost("#cost" + std::to_string(place--), cost);
    }
    simplify(total);
    if (total.constant.is_integer() && common_divisor(total).is_integer()) {
      return text_.set_objective(over_columns(std::move(total), 0));
    }
    add_cost("#cost", total);
    text_.set_objective("#cost");
  }

  Formula& formula_;
  const TheoryData& data_;
  Bounds bounds_;
  LpText text_;
  /// By literal.
  std::vector<bool> needed_;
  /// By column.
  std::vector<bool> stated_;
  std::deque<Duty> duties_;
  /// Yet to be stated, with the theory atom that needs each.
  std::vector<std::pair<VariableId, std::uint32_t>> selections_;
  std::map<std::pair<VariableId, Lit>, VariableId> conditionals_;
  std::uint32_t origin_ = kNoIndex;
};

}  // namespace

Exported write_lp(Formula& formula, const TheoryData& data) { return LpWriter(formula, data).write(); }

}  // namespace asolve::exporting
