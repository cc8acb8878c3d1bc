"""The same as `clingo.symbol`."""

from clingo.symbol import *  # noqa: F403
