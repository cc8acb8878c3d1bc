"""User statistics, as in `clingo.statistics`."""

from clingo import StatisticsValue

from asolve.clingo._bridge.statistics import StatisticsArray, StatisticsMap

__all__ = ["StatisticsArray", "StatisticsMap", "StatisticsValue"]
