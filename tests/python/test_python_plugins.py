"""What version 2 of the theory interface adds, and that plug-ins of version 1 still run."""

import random
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from asolve import InputError, Solver, UsageError
from asolve.grounder import Grounder
from small_programs import choices, listed, theory_of

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def compiled(name, headers, folder):
    library = folder / f"lib{name}.so"
    source = ROOT / "examples" / "plugin" / f"{name}.cpp"
    subprocess.run(["c++", "-std=c++20", "-shared", "-fPIC", "-I", headers, source, "-o", library], check=True)
    return library


def outcomes(program, *steps, plugin=None, **options):
    grounder = Grounder(Solver({"models": 0, **options}))
    if plugin:
        grounder.solver.add_plugin(plugin)
    for number, text in enumerate([program, *steps]):
        found = []
        grounder.ground(f"#program part{number}. {text}", {f"part{number}": []})
        result = grounder.solve(lambda answer, found=found: found.append(sorted(answer.shown)))
        yield result.verdict, result.costs or sorted(found)


def test_a_plugin_that_was_compiled_against_the_released_header_runs(tmp_path):
    plugin = compiled("parity", HERE / "released", tmp_path)
    program = "#theory p { t { }; &odd/0 : t, any }. { p(1..3) }. &odd{ X : p(X) }. :~ not p(X), X = 1..2. [1, X]"
    assert list(outcomes(program, plugin=plugin, threads=2)) == [("optimum", [0])]
    (listing,) = outcomes(program, plugin=plugin, **{"opt-mode": "ignore"})
    assert listing[1] == [["p(1)"], ["p(1)", "p(2)", "p(3)"], ["p(2)"], ["p(3)"]]


def random_differences(generator, step):
    def atom():
        left, right = generator.sample(["x", "y", "z", "0"], 2)
        return f"&diff{{ {left} - {right} }} {generator.choice(['<=', '<', '>=', '>'])} {generator.randint(-4, 4)}"

    rules = [f"{{ p({step}, 1..3) }}."]
    rules += [f"{atom()} :- {generator.choice(['', 'not'])} p({step}, {n})." for n in (1, 2, 2, 3)]
    return " ".join([*rules, f"q({step}) :- {atom()}."])


def test_the_difference_plugin_agrees_with_the_built_in_theory(tmp_path):
    plugin = compiled("difference", ROOT / "include", tmp_path)
    for seed in range(60):
        generator = random.Random(seed)
        first = "&diff{ 0 - V } <= 0 :- V = (x; y; z)." + random_differences(generator, 0)
        steps = first + (" &minimize{ x; 2*y; 3 : p(0, 1) }." if seed % 2 else ""), random_differences(generator, 1)
        assert list(outcomes(*steps, plugin=plugin)) == list(outcomes(*steps)), seed


def separating(names, **methods):
    theory = theory_of(**methods)
    theory.claims = theory.separates = names.__contains__
    return theory


def test_a_theory_tells_heads_from_bodies_and_reads_linear_constraints():
    def set_up(self, setup):
        for occurrence in setup.occurrences():
            places = "head" * (occurrence.head is not None), "body" * (occurrence.body is not None)
            is_cost = occurrence.atom.relation is None
            total, rest = setup.read_costs(occurrence)[0] if is_cost else setup.read_constraint(occurrence)
            terms = {name: (factor, setup.is_true(condition)) for factor, name, condition in total.summands}
            read[str(occurrence.atom.name)] = places, terms, total.constant, rest

    read = {}
    grounder = Grounder(Solver())
    grounder.solver.add_theory(separating(["sum", "diff", "maximize"], set_up=set_up))
    grounder.ground(
        '{ a }. &sum{ x; 2*(x + 1); "0.5"*f(1+1) : a } < y :- a. b :- &diff{ u - v } = 3. &maximize{ x@2 }.'
    )
    grounder.solve(lambda answer: read.update(values=answer.values))
    assert read == {
        "sum": (("head", ""), {"x": (3, True), "f(2)": (Fraction(1, 2), False), "y": (-1, True)}, 2, "<"),
        "diff": (("", "body"), {"u": (1, True), "v": (-1, True)}, -3, "="),
        "maximize": (("head", ""), {"x": (-1, True)}, 0, 2),
        "values": {},
    }


