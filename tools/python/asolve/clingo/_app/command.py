"""clingo's application, with Python scripts, and with asolve's own options and theories."""

import os
import sys
from codecs import BOM_UTF8
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from clingo import Application, ApplicationOptions, Flag
from clingo.script import enable_python

from asolve._core import Bridge, __version__
from asolve.clingo._app.run import keep_standard_input, solve_loaded
from asolve.clingo._bridge.sources import Sources
from asolve.clingo.application import clingo_main
from asolve.clingo.ast import ProgramBuilder, parse_files
from asolve.clingo.control import Control
from asolve.clingo.solving import Model
from asolve.clingo.theory import BuiltInTheories, StandIn, stand_in_for


class Command(Application):
    program_name = "asolve"
    version = __version__

    def __init__(self, arguments: Sequence[str]) -> None:
        self._given = {argument[2:].partition("=")[0] for argument in arguments if argument.startswith("--")}
        self._options: dict[str, str] = {}
        self._theory: StandIn | None = None
        self._copies: list[Any] = []

    def register_options(self, options: ApplicationOptions) -> None:
        options.add_flag("Basic Options", "enable-python", "Scripts are always enabled", Flag())
        # Only the options in use are registered, or they would make the abbreviations of clingo's ambiguous.
        for name, syntax, description in Bridge.options():
            if name in ("dialect", "threads") or name in self._given:
                options.add("asolve Options", name, description, partial(self._note, name), argument=syntax or "yes|no")

    def _note(self, name: str, value: str) -> bool:
        self._options[name] = value
        return True

    def print_model(self, model: Any, printer: Callable[[], None]) -> None:
        printer() if self._theory is None else self._print_with_values(model, self._theory)

    def _print_with_values(self, model: Model, theory: StandIn) -> None:
        atoms = [str(symbol) for symbol in model.symbols(shown=True)]
        values = [(name, value) for name, value, shown in model._native.values() if shown]
        if theory.dialect == "clingo-dl" or (theory.dialect == "none" and model._native.differences_only):
            print(*atoms, *(f"dl({name},{value})" for name, value in values))
        else:
            print(*atoms)
            print("Assignment:")
            print(*(f"{name}={value}" for name, value in values))

    def main(self, control: Any, files: Sequence[str]) -> None:
        enable_python()
        sources = control._driver.sources
        paths = [self._readable(path) for path in files or ["-"]]
        for path in paths:
            sources.note_text(keep_standard_input()) if path == "-" else sources.note_file(path)
        if threads := self._options.pop("threads", None):
            control.configuration.solve.parallel_mode = threads
        self._theory = self._choose_theory(sources)
        if self._theory:
            self._theory.register(control)
        for name, value in self._options.items():
            control._driver.bridge.set_option(name, value)
        self._load(control, paths)
        solve_loaded(control)

    def _readable(self, path: str) -> str:
        """A copy of what can be read only once, or begins with a byte-order mark, which the grounder would refuse."""
        if path == "-" or not os.path.exists(path) or os.path.isdir(path):
            return path
        with open(path, "rb") as file:
            start = file.read(len(BOM_UTF8))
            if start != BOM_UTF8 and os.path.isfile(path):
                return path
            text = start + file.read()
        from asolve.grounder import Rewriter

        self._copies.append(Rewriter("none"))
        return str(self._copies[-1].copy(text, Path(path)))

    def _choose_theory(self, sources: Sources) -> StandIn | None:
        dialect = self._options.pop("dialect", "none")
        if dialect != "none":
            return stand_in_for(dialect)
        # A program that brings a grammar gives its atoms their meaning itself, as it must for clingo.
        if sources.defines_theory or sources.theory_atoms.isdisjoint(BuiltInTheories.atoms):
            return None
        return BuiltInTheories()

    def _load(self, control: Control, paths: list[str]) -> None:
        if self._theory is None or self._theory.dialect == "none":
            for path in paths:
                control.load(path)
            return
        with ProgramBuilder(control) as builder:
            parse_files(paths, partial(self._theory.rewrite_ast, add=builder.add))


def solve_files(arguments: Sequence[str]) -> int:
    switches = {f"--{name}" for name, syntax, _ in Bridge.options() if not syntax}
    spelled = [f"{argument}=yes" if argument in switches else argument for argument in arguments]
    try:
        return clingo_main(Command(spelled), spelled)
    except BrokenPipeError:
        sys.stderr.close()
        return 1
