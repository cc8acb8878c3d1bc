"""Runs a program in n steps: `steps.py MODULE FILE... [OPTION...]`, where MODULE is clingo or that of a theory peer.

Step t grounds the parts step(t) and check(t), and solves with the external query(t) true. With --mode=gringo this
writes aspif with steps. The theory peers cannot read that, so they are timed here, with the grounding included.
"""

import importlib
import sys
from collections.abc import Sequence
from pathlib import Path

from clingo import Control, Function, Number, ast
from clingo.application import Application, clingo_main

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.rivals.theory_peer import THEORY_CLASSES


class Steps(Application):
    def __init__(self, module: str) -> None:
        self.theory = None if module == "clingo" else getattr(importlib.import_module(module), THEORY_CLASSES[module])()

    def main(self, control: Control, files: Sequence[str]) -> None:
        theory = self.theory
        if theory:
            theory.register(control)
        with ast.ProgramBuilder(control) as builder:
            ast.parse_files(files, (lambda part: theory.rewrite_ast(part, builder.add)) if theory else builder.add)
        control.add("check", ["t"], "#external query(t).")
        control.ground([("base", [])])
        for step in range(1, control.get_const("n").number + 1):
            if step > 1:
                control.release_external(Function("query", [Number(step - 1)]))
            control.ground([("step", [Number(step)]), ("check", [Number(step)])])
            control.assign_external(Function("query", [Number(step)]), True)
            if theory:
                theory.prepare(control)
            control.solve()


if __name__ == "__main__":
    clingo_main(Steps(sys.argv[1]), sys.argv[2:])
