"""Source with theory atoms. Under the dialect, the command gets the source, or the package what the peer has ground."""

import re
from abc import abstractmethod
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

import clingo.ast
from clingcon import ClingconTheory
from clingodl import ClingoDLTheory
from clingolpx import ClingoLPXTheory

from fuzz.harness import Answer, Difference, PeerFault, Undecided
from fuzz.peers.arithmetic import Arithmetic
from fuzz.peers.constraints import ConstraintMaker
from fuzz.peers.control import answer_of, new_control, solve
from fuzz.peers.modes import Mode, View, first_difference
from fuzz.peers.source_fuzzer import BY_COMMAND, SourceFuzzer

COMMAND_SHARE = 0.25
NUMERIC_OBJECTIVE = re.compile("&m..imize")


class TheoryFuzzer(SourceFuzzer):
    dialect: str
    bounds: str
    """The start of the line that bounds the variables."""

    sizes = (2, 3, 4)

    @abstractmethod
    def make(self, maker: ConstraintMaker) -> tuple[list[str], list[str]]: ...

    @abstractmethod
    def new_theory(self, source: str, flags: list[str]) -> Any: ...

    @abstractmethod
    def compared_values(self, source: str, flags: list[str]) -> str:
        """`all`, `least` or `none`."""

    def numeric_costs(self, model: Any) -> tuple[Fraction, ...]:
        return ()

    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        lines, flags = self.make(ConstraintMaker(random, random.choice(self.sizes)))
        return lines, [f"--dialect={self.dialect}", *flags] + [BY_COMMAND] * (random.random() < COMMAND_SHARE)

    def reasoning(self, maker: ConstraintMaker) -> tuple[list[str], list[str]]:
        mode = maker.random.choice(["auto"] * 6 + ["bt", "record", "brave", "cautious"])
        return maker.objective() * maker.chance(0.2), [f"--enum-mode={mode}", "--opt-mode=optN"]

    def ground(self, source: str, flags: list[str]) -> tuple[Any, Any]:
        # clingcon loses answers when it records them.
        control = new_control([flag for flag in flags if flag != "--enum-mode=record" or self.dialect != "clingcon"])
        theory = self.new_theory(source, flags)
        control.register_backend(clingo.BackendType.Aspif, str(self.aspif))
        theory.register(control)
        with clingo.ast.ProgramBuilder(control) as builder:
            # Only statements with theory atoms need the slow way through Python.
            for line in source.splitlines():
                if "&" in line:
                    clingo.ast.parse_string(line, lambda statement: theory.rewrite_ast(statement, builder.add))
        control.add("\n".join(line for line in source.splitlines() if "&" not in line))
        control.ground([("base", [])])
        return control, theory

    def peer_answers(self, source: str, flags: list[str], with_values: bool) -> list[Answer]:
        def read(model: Any) -> Answer:
            answer = answer_of(model)
            theory.on_model(model)
            values = ((str(name), Fraction(value)) for name, value in theory.assignment(model.thread_id))
            costs = answer.costs + (self.numeric_costs(model) if has_objective else ())
            return Answer(answer.atoms, tuple(sorted(values)) if with_values else (), costs)

        has_objective = NUMERIC_OBJECTIVE.search(source)
        try:
            control, theory = self.ground(source, flags)
            theory.prepare(control)
            return solve(control, (), read)
        except RuntimeError:
            raise Undecided from None

    def defined_answers(self, source: str, flags: list[str], values: str) -> list[Answer]:
        control, _ = self.ground(source, flags)
        arithmetic = Arithmetic(list(control.theory_atoms), self.dialect == "clingo-lpx" or "--rdl" in flags)
        arithmetic.limit(*integer_limits(flags).values())
        control.solve(on_model=lambda model: False)
        aspif = self.aspif.read_text()
        return list(arithmetic.answers(aspif if aspif.endswith("\n0\n") else aspif + "0\n", values))

    def our_answers(self, source: str, flags: list[str]) -> list[Answer]:
        aspif = self.aspif.read_text()
        # clingo stops grounding once its solver has met a contradiction.
        if self.may_use_package(flags) and aspif.endswith("\n0\n"):
            return self.by_package(aspif, flags)[0]
        return self.by_command(source, ["--warn=none", *flags])[0]

    def judge(self, items: list[str], flags: list[str]) -> str:
        source = self.text(items)
        if not source.startswith("d(") or f"\n{self.bounds}" not in source:
            raise Undecided  # shrunk too far
        mode = Mode.of(flags, source)
        if self.dialect == "clingo-lpx" and NUMERIC_OBJECTIVE.search(source) and "--objective=global" not in flags:
            mode = replace(mode, optimization="enum")  # each answer has an optimum of its own
        values = self.compared_values(source, flags)
        with_values = values != "none" and not mode.wants_consequences
        shown = "".join(re.findall(r"&show \{(.*)\}", source))

        def plain(answer: Answer, is_printed: bool = False) -> Answer:
            """Takes values out of `dl` atoms. Grounders differ in which priorities without weight they keep."""
            found = {atom: match for atom in answer.atoms if (match := re.fullmatch(r'dl\((.*),"?(.*?)"?\)', atom))}
            numbers = {*answer.values, *((match[1], Fraction(match[2])) for match in found.values())}
            kept = [(name, value) for name, value in numbers if is_printed or is_shown(name, shown)]
            return Answer(answer.atoms.difference(found), tuple(sorted(kept)) if with_values else (), answer.costs)

        def distinct(view: View, keeps_repeats: bool = False) -> View:
            answers = [replace(answer, costs=tuple(filter(None, answer.costs))) for answer in view.elements()]
            return Counter(answers if keeps_repeats else set(answers))

        theirs = distinct(mode.view(list(map(plain, self.peer_answers(source, flags, with_values)))))
        found = [plain(answer, True) for answer in self.our_answers(source, flags)]
        ours = distinct(mode.view(found), keeps_repeats=not shown)
        if ours == theirs:
            return "satisfiable" if theirs else "unsatisfiable"
        if BY_COMMAND in flags and gives_an_external_a_rule(self.aspif.read_text()):
            raise PeerFault(Difference("its grounder has defined an external"))
        listed = mode.defined_view(list(map(plain, self.defined_answers(source, flags, values))))
        # Answers that differ in the grounder's hidden atoms look the same.
        if ours <= distinct(listed, keeps_repeats=True):
            ours = Counter(set(ours))
        defined = distinct(listed)
        if ours == theirs == defined:
            return "satisfiable"
        raise first_difference([ours], [defined]) or PeerFault(first_difference([theirs], [defined]))


