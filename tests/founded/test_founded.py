"""Founded variables, through the command."""

import json
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def run(asolve, tmp_path):
    def run_on(program, *flags, dialect="flingo"):
        path = tmp_path / "program.lp"
        path.write_text(program)
        return subprocess.run(
            [asolve, path, f"--dialect={dialect}", *flags], capture_output=True, text=True, timeout=60
        )

    return run_on


def listed(result):
    assert result.returncode in (10, 20, 30), result.stderr
    lines = re.findall(r"^Answer: \d+.*\n(.*)$", result.stdout, re.MULTILINE)
    return [" ".join(sorted(re.sub(r"val\((\S+),(-?\d+)\)", r"\1=\2", line).split())) for line in lines]


@pytest.mark.parametrize(
    "program, answers",
    [
        ("&sum {x} = 0.", ["", "x=0"]),
        ("&sus {1; 1} =: x.", ["x=2"]),
        ("&sus {4} =: 2*x. &sus {3} =: 2*y :- &df {z}.", ["x=2"]),
        ("&sus {1} =: x. &sus {2} =: x.", []),
        ("&sus {x} =: y. &sus {y} =: x.", [""]),
        ("&sus {x} = 1 :- &sum {x} >= 0.", []),
        ("&sus {-1} =: x. &sus {0} =: y. &in {-1..0} =: z. #show. &show {z}.", ["z=-1", "z=0"]),
        ("&sus {1073741823; 1} =: x.", []),
        ("&sus {-1073741823} =: x. &sus {x} = y.", ["x=-1073741823 y=-1073741823"]),
        ("&sus {2} =: x. &max {x; y; 1} =: m. &min {y} =: n.", ["m=2 n=1073741823 x=2"]),
        ('&sus {3} =: "a b". a :- &df {"a b"}. &show {}.', ["a"]),
        # On these, flingo 1.0.2 departs from its definition.
        ("&sus {6/2} =: x. &sus {2**3} =: y. &sus {7\\2} =: z.", ["x=3 y=8 z=1"]),
        ("&sus {3} =: x(1+1). &sus {x(2)} =: y.", ["x(2)=3 y=3"]),
        ("a :- &min {1 : b} = 1073741823. #defined b/0.", ["a"]),
        ("&sus {x} = 5 :- &min {x; 3} = 3.", []),
        ("{b}. a :- b. &sum {2 : a} >= 0.", ["", "a b"]),
        # asolve's other atoms.
        ("{a}. &in {1..3} =: x :- a. &dom {2; 7} = x.", ["", "a x=2"]),
        ("&in {1..2} =: x. &sus {1} =: y. &distinct {x; y; u; v}.", ["x=2 y=1"]),
        ("&in {0..2} =: x. &sus {0} =: y. &disjoint {x@1; y@2; u@9}.", ["x=2 y=0"]),
        ("&sus {3} =: x. &nsum {x*x} = y. &diff {y - z} = 1.", ["x=3 y=9 z=8"]),
    ],
)
def test_answers(run, program, answers):
    assert sorted(listed(run(program, "0", "--verify"))) == answers


@pytest.mark.parametrize("threads", [1, pytest.param(3, marks=pytest.mark.threads)])
@pytest.mark.parametrize("case", sorted(Path(__file__).with_name("cases").glob("*.lp")), ids=lambda case: case.stem)
def test_case(run, case, threads):
    """A line `% answer:` has the atoms, and after a bar all values."""
    lines = re.findall(r"^% answer:(.*)$", case.read_text(), re.MULTILINE)
    answers = sorted(" ".join(sorted(line.replace("|", "").split())) for line in lines)
    assert answers and sorted(listed(run(case.read_text(), "0", "--verify", f"-t{threads}"))) == answers


@pytest.mark.parametrize(
    "objective, flags, answer, cost",
    [
        ("&minimize {x + 1}.", [], "", 0),
        ("&maximize {x}.", [], "a x=3", -3),
        (":- not a.", ["--minimize-variable=x"], "a x=0", 0),
        (":- &sus {x} = 0.", ["--minimize-variable=x,2"], "", 0),
    ],
)
def test_objectives_pass_over_what_has_no_value(run, objective, flags, answer, cost):
    result = run("{a}. &in {0..3} =: x :- a. " + objective, "--verify", *flags)
    assert listed(result)[-1] == answer
    assert f"Optimization : {cost}\n" in result.stdout


