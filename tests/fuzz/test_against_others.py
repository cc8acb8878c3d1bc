"""Quick runs of the fuzzers that compare the command with other solvers."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize(
    "fuzzer, count", [("aspif", 20), ("clingo", 60), ("clingo-dl", 40), ("clingcon", 30), ("z3", 150)]
)
def test_no_difference(asolve, peer_python, tmp_path, fuzzer, count):
    command = [peer_python, "-m", "fuzz", fuzzer, f"--asolve={asolve}", f"--count={count}", f"--out={tmp_path}"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(re.search(r"(\d+) satisfiable", run.stdout)[1]) >= count // 5
