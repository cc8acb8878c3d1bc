"""Prints models and results in clingo's formats."""

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from clingo import ModelType, SolveResult

from asolve.clingo._app.flags import ALL, LAST, NONE, Flags
from asolve.clingo._bridge.driver import Driver
from asolve.clingo.solving import Model

PrintModel = Callable[[Model, Callable[[], None]], None]
REASONING = {ModelType.BraveConsequences: "Brave", ModelType.CautiousConsequences: "Cautious"}


def write(text: str) -> None:
    # clingo writes to the process's output, also while Python's is redirected.
    sys.stdout.flush()
    stream = sys.__stdout__ or sys.stdout
    stream.write(text)
    stream.flush()


class Printer:
    """Decides which models are printed, and prints nothing itself."""

    def __init__(self, flags: Flags, driver: Driver, print_model: PrintModel | None) -> None:
        self.flags = flags
        self.driver = driver
        self.print_model = print_model
        self.result = SolveResult(0)
        self.last: Model | None = None
        self.ending: str | None = None
        """Why the run was cut short."""
        self._started = time.perf_counter(), time.process_time()
        self._models_level = flags.quiet[0] if flags.quiet else LAST if flags.format == 1 else ALL
        self._costs_level = flags.quiet[1] if len(flags.quiet) > 1 else self._models_level
        self._calls_level = flags.quiet[2] if len(flags.quiet) > 2 else NONE
        self._is_held_back = False

    def begin(self, solver: str, files: Sequence[str]) -> None:
        pass

    def begin_call(self) -> None:
        self.result, self.last = SolveResult(0), None

    def report(self, model: Model) -> None:
        is_best = model.optimality_proven and model.type is ModelType.StableModel
        self._is_held_back = not is_best
        self._print(model, self._models_level <= is_best, self._costs_level <= is_best)

    def end_call(self, result: SolveResult, last: Model | None) -> None:
        self.result, self.last = result, last
        if last is not None and self._is_held_back and LAST in (self._models_level, self._costs_level):
            self._print(last, self._models_level == LAST, self._costs_level == LAST)

    def end(self) -> None:
        pass

    def _print(self, model: Model, with_values: bool, with_costs: bool) -> None:
        with_costs = with_costs and (bool(model.cost) or model.type in REASONING)
        if with_values or with_costs:
            self._print_model(model, with_values, with_costs)

    def _print_model(self, model: Model, with_values: bool, with_costs: bool) -> None:
        pass

    def _texts(self, model: Model) -> list[str]:
        texts = [str(symbol) for symbol in model.symbols(shown=True, theory=True)]
        return [text for text in texts if not text.startswith("_")] if self.flags.hides_auxiliary else texts

    def _seconds(self) -> float:
        return time.perf_counter() - self._started[0]

    def _cpu_seconds(self) -> float:
        return time.process_time() - self._started[1]

    def _is_optimal(self) -> bool:
        return self.last is not None and bool(self.last.cost) and self.last.optimality_proven

    def _verdict(self) -> str:
        if self.result.satisfiable:
            return "OPTIMUM FOUND" if self._is_optimal() else "SATISFIABLE"
        return "UNSATISFIABLE" if self.result.unsatisfiable else "UNKNOWN"

    def _statistics(self) -> dict[str, Any]:
        return self.driver.history.tree(self.driver.settings.threads, self.driver.settings.statistics)


def nested_rows(tree: Any, depth: int = 0) -> Iterator[tuple[str, str]]:
    entries = tree.items() if isinstance(tree, dict) else ((f"[{index}]", each) for index, each in enumerate(tree))
    for name, entry in entries:
        yield "  " * depth + name, f"{entry:g}" if isinstance(entry, float) else ""
        if not isinstance(entry, float):
            yield from nested_rows(entry, depth + 1)


