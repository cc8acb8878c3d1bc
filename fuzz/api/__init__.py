"""Plays random sequences of calls on clingo's Control and on asolve's, and compares what the manual promises."""
