"""A whole view in a versioned JSON file, for codes too large for a link. See docs/formats.md."""

import json
from typing import Any

from core.algebra import gf2, matrix_text
from core.codes.tanner import underlying
from core.errors import InputError, quoted
from core.families import FAMILIES
from core.formats.decoding import decode
from core.limits import require_shape
from core.recipe import parameters_of
from explorer import link
from explorer.state import State
from explorer.study import Study

FORMAT = "balanced-product-explorer"
VERSION = 1


def dumps(state: State, study: Study) -> bytes:
    recipe = state.recipe
    if recipe.family == "matrix" and not recipe.get("r") and study.product:
        # Keep the symmetry that was found: a later search might find another.
        matrix = underlying(study.product.matrix)
        recipe = recipe.changed(r=matrix_text.written(matrix.r), c=matrix_text.written(matrix.c))
    words, matrices = link.recipe_words(recipe), {}
    for parameter in FAMILIES[recipe.family].parameters:
        if parameter.kind == "matrix" and parameter.name in words:
            m = matrix_text.parse(words.pop(parameter.name))
            rows = [gf2.support(m, row) for row in range(m.shape[0])]
            matrices[parameter.name] = {"columns": m.shape[1], "rows": rows}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "recipe": words,
        "view": link.view_words(state),
        "matrices": matrices,
    }
    return json.dumps(document).encode() + b"\n"


def is_saved_view(data: bytes) -> bool:
    plain = data.replace(b"\0", b"")
    return b'"format"' in plain and f'"{FORMAT}"'.encode() in plain


def loads(data: bytes) -> State:
    """The whole state, or an error: a file is never opened in part."""
    try:
        document = json.loads(decode(data))
        version = document["version"]
        if version != VERSION:
            raise InputError(
                f"The file has format version {quoted(json.dumps(version))}, and this explorer"
                f" reads version {VERSION}. Update the explorer."
            )
        words = document["recipe"] | document["view"]
        known = parameters_of(words["family"])
        for name, matrix in document["matrices"].items():
            words[known[name].name] = _matrix_text(matrix)
        if not all(isinstance(text, str) for text in words.values()):
            raise TypeError("every word must be text")
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        fault = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise InputError(f"The saved view is damaged: {fault}.") from None
    return link.whole_state(words)


def _matrix_text(matrix: Any) -> str:
    width, rows = matrix["columns"], matrix["rows"]
    if not all(type(j) is int and j >= 0 for row in ([width], *rows) for j in row):
        raise TypeError("a matrix's columns must be whole numbers from 0")
    require_shape(len(rows), width)
    listed = ";".join(",".join(str(j + 1) for j in row) or "0" for row in rows)
    return matrix_text.written(matrix_text.parse(f"{width}:{listed}"))
