"""Runs all combinations of instances, options and seeds into a CSV table."""

import itertools
import json
import os
import threading
import time
from collections.abc import Iterable, Mapping
from contextlib import closing

from distributed import Client

from asolve import Error, OptionValue, Solver, UsageError
from asolve._solver import option_text
from asolve.cluster._board import Board, LostTouch
from asolve.cluster._client import given_or_local
from asolve.cluster._rows import Job, Run
from asolve.cluster._table import Table
from asolve.cluster._tasks import run_tasks


class SweepError(Error):
    """Some runs failed. All others are in the table, and the next sweep tries the failed ones again."""


def perform(job: Job, directory: str, board: Board) -> Run:
    options, limit = json.loads(job.options), float(job.time_limit) if job.time_limit else None
    solver = Solver({**options, "seed": job.seed})
    abandoned = threading.Event()

    def abandon() -> None:
        abandoned.set()
        solver.interrupt()

    with board.attended(lambda posts: None, "", abandon):
        start = time.perf_counter()
        solver.load(os.path.join(directory, job.instance))
        result = solver.solve(time_limit=limit)
        seconds = time.perf_counter() - start
    if abandoned.is_set():
        raise LostTouch
    statistics = solver.statistics()
    outcome = result.verdict, result.exhausted, result.answers, list(result.costs), round(seconds, 3)
    counters = (int(statistics[name]) for name in ("choices", "conflicts", "ticks"))
    return Run(job.instance, options, int(job.seed), limit, *outcome, *counters)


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
        settings.append({name: option_text(value) for name, value in chosen.items()})
    combinations = itertools.product(paths, settings, seeds, [time_limit])
    return list(dict.fromkeys(itertools.starmap(Job.of, combinations)))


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
        rows = Table(file, {job.instance for job in jobs})
        if missing := [job for job in jobs if job not in rows.runs or job == rows.doubtful]:
            with given_or_local(client) as workers, closing(run_tasks(workers, perform, missing, os.getcwd())) as ends:
                for job, run in ends:
                    if not isinstance(run, Exception):
                        rows.append(run)
                    elif job not in rows.runs:
                        failures.append(f"{job.instance} {job.options} seed {job.seed}: {run}")
    if failures:
        raise SweepError(f"{len(failures)} of {len(jobs)} runs failed:\n" + "\n".join(sorted(failures)))
    return [rows.runs[job] for job in jobs]
