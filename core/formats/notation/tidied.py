"""What tidying a word of a recipe returns."""

from typing import NamedTuple


class Tidied(NamedTuple):
    """A word in the spelling that goes into links."""

    text: str
    readings: tuple[str, ...] = ()
    """For each doubtful part of what was typed: how it was read, and how to write the other
    meaning. Each is worded to follow the word's name, as in "In a, …"."""
