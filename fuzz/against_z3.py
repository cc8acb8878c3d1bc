"""Real and mixed programs. Python checks each printed answer exactly; z3 proves that nothing is missing or better."""

from fractions import Fraction
from random import Random

import z3

from fuzz.harness import Answer, Asolve, Difference, Fuzzer, Outcome, Undecided, require
from fuzz.real_programs import (
    CHOICES,
    BallastMaker,
    RealMaker,
    Statement,
    Term,
    smt_literal,
    smt_number,
    smt_total,
    smt_variable,
    to_aspif,
    total,
    variables_of,
)

Z3_MILLISECONDS = 3000
"""Without a limit, z3 can branch for ever on integers that have no bounds."""
FAR = Fraction(10**400)
"""No corner of a generated program lies farther out than this, or closer to another than its inverse."""


class Meaning:
    """What a list of statements demands under the flags."""

    def __init__(self, statements: list[Statement], flags: list[str]) -> None:
        self.constraints = [statement for statement in statements if not statement.is_cost()]
        self.strict_heads = "--head-atoms=strict" in flags
        self.strict_bodies = "--body-atoms=non-strict" not in flags
        self.variables = variables_of(statements)
        self.only_in_differences = set(self.variables) - set(variables_of([s for s in statements if s.name != "diff"]))
        self.atoms = [*range(1, CHOICES + 1), *(s.literal for s in self.constraints if s.place == "body")]
        integers = [name for name in self.variables if name.startswith("n")]
        self.enumerated = [] if "--enumerate-values=none" in flags else integers
        levels: dict[Fraction, tuple[Term, ...]] = {}
        for statement in filter(Statement.is_cost, statements):
            levels[statement.bounds[0]] = levels.get(statement.bounds[0], ()) + statement.terms
        self.levels = [levels[priority] for priority in sorted(levels, reverse=True)]

    def demands(self, statement: Statement) -> tuple[bool, bool, bool]:
        """Whether the constraint must hold if the literal does, fail if it does, and fail if it does not."""
        if statement.name == "pigeons":
            return True, False, False
        strict = self.strict_heads if statement.place == "head" else self.strict_bodies
        if statement.place in ("head", "body"):
            return True, False, strict
        return statement.place == "required", statement.place == "forbidden" and strict, False

    def smt(self) -> str:
        lines = [f"(declare-const a{atom} Bool)" for atom in self.atoms]
        lines += [f"(declare-const {name} {'Int' if name.startswith('n') else 'Real'})" for name in self.variables]
        for statement in self.constraints:
            literal, formula = f"(and {smt_literal(statement.literal)} {smt_literal(statement.also)})", statement.smt()
            cases = [f"{literal} {formula}", f"{literal} (not {formula})", f"(not {literal}) (not {formula})"]
            lines += [f"(assert (=> {case}))" for case, due in zip(cases, self.demands(statement), strict=True) if due]
        return "".join(lines)

    def check(self, answer: Answer) -> None:
        def holds(literal: int) -> bool:
            return literal == 0 or (f"a{abs(literal)}" in answer.atoms) == (literal > 0)

        # A variable of differences that nothing constrains is not printed.
        values = dict.fromkeys(self.only_in_differences, Fraction(0)) | dict(answer.values)
        require(sorted(values) == self.variables, "the wrong variables have values", answer)
        require(all(values[name].denominator == 1 for name in values if name[0] == "n"), "no integer", answer)
        for statement in self.constraints:
            hold_if_on, fail_if_on, fail_if_off = self.demands(statement)
            on = holds(statement.literal) and holds(statement.also)
            if (hold_if_on or fail_if_on) if on else fail_if_off:
                kept = statement.holds(holds, values) == (on and hold_if_on)
                require(kept, "an answer breaks a constraint", (statement, answer))
        require(answer.costs == tuple(total(level, holds, values) for level in self.levels), "wrong costs", answer)

    def same_as(self, answer: Answer) -> str:
        parts = [smt_literal(atom if f"a{atom}" in answer.atoms else -atom) for atom in self.atoms]
        parts += [f"(= {smt_variable(name)} {smt_number(n)})" for name, n in answer.values if name in self.enumerated]
        return f"(and {' '.join(parts)})"

    def costs_below(self, costs: list[Fraction], or_equal: bool = False) -> str:
        """Compares the first levels with `costs`, lexicographically."""
        formula = "true" if or_equal else "false"
        for level, cost in reversed(list(zip(self.levels, costs, strict=False))):
            sides = f"{smt_total(level)} {smt_number(cost)}"
            formula = f"(or (< {sides}) (and (= {sides}) {formula}))"
        return formula


