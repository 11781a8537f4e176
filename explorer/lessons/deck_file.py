"""A deck as TOML, in and out. docs/decks.md gives the format. Nothing in a deck names a path."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import tomlkit

from core.errors import InputError, quoted
from core.formats.encodings import encoding_of
from explorer.analysis import actions
from explorer.analysis.study import study_of
from explorer.lessons import goals, placeholders
from explorer.lessons.slides import ERROR_TOOLS, PANELS, TEXTS, TOOLS, Choice, Deck, Slide
from explorer.model import labels, link, spellings
from explorer.model.state import State

VERSION = 1
MAX_SLIDES, MAX_BYTES, MAX_CHOICES, MAX_VARIATIONS, MAX_STEPS = 200, 4_000_000, 6, 6, 30
MAX_TEXT, MAX_TITLE = 2_000, 200
_STORED, _LONG = "matrix:", 200  # a longer word of a recipe goes under [matrices]
_STEP_KEYS = ("title", "link", "text", "task", "done", "goal")
_PLAIN_KEYS = ("name", "chapter", *TEXTS, "reveal")
_KEYS = ("link", "number", "controls", "solution", *_PLAIN_KEYS, "goal", "choice")


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}{'' if str(error).startswith(', ') else ': '}{error}") from None


def checked_text(key: str, value: object) -> str:
    most = MAX_TITLE if key in ("title", "chapter", "section") else MAX_TEXT
    most = link.MAX_LINK if key in ("solution", "reveal", "goal") else most
    if not isinstance(value, str):
        raise InputError("it must be text in quotes.")
    if len(value) > most:
        raise InputError(f"it has {len(value):,} characters; the limit is {most:,}.")
    if not labels.is_text(value):
        raise InputError(
            "it holds a control character. Put mathematics in single quotes, since in double"
            " quotes a backslash starts an escape."
        )
    return value.strip()


def _listed(value: object, most: int) -> list[Any]:
    values = value if isinstance(value, list) else [value]
    if len(values) > most:
        raise InputError(f"it has {len(values):,} entries; the limit is {most}.")
    return values


def _only(table: object, keys: tuple[str, ...]) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise InputError("it must be a table of keys.")
    for key in (key for key in table if key not in keys):
        raise InputError(f"there is no key {quoted(key)}; the keys are {', '.join(keys)}.")
    return table


def _state(address: object, matrices: dict[str, Any]) -> State:
    if not isinstance(address, str):
        raise InputError("every slide needs one, as text in quotes.")
    words = link.words_in(address, MAX_BYTES)
    for name, text in words.items():
        if name in link.recipe_names() and text.startswith(_STORED):
            words[name] = matrices.get(text.removeprefix(_STORED), "")
            if not isinstance(words[name], str) or not words[name]:
                raise InputError(f"{quoted(text)} is not among the deck's [matrices].")
    return link.whole_state(words).for_slide()


def _goal(table: object) -> tuple[tuple[str, tuple[str, ...]], ...]:
    if not isinstance(table, dict) or not table:
        raise InputError("it must be a table with at least one condition.")
    found = {}
    for name, value in table.items():
        if name not in (*goals.OBSERVATIONS, *link.recipe_names(), *link.view_names()):
            raise InputError(f"a goal cannot ask about {quoted(name)}.")
        found[name] = tuple(checked_text("goal", str(each)) for each in _listed(value, 1_000))
        if not set(found[name]) <= set(allowed := goals.CHOICES.get(name, found[name])):
            raise InputError(f"the goal's {name} must be one of {', '.join(allowed)}.")
    return tuple(found.items())


def _choice(table: object) -> Choice:
    given = _only(table, Choice._fields)
    if not isinstance(given.get("right", False), bool):
        raise InputError("right must be true or false.")
    text, why = (checked_text(key, given.get(key, "")) for key in ("text", "why"))
    return Choice(text, why, given.get("right", False))


def _controls(value: object) -> tuple[str, ...]:
    known = (*TOOLS, *ERROR_TOOLS, *PANELS, *link.recipe_names(), *link.view_names())
    for name in (name for name in _listed(value, len(known)) if name not in known):
        raise InputError(f"there is no control {quoted(name)}.")
    return tuple(_listed(value, len(known)))


def _number(value: object) -> int:
    if type(value) is not int or not 0 < value <= MAX_SLIDES:
        raise InputError(f"it must be a whole number from 1 to {MAX_SLIDES}.")
    return value


def _slide(table: object, matrices: dict[str, Any]) -> Slide:
    readers: dict[str, Any] = {key: partial(checked_text, key) for key in _PLAIN_KEYS} | {
        "link": lambda value: _state(value, matrices),
        "number": _number,
        "controls": _controls,
        "goal": _goal,
        "solution": lambda v: tuple(checked_text("solution", s) for s in _listed(v, MAX_STEPS)),
        "choice": lambda value: tuple(map(_choice, _listed(value, MAX_CHOICES))),
    }
    fields = {}
    for key, value in ({"link": None} | _only(table, _KEYS)).items():
        with _at(f", key {key}"):
            fields[{"link": "state", "choice": "choices"}.get(key, key)] = readers[key](value)
    slide = Slide(**fields)
    with _at(", key name"):
        if slide.name and not re.fullmatch(spellings.LESSON_NAME, slide.name):
            raise InputError("it must be lower-case letters, digits and hyphens.")
    with _at(", key reveal"):
        link.applied(slide.state, slide.reveal)
    with _at(", key solution"):
        slide.solved  # noqa: B018 - it raises if a word is wrong
    return slide


def _texts(slide: Slide) -> dict[str, list[str]]:
    return {key: [getattr(slide, key)] for key in TEXTS} | {
        "choice": [text for choice in slide.choices for text in choice[:2]],
        "goal": [text for _, values in slide.goal for text in values],
    }


def require_few_codes(slide: Slide) -> None:
    texts = " ".join(text for each in _texts(slide).values() for text in each)
    if len(placeholders.variations(texts)) > MAX_VARIATIONS:
        raise InputError(f"its numbers may come from at most {MAX_VARIATIONS} other codes.")


def require_sound(deck: Deck) -> None:
    """Build each slide's code, and see that it has what the slide says."""
    for number, slide in enumerate(deck.slides, 1):
        with _at(f"Slide {number}"):
            with _at(", key link"):
                for fault in actions.fitted(study_of(slide.state.recipe), slide.state)[1]:
                    raise fault
            require_few_codes(slide)
            for key, texts in _texts(slide).items():
                with _at(f", key {key}"):
                    for text in texts:
                        placeholders.filled(text, slide.state.recipe, 0)


