import itertools
import json
import math
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random

import pytest

from bench import generators, report
from bench.process import measure
from bench.runner import Journal, Result
from bench.suite import BenchError, Instance, load_suite, select
from bench.verdict import contradict, parse_output, parse_verdict

pytestmark = pytest.mark.unsanitized

ROOT = Path(__file__).resolve().parents[2]
INSTANCE = Instance(Path(), "optimize", "Family", "one.lp")


def result(seconds, solver="asolve", claim="SATISFIABLE"):
    """`None` is a time-out."""
    return Result(solver, claim, seconds or 30.0, 1.0, seconds is not None, limit=30.0)


def test_speed_up_counts_a_time_out_double_and_leaves_out_what_neither_finishes():
    pairs = [(result(1.0), result(None)), (result(7.0), result(3.0)), (result(None), result(None))]
    total = report.compare(pairs, 30.0)
    assert (total.instances, total.our_solved, total.their_solved) == (3, 2, 1)
    assert total.speed_up == pytest.approx((math.sqrt(61 * 4) - 1) / (math.sqrt(2 * 8) - 1))


def test_the_better_propagation_is_chosen_for_each_instance():
    times = {"one.lp": (3.0, None), "two.lp": (9.0, 3.0)}
    results = {
        Instance(Path(), "diff", "Family", name): {
            "asolve": result(1.0),
            "clingo-dl zero": result(zero, "clingo-dl zero"),
            "clingo-dl full": result(full, "clingo-dl full"),
        }
        for name, (zero, full) in times.items()
    }
    assert "| diff | better of zero and full | 2 | 2 / 2 | 1.00 / 3.00 | 1 / 1 | 3.00 |" in report.summary(
        results, 30, ""
    )


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("SATISFIABLE", "UNSATISFIABLE", True),
        ("OPTIMUM FOUND 3", "OPTIMUM FOUND 4", True),
        ("OPTIMUM FOUND 1 5", "SATISFIABLE 0 9", True),
        ("OPTIMUM FOUND 1/2", "SATISFIABLE 1/3", True),
        ("OPTIMUM FOUND 3", "SATISFIABLE 4", False),
        ("SATISFIABLE 3", "SATISFIABLE 4", False),
        ("UNKNOWN", "UNSATISFIABLE", False),
        ("?", "OPTIMUM FOUND 3", False),
    ],
)
def test_contradictions(one, other, expected):
    assert contradict(parse_verdict(one), parse_verdict(other)) == expected
    assert contradict(parse_verdict(other), parse_verdict(one)) == expected


def test_a_cost_that_a_kill_cut_short_is_ignored():
    verdict = parse_output(["Optimization: 120\n", "Optimization: 11"])
    assert (str(verdict), verdict.is_final) == ("SATISFIABLE 120", False)


def test_a_result_is_reused_only_where_the_limit_makes_no_difference(tmp_path):
    journal = Journal(tmp_path / "results.jsonl")
    journal.add("fast", INSTANCE, result(12.0))
    journal.add("slow", INSTANCE, result(None))
    with (tmp_path / "results.jsonl").open("a") as file:
        file.write('\n{"digest": "cut')
    journal = Journal(tmp_path / "results.jsonl")
    assert [journal.find("fast", limit) is not None for limit in (10, 20, 60)] == [False, True, True]
    assert [journal.find("slow", limit) is not None for limit in (30, 60)] == [True, False]


@pytest.mark.parametrize("clock", ["wall", "cpu"])
def test_an_endless_run_is_stopped(clock, tmp_path):
    with (tmp_path / "log").open("wb") as log:
        usage = measure([sys.executable, "-c", "while True: pass"], log, log, 0.1, clock)
    assert usage.timed_out and usage.seconds >= 0.1


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("track\tfamily\n", "suite.tsv:1: no column instance"),
        ("track\tfamily\tinstance\nsat\tF\ta.lp\n", "suite.tsv:2: unknown track 'sat'"),
        ("track\tfamily\tinstance\ndecide\tF\ta.lp\n", "encoding.lp does not exist"),
    ],
)
def test_a_broken_suite_is_refused(table, message, tmp_path):
    (tmp_path / "suite.tsv").write_text(table)
    with pytest.raises(BenchError, match=message):
        load_suite(tmp_path)


