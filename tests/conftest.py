"""Fixtures for all tests. `make test` sets the variables; without them, the places that `make` uses apply."""

import os
import shutil
import signal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def pytest_configure():
    # A run in the background, or under nohup, would pass ignored signals on to the processes that the tests stop.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler if number == signal.SIGINT else signal.SIG_DFL)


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
