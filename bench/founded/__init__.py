"""Times asolve and flingo on three families with founded variables."""
