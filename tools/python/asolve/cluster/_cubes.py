"""Cuts a program's answers into disjoint parts, each given by assumptions."""

import heapq
from collections.abc import Mapping

from asolve import OptionValue, Solver
from asolve.theory import Lit, Propagator, Setup, State, Theory


class Probe(Theory, Propagator):
    """Notes which of the candidate atoms are still open when the search is about to make its first decision."""

    def __init__(self, solver: Solver, atoms: list[int]) -> None:
        self.solver = solver
        self.atoms = atoms
        self.literals: dict[int, Lit] = {}
        self.open_atoms: list[int] | None = None

    def make_propagator(self, thread: int) -> Propagator:
        self.literals = {}
        return self

    def set_up(self, setup: Setup) -> None:
        self.literals = self.literals or {atom: setup.literal(atom) for atom in self.atoms}

    def decide(self, state: State, proposal: Lit | None) -> None:
        if self.open_atoms is None:
            self.open_atoms = [atom for atom, literal in self.literals.items() if state.level_of(literal) is None]
            self.solver._session.cancel()

    def open_under(self, assumptions: list[int]) -> list[int]:
        self.open_atoms = None
        self.solver.solve(assumptions=assumptions)
        return self.open_atoms or []


def make_cubes(program: bytes, options: Mapping[str, OptionValue], wanted: int) -> list[list[int]]:
    """Halves the cube with the most open atoms, on the most frequent of them, until there are enough.

    Probing only guides the choice: whatever it finds, each answer lies in exactly one cube. The program's own
    assumptions are part of every cube, so that they hold in all solve calls for it.
    """
    solver = Solver({**options, "threads": 1, "models": 1, "opt-mode": "ignore", "solve-limit": 100})
    solver._session.survey()
    solver.load(program)
    probe = Probe(solver, solver._session.guessed_atoms())
    solver.add_theory(probe)

    def rated(cube: list[int]) -> tuple[int, list[int], list[int]]:
        atoms = [atom for atom in probe.open_under(cube) if atom not in cube and -atom not in cube]
        return -len(atoms), cube, atoms[:1]

    leaves = [rated(solver._session.assumed())]
    while len(leaves) < wanted and leaves[0][2]:
        _, cube, (atom,) = heapq.heappop(leaves)
        for literal in atom, -atom:
            heapq.heappush(leaves, rated([*cube, literal]))
    return [cube for _, cube, _ in sorted(leaves)]
