"""python -m fuzz.api [--seed N] [--count N]. The package asolve must be importable."""

import argparse
import faulthandler
import sys
import time
from pprint import pformat
from typing import Any

import asolve.clingo
import clingo

from fuzz.api.player import Player
from fuzz.api.sessions import Call, make_session

HANG_SECONDS = 60


def difference(calls: list[Call]) -> tuple[Any, Any] | None:
    """The first two notes that differ. A session that clingo refuses promises nothing."""
    try:
        expected = Player(clingo.Control).play(calls)
    except (RuntimeError, AssertionError):
        return None
    try:
        found = Player(asolve.clingo.Control).play(calls)
    except (RuntimeError, AssertionError) as error:
        return "no error", repr(error)
    # The last note lists the promises to propagators that were broken, which clasp need not keep to the letter.
    expected[-1] = []
    pairs = zip(expected, found, strict=True)
    return next((pair for pair in pairs if pair[0] != pair[1]), None)


def shrink(calls: list[Call]) -> list[Call]:
    def smaller() -> Any:
        for index in reversed(range(len(calls))):
            yield calls[:index] + calls[index + 1 :]
            lines = calls[index][1].split("\n") if calls[index][0] == "ground" else []
            for line in range(len(lines)):
                yield [*calls[:index], ("ground", "\n".join(lines[:line] + lines[line + 1 :])), *calls[index + 1 :]]

    while found := next((each for each in smaller() if each != calls and difference(each)), None):
        calls = found
    return calls


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="that of the first session")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seconds", type=float, default=float("inf"), help="stop after so much time")
    parser.add_argument("--most", type=int, default=3, help="stop after so many differences")
    arguments = parser.parse_args()
    failures, sessions, deadline = 0, 0, time.monotonic() + arguments.seconds
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        if failures == arguments.most or time.monotonic() > deadline:
            break
        sessions += 1
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
        if first := difference(make_session(seed)):
            calls = shrink(make_session(seed))
            expected, found = difference(calls) or first
            print(f"seed {seed}:", pformat(calls, width=160), f"clingo: {expected}", f"asolve: {found}", sep="\n")
            failures += 1
    print(f"{failures} differences in {sessions} sessions")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
