"""Stand-ins for the theory classes of clingo-dl, clingcon and clingo-lpx. They use asolve's built-in theories, in the
dialect of that system, and have the methods of `clingo.theory.Theory`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import TYPE_CHECKING, Any, ClassVar

import clingo
import clingo.theory
from clingo import ApplicationOptions, Flag, Function, Number, StatisticsMap, String, Symbol, ast
from clingo.ast import AST, ASTType
from clingo.theory import Theory

from asolve._core import theory_grammar
from asolve.clingo._bridge.driver import Driver

if TYPE_CHECKING:
    from asolve._results import Number as Exact

__all__ = ["ClingconTheory", "ClingoDLTheory", "ClingoLPXTheory", "Theory"]

TERMS = """term {
    - : 5, unary; + : 5, unary; ** : 4, binary, right; * : 3, binary, left; / : 3, binary, left; \\ : 3, binary, left;
    + : 2, binary, left; - : 2, binary, left; .. : 1, binary, left; @ : 0, binary, left }"""
CONSTRAINT = "{<=, <, >=, >, =, !=}, term, any"
DOMAIN = "{=}, term, any"
DIRECTIVES = dict.fromkeys(["minimize", "maximize"], "directive")

symbol_of = cache(clingo.parse_term)


def variables_in(node: AST) -> set[str]:
    names, pending = set(), [node]
    while pending:
        node = pending.pop()
        if node.ast_type is ASTType.Variable:
            names.add(node.name)
        for key in node.child_keys:
            child = getattr(node, key)
            pending += [child] if isinstance(child, AST) else child or []
    return names


def with_distinct_tuples(atom: AST) -> AST:
    """The grounder merges equal tuples, so each gets its element's position and the variables of its condition."""
    elements = []
    for position, element in enumerate(atom.elements):
        hidden = set().union(*map(variables_in, element.condition)).difference("_", *map(variables_in, element.terms))
        added = [ast.SymbolicTerm(atom.location, Number(position))] if len(atom.elements) > 1 else []
        added += [ast.Variable(atom.location, name) for name in sorted(hidden)]
        elements.append(element.update(terms=[*element.terms, *added]))
    return atom.update(elements=elements)


