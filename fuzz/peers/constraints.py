"""Random theory atoms in the language of each peer. The first line of each list bounds the variables."""

from fuzz.peers.programs import RELATIONS, SourceMaker


class ConstraintMaker(SourceMaker):
    computes_names = True

    def placed(self, constraint: str, may_be_read: bool = True) -> str:
        if not may_be_read or self.chance(0.6):
            return f"{constraint} :- {self.random.choice([f'd(X), {self.literal()}'] * 4 + ['d(X)', self.body()])}."
        head = self.random.choice([self.head(), self.head(), ""])
        return f"{head} :- d(X), {self.literal()}, {self.random.choice(['', 'not '])}{constraint}."

    def variable(self) -> str:
        some = self.random.randint(1, self.size)
        computed = f"v({self.size}-X+1)" if self.computes_names else "v(X)"
        return self.random.choice(["v(X)", "v(X)", computed, f"v({some})", f"v({some})", "w"])

    def differences(self, is_real: bool) -> list[str]:
        random = self.random
        lines = ["&diff { 0 - v(X) } <= 0 :- d(X). &diff { 0 - w } <= 0."]
        in_bodies = not is_real and self.chance(0.5)
        relations = ["<=", ">="] if is_real else RELATIONS[: random.choice([1, 4, 6])]
        # No quotients: clingo-dl 1.5.0 takes -7/2 for a variable.
        numbers = ["-X", "X", "-1", "0", "3", "2*X-3"] + ['"0.5"', '"-1.25"'] * is_real
        names = ["0", "0"] if is_real else ["0", "0", '"3"', "(X,u)"]
        for _ in range(random.randint(1, 5)):
            left, right = self.variable(), self.variable() if self.chance(0.65) else random.choice(names)
            if self.chance(0.2):
                left, right = right, left
            constraint = f"&diff {{ {left} - {right} }} {random.choice(relations)} {random.choice(numbers)}"
            lines.append(self.placed(constraint, in_bodies))
        return lines

    def linear_terms(self, factors: list[str], constants: list[str]) -> str:
        """Some elements are equal, in the source or after grounding."""
        random = self.random
        makers = {
            lambda: f"{random.choice(factors)}{self.variable()}": 6,
            lambda: f"{random.choice(factors)}v(Y) : d(Y){random.choice(['', ', Y != X'])}": 1.5,
            lambda: "w : d(Y)": 0.4,
            lambda: random.choice(constants): len(constants) / 3,
        }
        return "; ".join(self.pick(makers) for _ in range(random.randint(1, 3)))

    def integer_terms(self) -> str:
        return self.linear_terms(["", "", "-", "2*", "-3*", "X*"], ["1", "X", "1 : d(Y)", "w+1", "2*(w-1)"])

    def integer_constraints(self) -> list[str]:
        random = self.random
        lines = [f"&dom {{ 0..1; 4 }} = w. &dom {{ {random.randint(-1, 0)}..1 }} = v(X) :- d(X)."]
        for _ in range(random.randint(1, 4)):
            guard = f"{random.choice(RELATIONS)} {random.choice(['0', '1', 'X', '-X', 'w', 'w-X'])}"
            lines.append(self.placed(f"&sum {{ {self.integer_terms()} }} {guard}"))
        if self.chance(0.2):
            lines.append(self.placed(f"&diff {{ {self.variable()} - {self.variable()} }} <= {random.randint(-1, 1)}"))
        # No &nsum: clingcon 5.2.1 loses answers with it.
        others = [
            "&distinct { v(Y) : d(Y) }",
            "&distinct { v(X)+1; 2*w; v(1)-1 }",
            "&distinct { v(X); v(1) }",
            "&disjoint { v(X)@X; w@2 }",
            "&disjoint { v(Y)@Y-1 : d(Y); w@1 }",
            "&dom { 0; X..2 } = v(X)",
        ]
        lines += [self.placed(other, False) for other in others if self.chance(0.1)]
        return lines + [f"&show {{ {random.choice(['w', 'v/1', 'v(1); w'])} }}."] * self.chance(0.1)

    def real_terms(self) -> str:
        return self.linear_terms(["", "", "-", "2*", "-3*", "X*", '"0.5"*', "2/3*"], [])

    def real_constraints(self, is_strict: bool) -> list[str]:
        random = self.random
        lines = ["&dom { -2..3 } = v(X) :- d(X). &sum { w } >= 0. &sum { w } <= 4."]
        for _ in range(random.randint(2, 6)):
            relation = random.choice(["<=", ">=", "="] + ["<", ">"] * is_strict)
            number = random.choice(["0", "1", "X", "-X", "X/2", '"1.5"', "7"])
            lines.append(self.placed(f"&sum {{ {self.real_terms()} }} {relation} {number}", False))
        return lines + [self.placed("&dom { 1/2..X } = w", False)] * self.chance(0.15)

    def numeric_objective(self, terms: str) -> str:
        return f"&{self.random.choice(['minimize', 'maximize'])} {{ {terms.replace('X', '1')} }}."
