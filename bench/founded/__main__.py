import argparse
import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from bench.process import measure

SIZES = {"configuration": (30, 100), "tanks": (30, 100), "project": (50, 100)}


def timed(command: list[str], limit: float, saved: Path) -> tuple[float, str]:
    """The CPU seconds from source to verdict, with those of the grounder, and the verdict."""
    with saved.open("wb") as output, saved.with_suffix(".errors").open("wb") as errors:
        usage = measure(command, output, errors, limit, "cpu")
    verdict = re.search(r"^(UN)?SATISFIABLE$", saved.read_text(), re.MULTILINE)
    return (usage.seconds, verdict[0]) if verdict and not usage.timed_out else (limit, "")


def main() -> int:
    parser = argparse.ArgumentParser("python -m bench.founded", description="Compare asolve's speed with flingo's.")
    parser.add_argument("--asolve", default="build/asolve")
    parser.add_argument("--flingo", default="flingo")
    parser.add_argument("--time-limit", type=float, default=30, help="CPU seconds for each run")
    options = parser.parse_args()
    faults = 0
    with TemporaryDirectory() as directory:
        saved, empty = Path(directory) / "output.txt", Path(directory) / "empty.lp"
        empty.touch()
        start_up = min(timed([options.flingo, str(empty)], options.time_limit, saved)[0] for _ in range(3))
        print("| family | n | asolve | flingo | speed-up |\n|---|---|---|---|---|")
        for family, size in ((family, size) for family, sizes in SIZES.items() for size in sizes):
            program = [str(Path(__file__).with_name(f"{family}.lp")), "-c", f"n={size}"]
            own_command = [options.asolve, "--dialect=flingo", *program]
            own, own_verdict = timed(own_command, options.time_limit, saved)
            check = [*own_command, f"--check={saved}"]
            with (Path(directory) / "check.txt").open("wb") as report:
                faults += (
                    not own_verdict or measure(check, report, report, 10 * options.time_limit, "cpu").exit_code != 0
                )
            peer, peer_verdict = timed([options.flingo, *program], options.time_limit, saved)
            faults += peer_verdict not in ("", own_verdict)
            over, peer = ("", peer - start_up) if peer_verdict else ("> ", peer)
            print(f"| {family} | {size} | {own:.3f} | {over}{peer:.2f} | {over}{peer / own:.0f} |", flush=True)
    if faults:
        print(f"{faults} runs of asolve had no verdict, another than flingo's, or a wrong answer", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
