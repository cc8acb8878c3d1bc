"""The numeric language, through gringo and the command. Expected answers are worked out from the definitions."""

import itertools
import json
import random
import subprocess
from pathlib import Path

import pytest

GRAMMAR = (Path(__file__).resolve().parents[2] / "tools" / "theory.lp").read_text()
HUGE = 10**15
TRANSLATIONS = ["--translate=none", "--translate=auto", "--translate=all"]


class Outcome:
    def __init__(self, done):
        self.code, self.errors, self.text = done.returncode, done.stderr, done.stdout

    @property
    def report(self):
        assert self.code in (10, 20, 30), self.errors
        return json.loads(self.text)

    @property
    def witnesses(self):
        return self.report["Call"][-1].get("Witnesses", [])

    @property
    def values(self):
        return [witness.get("Assignment", {}) for witness in self.witnesses]

    @property
    def atoms(self):
        return sorted(" ".join(sorted(witness["Value"])) for witness in self.witnesses)

    def table(self, *columns):
        """One sorted row for each answer: the value of each variable, or whether each atom holds."""
        return sorted(
            tuple(witness["Assignment"].get(name, name in witness["Value"]) for name in columns)
            for witness in self.witnesses
        )


@pytest.fixture
def solve(asolve):
    def call(source, *flags):
        options = {"capture_output": True, "text": True, "timeout": 120}
        ground = subprocess.run(["gringo", "--output=intermediate"], input=GRAMMAR + source, check=True, **options)
        command = [asolve, "--outf=2", "--values=assignment", "--check-explanations", *flags]
        return Outcome(subprocess.run(command, input=ground.stdout, **options))

    return call


def apart(*intervals):
    times = [time for start, duration in intervals for time in range(start, start + duration)]
    return len(times) == len(set(times))


def peak(*tasks):
    return max(sum(use for start, duration, use in tasks if start <= time < start + duration) for time in range(-9, 9))


ATOMS = {
    "&diff { 2*x - 2*y } < 3": lambda p, x, y, z: x - y <= 1,
    "&diff { x - y : p } != 0": lambda p, x, y, z: p and x != y,
    "&sum { 2*x; -3*y : p; 4 : not p } = z": lambda p, x, y, z: 2 * x + (-3 * y if p else 4) == z,
    "&sum { x; y; z } != 1": lambda p, x, y, z: x + y + z != 1,
    '&sum { "0.5"*x; "1/3"*y } > "0.25"': lambda p, x, y, z: 6 * x + 4 * y > 3,
    "&nsum { (x+1)*(y-1); z**2 : p } >= x*y*z": lambda p, x, y, z: (x + 1) * (y - 1) + p * z * z >= x * y * z,
    "&dom { -3; 2..5 } = 1 - 2*x": lambda p, x, y, z: 1 - 2 * x in (-3, 3, 5),
    "&dom { -1; 1..2 : p } = x": lambda p, x, y, z: x == -1 or (p and x > 0),
    "&distinct { x; y+1; 2*z-x : p; 0 }": lambda p, x, y, z: apart((x, 1), (y + 1, 1), (2 * z - x, p), (0, 1)),
    "&disjoint { x@2; y@1 : p; -z@1; 0@0 }": lambda p, x, y, z: apart((x, 2), (y, p), (-z, 1)),
    "&disjoint { x@z; y@2 }": lambda p, x, y, z: apart((x, z), (y, 2)),
    "&cumulative { x@2@2; y@3@1; z@1@2 : p } <= 3": lambda p, x, y, z: peak((x, 2, 2), (y, 3, 1), (z, p, 2)) <= 3,
    "&cumulative { x@2@1 : p; y@y@1 } <= z": lambda p, x, y, z: peak((x, 2 * p, 1), (y, y, 1)) <= z,
}
DOMAINS = "{p}. &dom {-1..2} = x. &dom {-1..2} = y. &dom {-1..2} = z. "
POINTS = list(itertools.product((False, True), *[range(-1, 3)] * 3))


