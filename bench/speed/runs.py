"""Grounds a shape and measures the solvers on it. Ground programs and the peers' runs are kept between calls."""

import hashlib
import json
import os
import re
import resource
import shutil
import subprocess
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ..process import measure
from ..solvers import OURS, Solver, Tools
from ..suite import PEER_OF_TRACK, BenchError, Instance
from ..verdict import OPTIMUM, SATISFIABLE
from .shape import Shape

STEPS_DRIVER = Path(__file__).with_name("steps.py")
GROUNDING_SECONDS = 15.0
PEER_SECONDS = 2.0
CLOSE_MEGABYTES = 26  # no bound on memory is lower
NATIVE_MEGABYTES = 5  # what a peer would need for an empty program without Python


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    finished: bool
    claims: dict[str, str]
    """The verdict, and the costs and counts that the solver printed."""


@dataclass(frozen=True)
class Case:
    shape: Shape
    size: int
    instance: Instance
    aspif: Path

    @property
    def flags(self) -> tuple[str, ...]:
        return self.instance.solver_flags + ("--objective=global", "0") * self._has_real_objective

    @property
    def _has_real_objective(self) -> bool:
        return self.shape.track == "real" and re.search("&m..imize", self.shape.source) is not None


def read_claims(output: str, flags: tuple[str, ...]) -> dict[str, str]:
    verdicts = re.findall(r"^(?:SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND|UNBOUNDED)$", output, re.MULTILINE)
    if not verdicts:
        return {}
    # The theory peers do not all tell an optimum from an answer; their costs do.
    claims = {"verdict": verdicts[-1].replace(OPTIMUM, SATISFIABLE)}
    lines = dict(re.findall(r"^ *(Optimization|Models|Optimal|Consequences) *: (.*)$", output, re.MULTILINE))
    if "Optimization" in lines or "Consequences" in lines or not any(map(str.isdigit, flags)):
        lines.pop("Models", None)  # only an enumeration must count alike
    return claims | {name: value.strip().rstrip("+") for name, value in lines.items()}


class Bench:
    def __init__(self, tools: Tools, work: Path) -> None:
        self.tools = tools
        self.work = work
        self._start_ups: dict[str, Run] = {}
        (work / "ground").mkdir(parents=True, exist_ok=True)

    def ground(self, shape: Shape, size: int) -> Case:
        instance = shape.write(self.work / "source", size)
        text = f"{shape.track} {shape.has_steps} {shape.source} {instance.facts.read_text()}"
        aspif = self.work / "ground" / f"{shape.name}-{size}-{_digest(text)}.aspif"
        if not aspif.exists():
            command = self._steps(instance, "--mode=gringo") if shape.has_steps else self.tools.grounder(instance)
            partial, errors = aspif.with_suffix(".partial"), aspif.with_suffix(".err")
            with partial.open("wb") as out, errors.open("wb") as err:
                usage = measure(command, out, err, GROUNDING_SECONDS, "cpu")
            # `python -m clingo` exits with 0 whatever happened.
            if usage.timed_out or usage.exit_code or "*** ERROR" in errors.read_text():
                partial.unlink()
                reason = "it takes too long" if usage.timed_out else errors.read_text()[:600]
                raise BenchError(f"grounding {shape.name} with n={size} failed: {reason}")
            partial.rename(aspif)
        return Case(shape, size, instance, aspif)

    def ours(self, case: Case, seed: int, limit: float) -> Run:
        """Seed 0 leaves the flags as a user would."""
        flags = (*case.flags, *([f"--seed={seed}"] if seed else []))
        command = self.tools.command(Solver(OURS, OURS), replace(case.instance, solver_flags=flags), case.aspif)
        run = self._run(command, case, limit)
        is_reference = case.shape.is_linear and case.size != case.shape.sizes[-1]
        return self._with_true_peak(command, run) if is_reference or run.megabytes > CLOSE_MEGABYTES else run

    def has_verified_answer(self, case: Case) -> bool:
        command = [self.tools.asolve, str(case.aspif), *case.flags, "--verify"]
        return subprocess.run(command, capture_output=True).returncode in (10, 30)

    def peer(self, case: Case) -> Run:
        saved = case.aspif.with_suffix(f".{_digest(f'{self.tools.clasp} {case.flags} {PEER_SECONDS}')}.json")
        if not saved.exists():
            saved.write_text(json.dumps(asdict(self._run_peer(case))))
        return Run(**json.loads(saved.read_text()))

    def _run_peer(self, case: Case) -> Run:
        name = PEER_OF_TRACK[case.shape.track]
        solver, instance = Solver(name, name), replace(case.instance, solver_flags=case.flags)
        command = [word.replace("--quiet=2,0", "-q") for word in self.tools.command(solver, instance, case.aspif)]
        if self.tools.native_program(solver):
            return self._with_true_peak(command, self._run(command, case, PEER_SECONDS))
        if case.shape.has_steps and name != "clingo":
            command = self._steps(instance, "--quiet", *case.flags)
        empty = self._start_up(solver, case)
        run = self._with_true_peak(command, self._run(command, case, PEER_SECONDS + empty.seconds))
        megabytes = max(run.megabytes - empty.megabytes, 0) + NATIVE_MEGABYTES
        return replace(run, seconds=max(run.seconds - empty.seconds, 0), megabytes=megabytes)

    @staticmethod
    def _with_true_peak(command: list[str], run: Run) -> Run:
        """No child's peak reads lower than this process's. If that was read, GNU time runs the command again."""
        own = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        if not run.finished or run.megabytes > own or not shutil.which("time"):
            return run
        timed = subprocess.run(["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        return replace(run, megabytes=int(timed.stderr.split()[-1]) / 1024)

    def _start_up(self, solver: Solver, case: Case) -> Run:
        if solver.program not in self._start_ups:
            empty = self.work / "empty.aspif"
            empty.write_text("asp 1 0 0\n0\n")
            command = self.tools.command(solver, replace(case.instance, solver_flags=()), empty)
            runs = [self._run(command, case, PEER_SECONDS) for _ in range(3)]
            self._start_ups[solver.program] = self._with_true_peak(command, min(runs, key=lambda run: run.seconds))
        return self._start_ups[solver.program]

    def _steps(self, instance: Instance, *flags: str) -> list[str]:
        module = PEER_OF_TRACK[instance.track].replace("-", "")
        return [self.tools.peer_python, str(STEPS_DRIVER), module, str(instance.encoding), str(instance.facts), *flags]

    def _run(self, command: list[str], case: Case, limit: float) -> Run:
        output = self.work / f"solver-{os.getpid()}.out"
        with output.open("wb") as file:
            Path("/proc/self/clear_refs").write_text("5")  # forgets this process's peak, which the child would inherit
            usage = measure(command, file, file, limit, "cpu")
        with output.open("rb") as file:
            file.seek(max(output.stat().st_size - 100_000, 0))
            ending = file.read().decode(errors="replace")
        output.unlink()
        if usage.timed_out:
            return Run(usage.seconds, usage.megabytes, False, {})
        claims = read_claims(ending, case.flags) if usage.exit_code in (0, 10, 20, 30) else {}
        failure = {"verdict": f"none, exit code {usage.exit_code}: {ending[-200:].strip()}"}
        return Run(usage.seconds, usage.megabytes, bool(claims), claims or failure)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:10]
