import itertools
import random
from fractions import Fraction

import pytest
from asolve import Solver, UsageError
from asolve.grounder import Grounder
from asolve.theory import Propagator, Theory
from small_programs import choices, listed, subsets, theory_of


class Nogoods(Theory):
    """Forbids sets of literals, which may grow between steps, in one of the ways that the interface offers."""

    def __init__(self, style, generator):
        self.style, self.generator, self.nogoods = style, generator, []

    def make_propagator(self, thread):
        return NogoodPropagator(self)


class NogoodPropagator(Propagator):
    def __init__(self, theory):
        self.theory, self.nogoods, self.trail = theory, [], []

    def set_up(self, setup):
        self.nogoods = [list(dict.fromkeys(map(setup.literal, nogood))) for nogood in self.theory.nogoods]
        for literal in itertools.chain(*self.nogoods):
            setup.watch(literal)
        if self.theory.style == "weights":
            for nogood in self.nogoods:
                setup.add_clause([~setup.weight_constraint([(literal, 2) for literal in nogood], 2 * len(nogood) - 1)])
        self.enforce(setup)

    def propagate(self, control, literals, variables):
        assert not set(literals) & set(self.trail) and all(map(control.is_true, literals + self.trail))
        self.trail += [literal for literal in literals if control.level_of(literal) > 0]
        self.enforce(control)

    def undo(self, level, literals):
        kept = len(self.trail) - len(literals)
        assert self.trail[kept:] == literals
        del self.trail[kept:]

    def enforce(self, control):
        style = self.theory.style
        for token, nogood in enumerate(self.nogoods):
            missing = [literal for literal in nogood if not control.is_true(literal)]
            if len(missing) > 1 or any(map(control.is_false, missing)):
                continue
            if style == "lazy" and not control.imply(~(missing or nogood)[0], token):
                return
            if style == "forgettable" and not control.add_clause([~literal for literal in nogood], forgettable=True):
                return
            if style == "conflict" and not missing:
                control.conflict(nogood)
                return

    def explain(self, state, token, literal):
        return (other for other in self.nogoods[token] if other != ~literal)

    def check(self, control):
        assert {literal for literal in itertools.chain(*self.nogoods) if control.is_true(literal)} <= {
            literal
            for literal in itertools.chain(*self.nogoods)
            if literal in self.trail or not control.level_of(literal)
        }
        # These go on after a conflict, so their later clauses must be kept for them.
        for nogood in filter(lambda nogood: all(map(control.is_true, nogood)), self.nogoods):
            if self.theory.style == "check":
                control.add_clause([~literal for literal in nogood])
            elif self.theory.style == "new literal":
                bridge = control.new_literal()
                control.add_clause([~nogood[0], bridge])
                control.add_clause([~bridge, *(~literal for literal in nogood[1:])])

    def decide(self, state, proposal):
        open_literals = [literal for literal in itertools.chain(*self.nogoods) if state.level_of(literal) is None]
        return self.theory.generator.choice([proposal, None, *open_literals[:1]])


@pytest.mark.parametrize("style", ["lazy", "forgettable", "conflict", "check", "new literal", "weights"])
@pytest.mark.parametrize("options", [{}, {"enum-mode": "record"}, {"threads": 2}], ids=str)
def test_each_way_to_propagate_agrees_with_brute_force(style, options):
    for seed in range(12):
        generator = random.Random(seed)
        solver = choices(6, options)
        theory = Nogoods(style, generator)
        solver.add_theory(theory)
        forbidden = []
        for _ in range(3):
            for _ in range(4):
                atoms = generator.choices(range(1, 7), k=generator.choice([1, 2, 2, 3, 3, 3, 4, 4]))
                forbidden.append([generator.choice([atom, -atom]) for atom in atoms])
                theory.nogoods.append(forbidden[-1])
            solver.program.rule([], theory.nogoods.pop())
            expected = [s for s in subsets(6) if not any(all((abs(n) in s) == (n > 0) for n in g) for g in forbidden)]
            assert listed(solver) == sorted(expected), seed


class Square(Propagator):
    """y = x * x for natural numbers, by bounds."""

    def set_up(self, setup):
        self.x, self.y = setup.variable("x"), setup.variable("y")
        assert setup.variable("z") is None
        setup.watch(self.x)

    def propagate(self, control, literals, variables):
        assert variables == [self.x]
        low, high = control.lower(self.x), control.upper(self.x)
        if control.imply(self.y.at_least(low * low), low):
            control.imply(self.y.at_most(high * high), high)

    def explain_bound(self, state, token, needed):
        return [self.x.at_most(token) if needed.upper else self.x.at_least(token)]

    def values(self, state):
        return {"half": Fraction(state.lower(self.x), 2)}


