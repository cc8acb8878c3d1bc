#include "lane.hpp"

#include <algorithm>
#include <stdexcept>

namespace asolve::python {
namespace {

nb::list list_from(const std::vector<SolverLiteral>& literals, std::size_t begin) {
  nb::list list;
  for (std::size_t index = begin; index < literals.size(); ++index) list.append(literals[index]);
  return list;
}

bool flag(const std::vector<bool>& flags, std::size_t index) { return index < flags.size() && flags[index]; }

void set_flag(std::vector<bool>& flags, std::size_t index, bool value) {
  if (index >= flags.size()) flags.resize(index + 1);
  flags[index] = value;
}

}  // namespace

void Lane::start_afresh() {
  for (Client& client : clients_) {
    for (std::size_t position = 0; position < client.read; ++position) {
      if (flag(client.reported_fact, slot(trail_[position]))) lasting_clauses_.push_back({trail_[position]});
    }
    client.read = 0;
  }
  std::ranges::sort(lasting_clauses_);
  lasting_clauses_.erase(std::unique(lasting_clauses_.begin(), lasting_clauses_.end()), lasting_clauses_.end());
  variables_.clear();
  first_.clear();
  trail_.clear();
  retired_.clear();
  shared_ = steps_played_ = lasting_played_ = read_in_engine_ = 0;
}

SolverLiteral Lane::add_variable(theory::Lit lit) {
  const std::size_t index = lit.index() / 2;
  if (index >= first_.size()) first_.resize(index + 1, 0);
  variables_.push_back({lit, first_[index]});
  return first_[index] = size();
}

SolverLiteral Lane::known(theory::Lit lit) const {
  const SolverLiteral found = lit.index() / 2 < first_.size() ? first_[lit.index() / 2] : 0;
  return found == 0 || variable(found).lit == lit ? found : -found;
}

void Lane::assign(SolverLiteral variable, theory::Lit true_lit) {
  Variable& entry = variables_[static_cast<std::size_t>(variable) - 1];
  if (entry.value != 0) return;
  entry.value = entry.lit == true_lit ? 1 : -1;
  entry.level = level();
  trail_.push_back(entry.value * variable);
}

void Lane::play(theory::Setup& setup, const Blueprint::Step& step) {
  if (const auto* condition = std::get_if<Blueprint::Condition>(&step)) {
    const theory::Lit made = setup.condition(condition->literals);
    add_variable(made);
    // The engine's trail may have been read past this literal.
    if (setup.level_of(made)) assign(size(), setup.is_true(made) ? made : ~made);
  } else if (std::holds_alternative<Blueprint::Choice>(step)) {
    setup.enumerate(lit(add_variable(setup.new_literal())));
  } else if (const auto* clause = std::get_if<Blueprint::Clause>(&step)) {
    setup.add_clause(lits(clause->literals));
  } else if (const auto* sum = std::get_if<Blueprint::Sum>(&step)) {
    std::vector<theory::WeightedLit> terms;
    for (const auto& [literal, weight] : sum->terms) terms.push_back({lit(literal), weight});
    const auto link = [&](theory::Lit given, Weight bound) {
      const theory::Lit reaches = setup.weight_constraint(terms, bound);
      if (sum->implies) setup.add_clause({~given, reaches});
      if (sum->follows) setup.add_clause({given, ~reaches});
    };
    link(lit(sum->literal), sum->bound);
    if (sum->is_exact) link(~lit(sum->literal), Weight{sum->bound} + 1);
  } else if (const auto& cost = std::get<Blueprint::Cost>(step); !cost.is_removed) {
    setup.minimize(lit(cost.literal), cost.weight, cost.priority);
  }
}

void Lane::build(theory::Setup& setup, const Blueprint& blueprint) {
  while (steps_played_ < blueprint.steps.size()) play(setup, blueprint.steps[steps_played_++]);
  shared_ = variables_.size();
}

void Lane::begin_call(theory::Setup& setup) {
  setup.call_at_fixpoints();
  setup.allow_call_clauses();
  for (const theory::Lit retired : std::exchange(retired_, {})) setup.add_clause({~retired});
  while (lasting_played_ < lasting_clauses_.size()) setup.add_clause(lits(lasting_clauses_[lasting_played_++]));
  for (Client& client : clients_) client.checked = SIZE_MAX;
  setup.propagate();
  synchronize(setup);
}

void Lane::synchronize(const theory::State& state) {
  root_level_ = state.assumed_levels();
  const std::span<const theory::Lit> assigned = state.trail();
  const auto rise_to = [&](std::uint32_t target) {
    while (level() < target) levels_.push_back({trail_.size(), read_in_engine_});
  };
  for (; read_in_engine_ < assigned.size(); ++read_in_engine_) {
    const theory::Lit true_lit = assigned[read_in_engine_];
    if (level() < state.level()) rise_to(*state.level_of(true_lit));
    // A decision needs a name, as propagators make clauses of decisions.
    if (known(true_lit) == 0 && level() > 0 && trail_.size() == levels_.back().begin) add_variable(true_lit);
    for (SolverLiteral each = std::abs(known(true_lit)); each != 0; each = variable(each).next) assign(each, true_lit);
  }
  rise_to(state.level());
}

void Lane::open_level(Client& client) const {
  if (level() > 0 && (client.levels.empty() || client.levels.back().first < level())) {
    client.levels.emplace_back(level(), client.changes.size());
  }
}

bool Lane::report_changes(Client& client, theory::Control& control) {
  std::vector<SolverLiteral> changes;
  const auto collect = [&](SolverLiteral literal) {
    if (!flag(client.watched, slot(literal)) || flag(client.reported_fact, slot(literal))) return;
    if (variable(literal).level == 0) set_flag(client.reported_fact, slot(literal), true);
    changes.push_back(literal);
  };
  for (const SolverLiteral literal : std::exchange(client.late_facts, {})) collect(literal);
  for (; client.read < trail_.size(); ++client.read) collect(trail_[client.read]);
  if (changes.empty()) return false;
  open_level(client);
  if (level() > 0) client.changes.insert(client.changes.end(), changes.begin(), changes.end());
  if (client.propagate.is_valid()) {
    call_python(control, &control, [&] { client.propagate(client.control, list_from(changes, 0)); });
  }
  return true;
}

void Lane::call_check(Client& client, theory::Control& control) {
  if (client.always_undoes) open_level(client);
  call_python(control, &control, [&] { client.check(client.control); });
}

void Lane::fixpoint(theory::Control& control) {
  synchronize(control);
  const std::size_t assigned = read_in_engine_;
  const auto must_yield = [&] { return control.in_conflict() || control.trail().size() != assigned; };
  for (Client& client : clients_) {
    if (report_changes(client, control) && must_yield()) return;
    if (!client.checks_fixpoints || std::exchange(client.checked, trail_.size()) == trail_.size()) continue;
    call_check(client, control);
    if (must_yield()) return;
  }
}

void Lane::check(theory::Control& control) {
  synchronize(control);
  for (Client& client : clients_) {
    if (client.checks_totals) call_check(client, control);
    if (control.in_conflict() || trail_.size() < variables_.size()) return;
  }
}

std::optional<theory::Lit> Lane::decide(const theory::State& state, theory::Lit proposal) {
  for (Client& client : clients_) {
    if (!client.decide.is_valid()) continue;
    synchronize(state);
    const SolverLiteral fallback = known(proposal) != 0 ? known(proposal) : add_variable(proposal);
    SolverLiteral choice = 0;
    call_python(state, nullptr, [&] {
      if (!nb::try_cast(client.decide(thread_, client.assignment, fallback), choice)) {
        throw nb::type_error("decide must return a solver literal or 0");
      }
    });
    // As in clasp, a choice that cannot be made gives way to the solver's.
    if (choice != 0) return has(choice) && value(choice) == 0 ? lit(choice) : proposal;
  }
  return std::nullopt;
}

void Lane::undo(std::uint32_t kept) {
  for (; level() > kept; levels_.pop_back()) {
    for (; trail_.size() > levels_.back().begin; trail_.pop_back()) {
      variables_[static_cast<std::size_t>(std::abs(trail_.back())) - 1].value = 0;
    }
    read_in_engine_ = levels_.back().begin_in_engine;
    for (Client& client : clients_) {
      client.read = std::min(client.read, trail_.size());
      client.checked = SIZE_MAX;
      if (client.levels.empty() || client.levels.back().first < level()) continue;
      const std::size_t begin = client.levels.back().second;
      if (client.undo.is_valid()) {
        fiber_.on_host([&] {
          const nb::gil_scoped_acquire gil;
          client.undo(thread_, client.assignment, list_from(client.changes, begin));
        });
      }
      client.changes.resize(begin);
      client.levels.pop_back();
    }
  }
}

void Lane::end_call() {
  std::exception_ptr error;
  try {
    undo(0);
  } catch (...) {
    error = std::current_exception();
  }
  for (Client& client : clients_) {
    for (nb::object* each :
         {&client.propagate, &client.undo, &client.check, &client.decide, &client.control, &client.assignment}) {
      each->reset();
    }
    client.checks_fixpoints = client.checks_totals = false;
  }
  undo(0);
  const auto is_local = [&](SolverLiteral literal) { return static_cast<std::size_t>(std::abs(literal)) > shared_; };
  for (Client& client : clients_) {
    client.read -= static_cast<std::size_t>(std::ranges::count_if(std::span(trail_).first(client.read), is_local));
    client.watched.resize(std::min(client.watched.size(), 2 * shared_ + 2));
    client.reported_fact.resize(std::min(client.reported_fact.size(), 2 * shared_ + 2));
  }
  std::erase_if(trail_, is_local);
  for (; variables_.size() > shared_; variables_.pop_back()) {
    const Variable& local = variables_.back();
    first_[local.lit.index() / 2] = local.next;
    if (local.is_volatile) retired_.push_back(local.lit);
  }
  if (error) std::rethrow_exception(error);
}

Lane::Client& Lane::client(std::size_t index) {
  if (index >= clients_.size()) clients_.resize(index + 1);
  return clients_[index];
}

void Lane::require(SolverLiteral literal) const {
  if (!has(literal)) throw std::runtime_error(std::to_string(literal) + " is no solver literal");
}

std::uint32_t Lane::level_of(SolverLiteral literal) const {
  return value(literal) == 0 ? UINT32_MAX : variable(literal).level;
}

std::size_t Lane::level_begin(std::uint32_t level) const {
  if (level > this->level() + 1) throw std::runtime_error("invalid decision level");
  return level == 0 ? 0 : level > this->level() ? trail_.size() : levels_[level - 1].begin;
}

SolverLiteral Lane::decision(std::uint32_t level) const {
  // The level of an assumption that was true already is empty.
  return level == 0 || level_begin(level) == level_begin(level + 1) ? 1 : trail_[level_begin(level)];
}

void Lane::watch(std::size_t index, SolverLiteral literal, bool watched) {
  Client& watcher = client(index);
  set_flag(watcher.watched, slot(literal), watched);
  if (watched && level() == 0 && has(literal) && value(literal) > 0) watcher.late_facts.push_back(literal);
}

bool Lane::is_watched(std::size_t index, SolverLiteral literal) { return flag(client(index).watched, slot(literal)); }

theory::Control& Lane::control() const {
  if (control_ == nullptr) throw std::runtime_error("this object is valid only in the call that received it");
  return *control_;
}

std::span<const theory::Lit> Lane::lits(const std::vector<SolverLiteral>& literals) {
  lit_buffer_.clear();
  for (const SolverLiteral literal : literals) lit_buffer_.push_back(lit(literal));
  return lit_buffer_;
}

bool Lane::add_clause(const std::vector<SolverLiteral>& literals, bool for_this_call, bool locked) {
  using enum theory::Control::Lifetime;
  bool is_shared = true;
  for (const SolverLiteral literal : literals) {
    for_this_call = variable(literal).is_volatile || for_this_call;
    is_shared = is_shared && static_cast<std::size_t>(std::abs(literal)) <= shared_;
  }
  const auto lifetime =
      for_this_call ? (locked ? this_call : forgettable_this_call) : (locked ? permanent : forgettable);
  const bool is_consistent = control().add_clause(lits(literals), lifetime);
  if (lifetime == permanent && is_shared) {
    lasting_clauses_.push_back(literals);
    ++lasting_played_;
  }
  synchronize(control());
  return is_consistent;
}

SolverLiteral Lane::add_literal() {
  add_variable(control().new_literal());
  variables_.back().is_volatile = true;
  control().enumerate(variables_.back().lit);
  return size();
}

bool Lane::propagate() {
  const bool is_consistent = control().propagate();
  synchronize(control());
  return is_consistent;
}

}  // namespace asolve::python
