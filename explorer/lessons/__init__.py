"""The tour, how examples open, and step sequences."""
