"""Differences, scheduling and reals on programs whose work must grow with their size, and no faster."""

import json
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.unsanitized

GRAMMAR = Path(__file__).resolve().parents[2] / "tools" / "theory.lp"

TASKS_IN_A_ROW = """
{ rush(1..n) }.
&diff { s(I) - s(I+1) } <= -1 :- I = 1..n.
&diff { s(I) - s(I+1) } <= -2 :- I = 1..n, not rush(I).
"""
DIFFERENCES = {
    "slack": TASKS_IN_A_ROW + "&diff { 0 - s(1) } <= 0. &diff { s(n+1) - 0 } <= n + n/2.",
    "no origin": TASKS_IN_A_ROW,
    "modes": """
        1 { mode(I,1..3) } 1 :- I = 1..n.
        &diff { 0 - s(I) } <= 0 :- I = 1..n+1.
        &diff { s(I) - 0 } <= 2*n :- I = 1..n+1.
        &diff { s(I+1) - s(I) } <= -M :- mode(I,M).""",
    "one switch for all": """
        { rain }. :- not rain, not &diff { s(n) - 0 } <= 5.
        &diff { 0 - s(1) } <= 0.
        &diff { s(I) - s(I+1) } <= -1 :- I = 1..n.
        &diff { s(I+1) - s(I) } <= 9 :- I = 1..n.
        &diff { s(I) - s(I+1) } <= -3 :- I = 1..n, rain.""",
}

JOBS = "job(J, J\\9+1) :- J = 1..n. "
ONE_MACHINE = JOBS + "&dom { 0..10*n } = s(J) :- job(J,_). &disjoint { s(J)@D : job(J,D) }."
MACHINES = {
    "disjoint": ONE_MACHINE,
    "precedences": ONE_MACHINE + " &sum { s(J); D } <= s(J+3) :- job(J,D), J+3 <= n.",
    "pairwise": JOBS
    + """
        { before(A,B) } :- job(A,_), job(B,_), A < B.
        &diff { s(A) - s(B) } <= -D :- before(A,B), job(A,D).
        &diff { s(B) - s(A) } <= -D :- job(A,_), job(B,D), A < B, not before(A,B).
        &diff { 0 - s(J) } <= 0 :- job(J,_).
        &diff { s(J) - 0 } <= 10*n :- job(J,_).""",
}
LARGE_RESOURCES = {
    "disjoint": ONE_MACHINE,
    "precedences": MACHINES["precedences"],
    "makespan": ONE_MACHINE + " &sum { s(J); D } <= end :- job(J,D). &minimize { end }.",
    "windows": JOBS + "&dom { R..R+150 } = s(J) :- job(J,_), R = J*7919\\n*6. &disjoint { s(J)@D : job(J,D) }.",
    "cumulative": JOBS + "&dom { 0..10*n } = s(J) :- job(J,_). &cumulative { s(J)@D@U : job(J,D), U = J\\4+1 } <= 6.",
}

CHAIN = "&sum { x(1) } >= 0. &sum { y(I) } >= 0 :- I = 1..n. "
PLAIN_CHAIN = CHAIN + "&sum { x(I); y(I); -x(I+1) } <= -1 :- I = 1..n."
SHARES = "&sum { x(I) } >= 0 :- I = 1..n. &sum { x(I) } <= 1 :- I = 1..n. "
REALS = {
    "chain": PLAIN_CHAIN,
    "chain of choices": CHAIN
    + """
        { fast(1..n) }.
        &sum { x(I); y(I); -x(I+1) } <= -1 :- I = 1..n, fast(I).
        &sum { x(I); y(I); -x(I+1) } <= -2 :- I = 1..n, not fast(I).""",
    "convex": "&sum { x(I) } >= 0 :- I = 0..n+1. &sum { x(I-1); -2*x(I); x(I+1) } >= 1 :- I = 1..n.",
    "stock": """
        &sum { s(0) } = 0.
        &sum { s(T) } >= 0 :- T = 1..n.
        &dom { 0..7 } = m(T) :- T = 1..n.
        &sum { s(T-1); m(T); -s(T) } = D :- T = 1..n, D = T*3\\10.""",
    "interest": """
        &sum { b(0) } = 100.
        &dom { 0..10 } = d(T) :- T = 1..n.
        &sum { "1.02"*b(T-1); d(T) } = b(T) :- T = 1..n.
        &sum { b(n) } >= 12*n.""",
    "long sum": SHARES + "&sum { x(I) : I = 1..n } >= n/2.",
    "long objective": SHARES + "&maximize { V*x(I) : I = 1..n, V = I\\11+1 }.",
}


