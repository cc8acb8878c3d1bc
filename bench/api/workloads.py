"""Programs that know only clingo. `python workloads.py NAME` runs one, and prints a result that no solver changes."""

import sys
from collections.abc import Callable, Sequence
from typing import Any

import clingo
from clingo import Function, Number

COLOURING = """
    node(1..n). edge(X, (X * K + 7) \\ n + 1) :- node(X), K = (2; 3).
    1 { colour(X, 1..4) } 1 :- node(X).  :- edge(X, Y), X != Y, colour(X, C), colour(Y, C)."""


def grounded(program: str, *arguments: str) -> Any:
    control = clingo.Control(arguments)
    control.add(program)
    control.ground()
    return control


def rules() -> object:
    """One call on 250,000 rules."""
    return grounded("{ p(1..500) }. q(X, Y) :- p(X), not p(Y), Y = 1..500. #show p/1.").solve()


def assumptions() -> object:
    """10,000 calls under assumptions."""
    control = grounded(COLOURING, "-c", "n=30")
    literals = sorted((atom.symbol, atom.literal) for atom in control.symbolic_atoms.by_signature("colour", 2))
    picks = ([literals[call * factor % 113][1] for factor in (1, 7, 31)] for call in range(10_000))
    return sum(control.solve(pick).satisfiable for pick in picks)


def steps() -> object:
    """1,000 steps, each with a part, an external and a call."""
    control = grounded("""at(0, 0). #program step(t). #external query(t).
        1 { move(t, (-1; 1)) } 1. at(t, X + D) :- at(t - 1, X), move(t, D), |X + D| <= 3.
        :- at(t - 1, X), move(t, D), |X + D| > 3.  :- query(t), not at(t, 0).""")
    count = 0
    for step in range(1, 1001):
        control.release_external(Function("query", [Number(step - 1)]))
        control.ground([("step", [Number(step)])])
        control.assign_external(Function("query", [Number(step)]), True)
        count += control.solve().satisfiable
    return count


def models() -> object:
    """100,000 models, read through `symbols(shown=True)` in a callback."""
    sizes: list[int] = []
    grounded("1 { p(X, 0..9) } 1 :- X = 1..5.", "0").solve(
        on_model=lambda model: sizes.append(len(list(model.symbols(shown=True))))
    )
    return sum(sizes)


def yielding() -> object:
    """The same models, from a handle."""
    control = grounded("1 { p(X, 0..9) } 1 :- X = 1..5.", "0")
    with control.solve(yield_=True) as handle:
        return sum(len(list(model.symbols(shown=True))) for model in handle)


class Diagonals:
    def init(self, init: Any) -> None:
        self.lines: dict[int, list[tuple[int, int]]] = {}
        self.holders: dict[tuple[int, int], int] = {}
        for atom in init.symbolic_atoms.by_signature("queen", 2):
            row, column = (argument.number for argument in atom.symbol.arguments)
            literal = init.solver_literal(atom.literal)
            self.lines.setdefault(literal, []).extend([(0, row + column), (1, row - column)])
            init.add_watch(literal)

    def propagate(self, control: Any, changes: Sequence[int]) -> None:
        for literal in changes:
            for line in self.lines[literal]:
                holder = self.holders.setdefault(line, literal)
                if holder != literal and not (control.add_nogood([literal, holder]) and control.propagate()):
                    return

    def undo(self, thread_id: int, assignment: Any, changes: Sequence[int]) -> None:
        for literal in changes:
            for line in self.lines[literal]:
                if self.holders.get(line) == literal:
                    del self.holders[line]


def propagator() -> object:
    """All placements of 11 queens, with the diagonals in a Python propagator."""
    control = grounded("1 { queen(X, 1..11) } 1 :- X = 1..11. :- Y = 1..11, not 1 { queen(1..11, Y) } 1.", "0")
    control.register_propagator(Diagonals())
    control.solve()
    return control.statistics["summary"]["models"]["enumerated"]


def search() -> object:
    """A proof of optimality, where the time is the solver's."""
    control = grounded("""node(1..70).
        edge(X, Y) :- node(X), node(Y), X < Y, (X * X * 7 + Y * Y * 3 + X * Y) \\ 101 < 14.
        { in(X) } :- node(X). :- edge(X, Y), not in(X), not in(Y). #minimize { 1 + X \\ 7, X : in(X) }.""")
    control.solve()
    return control.statistics["summary"]["costs"]


WORKLOADS: dict[str, Callable[[], object]] = {
    each.__name__: each for each in (rules, assumptions, steps, models, yielding, propagator, search)
}

if __name__ == "__main__":
    print(WORKLOADS[sys.argv[1]]())
