"""The global theory atoms where brute force does not reach: their errors, their names and `&search`."""

import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
OWN_TABLE = "#theory own { t { }; &table/0 : t, any }.\n&table { legs }.\n&sum { x } = 2.\n"


@pytest.fixture
def solve(asolve):
    def run(program, *flags):
        return subprocess.run([asolve, *flags], input=program, capture_output=True, text=True, timeout=120)

    return run


@pytest.mark.parametrize(
    ("atom", "cause"),
    [
        ("&element { 1@2 } = x", "the right side does not fit the form &element{ key@term; ... } = index@value"),
        ("&element { y@2 } = x@z", "y is not a number"),
        ("&table { (1,2,3) } = (x,y)", "does not have 2 columns"),
        ("&quotient { x@y; y@x } = z", "the number of elements does not fit"),
        ("&regular { at(1,x); at(1,y) }", "the position 1 has two terms"),
        ("&regular { begin(1) }", "the element begin(1) does not fit"),
        ("{ a }. &regular { start(1) : a }", "the condition of start(1) is not a fact"),
        ("&real { r }. &maximum { r } = x", "r has a real variable"),
        ('&circuit { "1152921504606846976"@x }', "is not an integer between"),
        ("&search(1,best,min) { x@1 }", "best is not one of in_order fewest_values"),
    ],
)
def test_a_malformed_atom_is_refused(solve, atom, cause):
    done = solve(atom + ".")
    assert done.returncode == 65 and cause in done.stderr


def test_a_program_may_use_a_name_for_an_atom_of_its_own(solve):
    command = ["gringo", "--output=intermediate", ROOT / "tools" / "theory.lp", "-"]
    ground = subprocess.run(command, input=OWN_TABLE, capture_output=True, text=True, check=True).stdout
    for program in (ground, OWN_TABLE):
        assert "x=2" in solve(program, "--unknown-theory=ignore", "--verify").stdout


def test_an_automaton_reads_arithmetic_beside_a_real(solve):
    program = """&real { r }. &sum { r } >= "0.5". &sum { r } <= x(1). &dom { 0..2 } = x(I) :- I = 1..3.
        &regular { at(I,x(I)+1) : I = 1..2; at(3,2*x(3)-x(1)); start(1); final(2);
                   move(1,1,1); move(1,2,2); move(2,1,1); move(2,2,2); move(2,3,2) }. &show { x/1 }."""
    lines = solve(program, "0", "--verify").stdout.splitlines()
    assert sorted(line for line in lines if "x(1)" in line) == ["x(1)=1 x(2)=1 x(3)=2", "x(1)=1 x(2)=2 x(3)=2"]


def test_globals_can_stay_while_other_atoms_are_ignored(solve):
    assert "x=7" in solve("&maximum { 3; 7 } = x.", "--unknown-theory=ignore", "--globals=yes").stdout


def test_variables_need_no_domains(solve):
    program = "&quotient { x@y } = 7. &remainder { x@y } = 4. &absolute { y } = 5. &minimum { x; 0 } = 0."
    assert [line for line in solve(program, "0").stdout.splitlines() if "x=" in line] == ["x=39 y=5"]


def test_search_takes_its_phases_and_elements_by_rank(solve):
    program = """{ a }. &dom { 1..5 } = x. &dom { 1..5 } = y. &sum { x; y; 2 : a } <= 8.
        &search(2,in_order,max) { x@2; y@1 }. &search(1,in_order,max) { 0..1@1 : a }."""
    assert "a\nAssignment:\nx=1 y=5\n" in solve(program).stdout


def test_the_example_has_the_optimum_of_its_minizinc_twin(solve):
    done = solve((ROOT / "examples" / "delivery.lp").read_text(), "--verify", "--quiet=1")
    assert "Optimization: 34\nOPTIMUM FOUND" in done.stdout


def test_a_bound_may_skip_values_that_different_atoms_have_taken(solve):
    program = "&dom { 0..3 } = V :- V = (a;b;c;x). &distinct { a; b; x }. &distinct { c; x }. &sum { a; b } <= c."
    done = solve(program, "0", "--quiet", "--translate=none", "--check-explanations")
    assert done.returncode == 30 and "Models       : 20" in done.stdout


def test_real_variables_elsewhere_do_not_disturb_the_terms(solve):
    assert "y=1" in solve("&real { r }. &inverse { forward(1,y+1); backward(2,1) }.").stdout
