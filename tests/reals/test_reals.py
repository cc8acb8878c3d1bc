"""Programs with real variables, through the command. Each runs with and without the shortcuts around the simplex."""

import subprocess
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import pytest

GRAMMAR = Path(__file__).resolve().parents[2] / "tools" / "theory.lp"
VERDICTS = ("SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND", "UNBOUNDED", "OPTIMUM NOT ATTAINED")
PLAIN = ("--real-graph=no", "--propagate-reals=no", "--simplify-constraints=no", "--greedy-pivots=0")


class Run(NamedTuple):
    verdict: str
    answers: list
    fields: dict
    text: str

    @property
    def atoms(self):
        return self.answers[-1][0]

    @property
    def values(self):
        return self.answers[-1][1]


def parse(text):
    lines = text.splitlines()
    answers = []
    for index, line in enumerate(lines):
        if line.startswith("Answer:"):
            pairs = lines[index + 3].split() if lines[index + 2] == "Assignment:" else []
            values = {name: Fraction(value) for name, value in (pair.split("=") for pair in pairs)}
            answers.append((" ".join(sorted(lines[index + 1].split())), values))
    fields = {key.strip(): value for key, _, value in (line.partition(": ") for line in lines)}
    return Run(next((line for line in reversed(lines) if line in VERDICTS), ""), answers, fields, text)


@pytest.fixture(params=[(), PLAIN], ids=["default", "plain"])
def solve(request, asolve):
    def run(program, *flags):
        grounder = ["gringo", "--output=intermediate", str(GRAMMAR), "-"]
        aspif = subprocess.run(grounder, input=program, capture_output=True, text=True, check=True).stdout
        command = [asolve, "--values=assignment", "--check-explanations", "--verify", *request.param, *flags]
        done = subprocess.run(command, input=aspif, capture_output=True, text=True, timeout=60, check=False)
        return parse(done.stdout + done.stderr)

    return run


@pytest.mark.parametrize(
    ("relation", "holds_at"),
    [("<", {0}), ("<=", {0, 1}), ("=", {1}), ("!=", {0, 2}), (">=", {1, 2}), (">", {2})],
)
def test_relations_in_bodies(solve, relation, holds_at):
    run = solve(
        f"1 {{ at(0..2) }} 1. &sum {{ 3*x }} = V :- at(V). p :- &sum {{ -x }} {relation} -2*x + 1/3.", "--reals", "0"
    )
    expected = [(f"at({at})" + " p" * (at in holds_at), {"x": Fraction(at, 3)}) for at in range(3)]
    assert sorted(run.answers) == expected


def test_the_two_sides_of_a_disequality_are_one_answer(solve):
    run = solve("&sum { x; 2*y } != 0.", "--reals", "0")
    assert len(run.answers) == 1
    assert run.values["x"] + 2 * run.values["y"] != 0


@pytest.mark.parametrize(("room", "verdict"), [('"0.001"', "SATISFIABLE"), ("0", "UNSATISFIABLE")])
def test_a_long_chain_of_strict_differences_fits_any_gap(solve, room, verdict):
    run = solve(f"&diff {{ x(I) - x(I+1) }} < 0 :- I = 1..120. &diff {{ x(121) - x(1) }} <= {room}.", "--reals")
    assert run.verdict == verdict


def test_constants_beyond_machine_words_stay_exact(solve):
    run = solve('&diff { x - 0 } = "1e30". &diff { y - x } = "1e-30".', "--reals")
    assert run.values == {"x": 10**30, "y": 10**30 + Fraction(1, 10**30)}


def test_conditions_are_decided_during_search(solve):
    run = solve('{ a; b }. &sum { x } = "0.5". &sum { x : a; "0.25" : b } = y.', "--reals", "0")
    assert {atoms: values["y"] for atoms, values in run.answers} == {"": 0, "a": 0.5, "b": 0.25, "a b": 0.75}


