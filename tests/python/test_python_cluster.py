"""All on one real cluster of two processes, on loopback."""

import itertools
import os
import random
import signal
import subprocess
import time
import zlib
from fractions import Fraction

import psutil
import pytest
from asolve import InputError, Solver, UsageError, grammar
from asolve.cluster import SweepError, local_client, split, sweep
from asolve.cluster._board import Board
from asolve.cluster._cubes import make_cubes
from asolve.cluster._split import best_in_cube
from distributed import WorkerPlugin

QUEENS = """
{ q(R,1..8) } = 1 :- R = 1..8.
:- q(R,C), q(S,C), R < S.
:- q(R,C), q(S,D), R < S, S-R = |C-D|.
"""


def ground(program):
    command = ["gringo", "--output=intermediate"]
    return subprocess.run(command, input=(grammar() + program).encode(), capture_output=True, check=True).stdout


def queens():
    rows = itertools.permutations(range(1, 9))
    return [p for p in rows if all(len({c + sign * r for r, c in enumerate(p)}) == 8 for sign in (1, -1))]


@pytest.fixture(scope="module")
def client():
    with local_client(2) as started:
        yield started


def test_the_cluster_listens_on_loopback_only(client):
    processes = [psutil.Process(), *map(psutil.Process, client.run(os.getpid).values())]
    listening = [c.laddr.ip for process in processes for c in process.net_connections() if c.status == "LISTEN"]
    assert set(listening) == {"127.0.0.1"}


def test_cubes_partition_the_answers():
    generator = random.Random(0)
    for _ in range(15):
        literal = lambda: generator.choice(["", "not "]) + generator.choice("abcdef")  # noqa: E731
        heads = generator.choices(["{a;b}", "{c}", "d;e", "f", "a", ""], k=7)
        program = ground("{ b; f }." + "".join(f"{head} :- {literal()}, {literal()}." for head in heads))
        solver = Solver({"models": 0})
        solver.load(program)
        whole = sorted(sorted(answer.shown) for answer in solver.answers())
        cubes = make_cubes(program, {}, 5)
        assert sorted(sorted(a.shown) for cube in cubes for a in solver.answers(assumptions=cube)) == whole
    assert len(make_cubes(ground(QUEENS), {}, 12)) == 12


@pytest.mark.parametrize(
    "program, verdict, costs, count",
    [
        ("{ a; b }. :- a. :- not a.", "unsatisfiable", [], 0),
        ("{ a; b }. &dom{ 1..3 } = x. &sum{ x } > 1 :- a.", "satisfiable", [], 10),
        ("{ a; b; c }. :~ not a. [1@2] :~ a. [5@1] :~ b. [-2@1]", "optimum", [0, 3], 2),
        (
            "{ a; b }. &real{ x }. &sum{ 3*x } >= 1. &sum{ 3*x } >= 2 :- a. &minimize{ x }.",
            "optimum",
            [Fraction(1, 3)],
            2,
        ),
        ("{ a; b }. &sum{ x } >= 0 :- a. &minimize{ x }.", "unbounded", None, 0),
        ("{ a; b }. &diff{ 0-x } <= -4 :- a. &minimize{ x@1 }. :~ not a. [1@2]", "optimum", [0, 4], 2),
        ("{ a }. &real{ x }. &sum{ x } >= 1. &sum{ x } > 1 :- a. &minimize{ x }.", "optimum", [1], 1),
        ("{ a }. &real{ x }. &sum{ x } > 1. &sum{ x } >= 2 :- a. &minimize{ x }.", "unattained", None, 0),
    ],
)
def test_split(client, program, verdict, costs, count):
    outcome = split(ground(program), count=True, cubes=4, client=client)
    assert (outcome.verdict, outcome.count) == (verdict, count)
    assert costs is None or outcome.costs == costs


def test_a_running_task_takes_the_bound_of_another_and_posts_its_own(client):
    # With `hard`, the cost is at least 4, and to prove the optimum would take a pigeonhole argument.
    program = ground("""
        { hard }. { in(P,1..12) } 1 :- P = 1..24, hard. :- H = 1..12, 2 { in(P,H) }.
        :~ P = 1..24, hard, not in(P,_). [1,P]  :~ not hard. [3]  :~ hard. [4]""")
    solver = Solver()
    solver.load(program)
    board = Board()
    job = zlib.compress(program), {"opt-strategy": "bb"}, board
    with board.opened(client):
        slow = client.submit(best_in_cube, [solver.literal("hard")], *job)
        while not client.get_metadata([board.name, "posts"]) and not slow.done():
            time.sleep(0.01)
        assert client.submit(best_in_cube, [-solver.literal("hard")], *job).result().costs == [3]
        assert slow.result(timeout=100).verdict == "unsatisfiable"


