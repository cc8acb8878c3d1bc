// Problems near the border of satisfiability, which take tens to thousands of conflicts.
#include <algorithm>
#include <numeric>

#include "differential/generate.hpp"

namespace asolve::fuzz {
namespace {

Atom new_choice(Draft& draft) {
  const Atom atom = draft.new_regular_atom();
  draft.add(Kind::choice, {atom});
  return atom;
}

void forbid_at_least(Draft& draft, int count, const std::vector<Literal>& literals) {
  Statement& constraint = draft.add(Kind::rule, {}, literals);
  constraint.weighted = true;
  constraint.first = count;
}

std::vector<std::int64_t> up_to(int greatest) {
  std::vector<std::int64_t> values(greatest + 1);
  std::iota(values.begin(), values.end(), 0);
  return values;
}

void add_constraint_if(Draft& draft, const Constraint& constraint, const std::vector<Literal>& body) {
  const Atom atom = draft.new_atom();
  draft.add(Kind::theory, {atom}).constraint = constraint;
  draft.add(Kind::rule, {atom}, body);
}

void add_clauses(Draft& draft) {
  const int size = draft.between(25, 80);
  for (int i = 0; i < size; ++i) new_choice(draft);
  for (int gates = draft.between(0, size / 2); gates > 0; --gates) {
    const Atom gate = draft.new_atom();
    for (int rules = draft.between(1, 2); rules > 0; --rules) draft.add(Kind::rule, {gate}, draft.literals(1, 2));
    draft.atoms.push_back(gate);
  }
  for (int count = size * draft.between(30, 42) / 10; count > 0; --count)
    draft.add(Kind::rule, {}, draft.literals(3, 3));
}

void add_knapsacks(Draft& draft) {
  const int size = draft.between(18, 32);
  for (int i = 0; i < size; ++i) new_choice(draft);
  for (int count = draft.between(size, 2 * size); count > 0; --count) {
    const bool defines = draft.chance(0.25);
    Statement& rule = draft.add(Kind::rule, {}, draft.literals(6, 14));
    rule.weighted = true;
    const int heaviest = draft.one_of({1, 5, 40});
    for (WeightedLiteral& term : rule.body) rule.first += term.weight = draft.between(1, heaviest);
    rule.first = rule.first * (defines ? 5 : 7) / 10 + 1;
    if (defines) rule.atoms = {draft.new_regular_atom()};
  }
}

/// A table whose cells must bring enough profit. Most rows and columns allow one cell, and the others a little more.
void add_assignment(Draft& draft) {
  const int size = draft.between(3, 6);
  std::vector<std::vector<Literal>> lines(2 * static_cast<std::size_t>(size));
  std::vector<Literal> cells;
  for (int cell = 0; cell < size * size; ++cell) {
    const Atom atom = new_choice(draft);
    cells.push_back(draft.chance(0.2) ? -atom : atom);
    lines[cell / size].push_back(cells.back());
    lines[size + cell % size].push_back(cells.back());
  }
  for (const std::vector<Literal>& line : lines) {
    if (draft.chance(0.4)) {
      forbid_at_least(draft, draft.one_of({2, 2, 2, 3}), line);
      continue;
    }
    const double density = draft.one_of({1.0, 1.0, 0.8});
    for (std::size_t first = 0; first < line.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        if (draft.chance(density)) draft.add(Kind::rule, {}, {line[first], line[second]});
      }
    }
  }
  for (int count = draft.between(1, 2); count > 0; --count) {
    const int heaviest = draft.one_of({1, 5, 40});
    Statement& too_little = draft.add(Kind::rule);
    too_little.weighted = true;
    for (const Literal cell : cells) {
      too_little.body.push_back({-cell, draft.between(1, heaviest)});
      too_little.first += too_little.body.back().weight;
    }
    too_little.first -= size * heaviest * draft.between(6, 10) / 10 - 1;
  }
}

/// A path through all nodes, kept connected by positive loops, by acyclicity or by differences.
void add_tour(Draft& draft) {
  const int nodes = draft.between(7, 16);
  const int method = draft.one_of({0, 0, 1, 2, 3});
  std::vector<Atom> reached(nodes);
  for (Atom& atom : reached) atom = draft.new_atom();
  if (method == 3) draft.test.variables.resize(nodes);
  std::vector<std::vector<Literal>> leaving(nodes);
  std::vector<std::vector<Literal>> entering(nodes);
  for (int from = 0; from < nodes; ++from) {
    for (int count = draft.between(3, 4); count > 0; --count) {
      const int to = (from + (count == 1 ? 1 : draft.between(1, nodes - 1))) % nodes;
      const Atom arc = new_choice(draft);
      leaving[from].push_back(arc);
      entering[to].push_back(arc);
      Statement& rule = draft.add(Kind::rule, {reached[to]}, {arc});
      if (method < 2 && from != 0) rule.body.push_back({reached[from], 1});
      rule.weighted = method == 1;
      rule.first = std::ssize(rule.body);
      if (rule.weighted && from != 0) rule.body.push_back({reached[to], 1});
      if (method == 3 && to != 0) add_constraint_if(draft, difference(Form::diff, from, to, {}, -1), {arc});
      if (method != 2 || to == 0) continue;
      Statement& edge = draft.add(Kind::edge, {}, {arc});
      edge.first = from;
      edge.second = to;
    }
  }
  for (int node = 0; node < nodes; ++node) {
    forbid_at_least(draft, 2, leaving[node]);
    forbid_at_least(draft, 2, entering[node]);
    draft.add(Kind::rule, {}, {-reached[node]});
  }
}

void add_random_loops(Draft& draft) {
  const int size = draft.between(20, 40);
  for (int i = 0; i < size; ++i) draft.new_regular_atom();
  const double disjunctions = draft.one_of({0.0, 0.3});
  for (int count = size * draft.between(4, 8); count > 0; --count) {
    const std::vector<Atom> head = draft.literals(1, draft.chance(disjunctions) ? 3 : 1, 0);
    Statement& rule = draft.add(draft.chance(0.08) ? Kind::choice : Kind::rule, head, draft.literals(3, 4, 0.55));
    rule.weighted = draft.chance(0.1);
    rule.first = 3;
  }
}

/// Is there a choice under which a random formula holds for all values of the other atoms?
void add_saturation(Draft& draft) {
  for (int i = draft.between(4, 10); i > 0; --i) new_choice(draft);
  const Atom saturated = draft.new_atom();
  std::vector<Atom> universal;
  for (int i = draft.between(5, 10); i > 0; --i) {
    const std::vector<Atom> pair{draft.new_atom(), draft.new_atom()};
    draft.add(Kind::rule, pair);
    for (const Atom atom : pair) draft.add(Kind::rule, {universal.emplace_back(atom)}, {saturated});
  }
  for (int count = static_cast<int>(universal.size()) * draft.between(3, 6); count > 0; --count) {
    std::vector<Literal> body = draft.literals(1, 2);
    for (int i = 0; i < 3; ++i) body.push_back(draft.pick(universal));
    Statement& rule = draft.add(Kind::rule, {saturated}, body);
    rule.weighted = draft.chance(0.03);
    rule.first = std::ssize(body) - 1;
  }
  draft.add(Kind::rule, {}, {-saturated});
}

void add_machine(Draft& draft, Form form, const std::vector<std::pair<int, int>>& tasks) {
  if (form == Form::disjoint || form == Form::cumulative) {
    Constraint resource{form, {}, Relation::at_most, constant(draft.between(3, 5))};
    for (const auto& [start, duration] : tasks) {
      Element& task = resource.elements.emplace_back(Element{{scaled(start), constant(duration)}, {}});
      if (form == Form::cumulative) task.parts.push_back(constant(draft.between(1, 3)));
      if (draft.chance(0.15)) task.condition = {draft.literal()};
    }
    draft.add(Kind::theory).constraint = resource;
    return;
  }
  for (const auto& [one, one_lasts] : tasks) {
    for (const auto& [other, other_lasts] : tasks) {
      if (one >= other) continue;
      const Atom before = new_choice(draft);
      add_constraint_if(draft, difference(form, one, other, {}, -one_lasts), {before});
      add_constraint_if(draft, difference(form, other, one, {}, -other_lasts), {-before});
    }
  }
}

void add_job_shop(Draft& draft) {
  const int jobs = draft.between(3, 6);
  std::vector<std::vector<std::pair<int, int>>> machines(draft.between(2, 4));
  const Form form = draft.one_of({Form::diff, Form::diff, Form::sum, Form::disjoint, Form::disjoint, Form::cumulative});
  const Form order = form == Form::diff ? form : Form::sum;
  new_choice(draft);
  draft.test.variables.resize(1 + jobs * machines.size());
  for (int job = 0, task = 1; job < jobs; ++job) {
    draft.shuffle(machines);
    draft.add(Kind::theory).constraint = difference(order, -1, task, {}, -draft.between(0, 3));
    for (auto& machine : machines) {
      machine.emplace_back(task, draft.between(1, 9));
      const int next = &machine == &machines.back() ? 0 : task + 1;
      draft.add(Kind::theory).constraint = difference(order, task++, next, {}, -machine.back().second);
    }
  }
  for (const auto& machine : machines) add_machine(draft, form, machine);
  draft.add(Kind::theory).constraint = difference(order, 0, -1, {}, draft.between(6 * jobs + 5, 12 * jobs + 20));
  draft.add(Kind::theory).constraint = {Form::minimize, {{{scaled(0), constant(3)}, {}}}, {}, {}};
}

/// Tasks that only compete for one resource, within a horizon that barely suffices.
void add_project(Draft& draft) {
  const int capacity = draft.between(2, 5);
  Constraint resource{Form::cumulative, {}, Relation::at_most, constant(capacity)};
  int work = 0;
  for (int task = draft.between(4, 7); task > 0; --task) {
    const int duration = draft.between(1, 3);
    const int use = draft.between(1, std::min(capacity, 3));
    resource.elements.push_back({{{}, constant(duration), constant(use)}, {}});
    work += duration * use;
  }
  for (Element& task : resource.elements) {
    const int latest = std::max(1, work / capacity + draft.between(-2, 0));
    const int start = add_variable(draft, up_to(latest));
    task.parts[0] = scaled(start);
    if (draft.chance(0.2)) task.condition = {new_choice(draft)};
    const Atom early = draft.new_atom();
    draft.add(Kind::theory, {early}).constraint = difference(Form::sum, start, -1, {}, latest / 2);
    draft.add(Kind::rule, {draft.new_regular_atom()}, {early});
  }
  draft.add(Kind::theory).constraint = resource;
}

/// Enough precedences, in no order, for the graph to sort them before it takes them in.
void add_network(Draft& draft) {
  const int events = draft.between(30, 60);
  draft.test.variables.resize(events);
  for (int i = draft.between(4, 8); i > 0; --i) new_choice(draft);
  std::vector<std::int64_t> order = up_to(events - 1);
  draft.shuffle(order);
  for (int count = draft.between(140, 200); count > 0; --count) {
    const int early = draft.between(0, events - 2);
    const int late = draft.between(early + 1, std::min(early + 6, events - 1));
    const auto [from, to] = std::pair(static_cast<int>(order[early]), static_cast<int>(order[late]));
    draft.add(Kind::theory).constraint = difference(Form::diff, from, to, {}, -draft.between(0, 3));
    if (!draft.chance(0.1)) continue;
    const Constraint deadline = difference(Form::diff, to, from, {}, draft.between(2, 9));
    add_constraint_if(draft, deadline, draft.literals(1, 2));
  }
}

/// Small weights give many ties, where a reason that is off by one shows.
void add_cover(Draft& draft) {
  std::vector<Literal> chosen(draft.between(15, 35));
  for (Literal& atom : chosen) atom = new_choice(draft);
  for (int count = 3 * static_cast<int>(chosen.size()); count > 0; --count) {
    draft.add(Kind::rule, {}, draft.literals(2, 3, 1));
  }
  for (WeightedLiteral& term : draft.add(Kind::minimize, {}, chosen).body) term.weight = draft.between(1, 3);
}

void add_linear_rows(Draft& draft) {
  const int longest = draft.one_of({3, 4, 20});
  const int size = longest > 4 ? draft.between(10, 14) : draft.between(5, 9);
  const int greatest = longest > 4 ? draft.between(1, 3) : draft.one_of({size, size + 2, 25});
  for (int i = draft.between(4, 12); i > 0; --i) new_choice(draft);
  Constraint distinct{Form::distinct, {}, {}, {}};
  for (int i = 0; i < size; ++i) distinct.elements.push_back({{scaled(add_variable(draft, up_to(greatest)))}, {}});
  if (greatest >= size && draft.chance(0.5)) draft.add(Kind::theory).constraint = distinct;
  for (int count = draft.between(size, 3 * size); count > 0; --count) {
    Constraint row{draft.chance(0.1) ? Form::nsum : Form::sum, {}, static_cast<Relation>(draft.between(0, 5)), {{}}};
    for (int terms = draft.between(2, longest); terms > 0; --terms) {
      Monomial term{draft.between(-4, 4), {draft.between(0, size - 1)}};
      if (row.form == Form::nsum && terms == 1) term.variables.push_back(draft.between(0, size - 1));
      row.right[0].coefficient += term.coefficient * draft.between(0, greatest);
      row.elements.push_back({{{term}}, draft.chance(0.1) ? draft.literals(1, 1) : std::vector<Literal>()});
    }
    if (draft.chance(0.7)) {
      add_constraint_if(draft, row, draft.literals(1, 1));
      continue;
    }
    const Atom atom = draft.new_atom();
    draft.add(Kind::theory, {atom}).constraint = row;
    draft.add(Kind::rule, {draft.new_regular_atom()}, {atom});
  }
  if (draft.chance(0.5)) return;
  distinct.form = draft.one_of({Form::minimize, Form::maximize});
  distinct.elements.resize(draft.between(1, 4));
  draft.add(Kind::theory).constraint = distinct;
}

}  // namespace