class Z3Fuzzer(Fuzzer[Statement]):
    def __init__(self, asolve: Asolve) -> None:
        super().__init__(asolve)
        self.context = z3.Context()
        z3.Z3_eval_smtlib2_string(self.context.ref(), f"(set-option :timeout {Z3_MILLISECONDS})")

    def generate(self, random: Random) -> tuple[list[Statement], list[str]]:
        maker = RealMaker(random)
        flags = ["0", f"--opt-mode={random.choice(['opt', 'opt', 'optN'])}"]
        flags.append(f"--opt-strategy={random.choice(['auto', 'bb', 'usc'])}")
        rare = ["--head-atoms=strict", "--body-atoms=non-strict", "--enumerate-values=none", "--threads=2"]
        flags += [flag for flag in rare if random.random() < 0.1]
        if maker.open_integers:
            flags = list(dict.fromkeys([*flags, "--enumerate-values=none"]))
        return maker.program(), flags + ["--reals"] * (not maker.integers and random.random() < 0.5)

    def text(self, items: list[Statement]) -> str:
        return to_aspif(items)

    def has_solution(self, meaning: Meaning, *formulas: str) -> bool:
        script = f"(push){meaning.smt()}(assert (and true {' '.join(formulas)}))(check-sat)(pop)"
        reply = z3.Z3_eval_smtlib2_string(self.context.ref(), script).strip()
        if reply == "unknown":
            raise Undecided
        if reply not in ("sat", "unsat"):
            raise RuntimeError(f"z3 replies {reply} to {script}")
        return reply == "sat"

    def judge(self, items: list[Statement], flags: list[str]) -> str:
        meaning = Meaning(items, flags)
        domains = [s.terms[0].variable for s in items if s.name == "dom" and (s.place, s.literal) == ("head", 0)]
        if any(name not in domains for name in meaning.enumerated):
            return "skipped"
        outcome = self.asolve.solve(to_aspif(items), flags)
        for answer in outcome.answers:
            meaning.check(answer)
        if not meaning.levels or outcome.verdict == "UNSATISFIABLE":
            require(outcome.verdict == ("SATISFIABLE" if outcome.answers else "UNSATISFIABLE"), "a wrong verdict")
            self.judge_listing(meaning, outcome.answers)
        elif outcome.verdict == "OPTIMUM FOUND":
            best = list(outcome.answers[-1].costs)
            require(not self.has_solution(meaning, meaning.costs_below(best)), "a better answer exists", best)
            if "--opt-mode=optN" in flags:
                self.judge_listing(meaning, outcome.listed_optima(), meaning.costs_below(best, True))
        else:
            self.judge_missing_optimum(meaning, outcome)
        return outcome.verdict.lower()

    def judge_listing(self, meaning: Meaning, answers: list[Answer], *conditions: str) -> None:
        others = {f"(not {meaning.same_as(answer)})" for answer in answers}
        require(len(others) == len(answers), "an answer is repeated")
        require(not self.has_solution(meaning, *conditions, *sorted(others)), "an answer is missing")

    def judge_missing_optimum(self, meaning: Meaning, outcome: Outcome) -> None:
        def is_reached(costs: list[Fraction], or_equal: bool = False) -> bool:
            return self.has_solution(meaning, meaning.costs_below(costs, or_equal))

        if outcome.verdict == "UNBOUNDED":
            require(bool(outcome.answers), "unbounded without an answer")
            last = list(outcome.answers[-1].costs)
            # Some level has no bound, while the last answer is optimal in those before it.
            levels = range(len(last))
            unbounded = any(is_reached([*last[:i], -FAR]) and not is_reached(last[:i]) for i in levels)
            require(unbounded, "unbounded, but a bound exists")
            return
        require(outcome.verdict == "OPTIMUM NOT ATTAINED", "a wrong verdict", outcome.verdict)
        bounds = [bound for bound in outcome.lower_bounds if bound is not None]
        require(not is_reached(bounds, True), "the infimum is attained or beaten", bounds)
        require(not is_reached(bounds[:-1]), "an earlier level is not optimal", bounds)
        require(is_reached([*bounds[:-1], bounds[-1] + 1 / FAR]), "the infimum is not approached", bounds)


class Z3ThreadFuzzer(Z3Fuzzer):
    """Several threads on programs with ballast. A failure may depend on their timing, and so may its shrinking."""

    tuned_share = 0
    """Under the extreme schedules of restarts and reductions, the ballast would take minutes."""

    def generate(self, random: Random) -> tuple[list[Statement], list[str]]:
        maker = BallastMaker(random)
        flags = ["0", f"--threads={random.choice([2, 2, 3, 4, 8])}", f"--seed={random.randrange(1000)}"]
        flags.append(f"--opt-mode={random.choice(['opt', 'opt', 'opt', 'optN'])}")
        flags.append(f"--opt-strategy={random.choice(['auto', 'auto', 'bb', 'usc'])}")
        rare = ["--no-real-graph", "--no-simplify-constraints", "--difference-patience=0", "--shift-columns=0"]
        flags += [flag for flag in rare if random.random() < 0.15]
        return maker.program(), flags + ["--enumerate-values=none"] * maker.open_integers

    def judge(self, items: list[Statement], flags: list[str]) -> str:
        """Near the end of the range, asolve may give up with an error. It may never give a false verdict."""
        try:
            return super().judge(items, flags)
        except Difference as difference:
            is_huge = any(abs(bound) > 2**57 for statement in items for bound in statement.bounds)
            if is_huge and difference.kind == "exit code 65" and "range of integers" in str(difference.detail):
                return "out of range"
            raise
