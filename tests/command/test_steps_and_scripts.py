"""The incremental mode, and embedded scripts."""

import os
import re
import subprocess
from pathlib import Path

import pytest

# Steps 2, 3 and those from 6 on have an answer.
STEPS = "#include <incmode>. #program check(t). :- query(t), t = (0;1;4;5)."


@pytest.mark.parametrize(
    ("constants", "flags", "calls", "verdict"),
    [
        ("", "", 3, "SATISFIABLE"),
        ("#const imin = 4.", "", 4, "SATISFIABLE"),
        ("#const imin = n+1. #const n = 4.", "", 7, "SATISFIABLE"),
        ("#const imin = 5.", "-c imin=1", 3, "SATISFIABLE"),
        ("#const imin = 1. #const imin = 5. [override]", "", 7, "SATISFIABLE"),
        ("%* #const imin = 5. *% #const imin = many.", "", 3, "SATISFIABLE"),
        ("#const imax = 2.", "", 2, "UNSATISFIABLE"),
        ("#const imax = 2. #const imin = 9.", "", 2, "UNSATISFIABLE"),
        ("#const imax = 0.", "", 0, "UNKNOWN"),
        ("", '-c istop="UNSAT"', 1, "UNSATISFIABLE"),
        ('#const istop = "UNSAT".', "-c imin=3", 5, "UNSATISFIABLE"),
        ('#const istop = "UNKNOWN".', "-c imax=8", 8, "SATISFIABLE"),
        ("", '-c istop="UNKNOWN" -c imax=6', 6, "UNSATISFIABLE"),
        ("#const istop = never.", "-c imax=5", 5, "UNSATISFIABLE"),
        ("#const istop = 3.", "", 3, "SATISFIABLE"),
        ("#const imax = 5.", "--stop=no", 5, "UNSATISFIABLE"),
    ],
)
def test_the_incremental_mode_stops_where_clingo_does(run, write, constants, flags, calls, verdict):
    write("constants.lp", constants)
    report = run("--outf=2", *flags.split(), text='#include "constants.lp". ' + STEPS).json
    assert (report["Calls"], report["Result"]) == (calls, verdict)


@pytest.mark.parametrize("rule", [":- X = 1..1000000, Y = 1..1000000, X*X + Y*Y = -t.", "a(t) :- typo(t), 1/0 = t."])
def test_the_step_after_the_last_is_not_waited_for(run, rule):
    result = run(text=f"#include <incmode>. #program step(t). {rule}")
    assert (result.field("Calls"), result.code % 20) == ("1", 10)


@pytest.mark.parametrize(
    "script",
    [
        '(python)\nprint("note")\ndef f(): return 1',
        '(python)\ndef f():\n  print("0\\nnote", flush=True)\n  return 1',
        '(python)\nfrom sys import stdout\ndef f():\n  stdout.write("note")\n  return 1',
        '(lua) function f() print("note", nil) return 1 end',
        '(lua) io.write("note") function f() io.stdout:write("1 0") return 1 end',
    ],
)
def test_what_scripts_print_goes_to_standard_error(run, write, script):
    result = run(write("a.lp", "a(@f())."), write("f.lp", f"#script {script}\n#end."), "--outf=2")
    assert result.json["Call"][0]["Witnesses"][0]["Value"] == ["a(1)"] and "note" in result.errors


def test_a_process_that_spoils_the_ground_program_is_an_error(run):
    result = run(text='#script (python)\nimport os; os.system("echo note")\n#end. a.')
    assert result.code == 65 and "no process of a script" in result.errors


@pytest.fixture
def python_with(write, tmp_path, peer_python):
    """An environment whose python3 has clingo, and these files of a package `asolve`."""

    def call(files):
        for name, text in files.items():
            write(f"asolve/{name}", text)
        clingo = subprocess.run([peer_python, "-c", "import clingo; print(clingo.__path__[0])"], capture_output=True)
        (tmp_path / "clingo").symlink_to(clingo.stdout.decode().strip())
        write("bin/python3", f'#!/bin/sh\nexec {peer_python} -S -E "$@"\n')
        write("bin/python", "#!/bin/sh\nexit 1\n")
        return {**os.environ, "PATH": f"{tmp_path / 'bin'}:{os.environ['PATH']}"}

    return call


ECHO = {"__init__.py": "", "clingo.py": "import sys; print(sys.argv[1:], repr(sys.stdin.read())); sys.exit(30)"}


@pytest.mark.parametrize("main", ["def main(control): pass", "main = print", "from loop import step, main"])
def test_a_python_main_goes_to_the_python_package(run, write, python_with, main):
    write("main.lp", f"#script (python)\n{main}\n#end.")
    result = run("0", write("p.lp", '#include "main.lp".'), "-", "-c", "n=1", text="a.", env=python_with(ECHO))
    assert (result.text, result.code) == ("['0', 'p.lp', '-', '-c', 'n=1'] 'a.'\n", 30)


@pytest.mark.unsanitized
@pytest.mark.parametrize(
    ("name", "atoms"), [("main-reads-result", ["reached(2)"]), ("main-sets-external", ["alarm", "smoke"])]
)
def test_a_python_main_gets_the_results_of_solving(run, asolve, peer_python, name, atoms):
    path = f"{Path(peer_python).parent}:{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "PYTHONPATH": str(Path(asolve).resolve().parent / "python")}
    program = Path(__file__).parent / "scripts" / f"{name}.lp"
    for files, text in ([program], ""), ([], program.read_text()):
        result = run(*files, "-n 0", "--outf=2", text=text, env=environment)
        assert (sorted(result.json["Call"][-1]["Witnesses"][0]["Value"]), result.code) == (atoms, 30)


def test_a_python_main_is_never_ignored(run, write, python_with):
    environment = python_with({})
    missing = run(write("p.lp", "a.\n#script (python) def main(control): pass\n#end."), env=environment)
    assert missing.code == 65 and re.search("p.lp:2: .*pip install", missing.errors)
    hidden = run(text="#script (python)\nif True:\n  def main(control): pass\n#end.", env=environment)
    assert hidden.code == 65 and "python3 -m asolve.clingo" in hidden.errors


def test_what_only_looks_like_a_main_function(run):
    script = "# def main(control):\nclass A:\n  def main(self): pass\ndef mainly(): pass\nmain_loop = 1"
    assert run(text=f"#script (python)\n{script}\n#end. a.").answers == [["a"]]


def test_a_lua_main_runs_in_the_grounder_with_a_warning(run):
    result = run(text='a.\n#script (lua) function main(c) c:ground({{"base", {}}}) c:solve() end #end.')
    assert result.answers == [["a"]] and "-:2: the main function" in result.errors
