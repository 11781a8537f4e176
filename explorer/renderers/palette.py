"""Colours by role. X is vermilion and Z is blue, which colour-blind viewers can tell apart; the
orbits take quieter hues away from both."""

import itertools
from functools import cached_property

import numpy as np

from core.codes.structure import JOINING, NO_ORBIT
from explorer.scenes.scene import Array, Colour, Shades

_ORBITS = (
    "#f0c24b", "#74c69d", "#c3a0e6", "#5fc9cf", "#b9cc5a", "#e9a6cf",
    "#c9a57b", "#9fdcc0", "#a891c9", "#f3dd8c", "#86b06e", "#b7c4c9",
)  # fmt: skip
_LIGHT = {
    "background": "#ffffff", "panel": "#f3f4f7", "grid": "#e6e8ee", "faint": "#c9cdd6",
    "line": "#7d8494", "muted": "#5d6577", "ink": "#1b2030", "neutral": "#b4bac7",
    "join": "#d9d2c0", "rim": "#596072", "on_orbit": "#1b2030", "on_pauli": "#ffffff",
    "X": "#d33b23", "Z": "#1763cf", "pale_X": "#e9a194", "pale_Z": "#93b6e9",
    "violated": "#8e1fb8", "hint": "#0a8f4d", "first": "#0b8577", "second": "#b36b00",
}  # fmt: skip
_DARK = {
    "background": "#14171f", "panel": "#1f2430", "grid": "#2a303e", "faint": "#434b5e",
    "line": "#8a93a8", "muted": "#a3abbe", "ink": "#eef1f8", "neutral": "#8f98ab",
    "join": "#d9d2c0", "rim": "#14171f", "on_orbit": "#14171f", "on_pauli": "#0d1017",
    "X": "#ff7a5e", "Z": "#5fa8ff", "pale_X": "#94513f", "pale_Z": "#3d6699",
    "violated": "#e58cff", "hint": "#4fe39a", "first": "#3fd0bd", "second": "#f3b04b",
}  # fmt: skip
# In greyscale X stays a mid grey and Z turns nearly black.
_PAPER = _LIGHT | {
    "X": "#e0604a",
    "Z": "#0b2c6b",
    "line": "#666c7a",
    "second": "#6b3d00",
    "first": "#2fa596",
}


SHADES = 24


def _channels(colour: str) -> Array:
    return np.array(list(bytes.fromhex(colour[1:])))


class Palette:
    def __init__(self, roles: dict[str, str]) -> None:
        self.roles = roles | {f"orbit{i + 1}": colour for i, colour in enumerate(_ORBITS)}
        self.hex = dict(self.roles)
        for role, level in itertools.product(("X", "Z", "ink"), range(SHADES)):
            share = 0.08 + 0.92 * level / (SHADES - 1)
            mixed = _channels(roles[role]) * share + _channels(roles["background"]) * (1 - share)
            self.hex[f"{role}_shade{level}"] = f"#{bytes(mixed.round().astype(np.uint8)).hex()}"
        self.names = list(self.hex)

    @cached_property
    def _rgb(self) -> Array:
        return np.array([_channels(colour) for colour in self.hex.values()])

    def codes(self, colour: Colour, count: int) -> Array:
        """Indices into `names`."""
        if isinstance(colour, str):
            return np.full(count, self.names.index(colour))
        if isinstance(colour, Shades):
            levels = (np.clip(colour.values, 0, 1) * (SHADES - 1)).round().astype(int)
            return np.asarray(self.names.index(f"{colour.role}_shade0") + levels)
        first = self.names.index("orbit1")
        return np.select(
            [colour == NO_ORBIT, colour == JOINING],
            [self.names.index("neutral"), self.names.index("join")],
            first + colour % len(_ORBITS),
        )

    def rgb(self, codes: Array, fade: float = 0) -> Array:
        """Values from 0 to 255, moved a share `fade` of the way to the background."""
        return (
            np.asarray(self._rgb[codes] * (1 - fade) + self._rgb[0] * fade)
            .round()
            .astype(np.uint32)
        )


PALETTES = {"light": Palette(_LIGHT), "dark": Palette(_DARK), "paper": Palette(_PAPER)}
