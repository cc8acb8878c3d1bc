"""Usage: python -m bench.minizinc FOLDER --cpsat ortools.msc. Exits with 1 if two results contradict each other."""

import argparse
import itertools
import shlex
import sys
from pathlib import Path

from ..report import shifted_mean
from .runs import Run, Solver, find_instances, run, second_opinion

GECODE = Path("/usr/share/minizinc/solvers/gecode.msc")


def refutes(proof: Run, other: Run) -> bool:
    """Whether the other run has a solution that the proof excludes."""
    if proof.verdict == "unsatisfiable":
        return other.verdict in ("solution", "optimum")
    if proof.verdict != "optimum" or proof.objective is None or other.objective is None:
        return False
    return proof.sense * other.objective < proof.sense * proof.objective


def cell(result: Run, limit: float) -> str:
    time = f"{result.seconds:.2f}" if result.finished(limit) else "error" if result.verdict == "error" else "-"
    return f"{time:>7} {'' if result.objective is None else f'({result.objective})':<10}"


def summary(rival: str, pairs: list[tuple[Run, Run]], limit: float) -> str:
    counted = [pair for pair in pairs if any(one.finished(limit) for one in pair)]
    finished = [sum(pair[side].finished(limit) for pair in pairs) for side in (0, 1)]
    ours, theirs = (
        shifted_mean([pair[side].seconds if pair[side].finished(limit) else 2 * limit for pair in counted])
        for side in (0, 1)
    )
    return (
        f"against {rival}: {finished[0]} and {finished[1]} of {len(pairs)} finished, "
        f"{ours:.2f} s and {theirs:.2f} s, speed-up {theirs / ours:.2f}"
    )


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds FAMILY/MODEL.mzn and FAMILY/INSTANCE.dzn")
    parser.add_argument("--asolve", type=Path, default=Path("build/asolve.msc"), help="asolve's configuration")
    parser.add_argument("--cpsat", type=Path, help="the .msc of OR-Tools")
    parser.add_argument("--work", type=Path, default=Path("build/bench-minizinc"), help="keeps the rivals' runs")
    parser.add_argument("--time-limit", type=float, default=10, help="CPU seconds, flattening included")
    parser.add_argument("--only", nargs="+", default=[""], help="instances whose names contain one of these")
    parser.add_argument("--flags", default="-f", help="for fzn-asolve")
    parser.add_argument("--rivals-only", action="store_true")
    parser.add_argument("--verify", action="store_true", help="let Gecode check asolve's last solution")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    limit = options.time_limit
    options.work.mkdir(parents=True, exist_ok=True)
    ours = Solver("asolve", options.asolve.resolve(), shlex.split(options.flags))
    rivals = [Solver("cp-sat", options.cpsat, ["-f", "-p", "1"])] if options.cpsat else []
    rivals.append(Solver("gecode", GECODE, ["-f"]))
    solvers = rivals if options.rivals_only else [ours, *rivals]
    rows: list[dict[str, Run]] = []
    faults: list[str] = []
    print(" " * 34, *(f"{solver.name:>7} {'':10}" for solver in solvers))
    for instance in find_instances(options.folder):
        if not any(part in instance.name for part in options.only):
            continue
        row = {solver.name: run(solver, instance, options.work, limit, solver is not ours) for solver in solvers}
        rows.append(row)
        print(f"{instance.name:34}", *(cell(result, limit) for result in row.values()), flush=True)
        for one, other in itertools.permutations(row, 2):
            if refutes(row[one], row[other]):
                faults.append(f"{instance.name}: {other} has a solution that {one} excludes")
        verdict = row[ours.name].verdict if ours.name in row else "unknown"
        if verdict == "error":
            faults.append(f"{instance.name}: asolve failed")
        if options.verify and verdict in ("solution", "optimum"):
            opinion = second_opinion(ours, instance, options.work)
            if opinion == "rejected":
                faults.append(f"{instance.name}: Gecode rejects asolve's solution")
            elif opinion == "open":
                print(f"{instance.name}: Gecode neither accepts nor rejects asolve's solution")
    for rival in [] if options.rivals_only else rivals:
        print(summary(rival.name, [(row[ours.name], row[rival.name]) for row in rows], limit))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
