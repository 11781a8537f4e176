"""The word `colour`, which several views share. A plain picture says nothing of the symmetry."""

from dataclasses import replace
from typing import TypeVar

import numpy as np

from core.codes.structure import NO_ORBIT
from explorer.model.words import WORDS
from explorer.scenes.picture import BLOCK_KEYS, GROUP_KEY, ORBIT_KEY, Picture
from explorer.scenes.scene import Key
from explorer.views.view import Menu

P = TypeVar("P", bound=Picture)
PLAIN = "plain"
TITLES = {"orbits": "by orbit", "generators": "by generator", PLAIN: "plain"}
WORD = WORDS["colour"]
USUAL = {name: TITLES[name] for name in ("orbits", PLAIN)}
MENU = Menu(
    WORD, "Colour", lambda study: USUAL if study.original.code.orbits else {}, lambda *_: "orbits"
)


def plain(picture: P) -> P:
    """With every qubit drawn alike."""
    qubit, gone = Key("qubit", "circle", "neutral"), (BLOCK_KEYS[1], ORBIT_KEY, GROUP_KEY)
    keys = [qubit if key == BLOCK_KEYS[0] else key for key in picture.keys if key not in gone]
    return replace(
        picture,
        hues=np.where(picture.hues < 0, picture.hues, NO_ORBIT),
        hollow=np.zeros(picture.code.n, dtype=bool),
        keys=keys,
    )
