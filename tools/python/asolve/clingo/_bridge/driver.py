"""Keeps clingo's grounder and asolve's solver in step. One Driver stands behind each Control."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, Protocol

import clingo
from clingo import Control as Grounder
from clingo import Symbol
from clingo._internal import _ffi, _handle_error, _lib, _overwritten

from asolve._core import Bridge, GroundModel
from asolve.clingo._bridge.atoms import Conditions, SymbolicAtoms, TheoryAtom
from asolve.clingo._bridge.settings import DEFAULT_SETTINGS, read_settings
from asolve.clingo._bridge.sources import Sources
from asolve.clingo._bridge.statistics import History

if TYPE_CHECKING:
    from asolve.clingo._bridge.propagation import Registered
    from asolve.clingo.solving import Model

Assumption = tuple[Symbol, bool] | int
OBSERVER_METHODS = [name for name in vars(clingo.Observer) if not name.startswith("_")]
ADDRESSES: dict[str, int] = {}


def address_of(function: str) -> int:
    if function not in ADDRESSES:
        ADDRESSES[function] = int(_ffi.cast("uintptr_t", _ffi.addressof(_lib, "clingo_" + function)))
    return ADDRESSES[function]


class Listener(Protocol):
    """The application that prints what a control finds."""

    def begin_call(self) -> None: ...
    def report(self, model: Model) -> None: ...
    def end_call(self, result: clingo.SolveResult, last: Model | None) -> None: ...
    def check_signals(self) -> None: ...


class Observers:
    """The user's observers. They hear of the end of a step before the propagators are initialised, as in clingo,
    although the grounder must end it after that, or it would have dropped its theory atoms."""

    def __init__(self) -> None:
        self.exist = False
        self.have_heard = False
        self._endings: list[tuple[Callable[[Sequence[int]], None] | None, Callable[[], None] | None]] = []

    def adopt(self, observer: object) -> Any:
        methods = {
            name: getattr(observer, name) for name in OBSERVER_METHODS if _overwritten(clingo.Observer, observer, name)
        }
        self._endings.insert(0, (methods.get("assume"), methods.get("end_step")))
        for name in methods.keys() & {"assume", "end_step"}:
            methods[name] = self._unless_heard(methods[name])
        return SimpleNamespace(**methods)

    def _unless_heard(self, method: Callable[..., None]) -> Callable[..., None]:
        return lambda *arguments: None if self.have_heard else method(*arguments)

    def forget(self) -> None:
        self._endings.clear()

    def end_step(self, assumptions: list[int]) -> None:
        self.have_heard = True
        for assume, _ in self._endings:
            if assume and assumptions:
                assume(assumptions)
        for _, end_step in self._endings:
            if end_step:
                end_step()


class Driver:
    def __init__(self, grounder: Grounder, *, solves: bool = True, is_configured: bool = True) -> None:
        self.grounder = grounder
        self.solves = solves
        """False if the ground program goes elsewhere."""
        self._grounded_atoms = grounder.symbolic_atoms
        self.bridge = Bridge(address_of, int(_ffi.cast("uintptr_t", self._grounded_atoms._rep)), Symbol)
        self.sources = Sources()
        self.conditions = Conditions()
        self.observers = Observers()
        self.history = History(self.bridge)
        self.settings = DEFAULT_SETTINGS
        self.propagators: list[Registered] = []
        self.listener: Listener | None = None
        self.theory: str | None = None
        """The dialect of the registered stand-in."""
        self.theory_model: GroundModel | None = None
        self.cleans_up = True
        self.is_solving = False
        self._is_configured = is_configured
        self._can_clean = False
        self._step_is_open = True
        if solves:
            table, data = self.bridge.observer()
            observer = _ffi.cast("clingo_ground_program_observer_t*", table)
            _handle_error(
                _lib.clingo_control_register_observer(grounder._rep, observer, True, _ffi.cast("void*", data))
            )

    def require_idle(self) -> None:
        if self.is_solving:
            raise RuntimeError("the program cannot be changed or solved while a solve call is active")

    def clean_up(self) -> None:
        self.require_idle()
        if self._can_clean and not self.bridge.is_conflicting():
            self.bridge.clean_up()
        self._can_clean = False

    def begin_step(self) -> None:
        self._can_clean &= self.cleans_up
        self.clean_up()

    def begin_change(self) -> None:
        """Before the grounder passes on statements."""
        self.begin_step()
        self._step_is_open = True

    def end_grounding(self) -> None:
        revived = self.bridge.end_grounding()
        if revived:
            self._part_complements(set(revived))

    def _part_complements(self, revived: set[int]) -> None:
        """The grounder forbids `a` together with `-a` only when one of them is new to it."""
        atoms = self.symbolic_atoms()
        for name, arity, positive in atoms.signatures:
            for negative in () if positive else atoms.by_signature(name, arity, False):
                other = self.literal(clingo.Function(name, negative.symbol.arguments))
                if other and negative.literal and not revived.isdisjoint((other, negative.literal)):
                    self.bridge.forbid([other, negative.literal])

    def note_configuration(self) -> None:
        self._is_configured = True

    def begin_call(self) -> None:
        self.begin_step()
        if self._is_configured:
            settings = read_settings(self.grounder.configuration)
            for name, value in settings.options.items():
                if value != self.settings.options[name]:
                    self.bridge.set_option(name, value)
                    self.settings = self.settings._replace(options={**self.settings.options, name: value})
            self.settings, self._is_configured = settings, False
        if self.sources.have_changed:
            self.bridge.show(list(self.sources.signatures), self.sources.is_complete)
            self.sources.have_changed = False

    def end_grounder_step(self, assumptions: list[int]) -> None:
        if not self._step_is_open and not self.observers.exist:
            return
        self._step_is_open = False
        self.bridge.touch()
        self.bridge.ignore_assumptions(True)
        try:
            # The bridge has replaced clasp as the grounder's output, so this solves nothing.
            self.grounder.solve(assumptions)
        finally:
            self.bridge.ignore_assumptions(False)
            self.observers.have_heard = False

    def end_call(self) -> None:
        self.is_solving = False
        self._can_clean = True

    def literal(self, atom: Symbol | int) -> int:
        """0 for a symbol that is no atom of the program."""
        return atom if isinstance(atom, int) else self.bridge.find_literal(atom._rep)

    def assumed_literals(self, assumptions: Iterable[Assumption]) -> list[int]:
        literals = []
        for assumption in assumptions:
            if isinstance(assumption, int):
                literals.append(assumption)
            elif literal := self.bridge.find_literal(assumption[0]._rep):
                literals.append(literal if assumption[1] else -literal)
            elif assumption[1]:
                return [1, -1]
        return literals

    def symbolic_atoms(self) -> clingo.SymbolicAtoms:
        return SymbolicAtoms(self, self._grounded_atoms) if self.solves else self._grounded_atoms

    def theory_atoms(self) -> Iterator[clingo.TheoryAtom]:
        for atom in self.grounder.theory_atoms:
            if not self.bridge.is_removed(atom.literal):
                yield TheoryAtom(atom, self)
