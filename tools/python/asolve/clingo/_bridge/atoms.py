"""The grounder's symbolic atoms, theory atoms and back end, with what only the solver knows about them."""

from __future__ import annotations

from collections.abc import Iterator
from types import TracebackType
from typing import TYPE_CHECKING, Any

import clingo
from clingo import Symbol

if TYPE_CHECKING:
    from asolve.clingo._bridge.driver import Driver


class SymbolicAtom(clingo.SymbolicAtom):
    def __init__(self, driver: Driver, cursor: int) -> None:
        self._driver = driver
        self._it = cursor

    @property
    def is_external(self) -> bool:
        return self._driver.bridge.is_external(self._it)

    @property
    def is_fact(self) -> bool:
        return self._driver.bridge.is_fact(self._it)

    @property
    def literal(self) -> int:
        return self._driver.bridge.literal(self._it)

    @property
    def symbol(self) -> Symbol:
        return Symbol(self._driver.bridge.symbol(self._it))


class SymbolicAtoms(clingo.SymbolicAtoms):
    """Without the atoms that the clean-up has removed."""

    def __init__(self, driver: Driver, grounded: clingo.SymbolicAtoms) -> None:
        super().__init__(grounded._rep)
        self._driver = driver

    def _listed(self, signature: tuple[str, int, bool] | None) -> Iterator[SymbolicAtom]:
        driver = self._driver
        # A function that the grounder calls sees the atoms grow.
        driver.bridge.touch()
        return (SymbolicAtom(driver, cursor) for cursor in driver.bridge.cursors(signature))

    def __iter__(self) -> Iterator[SymbolicAtom]:
        yield from self._listed(None)

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, Symbol) and self._driver.bridge.find(symbol._rep) is not None

    def __getitem__(self, symbol: Symbol) -> SymbolicAtom | None:
        cursor = self._driver.bridge.find(symbol._rep)
        return None if cursor is None else SymbolicAtom(self._driver, cursor)

    def __len__(self) -> int:
        self._driver.bridge.touch()
        return len(self._driver.bridge.cursors(None))

    def by_signature(self, name: str, arity: int, positive: bool = True) -> Iterator[SymbolicAtom]:
        yield from self._listed((name, arity, bool(positive)))


class Conditions:
    """Numbers the conditions of theory elements. The numbers lie above those of all atoms."""

    FIRST = 1 << 28

    def __init__(self) -> None:
        self._numbers: dict[tuple[int, ...], int] = {}
        self._literals: list[list[int]] = []

    def number(self, condition: list[int]) -> int:
        if not condition:
            return 0
        number = self._numbers.setdefault(tuple(condition), self.FIRST + len(self._literals))
        if number == self.FIRST + len(self._literals):
            self._literals.append(condition)
        return number

    def expand(self, literal: int) -> tuple[list[int], bool]:
        """The conjunction that a literal or a condition's number stands for, and whether it is meant positively."""
        index = abs(literal) - self.FIRST
        if 0 <= index < len(self._literals):
            return self._literals[index], literal > 0
        return [literal] if literal else [], True


class TheoryElement(clingo.TheoryElement):
    def __init__(self, element: clingo.TheoryElement, driver: Driver) -> None:
        super().__init__(element._rep, element._idx)
        self._driver = driver

    @property
    def condition_id(self) -> int:
        return self._driver.conditions.number(self.condition)


class TheoryAtom(clingo.TheoryAtom):
    def __init__(self, atom: clingo.TheoryAtom, driver: Driver) -> None:
        super().__init__(atom._rep, atom._idx)
        self._driver = driver

    @property
    def elements(self) -> list[clingo.TheoryElement]:
        return [TheoryElement(element, self._driver) for element in super().elements]


class Backend(clingo.Backend):
    def __init__(self, driver: Driver) -> None:
        grounded = driver.grounder.backend()
        super().__init__(grounded._rep, grounded._error)
        self._driver = driver

    def __enter__(self) -> Backend:
        self._driver.begin_change()
        super().__enter__()
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> Any:
        try:
            return super().__exit__(kind, error, traceback)
        finally:
            self._driver.end_grounding()

    def add_atom(self, symbol: Symbol | None = None) -> int:
        atom = super().add_atom(symbol)
        if symbol is not None:
            self._driver.bridge.declare(atom)
        return atom
