"""What a solver claims, and whether two claims can both be true."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

SATISFIABLE, UNSATISFIABLE, OPTIMUM, UNKNOWN = "SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND", "UNKNOWN"
Cost = tuple[Fraction, ...]


@dataclass(frozen=True)
class Verdict:
    status: str = UNKNOWN
    cost: Cost = ()

    @property
    def is_final(self) -> bool:
        return self.status in (UNSATISFIABLE, OPTIMUM) or (self.status == SATISFIABLE and not self.cost)

    def __str__(self) -> str:
        return " ".join([self.status, *map(str, self.cost)])


def parse_verdict(text: str) -> Verdict:
    """Reads what str(Verdict) writes, which is also the form of a suite's result column."""
    for status in (SATISFIABLE, UNSATISFIABLE, OPTIMUM):
        if text.startswith(status):
            return Verdict(status, tuple(map(Fraction, text.removeprefix(status).split())))
    return Verdict()


def parse_output(lines: Iterable[str]) -> Verdict:
    """Reads clasp's text format. A cost without a closing verdict still stands for an answer."""
    status = UNKNOWN
    cost: Cost = ()
    for line in lines:
        if line.startswith("Optimization:") and line.endswith("\n"):
            cost = tuple(map(Fraction, line.split()[1:]))
        elif line.rstrip() in (SATISFIABLE, UNSATISFIABLE, OPTIMUM):
            status = line.rstrip()
    return Verdict(SATISFIABLE if cost and status == UNKNOWN else status, cost)


def _refutes(witness: Verdict, claim: Verdict) -> bool:
    if witness.status not in (SATISFIABLE, OPTIMUM):
        return False
    if claim.status == UNSATISFIABLE:
        return True
    # With --minimize-variable, clingo-dl ignores the levels of #minimize above the variable. Its optimum then bounds
    # the last level from below, while an optimum over more levels says nothing about that level alone.
    levels = len(claim.cost)
    return claim.status == OPTIMUM and 0 < levels <= len(witness.cost) and witness.cost[-levels:] < claim.cost


def contradict(one: Verdict, other: Verdict) -> bool:
    return _refutes(one, other) or _refutes(other, one)


def at_least_as_good(one: Verdict, other: Verdict) -> bool:
    """Compares the best answers of two unfinished runs on the levels that both report."""
    if not one.cost or not other.cost:
        return not other.cost
    levels = min(len(one.cost), len(other.cost))
    return one.cost[-levels:] <= other.cost[-levels:]
