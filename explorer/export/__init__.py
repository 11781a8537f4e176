"""A state as a file."""
