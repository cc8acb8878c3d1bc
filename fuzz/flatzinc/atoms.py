"""Random programs with global theory atoms in heads and bodies, solved by asolve and by brute force."""

import random
import re
import subprocess
from collections.abc import Callable, Sequence
from typing import Any

from . import definitions
from .cases import Assignment, Space, Term, constant, joined, tuning, variable


class Draft:
    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.space = Space(rng)

    def number(self, low: int = 0, high: int = 3) -> Term:
        value = self.rng.randint(low, high)
        return constant(value, f"({value})")

    def term(self, low: int = 0, high: int = 3) -> Term:
        name = self.space.pick("x", self.space.domain(low, high)) if self.rng.random() < 0.9 else None
        if name is None:
            return self.number(low, high)
        if self.rng.random() < 0.75:
            return variable(name)
        factor, rest = self.rng.choice([-2, -1, 1, 2]), self.term(-1, 1)
        return Term(f"(({factor})*{name}+{rest.text})", lambda values: factor * values[name] + rest.value(values))

    def atom(self) -> Term:
        name = self.space.pick("b", [0, 1])
        return variable(name) if name else constant(1, "#true")

    def rows(self, make: Callable[[int], Sequence[Term]], name: str = "", sizes: Sequence[int] = range(5)) -> Term:
        """Elements, joined by `@` or as the arguments of `name`. Its value lists the fields of those that count."""
        conditional = self.rng.random() < 0.4 and sizes == range(5)
        elements = []
        for index in range(self.rng.choice(sizes)):
            fields = joined(make(index), ",", name.strip() + "({})") if name else joined(make(index), "@")
            elements.append((fields, self.atom() if conditional and self.rng.random() < 0.6 else constant(1, "#true")))
        text = ";".join(f"{fields.text},{index}:{when.text}" for index, (fields, when) in enumerate(elements))
        return Term(
            text, lambda values: [tuple(fields.value(values)) for fields, when in elements if when.value(values)]
        )

    def keyed(self, name: str = "") -> Term:
        return self.rows(
            lambda index: [constant(index) if self.rng.random() < 0.85 else self.number(), self.term()], name
        )

    def terms(self, name: str = "") -> Term:
        return self.rows(lambda _: [self.term()], name)

    def numbers(self, name: str, fields: int, most: int) -> Term:
        return self.rows(lambda _: [self.number(0, 2) for _ in range(fields)], name, range(1, most + 1))

    def signed(self, count: int) -> Term:
        return self.rows(lambda _: [self.term(-3, 3) for _ in range(count)], sizes=[1])


def _table(draft: Draft) -> tuple[list[Term], str, Term]:
    width = draft.rng.randint(1, 3)
    rows = draft.rows(lambda _: [draft.number(0, 2) for _ in range(width)], " ", draft.rng.choice([range(5), [12]]))
    return [rows], "=", joined([draft.term(0, 2) for _ in range(width)], ",", "({})")


def _regular(draft: Draft) -> tuple[list[Term], str, Term]:
    word = draft.rows(lambda index: [constant(10 - index), draft.term(0, 2)], "at", range(4))
    return [word, draft.numbers("start", 1, 2), draft.numbers("final", 1, 2), draft.numbers("move", 3, 12)], "", NOTHING


def _cardinality(draft: Draft) -> tuple[list[Term], str, Term]:
    counts = draft.rows(
        lambda _: [draft.number(), *(draft.term(0, 2) for _ in range(draft.rng.randint(1, 2)))], "count"
    )
    return [draft.terms("item"), counts], "", NOTHING


def _first(rows: list[tuple[int, ...]]) -> list[int]:
    return [row[0] for row in rows]


def _pair(draft: Draft) -> Term:
    return joined([draft.term(), draft.term()], "@")


