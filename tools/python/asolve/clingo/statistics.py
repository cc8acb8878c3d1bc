"""The same as `clingo.statistics`."""

from clingo.statistics import *  # noqa: F403
