"""Techniques that change no answer, so that only the number of conflicts shows whether they work."""

import random

import pytest


def test_the_walk_finds_signs_that_the_search_alone_does_not(run):
    dice = random.Random(1)
    clauses = [[var * dice.choice((1, -1)) for var in dice.sample(range(1, 1001), 3)] for _ in range(3900)]
    formula = "p cnf 1000 3900\n" + "".join(f"{a} {b} {c} 0\n" for a, b, c in clauses)
    flags = ("--search-mode=stable", "--rephase-interval=100", "--solve-limit=1500", "--verify")
    assert run(*flags, "--walk=0", text=formula).code == 0
    assert run(*flags, "--walk=100000", text=formula).code == 10


@pytest.mark.parametrize(
    "one_each", ["{ pick(G,1..6) } 1 :- G = 1..30.", "{ pick(1..30,1..6) }. :- pick(G,I), pick(G,J), I < J."]
)
@pytest.mark.parametrize(("profit", "code", "answers"), [(181, 20, "0"), (180, 30, "1"), (179, 30, "31")])
def test_a_sum_expects_one_term_from_each_exclusive_group(solve, one_each, profit, code, answers):
    done = solve(f"{one_each} :- #sum {{ I,G : pick(G,I) }} < {profit}.", "0", "-q", "--solve-limit=1000")
    assert (done.code, done.field("Models")) == (code, answers)
