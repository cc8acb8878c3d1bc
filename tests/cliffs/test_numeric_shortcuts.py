"""The techniques for large programs, forced onto ones of middle size, leave the results as they are."""

import json
import subprocess
from random import Random

import pytest


def result(asolve, program, *flags):
    command = [asolve, "--outf=2", "--quiet=1", "--verify", "--check-explanations", *flags]
    done = subprocess.run(command, input=program, capture_output=True, text=True, timeout=300)
    assert done.returncode in (10, 20, 30), done.stderr
    report = json.loads(done.stdout)
    return report["Result"], report["Models"].get("Costs") or report["Models"]["Number"]


def machine(random):
    """Eight tasks with windows, of which as many as possible are to be done, early."""
    lines = [f"task({i},{random.randint(1, 5)},{random.randint(0, 14)},{random.randint(2, 12)})." for i in range(8)]
    return f"""{" ".join(lines)}
        on(0..2). {{ on(3..7) }}.
        &dom {{ R..R+W }} = s(I) :- task(I,_,R,W).
        &disjoint {{ s(I)@D : task(I,D,_,_), on(I) }}.
        #maximize {{ D@1,I : on(I), task(I,D,_,_) }}.
        &minimize {{ s(0); s(1) }}."""


def shop(random):
    """Four jobs on three machines, each operation with two modes, of which the quick one is rationed."""
    operations = [
        f"op({job},{step},{place},{random.randint(2, 9)})."
        for job in range(4)
        for step, place in enumerate(random.sample(range(3), 3))
    ]
    return f"""{" ".join(operations)}
        {{ quick(J,S) : op(J,S,_,_) }} 2.
        takes(J,S,D/2) :- op(J,S,_,D), quick(J,S). takes(J,S,D) :- op(J,S,_,D), not quick(J,S).
        1 {{ first(J,S,K,T); first(K,T,J,S) }} 1 :- op(J,S,M,_), op(K,T,M,_), J < K.
        &diff {{ s(J,S) - s(K,T) }} <= -D :- first(J,S,K,T), takes(J,S,D).
        &diff {{ s(J,S) - s(J,S+1) }} <= -D :- takes(J,S,D).
        &diff {{ s(J,3) - s(J,0) }} <= 30 :- op(J,0,_,_).
        &diff {{ 0 - s(J,0) }} <= 0 :- op(J,0,_,_).
        &diff {{ s(J,3) - end }} <= 0 :- op(J,0,_,_).
        &minimize {{ end }}."""


def plan(random):
    """Stocks over twelve periods, with a few periods in which to produce."""
    periods = [f"period({t},{random.randint(0, 6)},{random.randint(1, 5)})." for t in range(1, 13)]
    return f"""{" ".join(periods)}
        &real {{ stock/1; make/1 }}.
        {{ open(T) : period(T,_,_), T\\2 = 1 }} 4.
        &sum {{ stock(0) }} = 6.
        &sum {{ stock(T) }} >= 0 :- period(T,_,_).
        &dom {{ 0..12 }} = make(T) :- period(T,_,_).
        &sum {{ make(T) }} <= 1 :- period(T,_,_), not open(T).
        &sum {{ "0.9"*stock(T-1); make(T); -stock(T) }} {random.choice(["=", ">="])} D :- period(T,D,_).
        &minimize {{ C*make(T) : period(T,_,C); stock(T) : period(T,_,_) }}."""


@pytest.mark.parametrize(
    ("make", "without", "forced"),
    [
        (machine, ["--no-edge-finding"], ["--sweep-limit=0"]),
        (machine, ["--no-edge-finding"], ["--sweep-limit=0", "--translate=none"]),
        (machine, ["--no-edge-finding"], ["--scheduling-credit=0", "--translate=none"]),
        (machine, ["--list-schedule=0"], ["--list-schedule=1", "--translate=none"]),
        (shop, ["--no-simplify-constraints"], ["--difference-patience=0"]),
        (plan, ["--shift-columns=1000000"], ["--shift-columns=0"]),
    ],
)
def test_the_optimum_stays(asolve, make, without, forced):
    verdicts = []
    for seed in range(8):
        program = make(Random(seed))
        verdict, costs = result(asolve, program, *forced)
        assert (verdict, costs) == result(asolve, program, *without), program
        verdicts.append(verdict)
    assert verdicts.count("OPTIMUM FOUND") >= 4
