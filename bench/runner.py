"""Grounds instances, runs solvers on them, and keeps the results so that a run can be resumed."""

import hashlib
import json
import re
import subprocess
import threading
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from .process import Usage, measure
from .solvers import OURS, Solver, Tools
from .suite import BenchError, Instance
from .verdict import UNKNOWN, UNSATISFIABLE, Verdict, parse_output, parse_verdict

CHECK_SECONDS = 120
ENDING_BYTES = 1 << 16  # of an output: enough for the last cost and the summary
EMPTY_PROGRAM = "asp 1 0 0\n0\n"


@dataclass(frozen=True)
class Result:
    solver: str
    claim: str
    seconds: float
    megabytes: float
    solved: bool
    fault: str = ""
    limit: float = 0.0

    @property
    def verdict(self) -> Verdict:
        return parse_verdict(self.claim)


def _digest(files: Iterable[Path], words: Iterable[object]) -> str:
    digest = hashlib.sha256(repr(list(words)).encode())
    for path in files:
        with path.open("rb") as file:
            while block := file.read(1 << 16):
                digest.update(block)
    return digest.hexdigest()[:16]


def last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2][:200]


class Journal:
    """Results by a digest of all that they depend on, appended to a file as they arrive."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._earlier: dict[str, list[Result]] = defaultdict(list)
        for line in path.read_text().splitlines() if path.exists() else ():
            try:
                entry = json.loads(line)
            except json.JSONDecodeError:
                continue  # cut off by an interruption; the run is repeated
            self._earlier[entry["digest"]].append(Result(**entry["result"]))

    def find(self, digest: str, limit: float) -> Result | None:
        """The latest sound result that finished within the limit, or that ran into this very limit."""
        for result in reversed(self._earlier.get(digest, [])):
            if not result.fault and (result.seconds <= limit if result.solved else result.limit == limit):
                return result
        return None

    def add(self, digest: str, instance: Instance, result: Result) -> None:
        with self._lock, self._path.open("a") as file:
            file.write("\n" + json.dumps({"digest": digest, "instance": instance.key, "result": asdict(result)}))


@dataclass(frozen=True)
class Rules:
    limit: float = 30.0
    clock: str = "wall"
    reuse: str = "none"  # or "peers", or "all"
    verify: bool = True


class Runner:
    def __init__(self, tools: Tools, rules: Rules, work: Path) -> None:
        self.tools = tools
        self.rules = rules
        self.work = work
        for folder in ("ground", "output"):
            (work / folder).mkdir(parents=True, exist_ok=True)
        self._journal = Journal(work / "results.jsonl")
        self._versions = {OURS: _digest([Path(tools.asolve)], [tools.asolve_flags])}
        if tools.clasp:
            self._versions["clingo"] = _digest([Path(tools.clasp)], [])
        self._start_up: dict[str, float] = {}
        self._start_up_lock = threading.Lock()

    def ground(self, instance: Instance) -> Path:
        digest = _digest([instance.encoding, instance.facts], [instance.track, instance.grounder_flags])
        aspif = self.work / "ground" / f"{instance.key.replace('/', '-')}-{digest}.aspif"
        if not aspif.exists():
            partial = aspif.with_suffix(".partial")
            with partial.open("wb") as file:
                run = subprocess.run(self.tools.grounder(instance), stdout=file, stderr=subprocess.PIPE, text=True)
            # `python -m clingo` exits with 0 whatever happened.
            if run.returncode != 0 or "*** ERROR" in run.stderr:
                raise BenchError(f"grounding {instance.key} failed:\n{run.stderr[-2000:]}")
            partial.rename(aspif)
        return aspif

    def start_up_seconds(self, solver: Solver, instance: Instance) -> float:
        """The least of three times that a rival under Python needs for an empty problem."""
        if self.tools.native_program(solver):
            return 0.0
        with self._start_up_lock:
            if solver.program not in self._start_up:
                empty = Instance(self.work / "empty", instance.track, instance.family, "empty.aspif")
                empty.facts.parent.mkdir(parents=True, exist_ok=True)
                empty.facts.write_text(EMPTY_PROGRAM)
                command = self.tools.command(solver, empty, empty.facts)
                with empty.facts.with_suffix(".out").open("wb") as log:
                    runs = [measure(command, log, log, 60, self.rules.clock) for _ in range(3)]
                self._start_up[solver.program] = min(run.seconds for run in runs)
            return self._start_up[solver.program]

    def run(self, solver: Solver, instance: Instance, aspif: Path) -> Result:
        version = self._versions.get(solver.program, "")
        digest = _digest([], [solver, version, aspif.name, instance.solver_flags, self.rules.clock])
        may_reuse = self.rules.reuse == "all" or (self.rules.reuse == "peers" and not solver.is_ours)
        output = self.work / "output" / re.sub(r"[/ ]", "-", f"{instance.key}-{solver.name}-{digest}")
        result = self._journal.find(digest, self.rules.limit) if may_reuse else None
        if result is None:
            result = self._solve(solver, instance, aspif, Path(f"{output}-{self.rules.limit:g}s.out"))
            self._journal.add(digest, instance, result)
        if solver.is_ours and self.rules.verify and not result.fault:
            return replace(result, fault=self._verify(instance, aspif, Path(f"{output}-{result.limit:g}s.out"), result))
        return result

    def _solve(self, solver: Solver, instance: Instance, aspif: Path, output: Path) -> Result:
        start_up = self.start_up_seconds(solver, instance)
        command = self.tools.command(solver, instance, aspif)
        errors = output.with_suffix(".err")
        with output.open("wb") as out, errors.open("wb") as err:
            usage = measure(command, out, err, self.rules.limit + start_up, self.rules.clock)
        ending = _ending_of(output)
        if instance.quiet == 0:
            output.write_text(ending)  # all answers may take gigabytes
        verdict = parse_output(ending.splitlines(keepends=True))
        seconds = max(usage.seconds - start_up, 0.0)
        solved = verdict.is_final and not usage.timed_out and seconds <= self.rules.limit
        fault = _fault_of(usage, verdict, errors) or (_miscount(instance, ending) if solved else "")
        return Result(
            solver.name, str(verdict), seconds, usage.megabytes, solved and not fault, fault, self.rules.limit
        )

    def _verify(self, instance: Instance, aspif: Path, output: Path, result: Result) -> str:
        if result.verdict.status in (UNSATISFIABLE, UNKNOWN) or instance.quiet != 1:
            return ""
        command = self.tools.checker(instance, aspif, output)
        try:
            check = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=CHECK_SECONDS)
        except subprocess.TimeoutExpired:
            return f"the check of the answer did not end within {CHECK_SECONDS} s"
        return f"the answer fails the check: {last_line(check.stdout + check.stderr)}" if check.returncode else ""


def _ending_of(output: Path) -> str:
    with output.open("rb") as file:
        file.seek(max(output.stat().st_size - ENDING_BYTES, 0))
        return file.read().decode(errors="replace")


def _miscount(instance: Instance, summary: str) -> str:
    if instance.known_answers is None or re.search(rf"^Models +: {instance.known_answers}$", summary, re.MULTILINE):
        return ""
    return f"did not count {instance.known_answers} answers"


def _fault_of(usage: Usage, verdict: Verdict, errors: Path) -> str:
    if usage.timed_out or (verdict.is_final and usage.exit_code in (0, 10, 20, 30)):
        return ""
    return f"ended with {verdict} and exit code {usage.exit_code}: {last_line(errors.read_text(errors='replace'))}"
