// Puts small cases together from rules, constraints and the statements that their reasoning mode reads.
#include "differential/generate.hpp"

#include <algorithm>

#include "asolve/options.hpp"

namespace asolve::fuzz {
namespace {

enum class Numbers { none, differences, integers };
enum class Mode { answers, projection, consequences, minimal_shown, minimal_heuristic };

struct Plan {
  Numbers numbers = Numbers::none;
  Mode mode = Mode::answers;
  int steps = 1;
  bool objective = false;
  /// Whether heuristics, edges, assumptions and rarer options occur.
  bool extras = false;

  [[nodiscard]] bool wants_minimal() const { return mode == Mode::minimal_shown || mode == Mode::minimal_heuristic; }
};

Plan make_plan(Dice& dice, Profile profile) {
  Plan plan;
  const bool mixed = profile == Profile::steps || profile == Profile::threads || profile == Profile::audit;
  if (profile == Profile::difference) plan.numbers = Numbers::differences;
  if (profile == Profile::integer) plan.numbers = Numbers::integers;
  if (mixed && dice.chance(0.35)) plan.numbers = dice.one_of({Numbers::differences, Numbers::integers});
  plan.extras = profile == Profile::modes || (profile != Profile::plain && dice.chance(0.4));
  if (plan.extras && profile != Profile::audit) {
    plan.mode = dice.one_of({Mode::answers, Mode::answers, Mode::answers, Mode::projection, Mode::projection,
                             Mode::consequences, Mode::consequences, Mode::minimal_shown, Mode::minimal_heuristic});
  }
  if (profile == Profile::steps || (profile > Profile::steps && dice.chance(0.2))) plan.steps = dice.between(2, 4);
  plan.objective = !plan.wants_minimal() && dice.chance(0.4);
  return plan;
}

void add_heuristics(Draft& draft) {
  for (int count = draft.between(1, 5); count > 0; --count) {
    const Atom atom = draft.pick(draft.atoms);
    Statement& statement = draft.add(Kind::heuristic, {atom}, draft.literals(0, 2));
    statement.modifier = static_cast<HeuristicModifier>(draft.between(0, 5));
    statement.first = draft.between(-3, 3);
    statement.second = draft.between(0, 2);
  }
}

void add_edges(Draft& draft) {
  const int nodes = draft.between(2, 5);
  for (int count = draft.between(2, 3 * nodes); count > 0; --count) {
    Statement& edge = draft.add(Kind::edge, {}, draft.literals(draft.chance(0.1) ? 0 : 1, 2, 0.3));
    edge.first = draft.between(0, nodes - 1);
    edge.second = static_cast<int>(edge.first + draft.between(draft.chance(0.1) ? 0 : 1, nodes - 1)) % nodes;
  }
}

void add_outputs(Draft& draft, const Plan& plan, const std::vector<Atom>& fresh) {
  const double share = draft.one_of({0.3, 0.7, 1.0});
  for (const Atom atom : fresh) {
    if (draft.chance(share)) draft.add(Kind::output, {}, {atom}).text = "a" + std::to_string(atom);
  }
  for (int count = draft.between(-2, 3); count > 0 && plan.mode != Mode::minimal_shown; --count) {
    // Whether two statements for one text tell projected answers apart is not defined.
    const auto name = plan.mode == Mode::projection ? std::ssize(draft.test.statements) : draft.between(1, 3);
    draft.add(Kind::output, {}, draft.literals(0, 2)).text = "t(" + std::to_string(name) + ")";
  }
}

void add_externals(Draft& draft, const std::vector<Atom>& fresh, std::vector<Atom>& open, double share) {
  const auto value = [&] { return static_cast<ExternalValue>(draft.one_of({0, 0, 0, 1, 1, 2, 2, 3})); };
  for (const Atom atom : open) {
    if (draft.chance(0.4)) draft.add(Kind::external, {atom}).external = value();
  }
  for (const Atom atom : fresh) {
    if (!draft.chance(share)) continue;
    draft.add(Kind::external, {atom}).external = value();
    open.push_back(atom);
  }
}

/// Drops the externals that a rule or a release has settled.
void close_externals(const Case& test, std::vector<Atom>& open) {
  for (const Statement& statement : test.statements) {
    const bool releases = statement.kind == Kind::external && statement.external == ExternalValue::release;
    if (!releases && statement.kind != Kind::rule && statement.kind != Kind::choice) continue;
    for (const Atom atom : statement.atoms) std::erase(open, atom);
  }
}

void add_step(Draft& draft, const Plan& plan, std::vector<Atom>& open) {
  const int most = plan.numbers == Numbers::none ? draft.one_of({5, 9, 14, 18}) : draft.one_of({3, 5, 7});
  const bool first_step = draft.test.steps == 1;
  std::vector<Atom> fresh(draft.between(first_step ? 1 : 0, std::max(2, most / plan.steps)));
  for (Atom& atom : fresh) atom = draft.new_regular_atom();
  add_externals(draft, fresh, open, plan.steps > 1 ? 0.35 : draft.one_of({0.0, 0.0, 0.2}));
  std::vector<Atom> heads;
  for (const Atom atom : draft.atoms) {
    const bool external = std::ranges::count(open, atom) > 0;
    if (external ? draft.chance(0.25) : std::ranges::count(fresh, atom) > 0) heads.push_back(atom);
  }
  // Random rules often have no model, which would leave constraints and later steps untested.
  if ((plan.numbers != Numbers::none || plan.steps > 1) && draft.chance(0.5)) {
    draft.add(Kind::choice, heads);
  } else {
    add_rules(draft, heads);
  }
  const bool objective = plan.objective && (first_step || draft.chance(0.5));
  if (plan.numbers == Numbers::differences) add_differences(draft, heads, objective && first_step);
  if (plan.numbers == Numbers::integers) add_integer_constraints(draft, heads, objective);
  for (int count = draft.between(plan.numbers == Numbers::none ? 1 : -1, 3); objective && count > 0; --count) {
    add_minimize(draft, 8);
  }
  add_outputs(draft, plan, fresh);
  close_externals(draft.test, open);
  if ((plan.extras || plan.steps > 1) && draft.chance(0.3)) draft.add(Kind::assume, {}, draft.literals(1, 3));
  if (!plan.extras) return;
  if (draft.chance(0.25)) add_edges(draft);
  if (!plan.wants_minimal() && draft.chance(0.3)) add_heuristics(draft);
  if (plan.mode == Mode::projection && draft.chance(0.6)) draft.add(Kind::project, draft.literals(0, 6, 0));
  if (plan.mode != Mode::minimal_heuristic || !first_step) return;
  for (const Atom atom : draft.literals(1, 8, 0)) {
    Statement& statement = draft.add(Kind::heuristic, {atom});
    statement.modifier = HeuristicModifier::make_false;
    statement.first = 1;
  }
}

void choose_optimisation(Draft& draft, const Plan& plan, Settings& options) {
  std::string mode = draft.one_of({"opt", "opt", "opt", "optN", "optN", "optN", "enum", "ignore"});
  if (plan.mode == Mode::consequences && mode == "opt") mode = "optN";
  if (mode != "ignore" && draft.chance(mode == "enum" ? 0.8 : 0.15)) {
    for (int level = draft.between(1, 2); level > 0; --level) mode += "," + std::to_string(draft.between(-3, 8));
  }
  options["opt-mode"] = mode;
  options["opt-strategy"] = draft.one_of({"auto", "bb", "usc"});
  options["opt-stop"] = draft.chance(0.1) ? std::to_string(draft.between(-3, 8)) : "no";
  options["opt-gap"] = draft.chance(0.1) ? draft.one_of({"0.1", "0.5", "2"}) : "0";
}

/// Later steps get other modes, on what the earlier calls have left in the engine.
void choose_changes(Draft& draft, Plan plan) {
  for (int step = 1; step < plan.steps; ++step) {
    if (draft.chance(0.6)) continue;
    Settings& changes = draft.test.changes[step];
    plan.mode = draft.one_of({Mode::answers, Mode::answers, Mode::consequences});
    const bool lists = plan.mode == Mode::answers;
    changes["enum-mode"] = lists ? draft.one_of({"auto", "bt", "record"}) : draft.one_of({"brave", "cautious"});
    changes["models"] = lists ? draft.one_of({"0", "0", "1", "3"}) : "0";
    if (plan.objective) choose_optimisation(draft, plan, changes);
  }
}

void choose_options(Draft& draft, const Plan& plan) {
  Settings& options = draft.test.options;
  const auto sometimes = [&](double probability, const char* name, std::initializer_list<const char*> values) {
    if (draft.chance(probability)) options[name] = draft.one_of(values);
  };
  options["models"] = "0";
  if (plan.objective) choose_optimisation(draft, plan, options);
  if (plan.mode == Mode::answers || plan.mode == Mode::projection) {
    sometimes(0.1, "models", {"1", "2", "5"});
    sometimes(0.6, "enum-mode", {"bt", "record"});
  }
  if (plan.mode == Mode::projection) {
    const bool stated =
        !draft.test.statements.empty() && draft.test.statements.back().kind == Kind::project && plan.steps == 1;
    options["project"] = draft.one_of({"auto", "show", stated ? "project" : "auto"});
  }
  if (plan.mode == Mode::consequences) sometimes(1, "enum-mode", {"brave", "cautious"});
  if (plan.mode == Mode::minimal_shown) options["subset-minimal"] = "yes";
  if (plan.mode == Mode::minimal_heuristic) options.insert({{"heuristic", "domain"}, {"enum-mode", "domRec"}});
  if (plan.extras && !plan.wants_minimal()) {
    sometimes(0.4, "heuristic", {"domain"});
    sometimes(0.1, "dom-mod", {"1", "2,16", "3,8", "5,16", "4,0", "6,1", "7,2", "5,4"});
    sometimes(0.05, "solve-limit", {"0", "1", "3", "10,1"});
  }
  if (plan.extras) sometimes(0.1, "supp-models", {"yes"});
  if (plan.numbers == Numbers::none) return;
  sometimes(0.12, "head-atoms", {"strict"});
  sometimes(0.12, "body-atoms", {"non-strict"});
  sometimes(0.15, "enumerate-values", {"none"});
  if (plan.objective) sometimes(0.15, "objective", {"local"});
}

/// Translating such a product takes close to a million clauses, and checking each of them would pass for a hang.
bool has_wide_cubes(const Case& test) {
  bool found = false;
  for (const Statement& statement : test.statements) {
    for_each_polynomial(statement.constraint, [&](const Polynomial& polynomial) {
      for (const Monomial& monomial : polynomial) {
        std::int64_t tuples = 1;
        for (const int index : monomial.variables) {
          const std::vector<std::int64_t>& values = test.variables[static_cast<std::size_t>(index)].values;
          tuples *= values.back() - values.front() + 1;
        }
        found = found || (monomial.variables.size() > 2 && tuples > 200);
      }
    });
  }
  return found;
}

}  // namespace

void vary_tuning(Dice& dice, Settings& options) {
  const double share = dice.one_of({0.0, 0.2, 0.5, 0.9});
  for (const OptionInfo& option : Options::table()) {
    if (!option.tuning || option.samples.empty() || option.name == "threads") continue;
    if (dice.chance(share)) options.emplace(option.name, dice.pick(option.samples));
  }
  // Only small domains can be translated, so the integer profile alone asks for it.
  if (setting(options, "translate") == "all") options.erase("translate");
  options["seed"] = std::to_string(dice.between(0, 999));
  options["check-explanations"] = "yes";
}

Case generate(Profile profile, std::uint64_t seed) {
  Draft draft(seed * kProfileNames.size() + static_cast<std::uint64_t>(profile));
  Case& test = draft.test;
  if (profile == Profile::large) {
    add_large_problem(draft);
    test.rivals.assign(2, test.options);
    for (Settings& rival : test.rivals) {
      rival["opt-strategy"] = draft.one_of({"auto", "bb", "usc"});
      if (!rival.contains("enum-mode")) rival["enum-mode"] = draft.one_of({"auto", "bt", "record"});
      if (draft.chance(0.1)) rival["threads"] = "2";
      // The walk needs all three, which chance would seldom bring together.
      if (draft.chance(0.1)) rival.insert({{"search-mode", "stable"}, {"rephase-interval", "1"}, {"walk", "100000"}});
      vary_tuning(draft, rival);
    }
    return test;
  }
  const Plan plan = make_plan(draft, profile);
  std::vector<Atom> open_externals;
  std::vector<Atom> first_atoms;
  for (int step = 1; step <= plan.steps; ++step) {
    test.steps = step;
    add_step(draft, plan, open_externals);
    if (step == 1) first_atoms = draft.atoms;
  }
  choose_options(draft, plan);
  if (profile != Profile::audit && (plan.mode == Mode::answers || plan.mode == Mode::consequences))
    choose_changes(draft, plan);
  if (profile != Profile::audit && plan.numbers == Numbers::none && plan.mode == Mode::answers && draft.chance(0.2))
    make_symmetric(draft, first_atoms);
  if (profile == Profile::threads) {
    test.options["threads"] = std::to_string(draft.between(2, 4));
    test.ballast = draft.one_of({0, 4, 5, 5, 6});
  }
  vary_tuning(draft, test.options);
  const auto is_narrow = [](const Variable& variable) { return variable.values.back() - variable.values.front() < 30; };
  if (plan.numbers == Numbers::integers && profile != Profile::audit && draft.chance(0.2) &&
      std::ranges::all_of(test.variables, is_narrow) && !has_wide_cubes(test)) {
    test.options["translate"] = "all";
  }
  if (draft.chance(0.5)) draft.shuffle(test.statements);
  test.stride = draft.one_of({1, 1, 1, 3, 100'003});
  test.audit = profile == Profile::audit;
  return test;
}

}  // namespace asolve::fuzz
