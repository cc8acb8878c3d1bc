"""The other solvers' readings of an export."""

import math
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import cvc5  # type: ignore[import-untyped]
import highspy
import z3

from fuzz.harness import Undecided, require

Z3_MILLISECONDS = 5000


def exact(value: Fraction | float) -> Any:
    fraction = Fraction(value)
    return z3.Q(fraction.numerator, fraction.denominator) if fraction.denominator > 1 else z3.IntVal(int(fraction))


@dataclass
class Model:
    """Either format as z3 terms, so that it is judged in exact arithmetic."""

    solver: Any
    constants: dict[str, Any]
    costs: list[Any]
    """By falling priority."""

    def equals(self, name: str, value: Fraction | bool) -> Any:
        constant = self.constants[name]
        return constant == (bool(value) if z3.is_bool(constant) else exact(value))

    def admits(self, *conditions: Any) -> bool:
        self.solver.set(timeout=Z3_MILLISECONDS)
        self.solver.push()
        self.solver.add(*conditions)
        verdict = self.solver.check()
        self.solver.pop()
        if verdict == z3.unknown:
            raise Undecided
        return bool(verdict == z3.sat)


def read_smtlib(text: str) -> Model:
    parsed = z3.Optimize()
    parsed.from_string(text)
    solver = z3.SimpleSolver()
    solver.add(parsed.assertions())
    sorts = {"Bool)": z3.Bool, "Int)": z3.Int, "Real)": z3.Real}
    declarations = [line.split("|") for line in text.splitlines() if line.startswith("(declare-const ")]
    return Model(solver, {name: sorts[sort.strip()](name) for _, name, sort in declarations}, list(parsed.objectives()))


def run_z3(text: str, patience: int = 1) -> str:
    """What the z3 command prints, so under the logic that the text names."""
    context = z3.Context()
    return str(z3.Z3_eval_smtlib2_string(context.ref(), f"(set-option :timeout {patience * Z3_MILLISECONDS}){text}"))


def run_cvc5(text: str) -> str:
    """cvc5 refuses what lies outside the logic or the standard."""
    terms = cvc5.TermManager()
    solver = cvc5.Solver(terms)
    solver.setOption("strict-parsing", "true")
    solver.setOption("tlimit-per", str(Z3_MILLISECONDS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "export")
    replies = []
    try:
        while not (command := parser.nextCommand()).isNull():
            replies.append(command.invoke(solver, parser.getSymbolManager()))
    except RuntimeError as error:
        replies.append(str(error))
    return "".join(replies).strip()


def load_highs(text: str) -> Any:
    highs = highspy.Highs()
    for option, value in ("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0):
        highs.setOptionValue(option, value)
    with TemporaryDirectory() as directory:
        path = Path(directory) / "export.lp"
        path.write_text(text)
        require(highs.readModel(str(path)) == highspy.HighsStatus.kOk, "HiGHS cannot read it")
    return highs


def read_lp(text: str) -> tuple[Model, Any]:
    """The rows as HiGHS has read them, and the objective. All numbers in the text are integers, so nothing is lost."""
    lp = load_highs(text).getLp()
    kinds = list(lp.integrality_) or [highspy.HighsVarType.kContinuous] * lp.num_col_
    names = list(lp.col_names_)
    columns = [
        (z3.Int if kind == highspy.HighsVarType.kInteger else z3.Real)(name)
        for name, kind in zip(names, kinds, strict=True)
    ]
    rows: list[list[Any]] = [[z3.IntVal(0)] for _ in range(lp.num_row_)]
    starts, places, values = list(lp.a_matrix_.start_), list(lp.a_matrix_.index_), list(lp.a_matrix_.value_)
    for index, column in enumerate(columns):
        for entry in range(starts[index], starts[index + 1]):
            rows[places[entry]].append(exact(values[entry]) * column)
    solver = z3.SimpleSolver()
    lowers, uppers = [*lp.col_lower_, *lp.row_lower_], [*lp.col_upper_, *lp.row_upper_]
    for term, lower, upper in zip([*columns, *map(z3.Sum, rows)], lowers, uppers, strict=True):
        solver.add([term >= exact(lower)] if math.isfinite(lower) else [])
        solver.add([term <= exact(upper)] if math.isfinite(upper) else [])
    constants = dict(zip(names, columns, strict=True))
    objective = z3.Sum([exact(cost) * column for cost, column in zip(lp.col_cost_, columns, strict=True)])
    levels = [constants[name] for name in sorted(names) if name.startswith("#cost") and name != "#cost"]
    return Model(solver, constants, levels or [objective]), objective
