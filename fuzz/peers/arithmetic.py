"""What a peer's ground theory atoms mean, as formulas for z3, to settle a difference between two solvers."""

import operator
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations
from typing import Any

import clingo
import z3

from fuzz.harness import Answer, Unsettled
from fuzz.peers.definition import CANDIDATE_LIMIT, GroundProgram, Rule

OPERATORS: dict[str, Callable[..., Any]] = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul},
    **{"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt, "=": operator.eq, "!=": operator.ne},
}


def fraction_of(number: Any) -> Fraction:
    return Fraction(number.as_string())


class Arithmetic:
    def __init__(self, atoms: list[Any], is_real: bool) -> None:
        self.is_real = is_real
        self.variables: dict[str, Any] = {}
        self.heads: list[tuple[int, Any]] = []
        self.bodies: list[tuple[int, Any]] = []
        self.objective: list[Any] = []
        for atom in atoms:
            name, terms = atom.term.name.removeprefix("__"), [element.terms[0] for element in atom.elements]
            if name in ("minimize", "maximize"):
                self.objective += [self.value(term) * (1 if name == "minimize" else -1) for term in terms]
            elif name == "show":
                for term in terms:
                    if "/" not in str(term):
                        self.value(term)  # makes the variable
            else:
                place = self.bodies if name.endswith("_b") else self.heads
                place.append((atom.literal, self.constraint(name, terms, atom.guard)))

    def limit(self, *ends: int) -> None:
        if ends:
            self.heads += [(0, z3.And(ends[0] <= term, term <= ends[1])) for term in self.variables.values()]

    def value(self, term: Any) -> Any:
        constant = z3.RealVal if self.is_real else z3.IntVal
        if term.type == clingo.TheoryTermType.Number:
            return constant(term.number)
        if re.fullmatch(r'"-?[\d.]+"', str(term)):
            return constant(str(term).strip('"'))
        if term.type == clingo.TheoryTermType.Function and term.name in ("+", "-", "*", "/"):
            *left, right = map(self.value, term.arguments)
            if term.name != "/":
                return OPERATORS[term.name](left[0] if left else 0, right)
            quotient = fraction_of(z3.simplify(left[0])) / fraction_of(z3.simplify(right))
            return constant(str(quotient) if self.is_real else int(quotient))
        name = str(clingo.parse_term(str(term)))
        return self.variables.setdefault(name, (z3.Real if self.is_real else z3.Int)(name))

    def constraint(self, name: str, terms: list[Any], guard: Any) -> Any:
        if name == "distinct":
            return z3.And([one != other for one, other in combinations(map(self.value, terms), 2)])
        if name == "disjoint":
            spans = [tuple(map(self.value, term.arguments)) for term in terms]
            return z3.And([z3.Or(d <= 0, e <= 0, s + d <= t, t + e <= s) for (s, d), (t, e) in combinations(spans, 2)])
        right = self.value(guard[1])
        if name == "dom":
            ranges = (term.arguments if ".." in str(term) else [term, term] for term in terms)
            return z3.Or([z3.And(self.value(low) <= right, right <= self.value(high)) for low, high in ranges])
        return OPERATORS[guard[0]](sum(map(self.value, terms)), right)

    def answers(self, aspif: str, values: str) -> Iterator[Answer]:
        """`values` is `all`, `least` or `none`. A numeric objective gives the last cost."""
        program = GroundProgram()
        next(program.steps(aspif))
        program.rules += [Rule(True, [atom], 0, []) for atom, _ in self.bodies]
        demands = [z3.Implies(z3.Bool(f"a{atom}"), formula) if atom else formula for atom, formula in self.heads]
        demands += [z3.Bool(f"a{atom}") == formula for atom, formula in self.bodies]
        for stable in program.stable_models(*demands):
            if (answer := program.answer_of(stable)) is None:
                continue
            if values == "none" and not self.objective:
                yield answer
                continue
            solver = z3.SimpleSolver() if values == "all" else z3.Optimize()
            solver.add(*(formula for atom, formula in self.heads if atom in stable or atom == 0))
            solver.add(*(formula if atom in stable else z3.Not(formula) for atom, formula in self.bodies))
            if values != "all":
                solver.minimize(z3.Sum(self.objective or list(self.variables.values())))
            for model in self._solutions(solver, values == "all"):
                costs = (fraction_of(model.eval(z3.Sum(self.objective), True)),) if self.objective else ()
                numbers = ((name, fraction_of(model.eval(term, True))) for name, term in self.variables.items())
                yield Answer(answer.atoms, () if values == "none" else tuple(sorted(numbers)), answer.costs + costs)

    def _solutions(self, solver: Any, wants_all: bool) -> Iterator[Any]:
        for _ in range(CANDIDATE_LIMIT):
            if solver.check() != z3.sat:
                return
            model = solver.model()
            yield model
            if not wants_all:
                return
            solver.add(z3.Or([term != model.eval(term, True) for term in self.variables.values()]))
        raise Unsettled
