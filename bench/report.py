"""Turns results into speed-ups, Markdown tables and a cactus plot."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .runner import Result
from .solvers import OURS, RIVALS
from .suite import Instance
from .verdict import at_least_as_good, contradict, parse_verdict

Results = dict[Instance, dict[str, Result]]
# Settings of a peer that are also compared as one, with the better result on each instance.
BEST_OF = {
    "better of zero and full": (RIVALS["zero"].solver.name, RIVALS["full"].solver.name),
    "better of bb and usc": ("clingo", RIVALS["usc"].solver.name),
}


@dataclass(frozen=True)
class Comparison:
    instances: int
    our_solved: int
    their_solved: int
    our_seconds: float
    their_seconds: float
    our_megabytes: float
    their_megabytes: float

    @property
    def speed_up(self) -> float:
        return self.their_seconds / self.our_seconds if self.our_seconds > 0 else math.nan


def shifted_mean(times: Sequence[float]) -> float:
    return math.expm1(sum(map(math.log1p, times)) / len(times)) if times else math.nan


def compare(pairs: Sequence[tuple[Result, Result]], limit: float) -> Comparison:
    """A time-out counts as twice the limit. Instances that neither solver finishes are left out of the times."""
    counted = [pair for pair in pairs if pair[0].solved or pair[1].solved]
    solved = [sum(pair[side].solved for pair in pairs) for side in (0, 1)]
    seconds = [
        shifted_mean([pair[side].seconds if pair[side].solved else 2 * limit for pair in counted]) for side in (0, 1)
    ]
    megabytes = [max(pair[side].megabytes for pair in pairs) for side in (0, 1)]
    return Comparison(len(pairs), solved[0], solved[1], seconds[0], seconds[1], megabytes[0], megabytes[1])


def find_faults(instance: Instance, results: dict[str, Result]) -> list[str]:
    faults = [f"{instance.key}: {result.solver}: {result.fault}" for result in results.values() if result.fault]
    claims = {name: result.verdict for name, result in results.items()}
    claims["the suite"] = parse_verdict(instance.known_result)
    for (one, first), (other, second) in itertools.combinations(claims.items(), 2):
        if contradict(first, second):
            faults.append(f"{instance.key}: {one} says {first}, but {other} says {second}")
    return faults


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def _figure(value: float) -> str:
    return "-" if math.isnan(value) else f"{value:.2f}"


def _rivals_of(results: dict[str, Result]) -> list[Result]:
    rivals = [result for name, result in results.items() if name != OURS]
    for title, names in BEST_OF.items():
        if all(name in results for name in names):
            best = min((results[name] for name in names), key=lambda each: (not each.solved, each.seconds))
            rivals.append(replace(best, solver=title))
    return rivals


def _speed_up_table(results: Results, limit: float, title: str, group_of: Callable[[Instance], str]) -> str:
    groups = defaultdict(list)
    for instance, by_solver in results.items():
        for rival in _rivals_of(by_solver):
            groups[group_of(instance), rival.solver].append((by_solver[OURS], rival))
    rows = []
    for (group, name), pairs in groups.items():
        total = compare(pairs, limit)
        solved = f"{total.our_solved} / {total.their_solved}"
        seconds = f"{_figure(total.our_seconds)} / {_figure(total.their_seconds)}"
        memory = f"{total.our_megabytes:.0f} / {total.their_megabytes:.0f}"
        rows.append((group, name, total.instances, solved, seconds, memory, _figure(total.speed_up)))
    return markdown_table((title, "rival", "instances", "solved", "seconds", "peak MB", "speed-up"), rows)


def _cost_section(results: Results) -> list[str]:
    rows = []
    tally = defaultdict(list)
    for instance, by_solver in results.items():
        ours = by_solver[OURS]
        for name, rival in by_solver.items():
            if name != OURS and not ours.solved and not rival.solved and (ours.verdict.cost or rival.verdict.cost):
                good = at_least_as_good(ours.verdict, rival.verdict)
                tally[name].append(good)
                costs = [" ".join(map(str, each.verdict.cost)) or "none" for each in (ours, rival)]
                rows.append((instance.key, name, *costs, "yes" if good else "no"))
    if not rows:
        return []
    return [
        "## Costs where neither finishes",
        markdown_table(("instance", "rival", "asolve's cost", "rival's cost", "as good"), rows),
        " ".join(f"As good as {name} on {sum(goods)} of {len(goods)}." for name, goods in tally.items()),
    ]


def _time_of(result: Result) -> str:
    return f"{result.seconds:.2f} s" if result.solved else "failed" if result.fault else "time-out"


def describe(result: Result) -> str:
    return f"{result.solver}: {_time_of(result)}, {result.megabytes:.0f} MB, {result.claim}"


def instance_table(results: Results) -> str:
    rows = (
        (instance.key, name, _figure(each.seconds) if each.solved else "-", f"{each.megabytes:.0f}", each.claim)
        for instance, by_solver in results.items()
        for name, each in by_solver.items()
    )
    return markdown_table(("instance", "solver", "seconds", "peak MB", "result"), rows)


def _fault_section(results: Results) -> list[str]:
    faults = [fault for instance, by_solver in results.items() for fault in find_faults(instance, by_solver)]
    return ["## Faults", "\n".join(f"- {fault}" for fault in faults) or "None."]


def scaling_summary(results: Results) -> str:
    rows = []
    for instance, by_solver in results.items():
        ours = by_solver[OURS]
        row = (instance.family, instance.name, _time_of(ours), f"{ours.megabytes:.0f}")
        for rival in _rivals_of(by_solver):
            rows.append((*row, rival.solver, _time_of(rival), f"{rival.megabytes:.0f}"))
        if not instance.suits_peer:
            rows.append((*row, "out of range", "-", "-"))
    table = markdown_table(("series", "size", "time", "peak MB", "rival", "its time", "its peak MB"), rows)
    return "\n\n".join([table, *_fault_section(results)])


def summary(results: Results, limit: float, clock: str) -> str:
    parts = [
        f"Pairs read asolve / rival. Seconds are {clock} time, as exp(mean(ln(t + 1))) - 1, with a limit of"
        f" {limit:g} s; a time-out counts as {2 * limit:g} s.",
        "## Tracks",
        _speed_up_table(results, limit, "track", lambda instance: instance.track),
        "## Families",
        _speed_up_table(results, limit, "family", lambda instance: f"{instance.track}/{instance.family}"),
        *_cost_section(results),
        *_fault_section(results),
    ]
    return "\n\n".join(parts)


def plot_cactus(results: Results, limit: float, path: Path) -> None:
    """One panel for each track: how many instances each solver finishes within a time."""
    # Imported late, since its memory would otherwise count towards the peak of every child process.
    from matplotlib.figure import Figure

    times: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for instance, by_solver in results.items():
        for name, result in by_solver.items():
            times[instance.track][name] += [result.seconds] if result.solved else []
    columns = min(len(times), 3)
    rows = math.ceil(len(times) / columns)
    figure = Figure(figsize=(4 * columns, 3.2 * rows), layout="constrained")
    for position, (track, by_name) in enumerate(times.items(), 1):
        axes = figure.add_subplot(rows, columns, position)
        for name, seconds in by_name.items():
            axes.plot(range(1, len(seconds) + 1), sorted(seconds), marker="o", markersize=3, label=name)
        axes.set(title=track, xlabel="instances solved", ylabel="seconds for each", ylim=(0, limit))
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.legend(fontsize="small")
    figure.savefig(path, dpi=100)
