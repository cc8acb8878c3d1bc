"""Series of programs that grow in one respect, to show how time and memory follow."""

from dataclasses import dataclass
from pathlib import Path

from .families import write_instance
from .suite import Instance
from .verdict import OPTIMUM, SATISFIABLE, UNSATISFIABLE

DOMAIN_EXPONENTS = (3, 6, 9, 12, 15)
LARGEST_CLINGCON_EXPONENT = 9


@dataclass(frozen=True)
class Series:
    group: str
    name: str
    track: str
    encoding: str
    sizes: tuple[int, ...]  # values of the constant n; the quick subset has the first
    quiet: int = 2


SERIES = [
    Series("rules", "Rules", "decide", "many_rules", (5_000, 500_000, 5_000_000)),
    Series("answers", "AnswersCounted", "decide", "many_answers", (1_000, 1_000_000, 10_000_000)),
    Series("answers", "AnswersPrinted", "decide", "many_answers", (1_000, 1_000_000, 10_000_000), quiet=0),
    Series("differences", "Differences", "diff", "many_differences", (1_000, 100_000, 1_000_000)),
    Series("domains", "DomainCycle", "integer", "wide_cycle", DOMAIN_EXPONENTS),
    Series("domains", "DomainParity", "integer", "wide_parity", DOMAIN_EXPONENTS),
    Series("domains", "DomainRational", "integer", "wide_rational", DOMAIN_EXPONENTS),
    Series("domains", "DomainOptimum", "integer", "wide_optimum", DOMAIN_EXPONENTS, quiet=1),
]
GROUPS = list(dict.fromkeys(series.group for series in SERIES))


def _known_result(series: Series, size: int) -> str:
    if series.encoding == "wide_optimum":
        return f"{OPTIMUM} {15 * 10 ** (size - 2)}"
    return UNSATISFIABLE if series.group == "domains" else SATISFIABLE


def write_instances(root: Path, groups: list[str]) -> list[Instance]:
    instances = []
    for series in (series for series in SERIES if series.group in groups):
        enumerates, is_exponent = series.group == "answers", series.group == "domains"
        for size in series.sizes:
            instance = Instance(
                root,
                series.track,
                series.name,
                f"1e{size}" if is_exponent else str(size),
                grounder_flags=("-c", f"n={size}"),
                solver_flags=("0",) if enumerates else (),
                known_result=_known_result(series, size),
                quiet=series.quiet,
                known_answers=size if enumerates else None,
                suits_peer=not is_exponent or size <= LARGEST_CLINGCON_EXPONENT,
            )
            write_instance(instance, series.encoding, [])
            instances.append(instance)
    return instances
