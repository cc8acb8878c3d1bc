"""Runs all combinations of instances, options and seeds into a CSV table."""

import csv
import fcntl
import io
import itertools
import json
import os
import threading
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, BinaryIO, NamedTuple

from distributed import Client, as_completed

from asolve import Error, InputError, Number, OptionValue, Solver, UsageError, Verdict
from asolve._solver import option_text
from asolve.cluster._board import Board
from asolve.cluster._client import given_or_local


class SweepError(Error):
    """Some runs failed. All others are in the table, and the next sweep tries the failed ones again."""


@dataclass(frozen=True)
class Run:
    """One row of the table."""

    instance: str
    options: dict[str, str]
    seed: int
    time_limit: float | None
    verdict: Verdict
    exhausted: bool
    answers: int
    costs: list[Number]
    seconds: float
    """Wall-clock time of reading and solving."""
    choices: int
    conflicts: int
    ticks: int


class Job(NamedTuple):
    """The first cells of a row, which identify it."""

    instance: str
    options: str
    seed: str
    time_limit: str


def encode_row(cells: Iterable[Any]) -> bytes:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return os.fsencode(line.getvalue())


def parse_number(text: str) -> Number:
    return Fraction(text) if "/" in text else int(text)


def parse_run(row: list[str]) -> Run:
    verdict: Any
    instance, options, seed, time_limit, verdict, exhausted, answers, costs, seconds, choices, conflicts, ticks = row
    return Run(
        instance,
        json.loads(options),
        int(seed),
        float(time_limit) if time_limit else None,
        verdict,
        exhausted == "True",
        int(answers),
        [parse_number(cost) for cost in costs.split()],
        float(seconds),
        int(choices),
        int(conflicts),
        int(ticks),
    )


class Table:
    """Only grows, by whole lines that are on disk before the next is written."""

    HEADER = encode_row(field.name for field in fields(Run))

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.runs: dict[Job, Run] = {}
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise UsageError(f"another sweep is writing to {file.name}") from None
        except OSError:
            pass  # Some cluster file systems have no locks.
        file.seek(0)
        content = file.read()
        if not (content.startswith(self.HEADER) or self.HEADER.startswith(content)):
            raise InputError(f"{file.name} is not the table of a sweep")
        # An interruption can leave half a line.
        whole_lines = content[: content.rfind(b"\n") + 1]
        for number, line in enumerate(whole_lines.splitlines()[1:], 2):
            try:
                self._remember(next(csv.reader([os.fsdecode(line)])))
            except (ValueError, ZeroDivisionError, csv.Error) as error:
                raise InputError(f"{file.name}:{number}: broken row: {error}") from None
        file.truncate(len(whole_lines))
        if not whole_lines:
            self._write(self.HEADER)

    def append(self, row: list[str]) -> None:
        self._remember(row)
        self._write(encode_row(row))

    def _remember(self, row: list[str]) -> None:
        run = parse_run(row)
        self.runs[Job(*row[: len(Job._fields)])] = run

    def _write(self, line: bytes) -> None:
        self.file.write(line)
        self.file.flush()
        os.fsync(self.file.fileno())


def perform(job: Job, directory: str, board: Board) -> list[str]:
    solver = Solver({**json.loads(job.options), "seed": job.seed})
    abandoned = threading.Event()

    def abandon() -> None:
        abandoned.set()
        solver.interrupt()

    with board.attended(lambda posts: None, "", abandon):
        start = time.perf_counter()
        solver.load(os.path.join(directory, job.instance))
        result = solver.solve(time_limit=float(job.time_limit) if job.time_limit else None)
        seconds = time.perf_counter() - start
    if abandoned.is_set():
        raise SweepError("the worker lost touch with the sweep")
    statistics = solver.statistics()
    outcome = result.verdict, result.exhausted, result.answers, " ".join(map(str, result.costs)), f"{seconds:.3f}"
    return [*job, *map(str, outcome), *(str(statistics[name]) for name in ("choices", "conflicts", "ticks"))]


def plan(
    instances: Iterable[str | os.PathLike[str]],
    options: Iterable[Mapping[str, OptionValue]],
    seeds: Iterable[int],
    time_limit: float | None,
) -> list[Job]:
    if isinstance(instances, str) or isinstance(options, Mapping):
        raise UsageError("instances and options are lists: put a single one in brackets")
    paths = [os.fspath(instance) for instance in instances]
    if any("\n" in path or "\r" in path for path in paths):
        raise UsageError("the name of an instance must not hold a line break")
    settings = []
    for chosen in options:
        if "seed" in chosen:
            raise UsageError("give seeds in `seeds`, not among the options")
        Solver(chosen)  # A misspelt option shall fail once, here.
        settings.append(json.dumps({name: option_text(value) for name, value in chosen.items()}, sort_keys=True))
    limit = "" if time_limit is None else repr(float(time_limit))
    combinations = itertools.product(paths, settings, map(str, seeds), [limit])
    return list(dict.fromkeys(itertools.starmap(Job, combinations)))


def sweep(
    instances: Iterable[str | os.PathLike[str]],
    table: str | os.PathLike[str],
    *,
    options: Iterable[Mapping[str, OptionValue]] = ({},),
    seeds: Iterable[int] = (0,),
    time_limit: float | None = None,
    client: Client | None = None,
) -> list[Run]:
    """Solves each aspif file with each set of options and each seed, and returns the runs in that order.

    Each run is appended to `table` when it ends, and runs that the table holds already are not repeated. The workers
    must see the files under the same absolute paths.
    """
    jobs = plan(instances, options, seeds, time_limit)
    failures = []
    with open(table, "a+b") as file:
        rows = Table(file)
        if missing := [job for job in jobs if job not in rows.runs]:
            board = Board()
            with given_or_local(client) as workers, board.opened(workers):
                futures = workers.map(perform, missing, directory=os.getcwd(), board=board, pure=False)
                job_of = dict(zip(futures, missing, strict=True))
                try:
                    for future in as_completed(futures, loop=workers.loop):
                        try:
                            row = future.result()
                        except Exception as error:
                            job = job_of[future]
                            failures.append(f"{job.instance} {job.options} seed {job.seed}: {error}")
                        else:
                            rows.append(row)
                finally:
                    workers.cancel(futures)
    if failures:
        raise SweepError(f"{len(failures)} of {len(jobs)} runs failed:\n" + "\n".join(sorted(failures)))
    return [rows.runs[job] for job in jobs]
