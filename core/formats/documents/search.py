"""Find what a document holds: check matrices, Pauli strings, a table of exponents or a graph."""

import re

from core.errors import InputError, quoted
from core.formats import edge_list, exponents, pauli_strings
from core.formats.contents import Contents
from core.formats.documents import candidates, chosen_matrices, keys, parsing, pauli_lists
from core.formats.documents.leaves import Leaf, circulant_size, leaves
from core.formats.documents.matrices import EXAMPLES
from core.formats.documents.parsing import Document
from core.formats.documents.values import is_flat, is_numbers, is_table, numbers_in
from core.formats.text import labels, size_statements, tables
from core.formats.text.cells import Row

_LARGEST_NUMBER = 10**9  # of an exponent or a vertex
_LIST_OVER_LINES = re.compile(r"\d[ \t]*+,[ \t]*+(?:#.*+)?\n\s*+\d")


def read(text: str, *, binary_only: bool = False) -> Contents | None:
    """Return what a text holds if it is a document, or None if it is for the text scanner.

    With `binary_only`, Pauli strings, exponents and graphs are not looked for.
    """
    document = parsing.parse(text)
    if document is None:
        return None
    all_leaves = list(leaves(_root(document)))
    if _needs_scanner(text, document, all_leaves):
        return None
    wanted = [leaf for leaf in all_leaves if candidates.is_named_as_matrix(leaf)]
    if not wanted and not binary_only:
        contents = _pauli_strings(document, all_leaves)
        if contents:
            return contents

    extras = [
        leaf
        for leaf in all_leaves
        if not candidates.is_named_as_matrix(leaf) and candidates.looks_like_matrix(leaf)
    ]
    if not wanted:
        wanted = extras or candidates.longest_list(all_leaves)
        extras = []
    if not wanted:
        _require_no_dictionary(text, all_leaves)
        return None
    if len(wanted) == 1 and not extras and not binary_only:
        contents = _exponents_or_edges(document, wanted[0], all_leaves)
        if contents:
            return contents
    return chosen_matrices.contents_of(document, wanted, extras, all_leaves)


def _root(document: Document) -> Leaf:
    """Return the whole document as a leaf, with the sizes and any name that its titles give."""
    statements = (size_statements.in_line(*title) for title in document.titles)
    stated = tuple(statement.size for statement in statements if statement and not statement.name)
    value = document.value
    if candidates.is_pair_of_matrices(value):
        return Leaf((), {"hx": value[0], "hz": value[1]}, stated)
    headings = [text.strip("#/ :=") for _, text in document.titles]
    if isinstance(value, list) and headings and labels.names_checks(headings[0]):
        return Leaf((headings[0],), value, stated)
    return Leaf((), value, stated)


def _needs_scanner(text: str, document: Document, all_leaves: list[Leaf]) -> bool:
    """Return whether a text parsed, but means more than a parser keeps of it."""
    if document.language == "JSON" and "{" in text:
        return False
    # In MATLAB, a line end inside [1, 0,⏎ 0, 1] ends a row. In Python and JSON it does not.
    unsized_lists = [leaf for leaf in all_leaves if is_numbers(leaf.value) and not leaf.sizes]
    has_flat_matrix = any(map(candidates.looks_like_matrix, unsized_lists))
    if has_flat_matrix and "{" not in text and _LIST_OVER_LINES.search(text):
        return True
    # A comment can mark some strings of a list as logicals.
    has_strings = any(isinstance(leaf.value, str | list) for leaf in all_leaves)
    if has_strings and any(labels.heads_logicals(title) for _, title in document.titles):
        paulis, _ = pauli_lists.operators_in(all_leaves)
        return bool(paulis.operators)
    # Lines such as `Hx: 110` or `g1: XXII` have no list for a parser to make.
    is_flat_mapping = isinstance(document.value, dict) and is_flat(list(document.value.values()))
    return is_flat_mapping and "{" not in text


def _has_shape(leaf: Leaf) -> bool:
    return any(size.rows is not None or size.columns is not None for size in leaf.sizes)


def _require_no_dictionary(text: str, all_leaves: list[Leaf]) -> None:
    """Refuse a dictionary with no list in it. Any other such text is left to the text scanner."""
    if text.lstrip().startswith("{"):
        names = ", ".join(quoted(leaf.name) for leaf in all_leaves[:3]) or "sizes"
        raise InputError(f"The input holds no matrix, only {names}. Write one as {EXAMPLES}.")


def _pauli_strings(document: Document, all_leaves: list[Leaf]) -> Contents | None:
    """Return the code in a document's Pauli strings, or None if none of them is a stabilizer."""
    text, others = pauli_lists.operators_in(all_leaves)
    if not any(operator.is_stabilizer for operator in text.operators):
        if text.operators and not any(map(candidates.looks_like_matrix, others)):
            raise InputError(
                "The input holds Pauli strings, but none of them is a stabilizer. List those under "
                'a name that says so, as in {"stabilizers": ["XXXX", "ZZZZ"]}.'
            )
        return None
    pauli_lists.require_no_damaged_operator(others)
    other_paths = {leaf.path for leaf in others}
    stated = {size for leaf in all_leaves if leaf.path not in other_paths for size in leaf.sizes}
    contents = pauli_strings.contents_of(text, sorted(stated, key=lambda size: size.source))
    passed_over = [*chosen_matrices.unused_parts(document, others, []), *contents.passed_over]
    return Contents(contents.format, contents.matrices, passed_over, contents.notes)


def _exponents_or_edges(document: Document, leaf: Leaf, all_leaves: list[Leaf]) -> Contents | None:
    """Return the contents if a document's one table is of exponents or of a graph's edges."""
    table = [leaf.value] if is_numbers(leaf.value) else leaf.value
    if not is_table(table) or not table or numbers_in(table) <= {0, 1}:
        return None
    if not all(
        type(number) is int and abs(number) < _LARGEST_NUMBER for number in numbers_in(table)
    ):
        return None
    rows = [Row(1, [str(number) for number in row]) for row in table]
    could_be_supports = bool(leaf.sizes) and -1 not in numbers_in(table)
    l, l_leaves = _circulant_size(document, all_leaves)
    if l is not None and not (could_be_supports and candidates.is_named_as_matrix(leaf)):
        passed_over = chosen_matrices.unused_parts(document, all_leaves, [leaf, *l_leaves])
        return exponents.from_rows(rows, l, leaf.name, passed_over, leaf.sizes)

    is_called_edges = "edge" in leaf.name.lower() and not _has_shape(leaf)
    key = keys.plain(leaf.key)
    is_called_otherwise = key in keys.COORDINATES or (
        candidates.is_named_as_matrix(leaf) and key != "i"
    )
    if is_called_edges or not (leaf.sizes or is_called_otherwise):
        edges = edge_list.edges_in(rows)
        if edges:
            passed_over = chosen_matrices.unused_parts(document, all_leaves, [leaf])
            return edge_list.from_edges(edges, tables.places(rows), passed_over, leaf.sizes)
    return None


def _circulant_size(document: Document, all_leaves: list[Leaf]) -> tuple[int | None, list[Leaf]]:
    """Return the one l that a document states, or None, and the leaves that state it."""
    values = {exponents.circulant_size_in(title) for _, title in document.titles}
    stating = []
    for leaf in all_leaves:
        l = circulant_size(leaf.key, leaf.value)
        if l is not None:
            values.add(l)
            stating.append(leaf)
    values.discard(None)
    return (values.pop() if len(values) == 1 else None), stating
