"""Installs the build that is under test, and builds the examples against the installation, outside the checkout."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
pytestmark = pytest.mark.unsanitized


def run(*command, exit_code=0, **settings):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **settings)
    assert done.returncode == exit_code, done.stdout + done.stderr
    return done.stdout + done.stderr


def ground(*files, program=None):
    return run("gringo", "--output=intermediate", "--warn=none", *files, input=program)


@pytest.fixture(scope="module")
def prefix(asolve, tmp_path_factory):
    place = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", Path(asolve).parent, "--prefix", place / "first")
    return (place / "first").rename(place / "moved")


def build_example(name, prefix):
    source = shutil.copytree(ROOT / "examples" / name, prefix.parent / name, ignore=shutil.ignore_patterns("build"))
    run("cmake", "-S", source, "-B", source / "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", source / "build", "-j1")
    return source / "build"


@pytest.fixture(scope="module")
def parity(prefix):
    return build_example("plugin", prefix) / "libparity.so"


def test_the_headers_include_only_each_other_and_the_standard_library(prefix):
    headers = {f"asolve/{path.name}": path.read_text() for path in (prefix / "include" / "asolve").iterdir()}
    assert "asolve/solver.hpp" in headers
    for text in headers.values():
        for included in re.findall(r'#include [<"](.*)[>"]', text):
            assert included in headers or re.fullmatch(r"[a-z_]+", included)


def test_nothing_of_clingo_is_linked(prefix):
    (archive,) = prefix.glob("lib*/**/libasolve.a")
    symbols = run("ldd", prefix / "bin" / "asolve") + run("nm", "--demangle", prefix / "bin" / "asolve", archive)
    assert "asolve::Solver::solve" in symbols
    assert not re.search(r"lib(clingo|clasp|gringo|potassco)|\b(clingo_|(Clingo|Clasp|Gringo|Potassco)::)", symbols)


def test_the_archive_is_not_tied_to_one_compiler(prefix):
    sections = run("readelf", "--sections", "--wide", *prefix.glob("lib*/**/libasolve.a"))
    assert ".text" in sections and ".gnu.lto_" not in sections


def test_programs_that_use_find_package(prefix):
    build = build_example("cpp", prefix)
    assert run(build / "schedule").endswith("optimum 11\n")
    program = ground(prefix / "share/asolve/theory.lp", "-", program="&dom{ 1..3 } = x. a :- &sum{ x } > 2.")
    assert sorted(run(build / "solve_file", input=program).splitlines()) == ["a x=3 ", "answers 3", "x=1 ", "x=2 "]


def count_with(plugin, prefix, program, *flags):
    output = run(prefix / "bin" / "asolve", f"--plugin={plugin}", "0", "-q", *flags, input=program, exit_code=30)
    return int(re.search(r"Models +: (\d+)", output)[1])


@pytest.mark.parametrize("size, solutions", [(3, 1), (4, 16), (5, 4)])
@pytest.mark.parametrize("threads", [1, 2])
def test_lights_out(prefix, parity, size, solutions, threads):
    program = ground(ROOT / "examples/plugin/lights.lp", "-c", f"n={size}")
    assert count_with(parity, prefix, program, f"--threads={threads}") == solutions


@pytest.mark.parametrize(
    "rules, count",
    [
        ("&even{ X : p(X) }.", 8),
        ("&odd{ X : p(X), X > 1 } :- p(1).", 12),
        ("a :- &odd{ X : p(X) }.", 16),
        (":- &odd{ X : p(X) }. :- not &even{ 1 : p(1); 2 : p(2) }.", 4),
        ("&odd{ 1 : p(1); 2 : p(1); 3 : p(2) }.", 8),
        ("&odd{ } :- p(1).", 8),
    ],
)
def test_parity_in_heads_and_bodies(prefix, parity, rules, count):
    grammar = "#theory parity { term { }; &odd/0 : term, any; &even/0 : term, any }."
    assert count_with(parity, prefix, ground(program=grammar + "{ p(1..4) }." + rules)) == count


def test_python_loads_the_plugin(asolve, parity):
    script = f"import asolve; s = asolve.Solver({{'models': 0}}); s.add_plugin('{parity}'); s.load('-')"
    program = ground(ROOT / "examples/plugin/lights.lp")
    packages = Path(asolve).parent / "python"
    assert run(sys.executable, "-c", script + "; print(s.solve().answers)", input=program, cwd=packages) == "4\n"


@pytest.mark.parametrize(
    "source, complaint",
    [("unsigned asolve_plugin_version() { return 999; }", "interface version 999"), ("int x;", "no asolve plug-in")],
)
def test_an_unfit_library_is_refused(asolve, tmp_path, source, complaint):
    run("c++", "-x", "c", "-shared", "-fPIC", "-o", tmp_path / "unfit.so", "-", input=source)
    done = subprocess.run([asolve, "--plugin=unfit.so"], input=b"asp 1 0 0\n0\n", capture_output=True, cwd=tmp_path)
    assert done.returncode not in (0, 10, 20, 30) and complaint in done.stderr.decode()
