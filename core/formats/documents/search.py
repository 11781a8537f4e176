"""Find what a document holds: check matrices, Pauli strings, a table of exponents or a graph."""

import re
from typing import Any

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import edge_list, exponents, pauli_strings, sizes
from core.formats.contents import Contents
from core.formats.documents import dense_forms, keyed_tables, keys, parsing, pauli_lists
from core.formats.documents.context import Context
from core.formats.documents.leaves import Leaf, leaves
from core.formats.documents.matrices import EXAMPLES, matrix_of
from core.formats.documents.parsing import Document
from core.formats.documents.values import is_flat, is_numbers, is_table, numbers_in, whole_number
from core.formats.text import labels, size_statements, tables
from core.formats.text.cells import Row

_MATRIX_KEYS = {"h", "i", "r", "c", "checks", "pcm", "paritycheckmatrix", *keys.SUPPORTS}
_CHALLENGE_NAMES = {"checks X", "checks Z"}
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
    wanted = [leaf for leaf in all_leaves if _is_named_as_matrix(leaf)]
    if not wanted and not binary_only:
        contents = _pauli_strings(document, all_leaves)
        if contents:
            return contents

    extras = [leaf for leaf in all_leaves if not _is_named_as_matrix(leaf) and _is_binary(leaf)]
    if not wanted:
        wanted = extras or _likeliest(all_leaves)
        extras = []
    if not wanted:
        _require_no_dictionary(text, all_leaves)
        return None
    if len(wanted) == 1 and not extras and not binary_only:
        contents = _exponents_or_edges(document, wanted[0], all_leaves)
        if contents:
            return contents
    return _matrices(document, wanted, extras, all_leaves)


def _root(document: Document) -> Leaf:
    """Return the whole document as a leaf, with the sizes and any name that its titles give."""
    statements = (size_statements.in_line(*title) for title in document.titles)
    stated = tuple(statement.size for statement in statements if statement and not statement.name)
    value = document.value
    if _is_pair_of_matrices(value):
        return Leaf((), {"hx": value[0], "hz": value[1]}, stated)
    headings = [text.strip("#/ :=") for _, text in document.titles]
    if isinstance(value, list) and headings and labels.names_checks(headings[0]):
        return Leaf((headings[0],), value, stated)
    return Leaf((), value, stated)


def _is_pair_of_matrices(value: Any) -> bool:
    """Return whether a value is a list of two tables."""
    is_pair = isinstance(value, list) and len(value) == 2
    return is_pair and all(is_table(item) and item for item in value)


def _needs_scanner(text: str, document: Document, all_leaves: list[Leaf]) -> bool:
    """Return whether a text parsed, but means more than a parser keeps of it."""
    if document.language == "JSON" and "{" in text:
        return False
    # In MATLAB, a line end inside [1, 0,⏎ 0, 1] ends a row. In Python and JSON it does not.
    if "{" not in text and _LIST_OVER_LINES.search(text):
        for leaf in all_leaves:
            if is_numbers(leaf.value) and _is_binary(leaf) and not leaf.sizes:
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


def _is_named_as_matrix(leaf: Leaf) -> bool:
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


def _is_binary(leaf: Leaf) -> bool:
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


def _likeliest(all_leaves: list[Leaf]) -> list[Leaf]:
    """Return the longest list, tables first, in a list of one; or no leaf if there is no list."""
    lists = [leaf for leaf in all_leaves if isinstance(leaf.value, list | dict) and leaf.value]
    if not lists:
        return []
    return [max(lists, key=lambda leaf: (not is_flat(leaf.value), len(leaf.value)))]


def _require_no_dictionary(text: str, all_leaves: list[Leaf]) -> None:
    """Refuse a dictionary with no list in it. Any other such text is left to the text scanner."""
    if text.lstrip().startswith("{"):
        names = ", ".join(quoted(leaf.name) for leaf in all_leaves[:3]) or "sizes"
        raise InputError(f"The input holds no matrix, only {names}. Write one as {EXAMPLES}.")


def _passed_over(document: Document, all_leaves: list[Leaf], used: list[Leaf]) -> list[str]:
    """Return a description of the titles, and of every leaf that is not among those used."""
    used_paths = {leaf.path for leaf in used}
    unused = [quoted(leaf.name) for leaf in all_leaves if leaf.path not in used_paths]
    return parsing.described(document.titles) + list(dict.fromkeys(unused))


