"""One slide, read from its `[[slide]]` table in a deck's file. No code is built here.

A message says what is wrong with a value, and `blaming` puts the slide and the key in front of it.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from core.errors import InputError, quoted
from explorer.lessons import goals
from explorer.lessons.slides import ERROR_TOOLS, PANELS, TEXTS, TOOLS, Choice, Goal, Slide
from explorer.model import labels, link, spellings
from explorer.model.state import State

MAX_SLIDES = 200
MAX_BYTES = 4_000_000
MAX_CHOICES = 6
MAX_SOLUTION_STEPS = 30
MAX_GOAL_VALUES = 1_000
MAX_TEXT = 2_000
MAX_TITLE = 200
STORED_MATRIX = "matrix:"
"""What starts a link's reference to an entry of the deck's [matrices]."""

_TEXT_KEYS = ("name", "chapter", *TEXTS, "reveal")
KEYS = ("link", "number", "controls", "solution", *_TEXT_KEYS, "goal", "choice")
"""A slide's keys, in the order in which they are written."""
_FIELD_NAMES = {"link": "state", "choice": "choices"}  # where Slide's differ from the keys


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Put a place, such as `Slide 2, key goal`, in front of any InputError's message."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_slide(table: object, matrices: dict[str, Any], place: str) -> Slide:
    """Return the slide that a table describes. `place` names it in messages, as `Slide 2`."""
    readers: dict[str, Callable[[object], Any]] = {
        "link": partial(_read_link, matrices),
        "number": _read_number,
        "controls": _read_controls,
        "goal": _read_goal,
        "solution": _read_solution,
        "choice": _read_choices,
    }
    for key in _TEXT_KEYS:
        readers[key] = partial(checked_text, key)

    with blaming(place):
        given = checked_table(table, KEYS)
    fields = {}
    # The link is read first, even if it is missing, since it is the one key that is required.
    for key, value in ({"link": None} | given).items():
        with blaming(f"{place}, key {key}"):
            fields[_FIELD_NAMES.get(key, key)] = readers[key](value)
    slide = Slide(**fields)

    with blaming(f"{place}, key name"):
        if slide.name and not re.fullmatch(spellings.LESSON_NAME, slide.name):
            raise InputError("it must be lower-case letters, digits and hyphens.")
    # Applying the words of these two keys raises if one is wrong.
    with blaming(f"{place}, key reveal"):
        link.applied(slide.state, slide.reveal)
    with blaming(f"{place}, key solution"):
        _ = slide.solved
    return slide


def checked_text(key: str, value: object) -> str:
    """Return a key's value, stripped, if it is printable text within that key's limit."""
    if not isinstance(value, str):
        raise InputError("it must be text in quotes.")
    limit = _length_limit(key)
    if len(value) > limit:
        raise InputError(f"it has {len(value):,} characters; the limit is {limit:,}.")
    if not labels.is_text(value):
        raise InputError(
            "it holds a control character. Put mathematics in single quotes, since in double"
            " quotes a backslash starts an escape."
        )
    return value.strip()


def _length_limit(key: str) -> int:
    """Return the most characters that a key's text may have."""
    if key in ("title", "chapter", "section"):
        return MAX_TITLE
    if key in ("solution", "reveal", "goal"):
        return link.MAX_LINK
    return MAX_TEXT


def checked_list(value: object, limit: int) -> list[Any]:
    """Return a value as a list of at most `limit` entries. A lone value is a list of one."""
    values = value if isinstance(value, list) else [value]
    if len(values) > limit:
        raise InputError(f"it has {len(values):,} entries; the limit is {limit}.")
    return values


def checked_table(value: object, keys: tuple[str, ...]) -> dict[str, Any]:
    """Return a value if it is a table with no keys but the given ones."""
    if not isinstance(value, dict):
        raise InputError("it must be a table of keys.")
    for key in value:
        if key not in keys:
            raise InputError(f"there is no key {quoted(key)}; the keys are {', '.join(keys)}.")
    return value


def _read_link(matrices: dict[str, Any], value: object) -> State:
    """Return the state of a link, with each `matrix:m1` in it looked up in `matrices`."""
    if not isinstance(value, str):
        raise InputError("every slide needs one, as text in quotes.")
    words = link.words_in(value, MAX_BYTES)
    for name, text in words.items():
        if name in link.recipe_names() and text.startswith(STORED_MATRIX):
            matrix = matrices.get(text.removeprefix(STORED_MATRIX))
            if not isinstance(matrix, str) or not matrix:
                raise InputError(f"{quoted(text)} is not among the deck's [matrices].")
            words[name] = matrix
    return link.whole_state(words).for_slide()


def _read_number(value: object) -> int:
    """Return the number by which `tour=` may call a slide."""
    if type(value) is not int or not 0 < value <= MAX_SLIDES:  # isinstance would let true through
        raise InputError(f"it must be a whole number from 1 to {MAX_SLIDES}.")
    return value


def _read_controls(value: object) -> tuple[str, ...]:
    """Return the names of the controls that a slide shows."""
    known = (*TOOLS, *ERROR_TOOLS, *PANELS, *link.recipe_names(), *link.view_names())
    names = checked_list(value, len(known))
    for name in names:
        if name not in known:
            raise InputError(f"there is no control {quoted(name)}.")
    return tuple(names)


def _read_goal(value: object) -> Goal:
    """Return a goal's conditions, with every allowed value as text."""
    if not isinstance(value, dict) or not value:
        raise InputError("it must be a table with at least one condition.")
    known = (*goals.OBSERVATIONS, *link.recipe_names(), *link.view_names())
    conditions = []
    for name, given in value.items():
        if name not in known:
            raise InputError(f"a goal cannot ask about {quoted(name)}.")
        entries = checked_list(given, MAX_GOAL_VALUES)
        allowed = tuple(checked_text("goal", str(entry)) for entry in entries)
        choices = goals.CHOICES.get(name)
        if choices is not None and not set(allowed) <= set(choices):
            raise InputError(f"the goal's {name} must be one of {', '.join(choices)}.")
        conditions.append((name, allowed))
    return tuple(conditions)


def _read_solution(value: object) -> tuple[str, ...]:
    """Return the link words of each step of "Show me"."""
    steps = checked_list(value, MAX_SOLUTION_STEPS)
    return tuple(checked_text("solution", step) for step in steps)


def _read_choices(value: object) -> tuple[Choice, ...]:
    """Return the answers in a slide's `[[slide.choice]]` tables."""
    choices = []
    for entry in checked_list(value, MAX_CHOICES):
        table = checked_table(entry, Choice._fields)
        right = table.get("right", False)
        if not isinstance(right, bool):
            raise InputError("right must be true or false.")
        text = checked_text("text", table.get("text", ""))
        why = checked_text("why", table.get("why", ""))
        choices.append(Choice(text, why, right))
    return tuple(choices)
