"""Runs an application. clingo's own `clingo_main` parses the flags and prints the help, and then calls us."""

import os
import sys
import traceback
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any

import clingo
from clingo import Application, Function, Number, SolveResult, SymbolType
from clingo._internal import _overwritten

from asolve.clingo._app.flags import Flags, read_flags
from asolve.clingo._app.printing import make_printer
from asolve.clingo._app.stopping import stopped_by
from asolve.clingo._bridge.driver import Driver
from asolve.clingo.control import Control
from asolve.clingo.solving import Model

PASSED_ON = "program_name", "version", "message_limit", "logger", "register_options", "validate_options"
INTERRUPTED, SATISFIABLE, EXHAUSTED, ERROR, NOT_RUN = 1, 10, 20, 65, 128


class Stopped(RuntimeError):
    """A signal or the time limit has ended a solve call."""


def own(application: Application, name: str) -> Any:
    return getattr(application, name) if _overwritten(Application, application, name) else None


def solve_incrementally(control: Control) -> None:
    """What `#include <incmode>.` asks for."""
    control.add("check", ["t"], "#external query(t).")
    least, most, stop = (control.get_const(name) for name in ("imin", "imax", "istop"))
    goal = "SAT" if stop is None else stop.string if stop.type is SymbolType.String else str(stop)
    step, verdict = 0, None
    while (most is None or step < most.number) and (verdict != goal or (least is not None and step < least.number)):
        if step > 0:
            control.release_external(Function("query", [Number(step - 1)]))
        control.ground([("check", [Number(step)]), ("step", [Number(step)]) if step else ("base", [])])
        control.assign_external(Function("query", [Number(step)]), True)
        step, verdict = step + 1, str(control.solve())


def solve_loaded(control: Control) -> None:
    """What clingo does with a program that it has read."""
    sources = control._driver.sources
    main = getattr(sys.modules["__main__"], "main", None)
    if sources.has_python and callable(main):
        main(control)
    elif sources.is_incremental:
        solve_incrementally(control)
    else:
        control.ground()
        control.solve()


def keep_standard_input() -> str:
    """Puts a file behind standard input, so that it can be read twice, and returns its text."""
    import tempfile

    data = sys.stdin.buffer.read()
    with tempfile.TemporaryFile() as copy:
        copy.write(data)
        copy.seek(0)
        os.dup2(copy.fileno(), 0)
    return data.decode(errors="replace")


def default_main(control: Control, files: Sequence[str]) -> None:
    for path in files or ["-"]:
        if path == "-":
            control._driver.sources.note_text(keep_standard_input())
        control.load(path)
    solve_loaded(control)


class Run:
    def __init__(self, application: Application, flags: Flags, grounder: clingo.Control) -> None:
        self._application = application
        self._flags = flags
        self._name = own(application, "program_name") or "clingo"
        self._driver = Driver(grounder, solves=not flags.only_grounds)
        self._printer = make_printer(flags, self._driver, own(application, "print_model"))
        self._driver.listener = self
        self._driver.sources.note_arguments(flags.rest)

    def main(self, files: Sequence[str]) -> int:
        self._printer.begin(f"{self._name} version {own(self._application, 'version') or clingo.__version__}", files)
        arguments: Any = self._driver
        code = 0
        try:
            with stopped_by(self._stop, self._flags.time_limit):
                (own(self._application, "main") or default_main)(Control(arguments), files)
        except Stopped:
            pass
        except Exception as error:
            # The grounder has said where its errors are, and a trace would only show our own calls.
            if not (isinstance(error, RuntimeError) and str(error).startswith(("parsing failed", "grounding stopped"))):
                traceback.print_exc()
            print(f"*** ERROR: ({self._name}): {error}", file=sys.stderr)
            code = ERROR
        return self._end() | code

    def _end(self) -> int:
        self._printer.end()
        result = self._printer.result
        code = (SATISFIABLE if result.satisfiable else 0) | (EXHAUSTED if result.exhausted else 0)
        return code | (INTERRUPTED if result.interrupted or self._printer.ending else 0)

    def _stop(self, cause: str) -> None:
        is_first = self._printer.ending is None
        self._printer.ending = self._printer.ending or cause
        if self._driver.is_solving and is_first:
            self._driver.bridge.interrupt()
        elif self._driver.is_solving or is_first or cause == "INTERRUPTED":
            # The grounder cannot be stopped, and a second signal means that the user will not wait.
            os._exit(self._end())

    def begin_call(self) -> None:
        self._printer.begin_call()

    def report(self, model: Model) -> None:
        self._printer.report(model)

    def end_call(self, result: SolveResult, last: Model | None) -> None:
        self._printer.end_call(result, last)

    def check_signals(self) -> None:
        if self._printer.ending:
            raise Stopped("solving stopped by signal")


def run(application: Application, arguments: Sequence[str], grounder_main: Callable[[Any, Sequence[str]], int]) -> int:
    try:
        flags = read_flags(arguments)
    except ValueError as error:
        print(f"*** ERROR: ({own(application, 'program_name') or 'clingo'}): {error}", file=sys.stderr)
        return NOT_RUN
    outcome: list[int | BaseException] = []

    def main(grounder: clingo.Control, files: Sequence[str]) -> None:
        try:
            outcome.append(Run(application, flags, grounder).main(files))
        except BaseException as error:
            outcome.append(error)

    members = {name: getattr(application, name) for name in PASSED_ON if _overwritten(Application, application, name)}
    sys.stdout.flush()
    code = grounder_main(SimpleNamespace(main=main, **members), ["--outf=3", *flags.rest])
    if not outcome:
        return code
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]