def test_a_domain_holds_whole_intervals(solve):
    run = solve('&dom { 0..1; 5 } = x. p :- &sum { x } = "0.5". q :- &sum { x } = 3.', "--reals", "0")
    assert sorted(atoms for atoms, _ in run.answers) == ["", "p"]


def test_equations_are_substituted_along_a_chain(solve):
    run = solve("&sum { 2*x(I) } = x(I+1) + 1 :- I = 1..3. &sum { x(4); x(1) } = 5.", "--reals")
    assert run.values == {f"x({i + 1})": 1 + Fraction(2**i, 3) for i in range(4)}


@pytest.mark.parametrize(
    "program",
    [
        "&sum { m; -n } = r. &sum { r } > 0. &sum { r } < 1.",
        "&sum { 2*m; -4*n; r } = 1. &sum { r } >= 0. &sum { 2*r } <= 1.",
        "&sum { m } < n. &sum { n } <= r. &sum { r } <= m. &sum { m } >= 0.",
        "&diff { m - n } < 0. &sum { n } <= r. &sum { r } <= m.",
        "&sum { m; 3*n } = r. &dom { 1/7..1/3 } = r. &sum { m; 5*k } = 7. &sum { m } >= 0.",
        "&real { s }. &sum { 12*m; -4*n; 3*r } = -21/2. &sum { m; -12*n; 2*s } = -12. "
        "&dom { 3/7..51/70 } = r. &dom { 5/7..39/35 } = s.",
        "&real { s }. &sum { m; -n } = r + s. &sum { r; s } > 0. &sum { r; s } < 1.",
    ],
)
def test_mixed_conflicts_do_not_walk_the_range(solve, program):
    assert solve("&real { r }. " + program).verdict == "UNSATISFIABLE"


@pytest.mark.unsanitized
def test_a_thin_slab_of_unbounded_integers_is_solved(solve):
    program = "&real { r }. &sum { -9*a; -5*b; 12*c; -15*d; 3*r } = 51. &dom { 4/7..27/35 } = r."
    run = solve(program + " &sum { a } >= 0. &sum { b } >= 0.")
    assert (run.verdict, run.values["r"]) == ("SATISFIABLE", Fraction(2, 3))


def test_a_limit_that_holds_in_both_cases_needs_no_search(solve):
    program = """{ use(1..30) }. &dom { 0..9 } = q(I) :- I = 1..30.
        &sum { p(I); -3*q(I) } = 2 :- use(I).
        &sum { p(I) } = 0 :- I = 1..30, not use(I). &sum { q(I) } = 0 :- I = 1..30, not use(I).
        &sum { q(I) : I = 1..30 } >= 100. &sum { p(I) : I = 1..30 } < 300."""
    assert solve(program, "--reals", "--propagate-reals=yes", "--solve-limit=10").verdict == "UNSATISFIABLE"


def test_differences_that_share_a_general_sum_obey_both(solve):
    program = """{ first(I,J) } :- I = 1..3, J = I+1..3. &sum { t(I) } >= 0 :- I = 1..3.
        &diff { t(J) - t(I) } >= "0.5" :- first(I,J).
        &diff { t(I) - t(J) } >= "0.5" :- I = 1..3, J = I+1..3, not first(I,J).
        &sum { I * t(I) : I = 1..3 } <= 2."""
    assert solve(program, "--reals", "0").answers == [("", {"t(1)": 1, "t(2)": 0.5, "t(3)": 0})]


@pytest.mark.parametrize(("bound", "answers"), [("0", 0), ("1", 1), ("2", 2)])
def test_a_bound_on_the_cost_need_not_be_a_constant_of_the_program(solve, bound, answers):
    program = "{ p }. &diff { x - 0 } > 0 :- p. &diff { x - 0 } > 1/2 :- not p. &minimize { 3*x }."
    run = solve(program, "--reals", "0", f"--opt-mode=enum,{bound}")
    assert len(run.answers) == answers
    assert all(3 * values["x"] <= int(bound) for _, values in run.answers)


