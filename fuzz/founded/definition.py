"""The meaning of a program with founded variables, as docs/founded.md defines it, found by trying every candidate."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from fuzz.real_programs import COMPARISONS

GREATEST = 2**30 - 1
ATOMS = ("a1", "a2", "a3")
VARIABLES = ("x", "y", "z")
VALUES = range(-1, 3)
RELATIONS = COMPARISONS | {"=:": operator.eq}


@dataclass(frozen=True)
class Linear:
    constant: int
    multiples: tuple[tuple[int, str], ...] = ()

    def variables(self) -> set[str]:
        return {variable for _, variable in self.multiples}


@dataclass(frozen=True)
class Element:
    term: Linear
    condition: tuple["Literal", ...] = ()


@dataclass(frozen=True)
class Constraint:
    name: str
    elements: tuple[Element, ...]
    """Of `in`, the two ends; of `dom`, the values."""
    relation: str = ""
    right: Linear = Linear(0)


@dataclass(frozen=True)
class Literal:
    negations: int
    atom: str | Constraint


@dataclass(frozen=True)
class Rule:
    head: str | Constraint | None
    body: tuple[Literal, ...] = ()
    choice: bool = False


@dataclass(frozen=True)
class Candidate:
    atoms: frozenset[str]
    pairs: tuple[tuple[str, int], ...]

    def members(self) -> set[str]:
        return {*self.atoms, *dict(self.pairs)}

    def has(self, term: Linear) -> bool:
        return term.variables() <= dict(self.pairs).keys()

    def value(self, term: Linear) -> int:
        return term.constant + sum(factor * dict(self.pairs)[variable] for factor, variable in term.multiples)

    def is_true(self, literals: tuple[Literal, ...]) -> bool:
        return all(self.holds(literal.atom) != (literal.negations == 1) for literal in literals)

    def counting(self, constraint: Constraint) -> list[Element]:
        skips = constraint.name not in ("sus", "in", "df")
        return [one for one in constraint.elements if self.is_true(one.condition) and (self.has(one.term) or not skips)]

    def is_ready(self, constraint: Constraint) -> bool:
        return all(self.has(element.term) for element in self.counting(constraint))

    def holds(self, atom: str | Constraint) -> bool:
        if isinstance(atom, str):
            return atom in self.atoms
        if not self.is_ready(atom) or not self.has(atom.right):
            return atom.name == "dom"
        values = [self.value(element.term) for element in self.counting(atom)]
        right = self.value(atom.right)
        match atom.name:
            case "df":
                return True
            case "in":
                return values[0] <= right <= values[1]
            case "dom":
                return right in values
            case "distinct":
                return len(set(values)) == len(values)
        totals = {"min": min(values, default=GREATEST), "max": max(values, default=-GREATEST)}
        return bool(RELATIONS[atom.relation](totals.get(atom.name, sum(values)), right))

    def satisfies(self, rule: Rule) -> bool:
        if rule.choice or not self.is_true(rule.body):
            return True
        if isinstance(rule.head, Constraint) and rule.head.relation == "=:" and not self.is_ready(rule.head):
            return True
        return rule.head is not None and self.holds(rule.head)

    def needs_of_elements(self, constraint: Constraint) -> set[str]:
        needed: set[str] = set()
        for element in self.counting(constraint):
            needed |= element.term.variables() | self.needs(element.condition)
        return needed

    def needs(self, literals: tuple[Literal, ...]) -> set[str]:
        """What settles the positive ones."""
        needed: set[str] = set()
        for atom in (literal.atom for literal in literals if literal.negations == 0):
            if isinstance(atom, str):
                needed.add(atom)
            elif self.has(atom.right):
                needed |= atom.right.variables() | self.needs_of_elements(atom)
        return needed

    def step(self, rule: Rule) -> tuple[set[str], set[str]]:
        """What a rule with a true body waits for, and what it then adds."""
        needed, head = self.needs(rule.body), rule.head
        if not isinstance(head, Constraint):
            return needed, {atom for atom in self.atoms if atom == head}
        if head.name in ("dom", "distinct"):
            return needed, set()
        if head.relation == "=:":
            return needed | self.needs_of_elements(head), head.right.variables()
        counted = self.counting(head) if head.name in ("sum", "sus") else []
        return needed, head.right.variables().union(*(element.term.variables() for element in counted))

    def is_answer(self, rules: list[Rule]) -> bool:
        if not all(map(self.satisfies, rules)):
            return False
        steps = [self.step(rule) for rule in rules if self.is_true(rule.body)]
        founded: set[str] = set()
        for _ in steps:
            founded = founded.union(*(added for needed, added in steps if needed <= founded))
        return founded == self.members()

    def cost(self, elements: tuple[Element, ...]) -> int:
        return sum(self.value(element.term) for element in self.counting(Constraint("sum", elements)))


def answers_of(rules: list[Rule]) -> Iterator[Candidate]:
    """With all values among VALUES."""
    for truths in product([False, True], repeat=len(ATOMS)):
        atoms = frozenset(atom for atom, truth in zip(ATOMS, truths, strict=True) if truth)
        if not atoms <= {rule.head for rule in rules}:
            continue
        for values in product([None, *VALUES], repeat=len(VARIABLES)):
            pairs = tuple((name, value) for name, value in zip(VARIABLES, values, strict=True) if value is not None)
            if (candidate := Candidate(atoms, pairs)).is_answer(rules):
                yield candidate
