"""One constraint, that at most one of some atoms holds, enforced through each part of the propagators' interface."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from clingo import PropagatorCheckMode, Symbol


class AtMostOne:
    def __init__(self, mode: str, atoms: list[Symbol]) -> None:
        self.mode = mode
        self.atoms = atoms
        self.calls = 0
        self.literals: list[int] = []
        self.stacks: dict[int, list[tuple[int, list[int]]]] = defaultdict(list)
        self.faults: list[str] = []

    def expect(self, condition: bool, promise: str) -> None:
        # An exception would end the process if it came from `undo`.
        if not condition:
            self.faults.append(promise)

    def init(self, init: Any) -> None:
        self.expect(not any(self.stacks.values()), "all levels are undone between calls")
        self.calls += 1
        if self.calls > 1:
            return
        found = (init.symbolic_atoms[atom] for atom in self.atoms)
        self.literals = [init.solver_literal(atom.literal) for atom in found if atom is not None and atom.literal]
        if self.mode == "fixpoint":
            init.check_mode = PropagatorCheckMode.Fixpoint
        elif self.mode == "init":
            all(init.add_clause([-a, -b]) and init.propagate() for a, b in combinations(self.literals, 2))
        elif self.mode == "sum":
            init.add_weight_constraint(-1, [(literal, 1) for literal in self.literals], 2)
        elif self.mode == "cost":
            for literal in self.literals:
                init.add_minimize(literal, 1)
        elif self.mode == "literal":
            init.add_clause([init.add_literal(), *self.literals])
        for literal in self.literals:
            init.add_watch(literal)

    def enforce(self, control: Any) -> None:
        assignment = control.assignment
        for a, b in combinations(self.literals, 2):
            is_due = (assignment.is_true(a) or assignment.is_true(b)) and not any(map(assignment.is_false, (a, b)))
            if is_due and not (control.add_nogood([a, b], tag=self.mode == "tag") and control.propagate()):
                return

    def propagate(self, control: Any, changes: Sequence[int]) -> None:
        assignment, stack = control.assignment, self.stacks[control.thread_id]
        self.expect(all(map(assignment.is_true, changes)), "changes are true")
        self.expect(all(map(control.has_watch, changes)), "changes are watched")
        self.expect(all(set(changes).isdisjoint(earlier) for _, earlier in stack), "a change comes once")
        level = assignment.decision_level
        if stack and stack[-1][0] == level:
            stack[-1][1].extend(changes)
        elif level > 0:
            stack.append((level, list(changes)))
        if self.mode == "watch":
            self.enforce(control)

    def undo(self, thread_id: int, assignment: Any, changes: Sequence[int]) -> None:
        stack = self.stacks[thread_id]
        level, reported = stack.pop() if stack else (0, [])
        self.expect(level == assignment.decision_level, "undo comes for each level")
        self.expect(sorted(reported) == sorted(changes), "undo gets the changes of its level")

    def check(self, control: Any) -> None:
        assignment = control.assignment
        trail = assignment.trail
        self.expect(self.mode == "fixpoint" or assignment.is_total, "a total check sees a total assignment")
        for level in range(assignment.decision_level + 1):
            part = trail[trail.begin(level) : trail.end(level)]
            self.expect(all(assignment.is_true(each) for each in part), "the trail is true")
            self.expect(all(assignment.level(each) == level for each in part), "the trail is ordered by level")
        if self.mode in ("watch", "total", "fixpoint") or (self.mode == "tag" and self.calls % 2):
            self.enforce(control)

    def decide(self, thread_id: int, assignment: Any, fallback: int) -> int:
        self.expect(assignment.is_free(fallback), "the fallback is free")
        return next((each for each in self.literals if self.mode == "decide" and assignment.is_free(each)), 0)
