"""The Control of asolve.clingo. Where a test takes `Control`, clingo's own must pass it too."""

import gc
import threading
import weakref

import asolve.clingo
import clingo
import pytest
from clingo import Function, Number, parse_term

A, B = Function("a"), Function("b")
ENDLESS = "{ p(1..60) }."


@pytest.fixture(params=[clingo.Control, asolve.clingo.Control], ids=["clingo", "asolve"])
def Control(request):
    return request.param


def grounded(Control, program, *arguments):
    control = Control(["0", "--warn=none", *arguments])
    control.add(program)
    control.ground()
    return control


def extend(control, name, program):
    control.add(name, [], program)
    control.ground([(name, [])])


def words(symbols):
    return " ".join(sorted(map(str, symbols)))


def answers(control, **arguments):
    with control.solve(yield_=True, **arguments) as handle:
        return sorted(words(model.symbols(shown=True)) for model in handle)


def costs(control):
    with control.solve(yield_=True) as handle:
        return sorted((words(model.symbols(shown=True)), model.cost) for model in handle)


def test_the_kinds_of_symbols(Control):
    def on_model(model):
        assert words(model.symbols(shown=True)) == "a t"
        assert words(model.symbols(atoms=True)) == "a c"
        assert words(model.symbols(terms=True)) == "t"
        assert words(model.symbols(atoms=True, terms=True, complement=True)) == "b u"
        assert model.contains(Function("c")) and not model.contains(B) and not model.is_true(999)
        model.extend([Number(7)])
        assert str(model.symbols(theory=True)) == "[7]"

    control = grounded(Control, "{ a; b }. c. #show a/0. #show b/0. #show t : a. #show u : b.")
    assert control.solve([(A, True), (B, False)], on_model=on_model).satisfiable


@pytest.mark.parametrize("early, shown", [("", "b"), ("#show a/0.", "a b"), ('%* #show a/0. *% x("#show.").', "b")])
def test_a_model_follows_the_show_statements_as_they_are_now(Control, early, shown):
    control = grounded(Control, f"a. b. {early}")
    control.solve()
    extend(control, "late", "#show b/0.")
    assert answers(control) == [shown]


def test_the_clean_up_removes_false_atoms_and_makes_facts(Control):
    control = grounded(Control, "#external a. b :- a. { c; d }. :- not c.")
    assert control.symbolic_atoms[A].is_external
    control.release_external(A)
    control.solve()
    control.cleanup()
    assert {str(atom.symbol): atom.is_fact for atom in control.symbolic_atoms} == {"c": True, "d": False}
    extend(control, "next", "e :- b. f :- c. c :- d. d :- e.")
    assert {str(atom.symbol): atom.is_fact for atom in control.symbolic_atoms} == {"c": True, "d": False, "f": True}
    assert answers(control) == ["c d f", "c f"]


def test_a_removed_atom_can_be_defined_anew(Control):
    control = grounded(Control, "#external a. b :- a. #show t : a. :~ a. [3]", "--opt-mode=enum,9")
    control.release_external(A)
    assert answers(control) == [""]
    control.assign_external(A, True)
    extend(control, "negative", "{ -a }.")
    extend(control, "again", "#external a. [free] c :- a. #show t : a. :~ a. [3]")
    assert costs(control) == [("", [0]), ("-a", [0]), ("a c t", [3])]


def test_a_redefinition_names_the_atom(Control):
    control = grounded(Control, "{ a; b }.")
    control.solve()
    with pytest.raises(RuntimeError, match="redefinition of atom <'a',1>"):
        extend(control, "next", "a :- b.")


def test_a_tuple_counts_anew_after_the_objective_was_removed(Control):
    control = grounded(Control, "1 { a; b } 1. :~ a. [2, t]", "--opt-mode=enum,9")
    assert costs(control) == [("a", [2]), ("b", [0])]
    control.remove_minimize()
    assert costs(control) == [("a", []), ("b", [])]
    extend(control, "next", ":~ b. [2, t]")
    assert costs(control) == [("a", [0]), ("b", [2])]


