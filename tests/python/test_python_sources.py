import itertools
import random

import pytest
from asolve import InputError, Solver, UsageError
from asolve._sources import Source
from asolve.grounder import Grounder
from small_programs import choices, listed, subsets


def from_table(table):
    """The partial function that knows the result if all completions of its input agree."""

    def function(truths):
        completions = itertools.product(*([False, True] if truth is None else [truth] for truth in truths.values()))
        results = {table[completion] for completion in completions}
        return results.pop() if len(results) == 1 else None

    return function


def random_table(generator, size):
    return {row: generator.random() < 0.3 for row in itertools.product([False, True], repeat=size)}


@pytest.mark.parametrize("partial", [False, True])
def test_chained_sources_agree_with_brute_force(partial):
    for seed in range(40):
        generator = random.Random(seed)
        solver = choices(4)
        expected = subsets(4)
        for output in 5, 6, 7:
            assert solver.new_atom(str(output)) == output
            atoms = generator.choices(range(1, output), k=generator.randrange(4))
            inputs = [generator.choice([atom, -atom]) for atom in atoms]
            table = random_table(generator, len(inputs))
            solver.add_source(output, dict(enumerate(inputs)), from_table(table), partial=partial)
            expected = [s + [output] * table[tuple((abs(n) in s) == (n > 0) for n in inputs)] for s in expected]
        assert listed(solver) == sorted(expected), seed
        assert listed(solver, [7]) == sorted(s for s in expected if 7 in s), seed


def test_reduced_inputs_are_irreducible():
    generator = random.Random(1)
    for _ in range(20):
        table = random_table(generator, 4)
        source = Source(9, dict(enumerate([1, 2, 3, 4])), from_table(table), True)
        for row, verdict in table.items():
            kept = source.irreducible(row, verdict)
            assert source.evaluate(kept) == verdict
            for index in (index for index, truth in enumerate(kept) if truth is not None):
                assert source.evaluate((*kept[:index], None, *kept[index + 1 :])) is None


def test_a_reduced_nogood_refutes_without_trying_the_other_inputs():
    solver = choices(40)
    output = solver.new_atom()
    solver.program.rule([], [-output])
    inputs = {atom: atom for atom in range(1, 41)}
    solver.add_source(output, inputs, lambda truth: None if truth[20] is None else False, partial=True)
    assert solver.solve(time_limit=60).verdict == "unsatisfiable"


def with_identities(program, pairs):
    grounder = Grounder(Solver({"models": 0}))
    grounder.ground("#external out. #external other." + program)
    for output, source in pairs:
        grounder.solver.add_source(
            grounder.literal(output), {source: grounder.literal(source)}, lambda t: all(t.values())
        )
    return grounder


@pytest.mark.parametrize(
    "program, pairs",
    [
        ("", [("out", "out")]),
        ("p :- out.", [("out", "p")]),
        ("{ q; r }. p :- 2 { out; q; r }.", [("out", "p")]),
        ("p :- other. q :- out.", [("out", "p"), ("other", "q")]),
    ],
)
def test_a_positive_cycle_is_refused(program, pairs):
    with pytest.raises(InputError, match="depends positively on its own output"):
        with_identities(program, pairs).solve()


def test_a_cycle_that_a_later_step_closes_is_refused():
    grounder = with_identities("", [("out", "other")])
    assert grounder.solve().answers == 1
    grounder.ground("#program later. other :- out.", {"later": []})
    with pytest.raises(InputError, match="depends positively"):
        grounder.solve()


@pytest.mark.parametrize(
    "program, answers", [("p :- not q. q :- not out.", 2), ("p :- not out.", 0), ("{ q }. p :- q. q :- p.", 2)]
)
def test_other_cycles_are_solved(program, answers):
    assert with_identities(program, [("out", "p")]).solve().answers == answers


def test_mistakes_are_named():
    with pytest.raises(InputError, match="no rule may have it in its head"):
        with_identities("{ p; q }.", [("q", "p")]).solve()
    with pytest.raises(UsageError, match="has a source already"):
        with_identities("{ p }.", [("out", "p"), ("out", "p")])
    solver = choices(1)
    solver.add_source(solver.new_atom(), {"a": 1}, lambda truth: None)
    with pytest.raises(UsageError, match="must return True or False"):
        solver.solve()
    with pytest.raises(UsageError, match="before the first solve call"):
        solver.add_source(9, {}, bool)
    with pytest.raises(UsageError, match="for a partial input"):
        Source(9, {"a": 1}, lambda truth: truth["a"] is None, True).irreducible((True,), False)
