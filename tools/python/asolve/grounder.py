"""Lets the `clingo` package ground into a Solver, step by step."""

import os
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, cast

import clingo

from asolve import Answer, Result, Solver, UsageError, grammar
from asolve._core import included_files, rewrite_source

__all__ = ["Grounder"]

BRACKETS: dict[int, Literal["()", "{}", "[]"]] = {-1: "()", -2: "{}", -3: "[]"}


def keyword(enumerator: Any) -> Any:
    """Turns clingo's `TruthValue.True_` into "true"."""
    return enumerator.name.lower().rstrip("_")


class Forwarder:
    """An observer that renumbers atoms and terms, so that they stay apart from those that are added directly."""

    def __init__(self, solver: Solver) -> None:
        self.program = solver.program
        self.atoms: dict[int, int] = defaultdict(solver.new_atom)
        self.terms: dict[int, int] = defaultdict(solver.new_theory_id)
        self.elements: dict[int, int] = defaultdict(solver.new_theory_id)

    def literals(self, literals: Iterable[int]) -> list[int]:
        return [self.atoms[literal] if literal > 0 else -self.atoms[-literal] for literal in literals]

    def weighted(self, terms: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
        return [(self.literals([literal])[0], weight) for literal, weight in terms]

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        self.program.rule(self.literals(head), self.literals(body), choice=choice)

    def weight_rule(self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[tuple[int, int]]) -> None:
        self.program.weight_rule(self.literals(head), lower_bound, self.weighted(body), choice=choice)

    def minimize(self, priority: int, literals: Sequence[tuple[int, int]]) -> None:
        self.program.minimize(self.weighted(literals), priority)

    def project(self, atoms: Sequence[int]) -> None:
        self.program.project(self.literals(atoms))

    def output_atom(self, symbol: clingo.Symbol, atom: int) -> None:
        self.output_term(symbol, [atom] if atom else [])

    def output_term(self, symbol: clingo.Symbol, condition: Sequence[int]) -> None:
        self.program.output(str(symbol), self.literals(condition))

    def external(self, atom: int, value: clingo.TruthValue) -> None:
        self.program.external(self.atoms[atom], keyword(value))

    def assume(self, literals: Sequence[int]) -> None:
        self.program.assume(self.literals(literals))

    def heuristic(
        self, atom: int, modifier: clingo.HeuristicType, bias: int, priority: int, condition: Sequence[int]
    ) -> None:
        self.program.heuristic(self.atoms[atom], keyword(modifier), bias, priority, self.literals(condition))

    def acyc_edge(self, source: int, target: int, condition: Sequence[int]) -> None:
        self.program.edge(source, target, self.literals(condition))

    def theory_term_number(self, term: int, number: int) -> None:
        self.program.theory_number(self.terms[term], number)

    def theory_term_string(self, term: int, name: str) -> None:
        self.program.theory_symbol(self.terms[term], name)

    def theory_term_compound(self, term: int, name: int, arguments: Sequence[int]) -> None:
        terms = [self.terms[argument] for argument in arguments]
        if name in BRACKETS:
            self.program.theory_tuple(self.terms[term], BRACKETS[name], terms)
        else:
            self.program.theory_function(self.terms[term], self.terms[name], terms)

    def theory_element(self, element: int, terms: Sequence[int], condition: Sequence[int]) -> None:
        self.program.theory_element(self.elements[element], [self.terms[t] for t in terms], self.literals(condition))

    def theory_atom(self, atom: int, name: int, elements: Sequence[int], guard: tuple[int, int] | None = None) -> None:
        own_elements = [self.elements[element] for element in elements]
        self.program.theory_atom(atom and self.atoms[atom], self.terms[name], own_elements, guard)

    def theory_atom_with_guard(self, atom: int, name: int, elements: Sequence[int], relation: int, right: int) -> None:
        self.theory_atom(atom, name, elements, (self.terms[relation], self.terms[right]))


class Rewriter:
    """Rewrites source for a dialect. An included file is rewritten into a copy, which is then included instead."""

    def __init__(self, dialect: str) -> None:
        self._dialect = dialect
        self._folder = tempfile.TemporaryDirectory(prefix="asolve-")
        self._copies: dict[Path, Path] = {}
        self._pending: list[Path] = []

    def text(self, text: str) -> str:
        rewritten = self._rewrite(text.encode(), Path())
        self._write_copies()
        return rewritten.decode()

    def file(self, path: Path) -> Path:
        copy = self._copy_of(path)
        self._write_copies()
        return copy

    def copy(self, text: bytes, origin: Path) -> Path:
        """For a file that was read already."""
        copy = Path(self._folder.name, origin.name + ".lp" * (not origin.suffix))
        copy.write_bytes(self._rewrite(text, origin.parent))
        self._write_copies()
        return copy

    def _copy_of(self, path: Path) -> Path:
        """The grounder reports a file that does not exist."""
        if not path.is_file():
            return path
        if (path := path.resolve()) not in self._copies:
            self._copies[path] = Path(self._folder.name, str(len(self._copies)), path.name)
            self._pending.append(path)
        return self._copies[path]

    def _write_copies(self) -> None:
        while self._pending:
            path = self._pending.pop()
            self._copies[path].parent.mkdir()
            self._copies[path].write_bytes(self._rewrite(path.read_bytes(), path.parent))

    def _rewrite(self, text: bytes, folder: Path) -> bytes:
        for name, offset, length in reversed(included_files(text)):
            copy = self._copy_of(Path(name) if Path(name).is_file() else folder / name)
            text = text[:offset] + str(clingo.String(str(copy))).encode() + text[offset + length :]
        return rewrite_source(text, self._dialect)


class Grounder:
    """Add and ground program parts with `control`, and solve with `solve`. clingo's own solver gets no rules."""

    control: clingo.Control
    solver: Solver

    def __init__(self, solver: Solver, arguments: Sequence[str] = (), *, built_in_grammar: bool = True) -> None:
        """`arguments` are clingo's, such as `["-c", "n=8"]`. Switch the grammar off if the program brings its own."""
        self.solver = solver
        self.control = clingo.Control(list(arguments))
        # The clean-up would simplify later steps by the assignment of a solver that has seen nothing.
        self.control.enable_cleanup = False
        self._forwarder = Forwarder(solver)
        self.control.register_observer(cast(clingo.Observer, self._forwarder), replace=True)
        self._rewriter = Rewriter(solver._dialect) if solver._dialect in ("clingcon", "flingo") else None
        if built_in_grammar:
            self.control.add("base", [], grammar(solver._dialect))

    def load(self, path: str | os.PathLike[str]) -> None:
        """Adds the program in a file. Unlike `control.load`, this reads it in the solver's dialect."""
        self.control.load(os.fspath(self._rewriter.file(Path(path)) if self._rewriter else path))

    def ground(self, program: str = "", parts: Mapping[str, Sequence[int | clingo.Symbol]] | None = None) -> None:
        """Adds the text of a program, and grounds the parts with their parameters; by default `base`."""
        self.control.add("base", [], self._rewriter.text(program) if self._rewriter else program)
        self.control.ground(
            [
                (name, [clingo.Number(value) if isinstance(value, int) else value for value in parameters])
                for name, parameters in ({"base": []} if parts is None else parts).items()
            ]
        )

    def literal(self, atom: str | clingo.Symbol) -> int:
        """The solver's literal for a ground atom, whether it is shown or not."""
        found = self.control.symbolic_atoms[clingo.parse_term(atom) if isinstance(atom, str) else atom]
        if found is None:
            raise UsageError(f"the atom {atom} has not been grounded")
        known = found.literal in self._forwarder.atoms
        literal = self._forwarder.atoms[found.literal]
        if not known:
            # No statement has mentioned the atom, and the solver only accepts those that it has seen.
            self.solver.program.external(literal, "release")
        return literal

    def end_step(self) -> None:
        """Call this before each search that you start on `solver` itself."""
        self.control.solve()

    def solve(
        self,
        on_answer: Callable[[Answer], bool | None] | None = None,
        *,
        assumptions: Iterable[int] = (),
        time_limit: float | None = None,
    ) -> Result:
        """Ends the step and calls Solver.solve."""
        self.end_step()
        return self.solver.solve(on_answer, assumptions=assumptions, time_limit=time_limit)
