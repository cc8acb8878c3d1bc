"""What the fuzzers of source share: the two ways to run asolve."""

import importlib
import os
import signal
import sys
import tempfile
from pathlib import Path
from typing import Any

from fuzz.harness import HANG_SECONDS, Answer, Asolve, Difference, Fuzzer, require

# Among the flags of a case. Other cases go through the Python package, which saves starting a process.
BY_COMMAND = "--outf=2"


def answer_of(answer: Any) -> Answer:
    values = sorted((name, number) for name, number, is_shown in answer.variables if is_shown)
    return Answer(frozenset(answer.shown), tuple(values), tuple(answer.costs))


class SourceFuzzer(Fuzzer[str]):
    suffix = ".lp"
    tuned_share = 0.5

    def __init__(self, asolve: Asolve) -> None:
        super().__init__(asolve)
        self.aspif = Path(tempfile.gettempdir()) / f"asolve-fuzz-{os.getpid()}.aspif"
        """What the peer has ground. It stays behind if a solver crashes this process."""
        packages = asolve.command.parent / "python"
        self.package: Any = None
        if any(packages.glob("asolve/_core*.so")):
            sys.path.insert(0, str(packages))
            self.package = importlib.import_module("asolve")
            signal.signal(signal.SIGALRM, lambda number, frame: require(False, "a hang"))

    def close(self) -> None:
        self.aspif.unlink(missing_ok=True)

    def text(self, items: list[str]) -> str:
        return "\n".join(items) + "\n"

    def may_use_package(self, flags: list[str]) -> bool:
        return self.package is not None and BY_COMMAND not in flags

    def by_command(self, program: str, flags: list[str]) -> list[list[Answer]]:
        return self.asolve.solve(program, ["0", *(flag for flag in flags if flag != BY_COMMAND)]).steps

    def by_package(self, aspif: str, flags: list[str]) -> list[list[Answer]]:
        options = {name: value or "yes" for name, _, value in (flag[2:].partition("=") for flag in flags)}
        steps = []
        signal.alarm(HANG_SECONDS)
        try:
            solver = self.package.Solver({"models": 0, **options})
            for _ in solver.steps(aspif.encode()):
                found: list[Any] = []
                result = solver.solve(found.append)
                require(result.exhausted and (result.verdict == "unsatisfiable") == (not found), "a wrong verdict")
                steps.append(list(map(answer_of, found)))
        except (self.package.Error, RuntimeError) as error:
            raise Difference("an error", error) from None
        finally:
            signal.alarm(0)
        return steps
