"""The same as `clingo.configuration`."""

from clingo.configuration import *  # noqa: F403
