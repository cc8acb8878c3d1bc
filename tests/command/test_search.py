"""Techniques that change no answer, so that only the number of conflicts shows whether they work."""

import random


def test_the_walk_finds_signs_that_the_search_alone_does_not(run):
    dice = random.Random(1)
    clauses = [[var * dice.choice((1, -1)) for var in dice.sample(range(1, 1001), 3)] for _ in range(3900)]
    formula = "p cnf 1000 3900\n" + "".join(f"{a} {b} {c} 0\n" for a, b, c in clauses)
    flags = ("--search-mode=stable", "--rephase-interval=100", "--solve-limit=1500", "--verify")
    assert run(*flags, "--walk=0", text=formula).code == 0
    assert run(*flags, "--walk=100000", text=formula).code == 10
