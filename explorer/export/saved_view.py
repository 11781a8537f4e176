"""A whole view in a versioned JSON file, for codes too large for a link. See docs/formats.md."""

import json
from dataclasses import replace

from core.algebra import gf2
from core.formats import matrix_text, saved_words
from core.formats.encodings import decode
from core.formats.saved_words import FORMAT, VERSION
from core.recipes.families import FAMILIES
from core.recipes.recipe import parameters_of
from explorer.analysis.study import Study
from explorer.model import link
from explorer.model.state import State


def fixed(state: State, study: Study) -> State:
    """Return the state with any symmetry that was searched for written into its recipe.

    A later search might find another symmetry, and so another code.
    """
    recipe = state.recipe
    takes_symmetry = {"r", "c"} <= parameters_of(recipe.family).keys()
    if takes_symmetry and study.product and not recipe.get("r"):
        matrix = study.product.matrix.underlying
        recipe = recipe.changed(r=matrix_text.written(matrix.r), c=matrix_text.written(matrix.c))
    return replace(state, recipe=recipe)


def dumps(state: State, study: Study) -> bytes:
    """Return a state's file. Each matrix is written as the columns of each row's ones."""
    recipe = fixed(state, study).recipe
    words = link.recipe_words(recipe)
    matrices = {}
    for parameter in FAMILIES[recipe.family].parameters:
        if parameter.kind == "matrix" and parameter.name in words:
            matrix = matrix_text.parse(words.pop(parameter.name))
            rows = [gf2.support(matrix, row) for row in range(matrix.shape[0])]
            matrices[parameter.name] = {"columns": matrix.shape[1], "rows": rows}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "recipe": words,
        "view": link.view_words(state),
        "matrices": matrices,
    }
    return json.dumps(document).encode() + b"\n"


def is_saved_view(data: bytes) -> bool:
    """Return whether a file claims to be a saved view, without parsing it."""
    plain = data.replace(b"\0", b"")  # so that UTF-16 reads as ASCII
    return b'"format"' in plain and f'"{FORMAT}"'.encode() in plain


def loads(data: bytes) -> State:
    """Return the state in a saved view, or raise: a file is never opened in part."""
    recipe, view = saved_words.words_in(decode(data))
    return link.whole_state(recipe | view)