def test_theory_atoms_mean_nothing_without_a_theory(Control):
    control = grounded(Control, "#theory t { x { }; &diff/0 : x, any }. a :- &diff{ 1 : b }. { b }. &diff{ 2 } :- b.")
    assert sorted(map(str, control.theory_atoms)) == ["&diff{1: b}", "&diff{2}"]
    assert answers(control) == ["", "a", "a b", "b"]


def test_optimisation_reports_bounds_priorities_and_the_proof(Control):
    control = grounded(Control, "2 { p(1..4) }. #minimize{ X@2 : p(X); 1@1 : p(1) }.", "--opt-strategy=usc")
    bounds, last = [], []
    control.solve(on_unsat=bounds.append, on_last=lambda m: last.append((m.cost, m.priority, m.optimality_proven)))
    assert last == [([3, 1], [2, 1], True)]
    assert bounds and all(bound[0] <= 3 for bound in bounds)
    assert control.statistics["summary"]["costs"] == [3.0, 1.0]


@pytest.mark.parametrize("mode, expected", [("brave", [True, True, False]), ("cautious", [True, False, False])])
def test_consequences(Control, mode, expected):
    control = grounded(Control, "a :- b. a :- not b. { b; c }. :- c.")
    control.configuration.solve.enum_mode = mode
    literals = [control.symbolic_atoms[Function(name)].literal for name in "abc"]
    found = []
    control.solve(on_last=lambda model: found.extend(map(model.is_consequence, literals)))
    assert found == expected


def test_a_core_is_made_of_assumptions(Control):
    control = grounded(Control, "{ a; b; c }. :- a, not b.")
    a, b, c = (control.symbolic_atoms[Function(name)].literal for name in "abc")
    cores = []
    assert control.solve([c, a, -b], on_core=cores.append).unsatisfiable
    assert {a, -b} <= set(cores[0]) <= {a, -b, c} and not control.is_conflicting


def test_a_clause_from_a_model_lasts_for_one_call(Control):
    control = grounded(Control, "{ a; b; c }.")
    for _ in range(3):
        seen = []

        def block(model, seen=seen):
            seen.append(model.contains(A))
            model.context.add_nogood([(A, model.contains(A))])

        control.solve(on_model=block)
        assert sorted(seen) == [False, True]
        assert len(answers(control)) == 8


@pytest.mark.parametrize("threads", ["1", "2"])
@pytest.mark.parametrize("style", [{"yield_": True}, {"async_": True}, {"yield_": True, "async_": True}])
def test_a_handle_that_is_closed_ends_its_search_and_no_other(Control, style, threads):
    control = grounded(Control, ENDLESS, "-t", threads)
    results = []
    with control.solve(on_finish=results.append, **style) as handle:
        if "yield_" in style:
            assert handle.model() is not None and handle.last() is None
        else:
            assert not handle.wait(0.01)
    assert [result.exhausted for result in results] == [False]
    control.configuration.solve.models = 1
    result = control.solve()
    assert result.satisfiable and not result.interrupted


def test_an_interrupt_ends_the_running_call_or_else_the_next(Control):
    control = grounded(Control, ENDLESS)
    control.interrupt()
    assert control.solve().interrupted
    assert control.solve(on_model=lambda model: threading.Thread(target=control.interrupt).start()).interrupted


def test_user_statistics(Control):
    def count(step, accu):
        step["mine"] = {"list": [1, 2]}
        step["mine"]["list"].append(3)
        accu["calls"] = lambda old: (old or 0) + 1

    control = grounded(Control, "{ a }.", "--stats")
    for _ in range(2):
        control.solve(on_statistics=count)
    statistics = control.statistics
    assert (statistics["user_step"], statistics["user_accu"]) == ({"mine": {"list": [1, 2, 3, 3]}}, {"calls": 2})
    assert (statistics["summary"]["models"]["enumerated"], statistics["accu"]["models"]["enumerated"]) == (2, 4)


