"""Plants each fault in the solver, and demands that the proof of every false verdict is rejected."""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from fuzz.faults import FAULTS
from fuzz.harness import Asolve
from fuzz.mutate import ROOT, Workshop

PROFILES = ("plain", "modes", "difference", "integer", "large")
SECONDS = 2


def run_for_claim(command: Path, aspif: str, flags: list[str]) -> str | None:
    """As the checker would put it. None if the run gives no verdict that needs a proof."""
    try:
        run = subprocess.run([command, "-q", *flags], input=aspif, capture_output=True, text=True, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return None
    lines = run.stdout.splitlines()
    if "OPTIMUM FOUND" in lines:
        return "OPTIMUM " + next(line for line in lines if line.startswith("Optimization :")).partition(": ")[2]
    return next((verdict for verdict in ("UNSATISFIABLE", "SATISFIABLE") if verdict in lines), None)


def true_cases(sound: Asolve, profile: str, count: int) -> list[tuple[str, list[str], str]]:
    cases = []
    for seed, tuning in enumerate(sound.dump("--dump=tuning", f"--count={count}").splitlines(), 1):
        aspif = sound.dump("--dump=aspif", f"--profile={profile}", "--count=1", f"--seed={seed}").partition("\n")[2]
        flags = [flag for flag in tuning.split() if "check-explanations" not in flag]
        flags.append(f"--opt-strategy={('auto', 'bb', 'usc')[seed % 3]}")
        if aspif.splitlines().count("0") == 1 and (truth := run_for_claim(sound.command, aspif, flags)):
            cases.append((aspif, flags, truth))
    return cases


def judge(faulty: Path, checker: Path, cases: list[tuple[str, list[str], str]]) -> Counter[str]:
    tally: Counter[str] = Counter()
    proof = faulty.with_name("proof")
    for aspif, flags, truth in cases:
        claim = run_for_claim(faulty, aspif, [*flags, f"--proof={proof}"])
        tally["no verdict"] += claim is None
        if claim not in (None, truth):
            verdict = subprocess.run([checker, "-", proof], input=aspif, capture_output=True, text=True).stdout
            tally["ACCEPTED" if verdict.partition("\n")[0] == f"VERIFIED {claim}" else "rejected"] += 1
        if tally["no verdict"] > len(cases) // 10:
            break
    return +tally


def main() -> int:
    parser = argparse.ArgumentParser("python -m fuzz.false_verdicts", description=__doc__)
    parser.add_argument("--asolve", type=Path, default=ROOT / "build" / "asolve", help="a sound build")
    parser.add_argument("--count", type=int, default=300, help="programs for each fault")
    parser.add_argument("--cmake", action="append", default=[], metavar="FLAG", help="a flag for the copy's build")
    options = parser.parse_args()
    cases = {profile: true_cases(Asolve(options.asolve), profile, options.count) for profile in PROFILES}
    total: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="asolve-mutate-") as directory:
        workshop = Workshop(Path(directory), options.cmake, options.count)
        for fault in (fault for fault in FAULTS if fault.fuzzer in PROFILES):
            with workshop.planted(fault):
                workshop.make("asolve-command")
            tally = judge(workshop.build / "asolve", options.asolve.with_name("asolve-check"), cases[fault.fuzzer])
            print(f"{fault.name:48}", ", ".join(f"{count} {word}" for word, count in tally.items()), flush=True)
            total += tally
    print(f"{total['rejected']} false verdicts rejected, {total['ACCEPTED']} accepted")
    return 1 if total["ACCEPTED"] or not total["rejected"] else 0


if __name__ == "__main__":
    sys.exit(main())
