"""Measures asolve against its peers. Run `python -m bench --help`."""
