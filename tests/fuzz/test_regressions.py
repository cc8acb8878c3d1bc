"""Programs on which the fuzzers found asolve wrong, with the right number of answers."""

import re
import subprocess

import pytest

ELIMINATED_DECISION = "1 0 3 6 2 1 0 0\n1 0 3 5 4 6 0 1 1\n1 1 1 5 0 1 5"
CASES = {
    "a decision of the enumeration is eliminated": (
        f"asp 1 0 0\n{ELIMINATED_DECISION}\n0\n",
        "--inprocess-interval=1 --search-mode=stable",
        4,
    ),
    "domRec with only settled atoms": (
        "asp 1 0 0\n7 5 4 1 0 0\n1 1 1 5 0 0\n0\n",
        "--enum-mode=domRec --heuristic=domain",
        1,
    ),
    "domRec with an atom and its complement": (
        "{a}. b :- not a. #heuristic a. [1,false] #heuristic b. [1,false]",
        "--enum-mode=domRec --heuristic=domain",
        2,
    ),
    "bounds that double around a cycle": ("&sum{y} >= 1. &sum{2*y; z} <= x. &sum{x; z} <= y. &sum{z} >= 0.", "", 0),
    "--verify and a variable that cancels": (":- not &diff{v - v} <= 4.", "--verify", 1),
    "--verify and a variable with an empty name": (
        "asp 1 0 0\n1 0 1 1 0 0\n9 1 0 3 dom\n9 1 1 1 =\n9 1 2 0\n9 0 3 5\n9 4 0 1 3 0\n9 6 1 0 1 0 1 2\n0\n",
        "--verify",
        1,
    ),
    "--verify and names with sets and lists": (
        "&dom{1..2} = f({}). &dom{3} = f([a]). &dom{4} = f({a}). &dom{5} = f((a,)). &dom{6} = f([a,b]).",
        "--verify",
        2,
    ),
    "--explain with a product whose domains are only assumed": (
        "b :- not b. &dom{0..1; 1001; 2001..2003} = x. &dom{-3 .. -2; 0..5; 8} = v."
        "a :- not &nsum{v*x; -(v*v)} >= 20053984. {b} :- not a.",
        "--explain",
        0,
    ),
    "--explain without the domain of a factor": (":- not &nsum{x*x; x} = 66. &dom{1..3} = x.", "--explain", 0),
}


@pytest.mark.parametrize("name", CASES)
def test_regression(asolve, tmp_path, name):
    program, flags, answers = CASES[name]
    path = tmp_path / ("program.aspif" if program.startswith("asp ") else "program.lp")
    path.write_text(program)
    run = subprocess.run([asolve, "0", *flags.split(), path], capture_output=True, text=True, timeout=60)
    assert run.returncode == (30 if answers else 20), run.stdout + run.stderr
    assert re.search(rf"^Models +: {answers}$", run.stdout, re.MULTILINE)
