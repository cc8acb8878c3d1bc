import re
import subprocess
from fractions import Fraction
from random import Random
from typing import Any

import z3

from fuzz.export.programs import ATOMS, HIDDEN, Maker, Statement, TheoryAtom, to_aspif
from fuzz.export.solvers import Model, exact, load_highs, read_lp, read_smtlib, run_cvc5, run_z3
from fuzz.harness import HANG_SECONDS, Answer, Fuzzer, Outcome, Undecided, require

MOST_ANSWERS = 150
ENUMERATED = ("x", "y", "z")


def is_beaten(model: Model, costs: tuple[Fraction, ...]) -> bool:
    below = z3.BoolVal(False)
    for level, cost in reversed(list(zip(model.costs, costs, strict=True))):
        below = z3.Or(level < exact(cost), z3.And(level == exact(cost), below))
    return model.admits(below)


def has_ambiguous_head(items: list[Statement]) -> bool:
    """An answer does not tell the checker which theory atoms a choice or a disjunction has derived."""
    rules = [list(map(int, item.split())) for item in items if isinstance(item, str) and item.startswith("1 ")]
    heads = [rule[3 : 3 + rule[2]] for rule in rules if rule[1] == 1 or rule[2] > 1]
    return any(atom not in ATOMS for head in heads for atom in head)


class ExportFuzzer(Fuzzer[Statement]):
    format = ""
    refusals = "head cycle|negation of a circuit"

    def generate(self, random: Random) -> tuple[list[Statement], list[str]]:
        maker = Maker(random)
        return maker.program(), maker.flags()

    def text(self, items: list[Statement]) -> str:
        return to_aspif(items, HIDDEN)

    def judge(self, items: list[Statement], flags: list[str]) -> str:
        command = [str(self.asolve.command), f"--export={self.format}", *flags]
        run = subprocess.run(command, input=self.text(items), capture_output=True, text=True, timeout=HANG_SECONDS)
        if run.returncode != 0:
            refusal = re.search(self.refusals, run.stderr)
            require(run.returncode == 65 and not run.stdout and bool(refusal), "a wrong refusal", run.stderr)
            return f"refused ({refusal and refusal[0]})"
        if has_ambiguous_head(items):
            flags = [*flags, "--verify=no"]
        listing = self.asolve.solve(to_aspif(items), [*flags, str(MOST_ANSWERS), "--opt-mode=enum"])
        if len(listing.answers) == MOST_ANSWERS:
            raise Undecided
        has_objective = any(
            item.name.endswith("imize") if isinstance(item, TheoryAtom) else item.startswith("2 ") for item in items
        )
        best = self.asolve.solve(to_aspif(items), flags) if has_objective else listing
        self.judge_export(run.stdout, listing.answers, best)
        return best.verdict.lower()

    def judge_export(self, text: str, answers: list[Answer], best: Outcome) -> None:
        raise NotImplementedError

    def judge_models(self, model: Model, answers: list[Answer], best: Outcome) -> None:
        atoms = {f"a{atom}": f"#a{atom}" if atom in HIDDEN else f"a{atom}" for atom in ATOMS} | {"t1": "t1", "t2": "t2"}
        for atom in [atom for atom, name in atoms.items() if name not in model.constants]:
            require(atom[0] == "t" or int(atom[1]) in HIDDEN, "a shown atom is missing", atom)
            require(len({atom in answer.atoms for answer in answers}) <= 1, "an open atom is missing", atom)
            del atoms[atom]
        known = []
        for answer in answers:
            same = [model.equals(name, atom in answer.atoms) for atom, name in atoms.items()]
            same += [model.equals(name, value) for name, value in answer.values if name in ENUMERATED]
            witnesses = [model.equals(name, value) for name, value in answer.values if name not in ENUMERATED]
            costs = [level == exact(cost) for level, cost in zip(model.costs, answer.costs, strict=False)]
            require(model.admits(*same, *witnesses, *costs), "an answer is no model", answer)
            other_costs = [z3.Not(z3.And(costs))]
            require(not costs or not model.admits(*same, *witnesses, *other_costs), "a cost is open", answer)
            known.append(z3.And(same))
        require(not model.admits(z3.Not(z3.Or(known))), "a model is no answer")
        if best.verdict == "OPTIMUM FOUND":
            require(not is_beaten(model, best.answers[-1].costs), "the optimum is beaten")


class SmtlibFuzzer(ExportFuzzer):
    format = "smtlib"

    def judge_export(self, text: str, answers: list[Answer], best: Outcome) -> None:
        self.judge_models(read_smtlib(text), answers, best)
        verdict = "sat" if answers else "unsat"
        if "(minimize" not in text:
            reply = run_cvc5(text)
            require(reply == verdict or reply.startswith("unknown"), "cvc5 disagrees", reply)
        if "(minimize" not in text or best.verdict == "OPTIMUM FOUND":
            reply = run_z3(text)
            require(reply.split()[0] in (verdict, "unknown") and "error" not in reply, "z3 disagrees", reply)


class LpFuzzer(ExportFuzzer):
    format = "lp"
    refusals = ExportFuzzer.refusals + "|is linear|no strict inequality|needs bounds|one objective"

    def judge_export(self, text: str, answers: list[Answer], best: Outcome) -> None:
        model, objective = read_lp(text)
        self.judge_models(model, answers, best)
        highs = load_highs(text)
        highs.run()
        status = highs.modelStatusToString(highs.getModelStatus())
        expected = {"UNSATISFIABLE": "nfeasible", "UNBOUNDED": "nbounded"}.get(best.verdict, "Optimal")
        require(expected in status, "HiGHS disagrees", status)
        if best.verdict == "OPTIMUM FOUND":
            self.judge_weights(model, objective, best.answers[-1].costs, highs.getObjectiveValue())

    def judge_weights(self, model: Model, objective: Any, costs: tuple[Fraction, ...], found: float) -> None:
        optimal = z3.And([level == exact(cost) for level, cost in zip(model.costs, costs, strict=True)])
        model.solver.push()
        model.solver.add(optimal)
        require(model.solver.check() == z3.sat, "the optimum is not reached")
        least = model.solver.model().eval(objective, model_completion=True)
        model.solver.pop()
        require(not model.admits(objective <= least, z3.Not(optimal)), "the weights prefer another answer")
        require(abs(Fraction(least.as_string()) - Fraction(found)) < 1e-4, "HiGHS has another optimum", (least, found))
