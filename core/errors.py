"""The exception that bad input raises, and helpers for wording its messages."""

from collections.abc import Iterator
from contextlib import contextmanager

MAX_QUOTED_CHARACTERS = 40


class InputError(ValueError):
    """Input that cannot be used. `parameter` names the recipe word at fault, where one is."""

    def __init__(self, message: str, parameter: str | None = None) -> None:
        super().__init__(message)
        self.parameter = parameter


class TooLarge(InputError):
    """The code is valid, but what was asked cannot be worked out for one of its size."""


@contextmanager
def blaming(parameter: str) -> Iterator[None]:
    """Attribute to `parameter` any InputError raised inside that names no parameter yet."""
    try:
        yield
    except InputError as error:
        error.parameter = error.parameter or parameter
        raise


def quoted(text: object) -> str:
    """Return a user's text in quotation marks, cut short enough to repeat in a message."""
    whole = str(text)
    start = whole[:MAX_QUOTED_CHARACTERS]
    shown = "".join(character if character.isprintable() else "?" for character in start)
    return f"“{shown}…”" if len(whole) > len(start) else f"“{shown}”"


def counted(number: int, noun: str) -> str:
    """Return a number with its noun: `1 qubit`, `1,008 qubits`."""
    plural = "" if number == 1 else "s"
    return f"{number:,} {noun}{plural}"
