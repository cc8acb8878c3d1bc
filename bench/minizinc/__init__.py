"""asolve against other FlatZinc solvers, on a folder of MiniZinc models."""
