"""What a solver reports. The extension builds these from positional arguments."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from asolve._core import UsageError

Number: TypeAlias = int | Fraction
Verdict: TypeAlias = Literal["unknown", "satisfiable", "unsatisfiable", "optimum", "unbounded", "unattained"]


class Value(NamedTuple):
    name: str
    number: Number
    shown: bool
    """False if `&show` hides the variable."""


@dataclass(frozen=True)
class Answer:
    """One answer. All but `contains` stays valid after the search has moved on."""

    number: int
    """Counts from 1 in each solve call, and again when `opt-mode=optN` starts to list the optimal answers."""
    shown: list[str]
    """In brave and cautious mode: the consequences so far."""
    variables: list[Value]
    costs: list[Number]
    """By falling priority; empty without an objective."""
    proven_optimal: bool
    _contains: Callable[[int], bool] = field(repr=False, compare=False)

    def contains(self, literal: int) -> bool:
        """Whether a literal holds, shown or not. Raises UsageError once the search has moved on."""
        return self._contains(literal)

    @cached_property
    def values(self) -> dict[str, Number]:
        """The numbers of `variables` by name."""
        values = {name: number for name, number, _ in self.variables}
        if len(values) < len(self.variables):
            raise UsageError("a variable has several values, as in brave mode: read Answer.variables")
        return values


@dataclass(frozen=True)
class Result:
    verdict: Verdict
    exhausted: bool
    """The search space was explored to its end."""
    interrupted: bool
    """An interrupt or the time limit ended the call."""
    answers: int
    optimal_answers: int
    """How many of the answers were known to be optimal when they were reported."""
    costs: list[Number]
    """Those of the best answer, by falling priority."""
    lower_bounds: list[Number | None]
    """By falling priority, each given that the levels before it are optimal."""
    core: list[int]
    """If unsatisfiable: assumptions that clash with the program and the values of its externals."""


@dataclass(frozen=True)
class Progress:
    choices: int
    conflicts: int
    restarts: int
    costs: list[Number]
    lower_bounds: list[Number | None]
