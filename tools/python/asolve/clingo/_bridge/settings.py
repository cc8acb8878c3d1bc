"""The configuration. clingo's own tree parses and holds the values, and those that matter are passed on to asolve."""

from collections.abc import Callable
from typing import Any, NamedTuple

import clingo


class Configuration(clingo.Configuration):
    """A node of the tree that says when it is changed."""

    _on_change: Callable[[], None]

    def __init__(self, node: clingo.Configuration, on_change: Callable[[], None]) -> None:
        super().__init__(node._rep, node._key)
        object.__setattr__(self, "_on_change", on_change)

    def __getitem__(self, index: int) -> "Configuration":
        return Configuration(super().__getitem__(index), self._on_change)

    def __getattr__(self, name: str) -> Any:
        found = super().__getattr__(name)
        return Configuration(found, self._on_change) if isinstance(found, clingo.Configuration) else found

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        self._on_change()


class Settings(NamedTuple):
    options: dict[str, str]
    """asolve's, by name."""
    threads: int
    model_type: clingo.ModelType
    needs_outputs: bool
    """Whether the search depends on what is shown."""
    statistics: int


DEFAULTS = {
    "models": "auto",
    "enum-mode": "auto",
    "project": "no",
    "opt-mode": "opt",
    "opt-stop": "no",
    "solve-limit": "umax,umax",
    "threads": "1",
    "heuristic": "default",
    "dom-mod": "no",
    "sign-def": "asp",
    "seed": "0",
    "opt-strategy": "auto",
    "supp-models": "no",
}
MODEL_TYPES = {"brave": clingo.ModelType.BraveConsequences, "cautious": clingo.ModelType.CautiousConsequences}


def first(value: str) -> str:
    return value.partition(",")[0]


def read_settings(tree: Any) -> Settings:
    solve, solver, asp = tree.solve, tree.solver, tree.asp
    if asp.no_ufs_check not in ("0", "no", "false"):
        raise RuntimeError("asolve does not support no_ufs_check: use supp_models for the supported models")
    mode = solve.enum_mode.replace("query", "cautious")
    follows_domain = first(solver.heuristic) == "domain"
    signs = solver.sign_def
    options = {
        "models": "auto" if solve.models.startswith("-") else solve.models if solve.models.isdigit() else "0",
        "enum-mode": mode,
        "project": first(solve.project),
        "opt-mode": solve.opt_mode,
        "opt-stop": solve.opt_stop,
        "solve-limit": solve.solve_limit,
        "threads": first(solve.parallel_mode),
        "heuristic": "domain" if follows_domain else "default",
        "dom-mod": solver.dom_mod.replace("level,neg", "false").replace("level,pos", "true"),
        # Programs ask for random decisions to get varied answers, and random signs give those.
        "sign-def": "rnd" if signs == "asp" and float(solver.rand_freq) > 0 else signs,
        "seed": {"1": "0", "0": "1", "umax": str(2**32 - 1)}.get(solver.seed, solver.seed),
        # Branch and bound is clasp's default, so it says nothing about what the user wants.
        "opt-strategy": "usc" if first(solver.opt_strategy) == "usc" else "auto",
        "supp-models": "no" if asp.supp_models in ("0", "no", "false") else "yes",
    }
    needs_outputs = mode in MODEL_TYPES or options["project"] != "no" or follows_domain
    model_type = MODEL_TYPES.get(mode, clingo.ModelType.StableModel)
    return Settings(options, int(options["threads"]), model_type, needs_outputs, int(first(tree.stats)))


DEFAULT_SETTINGS = Settings(DEFAULTS, 1, clingo.ModelType.StableModel, False, 0)
