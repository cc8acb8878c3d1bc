import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def fzn_asolve(asolve):
    return str(Path(asolve).with_name("fzn-asolve"))


@pytest.fixture
def run(fzn_asolve):
    """Gives a model, as text or bytes, to fzn-asolve."""

    def solve(model, *flags):
        data = model if isinstance(model, bytes) else model.encode()
        done = subprocess.run([fzn_asolve, *flags, "-"], input=data, capture_output=True, timeout=120)
        return subprocess.CompletedProcess(done.args, done.returncode, done.stdout.decode(), done.stderr.decode())

    return solve
