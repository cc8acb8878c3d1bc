import clingo
import pytest
from asolve import Solver, UsageError
from asolve.grounder import Grounder


def own_answers(grounder):
    found = []
    grounder.solve(lambda answer: found.append((sorted(answer.shown), answer.costs)))
    return sorted(found)


def clingo_answers(control):
    with control.solve(yield_=True) as models:
        return sorted((sorted(map(str, model.symbols(shown=True))), model.cost) for model in models)


@pytest.mark.parametrize(
    "program, options",
    [
        ("a. b; c :- a. -d :- c. 1 { e(1..3) } 2 :- b. #show f(X) : e(X), not c. #show 7.", {}),
        ("{ a; b; c }. :~ a. [2@1] :~ b, not c. [-3@2]", {"opt-mode": "enum,100,100"}),
        ("{ a; b; c }. #project a/0. #show a/0.", {"project": "project"}),
        ("#external a. [true] #external b. [free] #external c. d :- a, b, not c.", {}),
        ("{ e(1,2); e(2,3); e(3,1) }. #edge (X,Y) : e(X,Y).", {}),
        ("1 { a; b }. #heuristic a. [1,false] #heuristic b. [1,false]", {"heuristic": "domain", "enum-mode": "domRec"}),
    ],
)
def test_each_statement_means_what_it_means_to_clingo(program, options):
    grounder = Grounder(Solver({"models": 0, **options}))
    grounder.ground(program)
    control = clingo.Control(["0", *(f"--{name}={value}" for name, value in options.items())])
    control.add(program)
    control.ground()
    assert own_answers(grounder) == clingo_answers(control) != []


def test_steps_mix_with_atoms_and_constraints_that_are_added_directly():
    solver = Solver({"models": 0})
    grounder = Grounder(solver, ["-c", "limit=5"])
    constraints = solver.constraints
    grounder.ground(
        "#program step(t). #external on(t). &dom{ 0..limit } = x((t,a)). &sum{ x((t,a)) } > t :- on(t). #show."
    )
    expected = 1
    for step in 1, 2, 3:
        solver.program.rule([solver.new_atom()], choice=True)
        constraints.require(constraints.sum([(1, f"x(({step},a))")], "!=", 5))
        grounder.ground(parts={"step": [step]})
        grounder.control.assign_external(clingo.parse_term(f"on({step})"), True)
        expected *= 2 * (4 - step)
        assert grounder.solve().answers == expected


def test_literals_of_facts_hidden_atoms_and_unknown_atoms():
    grounder = Grounder(Solver({"models": 0}))
    grounder.ground("fact. { hidden }. #show.")
    assert grounder.solve(assumptions=[grounder.literal("fact"), grounder.literal("hidden")]).answers == 1
    assert grounder.solve(assumptions=[-grounder.literal("fact")]).answers == 0
    with pytest.raises(UsageError, match="has not been grounded"):
        grounder.literal("missing")


@pytest.mark.parametrize("dialect, total", [("none", 3), ("clingcon", 6)])
def test_source_is_read_in_the_solvers_dialect_also_in_included_files(tmp_path, dialect, total):
    (tmp_path / "main.lp").write_text('p(1..2). #include "part.lp". &sum{ 3 : p(X) } = x.')
    (tmp_path / "part.lp").write_text('#include "main.lp". &sum{ 3 : p(X) } = y.')
    grounder = Grounder(Solver({"dialect": dialect}), ["--warn=none"])
    grounder.load(tmp_path / "main.lp")
    grounder.ground("&sum{ 3 : p(X) } = z.")
    found = []
    grounder.solve(lambda answer: found.append(answer.values))
    assert found == [dict.fromkeys("xyz", total)]
