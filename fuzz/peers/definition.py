"""The stable models of an aspif program by the definition, to settle a difference between two solvers.

z3 only lists the supported models, and looks for a smaller model of each one's reduct.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Any

import z3

from fuzz.harness import Answer, Unsettled

CANDIDATE_LIMIT = 3000
FREE, TRUE, FALSE, RELEASED = range(4)


@dataclass(frozen=True)
class Rule:
    is_choice: bool
    head: list[int]
    bound: int
    body: list[tuple[int, int]]

    def body_holds(self, value: Callable[[int], Any]) -> Any:
        terms = [(value(literal), weight) for literal, weight in self.body]
        return z3.PbGe(terms, self.bound) if terms and self.bound > 0 else z3.BoolVal(self.bound <= 0)


def pairs(numbers: list[int]) -> list[tuple[int, int]]:
    return list(zip(numbers[::2], numbers[1::2], strict=True))


class GroundProgram:
    """All steps so far."""

    def __init__(self) -> None:
        self.rules: list[Rule] = []
        self.externals: dict[int, int] = {}
        self.assumptions: list[int] = []
        self.costs: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self.outputs: list[tuple[str, list[int]]] = []
        self.edges: list[tuple[int, int, list[int]]] = []

    def steps(self, aspif: str) -> Iterator[None]:
        for line in aspif.splitlines()[1:]:
            if line == "0":
                yield
                self.assumptions = []
            elif line.startswith("4 "):
                _, length, rest = line.split(" ", 2)
                self.outputs.append((rest[: int(length)], [int(word) for word in rest[int(length) :].split()[1:]]))
            elif line[0] in "12568":
                self.read(*map(int, line.split()))

    def read(self, kind: int, first: int, *others: int) -> None:
        rest = list(others)
        if kind == 1:
            head, (is_weighted, bound, *body) = rest[1 : 1 + rest[0]], rest[1 + rest[0] :]
            terms = pairs(body[1:]) if is_weighted else [(literal, 1) for literal in body]
            self.rules.append(Rule(first == 1, head, bound, terms))
        elif kind == 2:
            self.costs[first] += pairs(rest[1:])
        elif kind == 5 and self.externals.get(first) != RELEASED:
            self.externals[first] = rest[0]
        elif kind == 6:
            self.assumptions += rest
        elif kind == 8:
            self.edges.append((first, rest[0], rest[2:]))

    def stable_models(self, *demands: Any) -> Iterator[set[int]]:
        """`demands` are further formulas, in which atom 7 is `a7`."""
        defined = {atom for rule in self.rules for atom in rule.head}
        rules = self.rules + [
            Rule(value == FREE, [atom], 0, [])
            for atom, value in self.externals.items()
            if value in (FREE, TRUE) and atom not in defined
        ]
        atoms = {atom: z3.Bool(f"a{atom}") for rule in rules for atom in rule.head}
        smaller = {atom: z3.Bool(f"s{atom}") for atom in atoms}
        false = z3.BoolVal(False)

        def value(literal: int) -> Any:
            return atoms.get(literal, false) if literal > 0 else z3.Not(value(-literal))

        models, reducts = z3.SimpleSolver(), z3.SimpleSolver()
        models.add(*demands, *map(value, self.assumptions))
        supports = defaultdict(list)
        for rule in rules:
            body = rule.body_holds(value)
            reduced = rule.body_holds(lambda literal: smaller.get(literal, false) if literal > 0 else value(literal))
            for atom in rule.head:
                supports[atom].append(body)
            if rule.is_choice:
                reducts.add(*(z3.Implies(z3.And(reduced, atoms[atom]), smaller[atom]) for atom in rule.head))
            else:
                models.add(z3.Implies(body, z3.Or(false, *map(value, rule.head))))
                reducts.add(z3.Implies(reduced, z3.Or(false, *(smaller[atom] for atom in rule.head))))
        models.add(*(z3.Implies(atoms[atom], z3.Or(bodies)) for atom, bodies in supports.items()))
        reducts.add(*(z3.Implies(smaller[atom], atoms[atom]) for atom in atoms))
        reducts.add(z3.Or(false, *(smaller[atom] != atoms[atom] for atom in atoms)))
        # Text is many times faster than z3's Python objects.
        for solver in models, reducts:
            solver.from_string("".join(f"(declare-const a{atom} Bool)" for atom in atoms))
        for _ in range(CANDIDATE_LIMIT):
            if models.check() != z3.sat:
                return
            true = set(map(int, re.findall(r"define-fun a(\d+) \(\) Bool\s+true", models.model().sexpr())))
            true &= atoms.keys()
            candidate = f"(and true {' '.join(f'a{atom}' if atom in true else f'(not a{atom})' for atom in atoms)})"
            reducts.push()
            reducts.from_string(f"(assert {candidate})")
            if reducts.check() == z3.unsat:
                yield true
            reducts.pop()
            models.from_string(f"(assert (not {candidate}))")
        raise Unsettled

    def answer_of(self, model: set[int]) -> Answer | None:
        """None if its edges form a cycle."""

        def holds(*literals: int) -> bool:
            return all((abs(literal) in model) == (literal > 0) for literal in literals)

        graph: TopologicalSorter[int] = TopologicalSorter()
        for source, target, condition in self.edges:
            if holds(*condition):
                graph.add(target, source)
        try:
            graph.prepare()
        except CycleError:
            return None
        levels = (self.costs[priority] for priority in sorted(self.costs, reverse=True))
        costs = tuple(Fraction(sum(weight for literal, weight in level if holds(literal))) for level in levels)
        return Answer(frozenset(text for text, condition in self.outputs if holds(*condition)), (), costs)


def defined_answers(aspif: str) -> list[list[Answer]]:
    """For each step."""
    program = GroundProgram()
    return [list(filter(None, map(program.answer_of, program.stable_models()))) for _ in program.steps(aspif)]
