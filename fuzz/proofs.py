"""Proofs for what `asolve-fuzz` does not generate: reals, mixed sums and the global constraints."""

import subprocess
import tempfile
from random import Random
from typing import TypeVar

from fuzz import real_programs
from fuzz.export import programs
from fuzz.harness import HANG_SECONDS, Fuzzer, Outcome, require

Item = TypeVar("Item")
STRATEGIES = [f"--opt-strategy={name}" for name in ("auto", "bb", "usc")]


def claim_of(outcome: Outcome) -> str:
    if outcome.verdict == "OPTIMUM FOUND":
        return " ".join(["OPTIMUM", *map(str, outcome.answers[-1].costs)])
    return "SATISFIABLE" if outcome.answers else "UNSATISFIABLE"


class ProofFuzzer(Fuzzer[Item]):
    """The checker must confirm what a run without a proof says."""

    def judge(self, items: list[Item], flags: list[str]) -> str:
        aspif, flags = self.text(items), ["--verify=no", *flags]
        claim = claim_of(self.asolve.solve(aspif, flags))
        with tempfile.NamedTemporaryFile() as proof:
            self.asolve.solve(aspif, [*flags, f"--proof={proof.name}"])
            command = [str(self.asolve.command.with_name("asolve-check")), "-", proof.name]
            run = subprocess.run(command, input=aspif, capture_output=True, text=True, timeout=HANG_SECONDS)
        verdict = run.stdout.partition("\n")[0]
        require(run.returncode == 0, f"a rejected proof ({verdict.rpartition(': ')[2]})", run.stdout + run.stderr)
        require(verdict == f"VERIFIED {claim}", "another verdict", f"{verdict} instead of {claim}")
        return claim.split()[0].lower()


class RealProofFuzzer(ProofFuzzer[real_programs.Statement]):
    def generate(self, random: Random) -> tuple[list[real_programs.Statement], list[str]]:
        maker = real_programs.RealMaker(random)
        maker.steps = 1
        flags = [flag for flag in ("--head-atoms=strict", "--body-atoms=non-strict") if random.random() < 0.1]
        flags += ["--reals"] * (not maker.integers and random.random() < 0.5)
        return maker.program(), [random.choice(STRATEGIES), *flags]

    def text(self, items: list[real_programs.Statement]) -> str:
        return real_programs.to_aspif(items)


class GlobalProofFuzzer(ProofFuzzer[programs.Statement]):
    def generate(self, random: Random) -> tuple[list[programs.Statement], list[str]]:
        maker = programs.Maker(random)
        flags = [flag for flag in maker.flags() if flag != "--supp-models"]
        return maker.program(), [random.choice(STRATEGIES), *flags]

    def text(self, items: list[programs.Statement]) -> str:
        return programs.to_aspif(items)
