"""Recipes from Python values and from the command line, where a word may name a file."""

import os
import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.errors import InputError, blaming
from core.formats import matrix_text, reading
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe, lower_case, parameters_of


def build(family: str, **parameters: Any) -> CSSCode:
    """The code that a recipe names. docs/recipes.md lists the families and their parameters.

    A matrix may be an array, its rows as text (`"110;011"`), or the path of a file.

    >>> build("lps", p=3, q=5)
    <BalancedProduct [[360, 26]]>
    """
    return resolve(family, parameters).build()


def resolve(
    family: str,
    values: Mapping[str, Any],
    *,
    transpose: bool = False,
    report: Callable[[str], None] = lambda _: None,
) -> Recipe:
    """Turn every value into text, reading any files. `report` is told what each file held, and
    what in it was passed over."""
    family = family.lower()
    known = parameters_of(family)
    values = {name: value for name, value in lower_case(values).items() if value is not None}
    paths = [name for name in values if name in known and _is_path(known[name], values[name])]
    if family == "css" and "file" in values:
        if "hx" in values or "hz" in values:
            raise InputError("Give either one file, or hx and hz, but not both.", "file")
        paths.append("file")
    files = {name: reading.load(values.pop(name)) for name in paths}

    if "file" in files or {"hx", "hz"} <= files.keys():
        pair = [files["file"]] if "file" in files else [files["hx"], files["hz"]]
        code = reading.code_in(*pair, transpose=transpose)
        values |= {"hx": code.hx, "hz": code.hz}
    for word, contents in files.items():
        names = ("hx", "hz") if word == "file" else (word,)
        for name in names:
            if name not in values:
                with blaming(name):
                    values[name] = reading.matrix_in(contents, name, transpose=transpose)
            report(f"Read {name}: {contents.format}, {described(values[name])}")
        for remark in contents.remarks(names):
            report(f"  {remark}")
    words = {n: _text(known[n], v) if n in known else str(v) for n, v in values.items()}
    return Recipe.of(family, words)


def described(matrix: gf2.Matrix) -> str:
    """`3 × 7, row weight 4, column weights 1–3`."""
    parts = [f"{matrix.shape[0]:,} × {matrix.shape[1]:,}"]
    for side, weights in (("row", gf2.row_weights), ("column", gf2.column_weights)):
        if len(found := weights(matrix)):
            low, high = found.min(), found.max()
            parts.append(f"{side} weight {low}" if low == high else f"{side} weights {low}–{high}")
    return ", ".join(parts)


def _is_path(parameter: Parameter, value: Any) -> bool:
    if parameter.kind not in ("matrix", "classical") or not isinstance(value, str | os.PathLike):
        return False
    if not isinstance(value, str):
        return True
    if re.search("[A-Za-z]", value) and os.path.isfile(value):
        return True
    spelt_out = not value.strip() or matrix_text.looks_like_matrix(value)
    return not spelt_out and (parameter.kind == "matrix" or os.path.isfile(value))


def _text(parameter: Parameter, value: Any) -> str:
    if parameter.kind in ("matrix", "classical") and not isinstance(value, str | int):
        with blaming(parameter.name):
            return matrix_text.written(gf2.binary(value, parameter.name))
    if isinstance(value, list | tuple | np.ndarray):  # a table's rows, or several permutations
        return ";".join(str(row) if np.isscalar(row) else ",".join(map(str, row)) for row in value)
    return str(value)
