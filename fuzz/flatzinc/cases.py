"""What the two kinds of random case share: variables, terms that can be printed and evaluated, and brute force."""

import itertools
import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

Assignment = dict[str, int]
MOST_ASSIGNMENTS = 1500
TUNINGS = [
    ["--translate=none", "--translate-limit=0", "--translate-limit=4"],
    ["--simplify-constraints=no"],
    ["--bound-learning=literal", "--bound-learning=expand"],
    ["--sign-def=pos", "--sign-def=rnd"],
    ["--inprocess-interval=0"],
    ["--restart-interval=0"],
    ["--creep-limit=1"],
    ["--opt-slice=1"],
    ["--distinct-walk=1"],
    ["--list-schedule=1"],
    ["--relaxation=always", "--relaxation=never"],
]


@dataclass(frozen=True)
class Term:
    text: str
    value: Callable[[Assignment], Any]


def constant(value: object, text: str | None = None) -> Term:
    return Term(str(value) if text is None else text, lambda _: value)


def variable(name: str) -> Term:
    return Term(name, lambda values: values[name])


def joined(terms: Sequence[Term], separator: str, around: str = "{}") -> Term:
    """Its value is the list of theirs."""
    return Term(
        around.format(separator.join(term.text for term in terms)), lambda values: [t.value(values) for t in terms]
    )


@dataclass
class Space:
    """Hands out variables while brute force can still try all assignments."""

    rng: random.Random
    domains: dict[str, list[int]] = field(default_factory=dict)

    def pick(self, prefix: str, domain: Sequence[int]) -> str | None:
        """A new variable with the domain, or an older one with the same prefix."""
        known = [name for name in self.domains if name.startswith(prefix)]
        fits = math.prod(map(len, self.domains.values())) * len(domain) <= MOST_ASSIGNMENTS
        if fits and (not known or self.rng.random() < 0.75):
            name = f"{prefix}{len(self.domains)}"
            self.domains[name] = list(domain)
            return name
        return self.rng.choice(known) if known else None

    def domain(self, low: int, high: int) -> list[int]:
        values = list(range(low, high + 1))
        if self.rng.random() < 0.5 and len(values) <= 7:
            return values
        return sorted(self.rng.sample(values, self.rng.randint(1, min(len(values), 5))))

    def assignments(self) -> Iterator[Assignment]:
        for values in itertools.product(*self.domains.values()):
            yield dict(zip(self.domains, values, strict=True))


def tuning(rng: random.Random) -> list[str]:
    chosen = [rng.choice(flags) for flags in TUNINGS if rng.random() < 0.25]
    return ["--check-explanations", f"--seed={rng.randrange(4)}", *chosen]
