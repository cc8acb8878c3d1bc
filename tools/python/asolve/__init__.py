"""An answer set solver with difference and linear constraints, and with theories and sources written in Python."""

from importlib.resources import files

from asolve._core import Constraints, Error, InputError, Program, UsageError, __version__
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


def grammar() -> str:
    """The `#theory` definition that a grounder needs for `&diff`, `&sum` and the other built-in atoms."""
    return files("asolve").joinpath("theory.lp").read_text(encoding="utf-8")
