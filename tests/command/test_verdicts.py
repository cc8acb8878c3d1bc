"""Verdicts that several threads or several steps could get wrong, and the option that traces a wrong one."""

import pytest

# While `hard` holds, a thread is busy for long enough that the others get ahead.
PIGEONS = """
{ in(P,H) : H=1..7 } :- P=1..8.
:- P=1..8, hard, not in(P,_).
:- in(P,H), in(Q,H), P<Q.
"""


@pytest.mark.threads
@pytest.mark.parametrize("seed", range(4))
def test_an_infimum_that_one_thread_finds_beats_the_optimum_of_another(solve, seed):
    source = """
        { far; hard }. near :- not far, not hard.
        &sum{ x; y } >= "0.5" :- far.
        &sum{ x; -z } > 0 :- near.
        &sum{ y; z } >= 0 :- near.
        &sum{ x; y } >= -1.
        &minimize{ x; y }."""
    assert "OPTIMUM NOT ATTAINED" in solve(source + PIGEONS, "--reals", "-t2", "-q", f"--seed={seed}").lines


@pytest.mark.threads
@pytest.mark.parametrize("seed", range(4))
def test_what_follows_from_leaving_the_range_is_no_proof_for_other_threads(solve, seed):
    source = """
        { big }. hard :- not big.
        &sum{ x } >= "1152921504606846976" :- big.
        &sum{ y; -4*x } >= 0 :- big."""
    result = solve(source + PIGEONS, "-t8", f"--seed={seed}")
    assert result.code == 65
    assert "range" in result.errors
    assert "UNSATISFIABLE" not in result.text


def test_a_released_external_stays_false(run):
    assert run(text="asp 1 0 0 incremental\n5 1 1\n4 1 a 1 1\n0\n5 1 3\n5 1 1\n0\n").answers == [[], ["a"]]


def test_an_earlier_atom_in_a_disjunctive_head_keeps_its_value(run):
    # {a}. and then b ; a. The new rule can no longer derive a.
    steps = "asp 1 0 0 incremental\n1 0 1 1 0 1 -3\n1 1 1 3 0 0\n4 1 a 1 1\n0\n1 0 2 2 1 0 0\n4 1 b 1 2\n0\n"
    calls = run(0, "--outf=2", text=steps).json["Call"]
    assert sorted(witness["Value"] for witness in calls[1]["Witnesses"]) == [["a"], ["b"]]


def test_a_known_answer_names_the_first_clause_that_excludes_it(solve, write):
    source = "{ a; b; c }. :- a, b. :- not c."
    assert solve(source, f"--known-answer={write('right', 'a c')}").code == 10
    wrong = solve(source, f"--known-answer={write('wrong', 'a b c')}")
    assert wrong.code not in (10, 20, 30)
    assert "the known answer is excluded by clause" in wrong.errors


def test_random_decisions_vary_the_answer(solve):
    found = {str(solve("{ a(1..20) }.", "--rand-freq=1", f"--seed={seed}").answers) for seed in range(4)}
    assert len(found) == 4
