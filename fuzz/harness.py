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
from typing import Any, Generic, TypeVar

Item = TypeVar("Item")
HANG_SECONDS = 20


class Difference(Exception):
    """asolve is wrong. Shrinking keeps `kind` the same."""

    def __init__(self, kind: str, detail: object = "") -> None:
        super().__init__(f"{kind}: {detail}")
        self.kind = kind
        self.detail = detail


class PeerFault(Difference):
    """The solvers differ, and the definition sides with asolve."""

    def __init__(self, fault: Difference | None) -> None:
        super().__init__(f"the peer errs: {fault.kind if fault else ''}", fault.detail if fault else "")


class Undecided(Exception):
    """The other solver gave up, so the case is skipped."""


class Unsettled(Undecided):
    """The solvers differ, and the case is too large for the definition."""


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
    steps: list[list[Answer]]
    lower_bounds: list[Fraction | None]

    @property
    def answers(self) -> list[Answer]:
        return self.steps[-1]

    def listed_optima(self) -> list[Answer]:
        """Under optN, the first answer of the least cost ends the descent, and the listing follows it."""
        return [answer for answer in self.answers if answer.costs == self.answers[-1].costs][1:]


def read_witness(witness: dict[str, Any]) -> Answer:
    """Among brave consequences, a variable has a list of values."""
    assignment = witness.get("Assignment", {}).items()
    values = sorted(
        (name, Fraction(one)) for name, some in assignment for one in (some if isinstance(some, list) else [some])
    )
    return Answer(frozenset(witness["Value"]), tuple(values), tuple(map(Fraction, witness.get("Costs", []))))


class Asolve:
    def __init__(self, command: Path, fixed_flags: Sequence[str] = ()) -> None:
        self.command = command
        self.fixed_flags = list(fixed_flags)

    def solve(self, program: str, flags: Sequence[str]) -> Outcome:
        layout = [] if any(flag.startswith("--dialect") for flag in flags) else ["--values=assignment"]
        command = [str(self.command), "--outf=2", *layout, "--verify", *flags]
        try:
            run = subprocess.run(command, input=program, capture_output=True, text=True, timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            raise Difference("a hang") from None
        require(run.returncode in (10, 20, 30), f"exit code {run.returncode}", run.stderr)
        report = json.loads(run.stdout)
        steps = [list(map(read_witness, call.get("Witnesses", []))) for call in report["Call"]]
        require((report["Result"] == "UNSATISFIABLE") == (not steps[-1]), "a wrong verdict", report["Result"])
        bounds = [None if bound is None else Fraction(bound) for bound in report["Models"].get("Lower", [])]
        return Outcome(report["Result"], steps, bounds)

    def dump(self, *flags: str) -> str:
        """Asks the C++ fuzzer, which is built beside the command."""
        command = [str(self.command.with_name("asolve-fuzz")), *flags]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout


class Fuzzer(ABC, Generic[Item]):
    """A case is a list of items, any of which may be dropped, and a list of flags."""

    suffix = ".aspif"
    tuned_share = 1.0
    """The other cases run with the default options."""

    def __init__(self, asolve: Asolve) -> None:
        self.asolve = asolve

    @abstractmethod
    def generate(self, random: Random) -> tuple[list[Item], list[str]]: ...

    @abstractmethod
    def judge(self, items: list[Item], flags: list[str]) -> str:
        """Raises Difference, or returns a word for the tally."""

    @abstractmethod
    def text(self, items: list[Item]) -> str: ...

    def close(self) -> None:
        return

    def run(
        self, name: str, seeds: range, failures: int, directory: Path, shrink: bool, peer_faults: int = 0
    ) -> Counter[str]:
        """Saves up to `peer_faults` of the peer's faults too."""
        tally: Counter[str] = Counter()
        tunings = self.asolve.dump("--dump=tuning", f"--seed={seeds.start}", f"--count={len(seeds)}").splitlines()
        for seed, line in zip(seeds, tunings, strict=True):
            random = Random(seed)
            items, flags = self.generate(random)
            flags += self.asolve.fixed_flags
            tuning = line.split() * (random.random() < self.tuned_share)
            chosen = {flag.partition("=")[0] for flag in flags}
            tuning = [flag for flag in tuning if flag.partition("=")[0] not in chosen]
            try:
                tally[self.judge(items, flags + tuning)] += 1
            except Unsettled:
                tally["unsettled"] += 1
                print(f"UNSETTLED {name}-{seed}", *items, " ".join(["asolve", *flags]), sep="\n  ", flush=True)
            except Undecided:
                tally["skipped"] += 1
            except Difference as first:
                word = "wrong in the peer" if isinstance(first, PeerFault) else "failed"
                tally[word] += 1
                if word != "failed" and tally[word] > peer_faults:
                    continue
                difference = first
                if shrink and first.kind != "a hang":
                    difference, items, tuning = self.shrink(first, items, flags, tuning)
                directory.mkdir(parents=True, exist_ok=True)
                path = directory / f"{name}-{seed}{self.suffix}"
                path.write_text(self.text(items))
                print(f"{word.upper()} {name}-{seed}: {difference}", *(items if len(items) < 40 else []), sep="\n  ")
                print("  asolve", *flags, *tuning, path, flush=True)
                if tally["failed"] >= failures:
                    break
        self.close()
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

        if tuning and fails(items, []):
            tuning = []
        for flag in list(tuning):
            if fails(items, rest := [other for other in tuning if other != flag]):
                tuning = rest
        length = len(items)
        while length := length // 2:
            for start in reversed(range(0, len(items), length)):
                if fails(fewer := items[:start] + items[start + length :], tuning):
                    items = fewer
        return difference, items, tuning
