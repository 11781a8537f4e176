"""Take the lists of numbers out of a large text before it is parsed, and put them back after.

Python's parser needs about a kilobyte for each number, and tomllib is slow. A list of plain
numbers is the same in JSON, whose parser is neither. So in a large text each such list is read as
JSON, and a short marker stands in for it.
"""

import json
import re
from typing import Any, NamedTuple

from core import limits
from core.formats.documents.values import NotThisLanguage

_SHORTEST_LARGE_TEXT = 20_000
_LIST = r"\[(?:[-\d\s,.]++|[Tt]rue|[Ff]alse)++\]"
# Strings and comments are matched too, so that a list inside one is left alone.
_LIST_STRING_OR_COMMENT = re.compile(rf"""(?P<list>{_LIST})|"[^"\n]*+"|'[^'\n]*+'|#.*""")
_MARKER = "\ue000"  # a character for private use, which no real text has


class Shortened(NamedTuple):
    """A text with markers in it, and the lists that they stand for."""

    text: str
    lists: list[list[Any]]

    def restore(self, value: Any) -> Any:
        """Return the value parsed from the text, with each list back in its marker's place."""
        if not self.lists:
            return value
        if isinstance(value, dict):
            return {key: self.restore(item) for key, item in value.items()}
        if not isinstance(value, list):
            return value
        if len(value) == 1 and isinstance(value[0], str) and value[0].startswith(_MARKER):
            return self.lists[int(value[0].removeprefix(_MARKER))]
        return [self.restore(item) for item in value]


def shorten(text: str) -> Shortened:
    """Return a text without its lists of numbers, if it is large.

    Raise NotThisLanguage if too much is left to give to a parser.
    """
    if len(text) < _SHORTEST_LARGE_TEXT:
        return Shortened(text, [])
    if _MARKER in text or "e000" in text.lower():  # the marker, or an escape that would make it
        raise NotThisLanguage
    lists: list[list[Any]] = []

    def marker_for(match: re.Match[str]) -> str:
        if not match["list"]:
            return match[0]
        as_json = match[0].lower().replace(".,", ",").replace(".]", "]")  # numpy writes 1.0 as 1.
        try:
            lists.append(json.loads(as_json[:-1].rstrip().removesuffix(",") + "]"))
        except ValueError:
            return match[0]
        line_ends = "\n" * match[0].count("\n")  # so that messages give the right lines
        return f'["{_MARKER}{len(lists) - 1}"{line_ends}]'

    shortened = _LIST_STRING_OR_COMMENT.sub(marker_for, text)
    separator_count = sum(shortened.count(sign) for sign in ",;=([{+-*.")
    if separator_count > limits.MAX_PARSED_VALUES:
        raise NotThisLanguage
    return Shortened(shortened, lists)
