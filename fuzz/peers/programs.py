"""Random programs in gringo's language, one statement a line, so that the grounder's own idioms reach the solver."""

from random import Random

RELATIONS = ["<=", "<", ">=", ">", "=", "!="]


class SourceMaker:
    def __init__(self, random: Random, size: int) -> None:
        self.random = random
        self.size = size
        self.predicates = "pqrs"[: random.randint(2, 4)]

    def index(self, variable: str = "X") -> str:
        following = f"{variable}\\{self.size}+1"
        return self.random.choice([variable, variable, following, str(self.random.randint(1, self.size))])

    def atom(self, variable: str = "X") -> str:
        sign = "-" if self.random.random() < 0.04 else ""
        return f"{sign}{self.random.choice(self.predicates)}({self.index(variable)})"

    def literal(self, variable: str = "X") -> str:
        return self.random.choice(["", "", "", "", "not ", "not ", "not not "]) + self.atom(variable)

    def aggregate(self) -> str:
        function = self.random.choice(["#count", "#sum", "#sum", "#sum+", "#min", "#max"])
        elements = [
            f"{self.random.choice(['1', 'Y', '2*Y', '-1', 'Y-2'])},Y,{tag}: {self.literal('Y')}, d(Y)"
            for tag in range(self.random.randint(1, 3))
        ]
        guard = f"{self.random.choice(RELATIONS)} {self.random.choice(['0', '1', '2', '3', 'X'])}"
        return f"{self.random.choice(['', '', 'not '])}{function} {{ {'; '.join(elements)} }} {guard}"

    def body(self, least: int = 0) -> str:
        parts = ["d(X)"] + [self.literal() for _ in range(self.random.randint(least, least + 1))]
        if self.random.random() < 0.25:
            parts.append(self.aggregate())
        if self.random.random() < 0.1:
            parts.append(f"{self.literal('Y')} : {self.atom('Y')}, d(Y)")
        return "; ".join(parts)

    def statement(self) -> str:
        random = self.random
        makers = {
            lambda: f"{self.atom()} :- {self.body(1)}.": 8,
            lambda: f"{{ {self.atom()} }} :- {self.body()}.": 3,
            lambda: f"{self.atom()} ; {self.atom()} :- {self.body()}.": 2,
            lambda: f"{self.atom('Y')} : {self.literal('Y')}, d(Y) :- {self.body()}.": 0.5,
            lambda: f"{random.randint(0, 1)} {{ {self.atom('Y')} : d(Y) }} 2 :- {self.body()}.": 1,
            lambda: f":- {self.body(2)}.": 2,
            lambda: f"#edge (X,{self.index()}) : {self.literal()}, {self.atom()}, d(X).": 0.3,
            lambda: f"#external e(1..2). [{random.choice(['free', 'true', 'false'])}] {self.atom()} :- e(X).": 0.3,
            lambda: f"#heuristic {self.atom()} : d(X). [X,{random.choice(['level', 'sign', 'true', 'init'])}]": 0.3,
            lambda: f"#show t(X) : {self.literal()}, d(X).": 0.3,
        }
        return random.choices(list(makers), list(makers.values()))[0]()

    def rules(self, most: int) -> list[str]:
        statements = [self.statement() for _ in range(self.random.randint(1, most))]
        return [f"d(1..{self.size}).", "{ p(X) } :- d(X).", *statements]

    def weak_constraints(self) -> list[str]:
        return [
            f":~ {self.body(1)}. [{self.random.choice(['1', 'X', '-X', '3'])}@{self.random.randint(0, 1)},X,{tag}]"
            for tag in range(self.random.randint(1, 3))
        ]

    def placed(self, constraint: str, may_be_read: bool = True) -> str:
        if not may_be_read or self.random.random() < 0.6:
            return f"{constraint} :- d(X), {self.literal()}."
        head = self.random.choice([self.atom(), self.atom(), ""])
        return f"{head} :- d(X), {self.literal()}, {self.random.choice(['', 'not '])}{constraint}."

    def variable(self) -> str:
        return self.random.choice(
            ["v(X)", "v(X)", f"v({self.size}-X+1)", f"v({self.random.randint(1, self.size)})", "w"]
        )

    def differences(self, in_bodies: bool) -> list[str]:
        lines = ["&diff { 0 - v(X) } <= 0 :- d(X). &diff { 0 - w } <= 0."]
        for _ in range(self.random.randint(1, 5)):
            left = f"{self.variable()} - {self.random.choice([self.variable(), self.variable(), '0'])}"
            right = self.random.choice(["-X", "X", "-1", "0", "3", "2*X-3"])
            lines.append(self.placed(f"&diff {{ {left} }} {self.random.choice(RELATIONS[:4])} {right}", in_bodies))
        return lines

    def linear_terms(self) -> str:
        # gringo merges equal terms where clingcon does not, so each gets another constant.
        factors = ["", "", "-", "2*", "-3*", "X*"]
        count = self.random.randint(1, 3)
        terms = [f"{self.random.choice(factors)}{self.variable()}+{tag}" for tag in range(count)]
        return "; ".join(terms + ["v(Y)-1 : d(Y), Y != X"] * (self.random.random() < 0.2))

    def integer_constraints(self) -> list[str]:
        random = self.random
        lines = [f"&dom {{ {random.randint(-1, 0)}..{random.randint(1, 2)} }} = v(X) :- d(X). &dom {{ 0..1; 4 }} = w."]
        for _ in range(random.randint(1, 4)):
            guard = f"{random.choice(RELATIONS)} {random.choice(['0', '1', 'X', '-X', 'w'])}"
            lines.append(self.placed(f"&sum {{ {self.linear_terms()} }} {guard}"))
        # No &nsum: clingcon 5.2.1 loses answers with it.
        others = [
            "&distinct { v(Y) : d(Y) }",
            "&distinct { v(X)+1; 2*w; v(1)-1 }",
            "&disjoint { v(X)@X; w@2 }",
            "&dom { 0; X..2 } = v(X)",
        ]
        return lines + [self.placed(other, False) for other in others if random.random() < 0.15]
