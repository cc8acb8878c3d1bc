"""The Control, as in `clingo.control`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, overload

import clingo
from clingo import BackendType, SolveResult, StatisticsMap, Symbol, TruthValue
from clingo import Control as Grounder

from asolve.clingo._bridge.atoms import Backend
from asolve.clingo._bridge.calls import Call, Callbacks, GroundingCall, ThreadedCall, YieldingCall
from asolve.clingo._bridge.driver import Assumption, Driver
from asolve.clingo._bridge.propagation import Registered
from asolve.clingo._bridge.settings import Configuration
from asolve.clingo.solving import Model, SolveHandle

__all__ = ["BackendType", "Control"]

OnModel = Callable[[Model], bool | None] | None
OnLiterals = Callable[[Sequence[int]], None] | None
OnStatistics = Callable[[StatisticsMap, StatisticsMap], None] | None
OnFinish = Callable[[SolveResult], None] | None


class Control(Grounder):
    """Grounds with clingo and solves with asolve.

    `arguments` are those of clingo's Control. Options that only tune clasp's search are accepted and have no effect.
    """

    _driver: Driver

    # Wrappers copy the members of this class, so it inherits none that is public.

    def __init__(
        self, arguments: Sequence[str] = (), logger: clingo.Logger | None = None, message_limit: int = 20
    ) -> None:
        if isinstance(arguments, Driver):
            self._driver = arguments
        elif isinstance(arguments, Sequence):
            self._driver = Driver(Grounder(arguments, logger, message_limit), is_configured=bool(arguments))
            self._driver.sources.note_arguments(arguments)
        else:
            raise TypeError("the arguments of a Control must be a sequence of strings")

    def __del__(self) -> None:
        """The grounder frees itself."""

    @property
    def _rep(self) -> Any:
        """The grounder in clingo's C API, through which `clingo.ast` adds statements."""
        if sys._getframe(1).f_globals.get("__name__") == "clingo.theory":
            raise RuntimeError(
                "a theory that is compiled against clingo's C API cannot run in asolve; for clingo-dl, clingcon and "
                "clingo-lpx, use the classes of asolve.clingo.theory, or call asolve.clingo.install() first"
            )
        self._driver.sources.note_unseen()
        return self._driver.grounder._rep

    @overload
    def add(self, name: str, parameters: Sequence[str], program: str) -> None: ...
    @overload
    def add(self, program: str) -> None: ...
    def add(self, *args: Any, **kwargs: Any) -> None:
        """Adds the text of a program to the part with this name and these parameters, or else to `base`."""
        self._driver.grounder.add(*args, **kwargs)
        self._driver.sources.note_text(kwargs["program"] if "program" in kwargs else args[-1])

    def load(self, path: str) -> None:
        """Adds the program in a file; `-` is standard input."""
        self._driver.grounder.load(path)
        self._driver.sources.note_file(path)

    def load_aspif(self, files: Sequence[str]) -> None:
        """Adds a ground program in aspif, to a control that is still empty."""
        self._driver.begin_change()
        self._driver.grounder.load_aspif(files)

    def ground(self, parts: Sequence[tuple[str, Sequence[Symbol]]] = (("base", ()),), context: Any = None) -> None:
        """Grounds the parts with their arguments. `@` calls the methods of `context`."""
        driver = self._driver
        driver.begin_change()
        if self.is_conflicting:
            return
        driver.bridge.begin_grounding()
        try:
            driver.grounder.ground(parts, context)
        finally:
            driver.end_grounding()

    def backend(self) -> clingo.Backend:
        """Adds ground statements, within a `with` block."""
        return Backend(self._driver)

    def get_const(self, name: str) -> Symbol | None:
        """The value that `#const` or `-c` has given to a name."""
        return self._driver.grounder.get_const(name)

    def assign_external(self, external: Symbol | int, truth: bool | None) -> None:
        """Fixes an external atom for the calls to come, or with None leaves it open."""
        literal = self._literal_in_new_step(external)
        if self._driver.observers.exist or not self._driver.solves:
            self._driver.grounder.assign_external(literal, truth)
        elif truth is None:
            self._driver.bridge.assign_external(abs(literal), TruthValue.Free.value)
        else:
            value = TruthValue.True_ if bool(truth) == (literal > 0) else TruthValue.False_
            self._driver.bridge.assign_external(abs(literal), value.value)

    def release_external(self, external: Symbol | int) -> None:
        """Makes an external atom false for good."""
        literal = self._literal_in_new_step(external)
        if self._driver.observers.exist or not self._driver.solves:
            self._driver.grounder.release_external(literal)
        else:
            self._driver.bridge.assign_external(abs(literal), TruthValue.Release.value)

    def _literal_in_new_step(self, atom: Symbol | int) -> int:
        self._driver.begin_step()
        return self._driver.literal(atom)

    def remove_minimize(self) -> None:
        """Removes all minimize statements so far."""
        self._driver.require_idle()
        if not self._driver.solves:
            raise RuntimeError("minimize statements that went to an observer cannot be removed")
        self._driver.bridge.remove_objective()

    def add_project(self, atoms: Sequence[Symbol | int]) -> None:
        """Adds atoms to those that answers are projected on."""
        self._driver.begin_change()
        self._driver.grounder.add_project([self._driver.literal(atom) for atom in atoms])

    def replace_project(self, atoms: Sequence[Symbol | int]) -> None:
        """Projects answers on these atoms alone."""
        self._driver.begin_change()
        self._driver.bridge.clear_projection()
        self._driver.grounder.replace_project([self._driver.literal(atom) for atom in atoms])

    def remove_project(self) -> None:
        """Empties the set of atoms that answers are projected on."""
        self.replace_project([])

    def cleanup(self) -> None:
        """After a solve call: makes facts of the atoms that are known to be true, and removes the false ones."""
        self._driver.clean_up()

    def interrupt(self) -> None:
        """Ends the running solve call soon, or else the next one. Safe from any thread."""
        self._driver.bridge.interrupt()

    def register_observer(self, observer: clingo.Observer, replace: bool = False) -> None:
        """Passes the ground program to `observer`; with `replace`, to nothing else, so nothing is solved."""
        self._add_output(replace)
        self._driver.grounder.register_observer(self._driver.observers.adopt(observer), replace)

    def register_backend(
        self, type: BackendType, file: str, replace: bool = False, reify_sccs: bool = False, reify_steps: bool = False
    ) -> None:
        """Writes the ground program to a file; with `replace`, it goes nowhere else, so nothing is solved."""
        self._driver.grounder.register_backend(type, file, replace, reify_sccs, reify_steps)
        self._add_output(replace)

    def _add_output(self, replace: bool) -> None:
        self._driver.observers.exist = True
        if replace:
            self._driver.solves = False
            self._driver.observers.forget()

    def register_propagator(self, propagator: clingo.Propagator) -> None:
        """Lets a propagator take part in all later solve calls."""
        self._driver.require_idle()
        self._driver.bridge.propagation()
        self._driver.propagators.append(Registered(propagator))

    @overload
    def solve(
        self,
        assumptions: Sequence[Assumption] = (),
        on_model: OnModel = None,
        on_unsat: OnLiterals = None,
        on_statistics: OnStatistics = None,
        on_finish: OnFinish = None,
        on_core: OnLiterals = None,
        on_last: Callable[[Model], None] | None = None,
        *,
        yield_: Literal[False] = False,
        async_: Literal[False] = False,
    ) -> SolveResult: ...
    @overload
    def solve(
        self,
        assumptions: Sequence[Assumption] = (),
        on_model: OnModel = None,
        on_unsat: OnLiterals = None,
        on_statistics: OnStatistics = None,
        on_finish: OnFinish = None,
        on_core: OnLiterals = None,
        *,
        yield_: Literal[True],
        async_: bool = False,
    ) -> SolveHandle: ...
    @overload
    def solve(
        self,
        assumptions: Sequence[Assumption] = (),
        on_model: OnModel = None,
        on_unsat: OnLiterals = None,
        on_statistics: OnStatistics = None,
        on_finish: OnFinish = None,
        on_core: OnLiterals = None,
        *,
        yield_: bool = False,
        async_: Literal[True],
    ) -> SolveHandle: ...
    @overload
    def solve(
        self,
        assumptions: Sequence[Assumption] = (),
        on_model: OnModel = None,
        on_unsat: OnLiterals = None,
        on_statistics: OnStatistics = None,
        on_finish: OnFinish = None,
        on_core: OnLiterals = None,
        on_last: Callable[[Model], None] | None = None,
        yield_: bool = False,
        async_: bool = False,
    ) -> SolveHandle | SolveResult: ...
    def solve(
        self,
        assumptions: Sequence[Assumption] = (),
        on_model: OnModel = None,
        on_unsat: OnLiterals = None,
        on_statistics: OnStatistics = None,
        on_finish: OnFinish = None,
        on_core: OnLiterals = None,
        on_last: Callable[[Model], None] | None = None,
        yield_: bool = False,
        async_: bool = False,
    ) -> SolveHandle | SolveResult:
        """Ends the step and searches. With `yield_` or `async_` the result is a handle, which has the core and the
        last model instead of `on_core` and `on_last`."""
        driver = self._driver
        driver.begin_call()
        literals = driver.assumed_literals(assumptions or ())
        callbacks = Callbacks(on_model, on_unsat, on_statistics, on_finish)
        call: Call
        if not driver.solves:
            call = GroundingCall(driver, literals, callbacks, keeps_last=False)
        elif async_ or (yield_ and driver.settings.threads > 1):
            call = ThreadedCall(driver, literals, callbacks, yield_, async_)
        elif yield_:
            call = YieldingCall(driver, literals, callbacks, keeps_last=True)
        else:
            call = Call(driver, literals, callbacks, keeps_last=on_last is not None)
        call.start()
        if yield_ or async_:
            return SolveHandle(call)
        assert call.result is not None
        if on_core and call.result.unsatisfiable:
            on_core(call.core)
        if on_last and call.last is not None:
            on_last(call.last)
        return call.result

    @property
    def configuration(self) -> clingo.Configuration:
        """clingo's tree of options. A change applies from the next solve call on."""
        return Configuration(self._driver.grounder.configuration, self._driver.note_configuration)

    @property
    def enable_cleanup(self) -> bool:
        """Whether each step after a solve call begins with `cleanup`."""
        return self._driver.cleans_up

    @enable_cleanup.setter
    def enable_cleanup(self, value: bool) -> None:
        self._driver.cleans_up = bool(value)

    @property
    def enable_enumeration_assumption(self) -> bool:
        """Without it, clingo may keep what an enumeration has excluded. asolve never keeps that."""
        return self._driver.grounder.enable_enumeration_assumption

    @enable_enumeration_assumption.setter
    def enable_enumeration_assumption(self, value: bool) -> None:
        self._driver.grounder.enable_enumeration_assumption = value

    @property
    def is_conflicting(self) -> bool:
        """Whether the program is known to have no answer, whatever is added or assumed."""
        return not self._driver.is_solving and self._driver.bridge.is_conflicting()

    @property
    def statistics(self) -> dict[str, Any]:
        """Those of the last solve call, under clingo's keys. asolve's own counters are under `asolve`."""
        settings = self._driver.settings
        return self._driver.history.tree(settings.threads, settings.statistics)

    @property
    def symbolic_atoms(self) -> clingo.SymbolicAtoms:
        """The atoms of the ground program."""
        return self._driver.symbolic_atoms()

    @property
    def theory_atoms(self) -> Iterator[clingo.TheoryAtom]:
        """The theory atoms of the current step."""
        return self._driver.theory_atoms()
