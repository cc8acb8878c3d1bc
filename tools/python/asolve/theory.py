"""Theories written in Python: subclass Theory and Propagator, and pass the theory to Solver.add_theory."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from asolve._core import Bound, Control, Lit, Setup, State, Term, UsageError, Variable
from asolve._results import Number

__all__ = [
    "Bound",
    "Control",
    "Element",
    "LinearSum",
    "Lit",
    "Occurrence",
    "Propagator",
    "Setup",
    "State",
    "Summand",
    "Term",
    "Theory",
    "TheoryAtom",
    "Variable",
]


class Element(NamedTuple):
    terms: list[Term]
    condition: Lit


class TheoryAtom(NamedTuple):
    """Its terms last until `set_up` returns."""

    literal: Lit
    """True for a directive."""
    defined: bool
    """Whether the program decides the literal, as the atom is in some head or is a directive. Otherwise it is free."""
    name: Term
    elements: list[Element]
    relation: Term | None
    right_side: Term | None


class Occurrence(NamedTuple):
    """An atom of a theory that separates. It comes again in a later call if it has gained an occurrence."""

    id: int
    atom: TheoryAtom
    head: Lit | None
    """True if a rule derives the atom, and for a directive."""
    body: Lit | None
    """A free literal that stands for the atom in bodies and conditions."""


class Summand(NamedTuple):
    coefficient: Number
    variable: str
    """The empty name stands for 1."""
    condition: Lit


class LinearSum(NamedTuple):
    summands: list[Summand]
    constant: Number


class Propagator(ABC):
    """The part of a theory that works in one thread of the search. What it raises leaves Solver.solve."""

    @abstractmethod
    def set_up(self, setup: Setup) -> None:
        """Called at the start of each solve call."""

    def propagate(self, control: Control, literals: list[Lit], variables: list[Variable]) -> None:
        """Gets the watched literals that have become true, and the watched variables whose bounds have moved."""
        return

    def undo(self, level: int, literals: list[Lit]) -> None:
        """The search drops all levels above `level`. `literals` are those that `propagate` got there, in order."""
        return

    def check(self, control: Control) -> None:
        """Called on a total assignment, which is accepted unless the call makes a conflict or a new literal."""
        return

    def decide(self, state: State, proposal: Lit | None) -> Lit | None:
        """May choose an unassigned literal to decide on. `proposal` is the solver's, if the propagator knows it."""
        return None

    def fixpoint(self, control: Control) -> None:
        """After Setup.call_at_fixpoints: called whenever the assignment has changed and `propagate` is done."""
        return

    def branch(self, state: State) -> Bound | None:
        """May choose an open bound to decide on, once all literals are assigned and a variable is not fixed."""
        return None

    def explain(self, state: State, token: int, literal: Lit) -> Iterable[Lit | Bound]:
        """The reason of a lazy implication. `state` is as it was just before, and the facts must hold in it."""
        raise UsageError("a propagator that implies literals must override explain")

    def explain_bound(self, state: State, token: int, needed: Bound) -> Iterable[Lit | Bound]:
        """The same for a bound. `needed` may be weaker than the bound that was implied."""
        raise UsageError("a propagator that implies bounds must override explain_bound")

    def values(self, state: State) -> Mapping[str, Number]:
        """The values to report with the answer that `state` shows."""
        return {}


class Theory(ABC):
    def claims(self, name: str) -> bool:
        """Whether the theory gives meaning to the atoms `&name{...}` and `&name(...){...}`."""
        return False

    def separates(self, name: str) -> bool:
        """Whether these atoms have a literal for heads and one for bodies, and come from Setup.occurrences."""
        return False

    def stage(self) -> Literal["early", "middle", "late"]:
        """Whether its propagators run before the built-in ones, after the cheap ones, or after all."""
        return "late"

    @abstractmethod
    def make_propagator(self, thread: int) -> Propagator:
        """Called for each thread, and again whenever the solver translates the program afresh between solve calls.

        A new propagator is offered the whole program, and nothing that its predecessor added remains.
        """
