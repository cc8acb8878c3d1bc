"""Usage: python -m fuzz.flatzinc [--cases N] [--seed N] [--atoms]. Stops at the first fault, and prints it."""

import argparse
import random
import sys
from pathlib import Path

from .atoms import ATOMS, check_program
from .models import PREDICATES, check_model


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="where asolve and fzn-asolve are")
    parser.add_argument("--cases", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0, help="of the first case")
    parser.add_argument("--atoms", action="store_true", help="write theory atoms instead of FlatZinc")
    parser.add_argument("--only", nargs="+", help="the names of the constraints")
    options = parser.parse_args()
    names = options.only or list(ATOMS if options.atoms else PREDICATES)
    command, check = ("asolve", check_program) if options.atoms else ("fzn-asolve", check_model)
    for seed in range(options.seed, options.seed + options.cases):
        rng = random.Random(seed)
        if fault := check(str(options.build / command), seed, rng.choices(names, k=rng.choice([1, 1, 2, 2, 3, 4]))):
            print(fault)
            return 1
    print(f"{options.cases} cases agree")
    return 0


if __name__ == "__main__":
    sys.exit(main())
