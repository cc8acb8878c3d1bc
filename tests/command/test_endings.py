"""Time limits, signals, failing output and lack of memory. A hang fails these tests; how long they take does not."""

import json
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import pytest

HARD = Path(__file__).with_name("parity.lp").read_text()
HOPELESS = HARD + ":- even."
FLOOD = "{ p(1..60) }."
FIRST_STEP = b"asp 1 0 0 incremental\n1 1 1 1 0 0\n2 0 1 1 -1\n4 1 a 1 1\n0\n"


def read_until(process, start):
    lines = [process.stdout.readline()]
    while not lines[-1].lstrip().startswith(start):
        assert lines[-1]
        lines.append(process.stdout.readline())
    return b"".join(lines)


@pytest.fixture
def begin(start, ground, tmp_path):
    def call(source, *arguments, **options):
        (tmp_path / "p.aspif").write_bytes(ground(source))
        return start("p.aspif", *arguments, **options)

    return call


@pytest.mark.threads
def test_time_limit_without_an_answer(solve):
    result = solve(HOPELESS, "--time-limit=0.2")
    assert (result.code, result.field("TIME LIMIT"), result.field("Models")) == (1, "1", "0+")
    assert "UNKNOWN" in result.lines


@pytest.mark.threads
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_the_best_answer_and_the_bounds(begin, number):
    process = begin(HARD, "-q1,0")
    read_until(process, b"Optimization:")
    process.send_signal(number)
    rest = process.stdout.read().decode()
    assert process.wait() == 11
    assert all(part in rest for part in ("Answer: ", "\nSATISFIABLE", "INTERRUPTED  : 1", "Optimum    : unknown"))
    assert "Bounds       : [" in rest


@pytest.mark.threads
def test_json_is_valid_after_an_interrupt(begin):
    process = begin(FLOOD, 0, "--outf=2")
    text = read_until(process, b'"Value"')
    process.terminate()
    report = json.loads(text + process.stdout.read())
    assert (report["INTERRUPTED"], report["Models"]["More"], process.wait()) == (1, "yes", 11)
    assert len(report["Call"][0]["Witnesses"]) == report["Models"]["Number"]


@pytest.mark.parametrize("sent", [b"", b"asp 1 0 0\n1 0"])
def test_time_limit_while_waiting_for_input(start, sent):
    process = start("--time-limit=0.1", "--outf=2")
    process.stdin.write(sent)
    process.stdin.flush()
    report = json.loads(process.stdout.read())
    assert (report["Result"], report["TIME LIMIT"], process.wait()) == ("UNKNOWN", 1, 1)


def test_each_step_is_solved_as_soon_as_it_has_arrived(start):
    process = start("-q1")
    process.stdin.write(FIRST_STEP)
    process.stdin.flush()
    assert read_until(process, b"Optimization:").endswith(b"\na\nOptimization: -1\n")
    assert b"UNSATISFIABLE" in process.communicate(b"1 0 0 0 0\n0\n")[0]


def test_a_signal_ends_a_run_whose_output_nobody_reads(begin):
    process = begin(FLOOD, 0)
    read_until(process, b"Answer: 1000")
    process.terminate()
    assert process.wait(timeout=30) in (1, 11)


@pytest.mark.parametrize(("source", "flags"), [(FLOOD, [0]), (HOPELESS, [])])
def test_a_closed_pipe_ends_the_run_quietly(begin, source, flags):
    process = begin(source, *flags)
    read_until(process, b"Solving")
    process.stdout.close()
    assert (process.wait(timeout=30), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize("flags", [[], [0], ["--help"]])
def test_a_full_disk_is_an_error(solve, flags):
    with open("/dev/full", "wb") as full:
        result = solve(FLOOD, *flags, stdout=full)
    assert result.code == 65 and "No space left" in result.errors


def test_progress_is_shown_on_a_terminal(begin):
    terminal, line = pty.openpty()
    begin(HARD, "-q", stderr=line)
    os.close(line)
    shown = b""
    while b"best:" not in shown:
        shown += os.read(terminal, 1000)
    os.close(terminal)
    assert b"conflicts:" in shown


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))


@pytest.mark.unsanitized
@pytest.mark.parametrize(("flags", "options"), [(["--memory-limit=30"], {}), ([], {"preexec_fn": cap_memory})])
def test_lack_of_memory_leaves_the_answers_so_far(run, flags, options):
    rules = b"1 0 0 0 50" + b" 1" * 50 + b"\n"
    result = run("-q1", "--outf=2", *flags, text=FIRST_STEP + rules * 400_000 + b"0\n", **options)
    assert result.code == 33 and "out of memory" in result.errors
    assert result.json["Call"][0]["Witnesses"][0]["Value"] == ["a"] and result.json["MEMORY LIMIT"] == 1


@pytest.mark.unsanitized
def test_lack_of_memory_during_the_search_leaves_the_last_answer(solve):
    result = solve("{ p(1..3000) }.", 0, "--enum-mode=record", "--sign-def=rnd", "-q1", "--memory-limit=16")
    assert result.code == 33 and len(result.answers) == 1 and "SATISFIABLE" in result.lines


@pytest.mark.unsanitized
@pytest.mark.parametrize("flags", [["--memory-limit=16"], ["--memory-limit=17"], ["--memory-limit=30", "-t2"]])
def test_lack_of_memory_inside_gmp(run, flags):
    source = '&real {x/1}. &sum {x(0)} = 1. &sum {"1e9000" * x(I); "1e-9000" * x(I)} = x(I+1) :- I = 0..300.'
    result = run("--outf=2", *flags, text=source)
    assert (result.code, result.json["MEMORY LIMIT"], result.json["Result"]) == (33, 1, "UNKNOWN")


@pytest.mark.parametrize(
    ("closing", "code", "message"),
    [
        (">&-", 65, "standard output is closed"),
        (">&- --mode=gringo", 65, "standard output is closed"),
        (">&- --outf=3", 10, ""),
        ("<&- 2>&-", 10, ""),
        ("- <&-", 65, "cannot read"),
    ],
)
def test_closed_standard_streams(asolve, write, tmp_path, closing, code, message):
    command = f"{asolve} {write('p.lp', '{a}. b :- typo.')} {closing}"
    done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert done.returncode == code and message in done.stderr