@pytest.mark.parametrize("translation", TRANSLATIONS)
@pytest.mark.parametrize("atom", ATOMS)
def test_atom_in_every_place(solve, atom, translation):
    def table(rules):
        return solve(DOMAINS + rules, "0", translation).table("q", *"pxyz")

    holds = [point for point in POINTS if ATOMS[atom](*point)]
    fails = [point for point in POINTS if point not in holds]
    free = [(False, *point) for point in POINTS]
    assert table(f"{{q}}. {atom} :- q.") == free + [(True, *point) for point in holds]
    assert table(f"q :- {atom}.") == [(False, *point) for point in fails] + [(True, *point) for point in holds]
    assert table(f"{{q}}. :- q, {atom}.") == free + [(True, *point) for point in fails]


P1 = '{a}. &sum {"1.5"*x} <= 7 :- a. &sum {x} < "4.5".'
P2 = ':- not &sum {x} < "4.5". a :- &sum {"1.5"*x} <= 7.'


@pytest.mark.parametrize("sort", ["--enumerate-values=none", "--reals"])
@pytest.mark.parametrize(
    ("program", "reading", "answers"),
    [
        (P1, "--head-atoms=non-strict", ["", "a"]),
        (P1, "--head-atoms=strict", ["a"]),
        (P2, "--body-atoms=strict", ["a"]),
        (P2, "--body-atoms=non-strict", ["", "a"]),
    ],
)
def test_the_four_readings_of_janhunen_et_al(solve, sort, program, reading, answers):
    assert solve(program, "0", sort, reading).atoms == answers


def test_arithmetic_on_constants(solve):
    terms = {"-7/2": -3, "7/(-2)": -3, "-7\\2": -1, "2**3**2": 512, "2**(-1)": 0, "2**100/2**60": 2**40, '"1.5"/3*4': 2}
    source = "".join(f"&sum {{ {term} }} = v({index}). " for index, term in enumerate(terms))
    assert list(solve(source).values[0].values()) == list(terms.values())


def test_names_are_evaluated_and_ordered_as_in_gringo(solve):
    source = '&sum {f(10); f(1+1); "s"; b; (1,); f(-a); f(-(-a)); g(0,0); f(-1)} = 0. &sum {f(2)} = 7.'
    (values,) = solve(source).values
    assert list(values) == ["b", '"s"', "(1,)", "f(-1)", "f(2)", "f(10)", "f(a)", "f(-a)", "g(0,0)"]
    assert values["f(2)"] == 7


def test_show_and_projection(solve):
    source = "&dom {1..2} = x. &dom {1..3} = y(1). &dom {4} = z. &show {y/1; z; unknown}."
    assert len(solve(source, "0").values) == 6
    assert solve(source, "0", "--project").table("y(1)", "z", "x") == [(1, 4, False), (2, 4, False), (3, 4, False)]
    assert solve(source, "--enum-mode=cautious").values[-1] == {"z": 4}


def test_resources_over_reals(solve):
    source = '&dom {0..1} = a. &dom {0..1} = b. &disjoint {a@"0.5"; b@"0.75"}. &minimize {a + 2*b}.'
    assert solve(source, "--reals").values[-1] == {"a": "3/4", "b": 0}


def test_limits_for_all_variables(solve):
    assert solve("&sum {x; y} = 3.", "0", "--min-int=-1", "--max-int=2").table("x", "y") == [(1, 2), (2, 1)]


def test_minimize_variable(solve):
    source = "&diff {0 - f(1,2)} <= 5."
    assert solve(source, "--minimize-variable=f(1, 2)").values[-1] == {"f(1,2)": -5}
    assert solve(source, "--minimize-variable=f(1,2),-6").code == 20
    assert "no variable g" in solve(source, "--minimize-variable=g").errors


