"""Make recipes from Python values and from the command line, where a word may name a file."""

import os
import re
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.errors import InputError, blaming
from core.formats import matrix_text, reading
from core.formats.contents import Contents
from core.recipes import files
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe, lower_case, parameters_of

_KINDS_OF_MATRIX = ("matrix", "classical")
# Counted from `resolve`, a warning points at the line that called `build` or `picture`.
_USERS_STACK_LEVEL = 3


def build(family: str, **parameters: Any) -> CSSCode:
    """Return the code that a recipe names. docs/recipes.md lists the families and their parameters.

    A matrix may be an array, its rows as text (`"110;011"`), or the path of a file. Whatever is
    passed over or assumed in reading a file or a word is given as a warning.

    >>> build("lps", p=3, q=5)
    <BalancedProduct [[360, 26]]>
    """
    return resolve(family, parameters).build()


def resolve(
    family: str,
    values: Mapping[str, Any],
    *,
    transpose: bool = False,
    report: Callable[[str], None] | None = None,
) -> Recipe:
    """Return the recipe with every value turned into text, reading any files that values name.

    `report` is given lines that say what each file held, what in it was passed over, and how any
    doubtful word was read. Without it, whatever could mean a wrong result is a warning.
    """
    family = family.lower()
    parameters = parameters_of(family)
    values = {name: value for name, value in lower_case(values).items() if value is not None}
    paths = {word: values.pop(word) for word in _words_naming_files(family, values)}
    contents = {word: files.load(path) for word, path in paths.items()}
    values |= _matrices_in(contents, transpose=transpose)

    for word, file_contents in contents.items():
        names = _matrices_taken_for(word)
        if report is None:
            files.warn_about(paths[word], file_contents, names, _USERS_STACK_LEVEL)
            continue
        for name in names:
            report(f"Read {name}: {file_contents.format}, {described(values[name])}")
        for remark in file_contents.remarks(names):
            report(f"  {remark}")

    words = {name: _as_word(value, parameters.get(name)) for name, value in values.items()}
    recipe = Recipe.of(family, words)
    for sentence in recipe.readings:
        if report is None:
            warnings.warn(sentence, stacklevel=_USERS_STACK_LEVEL)
        else:
            report(sentence)
    return recipe


def described(matrix: gf2.Matrix) -> str:
    """Return a matrix's shape and weights, as in `3 × 7, row weight 4, column weights 1–3`."""
    parts = [f"{matrix.shape[0]:,} × {matrix.shape[1]:,}"]
    weights_by_side = {"row": gf2.row_weights(matrix), "column": gf2.column_weights(matrix)}
    for side, weights in weights_by_side.items():
        if len(weights) == 0:
            continue
        if weights.min() == weights.max():
            parts.append(f"{side} weight {weights.min()}")
        else:
            parts.append(f"{side} weights {weights.min()}–{weights.max()}")
    return ", ".join(parts)


def _words_naming_files(family: str, values: Mapping[str, Any]) -> list[str]:
    """Return the words whose values are paths. `css` also takes a whole code as `file`."""
    parameters = parameters_of(family)
    words = [
        name
        for name, value in values.items()
        if name in parameters and _is_path(parameters[name], value)
    ]
    if family == "css" and "file" in values:
        if "hx" in values or "hz" in values:
            raise InputError("Give either one file, or hx and hz, but not both.", "file")
        words.append("file")
    return words


def _is_path(parameter: Parameter, value: Any) -> bool:
    """Return whether a value names a file, and does not spell out a matrix or a classical code."""
    if parameter.kind not in _KINDS_OF_MATRIX:
        return False
    if not isinstance(value, str):
        return isinstance(value, os.PathLike)
    if re.search("[A-Za-z]", value) and os.path.isfile(value):
        return True
    if not value.strip() or matrix_text.looks_like_matrix(value):
        return False
    # A matrix has no names such as `hamming:3`, so for it this can only be a file, perhaps missing.
    return parameter.kind == "matrix" or os.path.isfile(value)


def _matrices_taken_for(word: str) -> tuple[str, ...]:
    """Return the names of the matrices that are taken from the file given as `word`."""
    return ("hx", "hz") if word == "file" else (word,)


def _matrices_in(contents: dict[str, Contents], *, transpose: bool) -> dict[str, gf2.Matrix]:
    """Return the matrices that some files give, by the names of their words."""
    # H_X and H_Z are read together, since alists go whichever way round makes them commute.
    code = None
    if "file" in contents:
        code = reading.code_in(contents["file"], transpose=transpose)
    elif "hx" in contents and "hz" in contents:
        code = reading.code_in(contents["hx"], contents["hz"], transpose=transpose)
    matrices = {} if code is None else {"hx": code.hx, "hz": code.hz}
    for word, file_contents in contents.items():
        if word != "file" and word not in matrices:
            with blaming(word):
                matrices[word] = reading.matrix_in(file_contents, word, transpose=transpose)
    return matrices


def _as_word(value: Any, parameter: Parameter | None) -> str:
    """Return a Python value as the text of a recipe's word. An unknown word has no parameter."""
    if parameter is None:
        return str(value)
    if parameter.kind in _KINDS_OF_MATRIX and not isinstance(value, str | int):
        with blaming(parameter.name):
            return matrix_text.written(gf2.binary(value, parameter.name))
    if isinstance(value, list | tuple | np.ndarray):  # a table's rows, or several permutations
        return ";".join(str(row) if np.isscalar(row) else ",".join(map(str, row)) for row in value)
    return str(value)
