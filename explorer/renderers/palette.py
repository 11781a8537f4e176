"""Colours by role, for each theme.

X is vermilion and Z is blue, which colour-blind viewers can tell apart. The orbits take quieter
hues, away from both.
"""

import itertools
from functools import cache, cached_property

import numpy as np

from core.codes.structure import JOINING, NO_ORBIT
from explorer.scenes.colours import HUES, SHADES, TONES, hue, hue_role, shade_role
from explorer.scenes.scene import Array, Colour, Shades

_LIGHT = {
    "background": "#ffffff", "panel": "#f3f4f7", "grid": "#e6e8ee", "faint": "#c9cdd6",
    "line": "#7d8494", "muted": "#5d6577", "ink": "#1b2030", "neutral": "#b4bac7",
    "join": "#d9d2c0",
    "rim": "#596072", "on_orbit": "#1b2030", "on_pauli": "#ffffff",
    "X": "#d33b23", "Z": "#1763cf", "pale_X": "#e9a194", "pale_Z": "#93b6e9",
    "violated": "#8e1fb8", "hint": "#0a8f4d", "first": "#0b8577", "second": "#b36b00",
}  # fmt: skip
_DARK = {
    "background": "#14171f", "panel": "#1f2430", "grid": "#2a303e", "faint": "#434b5e",
    "line": "#8a93a8", "muted": "#a3abbe", "ink": "#eef1f8", "neutral": "#8f98ab",
    "join": "#d9d2c0",
    "rim": "#14171f", "on_orbit": "#14171f", "on_pauli": "#0d1017",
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


BACKGROUND = 0  # its index in every palette

# The orbits' hues are evenly spaced in Oklab (B. Ottosson, 2020), and leap over those of X and Z.
_FIRST_HUE_SHARE = 0.1
_HUE_SHARES = (0, 0.66, 0.661, 1)  # of the way round the orbits' ring
_HUE_DEGREES = (55, 232, 285, 372)  # in Oklab, at those shares
_LIGHTNESS_AND_CHROMA = ((0.8, 0.125), (0.7, 0.135), (0.87, 0.115), (0.62, 0.14))  # of each tone
_LAB_TO_CONES = np.array([[1, 0.39634, 0.21580], [1, -0.10556, -0.06385], [1, -0.08948, -1.29149]])
_CONES_TO_RGB = np.array(
    [[4.07674, -3.30771, 0.23097], [-1.26844, 2.60976, -0.34132], [-0.00420, -0.70342, 1.70761]]
)
_PALEST_SHADE = 0.08  # its share of the full colour


def _channels(colour: str) -> Array:
    """Return the red, green and blue of "#rrggbb", from 0 to 255."""
    return np.array(list(bytes.fromhex(colour.removeprefix("#"))))


def _as_hex(channels: Array) -> str:
    """Return red, green and blue, from 0 to 255, as "#rrggbb"."""
    return "#" + bytes(channels.round().astype(np.uint8)).hex()


@cache
def _hue_as_hex(colour: int) -> str:
    """Return the colour that a number from `hue` stands for."""
    step, tone = divmod(colour, TONES)
    share = (step / HUES + _FIRST_HUE_SHARE) % 1
    angle = np.radians(np.interp(share, _HUE_SHARES, _HUE_DEGREES))
    lightness, chroma = _LIGHTNESS_AND_CHROMA[tone]
    lab = (lightness, chroma * np.cos(angle), chroma * np.sin(angle))
    linear = (_CONES_TO_RGB @ (_LAB_TO_CONES @ lab) ** 3).clip(0, 1)
    srgb = np.where(linear > 0.0031308, 1.055 * linear ** (1 / 2.4) - 0.055, 12.92 * linear)
    return _as_hex(255 * srgb)


def _shades(roles: dict[str, str]) -> dict[str, str]:
    """Return the steps from nearly the background to the full colour of X, of Z and of ink."""
    background = _channels(roles["background"])
    shades = {}
    for role, level in itertools.product(("X", "Z", "ink"), range(SHADES)):
        share = _PALEST_SHADE + (1 - _PALEST_SHADE) * level / (SHADES - 1)
        mixed = _channels(roles[role]) * share + background * (1 - share)
        shades[shade_role(role, level / (SHADES - 1))] = _as_hex(mixed)
    return shades


class Palette:
    """All the colours of one theme. A colour's code is its index in `names`."""

    def __init__(self, roles: dict[str, str]) -> None:
        legend_samples = {f"orbit{i + 1}": _hue_as_hex(int(hue(i / 3))) for i in range(3)}
        self.roles = roles | legend_samples
        """The colours that style sheets use."""
        hues = {hue_role(i): _hue_as_hex(i) for i in range(HUES * TONES)}
        self.hex = self.roles | hues | _shades(roles)
        """Every colour as "#rrggbb", by name."""
        self.names = list(self.hex)

    @cached_property
    def _rgb(self) -> Array:
        """The red, green and blue of each colour."""
        return np.array([_channels(colour) for colour in self.hex.values()])

    @cached_property
    def packed(self) -> Array:
        """Each colour as one number, 0xRRGGBB."""
        return np.array([int(colour[1:], 16) for colour in self.hex.values()], np.uint32)

    def codes(self, colour: Colour, count: int) -> Array:
        """Return the code of each of a layer's `count` things, given the layer's colour."""
        if isinstance(colour, str):
            return np.full(count, self.names.index(colour))
        if isinstance(colour, Shades):
            levels = (np.clip(colour.values, 0, 1) * (SHADES - 1)).round().astype(int)
            return np.asarray(self.names.index(shade_role(colour.role, 0)) + levels)
        first_hue = self.names.index(hue_role(0))
        return np.select(
            [colour == NO_ORBIT, colour == JOINING],
            [self.names.index("neutral"), self.names.index("join")],
            first_hue + colour,
        )

    def rgb(self, codes: Array, fade: float = 0) -> Array:
        """Return red, green and blue from 0 to 255, a share `fade` of the way to the background."""
        mixed = self._rgb[codes] * (1 - fade) + self._rgb[BACKGROUND] * fade
        return np.asarray(mixed).round().astype(np.uint32)


PALETTES = {"light": Palette(_LIGHT), "dark": Palette(_DARK), "paper": Palette(_PAPER)}