@pytest.mark.parametrize("sign", ["pos", "neg"])
def test_a_minimised_difference_keeps_its_earliest_value(solve, sign):
    source = "{a}. &diff {t} >= 1. &diff {t} >= 5 :- a. &diff {t} <= 7 :- a. &minimize {t}."
    assert solve(source, "0", "--opt-mode=enum,9", f"--sign-def={sign}").table("a", "t") == [(False, 1), (True, 5)]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("&sum {x*y} <= 1.", "in &sum{x*y} <= 1: x*y is not linear"),
        ("&sum {x/2} <= 1.", "x/2 is not linear"),
        ("&nsum {2**x} <= 1.", "2**x is not linear"),
        ("&nsum {x**65} <= 1.", "more than 64 variables"),
        ("&real {r}. &nsum {r*x} <= 1.", "real variable r"),
        ("&diff {x+y} <= 1.", "does not reduce to a difference"),
        ("&sum {x} <= 1/0.", "division by zero"),
        ("&sum {x} <= 9**9**9.", "digits"),
        ("&sum {1..2} <= x.", "operator .. has no meaning"),
        ("&sum {f(a+1)} <= 1.", "a+1 in the name of a variable"),
        ("&sum {x}.", "relation and the right side are missing"),
        ("{a}. &sum { : a} <= 1.", "an element has no term"),
        ("&sum {2**63*x; y} <= 1.", "64-bit range"),
        ("&dom {1..y} = x.", "the value y is not a number"),
        ("&dom {1..2} = x+y.", "more than one variable"),
        ("&disjoint {x; y}.", "not of the form start@duration"),
        ("&cumulative {x@1} <= 1.", "not of the form start@duration@use"),
        ("&cumulative {x@1@(-1)} <= 1.", "the use -1 is negative"),
        ("&minimize {x@2**40}.", "not a 32-bit integer"),
        ("{a}. &show {x : a}.", "is not a fact"),
        ("&show {x+1}.", "neither a variable nor of the form name/arity"),
        ("&sum {x} >= 0. &sum {x} >= 2**70.", "in &sum{x} >= 2**70: the value of x leaves the range"),
        ("&dom {2**40} = x. &nsum {x*x} >= 0.", "the value of x*x leaves the range"),
        ("&sum {x} = 2**60. &sum {y - x} >= 2**60.", "the value of y leaves the range"),
    ],
)
def test_errors_name_the_cause(solve, source, cause):
    outcome = solve(source)
    assert outcome.code == 65
    assert cause in outcome.errors


@pytest.mark.parametrize("size", [2_000_000, HUGE])
def test_translating_everything_refuses_what_is_too_large(solve, size):
    source = f'&dom {{0.."{size}"}} = x. &dom {{0.."{size}"}} = y. &sum {{2*x; 3*y}} <= "{size}".'
    assert "--translate=all needs more clauses than fit in memory" in solve(source, "--translate=all").errors


@pytest.mark.parametrize(
    "domain", ["", "&sum {V} >= 0 :- V = (x;y;z;w).", "&dom {-(10**15)..10**15} = V :- V = (x;y;z;w)."]
)
@pytest.mark.parametrize(
    "conflict",
    [
        "&sum {x} < y. &sum {y} < z. &sum {z} <= x.",
        "&sum {2*x; 4*y} = 2*z + 1.",
        "&sum {x} = 2*y. &sum {x} = 2*z + 1.",
        "1 {a; b}. &sum {x} = 6*y :- a. &sum {x} = 4*y :- b. &sum {x} = 2*z + 1.",
        "&sum {x; y} = 2*z. &sum {x; -y} = 2*w + 1.",
        "&sum {x} = 3*y. &sum {x} = 3*z + w. &dom {1..2} = w.",
        "&sum {x} = 3*y. &sum {x} > 3*z. &sum {x} < 3*z + 3.",
        "&sum {x; y} < z. &sum {z; w} < x. &sum {y; w} >= 0.",
        "&sum {2*x} < 3*y. &sum {3*y} < 2*x.",
        "&distinct {x; y; z}. &sum {x} <= y. &sum {y} <= x.",
        "&disjoint {x@3; y@3}. &sum {x - y} < 3. &sum {y - x} < 3.",
        "&cumulative {x@3@1; y@3@1; z@3@1} <= 2. &sum {x - y} = 1. &sum {z} <= x. &sum {y} <= z.",
        "&sum {x; y} != z. &sum {x; y} = z.",
    ],
)
def test_conflicts_do_not_walk_large_domains(solve, domain, conflict):
    assert solve(domain + conflict, "--solve-limit=2000").code == 20


