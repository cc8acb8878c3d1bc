"""The same as `clingo.theory_atoms`."""

from clingo.theory_atoms import *  # noqa: F403
