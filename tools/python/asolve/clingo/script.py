"""The same as `clingo.script`."""

from clingo.script import *  # noqa: F403
