"""Walk through a document, and list its values with the sizes that are stated round them."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from core.errors import InputError
from core.formats import exponents
from core.formats.documents import keyed_tables, keys, matrices
from core.formats.documents.context import Record
from core.formats.documents.values import (
    has_containers,
    is_numbers,
    is_table,
    numbers_in,
    whole_number,
)
from core.formats.sizes import Size
from core.formats.text import labels

# Every leaf carries its keys and sizes, so these two keep reading linear.
_LONGEST_KEY = 100
_MOST_SIZES = 20
_NAMING_KEYS = ("name", "label", "type", "kind")
_PART_OF_CHECKS = re.compile(r"(h_?[xz]?)[_.](\w+)|(\w+)_(h_?[xz])", re.I)  # hx_shape, shape_hx
_PARTS = {
    *keys.SHAPE, *keys.HEIGHT, *keys.WIDTH, *keys.STORED, *keys.POINTERS, *keys.ROW_INDICES,
    *keys.COLUMN_INDICES, *keys.VALUES, "indices",
}  # fmt: skip


class Leaf(NamedTuple):
    """A value in a document that is not split any further: a matrix, or anything else."""

    path: tuple[str, ...]
    """The keys that lead to it."""
    value: Any
    sizes: tuple[Size, ...]
    """What the dictionaries round it state."""
    base: int | None = None
    """The number of the first column, if a dictionary round it states that."""

    @property
    def name(self) -> str:
        return " ".join(self.path)

    @property
    def key(self) -> str:
        return self.path[-1] if self.path else ""


def leaves(leaf: Leaf) -> Iterator[Leaf]:
    """Yield the leaves under a value. Keys that state sizes go with them, and are no leaves."""
    value = leaf.value
    if isinstance(value, dict) and not is_one_matrix(value):
        yield from _leaves_of_dictionary(leaf)
    elif _is_list_of_dictionaries(value):
        for number, item in enumerate(value, 1):
            yield from leaves(leaf._replace(path=(*leaf.path, _name_of(item, number)), value=item))
    else:
        yield leaf


def is_one_matrix(fields: dict[str, Any]) -> bool:
    """Return whether a dictionary describes a single matrix, and is not a collection of things."""
    containers = {key: value for key, value in fields.items() if isinstance(value, list | dict)}
    if any(labels.names_checks(key) and key != "x" for key in containers):  # R's values are x
        return False
    if keyed_tables.is_keyed_table(fields):
        return True
    if matrices.is_sparse_record(fields):
        parts = _PARTS
    else:
        key = Record(fields).key_of(keys.WHOLE_MATRIX)
        if key is None or _has_words(fields[key]) or _is_exponents(fields[key], fields):
            return False
        parts = {keys.plain(key), *keys.VALUES, *keys.SHAPE}
    for key, value in containers.items():
        is_named = labels.names_matrix(key) or labels.mentions_stabilizers(key)
        if keys.plain(key) not in parts and (is_named or (value and is_table(value))):
            return False
    return True


def circulant_size(key: str, value: Any) -> int | None:
    """Return l if a key and its value state it, as `"lifting_size": 31` does, and else None."""
    return exponents.circulant_size_in(f"{key[:_LONGEST_KEY]} = {whole_number(value)}")


def _is_exponents(value: Any, fields: dict[str, Any]) -> bool:
    """Return whether a value is a table with l beside it, and has what supports cannot have."""
    if not is_table(value) or not any(circulant_size(*field) for field in fields.items()):
        return False
    has_size = bool(keys.stated_sizes(fields, is_one_matrix=True))
    return not has_size or -1 in numbers_in(value)


def _has_words(items: list[Any]) -> bool:
    """Return whether a list starts with a word, or with a dictionary that is no row of a table."""
    if _is_list_of_dictionaries(items):
        return True
    return bool(items) and isinstance(items[0], str) and bool(re.search("[A-Za-z]", items[0]))


def _is_list_of_dictionaries(value: Any) -> bool:
    """Return whether a value is a list with dictionaries in it, other than the rows of a table."""
    if not isinstance(value, list) or dict not in map(type, value):
        return False
    if keyed_tables.is_records(value):
        texts = [text for text in value[0].values() if isinstance(text, str)]
        return any(re.fullmatch("[-+]?[IXYZ_]{2,}", text) for text in texts)  # a Pauli string
    return True


def _name_of(item: Any, number: int) -> str:
    """Return the name of an item in a list: what its `name` or `type` says, or else its number."""
    if isinstance(item, dict):
        for key in _NAMING_KEYS:
            name = item.get(key)
            if isinstance(name, str) and labels.names_matrix(name):
                return name[:_LONGEST_KEY]
    return str(number)


def _leaves_of_dictionary(leaf: Leaf) -> Iterator[Leaf]:
    """Yield the leaves under a dictionary that holds several things."""
    fields = _with_parts_gathered(leaf.value)
    containers = [
        key
        for key, value in fields.items()
        if isinstance(value, list | dict) and keys.plain(key) not in (*keys.SHAPE, *keys.METADATA)
    ]
    has_one_matrix = len(containers) == 1
    stated = keys.stated_sizes(fields, is_one_matrix=has_one_matrix)
    sizes = list(leaf.sizes)
    sizes += keys.sizes_in_metadata(fields)
    sizes += stated.values()
    distinct_sizes = tuple({size._replace(source=""): size for size in sizes}.values())
    if len(distinct_sizes) > _MOST_SIZES:
        raise InputError(f"The input states more than {_MOST_SIZES} different sizes; keep one.")

    record = Record({key: value for key, value in fields.items() if key not in stated})
    base = leaf.base
    if record.peek(keys.BASE, int) in (0, 1):
        base = int(record.take(keys.BASE, int))
    order_key = record.key_of(keys.ORDER, str) or record.key_of(keys.ORDER_FLAGS, bool)
    for key, value in record.unused.items():
        if order_key and is_numbers(value) and key.lower().startswith("h"):
            value = {"data": value, order_key: fields[order_key]}  # a flat matrix needs its order
        yield from leaves(Leaf((*leaf.path, key[:_LONGEST_KEY]), value, distinct_sizes, base))


def _with_parts_gathered(fields: dict[str, Any]) -> dict[str, Any]:
    """Return a dictionary with keys such as `hx_shape` and `hx_data` gathered under `hx`."""
    gathered: dict[str, Any] = {}
    parts: dict[str, dict[str, Any]] = {}
    for key, value in fields.items():
        match = _PART_OF_CHECKS.fullmatch(key)
        if match and keys.plain(match[2] or match[3]) in _PARTS:
            parts.setdefault(match[1] or match[4], {})[match[2] or match[3]] = value
        else:
            gathered[key] = value
    for name, named_parts in parts.items():
        whole = gathered.get(name)
        if isinstance(whole, dict):
            gathered[name] = named_parts | whole
        elif isinstance(whole, list):
            gathered[name] = named_parts | {"entries": whole}
        elif has_containers(named_parts.values()) and whole is None:
            gathered[name] = named_parts
        else:
            gathered |= {f"{name} {part}": value for part, value in named_parts.items()}
    return gathered
