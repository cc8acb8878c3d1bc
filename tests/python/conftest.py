"""The package under test is the one that the build has put beside the command."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
PACKAGES = Path(os.environ.get("ASOLVE", HERE.parent.parent / "build" / "asolve")).resolve().parent / "python"
sys.path.insert(0, str(PACKAGES))


def pytest_ignore_collect(config):
    # A sanitized build has no extension, so these files could not even be imported.
    return True if "not unsanitized" in config.getoption("markexpr") else None


@pytest.fixture(scope="session")
def python():
    """Runs another interpreter, which must succeed in silence on stderr, and returns its output."""

    def run(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(PACKAGES)}
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
        assert (done.returncode, done.stderr) == (0, ""), done.stdout
        return done.stdout

    return run
