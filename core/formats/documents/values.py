"""Questions about parsed values, which are plain lists, dictionaries, numbers and strings."""

from collections.abc import Iterable
from typing import Any

from core import limits
from core.errors import InputError, quoted

_NUMBER_TYPES = {bool, int, float}


class NotThisLanguage(Exception):
    """A parser does not take the text. Another parser may, or the text scanner."""


def mapping_of(pairs: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
    """Return a dictionary with text for its keys. Refuse a key that is given twice."""
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if str(key) in mapping:
            raise InputError(f"The input gives {quoted(key)} twice; keep one.")
        mapping[str(key)] = value
    return mapping


def require_shallow(value: Any, depth: int = 1) -> None:
    """Refuse lists and dictionaries that are nested past the limit."""
    if not isinstance(value, list | dict):
        return
    if depth > limits.MAX_NESTING:
        raise limits.nested_too_deeply()
    items = value.values() if isinstance(value, dict) else value
    if has_containers(items):
        for item in items:
            require_shallow(item, depth + 1)


def has_containers(items: Iterable[Any]) -> bool:
    """Return whether any item is a list or a dictionary."""
    return not {list, dict}.isdisjoint(map(type, items))


def is_flat(value: Any) -> bool:
    """Return whether a value is a list with no list or dictionary in it."""
    return isinstance(value, list) and not has_containers(value)


def is_numbers(value: Any) -> bool:
    """Return whether a value is a list of numbers, which may be empty."""
    return isinstance(value, list) and _NUMBER_TYPES.issuperset(map(type, value))


def is_table(value: Any) -> bool:
    """Return whether a value is a list of lists of numbers."""
    return isinstance(value, list) and all(map(is_numbers, value))


def numbers_in(table: list[list[Any]]) -> set[Any]:
    """Return the different numbers in a table."""
    numbers = set()
    for row in table:
        numbers.update(row)
    return numbers


def whole_number(value: Any) -> int | None:
    """Return a value such as 7, 7.0 or "7" as a whole number from 0, and any other as None."""
    if isinstance(value, str) and value.strip().isdecimal() and len(value) < 19:
        return int(value)
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is int and 0 <= value < 2**63:
        return value
    return None


def shown(value: Any) -> str:
    """Return a value as it may stand in a message."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a dictionary"
    if value is None:
        return "missing"
    if isinstance(value, int) and value.bit_length() > 63:
        return "a huge number"
    return quoted(value)
