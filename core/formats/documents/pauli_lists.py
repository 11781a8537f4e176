"""Find the Pauli operators among a document's strings."""

import re
from collections.abc import Iterator
from typing import Any

from core.errors import quoted
from core.formats import pauli_checks
from core.formats.documents.leaves import Leaf
from core.formats.text import labels, pauli_words
from core.formats.text.operators import Operator, PauliText, says_not_stabilizer

# Keys whose strings describe the code, though they may look like operators: "basis": "XZ".
_DESCRIPTIONS = re.compile(
    r"basis|bias|type|kind|family|version|id|label|description|comment", re.I
)
_CHARACTERS_SAMPLED = 300


def operators_in(leaves: list[Leaf]) -> tuple[PauliText, list[Leaf]]:
    """Return the operators in some leaves, and the leaves that have none."""
    text = PauliText()
    others = []
    # A record such as {"type": "logical", "pauli": "XXII"} says what it is in another field.
    logical_records = {
        leaf.path[:-1]
        for leaf in leaves
        if len(leaf.path) > 1 and isinstance(leaf.value, str) and labels.heads_logicals(leaf.value)
    }
    for leaf in leaves:
        is_other = leaf.path[:-1] in logical_records or any(map(says_not_stabilizer, leaf.path))
        is_description = isinstance(leaf.value, str) and _DESCRIPTIONS.fullmatch(leaf.key)
        if is_description or not _add_operators(text, leaf, is_stabilizer=not is_other):
            others.append(leaf)
    return text, others


def require_no_damaged_operator(leaves: list[Leaf]) -> None:
    """Refuse a string such as `ZZ?Z` among leaves with no operator, which would else be lost."""
    for leaf in leaves:
        if _DESCRIPTIONS.fullmatch(leaf.key) or any(map(says_not_stabilizer, leaf.path)):
            continue
        for item in _items(leaf.value):
            if isinstance(item, str):
                pauli_words.groups_in(quoted(leaf.name), item)


def _add_operators(text: PauliText, leaf: Leaf, *, is_stabilizer: bool) -> bool:
    """Add the operators in one leaf to `text`, and return whether it had any.

    If one item of a list is an operator, all must be.
    """
    items = list(_items(leaf.value))
    if not any(isinstance(item, str) and _starts_as_operator(item) for item in items):
        return False
    name = quoted(leaf.name) if leaf.name else "the list"
    count_before = len(text.operators)
    for number, item in enumerate(items, 1):
        place = f"item {number} of {name}" if len(items) > 1 else name
        written = item if isinstance(item, str) else "?"
        groups = pauli_words.groups_in(place, written)
        if not groups and len(items) > 1:
            raise pauli_words.not_pauli(place, written)
        text.has_signs |= bool(re.search(r"(?<!\w)-[IXYZ_]", written))
        position = len(text.operators)
        for group in groups:
            text.names.append(" ".join(group.names))
            if group.words:
                is_other = any(map(says_not_stabilizer, group.names)) or not is_stabilizer
                text.operators.append(Operator(position, place, group.words, not is_other))
    return len(text.operators) > count_before


def _starts_as_operator(string: str) -> bool:
    """Return whether a string starts with a Pauli word that is more than dots."""
    for word in pauli_words.words_in(string[:_CHARACTERS_SAMPLED])[:2]:
        is_pauli = pauli_words.STRING.fullmatch(word) or pauli_words.FACTORS.fullmatch(word)
        if is_pauli and word.strip("."):
            return True
    return False


def _items(value: Any) -> Iterator[Any]:
    """Yield the innermost items of a value. A list of letters or of factors makes one string."""
    if isinstance(value, str):
        yield from filter(str.strip, value.split("\n"))
    elif not isinstance(value, list):
        yield value
    elif value and all(map(_is_letter_or_factor, value)):
        yield " ".join(value)
    elif str in map(type, value) or list in map(type, value):
        for item in value:
            yield from _items(item)
    elif value:
        yield value  # numbers, which need not be looked at one by one


def _is_letter_or_factor(item: Any) -> bool:
    return isinstance(item, str) and (len(item) == 1 or pauli_checks.is_one_factor(item))
