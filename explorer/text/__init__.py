"""The same in words and tables."""
