"""The tour, the gallery and step sequences."""
