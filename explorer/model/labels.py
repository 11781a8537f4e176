"""The user's annotations, and their link word: `label=9:the seam|Z3:a face|orbit2:one orbit`."""

import re
import unicodedata
from typing import TypeAlias

from core.errors import InputError
from explorer.model.targets import Check, Orbit

MAX_LABELS = 12
MAX_LENGTH = 80
_ANCHOR_PATTERN = "(orbit|[XZ]|)([1-9][0-9]{0,8}):"
_NONCHARACTERS = "\ufffe\uffff"

Anchor: TypeAlias = int | Check | Orbit
"""What a label points at."""
Labels: TypeAlias = tuple[tuple[Anchor, str], ...]


def is_text(text: str) -> bool:
    """Return whether every export format can hold the text.

    Tabs and line ends are the only control characters that all of them allow.
    """
    for character in re.sub("[\t\n]", "", text):
        if unicodedata.category(character) in ("Cc", "Cs") or character in _NONCHARACTERS:
            return False
    return True


def name_of(anchor: Anchor) -> str:
    """Return an anchor as a link names it: `9`, `Z3` or `orbit2`."""
    match anchor:
        case Check(pauli, row):
            return f"{pauli}{row + 1}"
        case Orbit(label):
            return f"orbit{label + 1}"
    return str(anchor + 1)


def with_label(labels: Labels, anchor: Anchor, text: str) -> Labels:
    """Return the labels with this text on the anchor. Empty text takes its label off."""
    text = " ".join(text.split())
    # In a link, `|9:` inside the text would start another label.
    text = re.sub(rf"\|(?={_ANCHOR_PATTERN})", "| ", text)
    by_name = {name_of(label[0]): label for label in labels}
    by_name[name_of(anchor)] = (anchor, text)
    kept = tuple(label for label in by_name.values() if label[1])
    if len(kept) > MAX_LABELS or len(text) > MAX_LENGTH or not is_text(text):
        raise InputError(f"holds up to {MAX_LABELS} texts of {MAX_LENGTH} printable characters")
    return kept


def read(text: str) -> Labels:
    """Return the labels that the word `label` lists."""
    before_first_anchor, *parts = re.split(rf"(?:^|\|){_ANCHOR_PATTERN}", text)
    if before_first_anchor:
        raise InputError("must be like 9:a qubit|Z3:a check|orbit2:an orbit")
    labels: Labels = ()
    for kind, number, words in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        labels = with_label(labels, _anchor(kind, int(number) - 1), words)
    return labels


def _anchor(kind: str, index: int) -> Anchor:
    """Return the anchor that `X`, `Z`, `orbit` or nothing before a number names."""
    if kind == "X":
        return Check("X", index)
    if kind == "Z":
        return Check("Z", index)
    if kind == "orbit":
        return Orbit(index)
    return index


def written(labels: Labels) -> str:
    """Return the labels as the word `label` lists them."""
    return "|".join(f"{name_of(anchor)}:{text}" for anchor, text in labels)
