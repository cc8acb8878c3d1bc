"""What the constraints mean, written from their definitions and with no regard for speed."""

import itertools
from collections.abc import Collection, Iterable, Sequence

Pairs = Collection[tuple[int, int]]


def quotient(dividend: int, divisor: int) -> int | None:
    if divisor == 0:
        return None
    return abs(dividend) // abs(divisor) * (1 if (dividend < 0) == (divisor < 0) else -1)


def remainder(dividend: int, divisor: int) -> int | None:
    whole = quotient(dividend, divisor)
    return None if whole is None else dividend - whole * divisor


def power(base: int, exponent: int) -> int | None:
    return base**exponent if exponent >= 0 else quotient(1, base**-exponent)


def is_circuit(arcs: Pairs, may_skip: bool) -> bool:
    arcs = set(arcs)
    successor = dict(arcs)
    if len(successor) != len(arcs) or sorted(successor) != sorted(successor.values()):
        return False
    visited = [node for node, target in successor.items() if node != target]
    if len(visited) < len(successor) and not may_skip:
        return False
    walk = set(itertools.accumulate(visited, lambda node, _: successor[node]))
    return len(walk) == len(visited)


def are_inverse(forward: Pairs, backward: Pairs) -> bool:
    return set(forward) == {(target, source) for source, target in backward}


def accepts(word: Iterable[int], starts: Iterable[int], finals: Iterable[int], moves: Sequence[Sequence[int]]) -> bool:
    states = set(starts)
    for letter in word:
        states = {target for source, symbol, target in moves if source in states and symbol == letter}
    return not states.isdisjoint(finals)


def peak_load(tasks: Sequence[Sequence[int]]) -> int:
    """Each task is a start, a duration and a use."""
    loads = (
        sum(use for start, length, use in tasks if use > 0 and start <= task[0] < start + length) for task in tasks
    )
    return max(loads, default=0)


def lie_apart(boxes: Iterable[Sequence[int]]) -> bool:
    def precedes(one: Sequence[int], other: Sequence[int]) -> bool:
        return one[0] + one[2] <= other[0] or one[1] + one[3] <= other[1]

    return all(precedes(one, other) or precedes(other, one) for one, other in itertools.combinations(boxes, 2))
