import ast
import gc
import re
import threading
import weakref
from fractions import Fraction
from pathlib import Path

import asolve
import pytest
from asolve import InputError, Solver, UsageError, _core
from small_programs import choices, endless, listed, subsets, theory_of

ROOT = Path(__file__).resolve().parents[2]
TWO_STEPS = b"asp 1 0 0 incremental\n1 1 1 1 0 0\n4 1 a 1 1\n0\n1 1 1 2 0 0\n4 1 b 1 2\n0\n"


def test_answers_come_by_callback_and_by_generator():
    solver = choices(3)
    assert listed(solver) == sorted(subsets(3))
    for answer in solver.answers():
        assert [str(n) for n in (1, 2, 3) if answer.contains(n)] == sorted(answer.shown)
    assert (solver.result.answers, solver.result.exhausted, answer.number) == (8, True, 8)
    with pytest.raises(UsageError, match="moved on"):
        answer.contains(1)
    assert solver.solve(lambda answer: answer.number < 3).answers == 3


def test_a_generator_keeps_the_solver_busy_until_it_is_closed():
    solver = choices(3)
    answers = solver.answers()
    next(answers)
    for call in solver.new_atom, solver.solve, lambda: next(solver.answers()):
        with pytest.raises(UsageError, match="busy"):
            call()
    answers.close()
    assert solver.solve().answers == 8


def test_steps_externals_and_cores():
    solver = choices(3)
    switch = solver.new_atom()
    solver.program.external(switch, "true")
    solver.program.rule([], [switch, 1, 2])
    result = solver.solve(assumptions=[1, 2, 3])
    assert result.verdict == "unsatisfiable" and {1, 2} <= set(result.core) <= {1, 2, 3}
    solver.program.external(switch, "release")
    assert listed(solver, [1, 2]) == [[1, 2], [1, 2, 3]]
    with pytest.raises(InputError, match="redefinition"):
        solver.program.rule([1])
    solver.program.weight_rule([], 2, [(1, 1), (2, 1), (3, 1)])
    assert listed(solver) == [[], [1], [2], [3]]
    assert solver.statistics()["choices"] > 0


def test_costs_come_by_falling_priority():
    solver = choices(2, {"opt-mode": "opt"})
    solver.program.rule([], [-1, -2])
    solver.program.minimize([(1, 2**40), (2, 1)], priority=1)
    solver.program.minimize([(2, 5)], priority=2)
    *_, best = solver.answers()
    assert (solver.result.verdict, best.shown, best.costs) == ("optimum", ["1"], [0, 2**40])


def test_numbers_are_exact():
    solver = Solver()
    constraints = solver.constraints
    for name in "x", "y":
        constraints.real(name)
    constraints.require(constraints.sum([(3, "x")], "=", Fraction(1, 2)))
    constraints.require(constraints.sum([(1, "y")], "=", 10**30))
    (answer,) = solver.answers()
    assert answer.values == {"x": Fraction(1, 6), "y": 10**30}
    with pytest.raises(TypeError):
        constraints.sum([(0.1, "x")], "=", 1)


def test_conditional_terms_and_distinct():
    solver = choices(1)
    constraints = solver.constraints
    for name in "x", "f(y, 1)":
        constraints.require(constraints.domain(name, [(1, 2), (5, 5)]))
    constraints.require(constraints.distinct([(1, "x"), (1, "f(y,1)")]))
    constraints.require(constraints.sum([(1, "x"), (1, "x"), (3, "", [1])], "=", 7))
    found = sorted((answer.shown, answer.values["x"], answer.values["f(y,1)"]) for answer in solver.answers())
    assert found == [(["1"], 2, 1), (["1"], 2, 5)]


def test_loading(tmp_path):
    (tmp_path / "steps.aspif").write_bytes(TWO_STEPS)
    solver = Solver({"models": 0})
    assert [(step, solver.solve().answers) for step in solver.steps(tmp_path / "steps.aspif")] == [(0, 2), (1, 4)]
    assert (solver.shown(), solver.literal("b")) == (["a", "b"], 2)


@pytest.mark.parametrize("text, error", [(TWO_STEPS, UsageError), (b"asp 1 0 0\n1 0 1 1 0 0\n1 0", InputError)])
def test_a_part_of_a_program_is_never_solved(text, error):
    solver = Solver()
    with pytest.raises(error):
        solver.load(text)
    with pytest.raises(UsageError, match="closed"):
        solver.solve()


def test_texts_that_are_not_utf8_survive():
    solver = Solver()
    solver.load(b"asp 1 0 0\n1 0 1 1 0 0\n4 2 a\xff 1 1\n0\n")
    (answer,) = solver.answers()
    assert (answer.shown, solver.literal("a\udcff")) == (["a\udcff"], 1)
    with pytest.raises(InputError, match="redefinition of a"):
        solver.program.rule([1])


def test_a_text_with_several_conditions_gets_a_literal():
    solver = choices(3)
    solver.program.output("0", [1, 2])
    solver.program.output("0", [3])
    assert listed(solver, [-solver.literal("0")]) == [[], [1], [2]]