class StandIn(Theory):
    dialect: ClassVar[str]
    atoms: ClassVar[dict[str, str]]
    """The rest of each atom's line in the grammar."""
    _title: ClassVar[str]
    _version: ClassVar[tuple[int, int, int]]
    _split: ClassVar[tuple[str, ...]] = ()
    """The atoms that get different names in heads and in bodies."""
    _kept_apart: ClassVar[tuple[str, ...]] = ()
    _options: ClassVar[dict[str, str | None]] = {}
    """With asolve's name, or None for one that only tunes the peer's search."""
    _switches: ClassVar[dict[str, str | None]] = {}

    def __init__(self) -> None:
        self._driver: Driver | None = None
        self._settings: dict[str, str] = {}
        self._flags: dict[str, Flag] = {}
        self._indices: dict[Symbol, int] = {}
        self._symbols: list[Symbol] = []
        self._read: tuple[object, dict[int, Exact]] = None, {}

    def __del__(self) -> None:
        """There is no C object to free."""

    def version(self) -> tuple[int, int, int]:
        """That of the system which this class stands in for."""
        return self._version

    def configure(self, key: str, value: str) -> None:
        """Sets one of that system's options, before `register`."""
        known = self._options | self._switches
        if key not in known:
            raise RuntimeError(f"invalid configuration key '{key}'")
        if key in self._switches:
            value = "no" if value in ("no", "off", "0", "false") else "yes"
        if name := known[key]:
            self._settings[name] = value.partition(",")[0]
            if self._driver:
                self._driver.bridge.set_option(name, self._settings[name])

    def register_options(self, options: ApplicationOptions) -> None:
        """Adds that system's options to an application."""
        group = f"{self._title} Options"
        for key, name in self._options.items():
            description = f"As asolve's --{name}" if name else "Has no effect in asolve"
            options.add(group, key, description, partial(self._parse, key), multi=True)
        for key, name in self._switches.items():
            description = f"As asolve's --{name}" if name else "Has no effect in asolve"
            options.add_flag(group, key, description, self._flags.setdefault(key, Flag()))

    def _parse(self, key: str, value: str) -> bool:
        self.configure(key, value)
        return True

    def validate_options(self) -> None:
        """Takes over the switches that the application has parsed."""
        for key, flag in self._flags.items():
            if flag:
                self.configure(key, "yes")

    def register(self, control: clingo.Control) -> None:
        """Adds the grammar, and gives the theory's atoms their meaning."""
        driver = getattr(control, "_driver", None)
        if not isinstance(driver, Driver):
            raise RuntimeError(f"asolve's {type(self).__name__} needs a Control of asolve.clingo")
        if driver.theory:
            raise RuntimeError(f"asolve cannot combine the dialects {driver.theory} and {self.dialect} in one Control")
        self.validate_options()
        for name, value in {"dialect": self.dialect, **self._settings}.items():
            driver.bridge.set_option(name, value)
        driver.grounder.add(self._grammar())
        driver.bridge.claim(list(self.atoms))
        driver.theory, self._driver = self.dialect, driver

    def _grammar(self) -> str:
        """Only the peer's atoms, so that the program can define others itself."""
        lines = "".join(f"; &{name}/0 : term, {rest}" for name, rest in self.atoms.items())
        return f"#theory asolve_{self._title.lower()} {{ {TERMS}{lines} }}."

    def rewrite_ast(self, stm: AST, add: Callable[[AST], None]) -> None:
        """Passes the statement to `add`, with its theory atoms rewritten as that system does it."""
        if "body" not in stm.child_keys:
            return add(stm)
        changes: dict[str, Any] = {}
        if stm.ast_type is ASTType.Rule and stm.head.ast_type is ASTType.TheoryAtom:
            changes["head"] = self._rewritten(stm.head, "h")
        body = list(stm.body)
        for position, literal in enumerate(body):
            if literal.ast_type is ASTType.Literal and literal.atom.ast_type is ASTType.TheoryAtom:
                body[position] = literal.update(atom=self._rewritten(literal.atom, "b"))
                changes["body"] = body
        return add(stm.update(**changes) if changes else stm)

    def _rewritten(self, atom: AST, place: str) -> AST:
        name = str(atom.term)
        if name in self._kept_apart:
            atom = with_distinct_tuples(atom)
        if name in self._split:
            atom = atom.update(term=ast.Function(atom.term.location, f"__{name}_{place}", [], False))
        return atom

    def prepare(self, control: clingo.Control) -> None:
        """Nothing is left to do between grounding and solving."""

    def on_model(self, model: clingo.Model) -> None:
        """Extends the model with the values of the variables."""
        native = self._model()
        values = [(symbol_of(name), value) for name, value, shown in native.values() if shown]
        model.extend(self._describe(values, self._objective()))

    def on_statistics(self, step: StatisticsMap, accu: StatisticsMap) -> None:
        """Adds the number of variables, and the cost if there is an objective."""
        entries: dict[str, Any] = {"Variables": len(self._values())}
        if (cost := self._objective()) is not None:
            entries["Cost"] = float(cost)
        step[self._title] = accu[self._title] = entries

    def lookup_symbol(self, symbol: Symbol) -> int | None:
        """The index of a variable that has had a value in some model."""
        self._values()
        return self._indices.get(symbol)

    def get_symbol(self, index: int) -> Symbol:
        """The variable with this index."""
        return self._symbols[index - 1]

    def has_value(self, thread_id: int, index: int) -> bool:
        """Whether the variable has a value in the latest model."""
        return index in self._values()

    def get_value(self, thread_id: int, index: int) -> Any:
        """The variable's value in the latest model."""
        return self._converted(self._values()[index])

    def assignment(self, thread_id: int) -> Iterator[tuple[Symbol, Any]]:
        """The variables with their values in the latest model."""
        for index, value in self._values().items():
            yield self.get_symbol(index), self._converted(value)

    def _model(self) -> Any:
        return self._driver.theory_model if self._driver else None

    def _objective(self) -> Exact | None:
        model = self._model()
        if self._driver is None or self._driver.bridge.has_objective():
            return None
        return model.costs[-1] if model and model.costs else None

    def _values(self) -> dict[int, Exact]:
        model = self._model()
        if model is not self._read[0]:
            self._read = model, {self._index(symbol_of(name)): value for name, value, _ in model.values()}
        return self._read[1]

    def _index(self, symbol: Symbol) -> int:
        if symbol not in self._indices:
            self._symbols.append(symbol)
            self._indices[symbol] = len(self._symbols)
        return self._indices[symbol]

    def _converted(self, value: Exact) -> Any:
        return value

    def _describe(self, values: list[tuple[Symbol, Exact]], cost: Exact | None) -> list[Symbol]:
        return []


