"""`python -m asolve.clingo`, applications, and the stand-ins for the theories, each against the real thing."""

import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import asolve
import pytest

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(asolve.__file__).parent.parent)}
OURS = "-m", "asolve.clingo"
APPLICATION = """
import sys, clingo

class Counter(clingo.Application):
    program_name, version = "counter", "1.0"
    label, loud = "", clingo.Flag()

    def register_options(self, options):
        options.add("Mine", "label", "Printed first", lambda value: setattr(self, "label", value) or True)
        options.add_flag("Mine", "loud", "Adds a mark", self.loud)

    def print_model(self, model, printer):
        print(self.label + "!" * bool(self.loud), flush=True)
        printer()

sys.exit(clingo.clingo_main(Counter()))
"""


def run(*arguments, program=""):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, input=program, env=ENVIRONMENT, capture_output=True, text=True, timeout=120)


def timeless(done):
    return done.returncode, re.sub(r"\d+\.\d+s", "", done.stdout)


@pytest.mark.parametrize(
    "program, flags",
    [
        ("a.", "--label=one --loud"),
        (":- not a.", "0"),
        ("a. :~ a. [2@1] :~ a. [3]", "-q1 --out-atomf=<%s>"),
        ("a. :~ a. [2]", "--outf 1"),
        ("a.", "-V0 0"),
        ("a. { b }.", "--text"),
        ("#include <incmode>. #program check(t). :- query(t), t < 2. #show.", "0"),
        ("a(.", ""),
    ],
)
def test_an_application_prints_what_it_prints_with_clingo(tmp_path, program, flags):
    (tmp_path / "app.py").write_text(APPLICATION)
    ours, theirs = (run(*start, tmp_path / "app.py", *flags.split(), program=program) for start in (OURS, ()))
    assert timeless(ours) == timeless(theirs)


def test_json():
    done = run(*OURS, "--outf=2", "--opt-mode=optN", "-q1", program='1 { a("\\"", 1..2) } 1. :~ a(_, _). [4]')
    report = json.loads(done.stdout)
    assert sorted(witness["Value"] for witness in report["Call"][0]["Witnesses"]) == [['a("\\"",1)'], ['a("\\"",2)']]
    assert (report["Result"], report["Models"]["Costs"], done.returncode) == ("OPTIMUM FOUND", [4], 30)


SCRIPT = """#script (python)
import clingo
def main(control):
    assert type(control).__module__ == "asolve.clingo.control" and clingo.Control is type(control)
    control.ground([("base", [])])
    control.assign_external(clingo.Function("late"), True)
    control.solve()
#end.
#external late. #show.
"""


@pytest.mark.parametrize(
    "constraints, flags, printed",
    [
        ("&diff{ 0 - x } <= -5 :- late.", [], "\ndl(x,5)\n"),
        ('&diff{ 0 - x } <= "-0.5" :- late.', ["--dialect=clingo-dl", "--rdl", "--propagate=full"], "dl(x,1/2)"),
        ("p(1..2). &sum{ 3 : p(X) } = x :- late.", ["--dialect=clingcon", "--threads=2"], "Assignment:\nx=6\n"),
        ("p(1..2). &sum{ 3 : p(X) } = x :- late.", ["--vivify=no", "--shrink"], "Assignment:\nx=3\n"),
    ],
)
def test_a_scripts_main_gets_our_control_with_the_built_in_theories(constraints, flags, printed):
    done = run(*OURS, *flags, program=SCRIPT + constraints)
    assert printed in done.stdout and done.stderr == ""


def test_a_script_is_found_in_a_pipe_and_after_a_byte_order_mark(tmp_path):
    (tmp_path / "marked.lp").write_text(SCRIPT + '#include "part.lp".', encoding="utf-8-sig")
    (tmp_path / "part.lp").write_text("#show found : late.")
    assert "\nfound\n" in run(*OURS, tmp_path / "marked.lp").stdout
    assert "\nfound\n" in run(*OURS, "/dev/fd/0", program=SCRIPT + "#show found : late.").stdout


