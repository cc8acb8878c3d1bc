"""Experiments on several processes or machines, on Dask. Needs the extra: `pip install 'asolve[cluster]'`."""

from asolve.cluster._client import local_client
from asolve.cluster._rows import Run
from asolve.cluster._split import Outcome, split
from asolve.cluster._sweep import SweepError, sweep

__all__ = ["Outcome", "Run", "SweepError", "local_client", "split", "sweep"]
