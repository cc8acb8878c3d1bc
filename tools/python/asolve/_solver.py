"""The solver as Python sees it: options, loading, time limits and iteration on top of the extension's session."""

import os
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import contextmanager
from queue import SimpleQueue
from typing import Any, Literal, TypeAlias, TypeVar, overload

from asolve._core import Constraints, Program, Session, UsageError
from asolve._results import Answer, Progress, Result
from asolve._sources import Source, Sources
from asolve.theory import Theory

OptionValue: TypeAlias = str | int | float | bool
Key = TypeVar("Key")

# A cancellation that comes before the search has begun has no effect, so it is repeated at this interval.
CANCEL_SECONDS = 0.01


def option_text(value: OptionValue) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


class Solver:
    """Holds a ground program that grows in steps, and solves it. Each solve call ends a step.

    Options are spelled as on the command line, without the dashes: `Solver({"models": 0, "opt-mode": "optN"})`.
    """

    def __init__(self, options: Mapping[str, OptionValue] | None = None) -> None:
        self._session = Session([(name, option_text(value)) for name, value in (options or {}).items()])
        self._dialect = str((options or {}).get("dialect", "none"))
        self._sources = Sources()
        self._result: Result | None = None
        self._started = False

    def set_option(self, name: str, value: OptionValue) -> None:
        """Options that fix the meaning of the program cannot change after the first solve call."""
        self._session.set_option(name, option_text(value))
        if name == "dialect":
            self._dialect = str(value)

    @property
    def program(self) -> Program:
        """Takes the statements of the current step."""
        return self._session.program()

    @property
    def constraints(self) -> Constraints:
        """Takes the numeric constraints of the current step."""
        return self._session.constraints()

    def load(self, source: str | os.PathLike[str] | bytes) -> None:
        """Adds a ground program of one step, given as a path or as bytes.

        Its atoms keep their numbers, so load it before you make atoms of your own.
        """
        steps = self.steps(source)
        next(steps, None)
        for _ in steps:
            self._session.close("it was given several steps as one")
            raise UsageError("the input has several steps: read it with Solver.steps")

    def steps(self, source: str | os.PathLike[str] | bytes) -> Iterator[int]:
        """Adds one step of an incremental program with each iteration, and counts from 0."""
        reader = self._session.read(source) if isinstance(source, bytes) else self._session.open(os.fsencode(source))
        step = 0
        while reader.read_step():
            yield step
            step += 1

    def new_atom(self, show: str | None = None) -> int:
        """An atom greater than all that were used so far; it appears in answers as `show`, if that is given."""
        atom = self._session.new_atom()
        if show is not None:
            self.program.output(show, [atom])
        return atom

    def new_theory_id(self) -> int:
        """A number greater than those of all theory terms and elements so far."""
        return self._session.new_theory_id()

    def shown(self) -> list[str]:
        """All texts that the program can show, sorted."""
        return self._session.shown()

    def literal(self, text: str) -> int:
        """The literal that is true exactly if the program shows `text`."""
        return self._session.literal(text)

    def add_theory(self, theory: Theory) -> None:
        """After the first solve call, this drops what was learnt."""
        self._session.add_theory(theory)

    def add_plugin(self, path: str | os.PathLike[str]) -> None:
        """Adds the theory of a shared library."""
        self._session.add_plugin(os.fsdecode(path))

    @overload
    def add_source(
        self, output: int, inputs: Mapping[Key, int], function: Callable[[dict[Key, bool]], bool]
    ) -> None: ...

    @overload
    def add_source(
        self,
        output: int,
        inputs: Mapping[Key, int],
        function: Callable[[dict[Key, bool | None]], bool | None],
        *,
        partial: Literal[True],
    ) -> None: ...

    def add_source(
        self,
        output: int,
        inputs: Mapping[Key, int],
        function: Callable[[dict[Key, Any]], bool | None],
        *,
        partial: bool = False,
    ) -> None:
        """Lets `function` decide the atom `output`, which has no rules, from the truth of the literals in `inputs`.

        With `partial`, inputs may be None for unknown, and the function returns None unless the others settle the
        matter. Call this after loading the program and before the first solve call.
        """
        if self._started:
            raise UsageError("a source must be added before the first solve call")
        if output in self._sources.by_output:
            raise UsageError(f"atom {output} has a source already")
        source = Source(output, inputs, function, partial)
        self.program.external(output, "free")
        if not self._sources.by_output:
            self.add_theory(self._sources)
        self._sources.by_output[output] = source

    def solve(
        self,
        on_answer: Callable[[Answer], bool | None] | None = None,
        *,
        assumptions: Iterable[int] = (),
        time_limit: float | None = None,
    ) -> Result:
        """Searches with the GIL released. `on_answer` returns False to stop. `time_limit` is in seconds."""
        with self._cancelled_after(time_limit):
            literals = list(assumptions)
            self._started = True
            in_main_thread = threading.current_thread() is threading.main_thread()
            self._result = None
            self._result = self._session.solve(on_answer, literals, in_main_thread)
        return self._result

    def answers(
        self, *, assumptions: Iterable[int] = (), time_limit: float | None = None
    ) -> Generator[Answer, None, None]:
        """Like `solve`, but as a generator. The search runs in another thread, and waits at each answer.

        The solver is busy until the generator is exhausted or closed; then `result` is set.
        """
        found: SimpleQueue[Answer | None] = SimpleQueue()
        go_on: SimpleQueue[bool] = SimpleQueue()
        outcome: Future[Result] = Future()

        def hand_over(answer: Answer) -> bool:
            found.put(answer)
            return go_on.get()

        def search() -> None:
            try:
                outcome.set_result(self.solve(hand_over, assumptions=assumptions, time_limit=time_limit))
            except BaseException as error:
                outcome.set_exception(error)
            found.put(None)

        self._session.require_idle()
        thread = threading.Thread(target=search, name="asolve", daemon=True)
        thread.start()
        try:
            while (answer := found.get()) is not None:
                yield answer
                go_on.put(True)
        finally:
            # An interpreter that is shutting down kills a thread that wakes, here in the middle of native code.
            while not sys.is_finalizing() and thread.is_alive():
                go_on.put(False)
                thread.join(CANCEL_SECONDS)
                self._session.cancel()
        outcome.result()

    @property
    def result(self) -> Result:
        """That of the last solve call."""
        if self._result is None:
            raise UsageError("there is no result: the last solve call has not returned one")
        return self._result

    def interrupt(self) -> None:
        """Ends the running solve call soon, or else the next one. Safe from any thread."""
        self._session.interrupt()

    def progress(self) -> Progress:
        """Safe from any thread."""
        return self._session.progress()

    def statistics(self) -> dict[str, int]:
        """Counters by name, summed over all solve calls and threads."""
        return self._session.statistics()

    @contextmanager
    def _cancelled_after(self, seconds: float | None) -> Iterator[None]:
        self._session.require_idle()
        if seconds is None:
            yield
            return
        if not seconds >= 0:
            raise UsageError(f"the time limit must not be {seconds}")
        done = threading.Event()

        def watch() -> None:
            done.wait(min(seconds, threading.TIMEOUT_MAX))
            while not done.is_set():
                self._session.cancel()
                done.wait(CANCEL_SECONDS)

        watcher = threading.Thread(target=watch, name="asolve time limit", daemon=True)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()
