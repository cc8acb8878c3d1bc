"""Times programs for clingo's Python API with clingo, and unchanged with asolve."""
