"""The words in a saved view's file, and the code that they name. See docs/formats.md."""

import json
import re
from typing import Any

from core import limits
from core.codes.balanced_product import BalancedProduct
from core.errors import InputError, quoted
from core.formats import matrix_text
from core.formats.contents import Contents
from core.recipes.recipe import Recipe, parameters_of

FORMAT = "balanced-product-explorer"
VERSION = 1


def detect(text: str) -> bool:
    return bool(re.search(rf'"format"\s*:\s*"{FORMAT}"', text))


def read(text: str) -> Contents:
    words, view = words_in(text)
    code = Recipe.of(words.pop("family"), words).build()
    matrices = [("hx", code.hx), ("hz", code.hz)]
    if isinstance(code, BalancedProduct):
        matrices += [("i", code.matrix.i), ("r", code.matrix.r), ("c", code.matrix.c)]
    passed = [f"the view's {quoted(name)}" for name in view]
    if code.kept is not None:
        passed.append("“keep”, so the gauge qubits count as logical")
    return Contents("a saved view", matrices, passed)


def words_in(text: str) -> tuple[dict[str, str], dict[str, str]]:
    """The words of the recipe, its matrices among them, and those of the view."""
    try:
        document = json.loads(text)
        version = document["version"]
        if version != VERSION:
            raise InputError(
                f"The file has format version {quoted(json.dumps(version))}, and this explorer"
                f" reads version {VERSION}. Update the explorer."
            )
        recipe, view = document["recipe"], document["view"]
        if not all(isinstance(word, str) for word in (recipe | view).values()):
            raise TypeError("every word must be text")
        known = parameters_of(recipe["family"].lower())
        for name, matrix in document["matrices"].items():
            recipe[known[name].name] = _matrix_text(matrix)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        fault = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise InputError(f"The saved view is damaged: {fault}.") from None
    return recipe, view


def _matrix_text(matrix: Any) -> str:
    width, rows = matrix["columns"], matrix["rows"]
    if not all(type(j) is int and j >= 0 for row in ([width], *rows) for j in row):
        raise TypeError("a matrix's columns must be whole numbers from 0")
    limits.require_shape(len(rows), width)
    listed = ";".join(",".join(str(j + 1) for j in row) or "0" for row in rows)
    return matrix_text.written(matrix_text.parse(f"{width}:{listed}"))
