"""Programs that run other solvers under the peers' Python."""