def test_the_statistics_have_all_of_clingos_keys():
    def keys(tree, path=()):
        yield path
        for name, entry in tree.items() if isinstance(tree, dict) else ():
            yield from keys(entry, (*path, name))

    for arguments in [], ["--stats"]:
        theirs, ours = (grounded(kind, "{ a }.", *arguments) for kind in (clingo.Control, asolve.clingo.Control))
        assert theirs.solve().satisfiable and ours.solve().satisfiable
        assert set(keys(theirs.statistics)) <= set(keys(ours.statistics))


def test_observers_hear_each_step(Control):
    class Observer:
        def __getattr__(self, name):
            return lambda *arguments: heard.append(name)

    class Propagator:
        def init(self, init):
            heard.append("init")

    heard = []
    control = Control()
    control.register_observer(Observer())
    control.register_propagator(Propagator())
    extend(control, "base", "#external a.")
    control.solve([(A, False)])
    control.assign_external(A, True)
    assert answers(control) == ["a"]
    first = "init_program begin_step external output_atom assume end_step init"
    assert " ".join(heard) == first + " begin_step external end_step init"


def test_an_observer_that_replaces_the_solver_leaves_nothing_to_solve(Control):
    control = Control()
    control.register_observer(clingo.Observer(), replace=True)
    extend(control, "base", "#external a.")
    assert control.solve(on_model=pytest.fail).unknown and control.symbolic_atoms[A].is_external