def _pauli_strings(document: Document, all_leaves: list[Leaf]) -> Contents | None:
    """Return the code in a document's Pauli strings, or None if none of them is a stabilizer."""
    text, others = pauli_lists.operators_in(all_leaves)
    if not any(operator.is_stabilizer for operator in text.operators):
        if text.operators and not any(map(_is_binary, others)):
            raise InputError(
                "The input holds Pauli strings, but none of them is a stabilizer. List those under "
                'a name that says so, as in {"stabilizers": ["XXXX", "ZZZZ"]}.'
            )
        return None
    other_paths = {leaf.path for leaf in others}
    stated = {size for leaf in all_leaves if leaf.path not in other_paths for size in leaf.sizes}
    contents = pauli_strings.contents_of(text, sorted(stated, key=lambda size: size.source))
    passed_over = [*_passed_over(document, others, []), *contents.passed_over]
    return Contents(contents.format, contents.matrices, passed_over, contents.notes)


def _exponents_or_edges(document: Document, leaf: Leaf, all_leaves: list[Leaf]) -> Contents | None:
    """Return the contents if a document's one table is of exponents or of a graph's edges."""
    table = [leaf.value] if is_numbers(leaf.value) else leaf.value
    if not is_table(table) or not table or numbers_in(table) <= {0, 1}:
        return None
    if not all(type(number) is int and abs(number) < 10**9 for number in numbers_in(table)):
        return None
    rows = [Row(1, [str(number) for number in row]) for row in table]
    could_be_supports = bool(leaf.sizes) and -1 not in numbers_in(table)
    l, l_leaves = _circulant_size(document, all_leaves)
    if l is not None and not (could_be_supports and _is_named_as_matrix(leaf)):
        passed_over = _passed_over(document, all_leaves, [leaf, *l_leaves])
        return exponents.from_rows(rows, l, leaf.name, passed_over, leaf.sizes)

    is_called_edges = "edge" in leaf.name.lower() and not _has_shape(leaf)
    key = keys.plain(leaf.key)
    is_called_otherwise = key in keys.COORDINATES or (_is_named_as_matrix(leaf) and key != "i")
    if is_called_edges or not (leaf.sizes or is_called_otherwise):
        edges = edge_list.edges_in(rows)
        if edges:
            passed_over = _passed_over(document, all_leaves, [leaf])
            return edge_list.from_edges(edges, tables.places(rows), passed_over, leaf.sizes)
    return None


def _circulant_size(document: Document, all_leaves: list[Leaf]) -> tuple[int | None, list[Leaf]]:
    """Return the one l that a document states, or None, and the leaves that state it."""
    values = {exponents.circulant_size_in(title) for _, title in document.titles}
    stating = []
    for leaf in all_leaves:
        l = exponents.circulant_size_in(f"{leaf.key} = {whole_number(leaf.value)}")
        if l is not None:
            values.add(l)
            stating.append(leaf)
    values.discard(None)
    return (values.pop() if len(values) == 1 else None), stating


def _matrices(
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
        read[leaf.path] = (matrix_of(value, context), context)
    for leaf in extras[: limits.MAX_MATRICES_IN_FILE]:
        stated = leaf.sizes if labels.mentions_logicals(leaf.name) else ()
        context = Context(leaf.name, [size for size in stated if size.qubits is not None])
        try:
            read[leaf.path] = (matrix_of(leaf.value, context), context)
        except InputError:
            continue  # it is reported as passed over

    used = [leaf for leaf in all_leaves if leaf.path in read]
    contexts = [read[leaf.path][1] for leaf in used]
    passed_over = _passed_over(document, all_leaves, used)
    passed_over += [piece for context in contexts for piece in context.passed_over]
    notes = [note for context in contexts for note in context.notes]
    assumptions = [sentence for context in contexts for sentence in context.assumptions]
    if _is_pair_of_matrices(document.value):
        assumptions.append("The first of the two matrices was taken as H_X, and the second as H_Z.")
    return Contents(
        "qldpc-challenge JSON" if is_challenge else document.language,
        [(leaf.name, read[leaf.path][0]) for leaf in used],
        passed_over,
        list(dict.fromkeys(notes)),
        list(dict.fromkeys(assumptions)),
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
