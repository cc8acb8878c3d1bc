"""The flags of asolve, and those of the programs that it replaces."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# {a; b}. with the cost 1 for a.
PROGRAM = "asp 1 0 0\n1 1 2 1 2 0 0\n4 1 a 1 1\n4 1 b 1 2\n0\n"
COSTLY = PROGRAM[:-2] + "2 0 1 1 1\n0\n"
PEER_FLAGS = {
    heading: flags.split()
    for heading, flags in re.findall(r"(?m)^\[(.*)\]\n([^[]*)", (Path(__file__).parent / "peer_flags.txt").read_text())
}


def flags_in(text):
    return set(re.findall(r"^ {2}(?:-\w,)?--(?:\[no-\])?([a-z][\w-]+)", text, re.MULTILINE))


@pytest.mark.parametrize(
    "flags", ["3", "-n3", "-n 3", "--models=3", "--models 3", "--model=3", "-q 3", "0 -n3", "'-n 3'", "'--models 3'"]
)
def test_ways_to_ask_for_three_answers(run, flags):
    assert run(*shlex.split(flags), text=PROGRAM).field("Models") == "3+"


@pytest.mark.parametrize("flags", ["-f p", "--file=p", "p", "-- p", "-", "-f -"])
def test_ways_to_name_the_input(run, tmp_path, flags):
    (tmp_path / "p").write_text(PROGRAM)
    assert run(0, *flags.split(), text=PROGRAM if flags.endswith("-") else "").field("Models") == "4"


@pytest.mark.parametrize(
    "flags",
    [
        *("--opt-strategy=5", "--opt-strategy=1", "--opt-strategy=usc,k,4", "--opt-str=bb,hier", "--opt-m=opt"),
        *("--heu=Vsids,92", "--heuristic=Domain --dom-mod=5,16", "--enum=record", "--project=show,3", "--stats=2,1"),
        *("--solve-limit=umax,umax", "--time=100", "--sat-p=2", "--trans=all", "--conf=crafty", "--no-backprop"),
        *("-r L,60 -d no", "--parallel-mode=1,compete", "--mode=clasp", "-n -1", "--sign-def=rnd --seed=7"),
        *("--propagate=full", "--no-shift-constraints", "--strict", "--objective=global,1", "--no-rdl"),
    ],
)
def test_spellings_of_the_peers(run, flags):
    result = run(*flags.split(), text=COSTLY)
    assert (result.code, result.field("Optimization ")) == (30, "0"), result.errors


@pytest.mark.parametrize("flag", ["--exp", "--print-t", "--minimize=x"])
def test_abbreviations_outlast_later_flags(solve, flag):
    assert solve("&diff {0-x} <= 0.", flag).code in (0, 10, 30)


def test_ignored_flags_get_one_note(run):
    result = run("--configuration=jumpy", "--otfs", "--restarts", "x,100,1.5", text=PROGRAM)
    (note,) = result.errors.splitlines()
    assert "--configuration=jumpy, --otfs, --restarts=x,100,1.5" in note and result.code == 10


@pytest.mark.unsanitized
@pytest.mark.parametrize("peer", ["clasp", "clingo", "clingodl", "clingcon", "clingolpx"])
def test_every_flag_of_a_peer_is_known(run, peer_python, peer):
    command = ["clasp"] if peer == "clasp" else [peer_python, "-m", peer]
    manual = subprocess.run([*command, "--help=3"], capture_output=True, text=True).stdout
    names = flags_in(manual)
    assert len(names) > 80
    assert names <= {flag.partition("=")[0] for flags in PEER_FLAGS.values() for flag in flags}


@pytest.mark.parametrize("flag", PEER_FLAGS["implemented"])
def test_flags_that_are_implemented(run, write, flag):
    result = run(f"--{flag}", write("p.lp", "{a}. &diff {0-x} <= 0." if "variable" in flag else "{a}."))
    assert (result.code in (0, 10, 30), result.errors) == (True, "")


def test_flags_that_reach_the_grounder(run, write):
    write("grounder", '#!/bin/sh\necho "$@" >&2; echo asp 1 0 0; echo 0\n')
    flags = [f"--{flag}" for flag in PEER_FLAGS["passed on"]]
    words = run("--grounder=./grounder", *flags, write("p.lp", "a.")).errors
    assert " ".join(flags).replace("--const=", "-c ").replace("--warn=", "-W ") in words


def test_flags_that_only_tune_are_named_in_the_note(run):
    flags = [f"--{flag}" for flag in PEER_FLAGS["ignored"]]
    result = run(0, *flags, text=PROGRAM)
    assert result.errors.strip().endswith("another solver: " + ", ".join(flags)) and len(result.answers) == 4


@pytest.mark.parametrize("flag", PEER_FLAGS["refused"])
def test_flags_that_are_refused_by_name_and_with_advice(run, flag):
    result = run(f"--{flag}", text=PROGRAM)
    assert result.code == 65 and re.search(
        f"'{flag.partition('=')[0]}' is not supported: .*(use|add|choose|show) ", result.errors
    )


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--nonsense", "unknown option --nonsense"),
        ("--outf=x -z", "unknown option -z"),
        ("--opt", "ambiguous"),
        ("--models", "--models needs a value"),
        ("--models=", "--models needs a value"),
        ("--models=x", "--models=x"),
        ("99999999999999999999999", "--models=9999"),
        ("--outf=4", "expected one of 0|1|2|3"),
        ("-q1,1,1,1", "three levels"),
        ("-q,", "expected an integer"),
        ("--time-limit=-1", "seconds"),
        ("--no-verify=yes", "takes no value"),
        ("--out-atomf=x", "%0"),
        ("--mode=gringo", "needs source files"),
        ("--pre", "not supported"),
        ("--no-ufs-check", "--supp-models"),
        ("--lemma-in=f", "not supported"),
        ("--plugin=missing.so", "missing.so"),
        ("-c n=1", "source files only"),
        ("missing.lp", "cannot open missing.lp"),
        (".", "cannot read"),
    ],
)
def test_refusals(run, flags, message):
    result = run(*flags.split(), text=PROGRAM)
    assert result.code == 65 and message in result.errors and "Answer" not in result.text


def test_random_decisions_vary_the_answer(solve):
    def answer(*flags):
        return tuple(solve("{p(1..20)}.", *flags).answers[0])

    assert len({answer("--rand-freq=1", f"--seed={seed}") for seed in range(5)}) == 5


def test_compute(run):
    assert run(0, "--compute=1", "--compute=-2", text=PROGRAM).answers == [["a"]]


def test_replies(run):
    assert run("--print-theory").text == (ROOT / "tools" / "theory.lp").read_text()
    assert run("--print-theory=all").text == run("--print-theory").text + (ROOT / "tools" / "globals.lp").read_text()
    assert re.fullmatch(r"asolve version \d+\.\d+\.\d+\n", run("--version").text)
    short, more, full = (flags_in(run(flag).text) for flag in ("-h", "--help=2", "-h3"))
    assert {"models", "quiet", "time-limit"} < short < more < full and len(short) < 25


@pytest.mark.unsanitized
@pytest.mark.parametrize("page", ["docs/command.md", "tools/asolve.1"])
def test_the_manuals_name_every_flag_that_is_not_for_tuning(run, page):
    text = (ROOT / page).read_text().replace("\\-", "-")
    assert [name for name in sorted(flags_in(run("--help=2").text)) if f"--{name}" not in text] == []


@pytest.mark.unsanitized
def test_the_man_page_renders_without_warnings():
    shown = subprocess.run(["man", "--warnings", "-l", ROOT / "tools" / "asolve.1"], capture_output=True, text=True)
    assert "EXIT STATUS" in shown.stdout and "warning" not in shown.stderr
