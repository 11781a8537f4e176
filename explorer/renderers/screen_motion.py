"""A motion as data for the browser, which draws every frame of it.

`Film` in `static/scripts/page/types.d.ts` describes the data.
"""

import itertools
import json
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.renderers import labelling, motion
from explorer.renderers.frame import Frame
from explorer.renderers.motion import Passage, Pose
from explorer.renderers.palette import Palette
from explorer.renderers.placing import Placed, outline_widths, place
from explorer.scenes.scene import Array, Labels, Lines, Marks, Scene

MAX_POINTS = 9_000  # in one picture; more than this cannot move smoothly
FIRST_LEG_TIME = 520  # milliseconds
FURTHER_LEG_TIME = 170
_PLACE_VALUES = np.array([1 << 16, 1 << 8, 1])  # of red, green and blue in 0xRRGGBB


class Shot(NamedTuple):
    """A scene as a pane shows it."""

    scene: Scene
    frame: Frame

    @property
    def light(self) -> bool:
        """Whether it has few enough points to move. Labels do not count, since many are hidden."""
        layers = (*self.scene.base, *self.scene.selection)
        count = sum(len(layer.points) for layer in layers if not isinstance(layer, Labels))
        return count <= MAX_POINTS

    def poses(self, palette: Palette) -> tuple[Pose, Pose]:
        """Return its base and its selection, in pixels."""
        scene, frame = self
        places = None if scene.places is None else frame.to_pixels(scene.places)

        def pose(items: Sequence[Placed]) -> Pose:
            return Pose([item.at(frame.to_pixels(item.points)) for item in items], places)

        base = labelling.Base(place(scene.base, frame, palette, fade=scene.fade), frame)
        settled = labelling.settled(base, place(scene.selection, frame, palette), palette)
        return pose(settled.base), pose(settled.selection)


def film(shots: Sequence[Shot], palette: Palette, turn: Array | None = None) -> str:
    """Return the JSON of a motion through some shots, with a leg from each to the next.

    With `turn`, the selection travels to the qubits to which that permutation sends it.
    """
    poses = [shot.poses(palette) for shot in shots]
    legs = []
    for (base, selection), (next_base, next_selection) in itertools.pairwise(poses):
        if turn is not None:
            selection = motion.turned(selection, turn)
        passages = motion.passages(base, next_base) + motion.passages(selection, next_selection)
        # A passage at a time, since json holds the GIL for the whole of a call.
        legs.append(_json_list(_json(_passage_data(passage, palette)) for passage in passages))
    frame = shots[-1].frame
    time = FIRST_LEG_TIME + FURTHER_LEG_TIME * (len(legs) - 1)
    other_members = _json({"time": time, "width": frame.width, "height": frame.height})
    return '{"legs":' + _json_list(legs) + "," + other_members.removeprefix("{")


def _json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _json_list(items: Iterable[str]) -> str:
    """Return the JSON of a list whose items are JSON already."""
    return f"[{','.join(items)}]"


def _passage_data(passage: Passage, palette: Palette) -> dict[str, Any]:
    """Return a passage's two ends, and how its kind of layer is drawn."""
    layer = passage.end.layer
    least_fade = min(passage.start.fade, passage.end.fade)
    data: dict[str, Any] = {
        "kind": type(layer).__name__,
        "corners": passage.end.points[0].size // 2,
        "ends": [_end_data(end, palette, least_fade) for end in passage],
    }
    if isinstance(layer, Marks):
        data["shape"] = layer.shape
        data["outline"] = outline_widths(passage.end).round(1).tolist()
    elif isinstance(layer, Labels):
        data["align"] = layer.align
        data["bold"] = layer.bold
        data["offset"] = layer.offset
        data["angle"] = layer.angle
        data["text"] = list(passage.end.text)
    else:
        data["round"] = isinstance(layer, Lines) and layer.joined
        data["dashed"] = isinstance(layer, Lines) and layer.dashed
    return data


def _end_data(item: Placed, palette: Palette, least_fade: float) -> dict[str, Any]:
    """Return one end of a passage. One that is out of sight is the other's colour, but clear."""
    out_of_sight = item.fade == 1
    fade = least_fade if out_of_sight else item.fade

    def colours(codes: Array | None) -> list[int] | None:
        if codes is None:
            return None
        packed: list[int] = (palette.rgb(codes, fade) @ _PLACE_VALUES).tolist()
        return packed

    return {
        "points": item.points.round(1).ravel().tolist(),
        "sizes": item.sizes.round(1).tolist(),
        "fills": colours(item.colours),
        "outlines": colours(item.outlines),
        "alpha": 0 if out_of_sight else getattr(item.layer, "opacity", 1),
    }
