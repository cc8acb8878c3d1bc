"""Random FlatZinc models and global theory atoms against brute force."""
