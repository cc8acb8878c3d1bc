"""Propagators, as in `clingo.propagator`."""

from clingo import Propagator, PropagatorCheckMode, PropagatorUndoMode

from asolve.clingo._bridge.propagation import Assignment, PropagateControl, PropagateInit, Trail

__all__ = [
    "Assignment",
    "PropagateControl",
    "PropagateInit",
    "Propagator",
    "PropagatorCheckMode",
    "PropagatorUndoMode",
    "Trail",
]
