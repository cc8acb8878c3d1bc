"""Models and solve handles, as in `clingo.solving`."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from types import TracebackType
from typing import TYPE_CHECKING, Literal, NoReturn

import clingo
from clingo import ModelType, SolveResult, Symbol

from asolve._core import GroundModel

if TYPE_CHECKING:
    from asolve.clingo._bridge.calls import Call
    from asolve.clingo._bridge.driver import Driver

__all__ = ["Model", "ModelType", "SolveControl", "SolveHandle", "SolveResult"]


class Symbols(list[Symbol]):
    def __str__(self) -> str:
        return f"[{', '.join(map(str, self))}]"


class SolveControl(clingo.SolveControl):
    """Influences the search that has found a model."""

    def __init__(self, native: GroundModel, driver: Driver) -> None:
        self._native = native
        self._driver = driver

    def add_clause(self, literals: Sequence[tuple[Symbol, bool] | int]) -> None:
        """Adds a clause for the rest of this solve call, over program literals or atoms with their signs."""
        clause = []
        for given in literals:
            if isinstance(given, int):
                clause.append(given)
            elif literal := self._driver.literal(given[0]):
                clause.append(literal if given[1] else -literal)
            elif not given[1]:
                return
        self._native.add_clause(clause)

    def add_nogood(self, literals: Sequence[tuple[Symbol, bool] | int]) -> None:
        """Forbids that all of the literals hold, for the rest of this solve call."""
        self.add_clause([-given if isinstance(given, int) else (given[0], not given[1]) for given in literals])

    @property
    def symbolic_atoms(self) -> clingo.SymbolicAtoms:
        """The atoms of the ground program."""
        return self._driver.symbolic_atoms()


class Model(clingo.Model):
    """An answer. Unlike clingo's, it stays readable after the search has moved on, until the program changes."""

    _extension: tuple[Symbol, ...] = ()

    def __init__(self, native: GroundModel, driver: Driver) -> None:
        self._native = native
        self._driver = driver

    def __getattr__(self, name: str) -> NoReturn:
        if name == "_rep":
            raise RuntimeError("a model of asolve cannot be passed to a library that is written against clingo's C API")
        raise AttributeError(f"'Model' object has no attribute '{name}'")

    def contains(self, atom: Symbol) -> bool:
        """Whether the atom is true, shown or not."""
        return self._native.contains(atom._rep)

    def extend(self, symbols: Sequence[Symbol]) -> None:
        """Adds symbols that an application prints, and that `symbols(theory=True)` lists."""
        self._extension += tuple(symbols)

    def is_true(self, literal: int) -> bool:
        """Whether a program literal, or the condition of a theory element, is true."""
        conditions = self._driver.conditions
        if abs(literal) < conditions.FIRST:
            return self._native.holds(literal)
        condition, positive = conditions.expand(literal)
        return all(map(self._native.holds, condition)) == positive

    def is_consequence(self, literal: int) -> bool | None:
        """Whether a shown or projected atom is a consequence; None while brave or cautious reasoning cannot tell."""
        return self._driver.bridge.is_projected(literal) and self._native.is_consequence(literal)

    def symbols(
        self,
        atoms: bool = False,
        terms: bool = False,
        shown: bool = False,
        theory: bool = False,
        complement: bool = False,
    ) -> Sequence[Symbol]:
        """The true symbols of the chosen kinds, or with `complement` the false ones."""
        symbols = Symbols()
        self._native.list_symbols(symbols, bool(atoms), bool(terms), bool(shown), bool(complement))
        if theory:
            symbols += self._extension
        return symbols

    def __str__(self) -> str:
        return " ".join(map(str, self.symbols(shown=True)))

    def __repr__(self) -> str:
        return f"Model({self.number})"

    @property
    def context(self) -> SolveControl:
        """Adds clauses to the running search."""
        return SolveControl(self._native, self._driver)

    def _has_costs(self) -> bool:
        # The theories' own objectives are not among clingo's costs.
        return not self._driver.theory or self._driver.bridge.has_objective()

    @property
    def cost(self) -> list[int]:
        """The costs, by falling priority."""
        return self._native.costs if self._has_costs() else []

    @property
    def priority(self) -> list[int]:
        """The priority of each cost."""
        return self._native.priorities if self._has_costs() else []

    @property
    def number(self) -> int:
        """Counts from 1 in each solve call, and again when `optN` starts to list the optimal models."""
        return self._native.number

    @property
    def optimality_proven(self) -> bool:
        """Whether no model costs less."""
        return self._native.proven_optimal

    @property
    def thread_id(self) -> int:
        """The solver thread that has found the model."""
        return self._native.thread

    @property
    def type(self) -> ModelType:
        """Whether this is a stable model, or the consequences so far."""
        return self._driver.settings.model_type


class SolveHandle(clingo.SolveHandle):
    """Steers a solve call that yields its models or runs in the background. Use it in a `with` statement."""

    def __init__(self, call: Call) -> None:
        self._call = call

    def __del__(self) -> None:
        # Nobody could resume a search that waits at a model, and it would keep its control busy.
        if self._call.yields and self._call.result is None and not sys.is_finalizing():
            self._call.cancel()

    def __iter__(self) -> Iterator[Model]:
        while True:
            self._call.resume()
            model = self.model()
            if model is None:
                return
            yield model

    def __enter__(self) -> SolveHandle:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> Literal[False]:
        self.cancel()
        return False

    def cancel(self) -> None:
        """Ends the search, and waits for that."""
        self._call.cancel()
        self._call.raise_error()

    def core(self) -> list[int]:
        """The assumptions, and the values of externals, that make the problem unsatisfiable."""
        return list(self._call.core)

    def last(self) -> Model | None:
        """The last model, once the search has ended."""
        return None if self._call.result is None else self._call.last

    def get(self) -> SolveResult:
        """Waits for the end of the search, or with `yield_` for the next model, and returns what is known by then."""
        self._call.wait(None)
        self._call.raise_error()
        return self._call.result or SolveResult(1)

    def model(self) -> Model | None:
        """Waits for the next model; None at the end of the search."""
        self._call.wait(None)
        self._call.raise_error()
        return self._call.model()

    def resume(self) -> None:
        """Lets the search go on from the current model."""
        self._call.resume()

    def wait(self, timeout: float | None = None) -> bool:
        """Returns whether a model or the end has come within so many seconds. None or a negative number is no limit."""
        return self._call.wait(None if timeout is None or timeout < 0 else timeout)
