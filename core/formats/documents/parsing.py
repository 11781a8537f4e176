"""Parse a text as JSON, Python literals, TOML or YAML, if it is any of those."""

import json
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from core import limits
from core.errors import InputError, quoted
from core.formats import pauli_strings
from core.formats.documents import number_lists, python_literals, yaml_values
from core.formats.documents.values import NotThisLanguage, mapping_of, require_shallow
from core.formats.text import grammar
from core.formats.text.layout import is_surely_data, layout_of
from core.formats.text.operators import Title


class Document(NamedTuple):
    """A parsed text."""

    language: str
    value: Any
    titles: list[Title]
    """Its comments, and any lines of words that stand before or after it."""


class _Language(NamedTuple):
    name: str
    start: re.Pattern[str]
    """How a text in it starts, after any comments. Other texts are spared the parser."""
    parse: Callable[[str], Any]


_COMMENT_LINE = re.compile(r"^[ \t]*(?://|#).*", re.MULTILINE)
_LEADING_COMMENTS = re.compile(r"(?:\s*+(?://|#).*+)*+\s*+")
# A comment, or a string, in which `#` starts none.
_COMMENT_OR_STRING = re.compile(r"""(?P<comment>#.*|^[ \t]*//.*)|"[^"\n]*+"|'[^'\n]*+'""", re.M)
_DEEPLY_DOTTED_KEY = re.compile(
    rf"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){{{limits.MAX_NESTING}}}"""
)
_DICTIONARY = r"""\{\s*+["'][^"'\n]*+["']\s*+:"""
_YAML_LIST = r"^(?:[\w ]{1,60}:[ \t]*\n[ \t]*)?- [-\[]"
# Where a document starts under a title, or after a prompt such as `Out[3]:`.
_START_AFTER_TITLES = re.compile(rf"(?:^\w{{1,60}} ?= ?)?{_DICTIONARY}|{_YAML_LIST}", re.MULTILINE)
_LONGEST_TITLES = 2_000


def parse(text: str) -> Document | None:
    """Return the document in a text, or None if it is in none of the languages.

    Refuse a text that starts as a JSON object and is not one, with the parser's reason.
    """
    document = _parse_whole(text) or _parse_among_titles(text)
    if document is None:
        _require_no_broken_object(text)
        return None
    require_shallow(document.value)
    return document


def _parse_json(text: str) -> Any:
    """Return the value of JSON that may have lines of comment, or an object on each line."""
    limits.require_few_tokens(text.count("[") + text.count("{"))
    text = _COMMENT_LINE.sub("", text)
    try:
        if re.search(r"\}[ \t]*\n\s*+\{", text):
            lines = filter(str.strip, text.split("\n"))
            return [json.loads(line, object_pairs_hook=mapping_of) for line in lines]
        return json.loads(text, object_pairs_hook=mapping_of)
    except InputError:
        raise
    except ValueError as error:
        raise NotThisLanguage(str(error)) from None
    except RecursionError:
        raise limits.nested_too_deeply() from None


def _parse_toml(text: str) -> Any:
    """Return the value of TOML."""
    import tomllib

    if _DEEPLY_DOTTED_KEY.search(text):  # tomllib would take quadratic time over it
        raise NotThisLanguage
    shortened = number_lists.shorten(text)
    try:
        value = tomllib.loads(shortened.text)
    except ValueError:
        raise NotThisLanguage from None
    except RecursionError:
        raise limits.nested_too_deeply() from None
    require_shallow(value)
    return shortened.restore(value)


_LANGUAGES = (
    _Language("JSON", re.compile(r"[\[{]"), _parse_json),
    _Language(
        "Python",
        re.compile(r"""[\[{(]|"{3}|'{3}|(?:import|from) |[A-Za-z_][\w.]*+ *+[=(]|\w++: .*="""),
        python_literals.parse,
    ),
    _Language("TOML", re.compile(r"""\[\[? ?["A-Za-z_]|["\w][\w.\-"' ]*+="""), _parse_toml),
    _Language(
        "YAML",
        re.compile(rf"(?!{_DICTIONARY})(?:%YAML|---|-\s|\{{|[^\n:]*+:\s)"),
        yaml_values.parse,
    ),
)


