"""Each example's output is checked against an independent computation on the example's own data."""

import itertools
import re
import runpy
import sqlite3
from pathlib import Path
from xml.etree import ElementTree

import pytest
import z3

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "python"


@pytest.fixture
def example(capsys, monkeypatch):
    def run(name, *arguments):
        monkeypatch.setattr("sys.argv", [name, *arguments])
        names = runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return names, capsys.readouterr().out.splitlines()

    return run


def parts(items):
    return itertools.chain(*(itertools.combinations(items, size) for size in range(len(items) + 1)))


def test_branch_and_bound(example):
    names, lines = example("branch_and_bound.py")
    covers = [part for part in parts(names["PRICES"]) if all(set(part) & set(street) for street in names["STREETS"])]
    assert lines[-1] == f"optimum {min(sum(map(names['PRICES'].get, cover)) for cover in covers)}"


def test_planning(example):
    _, lines = example("planning.py")
    assert lines[0] == "a shortest plan has 7 moves"
    assert [line.split()[2] + line.split()[4][0] for line in lines[1:]] == ["1r", "2m", "1m", "3r", "1l", "2r", "1r"]


def test_guess_and_check(example):
    names, (verdict, locked) = example("guess_and_check.py")
    doors = re.findall(r"\((\w+),(\w+)\)", names["BUILDING"])

    def safe(locks):
        reached = {"street"}
        for _ in doors:
            reached |= {to for start, to in doors if start in reached and (start, to) not in locks}
        return "vault" not in reached

    locks = re.findall(r"\((\w+),(\w+)\)", locked)
    assert safe(locks) and len(next(filter(safe, parts(doors)))) == len(locks) and verdict == f"optimum {len(locks)}"


def test_hiring(example):
    names, lines = example("hiring.py")
    database = sqlite3.connect(":memory:")
    database.executescript(names["DATABASE"])
    wages = dict(database.execute("SELECT * FROM applicant"))
    skills = database.execute("SELECT * FROM skill").fetchall()

    def price(hours):
        fit = sum(hours.values()) >= 70 and len({skill for name, skill in skills if hours.get(name)}) == 4
        return sum(wages[name] * hours[name] for name in hours) if fit else float("inf")

    # All limits are multiples of 10, so some optimum is too.
    best = min(price(dict(zip(wages, row, strict=True))) for row in itertools.product(range(0, 41, 10), repeat=5))
    assert lines[-1] == f"optimum {best}"
    assert price({line[:3]: int(line.split()[1]) for line in lines[:-1]}) == best


def test_job_shop(example, tmp_path):
    names, lines = example("job_shop.py", str(tmp_path / "chart.svg"))
    makespan = int(lines[-1].removeprefix("makespan "))
    rows = dict(line.split() for line in lines[:-1])
    for job, steps in names["JOBS"].items():
        ready = 0
        for machine, duration in steps:
            ready = rows[machine].index(job * duration, ready) + duration
        assert ready <= makespan

    start = {task: z3.Int(task.start) for task in names["TASKS"]}
    shorter = z3.Solver()
    shorter.add([z3.And(start[task] >= 0, start[task] + task.duration < makespan) for task in start])
    for one, other in itertools.combinations(start, 2):
        before, after = start[one] + one.duration <= start[other], start[other] + other.duration <= start[one]
        shorter.add(before if one.job == other.job else z3.Or(before, after, one.machine != other.machine))
    assert shorter.check() == z3.unsat
    assert len(ElementTree.parse(tmp_path / "chart.svg").findall("{*}rect")) == len(start)
