"""Compares the models of both exports with asolve's own answers."""
