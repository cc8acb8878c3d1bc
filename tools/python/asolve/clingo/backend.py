"""The same as `clingo.backend`."""

from clingo.backend import *  # noqa: F403
