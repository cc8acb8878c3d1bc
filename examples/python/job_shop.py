"""A job shop with difference constraints, drawn as a Gantt chart: as text, and as SVG if a file is named."""

import itertools
import sys
from pathlib import Path
from typing import NamedTuple

import asolve

# Each job is a sequence of (machine, duration).
JOBS = {
    "A": [("saw", 5), ("lathe", 3), ("paint", 4)],
    "B": [("lathe", 6), ("saw", 2), ("paint", 3)],
    "C": [("saw", 4), ("paint", 5), ("lathe", 2)],
    "D": [("paint", 2), ("lathe", 4), ("saw", 6)],
}


class Task(NamedTuple):
    job: str
    machine: str
    duration: int

    @property
    def start(self) -> str:
        return f'start("{self.job}",{self.machine})'


TASKS = [Task(job, machine, duration) for job, steps in JOBS.items() for machine, duration in steps]
MACHINES = list(dict.fromkeys(task.machine for task in TASKS))


def schedule() -> tuple[dict[Task, int], int]:
    solver = asolve.Solver()
    constraints = solver.constraints

    def precedes(task: Task, later: str, *condition: int) -> None:
        constraints.require(constraints.difference(later, task.start, ">=", task.duration), condition)

    for task in TASKS:
        constraints.require(constraints.difference(task.start, "0", ">=", 0))
        precedes(task, "makespan")
    for one, other in itertools.combinations(TASKS, 2):
        if one.job == other.job:
            precedes(one, other.start)
        elif one.machine == other.machine:
            first = solver.new_atom()
            solver.program.rule([first], choice=True)
            precedes(one, other.start, first)
            precedes(other, one.start, -first)
    constraints.minimize([(1, "makespan")])

    *_, best = solver.answers()
    return {task: int(best.values[task.start]) for task in TASKS}, int(best.costs[0])


def as_text(starts: dict[Task, int], makespan: int) -> str:
    rows = {machine: ["."] * makespan for machine in MACHINES}
    for task, start in starts.items():
        rows[task.machine][start : start + task.duration] = task.job * task.duration
    return "\n".join(f"{machine:6}{''.join(row)}" for machine, row in rows.items())


def as_svg(starts: dict[Task, int], makespan: int) -> str:
    unit, margin = 30, 60
    shapes = [f'<text y="{unit * row + 20}">{machine}</text>' for row, machine in enumerate(MACHINES)]
    shapes += [
        f'<text x="{margin + unit * time}" y="{unit * len(MACHINES) + 15}" text-anchor="middle">{time}</text>'
        for time in range(0, makespan + 1, 2)
    ]
    for task, start in starts.items():
        x, y = margin + unit * start, unit * MACHINES.index(task.machine)
        colour = f"hsl({360 * list(JOBS).index(task.job) // len(JOBS)},60%,75%)"
        shapes.append(f'<rect x="{x}" y="{y}" width="{unit * task.duration - 2}" height="{unit - 2}" fill="{colour}"/>')
        shapes.append(f'<text x="{x + 8}" y="{y + 20}">{task.job}</text>')
    size = f'width="{margin + unit * (makespan + 1)}" height="{unit * (len(MACHINES) + 1)}"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif">', *shapes, "</svg>\n"])


def main() -> None:
    starts, makespan = schedule()
    print(as_text(starts, makespan))
    print("makespan", makespan)
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_text(as_svg(starts, makespan))


if __name__ == "__main__":
    main()
