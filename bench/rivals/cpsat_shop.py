"""Solves a shop with OR-Tools CP-SAT, one worker and no-overlap constraints: `cpsat_shop.py FAMILY INSTANCE`.

The instance has facts op(J,S,M,D): step S of job J takes D on machine M. Prints costs and the verdict as asolve does.
"""

import itertools
import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from ortools.sat.python import cp_model


class Operation(NamedTuple):
    job: int
    step: int
    machine: int
    duration: int


class CostPrinter(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self) -> None:
        print("Optimization:", round(self.objective_value), flush=True)


def require_one_order(model: Any, by_job: dict[int, list[Any]]) -> None:
    """In a permutation flow shop, two jobs have the same order on all machines."""
    for one, other in itertools.combinations(by_job.values(), 2):
        first = model.new_bool_var("")
        for mine, theirs in zip(one, other, strict=True):
            model.add(mine.end_expr() <= theirs.start_expr()).only_enforce_if(first)
            model.add(theirs.end_expr() <= mine.start_expr()).only_enforce_if(~first)


def build_model(family: str, operations: list[Operation]) -> Any:
    model = cp_model.CpModel()
    horizon = sum(operation.duration for operation in operations)
    makespan = model.new_int_var(0, horizon, "")
    by_job, by_machine = defaultdict(list), defaultdict(list)
    for operation in sorted(operations):
        interval = model.new_fixed_size_interval_var(model.new_int_var(0, horizon, ""), operation.duration, "")
        by_job[operation.job].append(interval)
        by_machine[operation.machine].append(interval)
        model.add(interval.end_expr() <= makespan)
    for intervals in by_machine.values():
        model.add_no_overlap(intervals)
    for intervals in by_job.values():
        if family == "OpenShop":
            model.add_no_overlap(intervals)
        else:
            for earlier, later in itertools.pairwise(intervals):
                model.add(earlier.end_expr() <= later.start_expr())
    if family == "FlowShop":
        require_one_order(model, by_job)
    model.minimize(makespan)
    return model


def main(family: str, instance: str) -> None:
    facts = re.findall(r"\bop\((\d+),(\d+),(\d+),(\d+)\)", Path(instance).read_text())
    model = build_model(family, [Operation(*map(int, fact)) for fact in facts])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    # With its defaults a single worker spends its time on a weak linear relaxation, and is many times slower.
    solver.parameters.linearization_level = 0
    solver.parameters.use_dynamic_precedence_in_disjunctive = True
    if solver.solve(model, CostPrinter()) == cp_model.OPTIMAL:
        print("OPTIMUM FOUND")


if __name__ == "__main__":
    main(*sys.argv[1:])
