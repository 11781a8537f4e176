"""A motion as data for `scripts/page/motion.js`, which draws every frame of it in the browser."""

import itertools
import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.renderers import motion
from explorer.renderers.motion import Passage, Pose
from explorer.renderers.palette import Palette
from explorer.renderers.placing import Frame, Placed, outline_widths, place
from explorer.scenes.scene import Array, Labels, Lines, Marks, Scene

MAX_POINTS = 9_000  # in one picture; more than this cannot move smoothly
ONE_LEG, EACH_MORE = 520, 170  # milliseconds


class Shot(NamedTuple):
    """A scene as a pane shows it."""

    scene: Scene
    frame: Frame

    @property
    def light(self) -> bool:
        layers = (*self.scene.base, *self.scene.selection)  # where there are many, labels hide
        return sum(len(l.points) for l in layers if not isinstance(l, Labels)) <= MAX_POINTS

    def poses(self, palette: Palette) -> list[Pose]:
        scene, frame = self
        places = None if scene.places is None else frame.to_pixels(scene.places)
        tiers = (
            place(scene.base, frame, palette, fade=scene.fade),
            place(scene.selection, frame, palette),
        )
        return [
            Pose([item.at(frame.to_pixels(item.points)) for item in tier], places) for tier in tiers
        ]


def film(shots: Sequence[Shot], palette: Palette, turn: Array | None = None) -> str:
    """JSON with a leg from each shot to the next."""
    poses, legs = [shot.poses(palette) for shot in shots], []
    for (base, lit), (next_base, next_lit) in itertools.pairwise(poses):
        lit = lit if turn is None else motion.turned(lit, turn)
        passages = [*motion.passages(base, next_base), *motion.passages(lit, next_lit)]
        legs.append([_passage(passage, palette) for passage in passages])
    frame = shots[-1].frame
    time = ONE_LEG + EACH_MORE * (len(legs) - 1)
    return json.dumps(
        {"legs": legs, "time": time, "width": frame.width, "height": frame.height},
        separators=(",", ":"),
    )


def _passage(passage: Passage, palette: Palette) -> dict[str, Any]:
    layer, fade = passage.end.layer, min(passage.start.fade, passage.end.fade)
    found = {
        "kind": type(layer).__name__,
        "corners": passage.end.points[0].size // 2,
        "ends": [_end(item, palette, fade) for item in passage],
    }
    if isinstance(layer, Marks):
        return found | {
            "shape": layer.shape,
            "outline": outline_widths(passage.end).round(1).tolist(),
        }
    if isinstance(layer, Labels):
        style = {name: getattr(layer, name) for name in ("align", "bold", "offset", "angle")}
        return found | style | {"text": list(passage.end.text)}
    return found | {
        "round": isinstance(layer, Lines) and layer.joined,
        "dashed": isinstance(layer, Lines) and layer.dashed,
    }


def _end(item: Placed, palette: Palette, fade: float) -> dict[str, Any]:
    """One that is out of sight keeps the other end's colour, and is transparent."""
    gone = item.fade == 1

    def colours(codes: Array | None) -> list[int] | None:
        if codes is None:
            return None
        packed: list[int] = (
            palette.rgb(codes, fade if gone else item.fade) @ np.array([1 << 16, 1 << 8, 1])
        ).tolist()
        return packed

    return {
        "points": item.points.round(1).ravel().tolist(),
        "sizes": item.sizes.round(1).tolist(),
        "fills": colours(item.colours),
        "outlines": colours(item.outlines),
        "alpha": 0 if gone else getattr(item.layer, "opacity", 1),
    }
