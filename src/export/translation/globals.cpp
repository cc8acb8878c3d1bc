#include "export/translation/globals.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "theories/language/expressions.hpp"

namespace asolve::exporting {
namespace {

class Decomposition {
 public:
  using Entry = GlobalConstraint::Row;
  using Role = GlobalConstraint::Role;

  Decomposition(const GlobalConstraint& constraint, Formula& formula)
      : entries_(constraint.rows), right_(constraint.right_side), formula_(formula) {}

  /// The keys and terms of some entry equal the right side.
  Lit has_entry() {
    std::vector<Lit> choices;
    std::map<std::pair<std::size_t, std::int64_t>, Lit> cells;
    for (const Entry& entry : entries_) {
      std::vector<Lit> parts{entry.condition};
      for (std::size_t place = 0; place < entry.keys.size(); ++place) {
        Lit& cell = cells[{place, entry.keys[place]}];
        parts.push_back(cell = cell.valid() ? cell : is(right_[place], entry.keys[place]));
      }
      if (!entry.terms.empty()) parts.push_back(relates(entry.terms[0], Relation::equal, right_.back()));
      choices.push_back(formula_.all_of(std::move(parts)));
    }
    return formula_.any_of(std::move(choices));
  }

  /// `towards` is `at_most` for the minimum.
  Lit is_extreme(Relation towards) {
    std::vector<Lit> reached;
    std::vector<Lit> checks;
    for (const Entry& entry : entries_) {
      reached.push_back(formula_.all_of({entry.condition, relates(entry.terms[0], towards, right_[0])}));
      checks.push_back(implies(entry.condition, relates(entry.terms[0], mirrored(towards), right_[0])));
    }
    checks.push_back(formula_.any_of(std::move(reached)));
    return formula_.all_of(std::move(checks));
  }

  Lit is_magnitude() { return is_size_of(entries_[0].terms[0], right_[0]); }

  Lit divides(bool wants_quotient, bool has_products) {
    const LinearExpression& dividend = entries_[0].terms[0];
    const LinearExpression& divisor = entries_[0].terms[1];
    if (!divisor.summands.empty() && !has_products) {
      throw InputError("the LP format is linear and cannot divide by a variable; use --export=smtlib");
    }
    const VariableId quotient = formula_.add_column({.kind = Column::Kind::helper});
    LinearExpression remainder = dividend;
    remainder.summands.push_back({-divisor.constant, quotient});
    for (const Summand& summand : divisor.summands) {
      const Column product{.kind = Column::Kind::product, .left = summand.variable, .right = quotient};
      remainder.summands.push_back({-summand.coefficient, formula_.add_column(product)});
    }
    // These fix the quotient, whether the atom holds or not.
    for (const Relation sign : {Relation::greater, Relation::less}) {
      const Lit applies = relates(divisor, sign, {});
      formula_.require({~applies, relates(remainder, mirrored(sign), divisor)});
      formula_.require({~applies, relates(remainder, sign, negated(divisor))});
    }
    const Lit is_defined = ~is(divisor, 0);
    for (const Relation sign : {Relation::at_least, Relation::at_most}) {
      formula_.require({~is_defined, ~relates(dividend, sign, {}), relates(remainder, sign, {})});
    }
    const LinearExpression result = wants_quotient ? expression_of(quotient) : remainder;
    return formula_.all_of({is_defined, relates(result, Relation::equal, right_[0])});
  }

  Lit accepts_word() {
    std::map<std::int64_t, const LinearExpression*> word;
    std::map<std::int64_t, Lit> states;
    std::vector<const Entry*> moves;
    for (const Entry& entry : entries_) {
      if (entry.role == Role::at) word[entry.keys[0]] = entry.terms.data();
      if (entry.role == Role::start) states[entry.keys[0]] = kTrue;
      if (entry.role == Role::move) moves.push_back(&entry);
    }
    for (const auto& letter : word) {
      std::map<std::int64_t, std::vector<Lit>> ways;
      std::map<std::int64_t, Lit> symbols;
      for (const Entry* move : moves) {
        const auto from = states.find(move->keys[0]);
        if (from == states.end()) continue;
        Lit& symbol = symbols[move->keys[1]];
        if (!symbol.valid()) symbol = is(*letter.second, move->keys[1]);
        ways[move->keys[2]].push_back(formula_.all_of({from->second, symbol}));
      }
      states.clear();
      for (auto& [state, lits] : ways) states[state] = formula_.any_of(std::move(lits));
    }
    std::vector<Lit> ends;
    for (const Entry& entry : entries_) {
      if (entry.role == Role::final && states.contains(entry.keys[0])) ends.push_back(states[entry.keys[0]]);
    }
    return formula_.any_of(std::move(ends));
  }

