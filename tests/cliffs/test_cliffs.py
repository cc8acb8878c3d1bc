"""Work grows with the size of a program as the job does. Ticks and conflicts stand for time, as they never vary."""

import re
import subprocess
from typing import NamedTuple

import pytest

pytestmark = pytest.mark.unsanitized

SCALE = 4


class Shape(NamedTuple):
    source: str
    size: int
    flags: str = ""
    verdict: str = "SATISFIABLE"
    conflicts: int = 3000


# The ground programs grow in proportion to n.
LINEAR = {
    "independent parts of an objective": Shape(
        "1 { a(I); b(I) } 1 :- I=1..n. :~ a(I). [I\\7+1,I] :~ b(I). [I\\5+1,I]", 500, verdict="OPTIMUM FOUND"
    ),
    "independent cores": Shape(
        "{ a(I,1..3) } :- I=1..n. :- I=1..n, not a(I,1), not a(I,2), not a(I,3). :~ a(I,J). [J+I\\3,I,J]"
        ":- a(I,1), I\\2=0, a(I-1,1).",
        500,
        verdict="OPTIMUM FOUND",
    ),
    "many priorities": Shape(
        "1 { a(I); b(I) } 1 :- I=1..n. :~ a(I). [1@I] :~ b(I). [2@I]", 250, verdict="OPTIMUM FOUND"
    ),
    "many priorities with several weights": Shape(
        "1 { room(P,P/2+1..P/2+6) } 1 :- P=1..n. :- room(_,R), 3 { room(Q,R) }. :~ room(P,R). [R@n-P,P]",
        100,
        verdict="OPTIMUM FOUND",
    ),
    "one long clause": Shape("{ a(1..n) }. :- not a(I) : I=1..n.", 10_000),
    "one long loop": Shape(
        "{ source(X) } :- X=1..n, X\\100=0. wet(X) :- source(X). wet(X\\n+1) :- wet(X). :- not wet(1).", 5_000
    ),
    "many head cycles": Shape("a(I); b(I) :- on(I). a(I) :- b(I). b(I) :- a(I). { on(1..n) }. :- not on(1..n).", 500),
    "brave consequences": Shape(
        "1 { c(X,1..4) } 1 :- X=1..n. :- c(X,C), c(X+1,C). :- c(X,C), c(X+7,C).", 250, "--enum-mode=brave"
    ),
}

# These need next to no search, whatever their size.
EASY = {
    "a counted value in a constraint": Shape(
        "{ a(1..n); b(1..n) }. :- a(I), b(I). ca(S) :- S = #count{ I : a(I) }. cb(S) :- S = #count{ I : b(I) }."
        "ok :- ca(S), cb(S), 3*S >= n. :- not ok.",
        15,
    ),
    "summed values in an objective": Shape(
        "{ s(P,1..n) } 1 :- P=1..3. t(Q,Y) :- Q = #sum{ 30+P,P : s(P,Y) }, Y=1..n. #maximize{ Q,Y : t(Q,Y) }.",
        2,
        verdict="OPTIMUM FOUND",
    ),
    "many atoms that must hold": Shape(
        "{ on(1..n,1..n) }. :- R=1..n, N = #count{ C : on(R,C) }, N\\3 != 1. "
        ":- C=1..n, N = #count{ R : on(R,C) }, N\\3 != 1. :- #count{ R,C : on(R,C) } < n*n/3.",
        5,
    ),
    "one pigeon too many": Shape(
        "1 { in(P,1..n) } 1 :- P=1..n+1. :- H=1..n, 2 { in(P,H) }.", 4, verdict="UNSATISFIABLE", conflicts=8000
    ),
    "interchangeable colours": Shape(
        "1 { colour(X,1..n-1) } 1 :- X=1..2*n-1. :- colour(X,C), colour(Y,C), X < Y, Y-X != 1, Y-X != 2*n-2.",
        3,
        "--linear-bound=no",
        verdict="UNSATISFIABLE",
        conflicts=15_000,
    ),
    "interchangeable tables": Shape(
        "1 { sits(P,1..n/2) } 1 :- P=1..n+3. :- T=1..n/2, 6 { sits(P,T) }."
        "#maximize{ (P*Q+P)\\5,P,Q : sits(P,T), sits(Q,T), P < Q }.",
        2,
        verdict="OPTIMUM FOUND",
        conflicts=15_000,
    ),
    "a knapsack, on which cores make small steps": Shape(
        "{ pack(1..n) }. :- #sum{ 10+I*37\\89,I : pack(I) } > 20*n. #maximize{ 10+I*53\\83,I : pack(I) }.",
        8,
        verdict="OPTIMUM FOUND",
        conflicts=8000,
    ),
    "an integer counter over time": Shape(
        "{ go(1..n) }. &sum{ p(0) } = 0. &sum{ p(n) } = 7*(n/2). "
        "&sum{ p(T-1); 7 } = p(T) :- go(T). &sum{ p(T-1) } = p(T) :- T=1..n, not go(T).",
        25,
    ),
}


def effort(asolve, shape, size):
    command = [asolve, "-q", "--stats=2", "-c", f"n={size}", "--solve-limit=100000", *shape.flags.split()]
    text = subprocess.run(command, input=shape.source, capture_output=True, text=True, timeout=120).stdout
    assert shape.verdict in text.splitlines()
    return {key: int(re.search(rf"^ *{key} *: (\d+)", text, re.M | re.I)[1]) for key in ("ticks", "conflicts")}


@pytest.mark.parametrize("name", LINEAR)
def test_ticks_grow_in_proportion(asolve, name):
    shape = LINEAR[name]
    small, large = (effort(asolve, shape, size)["ticks"] for size in (shape.size, SCALE * shape.size))
    assert large <= 2 * SCALE * small


@pytest.mark.parametrize("scale", [1, SCALE])
@pytest.mark.parametrize("name", EASY)
def test_conflicts_stay_few(asolve, name, scale):
    assert effort(asolve, EASY[name], scale * EASY[name].size)["conflicts"] <= EASY[name].conflicts


@pytest.mark.parametrize("size", [11, 12])
def test_slow_cores_leave_most_of_the_time_to_better_answers(asolve, size):
    folding = """at(1,0,0). at(2,1,0).
        1 { at(I+1,X+1,Y); at(I+1,X-1,Y); at(I+1,X,Y+1); at(I+1,X,Y-1) } 1 :- at(I,X,Y), 1 < I, I < n, |X| < 5, |Y| < 5.
        :- at(I,X,Y), at(J,X,Y), I < J. :- I=1..n, not at(I,_,_).
        #maximize{ 1,I,J : at(I,X,Y), at(J,U,V), I+1 < J, |X-U|+|Y-V| = 1 }."""
    mixed, alone = (
        effort(asolve, Shape(folding, size, f"--opt-strategy={strategy}", "OPTIMUM FOUND"), size)["ticks"]
        for strategy in ("auto", "bb")
    )
    assert mixed <= 4 * alone
