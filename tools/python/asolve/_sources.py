"""External sources, after De Rosis, Eiter, Redl and Ricca, "Constraint Answer Set Programming Based on HEX-Programs".

The output atom of a source is guessed. When the function contradicts or can settle the guess, the solver learns the
nogood of inputs and output.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from asolve._core import InputError, UsageError
from asolve.theory import Control, Lit, Propagator, Setup, Theory, Variable

Truths = tuple[bool | None, ...]
REMEMBERED_CALLS = 4096


class Source:
    def __init__(
        self, output: int, inputs: Mapping[Any, int], function: Callable[[dict[Any, Any]], bool | None], partial: bool
    ) -> None:
        self.output = output
        self.inputs = dict(inputs)
        self.function = function
        self.partial = partial
        self.name = f"the source {getattr(function, '__name__', repr(function))} of atom {output}"
        self.evaluate = lru_cache(REMEMBERED_CALLS)(self._call)

    def _call(self, truths: Truths) -> bool | None:
        verdict = self.function(dict(zip(self.inputs, truths, strict=True)))
        if verdict is None and None in truths:
            return None
        if verdict not in (True, False):
            raise UsageError(f"{self.name} must return True or False for this input, not {verdict!r}")
        return bool(verdict)

    def irreducible(self, truths: Truths, verdict: bool) -> Truths:
        """Forgets one input after the other, and takes it back if the verdict goes with it."""
        for index, truth in enumerate(truths):
            if truth is None:
                continue
            fewer = (*truths[:index], None, *truths[index + 1 :])
            weaker = self.evaluate(fewer)
            if weaker == verdict:
                truths = fewer
            elif weaker is not None:
                raise UsageError(f"{self.name} returned {weaker} for a partial input, but {verdict} with more known")
        return truths


def refuse_cycles(sources: Mapping[int, Source], setup: Setup) -> None:
    """Guessing and checking would let such a source support itself, as `a :- a.` must not."""
    edges: dict[int, list[int]] = {}
    pending = list(sources)
    while pending:
        atom = pending.pop()
        if atom in edges:
            continue
        by_rules = setup.positive_dependencies(atom)
        if atom in sources and by_rules is not None:
            raise InputError(f"{sources[atom].name} decides that atom, so no rule may have it in its head")
        edges[atom] = [abs(literal) for literal in sources[atom].inputs.values()] if atom in sources else by_rules or []
        pending += edges[atom]

    component = components(edges)
    for output, source in sources.items():
        for key, literal in source.inputs.items():
            if component[abs(literal)] == component[output]:
                raise InputError(f"{source.name} depends positively on its own output, through its input {key!r}")


def components(edges: Mapping[int, list[int]]) -> dict[int, int]:
    """Names each node's strongly connected component by one of its members (Kosaraju and Sharir)."""
    finished = []
    seen = set()
    path = [(0, iter(edges))]
    while path:
        successor = next((node for node in path[-1][1] if node not in seen), None)
        if successor is None:
            finished.append(path.pop()[0])
        else:
            seen.add(successor)
            path.append((successor, iter(edges[successor])))

    predecessors = defaultdict(list)
    for node, successors in edges.items():
        for successor in successors:
            predecessors[successor].append(node)
    component: dict[int, int] = {}
    for root in reversed(finished[:-1]):
        pending = [root]
        while pending:
            node = pending.pop()
            if node not in component:
                component[node] = root
                pending += predecessors[node]
    return component


class SourcePropagator(Propagator):
    def __init__(self, sources: Mapping[int, Source]) -> None:
        self.sources = sources
        self.literals: dict[Source, tuple[Lit, list[Lit]]] = {}
        self.readers: dict[Lit, list[Source]] = defaultdict(list)

    def set_up(self, setup: Setup) -> None:
        # Each step may close a cycle, by giving rules to an external.
        refuse_cycles(self.sources, setup)
        if self.literals:
            return
        for source in self.sources.values():
            inputs = [setup.literal(literal) for literal in source.inputs.values()]
            self.literals[source] = setup.literal(source.output), inputs
            for literal in inputs:
                for watched in literal, ~literal:
                    setup.watch(watched)
                    self.readers[watched].append(source)

    def propagate(self, control: Control, literals: list[Lit], variables: list[Variable]) -> None:
        self.consult(control, dict.fromkeys(source for literal in literals for source in self.readers[literal]))

    def check(self, control: Control) -> None:
        self.consult(control, self.sources.values())

    def consult(self, control: Control, sources: Iterable[Source]) -> None:
        for source in sources:
            output, inputs = self.literals[source]
            truths = tuple(True if control.is_true(lit) else False if control.is_false(lit) else None for lit in inputs)
            verdict = source.evaluate(truths) if source.partial or None not in truths else None
            implied = output if verdict else ~output
            if verdict is None or control.is_true(implied):
                continue
            if source.partial:
                truths = source.irreducible(truths, verdict)
            clause = [~lit if truth else lit for lit, truth in zip(inputs, truths, strict=True) if truth is not None]
            if not control.add_clause([*clause, implied]):
                return


class Sources(Theory):
    """All sources of one solver, as a cycle may run through several."""

    def __init__(self) -> None:
        self.by_output: dict[int, Source] = {}

    def make_propagator(self, thread: int) -> Propagator:
        return SourcePropagator(self.by_output)