def _parse_whole(text: str) -> Document | None:
    """Return the document from the first language whose parser takes the whole text."""
    start = _end_of_leading_comments(text)
    for language in _LANGUAGES:
        if not language.start.match(text, start):
            continue
        try:
            value = language.parse(text)
        except NotThisLanguage:
            continue
        return Document(language.name, value, _comments(text))
    return None


def _end_of_leading_comments(text: str) -> int:
    comments = _LEADING_COMMENTS.match(text)
    return comments.end() if comments else 0


def _comments(text: str) -> list[Title]:
    """Return the comments in a document."""
    if "#" not in text and "//" not in text:
        return []
    comments = []
    for number, line in enumerate(text.split("\n"), 1):
        for match in _COMMENT_OR_STRING.finditer(line):
            if match["comment"]:
                comments.append(Title(number, match["comment"].strip()))
    return comments


def _parse_among_titles(text: str) -> Document | None:
    """Return a dictionary or a YAML list that has a few lines of words before or after it."""
    opening = _START_AFTER_TITLES.search(text, 0, _LONGEST_TITLES)
    if not opening:
        return None
    start = opening.start()
    end = text.rfind("}") + 1 if "{" in opening[0] else len(text)
    before = text[:start]
    after = text[end:]
    if end <= start or len(after) > _LONGEST_TITLES or not (before + after).strip():
        return None
    if re.search("[#%]|//", before.rpartition("\n")[2]):  # it is inside a comment
        return None
    is_part_of_expression = after.startswith(("[", "."))
    if is_part_of_expression or not (_has_only_words(before) and _has_only_words(after)):
        return None
    # Empty lines stand in for what is cut out, so that the rest keeps its line numbers.
    body = text[start:end]
    outside = before + "\n" * body.count("\n") + " " + after
    document = _parse_whole("\n" * before.count("\n") + body)
    if document is None:
        return None
    return document._replace(titles=sorted([*_titles_in(outside.split("\n")), *document.titles]))


def _has_only_words(text: str) -> bool:
    """Return whether a text has no rows or Pauli strings, and its brackets pair up."""
    try:
        clauses = grammar.parse(text)
        blocks = layout_of(clauses).blocks
    except InputError:
        return False
    has_rows = any(is_surely_data(part) for block in blocks for part in block.parts)
    return not has_rows and not pauli_strings.detect(clauses)


def _titles_in(lines: Iterable[str]) -> list[Title]:
    """Return the lines that say anything."""
    return [Title(number, line.strip()) for number, line in enumerate(lines, 1) if line.strip(" ;")]


def _require_no_broken_object(text: str) -> None:
    """Refuse a text that opens a dictionary with quoted keys and that no parser took."""
    start = _end_of_leading_comments(text)
    if not re.compile(_DICTIONARY).match(text, start):
        return
    try:
        _parse_json(text)
    except NotThisLanguage as error:
        reason = str(error)
    else:
        return
    if reason.startswith("Extra data"):  # a line of settings above rows is for the text scanner
        return
    if text[start:].lstrip("{ \t\n").startswith("'"):
        reason = python_literals.fault_in(text)
        raise InputError(
            f"The dictionary is not made of plain Python values: {reason}. Write it like "
            "{'hx': [[1, 1, 0], [0, 1, 1]]}, with H.tolist() for an array."
        )
    raise InputError(
        f'The JSON does not parse: {reason}. It should look like {{"hx": [[1, 1, 0], [0, 1, 1]]}}.'
    )


def described(titles: Iterable[Title]) -> list[str]:
    """Return each title as a piece that was passed over."""
    return [f"line {line}, {quoted(text)}" for line, text in titles]