  /// Each node has one successor and some predecessor, and ranks rise along all arcs but those into the first node.
  Lit is_one_cycle(bool may_skip) {
    std::map<std::int64_t, Stop> stops = stops_of_cycle();
    std::vector<Lit> checks;
    for (const Entry& entry : entries_) {
      Stop& from = stops[entry.keys[0]];
      std::vector<Lit> arcs;
      const auto add_arc = [&](std::int64_t key, Stop& to) {
        const Lit arc = formula_.all_of({entry.condition, is(entry.terms[0], key)});
        if (&to == &from && !may_skip) return;
        arcs.push_back(arc);
        if (from.visits.size() > 1) checks.push_back(implies(arc, is(from.successor, to.place)));
        if (&to == &from) return;
        to.arrivals.push_back(arc);
        checks.push_back(implies(arc, to.is_visited));
        const Lit rises = formula_.holds({{{{1, to.rank}, {-1, from.rank}}, -1}, Relation::at_least});
        checks.push_back(formula_.any_of({~arc, to.is_first, rises}));
      };
      if (!entry.terms[0].summands.empty()) {
        for (auto& [key, to] : stops) add_arc(key, to);
      } else if (const auto to = stops.find(*entry.terms[0].constant.to_int64()); to != stops.end()) {
        add_arc(to->first, to->second);
      }
      checks.push_back(implies(entry.condition, formula_.any_of(std::move(arcs))));
    }
    for (const auto& stop : stops)
      checks.push_back(implies(stop.second.is_visited, formula_.any_of(stop.second.arrivals)));
    return formula_.all_of(std::move(checks));
  }

  Lit are_inverse() {
    std::vector<std::vector<Lit>> partners(entries_.size());
    for (std::size_t one = 0; one < entries_.size(); ++one) {
      for (std::size_t other = 0; other < one; ++other) {
        const Entry& first = entries_[one];
        const Entry& second = entries_[other];
        if (first.role == second.role) continue;
        const Lit match = formula_.all_of({is(first.terms[0], second.keys[0]), is(second.terms[0], first.keys[0])});
        partners[one].push_back(formula_.all_of({match, second.condition}));
        partners[other].push_back(formula_.all_of({match, first.condition}));
      }
    }
    std::vector<Lit> checks;
    for (const Entry& entry : entries_)
      checks.push_back(implies(entry.condition, formula_.any_of(partners[checks.size()])));
    return formula_.all_of(std::move(checks));
  }

  Lit occurs_so_often() { return relates(count_of(right_[0]), Relation::equal, right_[1]); }

  Lit meets_counts() {
    std::vector<Lit> checks;
    for (const Entry& entry : entries_) {
      if (entry.role != Role::count) continue;
      const LinearExpression count = count_of(constant_expression(entry.keys[0]));
      checks.push_back(implies(entry.condition, relates(count, Relation::at_least, entry.terms.front())));
      checks.push_back(implies(entry.condition, relates(count, Relation::at_most, entry.terms.back())));
    }
    return formula_.all_of(std::move(checks));
  }

  Lit lie_apart() {
    const auto precedes = [&](const Entry& first, const Entry& second, std::size_t axis) {
      LinearExpression end = first.terms[axis];
      add_multiple(end, first.terms[axis + 2], 1);
      return relates(end, Relation::at_most, second.terms[axis]);
    };
    std::vector<Lit> checks;
    for (const Entry& one : entries_) {
      for (const Entry& other : std::span(entries_.data(), &one)) {
        checks.push_back(formula_.any_of({~one.condition, ~other.condition, precedes(one, other, 0),
                                          precedes(other, one, 0), precedes(one, other, 1), precedes(other, one, 1)}));
      }
    }
    return formula_.all_of(std::move(checks));
  }

