"""The word `label`: `9:the seam|Z3:a face|orbit2:one orbit`."""

import re
import unicodedata
from typing import TypeAlias

from core.errors import InputError
from explorer.model.state import Check, Orbit

MAX_LABELS, MAX_LENGTH = 12, 80
_TARGET = "(orbit|[XZ]|)([1-9][0-9]{0,8}):"
Anchor: TypeAlias = int | Check | Orbit
Labels: TypeAlias = tuple[tuple[Anchor, str], ...]


def is_text(text: str) -> bool:
    """Whether every format can hold it: it has no control character but tabs and line ends."""
    plain = re.sub("[\t\n]", "", text)
    return not any(unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" for c in plain)


def name_of(anchor: Anchor) -> str:
    match anchor:
        case Check(pauli, row):
            return f"{pauli}{row + 1}"
        case Orbit(label):
            return f"orbit{label + 1}"
    return str(anchor + 1)


def with_label(labels: Labels, anchor: Anchor, text: str) -> Labels:
    """Empty text takes the label off."""
    text = re.sub(rf"\|(?={_TARGET})", "| ", " ".join(text.split()))  # or it would start another
    found = {name_of(each): (each, words) for each, words in labels}
    found[name_of(anchor)] = (anchor, text)
    kept = tuple(label for label in found.values() if label[1])
    if len(kept) > MAX_LABELS or len(text) > MAX_LENGTH or not is_text(text):
        raise InputError(f"holds up to {MAX_LABELS} texts of {MAX_LENGTH} printable characters")
    return kept


def read(text: str) -> Labels:
    nothing, *parts = re.split(rf"(?:^|\|){_TARGET}", text)
    if nothing:
        raise InputError("must be like 9:a qubit|Z3:a check|orbit2:an orbit")
    found: Labels = ()
    for kind, number, words in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        index = int(number) - 1
        anchors: dict[str, Anchor] = {
            "X": Check("X", index),
            "Z": Check("Z", index),
            "orbit": Orbit(index),
        }
        found = with_label(found, anchors.get(kind, index), words)
    return found


def written(labels: Labels) -> str:
    return "|".join(f"{name_of(anchor)}:{text}" for anchor, text in labels)