def test_no_value_is_not_zero(run):
    program = "{a; b}. &sus {0} =: x :- a. &sus {5} =: y :- b. &sus {7} =: z. #show. &show {x; z}."
    assert sorted(listed(run(program, "0", "--project"))) == ["x=0 z=7", "z=7"]
    assert listed(run(program, "--enum-mode=cautious"))[-1] == "z=7"
    assert listed(run(program.replace("x; z", "y"), "--enum-mode=brave"))[-1] == "y=5"


def test_a_clash_lists_the_rules_as_written(run):
    result = run("{a; b}. :- not a.\n&sus {4} =: x :- a.\n&sus {1} =: y.\n:- &sus {x} > 3.", "--explain", "--outf=2")
    members = json.loads(result.stdout)["Explanation"]["Members"]
    assert sorted(members) == ["&sus{4} =: x :- a.", ":- &sus{x} > 3.", ":- not a."]


@pytest.mark.parametrize(
    "line, verdict",
    [("a val(x,0)", "VERIFIED"), ("", "VERIFIED"), ("a", "x has no value"), ("val(x,-1)", "no rule can give x")],
)
def test_saved_output_is_checked(run, tmp_path, line, verdict):
    saved = tmp_path / "saved.txt"
    saved.write_text(f"Answer: 1\n{line}\nSATISFIABLE\n")
    assert verdict in run("{a}. &in {0..1} =: x :- a.", f"--check={saved}").stdout


def aspif_with(name, relation):
    return f"asp 1 0 0\n9 1 0 {len(name)} {name}\n9 1 1 1 x\n9 1 2 {len(relation)} {relation}\n9 6 0 0 0 2 1\n0\n"


@pytest.mark.parametrize(
    "program",
    ["&sus {x} = 1.", "a :- &df {x}.", "&sum {1} =: x."]
    + [aspif_with(name, "=") for name in ("sus", "min", "__fsum_h")]
    + [aspif_with("sum", "=:")],
)
def test_without_the_flag_the_error_names_it(run, program):
    result = run(program, dialect="none")
    assert result.returncode == 65 and "--dialect=flingo" in result.stderr


@pytest.mark.parametrize(
    "program, flags, cause",
    [
        ("&in {1..2; 5..6} =: x.", [], "one range"),
        ("&sus {1} =: x + y.", [], "must have one variable"),
        ("&sus {x*y} = 1.", [], "not linear"),
        ("a :- &df {3}.", [], "one variable"),
        ("&real {x}.", [], "does not have this atom"),
        ("a.", ["--reals"], "--reals"),
        ("a.", ["--head-atoms=strict"], "--head-atoms"),
    ],
)
def test_bad_input_is_refused(run, program, flags, cause):
    result = run(program, *flags)
    assert result.returncode == 65 and cause in result.stderr


def test_the_bike_shop_sells_a_motor_and_a_rack(run):
    result = run((ROOT / "examples" / "bike_shop.lp").read_text(), "--verify")
    assert {"has(motor)", "has(rack)", "cells=4", "price(frame)=550"} <= set(listed(result)[-1].split())
    assert f"Optimization : {550 + 600 + 60 + 4 * 40}\n" in result.stdout


@pytest.mark.parametrize("family", ["configuration", "tanks", "project"])
def test_the_benchmark_families_have_answers(run, family):
    assert len(listed(run((ROOT / "bench" / "founded" / f"{family}.lp").read_text(), "-c", "n=6", "--verify"))) == 1


@pytest.mark.unsanitized
def test_no_difference_from_the_definition(asolve, peer_python, tmp_path):
    command = [peer_python, "-m", "fuzz", "founded", f"--asolve={asolve}", "--count=60", f"--out={tmp_path}"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert int(re.search(r"(\d+) satisfiable", result.stdout)[1]) >= 20
