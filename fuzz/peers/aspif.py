"""Compares whole sets of answers with clingo, clingo-dl and clingcon, which run in this process."""

import re
import subprocess
import tempfile
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any

import clingo
import clingo.ast
from clingcon import ClingconTheory
from clingodl import ClingoDLTheory

from fuzz.harness import Answer, Fuzzer, Outcome, require
from fuzz.source_programs import SourceMaker

GRAMMAR = Path(__file__).resolve().parent.parent / "tools" / "theory.lp"
ANSWER_LIMIT = 1000
SHARED_FLAGS = ("--opt-mode", "--enum-mode", "--project", "--heuristic")


def new_control(flags: list[str]) -> Any:
    # clasp's equivalence preprocessing loses or repeats answers of some disjunctive programs.
    shared = [flag for flag in flags if flag.startswith(SHARED_FLAGS)]
    return clingo.Control(["0", "--warn=none", "--eq=0", *shared])


def peer_answers(control: Any, flags: list[str], theory: Any = None) -> list[Answer] | None:
    """The final answers, which under an objective are the optimal ones. None if there are too many."""
    answers = []
    with control.solve(yield_=True) as models:
        for count, model in enumerate(models):
            if count >= ANSWER_LIMIT:
                return None
            if model.cost and not model.optimality_proven:
                continue
            atoms = frozenset(map(str, model.symbols(shown=True)))
            values = []
            if theory is not None:
                theory.on_model(model)
                values = sorted((str(name), Fraction(value)) for name, value in theory.assignment(model.thread_id))
            answers.append(Answer(atoms, tuple(values), tuple(map(Fraction, model.cost))))
    return answers[-1:] if wants_consequences(flags) else answers


def wants_consequences(flags: list[str]) -> bool:
    return "--enum-mode=brave" in flags or "--enum-mode=cautious" in flags


def compare(outcome: Outcome, expected: list[Answer], flags: list[str], with_values: bool) -> str:
    found = outcome.answers
    if wants_consequences(flags):
        found = found[-1:]
    elif found and found[-1].costs:
        found = outcome.listed_optima()

    def keys(answers: list[Answer]) -> Counter[Any]:
        # Grounders differ in which priorities without weight they keep.
        return Counter(
            (tuple(sorted(a.atoms)), a.values if with_values else (), tuple(filter(None, a.costs))) for a in answers
        )

    ours, theirs = keys(found), keys(expected)
    require(not theirs - ours, "an answer is missing", next(iter(theirs - ours), None))
    require(not ours - theirs, "an answer is too many", next(iter(ours - theirs), None))
    require((outcome.verdict == "UNSATISFIABLE") == (not expected), "a wrong verdict", outcome.verdict)
    return "satisfiable" if expected else "unsatisfiable"


class ClingoFuzzer(Fuzzer[str]):
    suffix = ".lp"

    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        maker = SourceMaker(random, random.randint(2, 5))
        lines = maker.rules(9) + (maker.weak_constraints() if random.random() < 0.3 else [])
        mode = random.choice(["auto", "bt", "record", "brave", "cautious"])
        flags = [f"--enum-mode={mode}", "--opt-mode=optN", f"--opt-strategy={random.choice(['auto', 'bb', 'usc'])}"]
        return lines, flags + ["--heuristic=domain"] * (random.random() < 0.3)

    def text(self, items: list[str]) -> str:
        return "\n".join(items) + "\n"

    def new_theory(self) -> Any:
        return None

    def compares_values(self, items: list[str]) -> bool:
        return True

    def is_valid(self, items: list[str]) -> bool:
        return True

    def judge(self, items: list[str], flags: list[str]) -> str:
        if not self.is_valid(items):
            return "skipped"
        source = self.text(items)
        control, theory = new_control(flags), self.new_theory()
        if theory is None:
            control.add(source)
        else:
            theory.register(control)
            with clingo.ast.ProgramBuilder(control) as builder:
                clingo.ast.parse_string(source, lambda statement: theory.rewrite_ast(statement, builder.add))
        control.ground([("base", [])])
        if theory is not None:
            theory.prepare(control)
        expected = peer_answers(control, flags, theory)
        if expected is None:
            return "skipped"
        command = ["gringo", "--output=intermediate", "--warn=none", str(GRAMMAR), "-"]
        aspif = subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout
        return compare(self.asolve.solve(aspif, ["0", *flags]), expected, flags, self.compares_values(items))


class ClingoDlFuzzer(ClingoFuzzer):
    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        maker = SourceMaker(random, random.randint(2, 5))
        objective = maker.weak_constraints() if random.random() < 0.2 else []
        return maker.rules(4) + maker.differences(random.random() < 0.5) + objective, ["--opt-mode=optN"]

    def new_theory(self) -> Any:
        return ClingoDLTheory()

    def is_valid(self, items: list[str]) -> bool:
        """Without lower bounds there is no earliest schedule."""
        return any(line.startswith("&diff { 0 - v(X) } <= 0 :- d(X). ") for line in items)

    def compares_values(self, items: list[str]) -> bool:
        return all(line.startswith("&") for line in items if "&diff" in line)

    def judge(self, items: list[str], flags: list[str]) -> str:
        # Answers that differ only in theory atoms are one answer to asolve, and so to clingo-dl under projection.
        return super().judge(items, [*flags, "--project"])


class ClingconFuzzer(ClingoFuzzer):
    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        maker = SourceMaker(random, random.randint(2, 3))
        objective = maker.weak_constraints() if random.random() < 0.2 else []
        return maker.rules(3) + maker.integer_constraints() + objective, ["--opt-mode=optN"]

    def new_theory(self) -> Any:
        return ClingconTheory()

    def is_valid(self, items: list[str]) -> bool:
        return items[:1] in (["d(1..2)."], ["d(1..3)."]) and any(line.endswith("4 } = w.") for line in items)


class AspifFuzzer(ClingoFuzzer):
    """Takes the C++ fuzzer's large programs without theory atoms, which brute force cannot judge."""

    suffix = ".aspif"

    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        while True:
            dump = self.asolve.dump("--dump=aspif", "--profile=large", "--count=1", f"--seed={random.getrandbits(40)}")
            _, header, *lines = dump.splitlines()
            has_wide_weights = re.search(r"^2 .*\d{8}", dump, re.MULTILINE)
            if "incremental" not in header and "\n9 " not in dump and not has_wide_weights:
                strategy = f"--opt-strategy={random.choice(['auto', 'bb', 'usc'])}"
                return lines[:-1], ["--opt-mode=optN", strategy]

    def text(self, items: list[str]) -> str:
        return "\n".join(["asp 1 0 0", *items, "0\n"])

    @staticmethod
    def with_plain_heads(items: list[str]) -> list[str]:
        """clasp errs where a choice has a weight body, so such a body gets an atom of its own, as from gringo."""
        lines = []
        for atom, line in enumerate(items, 10_000):
            fields = line.split()
            end = 3 + int(fields[2]) if fields[0] == "1" else 0
            if end and fields[end] == "1":
                lines += [" ".join([f"1 0 1 {atom}", *fields[end:]]), " ".join([*fields[:end], f"0 1 {atom}"])]
            else:
                lines.append(line)
        return lines

    def judge(self, items: list[str], flags: list[str]) -> str:
        control = new_control(flags)
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(self.text(self.with_plain_heads(items)))
            file.flush()
            control.load_aspif([file.name])
        expected = peer_answers(control, flags)
        if expected is None:
            return "skipped"
        return compare(self.asolve.solve(self.text(items), ["0", *flags]), expected, flags, False)