def parse(data: bytes) -> Deck:
    """Without building any code. A tour step of the first release is a deck of one slide."""
    if len(data) > MAX_BYTES:
        raise InputError(f"A deck is limited to {MAX_BYTES:,} bytes.")
    try:
        document = tomllib.loads(data.decode(encoding_of(data)).removeprefix("\ufeff"))
    except UnicodeDecodeError:
        raise InputError("It must be saved as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
        raise InputError(f"It is not TOML: {str(error)[:200]}.") from None
    if "link" in document and "slide" not in document:
        step = {key: value for key, value in document.items() if key in _STEP_KEYS}
        document = {"version": VERSION, "slide": [step]}
    version = document.get("version")
    if type(version) is not int or version != VERSION:
        newer = type(version) is int and version > VERSION
        raise InputError(
            f"It is of version {version}, which needs a later explorer."
            if newer
            else f"A deck must begin with version = {VERSION}."
        )
    with _at("The deck"):
        _only(document, ("version", "title", "slide", "matrices"))
        with _at(", key title"):
            title = checked_text("title", document.get("title", ""))
        with _at(", key slide"):
            tables = _listed(document.get("slide", []), MAX_SLIDES)
        with _at(", key matrices"):
            if not isinstance(matrices := document.get("matrices", {}), dict):
                raise InputError("it must be a table of keys.")
    slides = []
    for number, table in enumerate(tables, 1):
        with _at(f"Slide {number}"):
            slides.append(_slide(table, matrices))
    return Deck(title, tuple(slides))


def loads(data: bytes) -> Deck:
    """The whole deck, or an error."""
    deck = parse(data)
    require_sound(deck)
    return deck


def _string(text: str) -> Any:
    """In single quotes where it can be, so that a backslash stays one."""
    if not {"\\", "\n"} & {*text} or "'''" in text or text.endswith("'"):
        return text
    lines = "\n" in text or "'" in text
    return tomlkit.string("\n" * lines + text, literal=True, multiline=lines)


@lru_cache(maxsize=2 * MAX_SLIDES)
def _written(slide: Slide, address: str) -> str:
    table = tomlkit.table()
    for key in _KEYS:
        value = address if key == "link" else getattr(slide, key, None)
        if key == "goal" and value:
            table[key] = {name: v[0] if len(v) == 1 else list(v) for name, v in slide.goal}
        elif key == "choice" and slide.choices:
            table[key] = [
                {"text": _string(c.text), "why": _string(c.why), "right": c.right}
                for c in slide.choices
            ]
        elif value or (key == "controls" and value is not None):
            table[key] = _string(value) if isinstance(value, str) else value
    return tomlkit.dumps({"slide": [table]})


def dumps(deck: Deck) -> str:
    """Raises if the deck has grown past a limit."""
    if len(deck.slides) > MAX_SLIDES:
        raise InputError(f"A deck holds at most {MAX_SLIDES} slides.")
    stored: dict[str, str] = {}
    parts = [tomlkit.dumps({"version": VERSION, "title": _string(deck.title)})]
    for slide in deck.slides:
        words = link.recipe_words(slide.state.recipe)
        for name, text in words.items():
            if len(text) > _LONG:
                words[name] = _STORED + stored.setdefault(text, f"m{len(stored) + 1}")
        parts.append(_written(slide, link.query(words | link.view_words(slide.state))))
    if stored:
        rows = {name: text for text, name in stored.items()}
        parts.append(tomlkit.dumps({"matrices": rows}))
    text = "\n".join(part.rstrip("\n") + "\n" for part in parts)
    if len(text.encode()) > MAX_BYTES:
        raise InputError(f"A deck is limited to {MAX_BYTES:,} bytes, and this would be larger.")
    return text
