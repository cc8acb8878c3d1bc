"""Reads the shapes. A batch is a folder of shapes/, and each shape in its files starts with a line such as

    %% name | sizes 10 20 40 | given graph:4 | track diff | flags 0 --project | steps | linear

`sizes` are values of the constant n. `given` names facts from data.py, and `track` one of the benchmark's tracks, which
chooses the peer. With `steps`, steps.py grounds the program. `linear` says that the job grows like the ground program.
"""

import re
from dataclasses import dataclass
from pathlib import Path

from ..suite import PEER_OF_TRACK, BenchError, Instance
from . import data

SHAPES = Path(__file__).parent / "shapes"
FIELDS = {"sizes", "given", "track", "flags", "steps", "linear"}


@dataclass(frozen=True)
class Shape:
    name: str
    source: str
    sizes: tuple[int, ...]
    given: tuple[str, ...] = ()
    track: str = "decide"
    flags: tuple[str, ...] = ()
    has_steps: bool = False
    is_linear: bool = False

    def write(self, root: Path, size: int) -> Instance:
        flags = self.flags + ("--reals",) * (self.track == "real")
        instance = Instance(root, self.track, self.name, f"{size}.lp", (), flags, quiet=2)
        instance.facts.parent.mkdir(parents=True, exist_ok=True)
        instance.encoding.write_text(self.source)
        instance.facts.write_text(f"#const n={size}.\n" + "".join(data.facts(given, size) for given in self.given))
        return instance


def parse_shapes(text: str, place: str) -> list[Shape]:
    shapes = []
    for block in re.split(r"^%% ", text, flags=re.MULTILINE)[1:]:
        header, _, source = block.partition("\n")
        name, *parts = (part.strip() for part in header.split(" | "))
        fields = {word: tuple(values) for word, *values in map(str.split, parts)}
        sizes, (track, *_) = fields.get("sizes", ()), fields.get("track") or ("decide",)
        unknown = [
            *(fields.keys() - FIELDS),
            *({track} - PEER_OF_TRACK.keys()),
            *({given.partition(":")[0] for given in fields.get("given", ())} - data.MAKERS.keys()),
        ]
        if unknown:
            raise BenchError(f"{place}: shape {name}: unknown word {unknown[0]}")
        if len(sizes) < 2 or not all(map(str.isdigit, sizes)):
            raise BenchError(f"{place}: shape {name} needs at least two sizes")
        given, flags = fields.get("given", ()), fields.get("flags", ())
        numbers = tuple(map(int, sizes))
        shapes.append(
            Shape(name, source.strip() + "\n", numbers, given, track, flags, "steps" in fields, "linear" in fields)
        )
    return shapes


def batch_names() -> list[str]:
    return sorted(folder.name for folder in SHAPES.iterdir())


def load_batch(name: str) -> list[Shape]:
    paths = sorted((SHAPES / name).glob("*.lp"))
    return [shape for path in paths for shape in parse_shapes(path.read_text(), str(path))]
