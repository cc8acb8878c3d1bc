"""Random programs in gringo's language, one statement a line, so that the grounder's own idioms reach the solver."""

from collections.abc import Callable, Mapping
from random import Random

RELATIONS = ["<=", "<", ">=", ">", "=", "!="]
MODIFIERS = ["level", "sign", "true", "false", "init", "factor"]


class SourceMaker:
    """The domain is d(1..size). In a step, heads carry the step's number t, and bodies also look at the step before."""

    def __init__(self, random: Random, size: int) -> None:
        self.random = random
        self.size = size
        self.predicates = "pqrs"[: random.randint(2, 4)]
        self.in_step = False
        self.has_externals = random.random() < 0.3
        self.negation = random.choice([0, 0, 0, 0.2])

    def pick(self, makers: Mapping[Callable[[], str], float]) -> str:
        return self.random.choices(list(makers), list(makers.values()))[0]()

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def index(self, variable: str = "X") -> str:
        following = f"{variable}\\{self.size}+1"
        return self.random.choice([variable, variable, following, str(self.random.randint(1, self.size))])

    def head(self, variable: str = "X", time: str = "t") -> str:
        name = "-" * self.chance(self.negation) + self.random.choice(self.predicates)
        if self.in_step and time:
            return f"{name}({self.index(variable)},{time})"
        return self.random.choice("ab") if self.chance(0.1) else f"{name}({self.index(variable)})"

    def atom(self, variable: str = "X") -> str:
        if self.has_externals and self.chance(0.15):
            return f"e({self.index(variable)})"
        return self.head(variable, self.random.choice(["t", "t", "t-1", ""]))

    def literal(self, variable: str = "X") -> str:
        return self.random.choice(["", "", "", "", "not ", "not ", "not not "]) + self.atom(variable)

    def function(self, element: Callable[[], str]) -> str:
        """Elements without a tag of their own may share a tuple, which then counts once."""
        name = self.random.choice(["#count", "#count", "#sum", "#sum", "#sum+", "#min", "#max"])
        weights = ["1", "Y", "Y", "2*Y", "-1", "Y-2"]
        elements = [
            f"{self.random.choice(weights)}{self.random.choice(['', ',Y', f',Y,{tag}'])} : {element()}"
            for tag in range(self.random.choice([1, 1, 2, 3]))
        ]
        return f"{name} {{ {'; '.join(elements)} }}"

    def condition(self) -> str:
        return ", ".join([self.literal("Y") for _ in range(1 + self.chance(0.2))] + ["d(Y)"])

    def guarded(self, aggregate: str) -> str:
        if self.chance(0.25):
            return f"{self.random.randint(0, 2)} {aggregate} {self.random.randint(1, 3)}"
        return f"{aggregate} {self.random.choice(RELATIONS)} {self.random.choice('0123X')}"

    def aggregate(self) -> str:
        counted = f"{{ {self.literal('Y')} : d(Y) }}" if self.chance(0.3) else self.function(self.condition)
        return self.random.choice(["", "", "", "not ", "not not "]) + self.guarded(counted)

    def assignment(self) -> str:
        test = self.random.choice(["S > X", "S = X", "S\\2 = 0", "S != 1", "|S-2| <= 1", "d(S)"])
        return f"S = {self.function(self.condition)}, S > #inf, S < #sup, {test}"

    def body(self, least: int = 0) -> str:
        parts = ["d(X)"] + [self.literal() for _ in range(self.random.randint(least, least + 1))]
        if self.chance(0.25):
            parts.append(self.aggregate())
        if self.chance(0.06):
            parts.append(self.assignment())
        if self.chance(0.03):
            parts.append(f"not {self.random.choice(self.predicates)}(_)")
        if self.chance(0.12):
            parts.append(f"{self.literal('Y')} : {self.condition()}")
        return "; ".join(parts)

    def idiom(self) -> str:
        """Pieces that are in every course. Each has predicates of its own, tied to the others by its conditions."""
        one, other, literal, atom = self.head(), self.head(), self.literal(), self.atom()
        total = self.function(self.condition)
        return self.random.choice(
            [
                f"{one} :- d(X), not {other}. {other} :- d(X), not {one}.",
                f"reach(1). reach(X\\{self.size}+1) :- reach(X), {literal}. {one} :- reach(X).",
                f"link(X,Y) :- d(X), d(Y), {literal}, {self.literal('Y')}. link(X,Z) :- link(X,Y), link(Y,Z).",
                f"{one} ; {other} :- d(X). full :- d(X), {atom}, {literal}. "
                f"{one} :- full, d(X). {other} :- full, d(X).",
                f"total(S) :- S = {total}. :- total(S), S {self.random.choice(RELATIONS)} {self.random.randint(0, 3)}.",
                f"first(X) :- d(X), {atom}, not {self.atom('Y')} : d(Y), Y < X.",
                f"flies(X) :- d(X), {atom}, not -flies(X). -flies(X) :- d(X), {literal}.",
                f"{{ {self.random.choice(self.predicates)}(1..2); {self.random.choice('ab')} }} = 1.",
            ]
        )

    def head_aggregate(self) -> str:
        if self.chance(0.6):
            return self.guarded(f"{{ {self.head('Y')} : {self.random.choice(['d(Y)', self.condition()])} }}")
        return self.guarded(self.function(lambda: f"{self.head('Y')} : d(Y)"))

    def statement(self) -> str:
        return self.pick(
            {
                lambda: f"{self.head()} :- {self.body(1)}.": 7,
                lambda: f"{self.head()} :- d(X), {self.aggregate()}.": 1.5,
                lambda: f"{{ {self.head()} }} :- {self.body()}.": 3,
                lambda: f"{self.head()} ; {'not ' * self.chance(0.1)}{self.head()} :- {self.body()}.": 2,
                lambda: f"{self.head('Y')} : {self.condition()} :- {self.body()}.": 0.5,
                lambda: f"{self.head_aggregate()} :- {self.body()}.": 1,
                lambda: f":- {self.body(2)}.": 1.5,
                lambda: f"#edge (X,{self.index()}) : {self.literal()}, {self.atom()}, d(X).": 0.6,
                lambda: f"#show t(X) : {self.literal()}, d(X).": 0.3,
                self.idiom: 0 if self.in_step else 2,
            }
        )

    def rules(self, most: int) -> list[str]:
        lines = [f"d(1..{self.size}).", "{ p(X) } :- d(X)."]
        if self.has_externals:
            lines.append(f"#external e(X) : d(X). [{self.random.choice(['free', 'true', 'true', 'false', 'false'])}]")
        return lines + [self.statement() for _ in range(self.random.randint(1, most))]

    def step_rules(self) -> list[str]:
        self.in_step = True
        lines = [self.statement() for _ in range(self.random.randint(1, 3))]
        lines += ["{ q(1,t) }."] * self.chance(0.7)
        lines += ["q(X,t) :- q(X,t-1), not r(X,t)."] * self.chance(0.3)
        lines += [f"#external query(t). [true] :- query(t), {self.body(1)}."] * self.chance(0.4)
        lines += [f"e(t) :- d(X), {self.atom().replace('e(', 'p(')}."] * (self.has_externals and self.chance(0.1))
        lines += self.objective(1) * self.chance(0.15)
        self.in_step = False
        return [f"#program step(t). {line} #program base." for line in lines]

    def objective(self, most: int = 3) -> list[str]:
        def cost(tag: int) -> str:
            weight = self.random.choice(["1", "1", "X", "-X", "3"])
            return f"{weight}@{self.random.randint(0, 2)},{self.random.choice(['X', f'X,{tag}', '0'])}"

        return [
            f":~ {self.body(1)}. [{cost(tag)}]"
            if self.chance(0.6)
            else f"#{self.random.choice(['minimize', 'maximize'])} {{ {cost(tag)} : {self.literal()}, d(X) }}."
            for tag in range(self.random.randint(1, most))
        ]

    def heuristics(self) -> list[str]:
        return [
            f"#heuristic {self.atom()} : d(X){f', {self.literal()}' * self.chance(0.4)}. "
            f"[{self.random.choice(['1', 'X', '-1'])}@{self.random.randint(0, 1)},{self.random.choice(MODIFIERS)}]"
            for _ in range(self.random.randint(1, 3))
        ]
