"""Source files, the grounder, and the programs that call asolve."""

import gzip
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
OWN_THEORY = "#theory mine { t { - : 1, binary, left }; &diff/0 : t, {<=}, t, any }."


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
    result = run(ROOT / "examples" / "yale_shooting.lp", 0)
    assert (result.field("Calls"), result.field("Models"), result.code) == ("4", "2", 30)


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL, signal.SIGQUIT])
@pytest.mark.parametrize("flags", [[], ["--mode=gringo"]])
def test_neither_the_grounder_nor_its_children_outlive_the_run(start, write, tmp_path, wait_until, number, flags):
    write("slow", "#!/bin/sh\nsleep 100 & echo $$ $! > pid.part; mv pid.part pid; wait\n")
    process = start(write("p.lp", "a."), "--grounder=./slow", *flags)
    wait_until((tmp_path / "pid").exists)
    process.send_signal(number)
    output = b"".join(process.communicate(timeout=30))
    assert (b"interrupted" in output.lower()) == (number == signal.SIGTERM)
    wait_until(lambda: not any(map(is_running, (tmp_path / "pid").read_text().split())))


def test_a_time_limit_during_grounding_is_no_error(run, write):
    write("slow", "#!/bin/sh\necho asp 1 0 0; sleep 100\n")
    result = run(write("p.lp", "a."), "--grounder=./slow", "--time-limit=0.1")
    assert (result.code, result.errors, result.field("TIME LIMIT")) == (1, "", "1")


CLINGO_6 = """#!/bin/bash
[[ $1 == --version ]] && exec echo clingo version 6.0.0
[[ $1 == --convert=aspif && $* != *--mode* && $* != *--output* ]] || exit 128
gringo "${@:2}" || exit 65
exit CODE
"""


@pytest.mark.parametrize(("name", "code"), [("clingo", 10), ("clingo6", 30), ("wrapper", 10)])
def test_a_grounder_with_the_flags_and_exit_codes_of_clingo_6(run, write, name, code):
    grounder = f"--grounder=./{write(name, CLINGO_6.replace('CODE', str(code)))}"
    assert run(grounder, "-c", "n=2", text="a(n). &diff {0-x} <= 0.").answers == [["a(2)", "dl(x,0)"]]
    assert "exit code 65" in run(grounder, text="a(X).").errors


@pytest.mark.parametrize("way", ["< p.lp", "- < p.lp", "<(cat p.lp)", "/dev/stdin < p.lp", "<(echo a.) <(cat p.lp)"])
def test_ways_to_pipe_source(asolve, write, tmp_path, way):
    write("p.lp", f'#include "sub/q.lp". {OWN_THEORY} ' + "%" * 200_000 + "\na.")
    write("sub/q.lp", "b :- a.")
    done = subprocess.run(["bash", "-c", f"{asolve} -V0 {way}"], cwd=tmp_path, capture_output=True, text=True)
    assert (sorted(done.stdout.split()), done.stderr) == (["SATISFIABLE", "a", "b"], "")


SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "joined": lambda text: b"".join(line.encode("utf-8-sig") for line in text.splitlines(keepends=True)),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "mac": lambda text: text.replace("\n", "\r").encode(),
    "dos": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_source_as_editors_save_it(run, write, save):
    write("sub/inner.lp", save('% a comment\np("ö").\nq :- typo.\n'))
    write("sub/outer.lp", '#include "inner.lp".')
    text = save('% a comment\n#include "sub/outer.lp".\nr.\n')
    for result in (run(write("p.lp", text)), run(text=text)):
        assert result.answers == [['p("ö")', "r"]] and result.errors.startswith("sub/inner.lp:3:6-10: info")


def test_includes_are_found_as_gringo_finds_them(run, write):
    for name, text in {"x.lp": "here.", "sub/x.lp": "beside.", "sub/y.lp": "y.", "lib/z.lp": "z."}.items():
        write(name, "\ufeff" + text)
    write("sub/p.lp", '#include "x.lp". #include "y.lp". #include "z.lp". #include "./sub/p.lp".')
    result = run("sub/p.lp", env={**os.environ, "CLINGOPATH": "lib"})
    assert result.answers == [["here", "y", "z"]] and "already included file:\n  sub/p.lp" in result.errors
    assert re.search(r"sub/p.lp:1:\S+ error: file could not be opened:\n  z.lp", run("sub/p.lp").errors)


def test_a_theory_of_the_program_leaves_the_other_atoms_to_us(run):
    source = "#theory mine { t {}; &note/0 : t, any }. &note {a}. &sum {x} = 2."
    assert run("--unknown-theory=ignore", text=source).values == ["x=2"]
    assert run(ROOT / "tools" / "theory.lp", "-", text="&sum {x} = 2.").values == ["x=2"]


def test_global_constraints_have_a_grammar_unless_the_program_takes_their_names(run):
    source = "#theory mine { t {}; &table/0 : t, any }. &sum {x} = -2. &absolute {x} = y."
    assert run(text=source).values == ["x=-2 y=2"]


def test_grounding_alone(run, write):
    write("p.lp", "{a}. b :- a. &sum {x} = n.")
    ground = run("--mode=gringo", "p.lp", "-c", "n=3")
    assert ground.code == 0 and run(0, text=ground.raw).values == ["x=3", "x=3"]
    assert "b:-a." in run("--text", "p.lp").lines and "atom_tuple(0)." in run("-o", "reify", "p.lp").lines
    assert run("--mode=gringo", text="a(X).").code == 65


@pytest.mark.unsanitized
def test_clyngor(asolve, peer_python):
    script = f"""import clyngor
def solve(**options): return clyngor.solve(clingo_bin_path={asolve!r}, use_clingo_module=False, **options)
answers = solve(inline="1 {{ p(1..n) }} 1.", constants={{"n": 2}})
print(sorted(map(sorted, answers)), answers.statistics["Models"], len(list(solve(inline="{{a; b}}.", nb_model=3))))
try: list(solve(inline="a b."))
except clyngor.ASPSyntaxError as error: print(error.lineno)"""
    done = subprocess.run([peer_python, "-c", script], capture_output=True, text=True, timeout=60)
    assert done.stdout == "[[('p', (1,))], [('p', (2,))]] 2 3\n1\n", done.stderr


def test_what_is_no_program(run, write):
    assert "-:1:7-10: error: syntax error" in run(text="hello you").errors
    assert "must be the only input" in run(write("p.lp", "a."), write("p.aspif", "asp 1 0 0\n0\n")).errors
    for name in ("empty.aspif", "empty"):
        assert "the input is empty" in run(write(name, "")).errors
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