NOTHING = constant(None, "")
# What makes the groups of elements, the relation and the right side; and what they mean.
ATOMS: dict[str, tuple[Callable[[Draft], tuple[list[Term], str, Term]], Callable[..., Any]]] = {
    "element": (lambda d: ([d.keyed()], "=", _pair(d)), lambda rows, right: tuple(right) in rows),
    "minimum": (lambda d: ([d.terms()], "=", d.term()), lambda rows, right: min(_first(rows), default=None) == right),
    "maximum": (lambda d: ([d.terms()], "=", d.term()), lambda rows, right: max(_first(rows), default=None) == right),
    "absolute": (lambda d: ([d.signed(1)], "=", d.term()), lambda rows, right: abs(rows[0][0]) == right),
    "quotient": (lambda d: ([d.signed(2)], "=", d.term(-2, 2)), lambda rows, z: definitions.quotient(*rows[0]) == z),
    "remainder": (lambda d: ([d.signed(2)], "=", d.term(-2, 2)), lambda rows, z: definitions.remainder(*rows[0]) == z),
    "table": (_table, lambda rows, right: tuple(right) in rows),
    "regular": (
        _regular,
        lambda word, starts, finals, moves, _: definitions.accepts(
            [symbol for _, symbol in sorted(word)], _first(starts), _first(finals), moves
        ),
    ),
    "circuit": (lambda d: ([d.keyed()], "", NOTHING), lambda arcs, _: definitions.is_circuit(arcs, False)),
    "subcircuit": (lambda d: ([d.keyed()], "", NOTHING), lambda arcs, _: definitions.is_circuit(arcs, True)),
    "inverse": (
        lambda d: ([d.keyed("forward"), d.keyed("backward")], "", NOTHING),
        lambda forward, backward, _: definitions.are_inverse(forward, backward),
    ),
    "occurrences": (
        lambda d: ([d.terms()], "=", _pair(d)),
        lambda rows, right: _first(rows).count(right[0]) == right[1],
    ),
    "cardinality": (
        _cardinality,
        lambda items, counts, _: all(row[1] <= _first(items).count(row[0]) <= row[-1] for row in counts),
    ),
    "diffn": (
        lambda d: ([d.rows(lambda _: [d.term(0, 2), d.term(0, 2), d.number(0, 2), d.term(0, 2)])], "", NOTHING),
        lambda boxes, _: definitions.lie_apart(boxes),
    ),
    "cumulative": (
        lambda d: ([d.rows(lambda _: [d.term(), d.term(0, 2), d.term(0, 2)])], "<=", d.term(1, 3)),
        lambda tasks, capacity: definitions.peak_load(tasks) <= capacity,
    ),
}


def _rule(draft: Draft, name: str) -> Term:
    """Its value says whether it is satisfied."""
    make, meaning = ATOMS[name]
    control = draft.atom() if draft.rng.random() < 0.7 else constant(1, "#true")
    groups, relation, right = make(draft)
    atom = f"&{name}{{{';'.join(group.text for group in groups if group.text)}}} {relation} {right.text}"
    when = control.text
    forms: list[tuple[str, Callable[[bool, bool], bool]]] = [
        (f"{atom} :- {when}.", lambda chosen, holds: holds or not chosen),
        (f":- {atom}, {when}.", lambda chosen, holds: not (holds and chosen)),
        (f":- {atom}, not {when}. :- not {atom}, {when}.", lambda chosen, holds: holds == chosen),
    ]
    text, is_met = draft.rng.choice(forms)

    def evaluate(values: Assignment) -> bool:
        holds = meaning(*(group.value(values) for group in groups), right.value(values))
        return is_met(bool(control.value(values)), bool(holds))

    return Term(text, evaluate)


def _declaration(name: str, domain: Sequence[int]) -> str:
    return f"{{{name}}}." if name.startswith("b") else f"&dom{{ {'; '.join(map(str, domain))} }} = {name}."


def check_program(command: str, seed: int, names: Sequence[str]) -> str:
    """A description of the fault, with the program; empty if there is none."""
    rng = random.Random(seed)
    draft = Draft(rng)
    rules = [_rule(draft, name) for name in names]
    domains = draft.space.domains
    expected = sorted(
        tuple(values.values()) for values in draft.space.assignments() if all(r.value(values) for r in rules)
    )
    program = "\n".join(
        [*(_declaration(name, domain) for name, domain in domains.items()), *(r.text for r in rules), ""]
    )
    flags = ["0", "--verify", *tuning(rng)]
    done = subprocess.run([command, *flags], input=program, capture_output=True, text=True, timeout=60)
    found = []
    for answer in done.stdout.split("Answer:")[1:]:
        values = {name: int(value or 1) for name, value in re.findall(r"\b([bx]\d+)(?:=(-?\d+))?", answer)}
        found.append(tuple(values.get(name, 0) for name in domains))
    if done.returncode not in (20, 30):
        fault = f"exit code {done.returncode}: {done.stderr}"
    else:
        fault = "" if sorted(found) == expected else f"expected the answers {expected}, found {sorted(found)}"
    return fault and f"seed {seed}: {fault}\n% {' '.join(flags)}\n{program}"
