"""Judge which leaves of a document are matrices, from their names and their forms."""

import re
from typing import Any

from core.errors import InputError
from core.formats.documents import (
    dense_forms,
    keyed_tables,
    keys,
    pauli_lists,
)
from core.formats.documents.context import Context
from core.formats.documents.leaves import Leaf
from core.formats.documents.matrices import matrix_of
from core.formats.documents.values import is_flat, is_numbers, is_table, numbers_in
from core.formats.text import labels

_MATRIX_KEYS = {"h", "i", "r", "c", "checks", "pcm", "paritycheckmatrix", *keys.SUPPORTS}


def is_named_as_matrix(leaf: Leaf) -> bool:
    """Return whether a leaf's name and form say that it is a check matrix, so that it must read."""
    is_checks = labels.names_checks(leaf.key)
    if not (is_checks or keys.plain(leaf.key) in _MATRIX_KEYS):
        return False
    if labels.mentions_logicals(leaf.name):
        return False
    value = leaf.value
    starts_with_h = leaf.key.lower().startswith("h")
    if isinstance(value, dict) or is_table(value):
        return True
    if is_numbers(value):  # `r` may be a permutation, and `x` a list of positions
        return starts_with_h or (is_checks and set(value) <= {0, 1})
    if isinstance(value, list):
        has_letters = any(isinstance(item, str) and re.search("[A-Za-z]", item) for item in value)
        has_paulis = bool(pauli_lists.operators_in([leaf])[0].operators)
        return not has_letters and not has_paulis
    is_written_out = dense_forms.are_written_rows([value], Context(""))
    return starts_with_h and is_written_out and (is_checks or isinstance(value, str))


def looks_like_matrix(leaf: Leaf) -> bool:
    """Return whether a leaf has the form of a matrix, whatever its name."""
    value = leaf.value
    if isinstance(value, dict):
        return not keyed_tables.is_keyed_table(value) or not leaf.path or _reads(leaf)
    if not isinstance(value, list) or not value:
        return False
    if is_numbers(value):
        is_named = not leaf.path or labels.names_matrix(leaf.key)
        return is_named and set(value) <= {0, 1}
    if is_table(value):
        return len(set(map(len, value))) == 1 and bool(value[0]) and numbers_in(value) <= {0, 1}
    return dense_forms.are_written_rows(value, Context(""))


def _reads(leaf: Leaf) -> bool:
    """Return whether a leaf can be read as a matrix."""
    try:
        matrix_of(leaf.value, Context(leaf.name, list(leaf.sizes)))
    except InputError:
        return False
    return True


def longest_list(all_leaves: list[Leaf]) -> list[Leaf]:
    """Return the longest list, tables first, in a list of one; or no leaf if there is no list."""
    lists = [leaf for leaf in all_leaves if isinstance(leaf.value, list | dict) and leaf.value]
    if not lists:
        return []
    return [max(lists, key=lambda leaf: (not is_flat(leaf.value), len(leaf.value)))]


def is_pair_of_matrices(value: Any) -> bool:
    """Return whether a value is a list of two tables."""
    is_pair = isinstance(value, list) and len(value) == 2
    return is_pair and all(is_table(item) and item for item in value)
