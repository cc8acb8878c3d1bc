"""`python -m asolve.clingo`: runs a Python program with asolve in clingo's place, or is clingo's application."""

import os
import runpy
import sys

from asolve.clingo import install


def is_python_program(path: str) -> bool:
    if path.endswith(".py"):
        return True
    # The commands that pip installs have no suffix.
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        line = file.readline(256)
    return line.startswith(b"#!") and b"python" in line


def launch() -> int:
    install()
    arguments = sys.argv[1:]
    if arguments[:1] == ["-m"]:
        if len(arguments) < 2:
            print("asolve.clingo: -m needs the name of a module", file=sys.stderr)
            return 2
        sys.argv = arguments[1:]
        runpy.run_module(arguments[1], run_name="__main__", alter_sys=True)
    elif arguments and is_python_program(arguments[0]):
        if not os.path.exists(arguments[0]):
            print(f"asolve.clingo: cannot open {arguments[0]}: there is no such file", file=sys.stderr)
            return 2
        sys.argv = arguments
        sys.path[0] = os.path.dirname(os.path.realpath(arguments[0]))
        runpy.run_path(arguments[0], run_name="__main__")
    else:
        from asolve.clingo._app.command import solve_files

        return solve_files(arguments)
    return 0
