"""The same as `clingo.core`."""

from clingo.core import *  # noqa: F403
