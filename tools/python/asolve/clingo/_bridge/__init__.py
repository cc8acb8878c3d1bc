"""What stands behind the public classes: the grounder, the native bridge and the running call."""
