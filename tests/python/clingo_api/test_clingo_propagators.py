"""Propagators for clingo. The fuzzer compares many more of them; these tests are for what it does not reach."""

import asolve.clingo
import clingo
import pytest
from clingo import Function, PropagatorCheckMode, PropagatorUndoMode
from test_clingo_control import Control, answers, extend, grounded  # noqa: F401

from fuzz.api.__main__ import difference
from fuzz.api.sessions import make_session

# ruff: noqa: F811


def with_methods(control, **methods):
    propagator = type("Made", (), methods)()
    control.register_propagator(propagator)
    return propagator


def literal_of(init, name):
    return init.solver_literal(init.symbolic_atoms[Function(name)].literal)


def test_random_sessions_agree_with_clingo():
    assert [seed for seed in range(60) if difference(make_session(seed))] == []


def test_a_condition_of_a_theory_element_has_a_literal(Control):
    def init(self, init):
        (atom,) = init.theory_atoms
        for element in atom.elements:
            init.add_clause([init.solver_literal(element.condition_id)])

    control = grounded(Control, "#theory t { x { }; &t/0 : x, directive }. { a; b; c }. &t{ 1 : a, not b; 2 }.")
    with_methods(control, init=init)
    assert answers(control) == ["a", "a c"]


def test_a_fact_is_reported_once_and_a_locked_clause_lasts_when_the_solver_starts_afresh(Control):
    def init(self, init):
        self.a, self.b = literal_of(init, "a"), literal_of(init, "b")
        for atom in init.symbolic_atoms.by_signature("fact", 1):
            init.add_watch(init.solver_literal(atom.literal))

    def propagate(self, control, changes):
        reports.append(len(changes))
        if len(reports) == 1:
            control.add_nogood([self.a, self.b], lock=True)

    reports = []
    control = grounded(Control, "fact(1). { a; b }. #show a/0. #show b/0.")
    with_methods(control, init=init, propagate=propagate)
    assert answers(control) == ["", "a", "b"]
    control.configuration.solver.heuristic = "domain"
    assert answers(control) == ["", "a", "b"] and reports == [1]
    extend(control, "next", "fact(2).")
    assert answers(control) == ["", "a", "b"] and reports == [1, 1]


def test_a_literal_from_the_search_tells_answers_apart_for_one_call(Control):
    def check(self, control):
        if pending:
            pending.pop()
            control.add_literal()

    pending = [1]
    control = grounded(Control, "a.")
    with_methods(control, check=check)
    assert answers(control) == ["a", "a"]
    assert answers(control) == ["a"]


def test_a_nogood_over_the_decisions_excludes_one_assignment(Control):
    def check(self, control):
        assignment = control.assignment
        if assignment.is_true(self.c):
            levels = range(1, assignment.decision_level + 1)
            control.add_nogood([assignment.decision(level) for level in levels])

    control = grounded(Control, "{ a; b; d }. c :- a, b. c :- d, not a. #show a/0. #show b/0. #show d/0.")
    with_methods(control, init=lambda self, init: setattr(self, "c", literal_of(init, "c")), check=check)
    assert answers(control) == ["", "a", "a d", "b"]


def test_each_checked_level_is_undone_before_the_call_returns(Control):
    def init(self, init):
        init.check_mode, init.undo_mode = PropagatorCheckMode.Fixpoint, PropagatorUndoMode.Always

    levels = set()
    control = grounded(Control, "{ a; b; c }.")
    with_methods(
        control,
        init=init,
        check=lambda self, control: levels.add(control.assignment.decision_level),
        undo=lambda self, thread, assignment, changes: levels.remove(assignment.decision_level),
    )
    assert control.solve(on_model=lambda model: len(levels) < 4).satisfiable
    assert levels == {0}


@pytest.mark.parametrize("method", ["init", "propagate", "check", "decide", "undo"])
@pytest.mark.parametrize("style", [{}, {"yield_": True}])
def test_an_error_leaves_solve_and_the_control_usable(method, style):
    def init(self, init):
        init.add_watch(literal_of(init, "a"))
        if method == "init":
            fail(self)

    def fail(self, *arguments):
        if failures:
            raise failures.pop()
        return 0

    failures = [KeyError("mine")]
    control = grounded(asolve.clingo.Control, "{ a; b }.")
    with_methods(control, **{method: fail, "init": init})
    with pytest.raises(KeyError, match="mine"):
        answers(control) if style else control.solve()
    assert answers(control) == ["", "a", "a b", "b"]


def test_misuse_raises_errors():
    def init(self, init):
        self.init_object = init
        for call in init.add_watch, init.assignment.value, lambda literal: init.add_clause([literal]):
            with pytest.raises(RuntimeError, match="is no solver literal"):
                call(99)

    control = grounded(asolve.clingo.Control, "{ a }.")
    propagator = with_methods(control, init=init, check=lambda self, control: setattr(self, "control", control))
    assert answers(control) == ["", "a"]
    for late in propagator.init_object.add_literal, propagator.control.propagate:
        with pytest.raises(RuntimeError, match="valid only"):
            late()
    assert isinstance(propagator.control, clingo.PropagateControl)


@pytest.mark.parametrize("is_exact", [False, True])
@pytest.mark.parametrize("direction", [-1, 0, 1])
def test_weight_constraints_mean_what_they_mean_to_clingo(direction, is_exact):
    def init(self, init):
        terms = [(literal_of(init, name), weight) for name, weight in zip("bcd", (1, 2, -1), strict=True)]
        init.add_weight_constraint(literal_of(init, "a"), terms, 1, direction, is_exact)

    controls = [grounded(kind, "{ a; b; c; d }.") for kind in (clingo.Control, asolve.clingo.Control)]
    for control in controls:
        with_methods(control, init=init)
    assert answers(controls[0]) == answers(controls[1])