def integer(value: Any) -> Symbol:
    if not -(2**31) <= value < 2**31:
        raise RuntimeError(f"the value {value} does not fit into a symbol of clingo")
    return Number(value)


class ClingoDLTheory(StandIn):
    """Difference constraints, as in clingo-dl."""

    dialect = "clingo-dl"
    atoms = dict.fromkeys(["__diff_h", "__diff_b"], CONSTRAINT)
    _title = "DifferenceLogic"
    _version = 1, 5, 0
    _split = ("diff",)
    _options = dict.fromkeys(
        ["propagate", "propagate-root", "propagate-budget", "add-mutexes", "sort-edges", "dl-heuristic"]
    )
    _switches = {"rdl": "reals", "shift-constraints": None, "compute-components": None}

    def _converted(self, value: Exact) -> Any:
        return float(value) if self._settings.get("reals") == "yes" else value

    def _describe(self, values: list[tuple[Symbol, Exact]], cost: Exact | None) -> list[Symbol]:
        if self._settings.get("reals") == "yes":
            return [Function("dl", [name, String(f"{float(value):f}")]) for name, value in values]
        return [Function("dl", [name, integer(value)]) for name, value in values]


class ClingconTheory(StandIn):
    """Integer constraints, as in clingcon."""

    dialect = "clingcon"
    atoms = {
        **{f"__{name}_{place}": CONSTRAINT for name in ("diff", "sum", "nsum") for place in "hb"},
        **DIRECTIVES,
        **{"show": "directive", "distinct": "any", "disjoint": "any", "dom": DOMAIN},
    }
    _title = "Clingcon"
    _version = 5, 2, 1
    _split = "diff", "sum", "nsum"
    _kept_apart = *_split, "distinct", "disjoint", "minimize", "maximize"
    _options = {"min-int": "min-int", "max-int": "max-int"} | dict.fromkeys(
        [
            "translate-clauses",
            "translate-pb",
            "translate-distinct",
            "translate-opt",
            "order-heuristic",
            "sign-value",
            "refine-reasons",
            "refine-introduce",
            "propagate-chain",
            "split-all",
        ]
    )
    _switches = dict.fromkeys(
        ["shift-constraints", "sort-constraints", "literals-only", "add-order-clauses", "check-solution", "check-state"]
    )

    def _describe(self, values: list[tuple[Symbol, Exact]], cost: Exact | None) -> list[Symbol]:
        symbols = [Function("__csp", [name, integer(value)]) for name, value in values]
        return symbols if cost is None else [*symbols, Function("__csp_cost", [String(str(cost))])]


class ClingoLPXTheory(StandIn):
    """Linear constraints over the rationals, as in clingo-lpx."""

    dialect = "clingo-lpx"
    atoms = {"sum": CONSTRAINT, "dom": DOMAIN, **DIRECTIVES}
    _title = "Simplex"
    _version = 1, 3, 0
    _options = {"objective": "objective", "propagate-bounds": None, "select": None, "store": None}
    _switches = dict.fromkeys(["strict", "propagate-conflicts"])

    def _converted(self, value: Exact) -> Any:
        return String(str(value))

    def _describe(self, values: list[tuple[Symbol, Exact]], cost: Exact | None) -> list[Symbol]:
        symbols = [Function("__lpx", [name, String(str(value))]) for name, value in values]
        if cost is not None:
            # asolve's costs are minimised, and clingo-lpx's objective is maximised.
            symbols.append(Function("__lpx_objective", [String(str(-cost)), Number(int(self._model().is_bounded))]))
        return symbols


class BuiltInTheories(StandIn):
    """asolve's own language."""

    dialect = "none"
    atoms = dict(re.findall(r"&(\w+)/0\s*:\s*term,(.*)", theory_grammar("none")))
    _title = "Theories"
    _version = 0, 0, 0

    def _grammar(self) -> str:
        return theory_grammar(self.dialect)


def stand_in_for(dialect: str) -> StandIn:
    for kind in ClingoDLTheory, ClingconTheory, ClingoLPXTheory:
        if kind.dialect == dialect:
            return kind()
    raise RuntimeError(f"a program with a Python script cannot be solved in the dialect '{dialect}'")
