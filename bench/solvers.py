"""The command lines of asolve, its peers and the further rivals."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .suite import PEER_OF_TRACK, Instance

DRIVERS = Path(__file__).parent / "rivals"
OURS = "asolve"
SHOP_FAMILIES = ("FlowShop", "JobShop", "OpenShop")


@dataclass(frozen=True)
class Solver:
    name: str
    program: str
    flags: tuple[str, ...] = ()

    @property
    def is_ours(self) -> bool:
        return self.program == OURS


@dataclass(frozen=True)
class Rival:
    solver: Solver
    tracks: tuple[str, ...]
    families: tuple[str, ...] = ()


RIVALS = {
    "trendy": Rival(Solver("clingo trendy", "clingo", ("--configuration=trendy",)), ("decide",)),
    "usc": Rival(Solver("clingo usc", "clingo", ("--opt-strategy=usc",)), ("optimize",)),
    "zero": Rival(Solver("clingo-dl zero", "clingo-dl", ("--propagate=zero",)), ("diff",)),
    "full": Rival(Solver("clingo-dl full", "clingo-dl", ("--propagate=full",)), ("diff",)),
    "cpsat": Rival(Solver("CP-SAT", "cpsat"), ("diff", "integer"), SHOP_FAMILIES),
    "threads": Rival(Solver("asolve -t 2", OURS, ("-t", "2")), ("decide",)),
}


def solvers_for(instance: Instance, rivals: Sequence[str]) -> list[Solver]:
    """asolve, the peer of the track, and those rivals that apply to the instance."""
    if not instance.suits_peer:
        return [Solver(OURS, OURS)]
    peer = PEER_OF_TRACK[instance.track]
    applicable = [
        rival.solver
        for rival in map(RIVALS.__getitem__, rivals)
        if instance.track in rival.tracks and (not rival.families or instance.family in rival.families)
    ]
    return [Solver(OURS, OURS), Solver(peer, peer), *applicable]


@dataclass(frozen=True)
class Tools:
    asolve: str
    peer_python: str
    asolve_flags: tuple[str, ...] = ()
    clasp: str = ""  # a native program that runs instead of clingo's Python package

    def native_program(self, solver: Solver) -> str:
        """Empty for a rival that runs under Python."""
        return {OURS: self.asolve, "clingo": self.clasp}.get(solver.program, "")

    def grounder(self, instance: Instance) -> list[str]:
        peer = PEER_OF_TRACK[instance.track]
        arguments = [str(instance.encoding), str(instance.facts), *instance.grounder_flags]
        if peer == "clingo-lpx":
            return [self.peer_python, str(DRIVERS / "ground_lpx.py"), *arguments]
        return [self.peer_python, "-m", peer.replace("-", ""), "--mode=gringo", *arguments]

    def command(self, solver: Solver, instance: Instance, aspif: Path) -> list[str]:
        flags = [*instance.solver_flags, *solver.flags]
        if solver.is_ours:
            return [self.asolve, str(aspif), f"--quiet={instance.quiet}", *flags, *self.asolve_flags]
        if solver.program == "cpsat":
            return [self.peer_python, str(DRIVERS / "cpsat_shop.py"), instance.family, str(instance.facts)]
        if solver.program == "clingo":
            clasp = [self.clasp] if self.clasp else [self.peer_python, "-m", "clingo", "--mode=clasp"]
            return [*clasp, str(aspif), f"--quiet={instance.quiet},0", *flags]
        if solver.program == "clingo-lpx":
            flags = [flag for flag in flags if flag != "--reals"]
            if _has_strict_relation(aspif):
                flags.append("--strict")
        return [self.peer_python, str(DRIVERS / "theory_peer.py"), solver.program.replace("-", ""), str(aspif), *flags]

    def checker(self, instance: Instance, aspif: Path, output: Path) -> list[str]:
        return [self.asolve, f"--check={output}", str(aspif), *instance.solver_flags]


def _has_strict_relation(aspif: Path) -> bool:
    """clingo-lpx needs --strict for these, and is slower with it."""
    with aspif.open("rb") as file:
        return any(line.startswith(b"9 1 ") and line.endswith((b" 1 <\n", b" 1 >\n")) for line in file)
