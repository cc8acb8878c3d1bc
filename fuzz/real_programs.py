"""Random programs over real and integer variables, each statement as aspif, as SMT-LIB and as a test in Python."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from random import Random

Truth = Callable[[int], bool]
Values = Mapping[str, Fraction]

CHOICES = 3
"""Atoms up to this are free choices. Variables named `n…` are integers, and those named `r…` are real."""
COMPARISONS = {
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
    "=": operator.eq,
    "!=": operator.ne,
}


def smt_number(number: Fraction) -> str:
    magnitude = f"(/ {abs(number.numerator)}.0 {number.denominator}.0)"
    return f"(- {magnitude})" if number < 0 else magnitude


def smt_literal(literal: int) -> str:
    return "true" if literal == 0 else f"a{literal}" if literal > 0 else f"(not a{-literal})"


def smt_variable(name: str) -> str:
    return "1.0" if not name else f"(to_real {name})" if name.startswith("n") else name


@dataclass(frozen=True)
class Term:
    factor: Fraction
    variable: str = ""
    condition: int = 0
    """A literal, or 0 for true."""

    def __str__(self) -> str:
        return f"{self.factor}*{self.variable or 1}" + (f" : {self.condition}" if self.condition else "")


def total(terms: tuple[Term, ...], holds: Truth, values: Values) -> Fraction:
    # Reducing only once is several times faster than adding fractions.
    numerator, denominator = 0, 1
    for term in terms:
        if holds(term.condition):
            above, below = term.factor.as_integer_ratio()
            value_above, value_below = values[term.variable].as_integer_ratio() if term.variable else (1, 1)
            numerator = numerator * below * value_below + above * value_above * denominator
            denominator *= below * value_below
    return Fraction(numerator, denominator)


def smt_total(terms: tuple[Term, ...]) -> str:
    products = (
        f"(ite {smt_literal(term.condition)} (* {smt_number(term.factor)} {smt_variable(term.variable)}) 0.0)"
        for term in terms
    )
    return f"(+ 0.0 0.0 {' '.join(products)})"


@dataclass(frozen=True)
class Statement:
    name: str
    """sum, diff, dom, minimize; weak for a minimize statement of aspif; pigeons, which refute `literal` slowly."""
    terms: tuple[Term, ...]
    relation: str = "="
    bounds: tuple[Fraction, ...] = ()
    """The right side, the ends of the ranges of a domain, the priority, or the number of holes."""
    place: str = "head"
    """head: derived by `literal`; body: defines the shown atom `literal`; required, forbidden: `:- …, literal`."""
    literal: int = 0
    step: int = 0
    also: int = 0
    """A second literal in the body that derives a head."""

    def __str__(self) -> str:
        text = f"&{self.name}{{{'; '.join(map(str, self.terms))}}} {self.relation} {' '.join(map(str, self.bounds))}"
        return f"{text} [{self.place} {self.literal} {self.also}, step {self.step}]"

    def is_cost(self) -> bool:
        return self.name in ("minimize", "weak")

    def ranges(self) -> list[tuple[Fraction, Fraction]]:
        return list(zip(self.bounds[::2], self.bounds[1::2], strict=True))

    def holds(self, truth: Truth, values: Values) -> bool:
        if self.name == "pigeons":
            return False
        left = total(self.terms, truth, values)
        if self.name == "dom":
            return any(lower <= left <= upper for lower, upper in self.ranges())
        return COMPARISONS[self.relation](left, self.bounds[0])

    def smt(self) -> str:
        if self.name == "pigeons":
            return "false"
        left = smt_total(self.terms)
        if self.name == "dom":
            return f"(or false {' '.join(f'(<= {smt_number(a)} {left} {smt_number(b)})' for a, b in self.ranges())})"
        return f"({'distinct' if self.relation == '!=' else self.relation} {left} {smt_number(self.bounds[0])})"


class AspifWriter:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.last_id = 0
        self.last_atom = 100

    def define(self, kind: int, text: str) -> int:
        self.last_id += 1
        self.lines.append(f"9 {kind} {self.last_id} {text}")
        return self.last_id

    def symbol(self, text: str) -> int:
        return self.define(1, f"{len(text)} {text}")

    def apply(self, name: str, left: int, right: int) -> int:
        return self.define(2, f"{self.symbol(name)} 2 {left} {right}")

    def number(self, number: Fraction) -> int:
        if number.denominator == 1 and abs(number) < 2**31:
            return self.define(0, str(number))
        decimal = f"{float(number):.3f}"
        return self.symbol(f'"{decimal if Fraction(decimal) == number else number}"')

    def product(self, term: Term) -> int:
        if term.variable and term.factor == 1:
            return self.symbol(term.variable)
        factor = self.number(term.factor)
        return self.apply("*", factor, self.symbol(term.variable)) if term.variable else factor

    def atom(self, atom: int, name: str, elements: list[tuple[int, int]], guard: str = "") -> None:
        ids = [self.define(4, f"1 {term} {f'1 {condition}' if condition else 0}") for term, condition in elements]
        fields = [9, 6 if guard else 5, atom, self.symbol(name), len(ids), *ids, guard]
        self.lines.append(" ".join(map(str, fields)).rstrip())

    def rule(self, head: list[int], body: list[int]) -> None:
        body = list(filter(None, body))
        self.lines.append(" ".join(map(str, [1, 0, len(head), *head, 0, len(body), *body])))

    def show(self, atom: int) -> None:
        self.lines.append(f"4 {len(f'a{atom}')} a{atom} 1 {atom}")

    def statement(self, statement: Statement) -> None:
        terms, bounds = statement.terms, statement.bounds
        if statement.name == "weak":
            self.lines.append(f"2 {bounds[0]} 1 {terms[0].condition} {terms[0].factor}")
        elif statement.name == "minimize":
            ranked = [(self.apply("@", self.product(t), self.number(bounds[0])), t.condition) for t in terms]
            self.atom(0, "minimize", ranked)
        elif statement.name == "pigeons":
            self.pigeons(int(bounds[0]), [statement.literal, statement.also])
        else:
            self.constraint(statement)

    def pigeons(self, holes: int, body: list[int]) -> None:
        """One more than fit. Their atoms are false unless the body holds, so they add no answers."""
        body = list(filter(None, body))
        places = [[self.last_atom + 1 + pigeon * holes + hole for hole in range(holes)] for pigeon in range(holes + 1)]
        self.last_atom = places[-1][-1]
        for own in places:
            self.lines.append(" ".join(map(str, [1, 1, holes, *own, 0, len(body), *body])))
            self.rule([], [*body, *(-place for place in own)])
        for one, other in combinations(places, 2):
            for pair in zip(one, other, strict=True):
                self.rule([], list(pair))

    def constraint(self, statement: Statement) -> None:
        self.last_atom = atom = self.last_atom + 1
        if statement.name == "dom":
            elements = [(self.apply("..", self.number(a), self.number(b)), 0) for a, b in statement.ranges()]
            right = self.product(statement.terms[0])
        else:
            elements = [(self.product(term), term.condition) for term in statement.terms]
            right = self.number(statement.bounds[0])
        self.atom(atom, statement.name, elements, f"{self.symbol(statement.relation)} {right}")
        if statement.place == "head":
            self.rule([atom], [statement.literal, statement.also])
        elif statement.place == "body":
            self.rule([statement.literal], [atom])
            self.show(statement.literal)
        else:
            self.rule([], [statement.literal, -atom if statement.place == "required" else atom])


def variables_of(statements: list[Statement]) -> list[str]:
    return sorted({term.variable for statement in statements for term in statement.terms} - {""})


def to_aspif(statements: list[Statement]) -> str:
    steps = 1 + max((statement.step for statement in statements), default=0)
    writer = AspifWriter()
    writer.lines.append("asp 1 0 0" + " incremental" * (steps > 1))
    for atom in range(1, CHOICES + 1):
        writer.lines.append(f"1 1 1 {atom} 0 0")
        writer.show(atom)
    if reals := [name for name in variables_of(statements) if name.startswith("r")]:
        writer.atom(0, "real", [(writer.symbol(name), 0) for name in reals])
    for step in range(steps):
        for statement in statements:
            if statement.step == step:
                writer.statement(statement)
        writer.lines.append("0")
    return "\n".join(writer.lines) + "\n"


class RealMaker:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.open_integers = random.random() < 0.15
        integers = random.randint(1, 4) if self.open_integers else random.choice([0, 0, 0, 1, 2])
        self.integers = [f"n{i}" for i in range(integers)]
        self.reals = [f"r{i}" for i in range(random.choice([0, 0, 1]) if self.open_integers else random.randint(1, 5))]
        self.variables = self.integers + self.reals
        self.conditions = random.choice([0, 0, 0.25])
        self.differences = random.choice([0, 0.3, 1])
        # A constraint on integers alone must fit 64 bits once its fractions are cleared.
        kinds = 1 if self.open_integers else 3 if self.integers else 4
        self.denominators = random.choice([[1], [1, 1, 2], [1, 2, 3, 10], [1, 1, 2**61 - 1, 10**12]][:kinds])
        self.steps = random.choice([1, 1, 1, 1, 2])

    def number(self, size: int) -> Fraction:
        denominator = self.random.choice(self.denominators)
        return Fraction(self.random.randint(-size * denominator, size * denominator), denominator)

    def literal(self, probability: float = 1) -> int:
        if self.random.random() >= probability:
            return 0
        return self.random.randint(1, CHOICES) * self.random.choice([1, -1])

    def terms(self, most: int) -> tuple[Term, ...]:
        return tuple(
            Term(
                self.number(3) if self.random.random() < 0.6 else Fraction(self.random.choice([1, -1])),
                self.random.choice(self.variables) if self.random.random() < 0.95 else "",
                self.literal(self.conditions),
            )
            for _ in range(self.random.randint(1, most))
        )

    def constraint(self, atom: int) -> Statement:
        random = self.random
        relation = random.choice(["<=", "<=", ">=", *COMPARISONS])
        name, terms, bounds = "sum", self.terms(4), [self.number(5)]
        if random.random() < self.differences:
            pool = self.reals or self.integers
            chosen = random.sample(pool, random.randint(1, min(2, len(pool))))
            signs = random.sample([1, -1], 2)
            name, terms = "diff", tuple(Term(Fraction(s), v) for s, v in zip(signs, chosen, strict=False))
        elif random.random() < 0.1:
            name, terms, relation = "dom", (Term(Fraction(1), random.choice(self.variables)),), "="
            bounds = sorted(self.number(5) for _ in range(random.choice([2, 4])))
        place = random.choice(["head", "head", "head", "body", "required", "forbidden"])
        literal = atom if place == "body" else self.literal(0.7)
        return Statement(name, terms, relation, tuple(bounds), place, literal, random.randrange(self.steps))

    def program(self) -> list[Statement]:
        random = self.random
        bounded = random.choice([0, 0.7, 1])
        statements = [
            Statement("dom", (Term(Fraction(1), name),), "=", (Fraction(random.randint(-size - 1, 0)), Fraction(size)))
            for name in self.variables
            if (size := 1 if name in self.integers and not self.open_integers else 6 * (random.random() < bounded))
        ]
        statements += [self.constraint(CHOICES + 1 + i) for i in range(random.randint(1, 9))]
        if random.random() < 0.4:
            for _ in range(random.choice([1, 1, 2])):
                statements.append(Statement("minimize", self.terms(3), bounds=(Fraction(random.randint(0, 1)),)))
            if random.random() < 0.3:
                weak = Term(Fraction(random.randint(-3, 3)), "", self.literal())
                statements.append(Statement("weak", (weak,), bounds=(Fraction(random.randint(0, 2)),)))
        return statements


class BallastMaker(RealMaker):
    """Programs for several threads. A hard part delays the verdict, so that they have time to mislead each other."""

    def __init__(self, random: Random) -> None:
        super().__init__(random)
        self.has_huge_numbers = random.random() < 0.4
        if self.has_huge_numbers:
            self.open_integers, self.denominators = True, [1]
            self.integers, self.reals = ["n0", "n1", "n2"], self.reals[: random.randint(0, 1)]
        else:
            self.open_integers, self.integers = False, self.integers[: random.choice([0, 0, 1])]
            self.reals = self.reals if len(self.reals) > 1 else ["r0", "r1"]
        self.variables = self.integers + self.reals
        self.hard = CHOICES * random.choice([1, 1, -1])

    def easy_case(self, terms: tuple[Term, ...], relation: str, bound: Fraction, literal: int) -> Statement:
        return Statement("sum", terms, relation, (bound,), "head", literal, also=-self.hard)

    def rival_optima(self) -> list[Statement]:
        """Bounds on the cost that lie close together, some of them strict. Only the hard case promises less."""
        random = self.random
        one, other = (Term(Fraction(random.choice([1, 1, -1, 2])), name) for name in random.sample(self.reals, 2))
        cost, least = (one, other), self.number(3)
        statements = [
            Statement("minimize", cost, bounds=(Fraction(random.randint(0, 1)),)),
            Statement("sum", cost, ">=", (least - 1,)),
        ]
        relations = [">", ">="] if random.random() < 0.7 else random.choices([">", ">="], k=2)
        bounds = sorted(least + Fraction(random.randint(0, 9), 100) for _ in relations)
        for relation, bound, literal in zip(relations, bounds, random.sample([1, -1], 2), strict=True):
            if random.random() < 0.3:
                statements.append(self.easy_case(cost, relation, bound, literal))
                continue
            # In two parts, the bound takes a conflict to find, whose clause goes to the other threads.
            statements.append(self.easy_case((one, Term(Fraction(-1), "rest")), relation, bound, literal))
            statements.append(self.easy_case((other, Term(Fraction(1), "rest")), ">=", Fraction(0), literal))
        return statements

    def huge_values(self) -> list[Statement]:
        """Each integer is pushed by the one before, up to the end of the range or beyond."""
        random = self.random
        sign = random.choice([1, -1])
        first, *others = random.sample(self.integers, random.randint(2, 3))

        def huge() -> Fraction:
            return Fraction(2 ** random.choice([58, 59, 60, 60]) + random.randint(-2, 2))

        statements = [self.easy_case((Term(Fraction(sign), first),), ">=", huge(), self.literal(0.2))]
        for before, name in zip([first, *others], others, strict=False):
            factor = random.choice([1, 1, 2, 3, 4, 8])
            terms = (Term(Fraction(sign), name), Term(Fraction(-sign * factor), before))
            gap = huge() if factor == 1 else self.number(5)
            statements.append(self.easy_case(terms, random.choice([">=", ">", "="]), gap, self.literal(0.2)))
        return statements

    def program(self) -> list[Statement]:
        random = self.random
        holes = Fraction(random.choice([6, 7, 7]))
        statements = [Statement("pigeons", (), bounds=(holes,), literal=self.hard, step=random.randrange(self.steps))]
        if self.has_huge_numbers:
            statements += self.huge_values()
        elif random.random() < 0.25:
            return statements + super().program()
        else:
            statements += self.rival_optima()
        return statements + [self.constraint(CHOICES + 1 + i) for i in range(random.randint(0, 2))]
