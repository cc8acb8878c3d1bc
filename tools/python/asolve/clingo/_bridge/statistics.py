"""clingo's tree of statistics, filled with asolve's counters, and the statistics that users add to it."""

from __future__ import annotations

import time
from collections.abc import ItemsView, Iterator, KeysView, Mapping, Sequence, ValuesView
from typing import Any

import clingo

from asolve._core import Bridge

Tree = dict[str, Any]

# Counters of clasp's preprocessor and search that asolve has nothing for. They are 0, so that programs can read them.
UNCOUNTED_IN_PROGRAM = [
    "atoms_aux",
    "disjunctions_non_hcf",
    "count_bodies",
    "count_bodies_tr",
    "sccs",
    "sccs_non_hcf",
    "gammas",
    "ufs_nodes",
    "eqs",
    "eqs_atom",
    "eqs_body",
    "eqs_other",
]
UNCOUNTED_IN_GENERATOR = ["vars_eliminated", "vars_frozen", "constraints_binary", "constraints_ternary", "complexity"]
UNCOUNTED_IN_SEARCH = [
    "domain_choices",
    "models_level",
    "hcc_tests",
    "hcc_partial",
    "lemmas_deleted",
    "distributed",
    "distributed_sum_lbd",
    "integrated",
    "lemmas",
    "lits_learnt",
    "lemmas_binary",
    "lemmas_ternary",
    "lemmas_conflict",
    "lemmas_loop",
    "lemmas_other",
    "lits_conflict",
    "lits_loop",
    "lits_other",
    "integrated_imps",
    "integrated_jumps",
    "guiding_paths_lits",
    "guiding_paths",
    "splits",
]
UNCOUNTED_JUMPS = ["jumps", "jumps_bounded", "levels", "levels_bounded", "max", "max_executed", "max_bounded"]


def stored(old: Any, given: Any) -> Any:
    """What an entry holds once `given` is assigned to it. Maps and arrays are merged, and functions are applied."""
    if isinstance(given, str):
        raise TypeError("a statistic cannot be a string")
    kind = list if isinstance(given, Sequence) else dict if isinstance(given, Mapping) else float
    if old is not None and not isinstance(old, kind):
        raise TypeError("a statistic cannot change its type")
    if kind is float:
        return float(given(old) if callable(given) else given)
    entry = kind() if old is None else old
    view(entry).update(given)
    return entry


def view(entry: Any) -> Any:
    return (
        StatisticsMap(entry)
        if isinstance(entry, dict)
        else StatisticsArray(entry)
        if isinstance(entry, list)
        else entry
    )


class StatisticsArray(clingo.StatisticsArray):
    def __init__(self, entries: list[Any]) -> None:
        self._entries = entries

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, index: Any) -> Any:
        if not 0 <= index < len(self):
            raise IndexError("invalid index")
        return view(self._entries[index])

    def __setitem__(self, index: Any, value: Any) -> None:
        self._entries[index] = stored(self._entries[index], value)

    def append(self, value: Any) -> None:
        self._entries.append(stored(None, value))


class StatisticsMap(clingo.StatisticsMap):
    def __init__(self, entries: Tree) -> None:
        self._entries = entries

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, name: str) -> Any:
        return view(self._entries[name])

    def __setitem__(self, name: str, value: Any) -> None:
        self._entries[name] = stored(self._entries.get(name), value)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    # As in clingo, these are lists, so the map can change while they are read.

    def keys(self) -> KeysView[str]:
        return list(self._entries)  # type: ignore[return-value]

    def items(self) -> ItemsView[str, Any]:
        return [(name, self[name]) for name in self._entries]  # type: ignore[return-value]

    def values(self) -> ValuesView[Any]:
        return [self[name] for name in self._entries]  # type: ignore[return-value]


def floats(tree: Any) -> Any:
    """A deep copy, in which all numbers are floats."""
    if isinstance(tree, dict):
        return {name: floats(entry) for name, entry in tree.items()}
    return [floats(entry) for entry in tree] if isinstance(tree, list) else float(tree)


