"""Fixtures for all tests. `make test` sets the variables; without them, the places that `make` uses apply."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def program_from(variable, default):
    wanted = os.environ.get(variable, str(default))
    found = shutil.which(wanted)
    if found is None:
        pytest.fail(f"{wanted} is missing: run `make test`, or set ${variable}", pytrace=False)
    # Following a symbolic link would lead out of a virtual environment.
    return os.path.abspath(found)


@pytest.fixture(scope="session")
def asolve():
    """The absolute path of the command under test, as a string."""
    return program_from("ASOLVE", ROOT / "build" / "asolve")


@pytest.fixture(scope="session")
def peer_python():
    """The absolute path of a Python that has clingo, clingo-dl, clingcon, clingo-lpx and z3, as a string."""
    return program_from("PEER_PYTHON", ROOT / ".venv" / "bin" / "python")
