"""python -m bench.api [NAME...]: CPU seconds of the whole process. The package asolve must be importable."""

import argparse
import sys
import tempfile

from bench.api import workloads
from bench.process import measure

LIMIT_SECONDS = 120


def least_seconds(command: list[str], repeats: int) -> tuple[float, bytes]:
    times = []
    for _ in range(repeats):
        with tempfile.TemporaryFile() as output:
            usage = measure(command, output, output, LIMIT_SECONDS, "cpu")
            output.seek(0)
            printed = output.read()
        if usage.exit_code != 0:
            sys.exit(f"{' '.join(command)} has failed or run out of time:\n{printed.decode()}")
        times.append(usage.seconds)
    return min(times), printed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(workloads.WORKLOADS))
    parser.add_argument("--repeats", type=int, default=3, help="the least time of so many runs counts")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - workloads.WORKLOADS.keys():
        parser.error(f"there is no workload {unknown.pop()}")
    print("| workload | clingo | asolve |\n|---|--:|--:|")
    for name in arguments.names or workloads.WORKLOADS:
        program = [workloads.__file__, name]
        theirs, expected = least_seconds([sys.executable, *program], arguments.repeats)
        ours, found = least_seconds([sys.executable, "-m", "asolve.clingo", *program], arguments.repeats)
        if found != expected:
            sys.exit(f"{name}: clingo prints {expected!r}, and asolve {found!r}")
        print(f"| {(workloads.WORKLOADS[name].__doc__ or name).rstrip('.')} | {theirs:.2f} | {ours:.2f} |", flush=True)


if __name__ == "__main__":
    main()
