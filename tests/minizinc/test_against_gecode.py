"""Through the real MiniZinc: asolve with its library against Gecode with the standard decompositions."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FOUR = "array [0..3] of var 0..3: x; var bool: b;"
TASKS = "array [1..3] of var 0..3: s; array [1..3] of var 0..2: d;"
OPTIONAL = "array [1..3] of var opt 0..3: s;"
MODELS = {
    "all_different": f"{FOUR} constraint all_different(x) \\/ b;  constraint all_different(x[0..2]);",
    "circuit": "array [2..6] of var 2..6: x; constraint circuit(x);",
    "subcircuit": "array [1..5] of var 1..5: x; constraint subcircuit(x);",
    "inverse": "array [0..3] of var 5..8: f; array [5..8] of var 0..3: g; constraint inverse(f, g);",
    "table": f"{FOUR} constraint table(x[1..3], [|0,1,2|0,1,3|3,1,2|]) /\\ (b <-> table([x[0],x[3]], [|0,2|1,3|]));",
    "regular": "array [1..6] of var 1..2: x; constraint regular(x, 3, 2, [|1,2|1,3|1,0|], 1, {1,3});",
    "automata": """array [1..5] of var 1..2: x; constraint regular_nfa(x, 2, 2, [|{1},{1,2}|{},{}|], 1, {2});
        constraint regular([v - 1 | v in x], 2, 0..1, array2d(1..2, 0..1, [1,2,2,1]), 1, {1});""",
    "counting": f"""{FOUR} var 0..4: n; constraint count(x, x[1], n) /\\ global_cardinality(x, [0,2], [n,bool2int(b)]);
        constraint global_cardinality(x, [1,3], [0,0], [1,2]) /\\ sliding_sum(0, 3, 2, x);""",
    "cumulative": f"{TASKS} var 1..2: r; var 2..3: c; constraint cumulative(s, d, [r,1,2], c) /\\ sum(d) = 5;",
    "disjunctive": f"""{TASKS} constraint disjunctive(s[1..2], d[1..2]) /\\ s[2] = 1;
        constraint disjunctive_strict(s[2..3], d[2..3]);""",
    "optional": f"{OPTIONAL} constraint disjunctive(s[1..2], [2,1]) /\\ cumulative(s, [2,2,1], [1,1,2], 2);",
    "packing": f"{FOUR} array [0..2] of var 1..4: w; constraint bin_packing_load(w, x, array1d(0..3, [1,2,2,3]));",
    "diffn": "array [1..3] of var 0..2: x; array [1..3] of var 0..1: y; constraint diffn(x, y, [2,1,1], [1,2,1]);",
    "arithmetic": """var -9..9: a; var -3..3: b; var -9..9: c;
        constraint c = max([a div b, a mod 4, abs(b) * b]) /\\ pow(b, 2) != min(a, c);""",
    "elements": "array [1..2,1..2] of var 1..2: q; var 0..3: i; constraint q[q[1,1], q[2,1]] = 2 \\/ [5,7][i] = 7;",
    "reified tasks": f"""{TASKS} var bool: b; constraint d[1] = 2 /\\ s[1] = 1 /\\ d[2] > 0 /\\ d[3] < 2;
        constraint (b <-> cumulative(s, d, [2,1,2], 3)) /\\ (disjunctive(s, d) -> s[2] = 0);""",
    "reified packing": f"{FOUR} constraint x[0] = 1 /\\ (b <-> bin_packing_load([2,x[3]], x[1..2], [2,1]));",
    "sets": "var set of 1..4: s; var set of 2..5: t; constraint card(s intersect t) = 2 /\\ not (s subset t);",
}


@pytest.fixture
def minizinc(asolve):
    def solve(solver, *arguments, model=None):
        library = ["-G", "std"] if solver == "gecode" else []
        environment = {**os.environ, "MZN_SOLVER_PATH": str(Path(asolve).parent)}
        command = ["minizinc", "--solver", solver, *library, *arguments]
        done = subprocess.run(command, input=model, env=environment, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return solve


@pytest.mark.parametrize("name", MODELS)
def test_all_solutions_are_those_of_gecode(minizinc, name):
    model = f'include "globals.mzn"; {MODELS[name]} solve satisfy;'
    ours, theirs = (
        sorted(minizinc(solver, "-a", "-", model=model).split("----------\n")) for solver in ("asolve", "gecode")
    )
    assert ours == theirs and "==========\n" in ours and len(ours) > 2


@pytest.mark.parametrize(
    ("call", "meaning"),
    [
        ("int_pow(x[1], x[2], x[3])", "[1,0,0,0, 1,1,1,1, 1,2,4,8, 1,3,9,27][4*x[1] + x[2] + 1] = x[3]"),
        ("int_pow_fixed(x[1], 2, x[3]) \\/ int_div(x[1], x[2], x[3])", "x[1]*x[1] = x[3] \\/ x[1] div x[2] = x[3]"),
        ("regular_nfa(x[1..3], 2, 0..1, array2d(1..2, 0..1, [{1},{1,2},{},{}]), 1, {2})", "max(x) = 1 /\\ x[3] = 1"),
    ],
)
def test_what_the_standard_library_cannot_reify(minizinc, call, meaning):
    frame = 'include "globals.mzn"; {} constraint x[0] = 0 /\\ (b <-> ({})); solve satisfy;'
    ours, theirs = (
        sorted(minizinc(solver, "-a", "-", model=frame.format(FOUR, constraint)).split("----------\n"))
        for solver, constraint in (("asolve", call), ("gecode", meaning))
    )
    assert ours == theirs and len(ours) == 4**3 + 1


@pytest.mark.parametrize("flags", [[], ["-f"], ["-f", "-p", "2", "-r", "7", "-t", "100000"]])
def test_the_optimum_is_that_of_gecode(minizinc, flags):
    model = ROOT / "examples" / "minizinc" / "delivery.mzn"
    assert minizinc("asolve", *flags, model) == minizinc("gecode", model) == "length 34\n----------\n==========\n"


@pytest.mark.unsanitized
def test_an_installation_works_after_it_is_moved(asolve, tmp_path):
    subprocess.run(["cmake", "--install", Path(asolve).parent, "--prefix", tmp_path / "first"], check=True)
    solvers = (tmp_path / "first").rename(tmp_path / "moved") / "share" / "minizinc" / "solvers"
    command = ["minizinc", "--solver", "asolve", ROOT / "examples" / "minizinc" / "delivery.mzn"]
    done = subprocess.run(command, env={**os.environ, "MZN_SOLVER_PATH": str(solvers)}, capture_output=True, text=True)
    assert done.stdout.startswith("length 34\n"), done.stderr


def test_floats_arrive_and_return(minizinc):
    model = """var 0.0..9.0: x; var 0..9: n; constraint 2*x + n <= 7.5 /\\ (x <= 1.25 \\/ n >= 6);
        solve maximize 3*x + n - abs(x - 1.0);"""
    assert minizinc("asolve", "-", model=model) == "x = 1.25;\nn = 5;\n----------\n==========\n"
