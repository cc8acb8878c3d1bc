"""Solves an aspif file with clingo-dl, clingcon or clingo-lpx: `theory_peer.py MODULE FILE [OPTION...]`.

The commands in the peers' Python packages ignore the statements of an aspif file, and clingo-dl's lacks
--minimize-variable. This driver supplies both around the peers' compiled propagators. It prints costs and the verdict
as asolve does, and no answers, so that Python stays out of the measured work.
"""

import importlib
import sys
from collections.abc import Sequence

from clingo import Control, Model, Number, parse_term
from clingo.application import Application, ApplicationOptions, clingo_main

THEORY_CLASSES = {"clingodl": "ClingoDLTheory", "clingcon": "ClingconTheory", "clingolpx": "ClingoLPXTheory"}


class TheoryPeer(Application):
    def __init__(self, module: str) -> None:
        self.program_name = module
        self.theory = getattr(importlib.import_module(module), THEORY_CLASSES[module])()
        self.variable = ""
        self.cost: list[int] = []
        self.has_answer = False

    def register_options(self, options: ApplicationOptions) -> None:
        self.theory.register_options(options)
        options.add("Driver", "minimize-variable", "Minimise this variable of clingo-dl", self.set_variable)

    def validate_options(self) -> bool:
        self.theory.validate_options()
        return True

    def set_variable(self, name: str) -> bool:
        self.variable = name
        return True

    def main(self, control: Control, files: Sequence[str]) -> None:
        self.theory.register(control)
        control.load_aspif(files)
        if self.variable:
            exhausted = self.lower_variable(control)
        else:
            # clingcon optimises only while it is asked for further answers.
            if self.program_name == "clingcon" and self.has_theory_objective(files[0]):
                control.configuration.solve.models = 0
            self.theory.prepare(control)
            exhausted = control.solve(on_model=self.on_model).exhausted
        if self.cost and exhausted:
            print("OPTIMUM FOUND", flush=True)
        elif self.has_answer or exhausted:
            print("SATISFIABLE" if self.has_answer else "UNSATISFIABLE", flush=True)

    @staticmethod
    def has_theory_objective(path: str) -> bool:
        with open(path, "rb") as file:
            tail = b""
            while block := file.read(1 << 20):
                text = tail + block
                if b" 8 minimize\n" in text or b" 8 maximize\n" in text:
                    return True
                tail = text[-16:]
        return False

    def lower_variable(self, control: Control) -> bool:
        """As clingo-dl's own command does: take the first answer, demand a value smaller by one, and solve again."""
        control.add("bound", ["limit"], f"&__diff_h {{ {self.variable} - 0 }} <= limit.")
        while True:
            self.theory.prepare(control)
            result = control.solve(on_model=self.on_model)
            if not result.satisfiable:
                return bool(result.unsatisfiable)
            control.ground([("bound", [Number(self.cost[0] - 1)])])

    def on_model(self, model: Model) -> bool:
        self.theory.on_model(model)
        self.has_answer = True
        self.cost = self.cost_of(model)
        if self.cost:
            print("Optimization:", *self.cost, flush=True)
        return not self.variable

    def cost_of(self, model: Model) -> list[int]:
        if self.variable:
            return [self.theory.get_value(model.thread_id, self.theory.lookup_symbol(parse_term(self.variable)))]
        if self.program_name == "clingcon":
            symbols = model.symbols(theory=True)
            if len(symbols) > 0 and symbols[-1].match("__csp_cost", 1):
                return [int(symbols[-1].arguments[0].string)]
        return list(model.cost)


if __name__ == "__main__":
    clingo_main(TheoryPeer(sys.argv[1]), ["--outf=3", *sys.argv[2:]])
