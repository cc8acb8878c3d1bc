"""Quick runs of the fuzzers that compare the command with other solvers."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


# Under the sanitizers, asolve-fuzz covers the same ground much sooner. Only reals are left to z3.
PEERS = [("aspif", 20), ("clingo", 200), ("clingo-dl", 50), ("clingcon", 50), ("clingo-lpx", 50)]


@pytest.mark.parametrize(
    "fuzzer, count", [*(pytest.param(*peer, marks=pytest.mark.unsanitized) for peer in PEERS), ("z3", 150)]
)
def test_no_difference(asolve, peer_python, tmp_path, fuzzer, count):
    command = [peer_python, "-m", "fuzz", fuzzer, f"--asolve={asolve}", f"--count={count}", f"--out={tmp_path}"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(re.search(r"(\d+) satisfiable", run.stdout)[1]) >= count // 5


@pytest.mark.parametrize("fuzzer", ["real-proofs", "global-proofs"])
def test_proofs_hold(asolve, peer_python, tmp_path, fuzzer):
    command = [peer_python, "-m", "fuzz", fuzzer, f"--asolve={asolve}", "--count=30", f"--out={tmp_path}"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert "optimum" in run.stdout and "unsatisfiable" in run.stdout


def test_threads_mislead_each_other_into_no_verdict(asolve, peer_python, tmp_path):
    command = [peer_python, "-m", "fuzz", "z3-threads", f"--asolve={asolve}", "--count=25", f"--out={tmp_path}"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert "optimum not attained" in run.stdout
    assert "out of range" in run.stdout


def settle(peer_python, script):
    run = subprocess.run([peer_python, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run.stdout.splitlines()


@pytest.mark.unsanitized
def test_the_definition_knows_loops_disjunctions_edges_and_steps(peer_python):
    steps = [
        "1 0 2 1 2 0 0|1 0 1 3 0 1 4|1 0 1 4 1 1 2 3 1 1 1|5 5 0|8 0 1 1 5|8 1 0 1 2|4 1 a 1 1|4 1 c 1 3|4 1 e 1 5|0",
        "5 5 3|5 5 1|2 0 1 3 7|0",
    ]
    aspif = "|".join(["asp 1 0 0 incremental", *steps]).replace("|", "\n")
    script = f"""from fuzz.peers.definition import defined_answers
for step in defined_answers({aspif!r}):
    print(sorted("".join([*sorted(answer.atoms), *map(str, answer.costs)]) for answer in step))"""
    assert settle(peer_python, script) == ["['', 'ac', 'ace']", "['0', 'ac7']"]
