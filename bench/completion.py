"""Compares asolve on tight programs with CaDiCaL and CP-SAT on their completion. Translating is not timed."""

import argparse
import itertools
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from ortools.sat.python import cp_model

from .process import measure
from .report import shifted_mean

Terms = list[tuple[int, int]]


@dataclass
class Completion:
    variables: int = 0
    clauses: list[list[int]] = field(default_factory=list)
    sums: list[tuple[int, Terms, int]] = field(default_factory=list)
    """A variable that is true exactly if the terms reach the bound."""
    costs: dict[int, Terms] = field(default_factory=lambda: defaultdict(list))

    def body_of(self, is_weighted: int, bound: int, rest: list[int]) -> int:
        if not is_weighted and len(rest) == 1:
            return rest[0]
        self.variables += 1
        body = self.variables
        if is_weighted:
            self.sums.append((body, pairs(rest[1:]), bound))
        else:
            self.clauses += [[body, *(-literal for literal in rest)], *([-body, literal] for literal in rest)]
        return body


def pairs(numbers: list[int]) -> Terms:
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def complete(aspif: str) -> Completion | None:
    """None if the program has more than normal, choice and weight rules and objectives."""
    statements = [list(map(int, line.split())) for line in aspif.splitlines() if line[:2] in ("1 ", "2 ")]
    if any(line[:2] in ("5 ", "6 ", "8 ", "9 ") for line in aspif.splitlines()):
        return None
    # A weight or a bound that passes for an atom only adds variables that are false.
    atoms = max((abs(number) for kind, *rest in statements if kind == 1 for number in rest), default=0)
    atoms = max([atoms, *(abs(literal) for kind, *rest in statements if kind == 2 for literal in rest[2::2])])
    result, supports = Completion(atoms), defaultdict(list)
    for kind, first, size, *rest in statements:
        if kind == 2:
            result.costs[first] += pairs(rest)
            continue
        head, (is_weighted, bound, *literals) = rest[:size], rest[size:]
        if first == 0 and size > 1:
            return None
        if first == 0 and not head and not is_weighted:
            result.clauses.append([-literal for literal in literals])
            continue
        body = result.body_of(is_weighted, bound, literals)
        result.clauses += [[-body, *head]] * (first == 0)
        for atom in head:
            supports[atom].append(body)
    result.clauses += [[-atom, *supports[atom]] for atom in range(1, atoms + 1)]
    return result


def timed(command: list[str], limit: float) -> tuple[float, str]:
    """A time-out counts as twice the limit."""
    with tempfile.TemporaryFile() as output:
        usage = measure(command, output, output, limit, "cpu")
    if usage.timed_out:
        return 2 * limit, "?"
    return usage.seconds, {10: "answer", 30: "answer", 20: "none"}[usage.exit_code]


def run_cadical(options: argparse.Namespace, program: Path) -> tuple[float, str] | None:
    normal = subprocess.run([options.clasp, "--pre", "--trans-ext=all", program], capture_output=True, text=True)
    completion = complete(normal.stdout)
    if completion is None or completion.costs or completion.sums:
        return None
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(f"p cnf {completion.variables} {len(completion.clauses)}\n")
        file.writelines(" ".join(map(str, [*clause, "0\n"])) for clause in completion.clauses)
        file.flush()
        return timed([options.cadical, "-q", "-n", file.name], options.time_limit)


def run_cpsat(completion: Completion, limit: float) -> tuple[float, str] | None:
    if len(completion.costs) > 1:
        return None
    model = cp_model.CpModel()
    variables = [model.new_bool_var("") for _ in range(completion.variables)]

    def literal(number: int) -> cp_model.LiteralT:
        return variables[number - 1] if number > 0 else ~variables[-number - 1]

    def total(terms: Terms) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.weighted_sum([literal(one) for one, _ in terms], [weight for _, weight in terms])

    for clause in completion.clauses:
        model.add_bool_or(list(map(literal, clause)))
    for body, terms, bound in completion.sums:
        model.add(total(terms) >= bound).only_enforce_if(literal(body))
        model.add(total(terms) < bound).only_enforce_if(literal(-body))
    for terms in completion.costs.values():
        model.minimize(total(terms))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, limit
    start = time.process_time()
    verdict = {cp_model.OPTIMAL: "answer", cp_model.INFEASIBLE: "none"}.get(solver.solve(model))
    return (time.process_time() - start, verdict) if verdict else (2 * limit, "?")


def is_tight(asolve: str, program: Path) -> bool:
    run = subprocess.run([asolve, program, "-q", "--stats", "--solve-limit=0"], capture_output=True, text=True)
    return any(line.split()[:3] == ["Tight", ":", "Yes"] for line in run.stdout.splitlines())


def main() -> int:
    parser = argparse.ArgumentParser("python -m bench.completion", description=__doc__)
    parser.add_argument("programs", type=Path, nargs="+", help="aspif files; those that are not tight are skipped")
    parser.add_argument("--asolve", default="build/asolve")
    parser.add_argument("--clasp", default="clasp")
    parser.add_argument("--cadical", default="cadical")
    parser.add_argument("--time-limit", type=float, default=10)
    options = parser.parse_args()
    times: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for program in options.programs:
        completion = complete(program.read_text()) if is_tight(options.asolve, program) else None
        if completion is None:
            continue
        ours = timed([options.asolve, str(program), "-q"], options.time_limit)
        rivals = {"CP-SAT": run_cpsat(completion, options.time_limit)}
        rivals["CaDiCaL"] = None if completion.costs else run_cadical(options, program)
        runs = {name: run for name, run in {"asolve": ours, **rivals}.items() if run}
        print(program.stem, *(f"| {name} {run[0]:.2f} {run[1]}" for name, run in runs.items()), flush=True)
        if {"answer", "none"} <= {verdict for _, verdict in runs.values()}:
            sys.exit(f"the verdicts on {program} differ")
        for name, (seconds, _) in itertools.islice(runs.items(), 1, None):
            times[f"{name}, optimising" if completion.costs else name].append((ours[0], seconds))
    for name, both in times.items():
        counted = [pair for pair in both if min(pair) < 2 * options.time_limit]
        mine, theirs = (shifted_mean([pair[side] for pair in counted]) for side in (0, 1))
        solved = [sum(pair[side] < 2 * options.time_limit for pair in both) for side in (0, 1)]
        print(f"{name}: solved {solved[0]} / {solved[1]} of {len(both)}, speed-up {theirs / mine:.2f}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
