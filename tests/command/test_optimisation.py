"""Ending an optimisation early, and what its strategies must agree on."""

from pathlib import Path

import pytest

# Its optimum is 101, and its lower bound stays at 100.
PARITY = Path(__file__).with_name("parity.lp").read_text()
# The cheapest cover of a ring of 9 takes the nodes 1, 2, 4, 6 and 8.
RING = """
{ in(1..9) }.
:- N = 1..9, not in(N), not in(N \\ 9 + 1).
#minimize { 1@2,N : in(N); N@1,N : in(N) }.
"""


def test_a_gap_ends_the_search_without_a_proof(solve):
    run = solve(PARITY, "-q", "--opt-gap=0.02")
    assert (run.code, run.field("  Optimum")) == (10, "unknown")
    assert run.field("Optimization") == "101"


def test_the_printed_bounds_show_the_gap_that_ended_the_search(run):
    # Closing the second level afterwards would leave the third, whose gap is infinite, as the first open one.
    rules = "1 1 1 2 0 0\n1 0 2 1 1 0 2 2 2\n"
    costs = "2 -1 1 -2 1\n2 1 5 -2 15 1 29 1 12 -2 -11 -2 15\n2 0 8 -2 1 -2 1 2 1 -2 1 -1 1 -2 1 -2 1 2 1\n"
    done = run("-q", "--opt-gap=0.5", "--opt-strategy=usc", text=f"asp 1 0 0\n{rules}{costs}0\n")
    assert (done.code, done.field("Bounds")) == (10, "[19;19] [5;6] [-inf;1]")


def test_a_cost_that_is_good_enough_ends_the_search(solve):
    run = solve(PARITY, "-q", "--opt-stop=101")
    assert (run.code, run.field("Optimization")) == (10, "101")


def test_a_cost_out_of_reach_does_not_end_the_search(solve):
    run = solve(RING, "-q", "--opt-stop=5,20")
    assert (run.code, run.field("Optimization")) == (30, "5 21")


@pytest.mark.parametrize("strategy", ["auto", "bb", "usc"])
def test_each_strategy_finds_the_one_optimum(solve, strategy):
    run = solve(RING, "--quiet=1", "--opt-mode=optN", f"--opt-strategy={strategy}")
    assert run.answers == [[f"in({node})" for node in (1, 2, 4, 6, 8)]]
