"""The programs in examples/ give the answers that their problems have."""

import itertools
import json
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def solve(asolve, peer_python):
    """Returns the JSON report for an example. With `steps`, it is ground incrementally for that many."""

    def run(example, *flags, steps=None):
        grounder = ["gringo", "--output=intermediate"]
        if steps:
            grounder = [peer_python, ROOT / "tools" / "ground_steps.py", "-c", f"imax={steps}"]
        files = [ROOT / "tools" / "theory.lp", ROOT / "examples" / f"{example}.lp"]
        ground = subprocess.run([*grounder, *files], capture_output=True, check=True)
        assert ground.stderr == b""
        command = [asolve, "--outf=2", "--values=assignment", "--verify", *flags]
        solved = subprocess.run(command, input=ground.stdout, capture_output=True, timeout=120)
        assert solved.returncode in (10, 20, 30), solved.stderr
        return json.loads(solved.stdout)

    return run


def answers_of(call):
    return [
        (set(witness["Value"]), {name: int(value) for name, value in witness["Assignment"].items()})
        for witness in call.get("Witnesses", [])
    ]


def optimum_of(report):
    assert report["Result"] == "OPTIMUM FOUND"
    (cost,) = report["Models"]["Costs"]
    return (cost, *answers_of(report["Call"][-1])[-1])


def test_dinner_is_served_when_the_longest_chain_of_tasks_ends(solve):
    cost, atoms, values = optimum_of(solve("demo"))
    assert cost == values["served"] == 10 + 35 + 5
    assert {"does(ann,roast)", "does(bob,sauce)", "does(bob,boil)"} <= atoms


def test_flow_shop_has_a_schedule_for_each_order(solve):
    schedules = answers_of(solve("flow_shop", "0")["Call"][0])
    found = [
        ("".join(sorted("abc", key=lambda t: values[f"start({t},1)"])), values["makespan"]) for _, values in schedules
    ]
    assert sorted(found) == [("abc", 18), ("acb", 19), ("bac", 16), ("bca", 16), ("cab", 20), ("cba", 20)]


def test_flow_shop_takes_16_at_best(solve):
    assert optimum_of(solve("flow_shop", "--minimize-variable=makespan"))[0] == 16


def test_strip_packing_reaches_the_bound_that_the_area_sets(solve):
    sizes = {"a": (4, 3), "b": (2, 5), "c": (3, 2), "d": (3, 4), "e": (1, 2)}
    cost, _, values = optimum_of(solve("strip_packing"))
    cells = [
        (values[f"x({name})"] + x, values[f"y({name})"] + y)
        for name, (width, height) in sizes.items()
        for x, y in itertools.product(range(width), range(height))
    ]
    assert cost == 7
    assert sorted(cells) == list(itertools.product(range(6), range(7)))


def test_cryptarithm_has_one_solution(solve):
    ((_, digits),) = answers_of(solve("cryptarithm", "0")["Call"][0])
    words = ["".join(str(digits[letter]) for letter in word) for word in ("cross", "roads", "danger")]
    assert words == ["96233", "62513", "158746"]


WAYS = {
    "dig": {"slow": (4, 2), "quick": (2, 4)},
    "saw": {"slow": (3, 2)},
    "floor": {"slow": (2, 3)},
    "walls": {"slow": (5, 2), "quick": (3, 3)},
    "roof": {"slow": (3, 2), "quick": (2, 4)},
    "paint": {"slow": (2, 1)},
    "path": {"slow": (4, 2)},
}
NEEDS = {"floor": ["dig"], "walls": ["floor", "saw"], "roof": ["walls"], "paint": ["walls"], "path": ["dig"]}
CREW = 4


def shortest_project(ends, busy):
    """Tries every order and way of the jobs that are left, each as early as it fits."""
    lengths = []
    for job in WAYS.keys() - ends.keys():
        for days, hands in WAYS[job].values() if all(need in ends for need in NEEDS.get(job, [])) else ():
            start = max((ends[need] for need in NEEDS.get(job, [])), default=0)
            while max(busy[start : start + days]) + hands > CREW:
                start += 1
            later = [used + hands * (start <= day < start + days) for day, used in enumerate(busy)]
            lengths.append(shortest_project({**ends, job: start + days}, later))
    return min(lengths) if lengths else max(ends.values())


def test_project_is_as_short_as_exhaustive_search_makes_it(solve):
    cost, atoms, values = optimum_of(solve("project_scheduling"))
    assert cost == shortest_project({}, [0] * 30)
    busy = [0] * cost
    for job, way in (re.fullmatch(r"done\((\w+),(\w+)\)", atom).groups() for atom in atoms):
        days, hands = WAYS[job][way]
        for day in range(days):
            busy[values[f"start({job})"] + day] += hands
    assert len(atoms) == len(WAYS) and max(busy) <= CREW


def test_yale_shooting_has_two_plans_at_step_3(solve):
    *earlier, last = map(answers_of, solve("yale_shooting", "0", "--stop=sat", steps=6)["Call"])
    assert earlier == [[], [], []]
    assert sorted((values["clock(3)"], sorted(atoms)) for atoms, values in last) == [
        (55, ["do(load,1)", "do(load,2)", "do(shoot,3)"]),
        (66, ["do(load,2)", "do(shoot,3)", "do(wait,1)"]),
    ]


def test_each_board_has_its_known_number_of_queen_placements(solve):
    calls = solve("queens_incremental", "0", steps=9)["Call"]
    assert [len(call.get("Witnesses", [])) for call in calls] == [1, 1, 0, 0, 2, 10, 4, 40, 92]
