"""A view of a code as a picture in a notebook."""

from typing import Any

from core.recipes.building import resolve
from explorer.export import figures
from explorer.export.options import Options
from explorer.model import link
from explorer.model.state import State


class Svg:
    """A picture that shows itself in Jupyter. `svg` is its source."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def _repr_svg_(self) -> str:
        return self.svg


def picture(family: str, *, style: str = "light", **words: Any) -> Svg:
    """Draw the code that `core.build` would make; further words are those of a link.

    >>> picture("cycle", l=5, m=4, view="lattice", logical=1).svg.count("<svg")
    1
    """
    view_words = {name: words.pop(name) for name in link.view_names() if name in words}
    state = State(resolve(family, words))
    for name, value in view_words.items():
        state = link.with_word(state, name, _as_link_text(value))
    return Svg(figures.render(state, "svg", Options(style=style)).decode())


def _as_link_text(value: Any) -> str:
    """Return a value as a link spells it: [1, 2, 3] becomes "1,2,3"."""
    if isinstance(value, list | tuple | range):
        return ",".join(str(item) for item in value)
    return str(value)
