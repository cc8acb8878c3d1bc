"""Makes random sessions. A session is a list of calls, each a tuple of a method of Player and its arguments.

The calls avoid what clingo leaves open: an atom is defined in one step, unless it is external, and no positive loop
runs through two steps.
"""

from random import Random
from typing import Any

Call = tuple[Any, ...]
GRAMMAR = "#theory t { term { }; &t/0 : term, any }."


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.calls: list[Call] = [("ground", GRAMMAR)]
        self.atoms: list[str] = []
        self.externals: list[str] = []
        self.released: list[str] = []
        """In this step."""
        self.gone: list[str] = []
        """Released in an earlier step, so the clean-up has removed them."""
        self.count = 0
        self.removes_objectives = self.chance(0.3)
        self.tuple_epoch = 0

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def some(self, items: list[str], most: int, least: int = 0) -> list[str]:
        return self.random.sample(items, min(self.random.randint(least, most), len(items)))

    def body(self, most: int = 2, least: int = 0) -> str:
        atoms = self.some(self.atoms + self.gone, most, least)
        return ", ".join(["#true", *(self.random.choice(["", "", "not "]) + atom for atom in atoms)])

    def signed(self, most: int, least: int = 0) -> list[tuple[str, bool]]:
        return [(atom, self.chance(0.5)) for atom in self.some([*self.atoms, *self.gone, "unknown"], most, least)]

    def new_atoms(self, most: int) -> list[str]:
        names = [f"{self.random.choice('pqr')}({self.count + index})" for index in range(self.random.randint(1, most))]
        self.count += len(names)
        if self.chance(0.1):
            names.append("-" + names[0])
        self.atoms += names
        return names

    def rule(self, heads: list[str]) -> str:
        head = "; ".join(self.some(heads, 2, 1))
        kind = self.random.randrange(8)
        if kind < 3:
            return f"{{ {head} }} :- {self.body(1)}."
        if kind == 3:
            elements = "; ".join(f"{self.random.randint(1, 3)},{i} : {self.body(1, 1)}" for i in range(3))
            return f"{head} :- #sum {{ {elements} }} >= {self.random.randint(1, 4)}."
        return f"{head} :- {self.body()}."

    def directive(self) -> str:
        pick = self.random.randint
        return self.random.choice(
            [
                f":- {self.body(3, 2)}.",
                f"#show {self.random.choice('pqr')}/1.",
                f"#show term({pick(0, 2)}) : {self.body()}.",
                f":~ {self.body()}. [{pick(-1, 2)}@{pick(0, 1)}, {self.tuple_epoch}, {pick(0, 1)}]",
                f"#project {self.random.choice(self.atoms)}.",
                f"#edge ({pick(0, 2)}, {pick(3, 4)}) : {self.body(1, 1)}. #edge (3, 0) : {self.body(1, 1)}.",
                f"#heuristic {self.random.choice(self.atoms)} : {self.body(1)}. [1, true]",
                # A free theory atom doubles the models, so whether it is grounded must not depend on the clean-up.
                f"{{ t({self.count}) }}. :- &t {{ {self.random.getrandbits(30)} }}, t({self.count}).",
            ]
        )

    def ground(self) -> None:
        heads = self.new_atoms(3)
        lines = []
        if self.chance(0.5):
            declared = [self.gone.pop()] if self.gone and self.chance(0.6) else [f"e({self.count})"]
            self.externals += declared
            self.atoms += declared
            lines.append(f"#external {declared[0]}. [{self.random.choice(['false', 'true', 'free'])}]")
        lines += [self.rule(heads) for _ in range(self.random.randint(1, 4))]
        lines += [self.directive() for _ in range(self.random.randint(0, 3))]
        if any(call[0] == "solve" for call in self.calls):
            # clasp loses answers when a later step adds edges to an earlier graph.
            lines = [line for line in lines if not line.startswith("#edge")]
        self.calls.append(("ground", "\n".join(lines)))

    def define_external(self) -> None:
        atom = self.externals.pop(self.random.randrange(len(self.externals)))
        # clasp leaves an atom external if it has simplified its rules away, which shows only if it is true.
        self.calls.append(("assign", atom, False))
        condition = f"not {self.random.choice(self.atoms)}"
        self.count += 1
        self.calls.append(
            ("ground", f"{{ c({self.count}) }}. {atom} :- c({self.count}). {atom} :- c({self.count}), {condition}.")
        )

    def use_backend(self) -> None:
        body = self.signed(2)
        self.calls.append(("add_rule", self.new_atoms(2)[:2], body, self.chance(0.6), self.random.choice([None, 1])))

    def configure(self) -> None:
        key, values = self.random.choice(
            [
                ("solve.enum_mode", ["auto", "bt", "record", "brave", "cautious"]),
                ("solve.opt_mode", ["opt", "optN", "enum", "ignore", "enum,1,1"]),
                ("solve.project", ["no", "project"]),
                ("solve.parallel_mode", ["1", "1", "2"]),
                ("solver.heuristic", ["domain", "vsids"]),
                ("solver.opt_strategy", ["bb", "usc"]),
                ("solver.sign_def", ["pos", "rnd"]),
            ]
        )
        self.calls.append(("configure", key, self.random.choice(values)))

    def solve(self) -> None:
        style = self.random.choice(["callback", "callback", "yield", "async", "both"])
        blocked = self.some(self.atoms, 2, 1) if self.chance(0.2) else None
        self.calls.append(("solve", style, self.signed(2) if self.chance(0.4) else [], blocked))
        self.gone += self.released
        self.atoms = [atom for atom in self.atoms if atom not in self.released]
        self.released = []

    def step(self) -> None:
        kind = self.random.randrange(16)
        if kind < 3 and len(self.atoms) < 9:
            self.ground()
        elif kind == 3 and len(self.atoms) < 9:
            self.use_backend()
        elif kind in (4, 5) and self.externals:
            self.calls.append(("assign", self.random.choice(self.externals), self.random.choice([True, False, None])))
        elif kind == 6 and self.externals:
            self.released.append(self.externals.pop())
            self.calls.append(("release", self.released[-1]))
        elif kind == 7 and self.externals:
            self.define_external()
        elif kind in (8, 9):
            self.configure()
        elif kind == 10:
            mode = self.random.choice(["watch", "total", "fixpoint", "tag", "init", "sum", "cost", "literal", "decide"])
            self.calls.append(("propagate", mode, self.some([a for a in self.atoms if a[0] != "e"], 4, 2)))
        elif kind == 11 and self.removes_objectives:
            self.tuple_epoch += 1
            self.calls.append(("remove_minimize",))
        elif kind == 11:
            self.calls.append(("replace_project", self.some(self.atoms, 3, 1)))
        else:
            self.solve()


def make_session(seed: int) -> list[Call]:
    generator = Generator(seed)
    generator.ground()
    for _ in range(generator.random.randint(2, 18)):
        generator.step()
    generator.solve()
    return generator.calls