class TextPrinter(Printer):
    COMPETITION_VERDICTS = {"SATISFIABLE": "", "UNSATISFIABLE": "INCONSISTENT", "OPTIMUM FOUND": "OPTIMUM"}

    def _comment(self, *lines: str) -> str:
        prefix = "% " if self.flags.format == 1 else ""
        return "".join(f"{prefix}{line}\n" for line in lines) if self.flags.verbosity > 0 else ""

    def begin(self, solver: str, files: Sequence[str]) -> None:
        first = files[0] if files else "stdin"
        shortened = first if len(first) < 40 else "..." + first[-38:]
        write(self._comment(solver, f"Reading from {shortened}{' ...' if len(files) > 1 else ''}"))

    def begin_call(self) -> None:
        super().begin_call()
        write(self._comment("Solving..."))

    def _print_model(self, model: Model, with_values: bool, with_costs: bool) -> None:
        text = self._comment(f"Answer: {model.number} (Time: {self._seconds():.3f}s)")
        if with_values and self.print_model:
            write(text)
            self.print_model(model, lambda: write(self._values(model)))
            text = ""
        elif with_values:
            text += self._values(model)
        if with_costs and model.type in REASONING:
            least, greatest = (len(model.symbols(shown=True)),) * 2 if model._native.is_final else model._native.range
            text += f"{'% ' if self.flags.format == 1 else ''}Consequences: [{least};{greatest}]\n"
        if with_costs and model.cost:
            text += "COST " if self.flags.format == 1 else "Optimization: "
            text += self.flags.separator.join(map(str, model.cost)) + "\n"
        write(text)

    def _values(self, model: Model) -> str:
        texts = self._texts(model)
        if form := self.flags.atom_format or ("{}." if self.flags.format == 1 else None):
            texts = [form.format(text) for text in texts]
        return ("ANSWER\n" if self.flags.format == 1 else "") + self.flags.separator.join(texts) + "\n"

    def end_call(self, result: SolveResult, last: Model | None) -> None:
        super().end_call(result, last)
        if self._calls_level == ALL:
            summary = self._statistics()["summary"]
            self._summarise(int(summary["models"]["enumerated"]), summary["times"], is_final=False)

    def end(self) -> None:
        times = {**self.driver.history.times, "total": self._seconds(), "cpu": self._cpu_seconds()}
        self._summarise(self.driver.history.models, times, is_final=True)

    def _summarise(self, models: int, times: dict[str, float], is_final: bool) -> None:
        verdict = self._verdict()
        if self.flags.format == 1:
            verdict = self.COMPETITION_VERDICTS.get(verdict, verdict)
        lines = [verdict] if verdict else []
        if self.flags.verbosity > 0 or self.driver.settings.statistics:
            prefix, width = ("% ", 15) if self.flags.format == 1 else ("", 13)
            rows = [("", ""), *self._summary_rows(models, times, is_final), *self._statistics_rows()]
            lines += [f"{prefix}{name:<{width}}: {value}" if value else prefix + name for name, value in rows]
        write("".join(line + "\n" for line in lines))

    def _summary_rows(self, models: int, times: dict[str, float], is_final: bool) -> Iterator[tuple[str, str]]:
        more = "" if self.result.exhausted else "+"
        if self.ending or self.result.interrupted:
            yield self.ending or "INTERRUPTED", "1"
        yield "Models", f"{models}{more}"
        last = self.last
        if last is not None and last.type in REASONING:
            yield "  " + REASONING[last.type], "unknown" if more else "yes"
        if last is not None and last.cost:
            yield "  Optimum", "yes" if self._is_optimal() else "unknown"
            if (optimal := self.driver.bridge.effort()[1]) > 1:
                yield "  Optimal", str(optimal)
            yield "Optimization", " ".join(map(str, last.cost))
        if last is not None and last.type in REASONING:
            yield "Consequences", f"{len(last.symbols(shown=True))}{more}"
        if is_final:
            yield "Calls", str(max(self.driver.history.calls, 1))
        parts = f"Solving: {times['solve']:.2f}s 1st Model: {times['sat']:.2f}s Unsat: {times['unsat']:.2f}s"
        yield "Time", f"{times['total']:.3f}s ({parts})"
        yield "CPU Time", f"{times['cpu']:.3f}s"
        if self.driver.settings.threads > 1:
            yield "Threads", str(self.driver.settings.threads)

    def _statistics_rows(self) -> Iterator[tuple[str, str]]:
        if not self.driver.settings.statistics:
            return
        tree = self._statistics()
        yield "", ""
        for name in "choices", "conflicts", "restarts":
            yield name.capitalize(), f"{tree['asolve'][name]:.0f}"
        yield "", ""
        for name in "rules", "atoms", "variables", "constraints":
            yield name.capitalize(), f"{tree['asolve'].get(name, 0):.0f}"
        if tree["user_accu"]:
            yield "", ""
            yield from nested_rows(tree["user_accu"])


