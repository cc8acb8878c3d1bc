"""An answer set solver with difference and linear constraints, and with theories and sources written in Python."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from asolve._core import Constraints, Error, InputError, Program, UsageError, __version__, theory_grammar

if TYPE_CHECKING:
    from asolve._results import Answer, Number, Progress, Result, Value, Verdict
    from asolve._solver import OptionValue, Solver

__all__ = [
    "Answer",
    "Constraints",
    "Error",
    "InputError",
    "Number",
    "OptionValue",
    "Program",
    "Progress",
    "Result",
    "Solver",
    "UsageError",
    "Value",
    "Verdict",
    "__version__",
    "grammar",
]


def grammar(dialect: str = "none") -> str:
    """The `#theory` definition that a grounder needs for `&diff`, `&sum` and the other built-in atoms."""
    return theory_grammar(dialect)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        # These modules take longer to load than many programs for asolve.clingo, which needs neither, take to run.
        if name == "theory":
            return import_module("asolve.theory")
        if name not in __all__:
            raise AttributeError(f"module 'asolve' has no attribute '{name}'")
        module = import_module("asolve._solver" if name in ("OptionValue", "Solver") else "asolve._results")
        return globals().setdefault(name, getattr(module, name))
