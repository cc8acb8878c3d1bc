// Domains, resources and the global constraints, as formulas over inequalities.
#include <algorithm>

#include "meaning/theory.hpp"

namespace proof_checker {
namespace {

void limit_size(std::size_t elements, std::size_t most) {
  if (elements > most) throw Rejection("a theory atom has more than " + std::to_string(most) + " elements");
}

}  // namespace

Lit Theory::domain(const TheoryAtom& atom, const Sum& term) {
  std::vector<Lit> choices;
  for (const TheoryElement& element : atom.elements) {
    const bool is_range = is_binary(*element.term, "..");
    const Exact least = constant(terms_.sum(is_range ? *element.term->arguments[0] : *element.term, is_exact_));
    const Exact greatest = is_range ? constant(terms_.sum(*element.term->arguments[1], is_exact_)) : least;
    if (least <= greatest)
      choices.push_back(all_of({condition_of(element), at_most(least, term), at_most(term, greatest)}));
  }
  return any_of(choices);
}

Lit Theory::ends_by(Sum start, const Sum& duration, const Sum& time) {
  start.add(1, duration);
  return at_most(start, time);
}

Lit Theory::resource(std::string_view name, Rows rows, const Row& right) {
  limit_size(rows.size(), 2000);
  const auto is_positive = [&](const Sum& sum) { return at_most(sum, {}) ^ 1; };
  std::vector<Lit> active;
  for (const Row& task : rows) {
    active.push_back(all_of({task.condition, name == "distinct" ? kTrue : is_positive(task[1]),
                             name == "cumulative" ? is_positive(task[2]) : kTrue}));
  }
  const auto precedes = [&](const Row& first, const Row& second) {
    return name == "distinct" ? at_most(second[0], first[0]) ^ 1 : ends_by(first[0], first[1], second[0]);
  };
  std::vector<Lit> checks;
  for (std::size_t own = 0; own < rows.size(); ++own) {
    for (std::size_t other = 0; other < own && name != "cumulative"; ++other) {
      checks.push_back(any_of(
          {active[own] ^ 1, active[other] ^ 1, precedes(rows[own], rows[other]), precedes(rows[other], rows[own])}));
    }
    if (name != "cumulative") continue;
    // The use peaks where a task starts.
    Sum use = rows[own][2];
    for (std::size_t other = 0; other < rows.size(); ++other) {
      if (other == own) continue;
      const Lit runs =
          all_of({active[other], at_most(rows[other][0], rows[own][0]), precedes(rows[other], rows[own]) ^ 1});
      use.add(1, definitions_.only_if(runs, rows[other][2]));
    }
    checks.push_back(any_of({active[own] ^ 1, at_most(use, right[0])}));
  }
  if (name == "cumulative") checks.push_back(at_most({}, right[0]));
  return all_of(checks);
}

Lit Theory::has_row(Rows rows, const Row& right) {
  std::vector<Lit> choices;
  for (const Row& row : rows) {
    std::vector<Lit> matches{row.condition};
    for (std::size_t field = 0; field < right.fields.size(); ++field)
      matches.push_back(equal(row[field], right[field]));
    choices.push_back(all_of(matches));
  }
  return any_of(choices);
}

Lit Theory::is_extreme(Rows rows, const Sum& value, bool greatest) {
  std::vector<Lit> checks;
  std::vector<Lit> reaching;
  for (const Row& row : rows) {
    const Lit above = at_most(value, row[0]);
    const Lit below = at_most(row[0], value);
    checks.push_back(any_of({row.condition ^ 1, greatest ? below : above}));
    reaching.push_back(all_of({row.condition, greatest ? above : below}));
  }
  checks.push_back(any_of(reaching));
  return all_of(checks);
}

Lit Theory::accepts(Rows rows) {
  std::map<Exact, const Row*> letters;
  std::map<Exact, Lit> states;
  for (const Row& row : rows) {
    if (row.condition != kTrue) throw Rejection("a condition in &regular is no fact");
    if (row.function == "at") letters[constant(row[0])] = &row;
    if (row.function == "start") states[constant(row[0])] = kTrue;
  }
  for (const auto& [position, letter] : letters) {
    std::map<Exact, std::vector<Lit>> ways;
    for (const Row& move : rows) {
      if (move.function != "move" || !states.contains(constant(move[0]))) continue;
      ways[constant(move[2])].push_back(all_of({states[constant(move[0])], equal((*letter)[1], move[1])}));
    }
    states.clear();
    for (const auto& [state, lits] : ways) states[state] = any_of(lits);
  }
  std::vector<Lit> ends;
  for (const Row& row : rows) {
    if (row.function == "final" && states.contains(constant(row[0]))) ends.push_back(states[constant(row[0])]);
  }
  return any_of(ends);
}

/// A walk from the first node that moves on reaches all such nodes, itself too, in at most as many steps as there are.
Lit Theory::is_cycle(Rows rows, bool may_skip) {
  limit_size(rows.size(), 100);
  std::vector<Lit> checks;
  std::vector<Lit> moves;
  std::vector<Lit> reached;
  for (const Row& row : rows) {
    const Lit moves_on = all_of({row.condition, equal(row[0], row[1]) ^ 1});
    reached.push_back(all_of({moves_on, any_of(moves) ^ 1}));
    if (!may_skip) checks.push_back(any_of({row.condition ^ 1, moves_on}));
    for (std::size_t other = 0; other < moves.size(); ++other) {
      const Lit same = equal(row[1], rows[other][1]);
      const bool is_one_node = constant(row[0]) == constant(rows[other][0]);
      checks.push_back(is_one_node ? any_of({row.condition ^ 1, rows[other].condition ^ 1, same})
                                   : any_of({moves_on ^ 1, moves[other] ^ 1, same ^ 1}));
    }
    moves.push_back(moves_on);
  }
  std::vector<std::vector<Lit>> visits(rows.size());
  for (std::size_t step = 0; step < rows.size(); ++step) {
    std::vector<Lit> next;
    for (std::size_t to = 0; to < rows.size(); ++to) {
      std::vector<Lit> ways;
      for (std::size_t from = 0; from < rows.size(); ++from) {
        ways.push_back(all_of({reached[from], equal(rows[from][1], rows[to][0])}));
      }
      next.push_back(all_of({moves[to], any_of(ways)}));
      visits[to].push_back(next.back());
    }
    reached = next;
  }
  for (std::size_t node = 0; node < rows.size(); ++node)
    checks.push_back(any_of({moves[node] ^ 1, any_of(visits[node])}));
  return all_of(checks);
}

Lit Theory::are_inverse(Rows rows) {
  limit_size(rows.size(), 2000);
  std::vector<Lit> checks;
  for (const Row& row : rows) {
    std::vector<Lit> partners{row.condition ^ 1};
    for (const Row& other : rows) {
      if (other.function == row.function) continue;
      partners.push_back(all_of({other.condition, equal(row[1], other[0]), equal(other[1], row[0])}));
    }
    checks.push_back(any_of(partners));
  }
  return all_of(checks);
}

Sum Theory::count(Rows rows, std::string_view function, const Sum& value) {
  Sum sum;
  for (const Row& row : rows) {
    if (row.function == function) sum.add(1, all_of({row.condition, equal(row[0], value)}));
  }
  return sum;
}

Lit Theory::lie_apart(Rows rows) {
  limit_size(rows.size(), 2000);
  std::vector<Lit> checks;
  for (const Row& one : rows) {
    for (const Row& other : std::span(rows.data(), &one)) {
      checks.push_back(any_of({one.condition ^ 1, other.condition ^ 1, ends_by(one[0], one[2], other[0]),
                               ends_by(other[0], other[2], one[0]), ends_by(one[1], one[3], other[1]),
                               ends_by(other[1], other[3], one[1])}));
    }
  }
  return all_of(checks);
}

Lit Theory::global(const TheoryAtom& atom, std::string_view name, Rows rows, const Row& right) {
  if (name == "element" || name == "table") return has_row(rows, right);
  if (name == "minimum" || name == "maximum") return is_extreme(rows, right[0], name == "maximum");
  if (name == "regular") return accepts(rows);
  if (name == "circuit" || name == "subcircuit") return is_cycle(rows, name == "subcircuit");
  if (name == "inverse") return are_inverse(rows);
  if (name == "occurrences") return equal(count(rows, "", right[0]), right[1]);
  if (name == "diffn") return lie_apart(rows);
  if (name == "cardinality") {
    std::vector<Lit> checks;
    for (const Row& row : rows) {
      if (row.function != "count") continue;
      const Sum items = count(rows, "item", row[0]);
      checks.push_back(
          any_of({row.condition ^ 1, all_of({at_most(row[1], items), at_most(items, row.fields.back())})}));
    }
    return all_of(checks);
  }
  if (name != "absolute" && name != "quotient" && name != "remainder") {
    throw Rejection("the theory atom &" + std::string(name) + " is unknown");
  }
  if (rows.size() != 1 || rows[0].condition != kTrue)
    throw Rejection("&" + std::string(name) + " needs one plain element");
  const Row& row = rows[0];
  if (name == "absolute") return is_extreme({row, {kTrue, "", {Sum() - row[0]}}}, right[0], true);
  if (name == "quotient") return definitions_.divides(row[0], row[1], right[0]);
  const Sum& quotient = quotients[&atom - program_.theory_atoms.data()] = definitions_.quotient(row[0], row[1]);
  return all_of({equal(row[1], {}) ^ 1, equal(right[0], row[0] - definitions_.product(quotient, row[1]))});
}

}  // namespace proof_checker
