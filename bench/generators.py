"""Random instances as facts. Each generator takes a seeded source of randomness and the sizes of the instance."""

import itertools
import math
from collections.abc import Iterator
from random import Random

Facts = Iterator[str]


def _shuffled(random: Random, count: int) -> list[int]:
    return random.sample(range(1, count + 1), count)


def flow_shop(random: Random, jobs: int, machines: int) -> Facts:
    for job, machine in itertools.product(range(1, jobs + 1), range(1, machines + 1)):
        yield f"op({job},{machine},{machine},{random.randint(1, 99)})"


def job_shop(random: Random, jobs: int, machines: int) -> Facts:
    for job in range(1, jobs + 1):
        for step, machine in enumerate(_shuffled(random, machines), 1):
            yield f"op({job},{step},{machine},{random.randint(1, 99)})"


def open_shop(random: Random, size: int) -> Facts:
    """Every job and every machine has the same total work, so no single one of them decides the makespan."""
    durations = [[100] * size for _ in range(size)]
    for _ in range(size**3):
        (job, other_job), (machine, other_machine) = (random.sample(range(size), 2) for _ in range(2))
        moved = random.randrange(min(durations[job][machine], durations[other_job][other_machine]))
        durations[job][machine] -= moved
        durations[other_job][other_machine] -= moved
        durations[job][other_machine] += moved
        durations[other_job][machine] += moved
    for job, machine in itertools.product(range(size), repeat=2):
        yield f"op({job + 1},{machine + 1},{machine + 1},{durations[job][machine]})"


def strip_packing(random: Random, rectangles: int) -> Facts:
    yield "strip(100)"
    for rectangle in range(1, rectangles + 1):
        yield f"rectangle({rectangle},{random.randint(10, 60)},{random.randint(10, 60)})"


def latin_square(random: Random, order: int) -> Facts:
    """Punches holes into a square that a walk over row cycles has scrambled, about as many as make it hardest."""
    square = [[(row + column) % order for column in range(order)] for row in range(order)]
    for _ in range(order**2):
        one, other = random.sample(square, 2)
        cycle = [random.randrange(order)]
        while (following := one.index(other[cycle[-1]])) != cycle[0]:
            cycle.append(following)
        for column in cycle:
            one[column], other[column] = other[column], one[column]
        # Exchanging the roles of rows, columns and values lets the walk use cycles of all three kinds.
        square = [[line.index(value) for line in square] for value in range(order)]
    holes = set(random.sample(range(order**2), min(round(1.7 * order**1.55), order**2)))
    yield f"index(1..{order})"
    for row, column in itertools.product(range(order), repeat=2):
        if row * order + column not in holes:
            yield f"given({row + 1},{column + 1},{square[row][column] + 1})"


def graph_with_cycle(random: Random, nodes: int, matchings: int) -> Facts:
    """A hidden cycle through points in the plane, and random matchings on top of it. All arcs go both ways."""
    points = {node: (random.randrange(100), random.randrange(100)) for node in range(1, nodes + 1)}
    cycle = _shuffled(random, nodes)
    edges = set(itertools.pairwise([*cycle, cycle[0]]))
    for _ in range(matchings):
        order = _shuffled(random, nodes)
        edges.update(zip(order[::2], order[1::2], strict=False))
    yield f"node(1..{nodes})"
    for source, target in sorted(edges | {(target, source) for source, target in edges}):
        yield f"arc({source},{target},{round(math.dist(points[source], points[target]))})"


def quantified_formula(random: Random, variables: int, terms: int) -> Facts:
    """Each term has one of the existential and three of the universal variables."""
    existential = max(variables // 3, 1)
    yield f"exists(1..{existential})"
    yield f"forall({existential + 1}..{variables})"
    for term in range(1, terms + 1):
        for variable in (random.randint(1, existential), *random.sample(range(existential + 1, variables + 1), 3)):
            yield f"term({term},{variable},{random.randrange(2)})"


def blending(random: Random, products: int, ingredients: int, nutrients: int) -> Facts:
    """The ranges and the stock lie closely around a hidden recipe for each product."""
    silos, least_dose = 4, 10
    contents = [[random.randint(0, 40) for _ in range(nutrients)] for _ in range(ingredients)]
    stock = [random.randint(10, 40) for _ in range(ingredients)]
    yield from (f"silos({silos})", f"least_dose({least_dose})")
    for product in range(products):
        recipe = {each: random.randint(least_dose, 50) for each in random.sample(range(ingredients), silos)}
        total = sum(recipe.values())
        yield f"order({product},{total})"
        for ingredient, amount in recipe.items():
            stock[ingredient] += amount
        for nutrient in range(nutrients):
            share = sum(amount * contents[ingredient][nutrient] for ingredient, amount in recipe.items()) // total
            yield f"range({product},{nutrient},{share - 1},{share + 2})"
    for ingredient in range(ingredients):
        yield f"stock({ingredient},{stock[ingredient]})"
        yield from (f"content({ingredient},{nutrient},{share})" for nutrient, share in enumerate(contents[ingredient]))