class JsonPrinter(Printer):
    """Writes each model as it comes, so that a run that is killed leaves its models behind."""

    _calls = 0
    _witnesses = 0
    _call_is_open = False

    def begin(self, solver: str, files: Sequence[str]) -> None:
        write(f'{{\n  "Solver": {json.dumps(solver)},\n  "Input": {json.dumps(list(files) or ["stdin"])},\n  "Call": [')

    def begin_call(self) -> None:
        super().begin_call()
        write(f'{"," if self._calls else ""}\n    {{\n      "Start": {self._seconds():.3f}')
        self._calls, self._witnesses, self._call_is_open = self._calls + 1, 0, True

    def _print_model(self, model: Model, with_values: bool, with_costs: bool) -> None:
        witness: dict[str, Any] = {"Time": round(self._seconds(), 3)}
        if with_values:
            witness["Value"] = self._texts(model)
        if with_costs and model.type in REASONING:
            least, greatest = model._native.range
            witness["Consequences"] = {"True": least, "Open": greatest - least}
        if with_costs and model.cost:
            witness["Costs"] = model.cost
        write(("," if self._witnesses else ',\n      "Witnesses": [') + "\n        " + json.dumps(witness, default=str))
        self._witnesses += 1

    def end_call(self, result: SolveResult, last: Model | None) -> None:
        super().end_call(result, last)
        self._close_call()

    def _close_call(self) -> None:
        write(("\n      ]" if self._witnesses else "") + f',\n      "Stop": {self._seconds():.3f}\n    }}')
        self._call_is_open = False

    def end(self) -> None:
        if not self._calls:
            self.begin_call()
        if self._call_is_open:
            self._close_call()
        history, last = self.driver.history, self.last
        models: dict[str, Any] = {"Number": history.models, "More": "no" if self.result.exhausted else "yes"}
        if last is not None and last.type in REASONING:
            models[REASONING[last.type]] = "yes" if self.result.exhausted else "unknown"
            models["Consequences"] = {"True": len(last.symbols(shown=True)), "Open": 0}
        if last is not None and last.cost:
            optimal = max(self.driver.bridge.effort()[1], int(self._is_optimal()))
            models |= {"Optimum": "yes" if optimal else "unknown", "Optimal": optimal, "Costs": last.cost}
        times = {"Total": self._seconds(), "Solve": history.times["solve"], "Model": history.times["sat"]}
        times |= {"Unsat": history.times["unsat"], "CPU": self._cpu_seconds()}
        rest: dict[str, Any] = {"Result": self._verdict()}
        if self.ending or self.result.interrupted:
            rest[self.ending or "INTERRUPTED"] = 1
        rest |= {"Models": models, "Calls": self._calls, "Time": {name: round(each, 3) for name, each in times.items()}}
        if self.driver.settings.statistics:
            rest["Stats"] = self._statistics()
        write("\n  ]," + json.dumps(rest, indent=2, default=str)[1:] + "\n")


def make_printer(flags: Flags, driver: Driver, print_model: PrintModel | None) -> Printer:
    kind = Printer if flags.format == 3 or flags.only_grounds else JsonPrinter if flags.format == 2 else TextPrinter
    return kind(flags, driver, print_model)
