"""What stands behind clingo_main: its flags, its printing and its signals."""
