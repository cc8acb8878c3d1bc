"""One solve call, and the three ways to run it: at once, in turns with the caller, or in a thread."""

from __future__ import annotations

import atexit
import threading
from collections.abc import Callable, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from clingo import ModelType, SolveResult

from asolve._core import GroundModel
from asolve.clingo._bridge.driver import Driver
from asolve.clingo._bridge.propagation import initialise
from asolve.clingo.solving import Model


class Callbacks(NamedTuple):
    on_model: Callable[[Any], bool | None] | None
    on_unsat: Callable[[Sequence[int]], None] | None
    on_statistics: Callable[[Any, Any], None] | None
    on_finish: Callable[[SolveResult], None] | None


class Call:
    """Run at once. The methods that a SolveHandle uses find it finished."""

    yields = False

    def __init__(self, driver: Driver, assumptions: list[int], callbacks: Callbacks, keeps_last: bool) -> None:
        self.driver = driver
        self.result: SolveResult | None = None
        self.core: list[int] = []
        self.last: Model | None = None
        self._main_thread = threading.main_thread().ident
        self._assumptions = assumptions
        self._callbacks = callbacks
        self._keeps_last = keeps_last or driver.listener is not None

    def start(self) -> None:
        self._prepare()
        self._complete(self.driver.bridge.run)

    def resume(self) -> None:
        """Lets go of the current model."""

    def wait(self, timeout: float | None) -> bool:
        """Waits for a model or the end, and returns whether one of them has come."""
        return True

    def model(self) -> Model | None:
        """The one at which the search waits."""
        return None

    def cancel(self) -> None:
        """Returns when the search has ended."""

    def raise_error(self) -> None:
        """Raises what has ended the search in another thread, once."""

    def _prepare(self) -> None:
        driver, settings = self.driver, self.driver.settings
        if not driver.propagators:
            driver.end_grounder_step(self._assumptions)
        elif driver.observers.exist:
            driver.grounder.ground([])
            driver.observers.end_step(self._assumptions)
        wants_models = self._keeps_last or self._callbacks.on_model or driver.theory
        driver.bridge.prepare(
            self._assumptions,
            self._report if wants_models else None,
            self._report_bound if self._callbacks.on_unsat else None,
            self._initialise if driver.propagators else None,
            settings.needs_outputs,
            settings.model_type is not ModelType.StableModel,
            settings.threads,
        )
        driver.is_solving = True
        if driver.listener:
            driver.listener.begin_call()

    def _initialise(self) -> None:
        try:
            initialise(self.driver)
        finally:
            self.driver.end_grounder_step(self._assumptions)

    def _report(self, native: GroundModel) -> bool:
        driver, on_model = self.driver, self._callbacks.on_model
        model = Model(native, driver)
        if driver.theory:
            driver.theory_model = native
        if self._keeps_last:
            self.last = model
        goes_on = on_model(model) if on_model else None
        if driver.listener:
            driver.listener.report(model)
        return goes_on is None or bool(goes_on)

    def _report_bound(self, bounds: list[Any]) -> None:
        known = list(takewhile(lambda bound: bound is not None, bounds))
        if known and self._callbacks.on_unsat:
            self._callbacks.on_unsat(known)

    def _complete(self, search: Callable[[bool], bool | None]) -> bool:
        """Runs the search, and ends the call unless the search says that it has only paused."""
        # An application watches for Ctrl-C itself.
        hears_signals = self.driver.listener is None and threading.get_ident() == self._main_thread
        try:
            if search(hears_signals):
                return False
        except BaseException:
            # Ctrl-C can arrive while the search pauses.
            self.driver.bridge.abandon()
            self._conclude()
            raise
        result = self._conclude()
        if self._callbacks.on_statistics:
            self.driver.history.add_user_statistics(self._callbacks.on_statistics)
        if self._callbacks.on_finish:
            self._callbacks.on_finish(result)
        if self.driver.listener:
            self.driver.listener.check_signals()
        return True

    def _conclude(self) -> SolveResult:
        driver, bridge = self.driver, self.driver.bridge
        driver.end_call()
        driver.history.end_call()
        self.result = result = SolveResult(bridge.outcome())
        if result._rep & 2:
            self.core = bridge.core()
        if self.last is not None:
            self.last._native.is_final = result.exhausted
            self.last._native.proven_optimal |= bridge.is_optimal()
        if driver.listener:
            driver.listener.end_call(result, self.last)
        return result


