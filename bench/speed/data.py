"""Random facts for the shapes. A shape asks for them as `given NAME` or `given NAME:ARGUMENT`."""

from collections.abc import Callable, Iterator
from random import Random


def graph(random: Random, size: int, degree: float) -> Iterator[str]:
    """node/1, and edge(X,Y) with X < Y."""
    yield f"node(1..{size})"
    edges: set[tuple[int, int]] = set()
    while len(edges) < min(size * degree, size * (size - 1)) // 2:
        one, other = sorted(random.sample(range(1, size + 1), 2))
        edges.add((one, other))
    yield from (f"edge({one},{other})" for one, other in sorted(edges))


def roads(random: Random, size: int, degree: float) -> Iterator[str]:
    """node/1, and road(From,To,Length) with a round trip through all nodes."""
    yield f"node(1..{size})"
    tour = random.sample(range(1, size + 1), size)
    arcs = set(zip(tour, tour[1:] + tour[:1], strict=True))
    while len(arcs) < size * min(degree, size - 1):
        one, other = random.sample(tour, 2)
        arcs.add((one, other))
    yield from (f"road({one},{other},{random.randint(1, 99)})" for one, other in sorted(arcs))


def items(random: Random, size: int, _: float) -> Iterator[str]:
    """item(Number,Weight,Value)."""
    return (f"item({item},{random.randint(1, 99)},{random.randint(1, 99)})" for item in range(1, size + 1))


def table(random: Random, size: int, columns: float) -> Iterator[str]:
    """entry(Row,Column,Value)."""
    cells = ((row + 1, column + 1) for row in range(size) for column in range(int(columns)))
    return (f"entry({row},{column},{random.randint(1, 99)})" for row, column in cells)


def clauses(random: Random, size: int, ratio: float) -> Iterator[str]:
    """clause/1, and three times literal(Clause,Variable,Sign) for each."""
    for clause in range(1, int(size * ratio) + 1):
        yield f"clause({clause})"
        for variable in random.sample(range(1, size + 1), 3):
            yield f"literal({clause},{variable},{random.randint(0, 1)})"


MAKERS: dict[str, Callable[[Random, int, float], Iterator[str]]] = {
    maker.__name__: maker for maker in (graph, roads, items, table, clauses)
}


def facts(given: str, size: int) -> str:
    """The argument `n` stands for the size."""
    name, _, argument = given.partition(":")
    number = size if argument == "n" else float(argument or 0)
    return "".join(f"{fact}.\n" for fact in MAKERS[name](Random(f"{given} {size}"), size, number))
