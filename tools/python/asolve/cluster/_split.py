"""Solves one instance as cubes on many workers.

A killed worker costs only time. The outcome is made from the results of finished tasks, one for each cube, and a lost
task is repeated. What tasks share is the cost of an answer that exists, as a bound that admits equal costs, so the
repeated task finds that answer again.
"""

import math
import os
import threading
import zlib
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from distributed import Client

from asolve import Answer, Error, Number, OptionValue, Result, Solver, UsageError, Verdict
from asolve.cluster._board import Board, LostTouch
from asolve.cluster._client import given_or_local
from asolve.cluster._cubes import make_cubes
from asolve.cluster._tasks import run_tasks

CUBES_PER_THREAD = 8
# With these, the result for the whole is not the sum or the best of the results for the parts.
INDIVISIBLE = ("models", "opt-mode", "opt-stop", "opt-gap", "solve-limit", "enum-mode", "project", "subset-minimal")


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    costs: list[Number] = field(default_factory=list)
    """Those of the answer below."""
    lower_bounds: list[Number | None] = field(default_factory=list)
    shown: list[str] = field(default_factory=list)
    """With `values`: one answer, which is optimal if there is an optimum."""
    values: dict[str, Number] = field(default_factory=dict)
    count: int | None = None
    """If asked for: the number of answers, or of optimal answers if there is an objective."""


def rank(outcome: Outcome) -> list[Number | float]:
    """Orders the outcomes of cubes, the best first."""
    if outcome.verdict in ("unbounded", "unattained"):
        # An infimum is worse than an answer that attains it.
        return [*(-math.inf if bound is None else bound for bound in outcome.lower_bounds), math.inf]
    return [*outcome.costs]


def inclusive_mode(mode: str, costs: Sequence[Number]) -> str:
    return ",".join([mode, *(str(math.ceil(cost)) for cost in costs)])


class CubeSearch:
    """One task on a worker."""

    def __init__(self, cube: list[int], program: bytes, options: Mapping[str, OptionValue], board: Board) -> None:
        self.cube = cube
        self.board = board
        self.solver = Solver(options)
        self.solver.load(zlib.decompress(program))
        self.abandoned = threading.Event()
        self.answer: Answer | None = None
        self.bound: list[Number] = []

    def abandon(self) -> None:
        self.abandoned.set()
        self.solver.interrupt()

    def exchange(self, posts: list[list[str]]) -> list[str] | None:
        own = self.answer.costs if self.answer else []
        best: list[Number] = min(([Fraction(cost) for cost in post] for post in posts), default=[])
        if best and all(not known or best < known for known in (own, self.bound)):
            self.bound = best
            self.solver.interrupt()
        return [str(cost) for cost in own] if own and (not best or own < best) else None

    def solve(self, mode: Callable[[], str], on_answer: Callable[[Answer], None] | None) -> Result:
        with self.board.attended(self.exchange, str(self.cube), self.abandon):
            while not self.abandoned.is_set():
                self.solver.set_option("opt-mode", mode())
                result = self.solver.solve(on_answer, assumptions=self.cube)
                if not result.interrupted:
                    return result
        raise LostTouch

    def keep(self, answer: Answer) -> None:
        self.answer = answer

    def tightest_mode(self) -> str:
        known = [costs for costs in (self.bound, self.answer.costs if self.answer else []) if costs]
        return inclusive_mode("opt", min(known, default=[]))


def best_in_cube(cube: list[int], *job: Any) -> Outcome:
    """`unsatisfiable` also stands for a cube whose answers are all worse than one that is known."""
    search = CubeSearch(cube, *job)
    result = search.solve(search.tightest_mode, search.keep)
    if result.verdict == "unknown":
        raise Error("a cube was left undecided")
    if result.verdict == "unsatisfiable" or search.answer is None:
        return Outcome(result.verdict, lower_bounds=result.lower_bounds)
    return Outcome(result.verdict, search.answer.costs, result.lower_bounds, search.answer.shown, search.answer.values)


def count_in_cube(part: tuple[list[int], list[Number]], *job: Any) -> int:
    cube, costs = part
    search = CubeSearch(cube, *job)
    search.solver.set_option("models", 0)
    if all(cost.denominator == 1 for cost in costs):
        return search.solve(lambda: inclusive_mode("enum", costs), None).answers
    # Bounds are integers, so a fractional optimum is found anew.
    result = search.solve(lambda: inclusive_mode("optN", costs), None)
    return result.optimal_answers if result.verdict == "optimum" and result.costs == costs else 0


def gather(
    client: Client, task: Callable[..., Any], parts: list[Any], program: bytes, options: Mapping[str, OptionValue]
) -> Generator[Any, None, None]:
    with closing(run_tasks(client, task, parts, program, options)) as ends:
        for _, result in ends:
            if isinstance(result, Exception):
                raise result
            yield result


def split(
    instance: str | os.PathLike[str] | bytes,
    *,
    options: Mapping[str, OptionValue] | None = None,
    count: bool = False,
    cubes: int | None = None,
    client: Client | None = None,
) -> Outcome:
    """Finds an answer or the optimum of an aspif program, given as a path or as bytes, and counts answers on request.

    `cubes` is the greatest number of parts; by default there are eight for each thread of the cluster, or at least 32.
    """
    options = dict(options or {})
    for name in INDIVISIBLE:
        if name in options:
            raise UsageError(f"the option {name} cannot be used when an instance is split")
    if options.get("objective") == "local":
        raise UsageError("objective=local cannot be used when an instance is split")
    if cubes is not None and cubes < 1:
        raise UsageError(f"an instance cannot be split into {cubes} cubes")
    text = instance if isinstance(instance, bytes) else Path(instance).read_bytes()

    with given_or_local(client) as workers:
        # A queueing system may not have started any worker yet.
        parts = make_cubes(text, options, cubes or CUBES_PER_THREAD * max(4, sum(workers.nthreads().values())))
        program = zlib.compress(text, 1)
        best = None
        with closing(gather(workers, best_in_cube, parts, program, options)) as outcomes:
            for outcome in outcomes:
                if outcome.verdict != "unsatisfiable" and (best is None or rank(outcome) < rank(best)):
                    best = outcome
                if outcome.verdict == "satisfiable" and not outcome.costs:
                    break
        best = best or Outcome("unsatisfiable")
        if not count:
            return best
        if best.verdict not in ("satisfiable", "optimum"):
            return replace(best, count=0)
        counted = [(cube, best.costs) for cube in parts]
        return replace(best, count=sum(gather(workers, count_in_cube, counted, program, options)))