@pytest.mark.parametrize("flag, complaint", [("--pre", "does not support --pre"), ("--outf=7", "invalid value")])
def test_unfit_flags_are_named(flag, complaint):
    done = run(*OURS, flag)
    assert complaint in done.stderr and done.returncode == 128


@pytest.mark.parametrize(
    "program", ["{ p(1..60) }.", "p(0). p(X + 1) :- p(X), X < 1000. :- p(X), p(Y), p(Z), p(W), X + Y + Z + W < 0."]
)
def test_the_time_limit_ends_searching_and_grounding(program):
    done = run(*OURS, "0", "-q", "--time-limit=1", program=program)
    assert "TIME LIMIT   : 1" in done.stdout and done.returncode in (1, 11)


def test_a_signal_ends_the_search_with_a_summary():
    command = [sys.executable, *OURS, "0", "-q"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=ENVIRONMENT, text=True
    ) as process:
        process.stdin.write("{ p(1..60) }.")
        process.stdin.close()
        assert "Solving...\n" in iter(process.stdout.readline, "")
        process.send_signal(signal.SIGTERM)
        assert "INTERRUPTED  : 1" in process.stdout.read()


def test_the_switch_reaches_every_way_to_import_and_spawned_processes(tmp_path):
    (tmp_path / "app.py").write_text("""
import multiprocessing, sys
from clingo.control import Control
from clingo import ast, solving

def origin():
    return Control.__module__

if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply(origin), ast.ProgramBuilder.__module__, solving.Model.__module__, sys.argv[1:])
""")
    expected = "asolve.clingo.control asolve.clingo.ast asolve.clingo.solving ['-x']\n"
    assert run(*OURS, tmp_path / "app.py", "-x").stdout == expected


def test_asolve_needs_clingo_only_for_this_package():
    done = run("-c", "import sys; sys.modules['clingo'] = None; import asolve; print('ok'); import asolve.clingo")
    assert done.stdout == "ok\n" and "pip install" in done.stderr


@pytest.mark.parametrize(
    "peer, program, flags",
    [
        ("clingodl", "{ a }. &diff{ 0 - x } <= -2. &diff{ x - y } <= -3 :- a. b :- &diff{ x - 0 } <= 1.", ""),
        ("clingodl", '&diff{ 0 - x } <= "-2.5".', "--rdl --propagate=full"),
        ("clingcon", "p(1..2). &dom{ 1..2 } = x. &sum{ x : p(X); y } = 5. &show{ y }. a :- &sum{ x } > 1.", ""),
        ("clingcon", "&sum{ x } >= 0.", "--max-int=2"),
        ("clingolpx", "{ a }. &sum{ 2*x } = 1 :- a. &sum{ 3*x } = 1 :- not a.", "--strict"),
    ],
)
def test_a_stand_in_gives_its_peers_answers(peer, program, flags):
    def found(*start):
        done = run(*start, "-m", peer, "0", *flags.split(), program=program)
        return done.returncode, sorted(re.findall(r"Answer: .*\n(.*)\nAssignment:\n(.*)", done.stdout))

    ours = found(*OURS)
    assert ours == found() and ours[1]


def test_a_stand_in_tells_the_assignment_and_the_cost():
    from asolve.clingo import Control, Function, ast
    from asolve.clingo.theory import ClingconTheory, ClingoDLTheory

    control, theory = Control(["0"]), ClingconTheory()
    theory.register(control)
    with ast.ProgramBuilder(control) as builder:
        ast.parse_string("&dom{ 2..9 } = x. &minimize{ 3*x }.", lambda each: theory.rewrite_ast(each, builder.add))
    control.ground()
    with control.solve(yield_=True, on_model=theory.on_model) as handle:
        *_, last = ((str(m.symbols(theory=True)), m.cost, list(theory.assignment(m.thread_id))) for m in handle)
    assert last == ('[__csp(x,2), __csp_cost("6")]', [], [(Function("x"), 2)])
    assert theory.get_value(0, theory.lookup_symbol(Function("x"))) == 2
    with pytest.raises(RuntimeError, match="cannot combine"):
        ClingoDLTheory().register(control)
