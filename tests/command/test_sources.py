"""Source files, the grounder, and the programs that call asolve."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
OWN_THEORY = "#theory mine { t { - : 1, binary, left }; &diff/0 : t, {<=}, t, any }."


@pytest.fixture
def write(tmp_path):
    def call(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        if text.startswith("#!"):
            (tmp_path / name).chmod(0o755)
        return name

    return call


def test_files_and_constants(run, write):
    files = write("a b; $x.lp", "p(n). &diff {0-x} <= 0-n."), write("-q.lp", "q(m).")
    result = run("-c", "n=5", "--const=m=f(1)", "--", *files)
    assert (result.answers, result.errors) == ([["dl(x,5)", "p(5)", "q(f(1))"]], "")


@pytest.mark.parametrize("source", ["c :- a. a.", "1 {a} 1. c.", "1\n{a} 1. c.", "c.\na.", "% p cnf 1 1\na. c."])
def test_source_that_starts_like_a_ground_format(run, write, source):
    assert run(write("program", source)).answers == [["a", "c"]]


def test_an_instance_can_come_from_standard_input(run, write):
    assert run(write("p.lp", "b :- a."), "-", text="a.").answers == [["a", "b"]]


@pytest.mark.parametrize(
    "start",
    [OWN_THEORY, '#include "sub/outer.lp".', "% #theory\n", "%* %* *% #theory *%", '#const c = "\\"#theory".'],
)
def test_the_grammar_is_added_only_if_there_is_none(run, write, start):
    write("sub/outer.lp", '#include "inner.lp".')
    write("sub/inner.lp", OWN_THEORY)
    result = run(write("p.lp", start + "&diff {y-x} <= 0."))
    assert (result.code % 20, result.errors) == (10, "")


def test_messages_and_failure_of_the_grounder_are_passed_on(run, write):
    assert "does not occur in any rule head" in run(write("p.lp", "a :- b.")).errors
    assert run("p.lp", "-W", "none").errors == ""
    result = run(write("p.lp", "a(X)."))
    assert result.code == 65 and "unsafe" in result.errors and "gringo failed with exit code 1" in result.errors


@pytest.mark.parametrize(("ending", "message"), [("exit 3", "exit code 3"), ("kill -9 $$", "signal 9")])
def test_the_output_of_a_failed_grounder_is_not_solved(run, write, ending, message):
    write("my grounder", f"#!/bin/sh\necho asp 1 0 0; echo 0; {ending}\n")
    result = run(write("p.lp", "a."), "--grounder=./my grounder")
    assert result.code == 65 and message in result.errors and "Solving..." not in result.lines


@pytest.mark.parametrize("available", ["clingo", "python3", None])
def test_grounders_other_than_gringo(run, write, tmp_path, peer_python, available):
    real = {"clingo": shutil.which("clingo"), "python3": peer_python}
    if available:
        write(f"bin/{available}", f'#!/bin/sh\nexec {real[available]} "$@"\n')
    result = run(write("p.lp", "a. &sum {x} = 1."), env={**os.environ, "PATH": str(tmp_path / "bin")})
    assert result.answers == [["a"]] if available else "install gringo" in result.errors


def test_a_grounder_with_arguments(run, write, peer_python):
    assert run(write("p.lp", "a."), f"--grounder={peer_python} -m clingo").answers == [["a"]]
    assert "cannot start the grounder" in run("p.lp", "--grounder=./missing").errors


def test_endless_incremental_grounding_ends_at_the_first_plan(run):
    result = run(ROOT / "examples" / "yale_shooting.lp", 0, "--stop=sat")
    assert (result.field("Calls"), result.field("Models"), result.code) == ("4", "2", 30)


def test_the_grounder_ends_with_the_run(start, write, tmp_path, wait_until):
    write("slow", "#!/bin/sh\necho $$ > pid.part; mv pid.part pid; exec sleep 100\n")
    process = start(write("p.lp", "a."), "--grounder=./slow")
    wait_until((tmp_path / "pid").exists)
    process.terminate()
    # The grounder holds standard error open for as long as it lives.
    assert b"INTERRUPTED" in process.communicate(timeout=30)[0]


def test_what_is_no_program(run, write):
    assert "gringo --output=intermediate" in run(text="a :- not b.").errors
    assert "must be the only input" in run(write("p.lp", "a."), write("p.aspif", "asp 1 0 0\n0\n")).errors
    for name in ("empty.aspif", "empty"):
        assert "the input is empty" in run(write(name, "")).errors
    assert "byte-order mark" in run(write("marked.lp", "\ufeffa.")).errors
    assert run(write("empty.lp", "")).answers == [[]]


def test_meta_programming_over_reified_output(run, ground):
    source = "{a; b; c}. d :- 2 {a; b; c}. e :- f. f :- e. f :- a, not b. :- c, not d."
    facts = ground(source, "reify")
    meta = run(ROOT / "examples" / "reify_meta.lp", "-", 0, "-Wnone", text=facts)
    assert meta.answers == run(0, text=ground(source)).answers and len(meta.answers) == 7


def package_problem(size):
    """Each package has three versions, which need different ones of the later packages."""
    stanzas = []
    for number in range(size):
        for version in (1, 2, 3):
            needs = [(number * 3 + version * step) % size for step in (1, 5)]
            later = " | ".join(f"p{need} >= {1 + (need + version) % 3}" for need in needs if need > number)
            installed = "true" if version == 1 and number % 4 == 0 and not later else "false"
            depends = f"depends: {later}\n" if later else ""
            stanzas.append(f"package: p{number}\nversion: {version}\n{depends}conflicts: p{number}\n")
            stanzas[-1] += f"installed: {installed}\n"
    return "\n".join([*stanzas, "request: test\ninstall: p0, p1 >= 2, p2 = 3, p5\n"])


@pytest.mark.parametrize("criteria", ["paranoid", "trendy", "-removed,+new,-notuptodate"])
def test_aspcud_finds_the_same_optimum_as_with_clasp(asolve, write, tmp_path, criteria):
    write("problem.cudf", package_problem(30))

    def install(solver):
        command = ["aspcud", f"--solver={solver}", f"--criterion={criteria}", "problem.cudf"]
        solution = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
        assert "package: p2\nversion: 3\ninstalled: true" in solution

    def optimum(solver):
        write("logged", f'#!/bin/sh\n{solver} "$@" > log; code=$?; cat log; exit $code\n')
        install(tmp_path / "logged")
        log = (tmp_path / "log").read_text()
        assert "OPTIMUM FOUND" in log
        return re.search(r"Optimization :(.*)", log)[1]

    install(asolve)
    assert optimum(asolve) == optimum("clasp")
