"""Read matrices and codes from files, building any recipe that a file names.

`core.formats` reads the bytes, and hands back only the words of a saved view or a recipe.
"""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

from core import limits
from core.algebra.gf2 import Matrix
from core.codes.balanced_product import BalancedProduct
from core.codes.css import CSSCode
from core.errors import InputError, quoted
from core.formats import reading, saved_words
from core.formats.contents import Contents
from core.formats.encodings import decode
from core.recipes.recipe import Recipe

Source: TypeAlias = str | os.PathLike[str] | bytes


def read_matrix(source: Source, name: str | None = None, *, transpose: bool = False) -> Matrix:
    """Return the binary matrix in a file or in bytes, as a scipy sparse array.

    `name` picks one of several in a file. An alist is read columns first, as MacKay wrote it;
    for one from the ldpc package, pass `transpose=True`. Whatever is passed over or assumed in
    reading is given as a warning.

    >>> read_matrix(b"[1 1 0; 0 1 1]").toarray().tolist()
    [[1, 1, 0], [0, 1, 1]]
    """
    contents = load(source)
    matrix = reading.matrix_in(contents, name, transpose=transpose)
    warn_about(source, contents, [name.lower().replace("_", "")] if name else [], stacklevel=2)
    return matrix


def read_code(source: Source, hz: Source | None = None) -> CSSCode:
    """Return the CSS code in one file that holds both matrices, or in H_X's file and H_Z's.

    Whatever is passed over or assumed in reading is given as a warning.

    >>> read_code(b"XXXX\\nZZZZ")
    <CSSCode [[4, 2]]>
    """
    contents = load(source)
    if hz is None:
        code = reading.code_in(contents)
        warn_about(source, contents, ["hx", "hz"], stacklevel=2)
        return code
    z_contents = load(hz)
    code = reading.code_in(contents, z_contents)
    warn_about(source, contents, ["hx"], stacklevel=2)
    warn_about(hz, z_contents, ["hz"], stacklevel=2)
    return code


def warn_about(source: Source, contents: Contents, names: Sequence[str], stacklevel: int) -> None:
    """Warn of whatever was passed over or assumed in taking the named matrices from a file.

    `stacklevel` is as for `warnings.warn`, counted from the caller.
    """
    cautions = contents.cautions(names)
    if cautions:
        origin = "" if isinstance(source, bytes) else f"{Path(source).name}: "
        warnings.warn(origin + "\n".join(cautions), stacklevel=stacklevel + 1)


def load(source: Source) -> Contents:
    """Return the contents of a path, or of bytes. The message for a fault names the file."""
    if isinstance(source, bytes):
        return contents_of(source)
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"Give a path or bytes, not {type(source).__name__}. For arrays, use core.CSSCode."
        )
    data = reading.file_bytes(source)
    try:
        return contents_of(data)
    except InputError as error:
        raise InputError(f"{Path(source).name}: {error}") from None


def contents_of(data: bytes) -> Contents:
    """Return everything in one file. A saved view gives the matrices of its code."""
    limits.require_file_size(len(data))
    # UTF-16 and UTF-32 put zero bytes between the letters.
    if saved_words.FORMAT.encode() in data.replace(b"\0", b"") and not reading.is_binary(data):
        text = decode(data)
        if saved_words.detect(text):
            return _contents_of_saved_view(text)
    return reading.contents_of(data)


def recipe_in(contents: Contents) -> Recipe | None:
    """Return the recipe that a file amounts to, as a table of exponents does, or None."""
    if contents.recipe is None:
        return None
    return Recipe.of(contents.recipe.family, contents.recipe.words)


def _contents_of_saved_view(text: str) -> Contents:
    """Build the code that a saved view names, and return its matrices."""
    recipe_words, view_words = saved_words.words_in(text)
    code = Recipe.of(recipe_words.pop("family"), recipe_words).build()
    matrices = [("hx", code.hx), ("hz", code.hz)]
    if isinstance(code, BalancedProduct):
        matrices += [("i", code.matrix.i), ("r", code.matrix.r), ("c", code.matrix.c)]
    passed_over = [f"the view's {quoted(name)}" for name in view_words]
    if code.kept is not None:
        passed_over.append("“keep”, so the gauge qubits count as logical")
    return Contents("a saved view", matrices, passed_over)