@pytest.mark.parametrize(
    ("source", "costs"),
    [
        ("&dom {0..10**15} = x. &dom {0..10**15} = y. &sum {3*x; 5*y} <= 10**15. &maximize {x+2*y}.", [-4 * 10**14]),
        ("&sum {x} >= 0. &sum {1000*x} >= 999*y + 10**9. &sum {y} >= x. &minimize {x}.", [10**9]),
        ("&dom {0..9} = x. &dom {0..9} = y. &sum {2*x; -y; 1} = t. &minimize {3*t}.", [-24]),
        ("{a}. &dom {1..5} = x. &maximize {x@1 : a; 2@1 : not a}. &minimize {x}.", [-5, 5]),
    ],
)
def test_optimum(solve, source, costs):
    outcome = solve(source, "--solve-limit=20000")
    assert outcome.report["Result"] == "OPTIMUM FOUND"
    assert outcome.witnesses[-1]["Costs"] == costs


@pytest.mark.parametrize(
    "source", ["&sum {x} <= y.", "&distinct {x; y}.", "{a}. &sum {x} >= 0 :- a.", "&diff {x-y} = 1."]
)
def test_unbounded_objective(solve, source):
    assert json.loads(solve(source + " &minimize {x}.").text)["Result"] == "UNBOUNDED"


@pytest.mark.parametrize("kind", ["diff", "sum"])
def test_pairwise_orders_are_recognised_as_a_machine(solve, kind):
    source = f"""task(1..14). {{ first(I,J) }} :- task(I), task(J), I < J.
        &{kind} {{ s(I) }} >= 0 :- task(I).
        &{kind} {{ s(I) }} <= 25 :- task(I).
        &{kind} {{ s(J) - s(I) }} >= 2 :- first(I,J).
        &{kind} {{ s(I) - s(J) }} >= 2 :- task(I), task(J), I < J, not first(I,J)."""
    assert solve(source, "--solve-limit=10").code == 20


def test_a_local_objective_gives_each_answer_its_best_integer_values(solve):
    program = "&dom { 0..2 } = x. &dom { 0..1 } = y. { a }. &sum { x } >= 1 :- a. &minimize { x; -y }."
    assert solve(program, "--objective=local", "0").table("a", "x", "y") == [(False, 0, 1), (True, 1, 1)]


@pytest.mark.parametrize("flag", ["--objective=local", "--enum-mode=brave"])
def test_minimal_answers_refuse_other_modes_before_any_search(solve, flag):
    run = solve("&dom { 0..2 } = x. { a }. &minimize { x }.", "--subset-minimal", flag)
    assert run.code == 65
    assert "subset-minimal cannot be combined" in run.errors
    assert "Witnesses" not in run.text


def test_a_network_of_differences_gets_its_earliest_schedule(solve):
    dice = random.Random(1)
    order = dice.sample(range(300), 300)
    edges = [(early, dice.randrange(early + 1, 300), dice.randrange(9)) for early in list(range(299)) * 3]
    earliest = [0] * 300
    for early, late, gap in sorted(edges):
        earliest[late] = max(earliest[late], earliest[early] + gap)
    dice.shuffle(edges)
    source = " ".join(f"&diff {{ t({order[early]}) - t({order[late]}) }} <= {-gap}." for early, late, gap in edges)
    assert solve(source).values == [{f"t({name})": time for name, time in zip(order, earliest, strict=True)}]


def test_differences_whose_weights_add_up_beyond_the_range(solve):
    source = """{ p(1..6) }. &diff { 0 - t(I) } <= 0 :- I = 1..7.
        &diff { t(I) - t(I+1) } <= -(2**58) :- p(I). &diff { t(I) - t(I+1) } <= 0 :- I = 1..6.
        &diff { t(7) - 0 } <= 2**59."""
    outcome = solve(source, "0", "--verify")
    assert len(outcome.witnesses) == 1 + 6 + 15
    assert all(each["Assignment"]["t(7)"] == len(each["Value"]) * 2**58 for each in outcome.witnesses)
