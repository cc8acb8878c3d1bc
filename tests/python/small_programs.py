"""Programs and helpers that several test files use."""

import itertools

from asolve import Solver
from asolve.theory import Propagator, Theory


def choices(count, options=None):
    """A solver that lists all subsets of the atoms 1..count, which are shown as their numbers."""
    solver = Solver({"models": 0, **(options or {})})
    solver.program.rule([solver.new_atom(str(n)) for n in range(1, count + 1)], choice=True)
    return solver


def subsets(count):
    return [list(chosen) for size in range(count + 1) for chosen in itertools.combinations(range(1, count + 1), size)]


def listed(solver, assumptions=()):
    found = []
    solver.solve(lambda answer: found.append(sorted(map(int, answer.shown))), assumptions=assumptions)
    return sorted(found)


def endless():
    """A solver with 2^60 answers to count; with the assumption [61] it has one."""
    solver = choices(61)
    for atom in range(1, 61):
        solver.program.rule([], [61, atom])
    return solver


def theory_of(**methods):
    """A theory whose propagators have these methods."""
    kind = type("Made", (Propagator,), {"set_up": lambda self, setup: None, **methods})
    return type("MadeTheory", (Theory,), {"make_propagator": lambda self, thread: kind()})()
