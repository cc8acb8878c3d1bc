import argparse
import fnmatch
import shlex
import shutil
import sys
from pathlib import Path

from ..solvers import Tools
from ..suite import BenchError
from .bounds import Finding, Trial, try_shape
from .runs import Bench, Run
from .shape import batch_names, load_batch


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m bench.speed", description="Find programs on which asolve is far behind."
    )
    parser.add_argument("batches", nargs="*", metavar="BATCH", help=f"of {', '.join(batch_names())}; by default all")
    parser.add_argument("--only", nargs="+", default=["*"], metavar="PATTERN", help="run only these shapes")
    parser.add_argument("--asolve", default="build/asolve")
    parser.add_argument("--flags", default="", help="options for asolve")
    parser.add_argument("--clasp", default="", help="a native clasp, instead of clingo's Python package")
    parser.add_argument("--peer-python", default=sys.executable, help="a Python that has the peers")
    parser.add_argument("--seeds", type=int, default=3, help="runs of a case that breaks a bound; 0 runs only the peer")
    parser.add_argument("--work", type=Path, default=Path("build/speed"), help="keeps ground programs and peers' runs")
    parser.add_argument("--out", type=Path, help="a directory for each cliff's source, aspif and flags")
    options = parser.parse_args()
    for batch in set(options.batches) - set(batch_names()):
        parser.error(f"there is no batch {batch}")
    for program in filter(None, (options.asolve, options.clasp, options.peer_python)):
        if not shutil.which(program):
            parser.error(f"cannot run {program}")
    return options


def row(trial: Trial) -> str:
    def cells(run: Run | None) -> str:
        if run is None:
            return " " * 17
        return f"{('' if run.finished else '>') + format(run.seconds, '.2f'):>7} s {run.megabytes:4.0f} MB"

    remark = ", ".join(finding.kind for finding in trial.findings) or trial.peer.claims.get("verdict", "")
    return f"{trial.case.shape.name:28} {trial.case.size:6} {cells(trial.ours)} {cells(trial.peer)}  {remark}"


def save(finding: Finding, directory: Path) -> None:
    case = finding.case
    directory.mkdir(parents=True, exist_ok=True)
    stem = directory / case.shape.name
    shutil.copyfile(case.aspif, f"{stem}.aspif")
    Path(f"{stem}.lp").write_text(case.shape.source + case.instance.facts.read_text())
    Path(f"{stem}.flags").write_text(shlex.join(("-q", *case.flags)) + "\n")


def run_batch(bench: Bench, batch: str, options: argparse.Namespace) -> bool:
    """Returns whether the batch is clean."""
    findings: list[Finding] = []
    judged, unjudged = 0, []
    for shape in load_batch(batch):
        if not any(fnmatch.fnmatch(shape.name, pattern) for pattern in options.only):
            continue
        was_judged = False
        try:
            for trial in try_shape(bench, shape, options.seeds):
                print(row(trial), flush=True)
                was_judged |= trial.ours is not None
                findings += trial.findings
                for finding in trial.findings:
                    if options.out and finding.is_cliff:
                        save(finding, options.out)
        except BenchError as error:
            print(error, flush=True)
        judged += was_judged
        unjudged += [shape.name] * (not was_judged)
    cliffs = {finding.case.shape.name for finding in findings if finding.is_cliff}
    print("", *findings, sep="\n")
    if unjudged:
        print("not judged, for want of a result from the peer:", *unjudged)
    print(f"{batch}: {len(cliffs)} of {judged} shapes have a cliff\n", flush=True)
    return not cliffs and not unjudged


def main() -> int:
    options = parse_options()
    tools = Tools(options.asolve, options.peer_python, tuple(shlex.split(options.flags)), options.clasp)
    bench = Bench(tools, options.work)
    print(f"{'shape':28} {'n':>6} {'asolve':>17} {'peer':>17}")
    clean = [run_batch(bench, batch, options) for batch in options.batches or batch_names()]
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
