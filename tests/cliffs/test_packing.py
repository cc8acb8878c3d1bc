"""Rectangles that differences keep apart are found, and reasoned about together."""

import json
import subprocess
from random import Random

import pytest

APART = """
1 { side(A,B,x); side(B,A,x); side(A,B,y); side(B,A,y) } :- size(A,x,_), size(B,x,_), A < B, not free(A,B).
&diff { at(A,D) - at(B,D) } <= -S :- side(A,B,D), size(A,D,S), not nested(A,B).
&diff { at(A,D) - at(B,D) } <= -1 :- side(A,B,D), nested(A,B).
&diff { 0 - at(A,D) } <= 0 :- size(A,D,_).
&diff { at(A,D) - 0 } <= R-S :- size(A,D,S), room(D,R).
#defined free/2. #defined nested/2.
"""


def solve(asolve, program, *flags):
    command = [asolve, "--outf=2", "--stats=2", "--quiet=1", "--verify", "--check-explanations", *flags]
    done = subprocess.run(command, input=APART + program, capture_output=True, text=True, timeout=300)
    assert done.returncode in (10, 20, 30), done.stderr
    return done.stdout


@pytest.mark.parametrize("n", [9, 20])
def test_posts_that_are_too_wide_together_are_refuted_at_once(asolve, n):
    program = f"size(1..{n},x,2). size(1..{n},y,3). size(0,(x;y),1). room(x,{2 * n - 1}). room(y,5)."
    assert json.loads(solve(asolve, program, "--solve-limit=10"))["Result"] == "UNSATISFIABLE"


@pytest.mark.unsanitized
def test_the_optimum_stays(asolve):
    """Some pairs may overlap, wholly or in part."""
    found = 0
    for seed in range(10):
        random = Random(seed)
        facts = [f"size({box},{axis},{random.randint(1, 4)})." for box in range(6) for axis in "xy"]
        facts += [f"{kind}({random.randint(0, 2)},{random.randint(3, 5)})." for kind in ("nested", "nested")]
        facts += [f"{{ free({random.randint(0, 2)},{random.randint(3, 5)}) }}."] * (seed % 2)
        program = f"""{" ".join(facts)} room(x,6). room(y,14).
            &diff {{ at(A,y) - top }} <= -S :- size(A,y,S). &minimize {{ top }}."""
        reports = [solve(asolve, program, *flags) for flags in ([], ["--detect-disjoint=0"])]
        assert json.loads(reports[0])["Models"]["Costs"] == json.loads(reports[1])["Models"]["Costs"], program
        found += "cumulative resources" in reports[0].lower()
    assert found >= 5