class Squares(Theory):
    def make_propagator(self, thread):
        return Square()


@pytest.mark.parametrize(
    "link", ["&sum{ y; -x } >= 10. &dom{ 0..60 } = y.", "&diff{ x - y } <= -10. &diff{ y-0 } <= 60."]
)
def test_bounds_are_shared_with_the_built_in_theories(link):
    grounder = Grounder(Solver({"models": 0}))
    grounder.ground("&dom{ 0..20 } = x. " + link)
    grounder.solver.add_theory(Squares())
    found = []
    grounder.solve(lambda answer: found.append(answer.values))
    assert sorted(found, key=lambda v: v["x"]) == [{"x": x, "y": x * x, "half": Fraction(x, 2)} for x in range(4, 8)]


def test_private_variables_are_witnessed_and_not_enumerated():
    def set_up(self, setup):
        self.size = setup.new_variable(-5, 5)
        setup.add_clause([setup.literal(-1), setup.bound_literal(self.size.at_least(3))])

    solver = choices(1)
    solver.add_theory(theory_of(set_up=set_up, values=lambda self, state: {"size": state.lower(self.size)}))
    without, with_atom = sorted((answer.shown, answer.values["size"]) for answer in solver.answers())
    assert without[0] == [] and -5 <= without[1] <= 5 and with_atom[0] == ["1"] and 3 <= with_atom[1] <= 5


def test_theory_atoms_are_offered_once_with_their_terms():
    seen, kept = [], []

    def set_up(self, setup):
        for atom in setup.atoms():
            (element,) = atom.elements
            kept.append(atom.name)
            kinds = [term.kind for term in element.terms]
            seen.append((str(atom.name), atom.defined, kinds, atom.right_side and atom.right_side.arguments[0].number))

    theory = theory_of(set_up=set_up)
    theory.claims = lambda name: name == "t"
    grounder = Grounder(Solver(), built_in_grammar=False)
    grounder.solver.add_theory(theory)
    grounder.ground(
        "#theory t { x { - : 1, unary }; &t/1 : x, {=}, x, any }.  &t(a){ 1, b, f(1), (1,2), [1], {1} } = -7."
    )
    grounder.solve()
    grounder.ground("#program more. p :- &t(b){ 2 }.", {"more": []})
    grounder.solve()
    assert list(dict.fromkeys(map(repr, seen))) == [
        repr(("t(a)", True, ["number", "symbol", "function", "tuple", "list", "set"], 7)),
        repr(("t(b)", False, ["number"], None)),
    ]
    with pytest.raises(UsageError, match="only valid"):
        str(kept[0])


def watch_first(self, setup):
    self.setup, self.first, self.second = setup, setup.literal(1), setup.literal(2)
    setup.watch(self.first)
    setup.watch(~self.first)


def imply_both_ways(self, control, literals, variables):
    control.imply(self.second, 0)
    control.imply(~self.second, 0)


@pytest.mark.parametrize(
    "methods, error",
    [
        ({"set_up": lambda self, setup: 1 / 0}, ZeroDivisionError),
        ({"propagate": lambda self, *_: 1 / 0}, ZeroDivisionError),
        ({"undo": lambda self, *_: 1 / 0}, ZeroDivisionError),
        ({"check": lambda self, *_: 1 / 0}, ZeroDivisionError),
        ({"decide": lambda self, *_: 1 / 0}, ZeroDivisionError),
        ({"values": lambda self, *_: 1 / 0}, ZeroDivisionError),
        ({"propagate": imply_both_ways, "explain": lambda self, *_: 1 / 0}, ZeroDivisionError),
        ({"propagate": imply_both_ways}, UsageError),
        ({"propagate": imply_both_ways, "explain": lambda self, *_: [1]}, TypeError),
        ({"decide": lambda self, *_: 1}, TypeError),
        ({"values": lambda self, *_: {"x": 0.5}}, TypeError),
        ({"check": lambda self, _: self.setup.is_true(self.first)}, UsageError),
    ],
)
@pytest.mark.parametrize("threads", [1, 2])
def test_what_a_propagator_raises_reaches_the_caller(methods, error, threads):
    solver = choices(3, {"threads": threads})
    solver.add_theory(theory_of(**{"set_up": watch_first, **methods}))
    with pytest.raises(error):
        listed(solver)
