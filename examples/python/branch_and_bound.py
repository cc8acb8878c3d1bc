"""Optimisation by hand: after each answer, a new step forbids all that cost as much. The solver keeps what it learnt.

The problem is to put cameras on junctions so that each street has one at an end.
"""

import asolve

PRICES = {"a": 4, "b": 7, "c": 3, "d": 6, "e": 2, "f": 5, "g": 8}
STREETS = ["ab", "ac", "bc", "bd", "ce", "de", "df", "eg", "fg"]


def main() -> None:
    solver = asolve.Solver({"sign-def": "pos"})
    camera = {junction: solver.new_atom(show=junction) for junction in PRICES}
    solver.program.rule(list(camera.values()), choice=True)
    for street in STREETS:
        solver.program.rule([], [-camera[junction] for junction in street])

    answers: list[asolve.Answer] = []
    while solver.solve(answers.append).verdict == "satisfiable":
        price = sum(PRICES[junction] for junction in answers[-1].shown)
        print(f"price {price}:", *sorted(answers[-1].shown))
        solver.program.weight_rule([], price, [(camera[junction], PRICES[junction]) for junction in PRICES])
    print("optimum", price)


if __name__ == "__main__":
    main()