def gives_an_external_a_rule(aspif: str) -> bool:
    """clingo 5.8 does so for one in a recursive aggregate, which makes it false. gringo 5.4 does not."""
    externals = re.findall(r"(?m)^5 (\d+) ", aspif)
    return not set(re.findall(r"(?m)^1 0 1 (\d+) ", aspif)).isdisjoint(externals)


def integer_limits(flags: list[str]) -> dict[str, int]:
    return {flag[2:9]: int(flag[10:]) for flag in flags if flag.startswith(("--min-int=", "--max-int="))}


def is_shown(name: str, shown: str) -> bool:
    return not shown or name in shown or f"{name[0]}/1" in shown


class ClingoDlFuzzer(TheoryFuzzer):
    dialect = "clingo-dl"
    bounds = "&diff { 0 - v(X) } <= 0 :- d(X). "

    def make(self, maker: ConstraintMaker) -> tuple[list[str], list[str]]:
        is_real = maker.chance(0.1)
        maker.computes_names = not is_real  # with --rdl, clingo-dl names v(1+1) apart from v(2)
        lines, flags = self.reasoning(maker)
        return maker.rules(4) + maker.differences(is_real) + lines, flags + ["--rdl"] * is_real

    def new_theory(self, source: str, flags: list[str]) -> Any:
        theory = ClingoDLTheory()
        if "--rdl" in flags:
            theory.configure("rdl", "yes")
        return theory

    def compared_values(self, source: str, flags: list[str]) -> str:
        """There is one earliest schedule if all variables have a lower bound, and no constraint leaves a choice."""
        atoms = re.findall(r"(.?)&diff \{(.*?)\} (\S+)", source.replace(". &", "\n&"))
        is_unique = all(not before and relation != "!=" and "u" not in terms for before, terms, relation in atoms)
        return "least" if is_unique and "--rdl" not in flags else "none"


