"""The flags of asolve, and those of the programs that it replaces."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# {a; b}. with the cost 1 for a.
PROGRAM = "asp 1 0 0\n1 1 2 1 2 0 0\n4 1 a 1 1\n4 1 b 1 2\n0\n"
COSTLY = PROGRAM[:-2] + "2 0 1 1 1\n0\n"


def flags_in(text):
    return set(re.findall(r"^ {2}(?:-\w,)?--(?:\[no-\])?([a-z][\w-]+)", text, re.MULTILINE))


@pytest.mark.parametrize("flags", ["3", "-n3", "-n 3", "--models=3", "--models 3", "--model=3", "-q 3", "0 -n3"])
def test_ways_to_ask_for_three_answers(run, flags):
    assert run(*flags.split(), text=PROGRAM).field("Models") == "3+"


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


def test_ignored_flags_get_one_note(run):
    result = run("--configuration=jumpy", "--otfs", "--restarts", "x,100,1.5", text=PROGRAM)
    (note,) = result.errors.splitlines()
    assert "--configuration=jumpy, --otfs, --restarts=x,100,1.5" in note and result.code == 10


@pytest.mark.unsanitized
@pytest.mark.parametrize("peer", ["clasp", "clingo", "clingodl", "clingcon", "clingolpx"])
def test_every_flag_of_a_peer_is_known(run, peer_python, peer):
    command = ["clasp"] if peer == "clasp" else [peer_python, "-m", peer]
    manual = subprocess.run([*command, "--help=3"], capture_output=True, text=True).stdout
    names = flags_in(re.sub(r"(?s)Gringo Options:.*?(?=\n\S)", "", manual)) - {"enable-python"}
    assert len(names) > 80
    # All names are looked up before the first value is.
    assert "--outf=x: expected" in run("--outf=x", *(f"--{name}=1" for name in names)).errors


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
        ("--mode=gringo", "clasp|clingo"),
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


def test_compute(run):
    assert run(0, "--compute=1", "--compute=-2", text=PROGRAM).answers == [["a"]]


def test_replies(run):
    assert run("--print-theory").text == (ROOT / "tools" / "theory.lp").read_text()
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
