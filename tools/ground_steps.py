"""Grounds with clingo's Python package as `clingo --mode=gringo` would: `python ground_steps.py FILE... [OPTION...]`.

`python -m clingo` replaces clingo's main loop, and so grounds only the first step of `#include <incmode>`.
"""

import sys

from clingo.application import clingo_main


class DefaultApplication:
    """Without a method `main`, clingo runs its own loop."""

    program_name = "clingo"


if __name__ == "__main__":
    sys.exit(clingo_main(DefaultApplication(), ["--mode=gringo", *sys.argv[1:]]))
