"""The bounds that asolve must keep, and the trial of one shape against them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .runs import PEER_SECONDS, Bench, Case, Run
from .shape import Shape

ENOUGH_SECONDS = 0.4  # once the peer needs this long, larger sizes are left out
TOO_FEW_SECONDS = 0.05
MORE_SIZES = 2
SMALL_BYTES = 500_000
OVERRUN = 1.5  # asolve is stopped at this multiple of its bound
WRONG, LUCK, PEER_WRONG = "wrong", "luck", "the peer is wrong"


@dataclass(frozen=True)
class Bound:
    """Twice a reference, plus an allowance."""

    kind: str
    reference: float
    allowance: float
    unit: str
    read: Callable[[Run], float]

    @property
    def value(self) -> float:
        return 2 * self.reference + self.allowance

    def is_broken_by(self, run: Run) -> bool:
        return self.read(run) > self.value

    def describe(self, runs: list[Run]) -> str:
        digits = 2 if self.unit == "s" else 0
        ours = " ".join(f"{'' if run.finished else '>'}{self.read(run):.{digits}f}" for run in runs)
        source = "at linear growth" if "growth" in self.kind else "for the peer"
        return f"{ours} {self.unit}, against {self.reference:.{digits}f} {source}"


@dataclass(frozen=True)
class Finding:
    case: Case
    kind: str
    detail: str

    @property
    def is_cliff(self) -> bool:
        return self.kind not in (LUCK, PEER_WRONG)

    def __str__(self) -> str:
        return f"{self.case.shape.name} n={self.case.size}: {self.kind}: {self.detail}"


@dataclass(frozen=True)
class Trial:
    case: Case
    peer: Run
    ours: Run | None
    """None if there is no bound to hold it to."""
    findings: list[Finding]


def bounds_from(reference: Run, factor: float = 1, suffix: str = "") -> list[Bound]:
    return [
        Bound(f"time{suffix}", reference.seconds * factor, 0.2, "s", lambda run: run.seconds),
        Bound(f"memory{suffix}", reference.megabytes * factor, 20, "MB", lambda run: run.megabytes),
    ]


def disagreement(ours: Run, peer: Run) -> str:
    if ours.claims and not ours.finished:
        return ours.claims["verdict"]
    names = ours.claims.keys() & peer.claims.keys() if peer.finished else ()
    different = [name for name in sorted(names) if ours.claims[name] != peer.claims[name]]
    return "; ".join(f"{name} {ours.claims[name][:80]}, the peer {peer.claims[name][:80]}" for name in different)


def judge(case: Case, bounds: list[Bound], peer: Run, runs: list[Run]) -> Iterator[Finding]:
    """A bound that most seeds break is a cliff. Otherwise it was luck."""
    if wrong := next(filter(None, (disagreement(run, peer) for run in runs)), ""):
        yield Finding(case, WRONG, wrong)
    for bound in bounds:
        if broken := sum(map(bound.is_broken_by, runs)):
            yield Finding(case, bound.kind if 2 * broken > len(runs) else LUCK, bound.describe(runs))


def cases_of(bench: Bench, shape: Shape) -> Iterator[tuple[Case, Run]]:
    """The listed sizes with the peer's runs, until the peer is busy. If it never is, a few more sizes are tried."""
    sizes = list(shape.sizes)
    if shape.is_linear:
        sizes.insert(0, max(sizes[0] ** 2 // sizes[1], 4))  # in case the first is already too slow to compare with
    easy = 0  # the last size, if it was too small to tell much
    for index, size in enumerate(sizes):
        case = bench.ground(shape, size)
        peer = bench.peer(case)
        yield case, peer
        if shape.is_linear:
            continue
        if not peer.finished:
            if easy and (between := (easy + size) // 2) > easy:
                case = bench.ground(shape, between)
                yield case, bench.peer(case)
            return
        if index > 0 and peer.seconds > ENOUGH_SECONDS:
            return
        easy = size if peer.seconds < TOO_FEW_SECONDS else 0
        has_room = len(sizes) < len(shape.sizes) + MORE_SIZES and case.aspif.stat().st_size < SMALL_BYTES
        if easy and size == sizes[-1] and has_room:
            sizes.append(size * size // sizes[-2])


def try_shape(bench: Bench, shape: Shape, seeds: int) -> Iterator[Trial]:
    """Goes up the sizes until a cliff shows."""
    smaller: tuple[Case, Run] | None = None
    for case, peer in cases_of(bench, shape):
        bounds = bounds_from(peer) if peer.finished else []
        if shape.is_linear and smaller:
            bounds += bounds_from(smaller[1], case.aspif.stat().st_size / smaller[0].aspif.stat().st_size, " growth")
        if not seeds or not (bounds or shape.is_linear):
            yield Trial(case, peer, None, [])
            continue
        limit = OVERRUN * min((bound.value for bound in bounds if bound.unit == "s"), default=PEER_SECONDS)
        runs = [bench.ours(case, 0, limit)]
        verdicts = (runs[0].claims.get("verdict"), peer.claims.get("verdict"))
        if verdicts == ("SATISFIABLE", "UNSATISFIABLE") and bench.has_verified_answer(case):
            yield Trial(case, peer, None, [Finding(case, PEER_WRONG, "it finds no answer, but ours passes --verify")])
            continue
        if any(bound.is_broken_by(runs[0]) for bound in bounds):
            runs += [bench.ours(case, seed, limit) for seed in range(1, seeds)]
        findings = list(judge(case, bounds, peer, runs))
        yield Trial(case, peer, runs[0], findings)
        if any(finding.is_cliff for finding in findings):
            return
        smaller = case, runs[0]
