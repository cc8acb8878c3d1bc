"""A fuzzer for speed: finds ordinary programs on which asolve falls far behind its peer."""
