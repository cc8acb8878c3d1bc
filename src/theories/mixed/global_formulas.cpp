#include "theories/mixed/global_formulas.hpp"

#include <asolve/error.hpp>
#include <map>

#include "theories/language/expressions.hpp"
#include "theories/translation_stopped.hpp"

namespace asolve {
namespace {

class GlobalFormula {
  using Expression = LinearExpression;
  using Row = GlobalConstraint::Row;
  using Role = GlobalConstraint::Role;

 public:
  GlobalFormula(const GlobalConstraint& constraint, std::uint32_t atom, NumericBase& base,
                ConstraintTranslator& translator)
      : rows_(constraint.rows), right_(constraint.right_side), atom_(atom), base_(base), translator_(translator) {}

  Lit build(GlobalKind kind) {
    switch (kind) {
      case GlobalKind::element:
      case GlobalKind::table:
        return has_row();
      case GlobalKind::minimum:
      case GlobalKind::maximum:
        return is_extreme(rows_, kind == GlobalKind::maximum);
      case GlobalKind::absolute:
        return is_extreme({rows_[0], {Role::plain, kTrue, {}, {minus({}, rows_[0].terms[0])}}}, true);
      case GlobalKind::quotient:
        return divides(right_[0]);
      case GlobalKind::remainder:
        return is_remainder();
      case GlobalKind::regular:
        return accepts();
      case GlobalKind::circuit:
      case GlobalKind::subcircuit:
        return is_cycle(kind == GlobalKind::subcircuit);
      case GlobalKind::inverse:
        return are_inverse();
      case GlobalKind::occurrences:
        return equal(count(Role::plain, right_[0]), right_[1]);
      case GlobalKind::cardinality:
        return meets_counts();
      default:
        return lie_apart();
    }
  }

 private:
  static Expression key_of(const Row& row, std::size_t key = 0) { return constant_expression(row.keys[key]); }
  static Expression minus(Expression left, const Expression& right) {
    return compare(std::move(left), Relation::equal, right).expression;
  }
  Lit all(const std::vector<Lit>& lits) { return translator_.all_of(lits); }
  Lit any(std::vector<Lit> lits) { return translator_.any_of(std::move(lits)); }
  Lit at_most(const Expression& left, const Expression& right) {
    return translator_.literal_of(compare(left, Relation::at_most, right));
  }
  Lit equal(const Expression& left, const Expression& right) {
    throw_if_stopped(base_.host.context);
    return translator_.literal_of(compare(left, Relation::equal, right));
  }
  void limit_size(std::size_t most) const {
    if (rows_.size() > most) throw InputError("a proof covers at most " + std::to_string(most) + " of its elements");
  }

  Lit has_row() {
    std::vector<Lit> choices;
    for (const Row& row : rows_) {
      std::vector<Lit> matches{row.condition};
      for (std::size_t key = 0; key < row.keys.size(); ++key) matches.push_back(equal(key_of(row, key), right_[key]));
      for (const Expression& term : row.terms) matches.push_back(equal(term, right_.back()));
      choices.push_back(all(matches));
    }
    return any(choices);
  }

  Lit is_extreme(const std::vector<Row>& rows, bool greatest) {
    std::vector<Lit> checks;
    std::vector<Lit> reaching;
    for (const Row& row : rows) {
      const Lit above = at_most(right_[0], row.terms[0]);
      const Lit below = at_most(row.terms[0], right_[0]);
      checks.push_back(any({~row.condition, greatest ? below : above}));
      reaching.push_back(all({row.condition, greatest ? above : below}));
    }
    checks.push_back(any(reaching));
    return all(checks);
  }

  /// The dividend less the quotient times the divisor.
  Expression rest_of(const Expression& quotient) {
    const Expression& divisor = rows_[0].terms[1];
    Expression product;
    add_multiple(product, quotient, divisor.constant);
    for (const Summand& second : divisor.summands) {
      product.summands.push_back({second.coefficient * quotient.constant, second.variable});
      for (const Summand& first : quotient.summands) {
        product.summands.push_back(
            {first.coefficient * second.coefficient, base_.variables.product(first.variable, second.variable, atom_)});
      }
    }
    return minus(rows_[0].terms[0], product);
  }

  Lit divides(const Expression& quotient) {
    const Expression& dividend = rows_[0].terms[0];
    const Expression& divisor = rows_[0].terms[1];
    const Expression rest = rest_of(quotient);
    const auto is_below = [&](const Expression& limit) {
      return all({~at_most(limit, rest), ~at_most(limit, minus({}, rest))});
    };
    return all({any({is_below(divisor), is_below(minus({}, divisor))}), any({at_most(rest, {}), at_most({}, dividend)}),
                any({at_most({}, rest), at_most(dividend, {})})});
  }

  Lit is_remainder() {
    const Expression quotient{{{1, base_.variables.add_quotient(atom_)}}, 0};
    const Lit by_zero = equal(rows_[0].terms[1], {});
    base_.host.context.add_clause({divides(quotient), all({by_zero, equal(quotient, {})})});
    return all({~by_zero, equal(right_[0], rest_of(quotient))});
  }