 private:
  /// A node of a circuit.
  struct Stop {
    /// For each of its entries, that it counts and leads elsewhere.
    std::vector<Lit> visits;
    std::vector<Lit> arrivals;
    Lit is_visited;
    Lit is_first;
    VariableId rank;
    /// From 1, in the order of the keys.
    std::int64_t place = 0;
    /// The place on which its entries must agree.
    LinearExpression successor;
  };

  static LinearExpression negated(const LinearExpression& term) {
    return compare({}, Relation::equal, term).expression;
  }

  Lit relates(const LinearExpression& left, Relation relation, const LinearExpression& right) {
    return formula_.holds(compare(left, relation, right));
  }
  Lit is(const LinearExpression& term, std::int64_t value) {
    return relates(term, Relation::equal, constant_expression(value));
  }
  Lit implies(Lit condition, Lit consequence) { return formula_.any_of({~condition, consequence}); }

  Lit is_size_of(const LinearExpression& term, const LinearExpression& size) {
    const LinearExpression opposite = negated(term);
    const Lit reached =
        formula_.any_of({relates(size, Relation::at_most, term), relates(size, Relation::at_most, opposite)});
    return formula_.all_of(
        {relates(size, Relation::at_least, term), relates(size, Relation::at_least, opposite), reached});
  }

  LinearExpression count_of(const LinearExpression& value) {
    LinearExpression count;
    for (const Entry& entry : entries_) {
      if (entry.role == Role::count) continue;
      count.summands.push_back(
          {1, {}, formula_.all_of({entry.condition, relates(entry.terms[0], Relation::equal, value)})});
    }
    return count;
  }

  std::map<std::int64_t, Stop> stops_of_cycle() {
    std::map<std::int64_t, Stop> stops;
    for (const Entry& entry : entries_) {
      stops[entry.keys[0]].visits.push_back(formula_.all_of({entry.condition, ~is(entry.terms[0], entry.keys[0])}));
    }
    const Column rank{.kind = Column::Kind::rank, .sort = Sort::whole, .index = size32(stops)};
    Lit none_before = kTrue;
    std::int64_t place = 0;
    for (auto& [key, stop] : stops) {
      stop.is_visited = formula_.any_of(stop.visits);
      stop.is_first = none_before;
      stop.rank = formula_.add_column(rank);
      stop.place = ++place;
      stop.successor = expression_of(formula_.add_column(rank));
      none_before = formula_.all_of({none_before, ~stop.is_visited});
    }
    return stops;
  }

  const std::vector<Entry>& entries_;
  const std::vector<LinearExpression>& right_;
  Formula& formula_;
};

}  // namespace

Lit literal_of(const GlobalConstraint& constraint, bool has_products, Formula& formula) {
  Decomposition parts(constraint, formula);
  switch (constraint.kind) {
    case GlobalKind::element:
    case GlobalKind::table:
      return parts.has_entry();
    case GlobalKind::minimum:
      return parts.is_extreme(Relation::at_most);
    case GlobalKind::maximum:
      return parts.is_extreme(Relation::at_least);
    case GlobalKind::absolute:
      return parts.is_magnitude();
    case GlobalKind::quotient:
    case GlobalKind::remainder:
      return parts.divides(constraint.kind == GlobalKind::quotient, has_products);
    case GlobalKind::regular:
      return parts.accepts_word();
    case GlobalKind::circuit:
    case GlobalKind::subcircuit:
      return parts.is_one_cycle(constraint.kind == GlobalKind::subcircuit);
    case GlobalKind::inverse:
      return parts.are_inverse();
    case GlobalKind::occurrences:
      return parts.occurs_so_often();
    case GlobalKind::cardinality:
      return parts.meets_counts();
    case GlobalKind::diffn:
      return parts.lie_apart();
    default:
      throw InputError("this constraint cannot be exported; let asolve solve the program");
  }
}

}  // namespace asolve::exporting