@pytest.mark.parametrize(
    "misuse, error",
    [
        (lambda solver: solver.set_option("no-such-option", 1), UsageError),
        (lambda solver: solver.solve(assumptions=[99]), UsageError),
        (lambda solver: solver.solve(time_limit=-1), UsageError),
        (lambda solver: solver.solve(lambda answer: answer.contains(99)), UsageError),
        (lambda solver: solver.solve(lambda answer: solver.program.rule([9])), UsageError),
        (lambda solver: solver.solve(lambda answer: 1 / 0), ZeroDivisionError),
        (lambda solver: list(solver.answers(assumptions=[99])), UsageError),
        (lambda solver: solver.literal("unknown"), UsageError),
        (lambda solver: solver.result, UsageError),
        (lambda solver: solver.program.rule([0]), InputError),
        (lambda solver: solver.program.rule([2**31]), TypeError),
        (lambda solver: solver.program.external(1, "maybe"), UsageError),
        (lambda solver: solver.constraints.difference("f(", "0", "<=", 1), InputError),
        (lambda solver: solver.load("no/such/file"), InputError),
        (lambda solver: solver.load(b"a :- b."), InputError),
        (lambda solver: solver.add_theory(object()), TypeError),
        (lambda solver: solver.add_plugin("no/such/plugin.so"), UsageError),
    ],
)
def test_misuse_leaves_the_solver_usable(misuse, error):
    solver = choices(2)
    with pytest.raises(error):
        misuse(solver)
    assert solver.solve().answers == 4


def test_another_thread_runs_during_the_search_and_interrupts_it():
    solver = endless()

    def watch():
        while solver.progress().choices == 0:
            threading.Event().wait(0.001)
        solver.interrupt()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    result = solver.solve(time_limit=60)
    assert result.interrupted and not result.exhausted
    watcher.join(1)
    assert not watcher.is_alive()


def test_a_time_limit_never_reaches_the_next_call():
    solver = endless()
    assert solver.solve(time_limit=0.01).interrupted
    for attempt in range(100):
        solver.solve(assumptions=[61], time_limit=attempt * 2e-6)
        assert solver.solve(assumptions=[61]).answers == 1


@pytest.mark.parametrize(
    "search", ["solver.solve()", "solver.solve(lambda answer: None)", "for _ in solver.answers(): pass"]
)
def test_ctrl_c(python, search):
    script = f"""
import os, signal, sys, threading
sys.path.insert(0, {str(Path(__file__).parent)!r})
from small_programs import endless
signal.signal(signal.SIGINT, signal.default_int_handler)
solver = endless()
try:
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    {search}
except KeyboardInterrupt:
    print(solver.solve(assumptions=[61]).answers)
unfinished = solver.answers()
next(unfinished)
"""
    assert python("-c", script) == "1\n"


def test_a_cycle_through_a_propagator_is_collected():
    def make():
        solver = choices(1)
        solver.add_theory(theory_of(owner=solver))
        solver.solve()
        return weakref.ref(solver)

    solver = make()
    gc.collect()
    assert solver() is None


def test_the_stub_names_all_that_the_extension_has():
    stub = ast.parse((ROOT / "tools/python/asolve/_core.pyi").read_text())
    declared = {node.name: node.body for node in stub.body if isinstance(node, ast.ClassDef)}
    functions = {node.name for node in stub.body if isinstance(node, ast.FunctionDef)}
    assert set(declared) | functions == {name for name in dir(_core) if not name.startswith("_")}
    public = {*asolve.__all__, *asolve.theory.__all__}
    for name, body in declared.items():
        methods = {node.name: node for node in body if isinstance(node, ast.FunctionDef) and node.name[0] != "_"}
        native = {key: value for key, value in vars(getattr(_core, name)).items() if key[0] != "_"}
        fields = {node.target.id for node in body if isinstance(node, ast.AnnAssign)}
        assert set(methods) | fields == set(native), name
        for key, method in methods.items():
            if name in public and not method.decorator_list:
                parameters = [argument.arg for argument in method.args.args[1:] + method.args.kwonlyargs]
                assert re.findall(r"(\w+): ", native[key].__doc__.splitlines()[0]) == parameters, key


def test_the_package_imports_neither_clingo_nor_dask(python):
    assert python("-c", "import asolve, sys; print({'clingo', 'dask', 'distributed'} & set(sys.modules))") == "set()\n"


@pytest.mark.parametrize("page, count", [("python.md", 5), ("clingo-api.md", 1)])
def test_the_manual(page, count):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    assert len(blocks) >= count
    exec("\n".join(blocks), {})


def test_a_cancellation_does_not_outlive_a_call_that_a_callback_has_ended():
    def cancel_and_fail(answer):
        solver._session.cancel()
        raise KeyError

    solver = choices(3)
    with pytest.raises(KeyError):
        solver.solve(cancel_and_fail)
    assert solver.solve().answers == 8


HUGE_NUMBERS = """
import asolve, resource, sys
from asolve.grounder import Grounder
grounder = Grounder(asolve.Solver())
grounder.ground('&real{ x/1 }. &sum{ x(0) } = 1. &sum{ "1e9000" * x(I); "1e-9000" * x(I) } = x(I+1) :- I = 0..300.')
"""


def test_the_time_limit_holds_while_numbers_grow_to_millions_of_digits(python):
    calls = "for _ in 1, 2: result = grounder.solve(time_limit=0.1); print(result.verdict, result.interrupted)"
    assert python("-c", HUGE_NUMBERS + calls) == "unknown True\n" * 2


def test_memory_that_runs_out_inside_gmp_raises_an_error(python):
    limited = """
grounder.end_step()
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**22, used + 2**22))
try:
    grounder.solver.solve()
except MemoryError:
    print("no memory")
"""
    assert python("-c", HUGE_NUMBERS.replace("300", "100") + limited) == "no memory\n"
