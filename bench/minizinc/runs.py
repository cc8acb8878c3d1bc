"""Flattens and solves one instance with one solver, and keeps the result."""

import hashlib
import json
import re
import subprocess
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from ..process import measure

FLATTENING_LIMIT = 120.0
SEPARATOR = "----------\n"


@dataclass(frozen=True)
class Instance:
    model: Path
    data: Path

    @property
    def name(self) -> str:
        return f"{self.model.parent.name}/{self.data.stem}"


@dataclass(frozen=True)
class Solver:
    name: str
    configuration: Path
    flags: Sequence[str]

    def _path(self, key: str) -> Path:
        # Gecode's file is not quite JSON.
        return self.configuration.parent / re.findall(rf'"{key}": *"(.*)"', self.configuration.read_text())[0]

    @property
    def executable(self) -> Path:
        return self._path("executable")

    def library_digest(self) -> str:
        files = sorted(self._path("mznlib").glob("*.mzn"))
        return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]


@dataclass(frozen=True)
class Run:
    flattening: float
    solving: float
    # "optimum", "solution", "unsatisfiable", "unknown" or "error".
    verdict: str
    # 1 to minimise, -1 to maximise, 0 without an objective.
    sense: int
    objective: int | None

    @property
    def seconds(self) -> float:
        return self.flattening + self.solving

    def finished(self, limit: float) -> bool:
        final = self.verdict in ("optimum", "unsatisfiable") or (self.verdict == "solution" and self.sense == 0)
        return final and self.seconds <= limit


def find_instances(folder: Path) -> list[Instance]:
    """Each subfolder holds one model and its data files."""
    return [
        Instance(model, data) for model in sorted(folder.glob("*/*.mzn")) for data in sorted(model.parent.glob("*.dzn"))
    ]


def _stem(work: Path, solver: Solver, instance: Instance) -> str:
    return str(work / f"{solver.name}-{instance.name.replace('/', '-')}")


def _flatten(solver: Solver, instance: Instance, stem: str) -> float:
    """Returns the CPU seconds, from an earlier run if the solver's library is the same."""
    record = Path(f"{stem}.flattened")
    digest = solver.library_digest()
    if record.exists() and record.read_text().startswith(digest):
        return float(record.read_text().split()[1])
    command = ["minizinc", "-c", "--solver", str(solver.configuration), "--output-objective", "--output-mode", "dzn"]
    command += ["--fzn", f"{stem}.fzn", "--ozn", f"{stem}.ozn", str(instance.model), str(instance.data)]
    # Debian's library for Gecode does not work with globals.mzn.
    for library in ([], ["-G", "std"]) if solver.name == "gecode" else ([],):
        with open(f"{stem}.err", "wb") as errors:
            usage = measure(command + library, errors, errors, FLATTENING_LIMIT, "cpu")
        if usage.exit_code == 0:
            record.write_text(f"{digest} {usage.seconds}")
            return usage.seconds
    raise RuntimeError(f"{instance.name} does not flatten for {solver.name}: see {stem}.err")


def _last_solution(stem: str) -> str:
    """As data for the model, with `_objective` if there is one."""
    blocks = Path(f"{stem}.out").read_text().split(SEPARATOR)
    if len(blocks) < 2:
        return ""
    command = ["minizinc", "--ozn-file", f"{stem}.ozn"]
    shown = subprocess.run(command, input=blocks[-2] + SEPARATOR, capture_output=True, text=True, check=True)
    return shown.stdout.replace(SEPARATOR, "")


def _read_outcome(stem: str) -> tuple[str, int, int | None]:
    goal = re.search(r"\b(minimize|maximize)\s+\w+\s*;\s*$", Path(f"{stem}.fzn").read_text()[-1000:])
    sense = 0 if goal is None else (1 if goal[1] == "minimize" else -1)
    output = Path(f"{stem}.out").read_text()
    if SEPARATOR not in output:
        return "unsatisfiable" if "=====UNSATISFIABLE=====" in output else "unknown", sense, None
    objective = re.search(r"^_objective = (-?\d+);", _last_solution(stem), re.MULTILINE) if sense else None
    return (
        "optimum" if sense and "==========" in output else "solution",
        sense,
        int(objective[1]) if objective else None,
    )


def run(solver: Solver, instance: Instance, work: Path, limit: float, reuse: bool) -> Run:
    stem = _stem(work, solver, instance)
    record = Path(f"{stem}.{limit:g}.json")
    if reuse and record.exists():
        return Run(**json.loads(record.read_text()))
    flattening = _flatten(solver, instance, stem)
    with open(f"{stem}.out", "wb") as output, open(f"{stem}.err", "wb") as errors:
        command = [str(solver.executable), *solver.flags, f"{stem}.fzn"]
        usage = measure(command, output, errors, max(limit - flattening, 0.1), "cpu")
    verdict, sense, objective = _read_outcome(stem)
    if usage.exit_code != 0 and not usage.timed_out:
        verdict = "error"
    result = Run(flattening, usage.seconds, verdict, sense, objective)
    record.write_text(json.dumps(asdict(result)))
    return result


def second_opinion(solver: Solver, instance: Instance, work: Path) -> str:
    """Gives the solver's last solution as data to Gecode, with MiniZinc's own decompositions.

    Returns "accepted", "rejected" or, where the model has variables that the solution does not show, perhaps "open".
    """
    stem = _stem(work, solver, instance)
    solution = Path(f"{stem}.dzn")
    solution.write_text(re.sub(r"^_objective = .*$", "", _last_solution(stem), flags=re.MULTILINE))
    command = ["minizinc", "--solver", "gecode", "-G", "std", "--fzn-flags", "-node 10000", "-i"]
    output = subprocess.run([*command, instance.model, instance.data, solution], capture_output=True, text=True).stdout
    if "=====UNKNOWN=====" in output or "=" not in solution.read_text():
        return "open"
    return "accepted" if SEPARATOR in output else "rejected"
