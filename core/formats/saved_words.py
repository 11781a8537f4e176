"""Read the words in a saved view's file. docs/formats.md describes the file."""

import json
import re
from typing import Any

from core import limits
from core.errors import InputError, quoted
from core.formats import matrix_text

FORMAT = "balanced-product-explorer"
VERSION = 1


def detect(text: str) -> bool:
    """Return whether a text says that it is a saved view."""
    return bool(re.search(rf'"format"\s*:\s*"{FORMAT}"', text))


def words_in(text: str) -> tuple[dict[str, str], dict[str, str]]:
    """Return the words of the recipe, its family and matrices among them, and those of the view."""
    try:
        document = json.loads(text)
        _require_known_version(document["version"])
        recipe = document["recipe"]
        view = document["view"]
        if not all(isinstance(word, str) for word in (recipe | view).values()):
            raise TypeError("every word must be text")
        if "family" not in recipe:
            raise KeyError("family")
        for name, matrix in document["matrices"].items():
            recipe[name] = _matrix_word(matrix)
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"The saved view is damaged: {error} is missing.") from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"The saved view is damaged: {error}.") from None
    return recipe, view


def _require_known_version(version: object) -> None:
    if version != VERSION:
        raise InputError(
            f"The file has format version {quoted(json.dumps(version))}, and this explorer reads "
            f"version {VERSION}. Update the explorer."
        )


def _matrix_word(matrix: Any) -> str:
    """Return a saved matrix, `{"columns": 3, "rows": [[0, 1]]}`, as a word of a recipe."""
    width = matrix["columns"]
    rows = matrix["rows"]
    for numbers in ([width], *rows):
        if not all(type(number) is int and number >= 0 for number in numbers):
            raise TypeError("a matrix's columns must be whole numbers from 0")
    limits.require_shape(len(rows), width)
    return matrix_text.written(matrix_text.parse(matrix_text.supports_word(rows, width)))