def test_an_integer_that_a_real_pushes_out_of_range_is_an_error(solve):
    run = solve('&real { r }. &sum { r } >= "1e30". &sum { n } >= r.')
    assert run.verdict == ""
    assert "range" in run.text


@pytest.mark.parametrize(
    ("program", "costs"),
    [
        ('{ p }. &diff { x - y } >= "0.5" :- p. &diff { x - y } >= 2 :- not p. &minimize { 3*x - 3*y + 1 }.', "5/2"),
        ("{ p }. &sum { x } > 1 :- p. &sum { x } >= 1 :- not p. &minimize { x }.", "1"),
        ("{ p }. &sum { 2*x } >= 1 :- p. &sum { x } >= 3 :- not p. &minimize { x }. #minimize { 2 : p }.", "5/2"),
        ("&dom { 0..1 } = x. &dom { 0..1 } = y. &sum { 2*x; 2*y } <= 3. &maximize { x@2; y@1 }.", "-1 -1/2"),
        ("{ p }. &sum { x } >= -1. &minimize { x : p }.", "-1"),
        ("&sum { n } <= 1000000000. &sum { 3*x } <= n. &maximize { x }.", "-1000000000/3"),
    ],
)
def test_optima(solve, program, costs):
    run = solve("&real { x; y }. " + program)
    assert (run.verdict, run.fields["Optimization"]) == ("OPTIMUM FOUND", costs)
    assert len(run.answers) < 10


@pytest.mark.parametrize(
    ("program", "verdict"),
    [
        ("&diff { x - y } <= 1. &minimize { x }.", "UNBOUNDED"),
        ("{ p }. &sum { x; 2*y } >= 0 :- p. &minimize { x; 2*y }.", "UNBOUNDED"),
        ("&sum { 3*x } = n. &minimize { x }.", "UNBOUNDED"),
        ("&sum { 3*x } = n. &minimize { n }.", "UNBOUNDED"),
        ("&sum { x } >= 0. &sum { y } <= x. &minimize { x@2; y@1 }.", "UNBOUNDED"),
        ('&diff { x - 0 } > "0.5". &minimize { x }.', "OPTIMUM NOT ATTAINED"),
        ("&sum { 2*x } >= 1. &sum { 2*x } != 1. &minimize { x }.", "OPTIMUM NOT ATTAINED"),
        ("&sum { 2*x } > y. &sum { y } >= 1. &minimize { x }.", "OPTIMUM NOT ATTAINED"),
    ],
)
def test_objectives_without_an_optimum(solve, program, verdict):
    run = solve("&real { x; y }. " + program)
    assert run.verdict == verdict
    if verdict != "UNBOUNDED":
        assert run.fields["Bounds"].startswith("[1/2;")


def test_local_objectives_optimise_each_answer(solve):
    program = "{ p }. &sum { x } != 0. &sum { x } <= 1 :- not p. &sum { 2*x } <= 9. &maximize { x }."
    run = solve(program, "--reals", "--objective=local", "0")
    assert sorted(run.answers) == [("", {"x": 1}), ("p", {"x": 4.5})]


def test_the_simplex_refutes_integer_bounds_that_double_around_an_edge(solve):
    assert (
        solve("&sum { n } >= 3. &diff { m - n } >= 2. &sum { 2*m; -n } <= 3 :- p. { p }. :- not p.").verdict
        == "UNSATISFIABLE"
    )


def test_a_sum_that_equations_cancel_is_a_constant(solve):
    """The equations leave the last sum no term. It is 1, and the checker of explanations must know that too."""
    program = """
        { a; b }. &dom { -2..3 } = x.
        &sum { x; y } = 1. &sum { y; z } = 1.
        &sum { 2*x; -z; y } >= 2 :- a, b."""
    assert sorted(atoms for atoms, _ in solve(program, "--reals", "0").answers) == ["", "a", "b"]
