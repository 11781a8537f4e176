"""One file for each view, and the registry."""
