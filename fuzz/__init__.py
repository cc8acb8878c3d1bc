"""Fuzzers that compare the asolve command with other solvers. See docs/fuzzing.md."""
