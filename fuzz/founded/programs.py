"""Small random programs with founded variables, and their spelling as source and as aspif."""

from random import Random

from fuzz.export.programs import Statement, Term, TheoryAtom, counted, step_lines
from fuzz.founded.definition import ATOMS, RELATIONS, VALUES, VARIABLES, Constraint, Element, Linear, Literal, Rule

COMPARISONS = [relation for relation in RELATIONS if relation != "=:"]


def alone(variable: str) -> Linear:
    return Linear(0, ((1, variable),))


RANGE_RULES = [
    Rule(None, (Literal(0, Constraint("sus", (Element(alone(variable)),), relation, Linear(end))),))
    for variable in VARIABLES
    for relation, end in (("<", VALUES[0]), (">", VALUES[-1]))
]


class Maker:
    def __init__(self, random: Random, for_flingo: bool) -> None:
        self.random = random
        self.for_flingo = for_flingo
        """Leaves out what flingo lacks or gets wrong."""

    def linear(self) -> Linear:
        random = self.random
        names = random.sample(VARIABLES, random.choice([0, 0, 1, 1, 1, 1, 2]))
        constant = random.choice(VALUES) if not names or random.random() < 0.2 else 0
        return Linear(constant, tuple((random.choice([1, 1, 1, 1, -1, 2]), name) for name in names))

    def plain_literal(self) -> Literal:
        return Literal(self.random.choice([0, 0, 0, 1, 1, 2]), self.random.choice(ATOMS))

    def elements(self, conditions: bool = True, least: int = 0) -> tuple[Element, ...]:
        random = self.random
        sizes = [
            random.choice([0, 0, 0, 1, 2]) * conditions for _ in range(random.choice([least, 1, 1, 1, 1, 2, 2, 3]))
        ]
        return tuple(Element(self.linear(), tuple(self.plain_literal() for _ in range(size))) for size in sizes)

    def constraint(self, in_head: bool, negations: int = 0) -> Constraint:
        random = self.random
        names = ["sum", "sum", "sus", "sus", "sus", "in" if in_head else "df"]
        names += [random.choice(["min", "max"])] * (not self.for_flingo or in_head or negations > 0)
        names += [random.choice(["dom", "distinct"])] * (not self.for_flingo and random.random() < 0.5)
        name = random.choice(names)
        target = Linear(random.choice([0, 0, 0, 1]), ((random.choice([1, 1, 1, 1, 2, -1]), random.choice(VARIABLES)),))
        if name == "df":
            return Constraint(name, (Element(alone(random.choice(VARIABLES))),))
        if name == "in":
            return Constraint(name, (Element(self.linear()), Element(self.linear())), "=:", target)
        if name == "dom":
            return Constraint(name, tuple(Element(Linear(value)) for value in random.sample(VALUES, 2)), "=", target)
        if name == "distinct":
            return Constraint(name, self.elements())
        extremum = name in ("min", "max")
        elements = self.elements(not (self.for_flingo and (in_head or extremum)), int(self.for_flingo and extremum))
        if in_head and random.random() < 0.5:
            return Constraint(name, elements, "=:", target)
        return Constraint(name, elements, random.choice([*COMPARISONS, "="]), self.linear())

    def literal(self) -> Literal:
        negations = self.random.choice([0, 0, 0, 1, 1, 2])
        return (
            self.plain_literal()
            if self.random.random() < 0.5
            else Literal(negations, self.constraint(False, negations))
        )

    def rule(self) -> Rule:
        random = self.random
        kind = random.choice(["constraint"] * 6 + ["atom", "atom", "choice", "choice", "denial"])
        size = random.choice([0, 0, 1, 1, 2]) + (kind in ("denial", "atom"))
        body = tuple(self.literal() for _ in range(size))
        if kind == "constraint":
            return Rule(self.constraint(True), body)
        return Rule(None if kind == "denial" else random.choice(ATOMS), body, kind == "choice")

    def rules(self) -> list[Rule]:
        return [self.rule() for _ in range(self.random.randint(1, 7))]


def linear_text(term: Linear) -> str:
    parts = [variable if factor == 1 else f"({factor})*{variable}" for factor, variable in term.multiples]
    return " + ".join(parts + [f"({term.constant})"] * (term.constant != 0 or not parts))


def atom_text(atom: str | Constraint) -> str:
    if isinstance(atom, str):
        return atom
    elements = [linear_text(one.term) + f" : {body_text(one.condition)}" * bool(one.condition) for one in atom.elements]
    guard = f" {atom.relation} {linear_text(atom.right)}" if atom.relation else ""
    return f"&{atom.name} {{ {(' .. ' if atom.name == 'in' else '; ').join(elements)} }}{guard}"


def body_text(literals: tuple[Literal, ...]) -> str:
    return ", ".join("not " * literal.negations + atom_text(literal.atom) for literal in literals)


def to_source(rules: list[Rule]) -> str:
    lines = []
    for rule in rules:
        head = f"{{ {rule.head} }}" if rule.choice else atom_text(rule.head or "")
        lines.append(head + f" :- {body_text(rule.body)}" * bool(rule.body) + ".\n")
    return "".join(lines)


def to_term(term: Linear) -> Term:
    parts: list[Term] = [name if factor == 1 else ("*", factor, name) for factor, name in term.multiples]
    total, *others = parts + [term.constant] * (term.constant != 0 or not parts)
    for other in others:
        total = ("+", total, other)
    return total


class AspifWriter:
    """Equal constraints share an atom, in heads and bodies and over all steps."""

    def __init__(self) -> None:
        self.numbers: dict[object, int] = {atom: int(atom[1:]) for atom in ATOMS}
        self.statements: list[Statement] = []

    def atom(self, atom: str | Constraint) -> int:
        if isinstance(atom, Constraint) and atom not in self.numbers:
            self.add_theory_atom(self.numbers.setdefault(atom, len(self.numbers) + 1), atom)
        return self.numbers[atom]

    def add_theory_atom(self, number: int, atom: Constraint) -> None:
        elements = tuple((to_term(one.term), tuple(map(self.literal, one.condition))) for one in atom.elements)
        if atom.name == "in":
            elements = ((("..", elements[0][0], elements[1][0]), ()),)
        guard = (atom.relation, to_term(atom.right)) if atom.relation else None
        self.statements.append(TheoryAtom(number, atom.name, elements, guard))

    def literal(self, literal: Literal) -> int:
        number = self.atom(literal.atom)
        if literal.negations == 2 and literal not in self.numbers:
            self.statements.append(f"1 0 1 {self.numbers.setdefault(literal, len(self.numbers) + 1)} 0 1 {-number}")
        return [number, -number, -self.numbers.get(literal, 0)][literal.negations]

    def text(self, rules: list[Rule], directives: list[Constraint], steps: int) -> str:
        """Rules for plain atoms come in the first step, which closes those, and the others take turns."""
        lines = ["asp 1 0 0 incremental"]
        for step in range(steps):
            self.statements = [f"4 2 {atom} 1 {self.atom(atom)}" for atom in ATOMS if step == 0]
            for place, rule in enumerate(rules):
                if step == (0 if isinstance(rule.head, str) or rule in RANGE_RULES else place % steps):
                    head = [self.atom(rule.head)] if rule.head else []
                    body = [self.literal(literal) for literal in rule.body]
                    self.statements.append(f"1 {rule.choice:d} {counted(head)} 0 {counted(body)}")
            for directive in directives * (step == steps - 1):
                self.add_theory_atom(0, directive)
            lines += [*step_lines(self.statements), "0"]
        return "\n".join([*lines, ""])