class ClingconFuzzer(TheoryFuzzer):
    dialect = "clingcon"
    bounds = "&dom { 0..1; 4 } = w. "
    sizes = (2, 2, 3)

    def make(self, maker: ConstraintMaker) -> tuple[list[str], list[str]]:
        random = maker.random
        lines = maker.rules(3) + maker.integer_constraints()
        limits = ["--min-int=-1", f"--max-int={random.randint(0, 1)}"] * maker.chance(0.15)
        if limits:  # then a variable needs no domain
            lines += [random.choice(["&show { u; w }.", maker.placed("&diff { u - v(X) } <= 0"), "&sum { u } != w."])]
        if maker.chance(0.2):
            terms = maker.integer_terms() + "; 2*y" * bool(limits)
            return [*lines, maker.numeric_objective(terms)], ["--opt-mode=opt", *limits]
        objective, flags = self.reasoning(maker)
        return lines + objective, flags + limits

    def new_theory(self, source: str, flags: list[str]) -> Any:
        theory = ClingconTheory()
        for name, number in integer_limits(flags).items():
            theory.configure(name, str(number))
        return theory

    def compared_values(self, source: str, flags: list[str]) -> str:
        return "all"

    def numeric_costs(self, model: Any) -> tuple[Fraction, ...]:
        costs = (symbol for symbol in model.symbols(theory=True) if symbol.name == "__csp_cost")
        return tuple(Fraction(symbol.arguments[0].string) for symbol in costs)


class ClingoLpxFuzzer(TheoryFuzzer):
    dialect = "clingo-lpx"
    bounds = "&dom { -2..3 } = v(X)"

    def make(self, maker: ConstraintMaker) -> tuple[list[str], list[str]]:
        maker.computes_names = False
        if maker.chance(0.35):
            lines = [*maker.rules(3), *maker.real_constraints(False), maker.numeric_objective(maker.real_terms())]
            return lines, ["--objective=global"] if maker.chance(0.5) else []
        objective, flags = self.reasoning(maker)
        is_strict = maker.chance(0.5)
        return maker.rules(4) + maker.real_constraints(is_strict) + objective, flags + ["--strict"] * is_strict

    def new_theory(self, source: str, flags: list[str]) -> Any:
        theory = ClingoLPXTheory()
        if "--strict" in flags:
            theory.configure("strict", "yes")
        return theory

    def peer_answers(self, source: str, flags: list[str], with_values: bool) -> list[Answer]:
        """The package refuses the option `objective`, so the global optimum is taken as the best local one."""
        answers = super().peer_answers(source, flags, with_values)
        is_global = "--objective=global" in flags
        return sorted(answers, key=lambda answer: answer.costs, reverse=True) if is_global else answers

    def compared_values(self, source: str, flags: list[str]) -> str:
        return "none"

    def numeric_costs(self, model: Any) -> tuple[Fraction, ...]:
        """clingo-lpx maximises."""
        costs = (symbol for symbol in model.symbols(theory=True) if symbol.name == "__lpx_objective")
        return tuple(-Fraction(symbol.arguments[0].string) for symbol in costs)
