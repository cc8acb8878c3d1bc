"""The same as `clingo.propagator`."""

from clingo.propagator import *  # noqa: F403
