"""A suite of instances on disk: suite.tsv, TRACK/FAMILY/encoding.lp and TRACK/FAMILY/instances/INSTANCE."""

import csv
import math
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

PEER_OF_TRACK = {
    "decide": "clingo",
    "optimize": "clingo",
    "disjunctive": "clingo",
    "diff": "clingo-dl",
    "integer": "clingcon",
    "real": "clingo-lpx",
}
COLUMNS = ("track", "family", "instance", "grounder_flags", "solver_flags", "result", "peer_seconds")


class BenchError(Exception):
    """A fault in the set-up of a benchmark, with a message for the user."""


@dataclass(frozen=True)
class Instance:
    root: Path
    track: str
    family: str
    name: str
    grounder_flags: tuple[str, ...] = ()
    solver_flags: tuple[str, ...] = ()
    known_result: str = "?"
    difficulty: float = math.inf
    quiet: int = 1  # which answers are printed: 0 for all, 1 for the last, 2 for none
    known_answers: int | None = None
    suits_peer: bool = True

    @property
    def key(self) -> str:
        return f"{self.track}/{self.family}/{self.name}"

    @property
    def encoding(self) -> Path:
        return self.root / self.track / self.family / "encoding.lp"

    @property
    def facts(self) -> Path:
        return self.root / self.track / self.family / "instances" / self.name


def _seconds_or_infinity(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.inf


def load_suite(root: Path) -> list[Instance]:
    table = root / "suite.tsv"
    if not table.is_file():
        raise BenchError(f"{table} does not exist")
    instances = []
    with table.open(newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", restval="")
        if missing := [column for column in COLUMNS[:3] if column not in (rows.fieldnames or ())]:
            raise BenchError(f"{table}:1: no column {', '.join(missing)}")
        for row in rows:
            instance = Instance(
                root,
                row["track"],
                row["family"],
                row["instance"],
                tuple(shlex.split(row.get("grounder_flags", ""))),
                tuple(shlex.split(row.get("solver_flags", ""))),
                row.get("result") or "?",
                _seconds_or_infinity(row.get("peer_seconds", "")),
            )
            if instance.track not in PEER_OF_TRACK:
                raise BenchError(f"{table}:{rows.line_num}: unknown track '{instance.track}'")
            for path in (instance.encoding, instance.facts):
                if not path.is_file():
                    raise BenchError(f"{table}:{rows.line_num}: {path} does not exist")
            instances.append(instance)
    return instances


def save_table(root: Path, instances: Iterable[Instance]) -> None:
    with (root / "suite.tsv").open("w", newline="") as file:
        writer = csv.writer(file, delimiter="\t")
        writer.writerow(COLUMNS)
        for each in instances:
            flags = (shlex.join(each.grounder_flags), shlex.join(each.solver_flags))
            writer.writerow((each.track, each.family, each.name, *flags, each.known_result, ""))


def select(instances: list[Instance], tracks: Sequence[str], families: Sequence[str], quick: bool) -> list[Instance]:
    """Empty filters admit everything. The quick subset has the easiest, or else the first, instance of each family."""
    chosen = [
        each for each in instances if (not tracks or each.track in tracks) and (not families or each.family in families)
    ]
    found = {each.track for each in chosen} | {each.family for each in chosen}
    if absent := [name for name in (*tracks, *families) if name not in found]:
        raise BenchError(f"no instance is selected for {', '.join(absent)}")
    if not quick:
        return chosen
    easiest: dict[tuple[str, str], Instance] = {}
    for each in chosen:
        group = (each.track, each.family)
        if group not in easiest or each.difficulty < easiest[group].difficulty:
            easiest[group] = each
    return list(easiest.values())
