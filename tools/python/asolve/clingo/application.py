"""Applications, as in `clingo.application`."""

import sys
from collections.abc import Sequence

from clingo import Application, ApplicationOptions, Flag
from clingo import clingo_main as grounder_main

__all__ = ["Application", "ApplicationOptions", "Flag", "clingo_main"]


def clingo_main(application: Application, arguments: Sequence[str] | None = None) -> int:
    """Runs an application with clingo's flags, output and exit codes. By default the arguments are the process's."""
    # Few programs are applications, and the others should not pay for these modules.
    from asolve.clingo._app.run import run

    return run(application, sys.argv[1:] if arguments is None else arguments, grounder_main)
