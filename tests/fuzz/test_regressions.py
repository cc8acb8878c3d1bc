"""Programs on which the fuzzers found asolve wrong, with the right number of answers."""

import re
import subprocess

import pytest

ELIMINATED_DECISION = "1 0 3 6 2 1 0 0\n1 0 3 5 4 6 0 1 1\n1 1 1 5 0 1 5"
ASSUMED_DOMAINS = (
    "asp 1 0 0|1 0 1 2 0 1 -2|1 0 1 5001 0 0|9 0 0 0|9 0 1 1|9 1 2 2 ..|9 2 3 2 2 0 1|9 4 0 1 3 0|9 0 4 1001|9 0 5 "
    "1001|9 2 6 2 2 4 5|9 4 1 1 6 0|9 0 7 2001|9 0 8 2003|9 2 9 2 2 7 8|9 4 2 1 9 0|9 1 10 1 =|9 1 11 2 x0|9 1 12 3"
    " dom|9 6 5001 12 3 0 1 2 10 11|1 0 1 5002 0 0|9 0 13 -3|9 0 14 -2|9 2 15 2 2 13 14|9 4 3 1 15 0|9 0 16 0|9 0 1"
    "7 5|9 2 18 2 2 16 17|9 4 4 1 18 0|9 0 19 8|9 0 20 8|9 2 21 2 2 19 20|9 4 5 1 21 0|9 0 22 1|9 1 23 1 v|9 2 24 2"
    "3 1 22|9 6 5002 12 3 3 4 5 10 24|9 0 25 1|9 2 26 23 1 25|9 1 27 1 *|9 2 28 27 2 26 11|9 4 6 1 28 0|9 0 29 1|9 "
    "2 30 23 1 29|9 0 31 1|9 2 32 23 1 31|9 2 33 27 2 30 32|9 1 34 1 -|9 2 35 34 1 33|9 4 7 1 35 0|9 1 36 2 >=|9 0 "
    "37 20053984|9 1 38 4 nsum|9 6 3 38 2 6 7 36 37|1 0 1 1 0 1 -3|1 1 1 2 0 1 -1|0|"
).replace("|", "\n")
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
        ASSUMED_DOMAINS,
        "--explain",
        0,
    ),
    "--explain with bounds that would creep through a square": (
        "&dom{-3..0} = j. &dom{-2..3; 6..7} = x. {a}. &nsum{j*j; -(j*x)} = 3036 :- not a."
        "&distinct{j; x : not a}. :- a.",
        "--explain --head-atoms=strict",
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


def test_a_wrong_answer_is_diagnosed_with_the_domains_of_its_products(asolve, tmp_path):
    (tmp_path / "program.aspif").write_text(ASSUMED_DOMAINS)
    (tmp_path / "saved").write_text("Answer: 1\n\nSATISFIABLE\n")
    run = subprocess.run([asolve, "--check=saved", "program.aspif"], capture_output=True, text=True, cwd=tmp_path)
    assert run.returncode == 1
    assert "the program has no answer" in run.stdout + run.stderr


@pytest.mark.parametrize("seed", [2, 4, 11, 13])
def test_elimination_spares_the_clauses_that_break_symmetry(asolve, seed):
    source = """{ escape }. { in(P,1..4) } :- P = 1..5, not escape.
        :- in(P,H), in(Q,H), P < Q.
        :- P = 1..5, not escape, not in(P,_).
        a; b. #minimize { 4 : a }."""
    flags = [
        "--inprocess-interval=0",
        "--opt-strategy=usc",
        "--sign-def=rnd",
        f"--seed={seed}",
        "--verify",
        "--stats=2",
    ]
    run = subprocess.run([asolve, *flags], input=source, capture_output=True, text=True)
    assert run.returncode == 30 and "Optimization : 0" in run.stdout
    assert "Broken symmetries: 7" in run.stdout