def find(counters, name):
    for key, value in counters.items():
        found = find(value, name) if isinstance(value, dict) else value if key.lower() == name else None
        if found is not None:
            return found
    return None


@pytest.fixture
def measure(asolve):
    """Solves a program of size n, has the answer verified, and returns the ticks and the conflicts."""

    def run(program, n, *flags):
        grounder = ["gringo", "--output=intermediate", "-c", f"n={n}", str(GRAMMAR), "-"]
        aspif = subprocess.run(grounder, input=program, capture_output=True, text=True, check=True).stdout
        command = [asolve, "--outf=2", "--stats=2", "--quiet=2", "--verify", *flags]
        report = json.loads(subprocess.run(command, input=aspif, capture_output=True, text=True, timeout=300).stdout)
        assert report["Result"] in ("SATISFIABLE", "OPTIMUM FOUND")
        return find(report, "ticks"), find(report, "conflicts")

    return run


@pytest.mark.parametrize("n", [2000, 6000])
@pytest.mark.parametrize("shape", DIFFERENCES)
def test_a_chain_of_differences_takes_linear_work(measure, shape, n):
    ticks, conflicts = measure(DIFFERENCES[shape], n)
    assert ticks < 2_000_000 + 3000 * n
    assert conflicts < 30


@pytest.mark.parametrize("n", [100, 200])
@pytest.mark.parametrize("shape", MACHINES)
def test_a_loose_machine_takes_constant_work_for_each_pair(measure, shape, n):
    ticks, conflicts = measure(MACHINES[shape], n)
    assert ticks < 2_000_000 + 200 * n * n
    assert conflicts < 30


@pytest.mark.parametrize("n", [300, 600])
def test_a_machine_without_order_literals_takes_n_log_n_for_each_task(measure, n):
    ticks, _ = measure(ONE_MACHINE, n, "--translate=none", "--list-schedule=0")
    assert ticks < 1_500_000 + 50 * n * n


@pytest.mark.parametrize("n", [600, 3000])
@pytest.mark.parametrize("shape", LARGE_RESOURCES)
def test_a_large_loose_resource_takes_n_log_n(measure, shape, n):
    assert measure(LARGE_RESOURCES[shape], n)[0] < 400 * n


@pytest.mark.parametrize("n", [120, 400])
def test_values_that_must_differ_in_several_ways_take_few_conflicts(measure, n):
    differ = " ".join(f"&distinct {{ q(I) + {slope}*I : I = 1..n }}." for slope in (0, 1, "(-1)"))
    ticks, conflicts = measure("&dom { 1..n } = q(I) :- I = 1..n. " + differ, n)
    assert ticks < 2_000_000 + 50 * n * n
    assert conflicts < 1000


@pytest.mark.parametrize("n", [1500, 3000])
def test_many_different_values_do_not_push_each_other(measure, n):
    program = "&dom { 1..2*n } = x(I) :- I = 1..n. &distinct { x(I) : I = 1..n }."
    assert measure(program, n)[0] < 7_000_000 + n * n


@pytest.mark.parametrize("n", [1000, 4000])
def test_a_chain_of_integer_sums_takes_n_log_n(measure, n):
    program = """&sum { debt(0) } = 500*n.
        &dom { 0..500 } = paid(T) :- T = 1..n. &dom { 0..1000*n } = debt(T) :- T = 1..n.
        &sum { debt(T-1); 40; -paid(T) } = debt(T) :- T = 1..n."""
    assert measure(program, n, "--relaxation=never")[0] < 2000 * n


