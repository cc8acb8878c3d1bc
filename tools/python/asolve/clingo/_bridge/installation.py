"""Puts asolve's classes in the place of clingo's, for the whole process."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

import clingo

REPLACED = {
    "control": ["Control"],
    "solving": ["Model", "SolveControl", "SolveHandle"],
    "application": ["clingo_main"],
    "propagator": ["Assignment", "PropagateControl", "PropagateInit", "Trail"],
    "statistics": ["StatisticsArray", "StatisticsMap"],
}
STAND_INS = {"clingodl": "ClingoDLTheory", "clingcon": "ClingconTheory", "clingolpx": "ClingoLPXTheory"}


def install() -> None:
    """Makes all that imports `clingo` from now on solve with asolve, also in processes that `multiprocessing` starts.

    Names that were imported from `clingo` before this call stay as they are.
    """
    if FINDER in sys.meta_path:
        return
    for module, names in REPLACED.items():
        for name in names:
            ours = getattr(import_module(f"asolve.clingo.{module}"), name)
            setattr(clingo, name, ours)
            setattr(sys.modules[f"clingo.{module}"], name, ours)
    sys.meta_path.insert(0, FINDER)
    for name, patch in PATCHES.items():
        if name in sys.modules:
            patch(sys.modules[name])


def patch_ast(module: Any) -> None:
    # If asolve.clingo.ast is what imports the module, it does this itself.
    ours = import_module("asolve.clingo.ast")
    module.ProgramBuilder = getattr(ours, "ProgramBuilder", module.ProgramBuilder)


def patch_theory(module: ModuleType) -> None:
    name = STAND_INS[module.__name__]
    setattr(module, name, getattr(import_module("asolve.clingo.theory"), name))


class InstallsWhenUnpickled:
    def __reduce__(self) -> tuple[Callable[[], None], tuple[()]]:
        return install, ()


def patch_spawn(module: Any) -> None:
    prepare = module.get_preparation_data
    module.get_preparation_data = lambda name: {**prepare(name), "asolve": InstallsWhenUnpickled()}


PATCHES: dict[str, Callable[[ModuleType], None]] = {
    "clingo.ast": patch_ast,
    "multiprocessing.spawn": patch_spawn,
    **dict.fromkeys(STAND_INS, patch_theory),
}


class PatchingLoader:
    """Runs a module, if there is a real one, and then patches it."""

    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if self._loader is not None:
            self._loader.exec_module(module)
        # The import system binds a module to its package only later, and the patch may need that.
        package, _, name = module.__name__.rpartition(".")
        if package:
            setattr(sys.modules[package], name, module)
        PATCHES[module.__name__](module)


class Finder:
    """Modules that few programs need are patched only when they are imported."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in PATCHES:
            return None
        spec = PathFinder.find_spec(name, path) or (ModuleSpec(name, None) if name in STAND_INS else None)
        if spec is not None:
            loader: Any = PatchingLoader(spec.loader)
            spec.loader = loader
        return spec


FINDER = Finder()


def is_installed() -> bool:
    return FINDER in sys.meta_path
