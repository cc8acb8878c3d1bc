"""Our own benchmark families, written out as a suite."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from . import generators
from .suite import Instance, save_table
from .verdict import SATISFIABLE

ENCODINGS = Path(__file__).parent / "encodings"
Sizes = Sequence[tuple[int, ...]]


@dataclass(frozen=True)
class Family:
    track: str
    name: str
    parts: str  # the files of encodings/ that make up the encoding
    generate: Callable[..., generators.Facts]
    sizes: Sizes  # one instance for each, the easiest first
    solver_flags: tuple[str, ...] = ()
    known_result: str = "?"


def _in_both_languages(name: str, parts: str, generate: Callable[..., generators.Facts], sizes: Sizes) -> list[Family]:
    return [
        Family("diff", name, f"{parts} gaps_diff", generate, sizes, ("--minimize-variable=extent",)),
        Family("integer", name, f"{parts} gaps_sum", generate, sizes),
    ]


FAMILIES = [
    Family("decide", "LatinSquare", "latin_square", generators.latin_square, [(25,), (34,), (36,)], (), SATISFIABLE),
    Family("decide", "Cycle", "cycle", generators.graph_with_cycle, [(60, 1), (500, 1), (1000, 1)], (), SATISFIABLE),
    Family(
        "optimize", "ShortestCycle", "cycle cycle_shortest", generators.graph_with_cycle, [(14, 4), (16, 4), (18, 4)]
    ),
    Family(
        "disjunctive",
        "QuantifiedFormula",
        "quantified_formula",
        generators.quantified_formula,
        [(30, 130), (69, 275), (78, 310)],
    ),
    *_in_both_languages("FlowShop", "shop shop_steps shop_flow", generators.flow_shop, [(6, 4), (10, 7), (11, 8)]),
    *_in_both_languages("JobShop", "shop shop_steps shop_machines", generators.job_shop, [(6, 6), (10, 10), (12, 12)]),
    *_in_both_languages("OpenShop", "shop shop_open shop_machines", generators.open_shop, [(4,), (7,), (8,)]),
    *_in_both_languages("StripPacking", "strip_packing", generators.strip_packing, [(7,), (13,), (15,)]),
    Family(
        "real",
        "Blending",
        "blending",
        generators.blending,
        [(2, 8, 4), (3, 10, 5), (3, 14, 6)],
        ("--reals",),
        SATISFIABLE,
    ),
]


def write_instance(instance: Instance, parts: str, facts: Iterable[str]) -> None:
    instance.facts.parent.mkdir(parents=True, exist_ok=True)
    instance.encoding.write_text("\n".join((ENCODINGS / f"{part}.lp").read_text() for part in parts.split()))
    instance.facts.write_text("".join(f"{fact}.\n" for fact in facts))


def write_suite(root: Path, seed: int) -> None:
    """A family has the same instances in every track that it appears in."""
    instances = []
    for family in FAMILIES:
        for size in family.sizes:
            name = f"{'x'.join(map(str, size))}-seed{seed}.lp"
            instance = Instance(root, family.track, family.name, name, (), family.solver_flags, family.known_result)
            write_instance(instance, family.parts, family.generate(Random(f"{family.name} {name}"), *size))
            instances.append(instance)
    save_table(root, instances)
