import argparse
import sys
from pathlib import Path
from typing import Any

from fuzz.against_z3 import Z3Fuzzer, Z3ThreadFuzzer
from fuzz.export.fuzzer import LpFuzzer, SmtlibFuzzer
from fuzz.founded.fuzzer import FlingoFuzzer, FoundedFuzzer
from fuzz.harness import Asolve, Fuzzer
from fuzz.peers.aspif import AspifFuzzer
from fuzz.peers.plain import ClingoFuzzer
from fuzz.peers.theories import ClingconFuzzer, ClingoDlFuzzer, ClingoLpxFuzzer
from fuzz.proofs import GlobalProofFuzzer, RealProofFuzzer

FUZZERS: dict[str, type[Fuzzer[Any]]] = {
    "aspif": AspifFuzzer,
    "clingo": ClingoFuzzer,
    "clingo-dl": ClingoDlFuzzer,
    "clingcon": ClingconFuzzer,
    "clingo-lpx": ClingoLpxFuzzer,
    "z3": Z3Fuzzer,
    "z3-threads": Z3ThreadFuzzer,
    "smtlib": SmtlibFuzzer,
    "lp": LpFuzzer,
    "founded": FoundedFuzzer,
    "flingo": FlingoFuzzer,
    "real-proofs": RealProofFuzzer,
    "global-proofs": GlobalProofFuzzer,
}


def main() -> int:
    parser = argparse.ArgumentParser("python -m fuzz", description="Compare asolve with other solvers.")
    parser.add_argument("fuzzers", nargs="+", choices=FUZZERS)
    parser.add_argument("--asolve", type=Path, default=Path("build/asolve"), help="asolve-fuzz must lie beside it")
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=1000, help="seeds for each fuzzer")
    parser.add_argument("--failures", type=int, default=1, help="stop each fuzzer after this many")
    parser.add_argument("--out", type=Path, default=Path("fuzz-failures"), help="the directory for failures")
    parser.add_argument(
        "--peer-faults", type=int, default=0, help="also shrink and save this many of the peer's faults"
    )
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="fix a tuning option")
    parser.add_argument("--no-shrink", action="store_true")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.count)
    failures = 0
    for name in options.fuzzers:
        fuzzer = FUZZERS[name](Asolve(options.asolve.absolute(), [f"--{setting}" for setting in options.set]))
        tally = fuzzer.run(name, seeds, options.failures, options.out, not options.no_shrink, options.peer_faults)
        print(f"{name}:", ", ".join(f"{count} {word}" for word, count in sorted(tally.items())), flush=True)
        failures += tally["failed"] + tally["unsettled"]
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
