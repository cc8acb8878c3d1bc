"""What the Python fuzzers share: running asolve, and shrinking and saving a failure."""

import json
import subprocess
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Generic, TypeVar

Item = TypeVar("Item")
HANG_SECONDS = 20


class Difference(Exception):
    """asolve is wrong. Shrinking keeps `kind` the same."""

    def __init__(self, kind: str, detail: object = "") -> None:
        super().__init__(f"{kind}: {detail}")
        self.kind = kind


class Undecided(Exception):
    """The other solver gave up, so the case is skipped."""


def require(condition: bool, kind: str, detail: object = "") -> None:
    if not condition:
        raise Difference(kind, detail)


@dataclass(frozen=True)
class Answer:
    atoms: frozenset[str]
    values: tuple[tuple[str, Fraction], ...] = ()
    costs: tuple[Fraction, ...] = ()


@dataclass(frozen=True)
class Outcome:
    verdict: str
    answers: list[Answer]
    """Those of the last step."""
    lower_bounds: list[Fraction | None]

    def listed_optima(self) -> list[Answer]:
        """Under optN, the first answer of the least cost ends the descent, and the listing follows it."""
        return [answer for answer in self.answers if answer.costs == self.answers[-1].costs][1:]


class Asolve:
    def __init__(self, command: Path) -> None:
        self.command = command

    def solve(self, aspif: str, flags: Sequence[str]) -> Outcome:
        command = [str(self.command), "--outf=2", "--values=assignment", "--verify", *flags]
        try:
            run = subprocess.run(command, input=aspif, capture_output=True, text=True, timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            raise Difference("a hang") from None
        require(run.returncode in (10, 20, 30), f"exit code {run.returncode}", run.stderr)
        report = json.loads(run.stdout)
        answers = [
            Answer(
                frozenset(witness["Value"]),
                tuple(sorted((name, Fraction(value)) for name, value in witness.get("Assignment", {}).items())),
                tuple(map(Fraction, witness.get("Costs", []))),
            )
            for witness in report["Call"][-1].get("Witnesses", [])
        ]
        bounds = [None if bound is None else Fraction(bound) for bound in report["Models"].get("Lower", [])]
        return Outcome(report["Result"], answers, bounds)

    def dump(self, *flags: str) -> str:
        """Asks the C++ fuzzer, which is built beside the command."""
        command = [str(self.command.with_name("asolve-fuzz")), *flags]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout


class Fuzzer(ABC, Generic[Item]):
    """A case is a list of items, any of which may be dropped, and a list of flags."""

    suffix = ".aspif"

    def __init__(self, asolve: Asolve) -> None:
        self.asolve = asolve

    @abstractmethod
    def generate(self, random: Random) -> tuple[list[Item], list[str]]: ...

    @abstractmethod
    def judge(self, items: list[Item], flags: list[str]) -> str:
        """Raises Difference, or returns a word for the tally."""

    @abstractmethod
    def text(self, items: list[Item]) -> str: ...

    def run(self, name: str, seeds: range, failures: int, directory: Path, shrink: bool) -> Counter[str]:
        tally: Counter[str] = Counter()
        tunings = self.asolve.dump("--dump=tuning", f"--seed={seeds.start}", f"--count={len(seeds)}").splitlines()
        for seed, tuning in zip(seeds, tunings, strict=True):
            items, flags = self.generate(Random(seed))
            try:
                tally[self.judge(items, flags + tuning.split())] += 1
            except Undecided:
                tally["skipped"] += 1
            except Difference as first:
                difference, kept = first, tuning.split()
                if shrink and first.kind != "a hang":
                    difference, items, kept = self.shrink(first, items, flags, kept)
                directory.mkdir(parents=True, exist_ok=True)
                path = directory / f"{name}-{seed}{self.suffix}"
                path.write_text(self.text(items))
                print(f"FAILED {name}-{seed}: {difference}", *(items if len(items) < 40 else []), sep="\n  ")
                print("  asolve", *flags, *kept, path, flush=True)
                tally["failed"] += 1
                if tally["failed"] >= failures:
                    break
        return tally

    def shrink(
        self, difference: Difference, items: list[Item], flags: list[str], tuning: list[str]
    ) -> tuple[Difference, list[Item], list[str]]:
        def fails(some_items: list[Item], some_tuning: list[str]) -> bool:
            nonlocal difference
            try:
                self.judge(some_items, flags + some_tuning)
            except Undecided:
                return False
            except Difference as found:
                if found.kind == difference.kind:
                    difference = found
                    return True
            return False

        for flag in list(tuning):
            if fails(items, rest := [other for other in tuning if other != flag]):
                tuning = rest
        length = len(items)
        while length := length // 2:
            for start in reversed(range(0, len(items), length)):
                if fails(fewer := items[:start] + items[start + length :], tuning):
                    items = fewer
        return difference, items, tuning