def test_split_keeps_the_assumptions_of_the_program(client):
    assert split(b"asp 1 0 0\n1 1 3 1 2 3 0 0\n6 1 -2\n0\n", count=True, client=client).count == 4


def test_split_refuses_what_it_cannot_add_up(client):
    with pytest.raises(UsageError, match="project"):
        split(ground(QUEENS), options={"project": "show"}, client=client)
    with pytest.raises(InputError):
        split(b"asp 1 0 0\n1 0", client=client)


class Crash(WorkerPlugin):
    """Kills the first worker that finishes its second task of a kind, before it can deliver the result."""

    name = "crash"

    def __init__(self, task, marker):
        self.task, self.marker, self.finished = task, marker, 0

    def transition(self, key, start, finish, **details):
        if str(key).startswith(self.task) and (start, finish) == ("executing", "memory"):
            self.finished += 1
            if self.finished == 2:
                os.close(os.open(self.marker, os.O_CREAT | os.O_EXCL))
                os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.parametrize("task, weigh", [("count_in_cube", False), ("best_in_cube", True)])
def test_a_killed_worker_changes_neither_counts_nor_optima(client, tmp_path, task, weigh):
    client.wait_for_workers(2)
    before = set(client.run(os.getpid).values())
    client.register_plugin(Crash(task, str(tmp_path / "crashed")))
    outcome = split(ground(QUEENS + ":~ q(R,C). [|R-C|,R]" * weigh), count=True, cubes=12, client=client)
    client.unregister_worker_plugin(Crash.name)
    assert len(before & set(client.run(os.getpid).values())) == 1

    costs = {p: [sum(abs(r - c) for r, c in enumerate(p, 1))] * weigh for p in queens()}
    best = [p for p in costs if costs[p] == min(costs.values())]
    assert (outcome.costs, outcome.count) == (costs[best[0]], len(best))
    assert tuple(int(text[4]) for text in sorted(outcome.shown)) in best


def test_a_sweep_resumes_after_an_interruption(client, tmp_path):
    instances = [tmp_path / "queens.aspif", tmp_path / 'with, "odd" name.aspif']
    instances[0].write_bytes(ground(QUEENS))
    instances[1].write_bytes(ground("{ a }. :~ not a. [1@2] :~ a. [7@1]"))
    table = tmp_path / "runs.csv"

    def run():
        return sweep(instances, table, options=[{}, {"models": 0}], seeds=[1, 2], time_limit=60, client=client)

    def essence(runs):
        return [(run.instance, run.options, run.seed, run.verdict, run.answers, run.costs, run.ticks) for run in runs]

    first = run()
    assert [run.answers for run in first[:4]] == [1, 1, 92, 92]
    assert [(run.verdict, run.costs) for run in first[4:]] == [("optimum", [0, 7])] * 4
    lines = table.read_text().splitlines(keepends=True)
    table.write_text("".join(lines[:4]) + lines[4][:-3])
    assert essence(run()) == essence(first)
    resumed = table.read_text().splitlines(keepends=True)
    assert resumed[:4] == lines[:4] and len(resumed) == 9

    for instance in instances:
        instance.unlink()
    assert essence(run()) == essence(first)


def test_a_failed_run_is_reported_and_tried_again(client, tmp_path):
    good, late, table = tmp_path / "good", tmp_path / "late", tmp_path / "runs.csv"
    good.write_bytes(ground("{ p(1..70) }."))
    settings = {"options": [{"models": 0}], "time_limit": 0.05, "client": client}
    with pytest.raises(SweepError, match="1 of 2 runs failed:\n.*late"):
        sweep([good, late], table, **settings)
    assert len(table.read_text().splitlines()) == 2
    late.write_bytes(ground("a."))
    assert [run.exhausted for run in sweep([good, late], table, **settings)] == [False, True]


def test_a_sweep_leaves_a_foreign_file_alone(client, tmp_path):
    (tmp_path / "notes").write_text("keep\nthis")
    with pytest.raises(InputError, match="not the table of a sweep"):
        sweep(["any"], tmp_path / "notes", client=client)
    assert (tmp_path / "notes").read_text() == "keep\nthis"
