"""Compares founded variables with a brute-force reading of their definition, and with flingo."""
