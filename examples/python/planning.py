"""Incremental planning: clingo grounds one more move of the Towers of Hanoi until asolve finds a plan."""

import itertools

import asolve
import clingo
from asolve.grounder import Grounder

PROGRAM = """
peg(left; middle; right).  disk(1..3).
on(D,left,0) :- disk(D).
#show move/3.

#program step(t).
{ move(D,P,t) : disk(D), peg(P) } = 1.
moved(D,t) :- move(D,_,t).
on(D,P,t) :- move(D,P,t).
on(D,P,t) :- on(D,P,t-1), not moved(D,t).
:- moved(D,t), on(D,P,t-1), on(E,P,t-1), E < D.
:- move(D,P,t), on(E,P,t-1), E <= D.

#external last(t).
:- last(t), disk(D), not on(D,right,t).
"""


def main() -> None:
    solver = asolve.Solver()
    grounder = Grounder(solver)
    grounder.ground(PROGRAM)
    plans: list[asolve.Answer] = []
    for length in itertools.count(1):
        grounder.ground(parts={"step": [length]})
        last = grounder.literal(f"last({length})")
        solver.program.external(last, "true")
        if grounder.solve(plans.append).verdict == "satisfiable":
            break
        solver.program.external(last, "release")

    print(f"a shortest plan has {length} moves")
    moves = [clingo.parse_term(text).arguments for text in plans[0].shown]
    for disk, peg, time in sorted(moves, key=lambda move: move[2]):
        print(f"{time}: disk {disk} to {peg}")


if __name__ == "__main__":
    main()
