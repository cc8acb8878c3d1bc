"""A build solves with the theories that it has, and names the one that it lacks. $ASOLVE_THEORIES lists the former."""

import os
import subprocess

import pytest

BUILT = os.environ.get("ASOLVE_THEORIES", "difference;integer;real").split(";")
# For each theory: flags and a program with the optimum 3.
PROGRAMS = {
    "": ([], "1 { a(3..5) }. #minimize { X : a(X) }."),
    "difference": (["--minimize-variable=y"], "&diff { 0 - x } <= -1. &diff { x - y } <= -2."),
    "integer": ([], "&dom { 0..9 } = x. &dom { 0..9 } = y. &sum { 2*x; 3*y } = 8. &minimize { x; y }."),
    "real": (["--reals"], "&sum { 2*x } >= 6. &minimize { x }."),
}


@pytest.mark.parametrize("theory", PROGRAMS)
def test_a_program_is_solved_or_its_theory_is_named(asolve, theory):
    flags, source = PROGRAMS[theory]
    run = subprocess.run([asolve, *flags], input=source, capture_output=True, text=True, timeout=60)
    if theory in ("", *BUILT):
        assert run.returncode == 30, run.stderr
        assert "Optimization : 3" in run.stdout
    else:
        assert run.returncode == 65
        assert "which this build of asolve leaves out" in run.stderr