def test_a_malformed_constraint_is_named():
    grounder = Grounder(Solver())
    grounder.solver.add_theory(separating(["sum"], set_up=lambda self, s: s.read_constraint(s.occurrences()[0])))
    grounder.ground("&sum{ x * y } = 1.")
    with pytest.raises(InputError, match=r"in &sum"):
        grounder.solve()


@pytest.mark.parametrize("threads", [1, 2])
def test_enumerated_variables_and_literals_tell_answers_apart(threads):
    def set_up(self, setup):
        self.x = setup.new_variable(1, 3)
        setup.enumerate_variable(self.x, "x")
        setup.enumerate(setup.new_literal())
        setup.new_literal()

    solver = choices(1, {"threads": threads})
    solver.add_theory(theory_of(set_up=set_up, values=lambda self, state: {"x": state.lower(self.x)}))
    assert sorted(answer.values["x"] for answer in solver.answers()) == [1] * 4 + [2] * 4 + [3] * 4


def test_a_theory_adds_to_the_objective_branches_and_counts():
    def set_up(self, setup):
        self.x, self.y = setup.new_variable(-5, 5), setup.new_variable(0, 7)
        setup.add_clause([setup.literal(1), setup.bound_literal(self.x.at_least(2))])
        setup.minimize(self.x, 2, priority=1)
        setup.minimize(setup.literal(1), 3)
        setup.count("mine", 4)

    def branch(self, state):
        return self.y.at_least(7) if state.lower(self.y) < state.upper(self.y) else None

    solver = choices(1)
    solver.add_theory(theory_of(set_up=set_up, branch=branch, values=lambda self, state: {"y": state.lower(self.y)}))
    *_, best = solver.answers()
    assert (best.costs, best.values, solver.statistics()["mine"]) == ([-10, 3], {"y": 7}, 4)


@pytest.mark.parametrize("stage, seen", [("early", 0), ("late", 4)])
def test_the_stage_says_whether_the_built_in_theories_have_run(stage, seen):
    def set_up(self, setup):
        self.x = setup.variable("x")
        setup.watch(setup.literal(1))

    bounds = []
    solver = choices(1, {"translate": "none"})
    solver.constraints.require(solver.constraints.difference("0", "x", "<=", 0))
    solver.constraints.require(solver.constraints.difference("0", "y", "<=", -1))
    solver.constraints.require(solver.constraints.difference("y", "x", "<=", -3), [1])
    theory = theory_of(set_up=set_up, propagate=lambda self, control, *changes: bounds.append(control.lower(self.x)))
    theory.stage = lambda: stage
    solver.add_theory(theory)
    solver.solve(assumptions=[1])
    assert bounds == [seen]


def test_fixpoints_the_trail_nested_propagation_and_clauses_for_one_call():
    def set_up(self, setup):
        self.literals = [setup.literal(atom) for atom in (1, 2, 3)]
        setup.call_at_fixpoints()
        setup.allow_call_clauses()
        calls.append(None)

    def fixpoint(self, control):
        one, two, three = self.literals
        assert set(filter(control.is_true, self.literals)) <= set(control.trail())
        assert sorted(control.trail(), key=control.level_of) == control.trail()
        if len(calls) == 1 and control.is_true(one) and not control.is_true(two):
            is_consistent = control.add_clause([~one, two], this_call=True) and control.propagate()
            assert control.is_true(three) if is_consistent else control.in_conflict

    calls = []
    solver = choices(3)
    solver.program.rule([], [2, -3])
    solver.add_theory(theory_of(set_up=set_up, fixpoint=fixpoint))
    assert listed(solver, [1]) == [[1, 2, 3]]
    assert listed(solver, [1]) == [[1], [1, 2, 3], [1, 3]]


def test_misuse_is_refused():
    def set_up(self, setup):
        self.x = setup.new_variable(0, 3)
        with pytest.raises(UsageError, match="allow_call_clauses"):
            setup.add_clause([], this_call=True)

    solver = choices(1)
    solver.add_theory(theory_of(set_up=set_up, branch=lambda self, state: self.x.at_least(0)))
    with pytest.raises(UsageError, match="bound that is decided"):
        solver.solve()