@pytest.mark.parametrize("n", [5000, 50_000])
def test_listing_a_wide_domain_reuses_its_literals(asolve, n):
    command = [asolve, "0", "--outf=2", "--stats=2", "--quiet=2"]
    done = subprocess.run(command, input=f"&dom {{ 1..{n} }} = x.", capture_output=True, text=True, timeout=300)
    report = json.loads(done.stdout)
    assert report["Models"]["Number"] == n
    assert find(report, "variables") < 200


@pytest.mark.parametrize("n", [150, 300])
def test_hall_intervals_that_do_not_help_cost_little(measure, n):
    program = "&dom { 1..2*n } = x(I) :- I = 1..n. &distinct { x(I) : I = 1..n }."
    flags = ["--translate=none", "--scheduling-credit=1000"]
    assert measure(program, n, *flags)[0] < 1.3 * measure(program, n, *flags, "--no-hall-intervals")[0] + 500 * n


@pytest.mark.parametrize("n", [12, 150])
def test_edge_finding_refutes_an_overfull_machine_at_once(asolve, n):
    program = f"&dom {{ 0..{2 * n - 3} }} = s(J) :- J = 1..{n}. &disjoint {{ s(J)@2 : J = 1..{n} }}."
    done = subprocess.run([asolve, "--outf=2", "--stats=2"], input=program, capture_output=True, text=True, timeout=300)
    report = json.loads(done.stdout)
    assert report["Result"] == "UNSATISFIABLE"
    assert find(report, "conflicts") <= 1


@pytest.mark.parametrize("n", [400, 1200])
@pytest.mark.parametrize("shape", REALS)
def test_sparse_sums_take_linear_work(measure, shape, n):
    assert measure(REALS[shape], n, "--reals")[0] < 250 * n


@pytest.mark.parametrize("n", [200, 600])
@pytest.mark.parametrize("end", ["&minimize { x(n+1) }.", "&sum { x(n+1) } <= n-1."])
def test_a_chain_proves_its_optimum_or_conflict_in_linear_work(asolve, end, n):
    program = f"{PLAIN_CHAIN} &sum {{ x(I) }} >= 0 :- I = 1..n. {end}"
    command = [asolve, "--reals", "--outf=2", "--stats=2", "--quiet=2", "--check-explanations", "-c", f"n={n}"]
    report = json.loads(subprocess.run(command, input=program, capture_output=True, text=True, timeout=300).stdout)
    assert report["Models"].get("Costs") == [n] if "minimize" in end else report["Result"] == "UNSATISFIABLE"
    assert find(report, "ticks") < 250 * n


@pytest.mark.parametrize("n", [40, 120])
def test_a_relaxation_that_does_not_help_costs_little_over_many_steps(asolve, n):
    program = """#include <incmode>. &sum { debt(0) } = 100000. #program check(t). #program step(t).
        &dom { 0..500 } = paid(t). &dom { 0..200000 } = debt(t). &sum { debt(t-1); 40; -paid(t) } = debt(t)."""
    command = [asolve, "--outf=2", "--stats=2", "--quiet=2", "-c", f"imin={n}", "-c", f"imax={n}"]
    runs = [
        subprocess.run([*command, *flags], input=program, capture_output=True, text=True, timeout=300)
        for flags in ([], ["--relaxation=never"])
    ]
    ticks, without = (find(json.loads(run.stdout), "ticks") for run in runs)
    assert ticks < 1_000_000 + 2 * without


@pytest.mark.parametrize("n", [300, 1500])
@pytest.mark.parametrize(
    "step", ["&diff { x(t-1) - x(t) } <= -2.", "&sum { x(t-1); y(t); -x(t) } <= -1. &sum { y(t) } >= 0."]
)
def test_a_step_does_not_repeat_the_earlier_ones(asolve, step, n):
    program = f"#include <incmode>. #program check(t). #program step(t). {step}"
    constants = ["-c", f"imin={n}", "-c", f"imax={n}"]
    command = [asolve, "--reals", "--outf=2", "--stats=2", "--quiet=2", *constants]
    report = json.loads(subprocess.run(command, input=program, capture_output=True, text=True, timeout=300).stdout)
    assert report["Calls"] == n
    assert find(report, "ticks") < 100 * n
