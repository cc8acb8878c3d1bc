"""Random FlatZinc, solved by fzn-asolve and by brute force."""

import operator
import random
import re
import subprocess
from collections.abc import Callable, Sequence
from typing import Any

from . import definitions
from .cases import Assignment, Space, Term, constant, joined, tuning, variable

SELECTIONS = ["input_order", "first_fail", "anti_first_fail", "smallest", "largest", "max_regret", "dom_w_deg"]
SPLITS = [f"indomain_{how}" for how in ("min", "max", "middle", "median", "random", "split", "reverse_split")]
SPLITS += ["outdomain_min", "outdomain_max"]


class Draft:
    """Makes arguments. The arrays of one constraint have the same length."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.space = Space(rng)
        self.size = 0

    def number(self, low: int = -3, high: int = 4) -> Term:
        return constant(self.rng.randint(low, high))

    def truth(self) -> Term:
        value = self.rng.randrange(2)
        return constant(value, "true" if value else "false")

    def integer(self, low: int = -3, high: int = 4) -> Term:
        name = self.space.pick("x", self.space.domain(low, high)) if self.rng.random() < 0.9 else None
        return variable(name) if name else self.number(low, high)

    def boolean(self) -> Term:
        name = self.space.pick("b", [0, 1]) if self.rng.random() < 0.9 else None
        return variable(name) if name else self.truth()

    def subset(self, low: int = -3, high: int = 4) -> Term:
        members = [value for value in range(low, high + 1) if self.rng.random() < 0.5]
        return constant(members, "{" + ",".join(map(str, members)) + "}")

    def array(self, make: Callable[[], Term], size: int | None = None) -> Term:
        return joined([make() for _ in range(self.size if size is None else size)], ",", "[{}]")

    def integers(self, low: int = -3, high: int = 4) -> Term:
        return self.array(lambda: self.integer(low, high))

    def numbers(self, low: int = -3, high: int = 4) -> Term:
        return self.array(lambda: self.number(low, high))

    def by_signature(self, signature: str) -> list[Term]:
        single: dict[str, Callable[[], Term]] = {"i": self.integer, "b": self.boolean, "n": self.number}
        single |= {"t": self.truth, "s": self.subset, "k": lambda: self.integer(0, self.size + 1)}
        return [self.array(single[kind.lower()]) if kind.isupper() else single[kind]() for kind in signature]


Arguments = str | Callable[[Draft], list[Term]]


def _linear(relation: Callable[[int, int], bool]) -> Callable[..., bool]:
    return lambda factors, terms, right: relation(sum(map(operator.mul, factors, terms)), right)


def _element(index: int, array: list[int], value: int) -> bool:
    return 1 <= index <= len(array) and array[index - 1] == value


def _table_arguments(draft: Draft, of_truths: bool) -> list[Term]:
    draft.size = max(draft.size, 1)
    cell = draft.truth if of_truths else lambda: draft.number(0, 3)
    columns = draft.array(draft.boolean) if of_truths else draft.integers(0, 3)
    return [columns, draft.array(cell, draft.size * draft.rng.choice([0, 1, 3, 8, 30]))]


def _in_table(row: list[int], cells: list[int]) -> bool:
    return any(cells[first : first + len(row)] == row for first in range(0, len(cells), len(row)))


def _automaton(draft: Draft, deterministic: bool) -> list[Term]:
    states, symbols, first = draft.rng.randint(1, 4), draft.rng.randint(1, 3), draft.rng.randint(0, 1)
    targets = draft.array(
        lambda: draft.number(0, states) if deterministic else draft.subset(1, states), states * symbols
    )
    return [
        draft.integers(0, 3),
        constant(first),
        constant(symbols),
        targets,
        draft.number(1, states),
        draft.subset(1, states),
    ]


def _accepts(word: list[int], first: int, symbols: int, targets: list[Any], start: int, finals: list[int]) -> bool:
    cells = [
        (cell, target) for cell, some in enumerate(targets) for target in (some if isinstance(some, list) else [some])
    ]
    moves = [(cell // symbols + 1, first + cell % symbols, target) for cell, target in cells]
    return definitions.accepts(word, [start], finals, moves)


def _mapping(draft: Draft, first: int) -> list[Term]:
    return [draft.integers(first - (draft.rng.random() < 0.2), first + max(draft.size - 1, 0)), constant(first)]


def _circuit(may_skip: bool) -> Callable[..., bool]:
    return lambda targets, first: definitions.is_circuit(list(enumerate(targets, first)), may_skip)


def _fits(starts: list[int], lengths: list[int], uses: list[int], capacity: int) -> bool:
    tasks = list(zip(starts, lengths, uses, strict=True))
    return not tasks or (min(lengths + uses) >= 0 and definitions.peak_load(tasks) <= capacity)


def _packs(loads: list[int], first: int, bins: list[int], weights: list[int]) -> bool:
    numbers = range(first, first + len(loads))
    contents = [sum(weight for own, weight in zip(bins, weights, strict=True) if own == number) for number in numbers]
    return all(own in numbers for own in bins) and contents == loads


def _amounts(draft: Draft) -> Term:
    return draft.array(lambda: draft.integer(0, 3) if draft.rng.random() < 0.4 else draft.number(0, 3))


RELATIONS = {"eq": operator.eq, "ne": operator.ne, "le": operator.le, "lt": operator.lt}
PREDICATES: dict[str, tuple[Arguments, Callable[..., bool]]] = {
    **{f"int_{name}": ("ii", relation) for name, relation in RELATIONS.items()},
    **{f"bool_{name}": ("bb", relation) for name, relation in RELATIONS.items()},
    **{f"int_lin_{name}": ("NIn", _linear(relation)) for name, relation in RELATIONS.items()},
    "bool_lin_eq": ("NBi", _linear(operator.eq)),
    "bool_lin_le": ("NBn", _linear(operator.le)),
    "bool2int": ("bi", operator.eq),
    "bool_not": ("bb", operator.ne),
    "bool_xor": ("bb", operator.ne),
    "bool_and": ("bb", lambda a, b: a and b),
    "bool_or": ("bb", lambda a, b: a or b),
    "array_bool_and": ("B", all),
    "array_bool_or": ("B", any),
    "array_bool_xor": ("B", lambda values: sum(values) % 2 == 1),
    "bool_clause": ("BB", lambda true, false: any(true) or not all(false)),
    "set_in": ("is", lambda value, members: value in members),
    "int_plus": ("iii", lambda a, b, c: a + b == c),
    "int_times": ("iii", lambda a, b, c: a * b == c),
    "int_div": ("iii", lambda a, b, c: definitions.quotient(a, b) == c),
    "int_mod": ("iii", lambda a, b, c: definitions.remainder(a, b) == c),
    "int_pow": (lambda d: [d.integer(), d.integer(), d.integer(-9, 9)], lambda a, b, c: definitions.power(a, b) == c),
    "int_pow_fixed": (
        lambda d: [d.integer(), constant(d.rng.choice([-2, -1, 0, 1, 2, 3, 60, 61, 62])), d.integer(-9, 9)],
        lambda a, b, c: definitions.power(a, b) == c,
    ),
    "int_abs": ("ii", lambda a, b: abs(a) == b),
    "int_min": ("iii", lambda a, b, c: min(a, b) == c),
    "int_max": ("iii", lambda a, b, c: max(a, b) == c),
    "array_int_minimum": ("iI", lambda least, values: least == min(values, default=None)),
    "array_int_maximum": ("iI", lambda greatest, values: greatest == max(values, default=None)),
    "array_int_element": ("kNi", _element),
    "array_var_int_element": ("kIi", _element),
    "array_bool_element": ("kTb", _element),
    "array_var_bool_element": ("kBb", _element),
    "fzn_all_different_int": (lambda d: [d.integers(0, 3)], lambda values: len(set(values)) == len(values)),
    "fzn_count_eq": (lambda d: [d.integers(0, 2), d.integer(0, 2), d.integer(0, 3)], lambda x, y, n: x.count(y) == n),
    "fzn_global_cardinality": (
        lambda d: [d.integers(0, 2), d.array(lambda: d.number(0, 2), 2), d.array(lambda: d.integer(0, 3), 2)],
        lambda items, cover, counts: [items.count(value) for value in cover] == counts,
    ),
    "fzn_global_cardinality_low_up": (
        lambda d: [d.integers(0, 2), d.numbers(0, 3), d.numbers(0, 1), d.numbers(1, 3)],
        lambda items, *limits: all(low <= items.count(value) <= high for value, low, high in zip(*limits, strict=True)),
    ),
    "fzn_disjunctive": (lambda d: [d.integers(0, 5), _amounts(d)], lambda s, d: _fits(s, d, [1] * len(s), 1)),
    "fzn_cumulative": (lambda d: [d.integers(0, 3), _amounts(d), _amounts(d), d.integer(1, 4)], _fits),
    "fzn_diffn": (
        lambda d: [d.integers(0, 2), d.integers(0, 2), _amounts(d), _amounts(d)],
        lambda *columns: definitions.lie_apart(zip(*columns, strict=True)),
    ),
    "asolve_bin_packing_load": (
        lambda d: [d.array(lambda: d.integer(0, 4), 2), constant(1), d.integers(0, 2), d.numbers(0, 2)],
        _packs,
    ),
    "asolve_circuit": (lambda d: _mapping(d, d.rng.randint(0, 1)), _circuit(False)),
    "asolve_subcircuit": (lambda d: _mapping(d, d.rng.randint(0, 1)), _circuit(True)),
    "asolve_inverse": (
        lambda d: [*_mapping(d, 1), *_mapping(d, 1)],
        lambda f, i, g, j: definitions.are_inverse(list(enumerate(f, i)), list(enumerate(g, j))),
    ),
    "asolve_table_int": (lambda d: _table_arguments(d, False), _in_table),
    "asolve_table_bool": (lambda d: _table_arguments(d, True), _in_table),
    "asolve_regular": (lambda d: _automaton(d, True), _accepts),
    "asolve_regular_nfa": (lambda d: _automaton(d, False), _accepts),
}
NEVER_REIFIED = {"fzn_disjunctive", "fzn_cumulative", "asolve_bin_packing_load"}


def _constraint(draft: Draft, name: str) -> Term:
    """Its value says whether it holds."""
    make, holds = PREDICATES[name]
    draft.size = draft.rng.choice([0, 1, 2, 2, 3, 3, 3, 4, 4, 5])
    suffix = "" if name in NEVER_REIFIED else draft.rng.choice(["", "", "_reif", "_imp"])
    control = draft.boolean() if suffix else constant(1)
    arguments = draft.by_signature(make) if isinstance(make, str) else make(draft)

    def is_met(values: Assignment) -> bool:
        truth = bool(holds(*(argument.value(values) for argument in arguments)))
        return truth >= control.value(values) if suffix == "_imp" else truth == control.value(values)

    written = joined([*arguments, control] if suffix else arguments, ",").text
    return Term(f"constraint {name}{suffix}({written}){draft.rng.choice(['', ' :: domain'])};", is_met)


def _declaration(name: str, domain: Sequence[int], shown: bool) -> str:
    kind = "bool" if name.startswith("b") else "{" + ",".join(map(str, domain)) + "}"
    return f"var {kind}: {name}{' :: output_var' if shown else ''};"


def _read_solutions(output: str) -> list[Assignment]:
    numbers = output.replace("true", "1").replace("false", "0")
    blocks = numbers.split("----------")[:-1]
    return [{name: int(value) for name, value in re.findall(r"(\w+) = (-?\d+);", block)} for block in blocks]


def _judge(output: str, solutions: list[Assignment], shown: list[str], cost: Callable[[Assignment], int] | None) -> str:
    found = _read_solutions(output)
    listed = sorted(tuple(solution[name] for name in shown) for solution in found)
    expected = {tuple(solution[name] for name in shown) for solution in solutions}
    if not output.endswith("==========\n" if solutions else "=====UNSATISFIABLE=====\n"):
        return f"it has {len(expected)} solutions, but the output ends otherwise"
    if cost is None:
        return "" if listed == sorted(expected) else f"expected the solutions {sorted(expected)}, found {listed}"
    if not expected.issuperset(listed):
        return "a solution violates the model"
    return "" if not solutions or cost(found[-1]) == min(map(cost, solutions)) else "the last solution is not optimal"


def check_model(command: str, seed: int, names: Sequence[str]) -> str:
    """A description of the fault, with the model; empty if there is none."""
    rng = random.Random(seed)
    draft = Draft(rng)
    constraints = [_constraint(draft, name) for name in names]
    domains = draft.space.domains
    solutions = [values for values in draft.space.assignments() if all(c.value(values) for c in constraints)]
    integers = [name for name in domains if name.startswith("x")]
    shown = [name for name in domains if rng.random() < 0.9]
    goal, cost = "satisfy", None
    if rng.random() < 0.3 and (candidates := [name for name in integers if name in shown]):
        objective, sign = rng.choice(candidates), rng.choice([1, -1])
        goal, cost = f"{'minimize' if sign > 0 else 'maximize'} {objective}", lambda values: sign * values[objective]
    if rng.random() < 0.5:
        goal = f":: int_search([{','.join(integers)}],{rng.choice(SELECTIONS)},{rng.choice(SPLITS)},complete) {goal}"
    lines = [_declaration(name, domain, name in shown) for name, domain in domains.items()]
    model = "\n".join([*lines, *(constraint.text for constraint in constraints), f"solve {goal};\n"])
    flags = ["-a", *tuning(rng), *rng.choice([[], ["-f"], ["-f"], ["-f", "-p", "2"]])]
    done = subprocess.run([command, *flags, "-"], input=model, capture_output=True, text=True, timeout=60)
    fault = (
        f"exit code {done.returncode}: {done.stderr}"
        if done.returncode
        else _judge(done.stdout, solutions, shown, cost)
    )
    return fault and f"seed {seed}: {fault}\n% {' '.join(flags)}\n{model}"
