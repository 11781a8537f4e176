"""Colours as numbers, which the palette turns into red, green and blue.

A hue is one whole number: its step round the colour wheel times `TONES`, plus its tone. In place of
a hue, a negative number is the label of a qubit with no orbit, and has a colour of its own.
"""

from typing import Any

import numpy as np

from explorer.scenes.scene import Array

HUES = 72
"""Steps round the colour wheel."""
TONES = 4
LINE_TONE = 3
"""The dark tone, for lines. Tones 0 to 2 suit a fill with dark text on it."""
SHADES = 24
"""Steps from the background to a role's full colour."""


def hue(share: Any, tone: Any = 0) -> Array:
    """Return the hue that is a share (0 to 1) of the way round the colour wheel."""
    step = (np.asarray(share) * HUES).round().astype(np.int64) % HUES
    return np.asarray(step * TONES + tone)


def darker(hues: Array) -> Array:
    """Return the same hues in the tone for lines."""
    return np.asarray(hues - hues % TONES + LINE_TONE)


def hue_role(colour: int) -> str:
    """Return a hue's name in the palette, for a legend key or a whole layer."""
    return f"hue{colour}"


def shade_role(role: str, value: float) -> str:
    """Return the palette's name for a shade (0 to 1) of a role."""
    return f"{role}_shade{round(value * (SHADES - 1))}"
