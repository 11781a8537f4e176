"""A deck as TOML, in and out. docs/decks.md gives the format. Nothing in a deck names a path."""

import tomllib
from dataclasses import replace
from functools import lru_cache
from typing import Any

import tomlkit

from core.errors import InputError
from core.formats.encodings import encoding_of
from explorer.analysis import actions
from explorer.analysis.study import study_of
from explorer.lessons import placeholders
from explorer.lessons.slide_table import (
    KEYS,
    MAX_BYTES,
    MAX_CHOICES,
    MAX_SLIDES,
    MAX_TEXT,
    MAX_TITLE,
    STORED_MATRIX,
    blaming,
    checked_list,
    checked_table,
    checked_text,
    read_slide,
)
from explorer.lessons.slides import TEXTS, Deck, Slide
from explorer.model import link
from explorer.model.state import OPENING

__all__ = [
    "MAX_BYTES",
    "MAX_CHOICES",
    "MAX_SLIDES",
    "MAX_TEXT",
    "MAX_TITLE",
    "checked_text",
    "dumps",
    "loads",
    "parse",
    "require_few_codes",
]

VERSION = 1
MAX_OTHER_CODES = 6  # that one slide's numbers may come from, since each must be built
MAX_WORD_IN_LINK = 200  # a longer word of a recipe is written under [matrices]
MAX_QUOTED_ERROR = 200  # characters of the TOML parser's message
_DECK_KEYS = ("version", "title", "slide", "matrices")
_LONE_SLIDE_KEYS = ("title", "link", "text", "task", "done", "goal")


def loads(data: bytes) -> Deck:
    """Return the deck in a file, after checking each slide against its code."""
    deck = parse(data)
    for number, slide in enumerate(deck.slides, start=1):
        _require_slide_fits_its_code(slide, f"Slide {number}")
    return deck


def parse(data: bytes) -> Deck:
    """Return the deck in a file, without building any code.

    A file that holds one slide's keys, with no `[[slide]]`, is a deck of that slide.
    """
    document = _toml_document(data)
    if "link" in document and "slide" not in document:
        lone_slide = {key: value for key, value in document.items() if key in _LONE_SLIDE_KEYS}
        document = {"version": VERSION, "slide": [lone_slide]}
    _require_known_version(document.get("version"))
    with blaming("The deck"):
        checked_table(document, _DECK_KEYS)
    with blaming("The deck, key title"):
        title = checked_text("title", document.get("title", ""))
    with blaming("The deck, key slide"):
        tables = checked_list(document.get("slide", []), MAX_SLIDES)
    matrices = document.get("matrices", {})
    if not isinstance(matrices, dict):
        raise InputError("The deck, key matrices: it must be a table of keys.")
    slides = [
        read_slide(table, matrices, f"Slide {number}")
        for number, table in enumerate(tables, start=1)
    ]
    return Deck(title, tuple(slides))


