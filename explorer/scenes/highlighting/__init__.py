"""Draw the parts of a highlight, the same way over any picture. `compose.py` gives their order."""
