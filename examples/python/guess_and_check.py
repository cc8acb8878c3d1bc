"""Two solvers for "there is a guess such that no counterexample exists".

One solver locks as few doors as it can. Inside its final check, another looks for a way from the street to the vault,
and each way that it finds becomes a clause of the first.
"""

import asolve
from asolve.grounder import Grounder
from asolve.theory import Control, Lit, Propagator, Setup, Theory

BUILDING = """
door((street,hall); (street,yard); (street,garage); (hall,office); (yard,office); (yard,cellar); (garage,cellar);
     (office,safe_room); (cellar,tunnel); (safe_room,vault); (safe_room,tunnel); (tunnel,vault); (tunnel,lift);
     (lift,vault)).
"""
GUESS = """
{ locked(D) } :- door(D).
#minimize { 1,D : locked(D) }.
#show locked/1.
"""
CHECK = """
{ locked(D) } :- door(D).
{ pass((A,B)) : door((A,B)), not locked((A,B)) } 1 :- reach(A).
reach(street).
reach(B) :- pass((_,B)).
:- not reach(vault).
#show.
#show locked(D) : pass(D).
"""


class NoWayIn(Theory):
    def make_propagator(self, thread: int) -> Propagator:
        return Intruder()


class Intruder(Propagator):
    def __init__(self) -> None:
        self.checker = Grounder(asolve.Solver())
        self.checker.ground(BUILDING + CHECK)
        self.locks: dict[str, Lit] = {}

    def set_up(self, setup: Setup) -> None:
        for text, condition in setup.shown():
            self.locks[text] = setup.condition(condition)

    def check(self, control: Control) -> None:
        guess = [self.checker.literal(text) * (1 if control.is_true(lit) else -1) for text, lit in self.locks.items()]
        ways: list[asolve.Answer] = []
        self.checker.solve(ways.append, assumptions=guess)
        if ways:
            control.add_clause([self.locks[text] for text in ways[0].shown])


def main() -> None:
    guesser = Grounder(asolve.Solver())
    guesser.ground(BUILDING + GUESS)
    guesser.solver.add_theory(NoWayIn())
    answers: list[asolve.Answer] = []
    result = guesser.solve(answers.append)
    print(result.verdict, *result.costs)
    print(*sorted(answers[-1].shown))


if __name__ == "__main__":
    main()
