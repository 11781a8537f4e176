"""What a view makes of a code: where things are, how they are drawn, and what a click hits."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from core.codes.css import CSSCode
from explorer.model.spellings import Window
from explorer.model.targets import Target
from explorer.scenes.look import Look, coloured_qubits
from explorer.scenes.painter import Painter
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.places import Places
from explorer.scenes.scene import Array, Key, Labels, Layer, Scene


@dataclass(frozen=True, kw_only=True)
class Guides:
    """The parts of a picture that only explain the code's structure, which a plain one omits."""

    layers: Collection[str] = ()
    """Names of layers in the backdrop."""
    keys: Collection[str] = ()
    """Ids of keys in the legend."""
    orbit_tags: bool = False
    """Whether the orbits' numbers are among those layers, and so can then not be clicked."""
    plain_caption: str | None = None
    """What to say without them, if the caption speaks of them."""
    keep_blocks: bool = False
    """Whether even a plain picture tells the blocks apart, as it must vertices from edges."""
    plain_picture: "Callable[[], Picture] | None" = None
    """Draws another picture in place of one that would make no sense without its guides."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Picture:
    """One view of a code, with nothing lit. Only `places` and `look` have to be given.

    Pictures are shared between tabs, so none is ever changed. `dataclasses.replace` makes another.
    """

    places: Places
    look: Look
    painter: Painter = field(default_factory=Painter)
    picker: Picker = field(default_factory=Picker)
    keys: Sequence[Key] = ()
    caption: str = ""
    """The one point that it makes."""
    guides: Guides = field(default_factory=Guides)
    selectable: bool = True
    """False where a click does something else, and no selection is drawn."""
    at_rest: "Picture | None" = None
    """The picture with nothing selected, if the selection has moved some marks in this one."""

    @property
    def code(self) -> CSSCode:
        """The code that is drawn. For a balanced code, this may be the original."""
        return self.places.code

    @property
    def bounds(self) -> Window:
        """The box that holds the whole picture."""
        return self.places.bounds

    @property
    def qubits(self) -> Array:
        """Each qubit's position, or NaN if it is not in the picture."""
        return self.places.qubits

    def pick(self, point: Array, pixel: float, wanted: Wanted = "any") -> Target:
        """Return what a click at a point lands on. `pixel` is a pixel's size in the picture."""
        return self.picker.pick(self.places, point, pixel, wanted)

    @cached_property
    def titles(self) -> list[Labels]:
        """The words of the backdrop, which never fade."""
        labels = [layer for layer in self.look.backdrop if isinstance(layer, Labels)]
        return [layer for layer in labels if not layer.optional]

    @cached_property
    def base(self) -> list[Layer]:
        """The layers that fade under a highlight: all but the titles."""
        layers = [layer for layer in self.look.backdrop if layer not in self.titles]
        if self.look.marks_qubits:
            layers += coloured_qubits(self.places, self.look, self._marked_qubits())
        return [*layers, *self.look.foreground]

    def _marked_qubits(self) -> Array:
        """Return the qubits that have a mark even when they are not lit."""
        qubits = self.places.visible_qubits(np.arange(self.code.n))
        for unmarked in (self.places.edge_only, self.places.out_of_sight):
            if unmarked is not None:
                qubits = qubits[~unmarked[qubits]]
        return qubits

    @cached_property
    def scene_cache(self) -> dict[Hashable, Scene]:
        """The scenes that clicks on its qubits have made."""
        return {}

    @cached_property
    def colour_cache(self) -> dict[str, "Picture"]:
        """The same picture in each other colour mode that has been asked for."""
        return {}