def test_an_error_in_a_callback_leaves_the_control_usable():
    control = grounded(asolve.clingo.Control, "{ a }.")
    with pytest.raises(ZeroDivisionError):
        control.solve(on_model=lambda model: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        answers(control, on_model=lambda model: 1 / 0)
    with pytest.raises(RuntimeError, match="division"):
        answers(control, on_model=lambda model: 1 / 0, async_=True)
    with pytest.raises(RuntimeError, match="solve call is active"):
        control.solve(on_model=lambda model: control.ground())
    assert answers(control) == ["", "a"]


def test_models_outlive_the_search_and_a_dropped_handle_ends_it():
    control = grounded(asolve.clingo.Control, "{ a }.")
    assert sorted(map(str, list(control.solve(yield_=True)))) == ["", "a"]
    model = next(iter(control.solve(yield_=True)))
    assert answers(control) == ["", "a"]
    with pytest.raises(RuntimeError, match="only while the search is at the model"):
        model.context.add_clause([])


def test_a_control_in_a_cycle_is_collected():
    class Owner:
        def init(self, init):
            self.kept = init

    owner = Owner()
    owner.control = grounded(asolve.clingo.Control, "{ a }.")
    owner.control.register_propagator(owner)
    owner.control.solve()
    alive = weakref.ref(owner)
    del owner
    gc.collect()
    assert alive() is None


def test_what_cannot_be_offered_is_named():
    with pytest.raises(RuntimeError, match="no_ufs_check"):
        grounded(asolve.clingo.Control, "a.", "--no-ufs-check").solve()
    clingodl = pytest.importorskip("clingodl")
    with pytest.raises(RuntimeError, match="compiled against clingo's C API"):
        clingodl.ClingoDLTheory().register(asolve.clingo.Control())
    with pytest.raises(RuntimeError, match="not a program literal"), asolve.clingo.Control().backend() as backend:
        backend.add_rule([backend.add_atom(parse_term("a"))], [0])


@pytest.mark.parametrize("name", ["Control", "Model", "SolveControl", "SolveHandle"])
def test_wrappers_find_each_member_in_the_class_itself(name):
    ours = vars(getattr(asolve.clingo, name))
    for member in vars(getattr(clingo, name)):
        assert member.startswith("_") or ours[member].__doc__, member


def test_an_atom_that_only_the_search_has_refuted_can_still_be_looked_up():
    control = grounded(asolve.clingo.Control, "{ a; b }. :- a, b. :- a, not b.", "--sign-def=pos")
    assert answers(control) == ["", "b"]
    control.cleanup()
    assert control.solve([control.symbolic_atoms[A].literal]).unsatisfiable


def test_to_assume_an_unknown_atom_does_not_settle_it(Control):
    control = grounded(Control, "a.")
    assert control.solve([50]).unsatisfiable and control.solve([-50]).satisfiable
    control.assign_external(50, True)
    assert control.solve([-50]).unsatisfiable


def test_a_tuple_counts_once_over_all_steps(Control):
    control = grounded(Control, "a. :~ a. [1, t]")
    for step in "bc":
        assert [cost for _, cost in costs(control)] == [[1]]
        extend(control, step, f"{step}. :~ {step}. [1, t]")
    control.remove_minimize()
    for step in "de":
        extend(control, step, f"{step}. :~ {step}. [1, t]")
        assert [cost for _, cost in costs(control)] == [[1]]


def test_consequences_of_a_projection_leave_the_other_facts_shown(Control):
    control = grounded(Control, "a. b. { c }. #project a/0. #project c/0.", "--enum-mode=cautious")
    last = []
    control.solve(on_last=lambda model: last.append(words(model.symbols(shown=True))))
    assert last == ["a b"]


def test_the_statistics_count_the_choices_of_a_short_search(Control):
    control = grounded(Control, "1 { a; b }.")
    control.solve()
    assert control.statistics["solving"]["solvers"]["choices"] >= 1


def test_a_core_names_the_externals_that_it_rests_on(Control):
    control = grounded(Control, "#external a. [true] #external b. :- a, not b.", "--seed=4294967295")
    cores = []
    control.solve(on_core=cores.append)
    assert sorted(cores[0]) == [-control.symbolic_atoms[B].literal, control.symbolic_atoms[A].literal]


def test_propagation_alone_approximates_the_answers(Control):
    control = grounded(Control, "{ a; b; d }. :- a, b. :- not a. c :- b.", "--solve-limit=0")
    assert control.solve().unknown
    control.cleanup()
    assert {str(atom.symbol): atom.is_fact for atom in control.symbolic_atoms} == {"a": True, "d": False}


@pytest.mark.parametrize("from_thread", [False, True])
def test_a_yielding_search_can_be_cancelled_while_it_runs(from_thread):
    def on_model(model):
        if model.number == 3:
            threading.Thread(target=handle.cancel).start() if from_thread else handle.cancel()

    control = grounded(asolve.clingo.Control, ENDLESS)
    with control.solve(yield_=True, on_model=on_model) as handle:
        assert sum(1 for _ in handle) >= 2
        assert handle.get().interrupted
    assert not control.solve(on_model=lambda model: False).interrupted


@pytest.mark.parametrize("shows, others", [("", "v"), ("#show u/1.", ""), ("#show u\n / 0x1 .", "")])
def test_an_atom_is_shown_although_the_grounder_never_reports_it(Control, shows, others):
    control = grounded(Control, f"v :- not u(1). u(1) :- v, w. {shows}")
    assert answers(control) == [others]
    extend(control, "late", "u(1).")
    assert answers(control) == [f"u(1) {others}".strip()]


def test_signatures_from_the_arguments_are_shown(Control):
    assert answers(grounded(Control, "a. b.", "--show-preds=a/0")) == ["a"]


@pytest.mark.parametrize("condition, expected", [("not a", ["a", "t"]), ("a", ["", "a t"]), ("b", ["", "a"])])
def test_a_term_does_not_keep_the_condition_of_a_removed_atom(Control, condition, expected):
    control = grounded(Control, "#external a. #external b. #show t : a.")
    control.release_external(A)
    control.solve()
    extend(control, "again", f"#external a. [free] #show t : {condition}.")
    assert answers(control) == expected