class GroundingCall(Call):
    """The ground program goes elsewhere, so the call only ends the step."""

    def start(self) -> None:
        self.result = self.driver.grounder.solve(self._assumptions, on_finish=self._callbacks.on_finish)


class YieldingCall(Call):
    """The search runs in the caller's thread, while the caller waits for the next model."""

    yields = True
    _current: Model | None = None
    _is_advancing = False

    def start(self) -> None:
        self._turn = threading.RLock()
        self._prepare()
        if self.driver.propagators:
            self._advance()

    def resume(self) -> None:
        self._current = None

    def wait(self, timeout: float | None) -> bool:
        with self._turn:
            if self._is_advancing and self.result is None:
                raise RuntimeError("a callback cannot wait for the search that it runs in")
            if self._current is None and self.result is None and not self._advance():
                self._current = self.last
        return True

    def model(self) -> Model | None:
        return self._current

    def cancel(self) -> None:
        # The search may be running, in another thread or around this callback.
        if self.result is None:
            self.driver.bridge.cancel()
        with self._turn:
            self._current = None
            while self.result is None and not self._is_advancing:
                self._advance()

    def _advance(self) -> bool:
        self._is_advancing = True
        try:
            return self._complete(self.driver.bridge.advance)
        finally:
            self._is_advancing = False


class ThreadedCall(Call):
    """The search runs in a thread of its own."""

    running: set[ThreadedCall] = set()

    def __init__(self, driver: Driver, assumptions: list[int], callbacks: Callbacks, yields: bool, is_async: bool):
        super().__init__(driver, assumptions, callbacks, keeps_last=True)
        self.yields = yields
        self._is_async = is_async
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._search, name="asolve", daemon=True)
        self._current: Model | None = None
        self._was_seen = False
        self._is_initialised = not driver.propagators
        self._is_cancelled = False
        self._has_ended = False
        self._error: BaseException | None = None

    def start(self) -> None:
        self._prepare()
        self.running.add(self)
        self._thread.start()
        with self._changed:
            self._changed.wait_for(lambda: self._is_initialised or self._has_ended)
        if not self._is_initialised and self._error:
            raise self._error

    def resume(self) -> None:
        with self._changed:
            # A loop begins with `resume`, which must not drop a model that was found before anyone looked.
            if self._was_seen:
                self._current, self._was_seen = None, False
                self._changed.notify_all()

    def wait(self, timeout: float | None) -> bool:
        with self._changed:
            is_ready = self._changed.wait_for(lambda: self._current is not None or self._has_ended, timeout)
            self._was_seen = self._current is not None
            return is_ready

    def model(self) -> Model | None:
        return self._current

    def cancel(self) -> None:
        with self._changed:
            if self.result is None:
                self.driver.bridge.cancel()
            self._is_cancelled, self._current = True, None
            self._changed.notify_all()
        # A callback may cancel the search that it runs in.
        if getattr(IN_CALLBACK, "call", None) is not self and threading.current_thread() is not self._thread:
            self._thread.join()

    def raise_error(self) -> None:
        error, self._error = self._error, None
        if isinstance(error, Exception) and self._is_async and not isinstance(error, RuntimeError | MemoryError):
            # That is how clingo reports an error of another thread.
            raise RuntimeError(str(error)) from error
        if error:
            raise error

    def _search(self) -> None:
        try:
            self._complete(self.driver.bridge.run)
        except BaseException as error:
            self._error = error
        with self._changed:
            self._has_ended = True
            self.running.discard(self)
            self._changed.notify_all()

    def _initialise(self) -> None:
        super()._initialise()
        with self._changed:
            self._is_initialised = True
            self._changed.notify_all()

    def _report(self, native: GroundModel) -> bool:
        IN_CALLBACK.call = self
        try:
            goes_on = super()._report(native)
        finally:
            IN_CALLBACK.call = None
        with self._changed:
            if self.yields and not self._is_cancelled:
                self._current = self.last
                self._changed.notify_all()
                self._changed.wait_for(lambda: self._current is None)
        return goes_on


IN_CALLBACK = threading.local()


@atexit.register
def cancel_running_calls() -> None:
    """An interpreter that shuts down kills a thread that wakes, here in the middle of native code."""
    for call in list(ThreadedCall.running):
        call.cancel()