def _toml_document(data: bytes) -> dict[str, Any]:
    """Return a file's TOML as Python values."""
    if len(data) > MAX_BYTES:
        raise InputError(f"A deck is limited to {MAX_BYTES:,} bytes.")
    try:
        text = data.decode(encoding_of(data)).removeprefix("\ufeff")  # a byte order mark
        return tomllib.loads(text)
    except UnicodeDecodeError:
        raise InputError("It must be saved as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
        raise InputError(f"It is not TOML: {str(error)[:MAX_QUOTED_ERROR]}.") from None


def _require_known_version(version: object) -> None:
    """Refuse a deck whose version is missing, or is later than ours."""
    is_number = type(version) is int  # isinstance would let true through
    if is_number and version == VERSION:
        return
    if isinstance(version, int) and version > VERSION:
        raise InputError(f"It is of version {version}, which needs a later explorer.")
    raise InputError(f"A deck must begin with version = {VERSION}.")


def _require_slide_fits_its_code(slide: Slide, place: str) -> None:
    """Build a slide's code, and refuse the slide if it names a mark or number that is not there."""
    recipe = slide.state.recipe
    with blaming(f"{place}, key link"):
        faults = actions.fitted(study_of(recipe), slide.state)[1]
        if faults:
            raise faults[0]
    with blaming(place):
        require_few_codes(slide)
    for key, texts in _texts_by_key(slide).items():
        with blaming(f"{place}, key {key}"):
            for text in texts:
                placeholders.filled(text, recipe, seconds=0)


def require_few_codes(slide: Slide) -> None:
    """Refuse a slide whose placeholders would have too many other codes built."""
    other_codes: set[str] = set()
    for texts in _texts_by_key(slide).values():
        other_codes |= placeholders.variations(" ".join(texts))
    if len(other_codes) > MAX_OTHER_CODES:
        raise InputError(f"its numbers may come from at most {MAX_OTHER_CODES} other codes.")


def _texts_by_key(slide: Slide) -> dict[str, list[str]]:
    """Return every text of a slide that may hold placeholders, under its key in the file."""
    texts = {key: [getattr(slide, key)] for key in TEXTS}
    texts["choice"] = slide.choice_texts
    texts["goal"] = [value for _, values in slide.goal for value in values]
    return texts


def dumps(deck: Deck) -> str:
    """Return a deck as TOML, or raise if it has grown past a limit."""
    if len(deck.slides) > MAX_SLIDES:
        raise InputError(f"A deck holds at most {MAX_SLIDES} slides.")
    sections = [tomlkit.dumps({"version": VERSION, "title": _toml_string(deck.title)})]
    matrix_names: dict[str, str] = {}
    for slide in deck.slides:
        sections.append(_slide_as_toml(_words_alone(slide), _short_link(slide, matrix_names)))
    if matrix_names:
        matrices = {name: matrix for matrix, name in matrix_names.items()}
        sections.append(tomlkit.dumps({"matrices": matrices}))
    text = "\n".join(section.rstrip("\n") + "\n" for section in sections)
    if len(text.encode()) > MAX_BYTES:
        raise InputError(f"A deck is limited to {MAX_BYTES:,} bytes, and this would be larger.")
    return text


def _short_link(slide: Slide, matrix_names: dict[str, str]) -> str:
    """Return a slide's link, with a name for each long matrix. New ones join `matrix_names`."""
    words = link.recipe_words(slide.state.recipe)
    for name, text in words.items():
        if len(text) > MAX_WORD_IN_LINK:
            if text not in matrix_names:
                matrix_names[text] = f"m{len(matrix_names) + 1}"
            words[name] = STORED_MATRIX + matrix_names[text]
    return link.query(words | link.view_words(slide.state))


def _words_alone(slide: Slide) -> Slide:
    """Return a slide without its own state, so that a cache of it keeps no uploaded matrix."""
    return replace(slide, state=OPENING)


@lru_cache(maxsize=2 * MAX_SLIDES)  # the browser is sent the whole deck after every edit
def _slide_as_toml(slide: Slide, address: str) -> str:
    """Return one `[[slide]]` table, with `address` as its link."""
    table = tomlkit.table()
    for key in KEYS:
        value = _toml_string(address) if key == "link" else _toml_value(slide, key)
        if value is not None:
            table[key] = value
    return tomlkit.dumps({"slide": [table]})


def _toml_value(slide: Slide, key: str) -> Any:
    """Return what to write for one key of a slide, or None to leave the key out."""
    if key == "controls":
        return slide.controls  # an empty list is written, since it hides every control
    if key == "goal":
        goal = {
            name: values[0] if len(values) == 1 else list(values) for name, values in slide.goal
        }
        return goal or None
    if key == "choice":
        choices = [
            {"text": _toml_string(text), "why": _toml_string(why), "right": right}
            for text, why, right in slide.choices
        ]
        return choices or None
    value = getattr(slide, key)
    if not value:
        return None
    return _toml_string(value) if isinstance(value, str) else value


def _toml_string(text: str) -> Any:
    """Return text for tomlkit to write, in single quotes if that spares it from escapes."""
    needs_escapes = "\\" in text or "\n" in text
    fits_single_quotes = "'''" not in text and not text.endswith("'")
    if not needs_escapes or not fits_single_quotes:
        return text
    if "\n" in text or "'" in text:
        # TOML drops the line break that follows the opening quotes.
        return tomlkit.string("\n" + text, literal=True, multiline=True)
    return tomlkit.string(text, literal=True)
