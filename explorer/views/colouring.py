"""The colour modes. A view draws its picture by orbit, and the chosen mode then recolours it.

To add a mode, put its name in `COLOUR_MODES` (explorer/model/state.py) and an entry in `MODES`
below. Most modes need only work out a hue for each qubit, and call `recoloured`:

    def by_parity(study: Study, picture: Picture) -> Picture:
        colours = hue(np.array([0.1, 0.6]))
        keys = [
            Key("odd qubit", "circle", hue_role(colours[0])),
            Key("even qubit", "circle", hue_role(colours[1])),
        ]
        return recoloured(picture, colours[np.arange(picture.code.n) % 2], keys)

Its entry is `"parity": ColourMode("by parity", by_parity)`. `hue` and `hue_role` are in
explorer/scenes/colours.py. Count qubits in `picture.code`, and not in `study.code`: some views of a
balanced code draw the original. A view offers the modes only where its `colour_menu` applies, which
by default is for a code with orbits.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.codes.structure import JOINING, NO_ORBIT
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes import legend
from explorer.scenes.picture import Picture
from explorer.scenes.places import NO_SPOTS
from explorer.scenes.scene import Array, Key
from explorer.views.controls import Menu
from explorer.views.graphs import cayley_marks
from explorer.views.graphs.graph_picture import GraphPicture

WORD = WORDS["colour"]


@dataclass(frozen=True)
class ColourMode:
    """One entry of the Colour menu."""

    title: str
    apply: Callable[[Study, Picture], Picture]
    """Returns a picture in this mode, given the same picture coloured by orbit."""
    suits: Callable[[Study], bool] = lambda _: True
    """Whether to offer it for a code."""
    only_in_view: str | None = None
    """The name of a view, if no other should offer it."""


def recoloured(picture: Picture, hues: Array, keys: Sequence[Key] = ()) -> Picture:
    """Return a picture with a new hue for each qubit, and keys that explain the new hues.

    Whatever explained the orbits goes. On a graph, an edge takes the hue of its qubit.
    """
    picture = _without_guides(picture)
    if isinstance(picture, GraphPicture):
        picture = picture.with_edges_in_hues(hues)
    old_hue_keys = [legend.ORBITS.id, legend.GROUP_COPIES.id]
    if JOINING in picture.look.hues and JOINING not in hues:
        old_hue_keys.append(legend.JOINING_QUBIT.id)
    other_keys = legend.without(picture.keys, old_hue_keys)
    return replace(picture, look=replace(picture.look, hues=hues), keys=[*other_keys, *keys])


def _without_guides(picture: Picture) -> Picture:
    """Return a picture without the parts that it declares as its `guides`."""
    guides = picture.guides
    if guides.plain_picture:
        return guides.plain_picture()
    backdrop = [layer for layer in picture.look.backdrop if layer.name not in guides.layers]
    picker = picture.picker
    if guides.orbit_tags:
        picker = replace(picker, orbit_tags=NO_SPOTS)
    return replace(
        picture,
        look=replace(picture.look, backdrop=backdrop),
        picker=picker,
        keys=legend.without(picture.keys, guides.keys),
        caption=picture.caption if guides.plain_caption is None else guides.plain_caption,
    )


def by_orbit(study: Study, picture: Picture) -> Picture:
    """Return the picture as its view drew it."""
    return picture


def by_generator(study: Study, picture: Picture) -> Picture:
    """Return a Cayley graph with each edge in the colour of its generator."""
    if isinstance(picture, GraphPicture):
        return cayley_marks.coloured_by_generator(picture)
    return picture


def plain(study: Study, picture: Picture) -> Picture:
    """Return a picture that says nothing of the symmetry, with its qubits drawn alike."""
    keep_blocks = picture.guides.keep_blocks
    hues = picture.look.hues
    has_orbit = hues >= 0  # a joining qubit has none, and keeps its own colour
    picture = recoloured(picture, np.where(has_orbit, NO_ORBIT, hues))
    if keep_blocks:
        return picture
    keys = legend.without(picture.keys, [legend.RIGHT_BLOCK.id])
    return replace(
        picture,
        look=replace(picture.look, hollow=np.zeros(picture.code.n, dtype=bool)),
        keys=legend.swapped(keys, legend.LEFT_BLOCK.id, legend.QUBIT),
    )


MODES = {
    "orbits": ColourMode("by orbit", by_orbit),
    "generators": ColourMode(
        "by generator", by_generator, cayley_marks.has_cayley_graph, only_in_view="graph"
    ),
    "plain": ColourMode("plain", plain),
}
"""In the order of the menu."""


def in_mode(study: Study, picture: Picture, name: str) -> Picture:
    """Return a picture in a colour mode. The result is kept for as long as the picture is."""
    if name in picture.colour_cache:
        return picture.colour_cache[name]
    coloured = MODES[name].apply(study, picture)
    if coloured is picture:  # a picture that held itself would be slow to leave memory
        return picture
    return picture.colour_cache.setdefault(name, coloured)


def has_orbits(study: Study) -> bool:
    """Return whether a code, or the one from which it was balanced, has orbits to colour."""
    return bool(study.original.code.orbits)


def colour_menu(
    view_name: str,
    *,
    applies: Callable[[Study], bool] = has_orbits,
    default: Callable[[Study, State], str] = lambda *_: "orbits",
    titles: Mapping[str, str] | None = None,
) -> Menu:
    """Return the Colour menu for a view. `titles` renames some of the modes in this view alone."""

    def options(study: Study) -> dict[str, str]:
        if not applies(study):
            return {}
        return {
            name: (titles or {}).get(name, mode.title)
            for name, mode in MODES.items()
            if mode.only_in_view in (None, view_name) and mode.suits(study)
        }

    return Menu(WORD, "Colour", options, default)
