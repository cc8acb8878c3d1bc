import os
import re
import subprocess
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import z3

from fuzz.export.solvers import read_lp, read_smtlib
from fuzz.founded.definition import ATOMS, VALUES, VARIABLES, Candidate, Constraint, Element, Rule, answers_of
from fuzz.founded.programs import RANGE_RULES, AspifWriter, Maker, alone, to_source
from fuzz.harness import HANG_SECONDS, Answer, Fuzzer, require

MODES = ["list"] * 4 + ["steps", "steps", "source", "optimise", "project", "brave", "cautious", "check", "smtlib", "lp"]
COST = (Element(alone("x")), Element(alone("y")))
Printed = frozenset[str]


def printed(answer: Answer | Candidate, shown: tuple[str, ...] = VARIABLES) -> Printed:
    pairs = answer.values if isinstance(answer, Answer) else answer.pairs
    return answer.atoms | {f"val({name},{value})" for name, value in pairs if name in shown}


def require_same(found: list[Printed], expected: set[Printed]) -> None:
    require(expected <= set(found), "an answer is missing", expected - set(found))
    require(set(found) <= expected, "a wrong answer", set(found) - expected)
    require(len(found) == len(expected), "an answer is repeated")


def listed_in(output: str) -> list[Printed]:
    return [frozenset(line.split()) for line in re.findall(r"^Answer: \d+.*\n(.*)$", output, re.MULTILINE)]


class FoundedFuzzer(Fuzzer[Rule]):
    """The first flag is the way in which the program is used."""

    suffix = ".lp"

    def generate(self, random: Random) -> tuple[list[Rule], list[str]]:
        flags = [random.choice(MODES), "--dialect=flingo", *["--threads=2"] * (random.random() < 0.1)]
        ends = [f"--min-int={VALUES[0]}", f"--max-int={VALUES[-1]}"]
        return Maker(random, False).rules(), flags + ends * (random.random() < 0.5 or flags[0] == "lp")

    def text(self, items: list[Rule]) -> str:
        return to_source(items + RANGE_RULES)

    def run_command(self, text: str, *flags: str) -> subprocess.CompletedProcess[str]:
        command = [str(self.asolve.command), *flags]
        return subprocess.run(command, input=text, capture_output=True, text=True, timeout=HANG_SECONDS)

    def judge(self, items: list[Rule], flags: list[str]) -> str:
        mode, *flags = flags
        answers = list(answers_of(items))
        directives = {"optimise": [Constraint("minimize", COST)], "project": [Constraint("show", COST)]}.get(mode, [])
        rules = items + RANGE_RULES * (not any("--max-int" in flag for flag in flags))
        aspif = AspifWriter().text(rules, directives, 3 if mode == "steps" else 1)
        if mode == "source":
            run = self.run_command(self.text(items), *flags, "0", "--verify")
            require(run.returncode in (20, 30), f"exit code {run.returncode}", run.stderr)
            require_same(listed_in(run.stdout), set(map(printed, answers)))
        elif mode == "check":
            self.judge_checker(aspif, flags, answers)
        elif mode in ("smtlib", "lp"):
            self.judge_export(aspif, mode, flags, answers)
        else:
            self.judge_solver(aspif, mode, flags, answers)
        return "satisfiable" if answers else "unsatisfiable"

    def judge_solver(self, aspif: str, mode: str, flags: list[str], answers: list[Candidate]) -> None:
        extra = {"optimise": "--opt-mode=optN", "project": "--project=show", "list": "--explain", "steps": "--explain"}
        outcome = self.asolve.solve(aspif, [*flags, "0", extra.get(mode, f"--enum-mode={mode}")])
        found = outcome.answers
        expected = {printed(answer, ("x", "y") if mode == "project" else VARIABLES) for answer in answers}
        if answers and mode == "optimise":
            least = min(answer.cost(COST) for answer in answers)
            require(bool(found) and found[-1].costs == (Fraction(least),), "a wrong optimum", least)
            found = outcome.listed_optima()
            expected = {printed(answer) for answer in answers if answer.cost(COST) == least}
        if answers and mode in ("brave", "cautious"):
            # JSON has one value for a name, so the text is read.
            run = self.run_command(aspif, *flags, f"--enum-mode={mode}")
            combined = frozenset.union(*expected) if mode == "brave" else frozenset.intersection(*expected)
            count = re.search(r"^Consequences : (\d+)$", run.stdout, re.MULTILINE)
            require(count is not None and int(count[1]) == len(combined), "a wrong count", run.stdout)
            return require_same(listed_in(run.stdout)[-1:], {combined})
        require_same(list(map(printed, found)), expected)

    def judge_checker(self, aspif: str, flags: list[str], answers: list[Candidate]) -> None:
        """It must accept the answers, and of their neighbours only those that are answers too."""
        right = set(map(printed, answers))
        changes = [*ATOMS, *(f"val({name},{value})" for name in VARIABLES for value in range(-2, 3))]
        claims = sorted(right, key=sorted)[:2] or [frozenset()]
        claims += [claim ^ {change} for claim in claims for change in changes]
        claims = [claim for claim in claims if max(Counter(text[:5] for text in claim).values(), default=1) == 1]
        with TemporaryDirectory() as directory:
            saved = Path(directory) / "output"
            saved.write_text("".join(f"Answer: {n}\n{' '.join(claim)}\n" for n, claim in enumerate(claims, 1)))
            run = self.run_command(aspif, *flags, f"--check={saved}")
        require(run.returncode in (0, 1), f"exit code {run.returncode}", run.stderr)
        failed = {claims[(int(line) - 1) // 2] for line in re.findall(r"at line (\d+) fails", run.stdout)}
        require(failed == set(claims) - right, "the checker errs", failed ^ (set(claims) - right))

    def judge_export(self, aspif: str, mode: str, flags: list[str], answers: list[Candidate]) -> None:
        run = self.run_command(aspif, *flags, f"--export={mode}")
        require(run.returncode == 0, f"exit code {run.returncode}", run.stderr)
        model = read_lp(run.stdout)[0] if mode == "lp" else read_smtlib(run.stdout)
        known = []
        for answer in answers:
            same = [model.equals(atom, atom in answer.atoms) for atom in ATOMS]
            same += [model.equals(name, Fraction(value)) for name, value in answer.pairs]
            mentioned = [name for name in VARIABLES if name in model.constants]
            same += [model.equals(f"&df{{{name}}}", name in answer.members()) for name in mentioned]
            require(model.admits(*same), "an answer is no model", answer)
            known.append(z3.And(same))
        require(not model.admits(z3.Not(z3.Or(known))), "a model is no answer")


class FlingoFuzzer(FoundedFuzzer):
    """$FLINGO names the command, which needs Python 3.12."""

    def generate(self, random: Random) -> tuple[list[Rule], list[str]]:
        return Maker(random, True).rules(), ["--dialect=flingo"]

    def judge(self, items: list[Rule], flags: list[str]) -> str:
        # With its preprocessing of equivalences, clasp loses some answers of flingo's translation.
        command = [os.environ.get("FLINGO", "flingo"), "0", "--eq=0"]
        peer = subprocess.run(command, input=self.text(items), capture_output=True, text=True, timeout=HANG_SECONDS)
        require("SATISFIABLE" in peer.stdout, "flingo fails", peer.stderr)
        own = self.run_command(self.text(items), *flags, "0")
        require(own.returncode in (20, 30), f"exit code {own.returncode}", own.stderr)
        require_same(listed_in(own.stdout), set(listed_in(peer.stdout)))
        return "satisfiable" if own.returncode == 30 else "unsatisfiable"
