"""The one exception that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. `parameter` names the recipe word at fault, where one is."""

    def __init__(self, message: str, parameter: str | None = None) -> None:
        super().__init__(message)
        self.parameter = parameter


class TooLarge(InputError):
    """The code is valid, but this cannot be worked out for one of its size."""


@contextmanager
def blaming(parameter: str) -> Iterator[None]:
    """Attribute to `parameter` any InputError raised inside that has no culprit yet."""
    try:
        yield
    except InputError as error:
        error.parameter = error.parameter or parameter
        raise


def quoted(text: object) -> str:
    """A user's text, short enough to repeat in a message."""
    shown = "".join(c if c.isprintable() else "?" for c in str(text)[:41])
    return f"“{shown[:40]}…”" if len(shown) > 40 else f"“{shown}”"


def counted(number: int, noun: str) -> str:
    """`1 qubit`, `1,008 qubits`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
