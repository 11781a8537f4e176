"""Read the leaves that were chosen as a document's matrices, and account for the others."""

import re
from typing import Any

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.contents import Contents
from core.formats.documents import candidates, keys, parsing
from core.formats.documents.context import Context
from core.formats.documents.leaves import Leaf
from core.formats.documents.matrices import matrix_of
from core.formats.documents.parsing import Document
from core.formats.documents.values import is_table, numbers_in, whole_number
from core.formats.text import labels, size_statements

_CODE_PARAMETERS = re.compile(r"k|d[xz]?|distance[xz]?|q|field|version|seed")
_CHALLENGE_NAMES = {"checks X", "checks Z"}


def contents_of(
    document: Document, wanted: list[Leaf], extras: list[Leaf], all_leaves: list[Leaf]
) -> Contents:
    """Return the `wanted` leaves as matrices, with those `extras` that turn out to be matrices."""
    limits.require_few_matrices(len(wanted))
    is_challenge = {leaf.name for leaf in wanted} >= _CHALLENGE_NAMES
    tables_of_checks = [leaf.value for leaf in wanted if is_table(leaf.value)]
    numbers = frozenset().union(*map(numbers_in, tables_of_checks))

    read: dict[tuple[str, ...], tuple[gf2.Matrix, Context]] = {}
    for leaf in wanted:
        context = Context(leaf.name, _sizes_of(leaf, document), base=leaf.base)
        context.other_numbers = numbers
        context.has_a_column_per_qubit = sizes.has_a_column_per_qubit(
            leaf.name, is_alone=len(wanted) == 1
        )
        value = leaf.value
        if is_challenge and leaf.name in _CHALLENGE_NAMES and _may_be_supports(value):
            value = {"supports": value, "base": leaf.base or 0}
        matrix = matrix_of(value, context)
        if context.is_unsized_row:
            _require_no_unknown_size(document.value, matrix.shape[1], context)
        read[leaf.path] = (matrix, context)
    for leaf in extras[: limits.MAX_MATRICES_IN_FILE]:
        stated = leaf.sizes if labels.mentions_logicals(leaf.name) else ()
        context = Context(leaf.name, [size for size in stated if size.qubits is not None])
        try:
            read[leaf.path] = (matrix_of(leaf.value, context), context)
        except InputError:
            continue  # it is reported as passed over

    used = [leaf for leaf in all_leaves if leaf.path in read]
    contexts = [read[leaf.path][1] for leaf in used]
    passed_over = unused_parts(document, all_leaves, used)
    passed_over += [piece for context in contexts for piece in context.passed_over]
    notes = [note for context in contexts for note in context.notes]
    assumptions = [sentence for context in contexts for sentence in context.assumptions]
    if candidates.is_pair_of_matrices(document.value):
        assumptions.append("The first of the two matrices was taken as H_X, and the second as H_Z.")
    return Contents(
        "qldpc-challenge JSON" if is_challenge else document.language,
        [(leaf.name, read[leaf.path][0]) for leaf in used],
        passed_over,
        list(dict.fromkeys(notes)),
        list(dict.fromkeys(assumptions)),
    )


def _require_no_unknown_size(value: Any, length: int, context: Context) -> None:
    """Refuse to take a flat list as one row, if a number in `value` could be a side of it."""
    if not isinstance(value, dict):
        return
    for key, item in value.items():
        _require_no_unknown_size(item, length, context)
        if _CODE_PARAMETERS.fullmatch(keys.plain(key)):
            continue
        is_pair = isinstance(item, list) and len(item) == 2
        for number in map(whole_number, item if is_pair else [item]):
            if number and 1 < number < length and length % number == 0:
                raise InputError(
                    f"{context.capital_subject} is one list of {length:,} entries, and "
                    f"{quoted(key)} may be its size, but that key is unknown. Write each row as a "
                    'list, or give the size as in "shape": [3, 7].'
                )


def _may_be_supports(value: Any) -> bool:
    """Return whether a value is a table in which no row repeats a number."""
    return is_table(value) and all(len(set(row)) == len(row) for row in value)


def _sizes_of(leaf: Leaf, document: Document) -> list[sizes.Size]:
    """Return the sizes stated round a leaf, and in any comment that names it."""
    stated = list(leaf.sizes)
    for title in document.titles:
        statement = size_statements.in_line(*title)
        if statement and statement.name and (not leaf.name or statement.is_about(leaf.name)):
            stated.append(statement.size)
    return stated


def unused_parts(document: Document, all_leaves: list[Leaf], used: list[Leaf]) -> list[str]:
    """Return a description of the titles, and of every leaf that is not among those used."""
    used_paths = {leaf.path for leaf in used}
    unused = [quoted(leaf.name) for leaf in all_leaves if leaf.path not in used_paths]
    return parsing.described(document.titles) + list(dict.fromkeys(unused))
