"""What a reasoning mode makes of the answers, in a form that any two correct solvers agree on."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from fuzz.harness import Answer, Difference

View = Counter[Answer]
ANSWER_LIMIT = 300


@dataclass(frozen=True)
class Mode:
    enumeration: str
    optimization: str
    bound: int | None
    projects: bool
    focus: tuple[str, ...]
    """If answers stand for classes, the atoms that tell the classes apart start like this."""

    @staticmethod
    def of(flags: Sequence[str], source: str) -> "Mode":
        values = {name: value for name, _, value in (flag.removeprefix("--").partition("=") for flag in flags)}
        enumeration = values.get("enum-mode", "auto")
        optimization, _, bound = values.get("opt-mode", "opt").partition(",")
        on_atoms = "#project" in source and (values.get("project") == "auto" or enumeration in ("brave", "cautious"))
        focus = ("p(",) if on_atoms or enumeration == "domRec" else ("",)
        return Mode(enumeration, optimization, int(bound) if bound else None, "project" in values, focus)

    @property
    def wants_consequences(self) -> bool:
        return self.enumeration in ("brave", "cautious")

    def _focused(self, answer: Answer) -> Answer:
        if self.focus == ("",) and (self.optimization != "ignore" or not answer.costs):
            return answer
        # The atoms of steps have two arguments, and are not projected on.
        atoms = answer.atoms
        if self.focus != ("",):
            atoms = frozenset(atom for atom in atoms if atom.startswith(self.focus) and "," not in atom)
        return replace(answer, atoms=atoms, costs=() if self.optimization == "ignore" else answer.costs)

    def view(self, reported: Sequence[Answer]) -> View:
        """From all that a solver reported in one call."""
        answers = [self._focused(answer) for answer in reported]
        if answers and answers[-1].costs and self.optimization == "opt":
            return Counter([Answer(frozenset(), (), answers[-1].costs)])
        if self.wants_consequences:
            return Counter(answers[-1:])
        if answers and answers[-1].costs and self.optimization == "optN":
            # The first answer of the least cost ends the descent, and the listing follows it.
            return Counter([answer for answer in answers if answer.costs == answers[-1].costs][1:])
        return Counter(answers)

    def defined_view(self, stable: Sequence[Answer]) -> View:
        """From all stable models."""
        answers = [self._focused(answer) for answer in stable]
        if self.bound is not None:
            answers = [answer for answer in answers if answer.costs[:1] <= (Fraction(self.bound),)]
        if not answers:
            return Counter()
        best = min(answer.costs for answer in answers)
        if best and self.optimization == "opt":
            return Counter([Answer(frozenset(), (), best)])
        if self.optimization == "optN":
            answers = [answer for answer in answers if answer.costs == best]
        if self.wants_consequences:
            join = frozenset.union if self.enumeration == "brave" else frozenset.intersection
            return Counter([Answer(join(*(answer.atoms for answer in answers)), (), best)])
        if self.enumeration == "domRec":
            return Counter({answer for answer in answers if not any(other.atoms < answer.atoms for other in answers)})
        return Counter(set(answers) if self.projects else answers)


def first_difference(found: Sequence[View], expected: Sequence[View]) -> Difference | None:
    """Each has a view for each step."""
    if len(found) != len(expected):
        return Difference("a wrong number of steps", len(found))
    for step, (ours, theirs) in enumerate(zip(found, expected, strict=True), 1):
        for kind, answers in ("an answer is missing", theirs - ours), ("an answer is too many", ours - theirs):
            for answer in answers:
                values = (f"{name}={value}" for name, value in answer.values)
                costs = "".join(f" [{cost}]" for cost in answer.costs)
                return Difference(kind, f"{{{' '.join([*sorted(answer.atoms), *values])}}}{costs} in step {step}")
    return None
