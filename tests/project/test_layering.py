"""Includes point only backwards along the way that the data flows."""

import re
from pathlib import Path

import pytest

pytestmark = pytest.mark.unsanitized

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = "include"
# What each part may include, besides itself and the public headers.
MAY_INCLUDE = {
    PUBLIC: [],
    "src/support": [],
    "parsers": ["src/support"],
    "src/program": ["src/support"],
    "src/engine": ["src/support"],
    "src/asp": ["src/support", "src/program", "src/engine"],
    "src/theories": ["src/support", "src/program", "src/engine", "src/asp"],
    "src/solve": ["src/support", "src/program", "src/engine", "src/asp", "src/theories", "src/founded"],
    # The checker reads the program as stored, and reaches the solver only as any user does.
    "src/check": ["src/support", "src/program", "src/founded"],
    # These two read the numeric language, whose conditions are the engine's literals.
    "src/founded": ["src/support", "src/program", "src/engine", "src/theories"],
    "src/export": ["src/support", "src/program", "src/engine", "src/theories", "src/founded"],
    "tools": [],
    "examples": [],
}
UNRESTRICTED = ("tests", "fuzz")


def part_of(path):
    return next((part for part in (*MAY_INCLUDE, *UNRESTRICTED) if path.is_relative_to(part)), None)


def violations(root):
    tops = {part.partition("/")[0] for part in MAY_INCLUDE}
    for source in sorted(path for top in tops for path in (root / top).rglob("*.[ch]pp")):
        name = source.relative_to(root)
        part = part_of(name)
        if part is None:
            yield f"{name} belongs to no layer"
            continue
        for included in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', source.read_text(), re.MULTILINE):
            places = (source.parent, root / PUBLIC, root / "src", root, root / "tools")
            found = next((place / included for place in places if (place / included).is_file()), None)
            if found and part_of(found.resolve().relative_to(root)) not in (part, PUBLIC, *MAY_INCLUDE[part]):
                yield f"{name} includes {included}"


def test_includes_follow_the_layers():
    assert list(violations(ROOT)) == []


@pytest.mark.parametrize("theory", ["difference", "integer", "real"])
def test_a_theory_is_included_only_by_itself_and_where_theories_meet(theory):
    users = {
        path.relative_to(ROOT / "src").parts[:2]
        for path in (ROOT / "src").rglob("*.[ch]pp")
        if f'#include "theories/{theory}/' in path.read_text()
    }
    assert users <= {("theories", theory), ("theories", "mixed"), ("theories", "built_in.cpp")}
    assert ("theories", theory) in users


def test_an_include_against_the_flow_is_caught(tmp_path):
    files = {
        "src/asp/a.hpp": '#include "engine/e.hpp"\n#include <vector>',
        "src/engine/e.hpp": '#include "../asp/a.hpp"',
        "src/stray.cpp": "",
        "tools/t.cpp": "#include <engine/e.hpp>",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(violations(tmp_path.resolve())) == [
        "src/engine/e.hpp includes ../asp/a.hpp",
        "src/stray.cpp belongs to no layer",
        "tools/t.cpp includes engine/e.hpp",
    ]
