"""The objects that clingo's propagators receive. clingo documents them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import clingo
from clingo import PropagatorCheckMode, PropagatorUndoMode
from clingo._internal import _overwritten
from clingo.util import Slice, SlicedSequence

from asolve._core import Lane

if TYPE_CHECKING:
    from asolve.clingo._bridge.driver import Driver

TRUTH = (None, True, False)
"""By the native value 0, 1 or -1."""


def position_in(sequence: Sequence[int], index: int) -> int:
    if not -len(sequence) <= index < len(sequence):
        raise IndexError("invalid index")
    return index % len(sequence)


class Trail(clingo.Trail):
    def __init__(self, lane: Lane) -> None:
        self._lane = lane

    def __len__(self) -> int:
        return self._lane.trail_size()

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return SlicedSequence(self, Slice(index))
        return self._lane.trail_at(position_in(self, index))

    def __iter__(self) -> Iterator[int]:
        return map(self._lane.trail_at, range(len(self)))

    def begin(self, level: int) -> int:
        return self._lane.level_begin(level)

    def end(self, level: int) -> int:
        return self._lane.level_begin(level + 1)


class Assignment(clingo.Assignment):
    def __init__(self, lane: Lane, owner: object) -> None:
        self._lane = lane
        self._value = lane.value
        self._owner = owner
        """It keeps the lane alive."""

    def __len__(self) -> int:
        return self._lane.size()

    def __getitem__(self, index: Any) -> Any:
        return SlicedSequence(self, Slice(index)) if isinstance(index, slice) else position_in(self, index) + 1

    def __iter__(self) -> Iterator[int]:
        return iter(range(1, len(self) + 1))

    def decision(self, level: int) -> int:
        return self._lane.decision(level)

    def has_literal(self, literal: int) -> bool:
        return self._lane.has(literal)

    def is_false(self, literal: int) -> bool:
        return self._value(literal) < 0

    def is_fixed(self, literal: int) -> bool:
        return self._lane.level_of(literal) == 0

    def is_true(self, literal: int) -> bool:
        return self._value(literal) > 0

    def is_free(self, literal: int) -> bool:
        return self._value(literal) == 0

    def level(self, literal: int) -> int:
        return self._lane.level_of(literal)

    def value(self, literal: int) -> bool | None:
        return TRUTH[self._value(literal)]

    @property
    def decision_level(self) -> int:
        return self._lane.level()

    @property
    def has_conflict(self) -> bool:
        return self._lane.has_conflict()

    @property
    def is_total(self) -> bool:
        return self._lane.trail_size() == self._lane.size()

    @property
    def root_level(self) -> int:
        return self._lane.root_level()

    @property
    def trail(self) -> Trail:
        return Trail(self._lane)


class PropagateControl(clingo.PropagateControl):
    def __init__(self, lane: Lane, thread: int, client: int, assignment: Assignment) -> None:
        self._lane = lane
        self._thread = thread
        self._client = client
        self._assignment = assignment

    def add_clause(self, clause: Sequence[int], tag: bool = False, lock: bool = False) -> bool:
        return self._lane.add_clause(list(clause), bool(tag), bool(lock))

    def add_literal(self) -> int:
        return self._lane.add_literal()

    def add_nogood(self, clause: Iterable[int], tag: bool = False, lock: bool = False) -> bool:
        return self._lane.add_clause([-literal for literal in clause], bool(tag), bool(lock))

    def add_watch(self, literal: int) -> None:
        self._lane.require(literal)
        self._lane.watch(self._client, literal, True)

    def has_watch(self, literal: int) -> bool:
        return self._lane.is_watched(self._client, literal)

    def propagate(self) -> bool:
        return self._lane.propagate()

    def remove_watch(self, literal: int) -> None:
        if self._lane.has(literal):
            self._lane.watch(self._client, literal, False)

    @property
    def assignment(self) -> Assignment:
        return self._assignment

    @property
    def thread_id(self) -> int:
        return self._thread


class Registered:
    """A propagator, with the modes that last from one solve call to the next."""

    def __init__(self, propagator: clingo.Propagator) -> None:
        self.propagator = propagator
        self.check_mode = PropagatorCheckMode.Total
        self.undo_mode = PropagatorUndoMode.Default

    def method(self, name: str) -> Any:
        """None unless the propagator has one of its own."""
        return getattr(self.propagator, name) if _overwritten(clingo.Propagator, self.propagator, name) else None


class PropagateInit(clingo.PropagateInit):
    def __init__(self, driver: Driver, client: int) -> None:
        self._driver = driver
        self._client = client
        self._registered = driver.propagators[client]
        self._native = driver.bridge.propagation()
        self._assignment = Assignment(self._native.lane(0), driver.bridge)

    def add_clause(self, clause: Sequence[int]) -> bool:
        return self._native.add_clause(list(clause))

    def add_literal(self, freeze: bool = True) -> int:
        return self._native.add_literal()

    def add_minimize(self, literal: int, weight: int, priority: int = 0) -> None:
        self._native.add_cost(literal, weight, priority)

    def add_watch(self, literal: int, thread_id: int | None = None) -> None:
        self._native.watch(self._client, literal, thread_id, True)

    def remove_watch(self, literal: int, thread_id: int | None = None) -> None:
        self._native.watch(self._client, literal, thread_id, False)

    def freeze_literal(self, literal: int) -> None:
        # Every solver literal is frozen.
        self._native.lane(0).require(literal)

    def add_weight_constraint(
        self, literal: int, literals: Sequence[tuple[int, int]], bound: int, type_: int = 0, compare_equal: bool = False
    ) -> bool:
        return self._native.add_sum(literal, list(literals), bound, type_, bool(compare_equal))

    def propagate(self) -> bool:
        return self._native.lane(0).propagate()

    def solver_literal(self, literal: int) -> int:
        condition, positive = self._driver.conditions.expand(literal)
        found = self._native.solver_literal(condition)
        return found if positive else -found

    @property
    def assignment(self) -> Assignment:
        return self._assignment

    @property
    def check_mode(self) -> PropagatorCheckMode:
        return self._registered.check_mode

    @check_mode.setter
    def check_mode(self, mode: PropagatorCheckMode) -> None:
        self._registered.check_mode = PropagatorCheckMode(mode.value)

    @property
    def undo_mode(self) -> PropagatorUndoMode:
        return self._registered.undo_mode

    @undo_mode.setter
    def undo_mode(self, mode: PropagatorUndoMode) -> None:
        self._registered.undo_mode = PropagatorUndoMode(mode.value)

    @property
    def number_of_threads(self) -> int:
        return self._native.thread_count()

    @property
    def symbolic_atoms(self) -> clingo.SymbolicAtoms:
        return self._driver.symbolic_atoms()

    @property
    def theory_atoms(self) -> Iterator[clingo.TheoryAtom]:
        return self._driver.theory_atoms()


def initialise(driver: Driver) -> None:
    """Calls each propagator's `init`, and hands its other methods to each thread."""
    native = driver.bridge.propagation()
    for client, registered in enumerate(driver.propagators):
        if init := registered.method("init"):
            init(PropagateInit(driver, client))
        methods = [registered.method(name) for name in ("propagate", "undo", "check", "decide")]
        mode = registered.check_mode
        for thread in range(native.thread_count()):
            lane = native.lane(thread)
            assignment = Assignment(lane, driver.bridge)
            lane.attach(
                client,
                [*methods, PropagateControl(lane, thread, client, assignment), assignment],
                mode in (PropagatorCheckMode.Fixpoint, PropagatorCheckMode.Both),
                mode in (PropagatorCheckMode.Total, PropagatorCheckMode.Both),
                registered.undo_mode is PropagatorUndoMode.Always,
            )