  Lit accepts() {
    std::map<std::int64_t, const Row*> letters;
    std::map<std::int64_t, Lit> states;
    for (const Row& row : rows_) {
      if (row.role == Role::at) letters[row.keys[0]] = &row;
      if (row.role == Role::start) states[row.keys[0]] = kTrue;
    }
    for (const auto& [position, letter] : letters) {
      std::map<std::int64_t, std::vector<Lit>> ways;
      for (const Row& move : rows_) {
        if (move.role != Role::move || !states.contains(move.keys[0])) continue;
        ways[move.keys[2]].push_back(all({states[move.keys[0]], equal(letter->terms[0], key_of(move, 1))}));
      }
      states.clear();
      for (const auto& [state, lits] : ways) states[state] = any(lits);
    }
    std::vector<Lit> ends;
    for (const Row& row : rows_) {
      if (row.role == Role::final && states.contains(row.keys[0])) ends.push_back(states[row.keys[0]]);
    }
    return any(ends);
  }

  Lit is_cycle(bool may_skip) {
    constexpr std::size_t kMostNodes = 100;
    limit_size(kMostNodes);
    const std::size_t size = rows_.size();
    std::vector<Lit> checks;
    std::vector<Lit> moves;
    std::vector<Lit> reached;
    std::vector<Lit> arcs;
    for (const Row& row : rows_) {
      const Lit moves_on = all({row.condition, ~equal(key_of(row), row.terms[0])});
      reached.push_back(all({moves_on, ~any(moves)}));
      if (!may_skip) checks.push_back(any({~row.condition, moves_on}));
      for (std::size_t other = 0; other < moves.size(); ++other) {
        const Lit same = equal(row.terms[0], rows_[other].terms[0]);
        checks.push_back(row.keys == rows_[other].keys ? any({~row.condition, ~rows_[other].condition, same})
                                                       : any({~moves_on, ~moves[other], ~same}));
      }
      moves.push_back(moves_on);
      for (const Row& target : rows_) arcs.push_back(equal(row.terms[0], key_of(target)));
    }
    std::vector<std::vector<Lit>> visits(size);
    for (std::size_t step = 0; step < size; ++step) {
      for (std::size_t to = 0; to < size; ++to) {
        std::vector<Lit> ways;
        for (std::size_t from = 0; from < size; ++from) ways.push_back(all({reached[from], arcs[from * size + to]}));
        visits[to].push_back(all({moves[to], any(ways)}));
      }
      for (std::size_t node = 0; node < size; ++node) reached[node] = visits[node].back();
    }
    for (std::size_t node = 0; node < size; ++node) checks.push_back(any({~moves[node], any(visits[node])}));
    return all(checks);
  }

  Lit are_inverse() {
    limit_size(kMostPairedTasks);
    std::vector<Lit> checks;
    for (const Row& row : rows_) {
      std::vector<Lit> partners{~row.condition};
      for (const Row& other : rows_) {
        if (other.role == row.role) continue;
        partners.push_back(
            all({other.condition, equal(row.terms[0], key_of(other)), equal(other.terms[0], key_of(row))}));
      }
      checks.push_back(any(partners));
    }
    return all(checks);
  }

  Expression count(Role role, const Expression& value) {
    Expression sum;
    for (const Row& row : rows_) {
      if (row.role == role) sum.summands.push_back({1, {}, all({row.condition, equal(row.terms[0], value)})});
    }
    return sum;
  }

  Lit meets_counts() {
    std::vector<Lit> checks;
    for (const Row& row : rows_) {
      if (row.role != Role::count) continue;
      const Expression items = count(Role::item, key_of(row));
      checks.push_back(any({~row.condition, all({at_most(row.terms[0], items), at_most(items, row.terms.back())})}));
    }
    return all(checks);
  }

  Lit lie_apart() {
    limit_size(kMostPairedTasks);
    const auto precedes = [&](const Row& first, const Row& second, std::size_t axis) {
      return at_most(first.terms[axis + 2], minus(second.terms[axis], first.terms[axis]));
    };
    std::vector<Lit> checks;
    for (const Row& one : rows_) {
      for (const Row& other : std::span(rows_.data(), &one)) {
        checks.push_back(any({~one.condition, ~other.condition, precedes(one, other, 0), precedes(other, one, 0),
                              precedes(one, other, 1), precedes(other, one, 1)}));
      }
    }
    return all(checks);
  }

  const std::vector<Row>& rows_;
  const std::vector<Expression>& right_;
  std::uint32_t atom_;
  NumericBase& base_;
  ConstraintTranslator& translator_;
};

}  // namespace

Lit formula_for(const GlobalConstraint& constraint, std::uint32_t atom, NumericBase& base,
                ConstraintTranslator& translator) {
  return GlobalFormula(constraint, atom, base, translator).build(constraint.kind);
}

}  // namespace asolve