def program_tree(counts: Sequence[int]) -> Tree:
    atoms, normal, choice, disjunctions, sums, minimize, edges, heuristics = counts
    kinds = {"normal": normal, "choice": choice, "minimize": minimize, "acyc": edges, "heuristic": heuristics}
    tree = dict.fromkeys(UNCOUNTED_IN_PROGRAM, 0) | {"atoms": atoms, "disjunctions": disjunctions}
    for suffix in "", "_tr":
        tree |= {f"bodies{suffix}": normal + choice, f"sum_bodies{suffix}": sums, f"rules{suffix}": sum(kinds.values())}
        tree |= {f"rules{suffix}_{kind}": count for kind, count in kinds.items()}
    return tree


def search_tree(counters: Mapping[str, int], models: int, cpu: float, level: int) -> Tree:
    tree: Tree = {name: counters.get(name, 0) for name in ("choices", "conflicts", "restarts")}
    tree |= {"conflicts_analyzed": tree["conflicts"], "restarts_last": 0, "restarts_blocked": 0}
    if level > 0:
        tree["extra"] = dict.fromkeys(UNCOUNTED_IN_SEARCH, 0) | {"models": models, "cpu_time": cpu}
        tree["extra"]["jumps"] = dict.fromkeys(UNCOUNTED_JUMPS, 0)
    return tree


class History:
    """Notes what each call has cost. The tree itself is built only when it is read."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self.calls = 0
        self.user_step: Tree = {}
        self.user_accu: Tree = {}
        self.models = self.optimal_models = 0
        self.times = dict.fromkeys(("total", "cpu", "solve", "unsat", "sat"), 0.0)
        """Of all calls."""
        self._step_times = dict(self.times)
        self._counts = self._earlier_counts = bridge.counts()
        self._clocks = time.perf_counter(), time.process_time()
        self._tree: Tree | None = None

    def end_call(self) -> None:
        models, optimal, solve, first_model, last_model = self._bridge.effort()
        wall, cpu = self._clocks
        self._clocks = time.perf_counter(), time.process_time()
        self._step_times = {
            "total": self._clocks[0] - wall,
            "cpu": self._clocks[1] - cpu,
            "solve": solve,
            "unsat": solve - last_model if self._bridge.outcome() & 4 else 0.0,
            "sat": first_model,
        }
        for name, seconds in self._step_times.items():
            self.times[name] += seconds
        self.calls += 1
        self.models += models
        self.optimal_models += optimal
        self._earlier_counts, self._counts = self._counts, self._bridge.counts()
        self._tree = None

    def add_user_statistics(self, callback: Any) -> None:
        try:
            callback(StatisticsMap(self.user_step), StatisticsMap(self.user_accu))
        finally:
            self._tree = None

    def tree(self, threads: int, level: int) -> Tree:
        if self._tree is None:
            self._tree = floats(self._build(threads, level))
        return self._tree

    def _build(self, threads: int, level: int) -> Tree:
        bridge = self._bridge
        last, counters, outcome = bridge.summary(), bridge.counters(), bridge.outcome()
        models, optimal = bridge.effort()[:2]
        generator = {"vars": counters["variables"], "constraints": counters["constraints"]}
        lower = last["costs"] if bridge.is_optimal() else [bound for bound in last["lower_bounds"] if bound is not None]
        search = search_tree(last, models, self._step_times["cpu"], level)
        tree: Tree = {
            "problem": {
                "lp": program_tree(self._counts),
                "lpStep": program_tree(
                    [now - then for now, then in zip(self._counts, self._earlier_counts, strict=True)]
                ),
                "generator": dict.fromkeys(UNCOUNTED_IN_GENERATOR, 0) | generator | {"acyc_edges": self._counts[6]},
            },
            "solving": {"solvers": search},
            "summary": {
                "call": max(self.calls - 1, 0),
                "result": outcome & 3,
                "signal": 65 if outcome & 8 else 0,
                "exhausted": bool(outcome & 4),
                "costs": last["costs"],
                "lower": lower,
                "concurrency": threads,
                "winner": 0,
                "times": self._step_times,
                "models": {"enumerated": models, "optimal": max(optimal, bridge.is_optimal())},
            },
            "user_step": self.user_step,
            "user_accu": self.user_accu,
            "asolve": counters,
        }
        if level > 0:
            tree["accu"] = {
                "times": self.times,
                "models": {"enumerated": self.models, "optimal": self.optimal_models},
                "solving": {"solvers": search_tree(counters, self.models, self.times["cpu"], level)},
            }
        return tree