def test_a_misspelt_family_is_refused():
    with pytest.raises(BenchError, match="Famliy"):
        select([INSTANCE], [], ["Famliy"], quick=False)


def arguments_of(facts, name):
    return [tuple(map(int, re.findall(r"\d+", fact))) for fact in facts if fact.startswith(f"{name}(")]


def test_a_generated_latin_square_repeats_no_value():
    given = arguments_of(generators.latin_square(Random(1), 20), "given")
    assert 100 < len(given) < 400
    for one, other in itertools.combinations(range(3), 2):
        assert len({(cell[one], cell[other]) for cell in given}) == len(given)


def test_a_generated_open_shop_is_balanced():
    work = Counter()
    for job, _, machine, duration in arguments_of(generators.open_shop(Random(1), 5), "op"):
        assert duration > 0
        work.update({f"job {job}": duration, f"machine {machine}": duration})
    assert list(work.values()) == [500] * 10


@pytest.fixture
def bench(asolve, peer_python, tmp_path):
    def run(*flags):
        command = [peer_python, "-m", "bench", "--asolve", asolve, "--work", tmp_path, "--clock=cpu", *flags]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)

    return run


def runs_in(work):
    return [json.loads(line) for line in (work / "results.jsonl").read_text().splitlines() if line]


def test_asolve_and_the_peers_agree_on_every_family_of_ours(bench, tmp_path):
    run = bench("--quick", "--time-limit=60")
    assert run.returncode == 0, run.stderr
    runs = runs_in(tmp_path)
    assert len(runs) == 2 * 13 and all(each["result"]["solved"] for each in runs)
    optima = {each["instance"]: each["result"]["claim"] for each in runs}
    assert all(optima[key] == optima[key.replace("diff/", "integer/")] for key in optima)
    assert (tmp_path / "report.png").read_bytes().startswith(b"\x89PNG")


def test_cp_sat_agrees_on_a_shop_and_peers_are_not_run_again(bench, tmp_path):
    flags = ("--quick", "--time-limit=60", "--track=diff", "--family=FlowShop", "--rivals=cpsat")
    assert [bench(*flags, reuse).returncode for reuse in ("--resume", "--reuse-peers", "--resume")] == [0, 0, 0]
    runs = [each["result"] for each in runs_in(tmp_path)]
    assert [each["solver"] for each in runs] == ["asolve", "clingo-dl", "CP-SAT", "asolve"]
    assert {each["claim"] for each in runs} == {"OPTIMUM FOUND 517"}


def test_a_native_clasp_is_run_and_its_results_are_kept_apart(bench, tmp_path):
    clasp = tmp_path / "clasp"
    clasp.write_text("#!/bin/sh\necho UNSATISFIABLE; exit 20\n")
    clasp.chmod(0o755)
    assert bench("--quick", "--family=Cycle").returncode == 0
    run = bench("--quick", "--family=Cycle", "--resume", "--clasp", clasp)
    assert run.returncode == 1 and "clingo says UNSATISFIABLE" in run.stdout, run.stderr


def test_scaling_series_run(bench, tmp_path):
    run = bench("--quick", "--scaling=rules,answers,differences", "--jobs=2")
    assert run.returncode == 0, run.stderr
    assert [each["result"]["solved"] for each in runs_in(tmp_path)] == [True] * 8


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("echo UNSATISFIABLE; exit 20", "asolve says UNSATISFIABLE, but clingo says SATISFIABLE"),
        ("printf 'Answer: 1\\n\\nSATISFIABLE\\n'; exit 10", "the answer fails the check"),
        ("exit 3", "exit code 3"),
    ],
)
def test_a_wrong_solver_fails_the_benchmark(output, message, bench, asolve, tmp_path):
    liar = tmp_path / "liar"
    liar.write_text(f'#!/bin/sh\ncase $1 in --check=*) exec "{asolve}" "$@";; esac\n{output}\n')
    liar.chmod(0o755)
    run = bench("--quick", "--family=Cycle", "--asolve", liar)
    assert run.returncode == 1 and message in run.stdout, run.stderr
