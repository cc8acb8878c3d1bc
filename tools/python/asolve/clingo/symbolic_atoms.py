"""The same as `clingo.symbolic_atoms`."""

from clingo.symbolic_atoms import *  # noqa: F403
