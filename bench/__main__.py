"""Runs asolve and its peers on the same ground programs, checks their results and compares their speed."""

import argparse
import os
import shlex
import shutil
import sys
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import families, report, scaling
from .runner import Result, Rules, Runner
from .solvers import RIVALS, Tools, solvers_for
from .suite import BenchError, Instance, load_suite, select

ROOT = Path(__file__).resolve().parent.parent


def _names(text: str) -> list[str]:
    return text.split(",")


def _some_of(known: Collection[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        names = list(known) if text == "all" else _names(text)
        if unknown := [name for name in names if name not in known]:
            raise argparse.ArgumentTypeError(f"unknown name {', '.join(unknown)}; there are {', '.join(known)} and all")
        return names

    return parse


def _positive(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    add = parser.add_argument_group("what to run").add_argument
    add("--suite", type=Path, metavar="DIR", help="an outside suite (default: our own generated families)")
    add("--track", type=_names, default=[], metavar="A,B", help="only these tracks")
    add("--family", type=_names, default=[], metavar="A,B", help="only these families")
    add("--quick", action="store_true", help="only the easiest instance of each family, for 10 s")
    add("--rivals", type=_some_of(RIVALS), default=[], metavar="A,B", help=f"also {', '.join(RIVALS)} or all")
    groups = scaling.GROUPS
    add("--scaling", type=_some_of(groups), metavar="A,B", help=f"no suite, but growing {', '.join(groups)} or all")
    add("--seed", type=int, default=1, metavar="N", help="for generating our own families (default: 1)")
    add = parser.add_argument_group("how to run").add_argument
    add("--time-limit", type=_positive, metavar="SECONDS", help="for each run (default: 30)")
    add("--clock", choices=("wall", "cpu"), default="wall", help="cpu suits a busy machine, but not several threads")
    add("--jobs", type=int, choices=range(1, 257), default=1, metavar="N", help="instances at a time (default: 1)")
    add("--resume", dest="reuse", action="store_const", const="all", default="none", help="keep all finished runs")
    add("--reuse-peers", dest="reuse", action="store_const", const="peers", help="keep the rivals' finished runs")
    add("--no-verify", dest="verify", action="store_false", help="leave the check of answers to a --resume")
    add("--ground-only", action="store_true", help="only fill the cache of ground programs")
    add("--flags", type=shlex.split, default=[], help="more options for asolve, as in --flags='--seed=2'")
    add = parser.add_argument_group("places").add_argument
    add("--asolve", default=os.environ.get("ASOLVE", str(ROOT / "build" / "asolve")), metavar="PATH")
    add("--peer-python", default=os.environ.get("PEER_PYTHON", sys.executable), metavar="PATH")
    add("--clasp", metavar="PATH", help="a native clasp, to run instead of clingo's Python package")
    add("--work", type=Path, default=ROOT / "build" / "bench", metavar="DIR", help="for caches, results and the report")
    add("--report", default="report", metavar="NAME", help="writes NAME.md and the cactus plot NAME.png there")
    return parser.parse_args()


def _find_program(name: str) -> str:
    if (path := shutil.which(name)) is None:
        raise BenchError(f"{name} is not a program; `make bench` builds and installs all that is needed")
    return path


def run_suite(runner: Runner, instances: list[Instance], rivals: list[str], jobs: int) -> report.Results:
    def run_instance(instance: Instance) -> dict[str, Result]:
        aspif = runner.ground(instance)
        results = {solver.name: runner.run(solver, instance, aspif) for solver in solvers_for(instance, rivals)}
        progress = " | ".join([instance.key, *map(report.describe, results.values())])
        faults = [f"FAULT {fault}" for fault in report.find_faults(instance, results)]
        print("\n".join([progress, *faults]), file=sys.stderr, flush=True)
        return results

    with ThreadPoolExecutor(jobs) as pool:
        return dict(zip(instances, pool.map(run_instance, instances), strict=True))


def load_instances(options: argparse.Namespace) -> list[Instance]:
    if options.scaling and options.suite:
        raise BenchError("give either --scaling or --suite")
    if options.scaling:
        return scaling.write_instances(options.work / "scaling", options.scaling)
    if options.suite:
        return load_suite(options.suite)
    families.write_suite(options.work / "suite", options.seed)
    return load_suite(options.work / "suite")


def main(options: argparse.Namespace) -> int:
    if "threads" in options.rivals and (options.clock == "cpu" or 2 * options.jobs > len(os.sched_getaffinity(0))):
        raise BenchError("the rival `threads` needs --clock=wall and two cores for each job")
    clasp = _find_program(options.clasp) if options.clasp else ""
    tools = Tools(_find_program(options.asolve), _find_program(options.peer_python), tuple(options.flags), clasp)
    limit = options.time_limit or (10.0 if options.quick else 30.0)
    runner = Runner(tools, Rules(limit, options.clock, options.reuse, options.verify), options.work)
    instances = select(load_instances(options), options.track, options.family, options.quick)
    if not instances:
        raise BenchError("the suite has no instances")
    if options.ground_only:
        with ThreadPoolExecutor(options.jobs) as pool:
            list(pool.map(runner.ground, instances))
        return 0
    results = run_suite(runner, instances, options.rivals, options.jobs)
    page = options.work / f"{options.report}.md"
    if options.scaling:
        summary, details = report.scaling_summary(results), ""
    else:
        summary = report.summary(results, limit, options.clock)
        plot = options.work / f"{options.report}.png"
        report.plot_cactus(results, limit, plot)
        details = f"\n![Cactus plot]({plot.name})\n\n## Instances\n\n{report.instance_table(results)}\n"
    print(summary)
    page.write_text(f"{summary}\n{details}")
    print(f"Wrote {page}", file=sys.stderr)
    return int(any(report.find_faults(instance, by_solver) for instance, by_solver in results.items()))


if __name__ == "__main__":
    try:
        sys.exit(main(parse_arguments()))
    except BenchError as error:
        sys.exit(f"bench: {error}")
    except KeyboardInterrupt:
        sys.exit("bench: interrupted; --resume continues from here")
