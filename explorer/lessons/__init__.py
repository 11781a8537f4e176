"""Slides, and what is made of them: the tour, users' decks and step sequences."""