void add_large_problem(Draft& draft) {
  draft.one_of({add_clauses, add_knapsacks, add_assignment, add_tour, add_random_loops, add_saturation, add_job_shop,
                add_project, add_network, add_cover, add_linear_rows})(draft);
  for (const Atom atom : draft.atoms) draft.add(Kind::output, {}, {atom}).text = "a" + std::to_string(atom);
  Settings& options = draft.test.options;
  options = {{"models", "0"}, {"enumerate-values", "none"}, {"solve-limit", "3000"}};
  for (int count = draft.one_of({0, 0, 1, 2}); count > 0; --count) add_minimize(draft, 30);
  if (draft.chance(0.3)) options["opt-mode"] = "optN";
  if (draft.chance(0.2)) {
    draft.add(Kind::project, draft.literals(3, 9, 0));
    options["project"] = "project";
  } else if (draft.chance(0.15)) {
    options["enum-mode"] = draft.one_of({"brave", "cautious"});
    options["opt-mode"] = "optN";
  }
  for (int more = draft.one_of({0, 0, 0, 1, 3}); more > 0; --more) {
    if (draft.chance(0.6)) draft.add(Kind::assume, {}, draft.literals(1, 4));
    ++draft.test.steps;
    for (int count = draft.between(0, 4); count > 0; --count) draft.add(Kind::rule, {}, draft.literals(2, 3));
  }
}

}  // namespace asolve::fuzz
