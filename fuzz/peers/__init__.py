"""Compares asolve with clingo, clingo-dl, clingcon and clingo-lpx, which run in this process."""
