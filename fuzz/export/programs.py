"""Small random ground programs, written as aspif so that they also have shapes that gringo never makes."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

ATOMS = range(1, 7)
HIDDEN = (5, 6)
"""Shown to asolve only, so that the export must make up their names."""
THEORY_ATOMS = range(11, 16)
RELATIONS = ["<=", "<", ">=", ">", "=", "!="]

Term = int | str | tuple["Term", ...]
"""A tuple is a function, by its name and arguments. Without a name it is a tuple term."""
Element = tuple[Term, tuple[int, ...]]


@dataclass(frozen=True)
class TheoryAtom:
    atom: int
    name: str
    elements: tuple[Element, ...]
    guard: tuple[str, Term] | None = None


Statement = str | TheoryAtom
"""A line of aspif, or what takes several."""


def counted(numbers: list[int] | tuple[int, ...]) -> str:
    return " ".join(map(str, [len(numbers), *numbers]))


def step_lines(statements: list[Statement]) -> list[str]:
    lines: list[str] = []

    def define(kind: int, rest: str) -> int:
        lines.append(f"9 {kind} {len(lines)} {rest}")
        return len(lines) - 1

    def term(value: Term) -> int:
        if isinstance(value, int):
            return define(0, str(value))
        if isinstance(value, str):
            return define(1, f"{len(value)} {value}")
        name, *arguments = value
        return define(2, f"{term(name) if name else -1} {counted([term(argument) for argument in arguments])}")

    for statement in statements:
        if isinstance(statement, str):
            lines.append(statement)
            continue
        elements = [define(4, f"1 {term(value)} {counted(condition)}") for value, condition in statement.elements]
        atom = f"{statement.atom} {term(statement.name)} {counted(elements)}"
        guard = statement.guard
        lines.append(f"9 6 {atom} {term(guard[0])} {term(guard[1])}" if guard else f"9 5 {atom}")
    return lines


def to_aspif(statements: list[Statement], hidden: tuple[int, ...] = ()) -> str:
    outputs = [f"4 2 a{atom} 1 {atom}" for atom in ATOMS if atom not in hidden]
    return "\n".join(["asp 1 0 0", *step_lines(statements), *outputs, "0\n"])


class Maker:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.integers = ["x", "y", "z"][: random.choice([0, 0, 1, 2, 2, 3])]
        self.reals = ["r", "s"][: random.choice([0, 0, 0, 1, 2])]
        self.variables = self.integers + self.reals
        self.theory_atoms = THEORY_ATOMS[: random.randint(1, 4) if self.variables else 0]

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def atom(self, theory: float) -> int:
        return self.random.choice(self.theory_atoms if self.theory_atoms and self.chance(theory) else ATOMS)

    def literals(self, least: int, most: int, theory: float = 0.2) -> list[int]:
        return [self.atom(theory) * self.random.choice([1, 1, -1]) for _ in range(self.random.randint(least, most))]

    def weighted(self, least: int, theory: float) -> str:
        literals = self.literals(0, 4, theory)
        return f"{len(literals)} " + " ".join(f"{literal} {self.random.randint(least, 3)}" for literal in literals)

    def rule(self) -> str:
        random = self.random
        choice = self.chance(0.3)
        head = [self.atom(0.3) for _ in range(random.choice([1, 2, 3] if choice else [0, 1, 1, 1, 1, 1, 1, 2, 3]))]
        if self.chance(0.25):
            return f"1 {choice:d} {counted(head)} 1 {random.randint(0, 4)} {self.weighted(0, 0.2)}"
        return f"1 {choice:d} {counted(head)} 0 {counted(self.literals(0 if head else 2, 3 - bool(head)))}"

    def directive(self) -> str:
        random = self.random
        edge = f"8 {random.randint(0, 2)} {random.randint(0, 2)} {counted(self.literals(1, 2))}"
        condition = [literal for literal in self.literals(0, 2, 0) if abs(literal) not in HIDDEN]
        shown = f"4 2 t{random.randint(1, 2)} {counted(condition)}"
        return random.choice([edge, edge, edge, shown, shown, f"5 {self.atom(0)} {random.randint(0, 3)}"])

    def number(self) -> Term:
        return self.random.choice(['"1/3"', '"1.5"', '"-0.25"']) if self.chance(0.1) else self.random.randint(-2, 4)

    def term(self) -> Term:
        variable = self.random.choice(self.variables)
        shapes: list[Term] = [variable, variable, variable, self.number(), ("*", self.number(), variable)]
        return self.random.choice([*shapes, ("+", variable, self.number())])

    def elements(self, terms: list[Term], theory: float = 0.1) -> tuple[Element, ...]:
        return tuple((term, tuple(self.literals(1, 2, theory)) if self.chance(0.3) else ()) for term in terms)

    def constraint(self, atom: int) -> TheoryAtom:
        random = self.random
        if self.integers and not self.reals and self.chance(0.35):
            return self.global_constraint(atom)
        name = random.choice(["sum"] * 6 + ["diff", "diff", "dom", "distinct", "disjoint", "cumulative", "nsum"])
        terms = [self.term() for _ in range(random.randint(1, 3))]
        relation = random.choice(RELATIONS + ["<=", ">=", "="] * 2 * bool(self.reals))
        if name == "diff":
            others: list[Term] = [*self.variables, 0, "d"]
            difference = ("-", random.choice(self.variables), random.choice(others))
            return TheoryAtom(atom, name, self.elements([difference]), (relation, self.number()))
        if name == "dom":
            ranges: list[Term] = [("..", self.number(), self.number()), self.number()]
            return TheoryAtom(atom, name, self.elements(ranges), ("=", self.term()))
        if name == "distinct":
            return TheoryAtom(atom, name, self.elements([*terms, self.term()]))
        if name in ("disjoint", "cumulative"):
            tasks: list[Term] = [
                ("@", start, self.term() if self.chance(0.3) else 2) for start in [*terms, self.term()]
            ]
            if name == "disjoint":
                return TheoryAtom(atom, name, self.elements(tasks))
            uses: list[Term] = [0, 1, 2, 2, self.variables[0]]
            tasks = [("@", task, random.choice(uses)) for task in tasks]
            return TheoryAtom(atom, name, self.elements(tasks), ("<=", self.term() if self.chance(0.3) else 2))
        if name == "nsum" and self.integers:
            terms.append(("*", random.choice(self.integers), random.choice(self.integers)))
        return TheoryAtom(atom, name, self.elements(terms), (relation, self.term()))

    def global_constraint(self, atom: int) -> TheoryAtom:
        def key() -> int:
            return self.random.randint(-1, 1)

        def term() -> Term:
            variable = self.random.choice(self.integers)
            shapes: list[Term] = [variable, variable, key(), ("+", variable, key()), ("*", 2, variable)]
            return self.random.choice(shapes)

        def either(*shapes: Term) -> Term:
            return self.random.choice(shapes)

        forms: dict[str, tuple[Callable[[], Term], Term | None]] = {
            "element": (lambda: ("@", key(), term()), ("@", term(), term())),
            "table": (lambda: ("", key(), key()), ("", term(), term())),
            "minimum": (term, term()),
            "maximum": (term, term()),
            "absolute": (term, term()),
            "quotient": (lambda: ("@", ("*", 3, term()), either(term(), 2, -2)), term()),
            "remainder": (lambda: ("@", ("*", 3, term()), either(term(), 2, -2)), term()),
            "regular": (lambda: ("move", key(), key(), key()), None),
            "circuit": (lambda: ("@", key(), either(term(), key())), None),
            "subcircuit": (lambda: ("@", key(), either(term(), key())), None),
            "inverse": (lambda: (self.random.choice(["forward", "backward"]), key(), term()), None),
            "occurrences": (term, ("@", term(), term())),
            "cardinality": (lambda: either(("item", term()), ("count", key(), term()), ("count", key(), 0, 1)), None),
            "diffn": (lambda: ("@", ("@", ("@", term(), term()), either(1, term())), 2), None),
        }
        name = self.random.choice(list(forms))
        entry, right = forms[name]
        elements = self.elements([entry() for _ in range(self.random.randint(0, 4))])
        if name in ("absolute", "quotient", "remainder"):
            elements = ((entry(), ()),)
        if name == "regular":
            automaton: list[Term] = [("at", 1, term()), ("at", 2, term()), ("start", key()), ("final", key())]
            elements = tuple((part, ()) for part in automaton + [entry() for _ in range(9)])
        return TheoryAtom(atom, name, elements, None if right is None else ("=", right))

    def declarations(self) -> list[Statement]:
        """Each integer gets a domain, now and then through another's."""
        statements: list[Statement] = [TheoryAtom(0, "real", tuple((real, ()) for real in self.reals))]
        for place, variable in enumerate(self.variables):
            if variable in self.reals and self.chance(0.2):
                continue
            least = self.random.randint(-2, 1)
            term: Term = (
                ("-", variable, self.variables[0]) if place and self.integers and self.chance(0.2) else variable
            )
            for relation, bound in (">=", least), ("<=", least + self.random.randint(0, 2)):
                statements.append(TheoryAtom(0, "sum", ((term, ()),), (relation, bound)))
        return statements

    def objective(self) -> Statement:
        """Without theory atoms, whose truth an answer need not settle."""
        priority = self.random.choice([0, 0, 1, -1])
        if not self.variables or self.chance(0.4):
            return f"2 {priority} {self.weighted(-3, 0)}"
        costs: list[Term] = [("@", self.term(), priority) for _ in range(self.random.randint(1, 2))]
        return TheoryAtom(0, self.random.choice(["minimize", "maximize"]), self.elements(costs, 0))

    def program(self) -> list[Statement]:
        random = self.random
        statements: list[Statement] = [f"1 1 {counted(random.sample(ATOMS, random.randint(1, 3)))} 0 0"]
        statements += [self.rule() for _ in range(random.randint(1, 9))]
        statements += [self.directive() for _ in range(random.choice([0, 0, 1, 4]))]
        statements += [f"6 {counted(self.literals(1, 1))}"] * self.chance(0.05)
        statements += self.declarations() + [self.constraint(atom) for atom in self.theory_atoms]
        return statements + [self.objective() for _ in range(random.choice([0, 0, 1, 3]))]

    def flags(self) -> list[str]:
        rare = ["--head-atoms=strict", "--body-atoms=non-strict", "--supp-models", "--min-int=0", "--max-int=1"]
        return [flag for flag in rare if self.chance(0.07)]
