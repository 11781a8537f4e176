"""The legend's usual keys, and the ways to edit a legend. A key is always found by its id."""

from collections.abc import Collection, Sequence

from core.codes.css import CSSCode
from core.codes.logicals import Pauli
from explorer.scenes.scene import Key

QUBIT = Key("qubit", "circle", "neutral", id="qubit")
LEFT_BLOCK = Key("left block", "circle", "neutral", id="left-block")
RIGHT_BLOCK = Key("right block", "circle", "muted", hollow=True, id="right-block")
RIGHT_BLOCK_AS_EDGE = Key("right block (edge)", "line", "line", id=RIGHT_BLOCK.id)
BLOCKS = (LEFT_BLOCK, RIGHT_BLOCK)
ORBITS = Key("orbits", "orbits", id="orbits")
GROUP_COPIES = Key("copies of the group", "orbits", id="group-copies")
JOINING_QUBIT = Key("joining qubit", "circle", "join", id="joining-qubit")
SEAM = Key("seam", "line", id="seam")
CHECKS: dict[Pauli, Key] = {
    "X": Key("X check", "square", "X", hollow=True, id="X-check"),
    "Z": Key("Z check", "diamond", "Z", hollow=True, id="Z-check"),
}


def orbit_keys(code: CSSCode) -> list[Key]:
    """Return the key that explains the qubits' hues, if the code has orbits."""
    if code.orbits is None:
        return []
    return [ORBITS if code.orbits.noun == "orbit" else GROUP_COPIES]


def without(keys: Sequence[Key], ids: Collection[str]) -> list[Key]:
    """Return the keys, less those with some ids."""
    return [key for key in keys if key.id not in ids]


def swapped(keys: Sequence[Key], old_id: str, new: Key) -> list[Key]:
    """Return the keys, with a new one in place of any that has some id."""
    return [new if key.id == old_id else key for key in keys]


def merged_legend(keys: Sequence[Key]) -> list[Key]:
    """Return one legend for several panes or pages.

    Keys with the same id are listed together. If their glyph is the same too, only the one with
    the fullest wording stays. No words are listed twice.
    """
    by_id: dict[str, dict[str, Key]] = {}
    for key in keys:
        by_glyph = by_id.setdefault(key.id, {})
        if key.glyph not in by_glyph or len(key.text) > len(by_glyph[key.glyph].text):
            by_glyph[key.glyph] = key
    by_text: dict[str, Key] = {}
    for by_glyph in by_id.values():
        for key in by_glyph.values():
            by_text.setdefault(key.text, key)
    return list(by_text.values())
