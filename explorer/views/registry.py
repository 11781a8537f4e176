"""Which views a code has, and the picture for each."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.codes.balancing import DistanceBalanced
from core.codes.product import GeneralProduct
from explorer.analysis.study import Study
from explorer.model.state import LAYOUTS, Check, State
from explorer.scenes.highlight import Highlight, scene_of
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Key, Scene
from explorer.views import copies, graph, grids, matrices, neighbourhood, torus

MAX_DRAWN_QUBITS = 15_000
MAX_DRAWN_ONES = 200_000


def _is_large(study: Study) -> bool:
    code = study.code
    return code.n > MAX_DRAWN_QUBITS or code.hx.nnz + code.hz.nnz > MAX_DRAWN_ONES


def obstacle(study: Study, view: str) -> str:
    """Why a view does not apply to this code, or nothing if it does."""
    if view in ("graph", "spectrum", "expansion") and study.product is None:
        return "needs a matrix I"
    if view == "before" and study.original is study:
        return "needs balancing"
    if view == "graph":
        return "" if layouts_of(study) else "too large to draw"
    whole = view in ("lattice", "matrices", "before")
    return "too large to draw" * (
        whole and _is_large(study.original if view == "before" else study)
    )


def layouts_of(study: Study) -> tuple[str, ...]:
    if not _is_large(study.original):
        return LAYOUTS
    small = (
        study.skeleton
        and len(study.skeleton.orbits) + len(study.skeleton.links) <= MAX_DRAWN_QUBITS
    )
    return ("quotient",) if small else ()


def layout_of(study: Study, state: State) -> str:
    if state.layout in layouts_of(study):
        return state.layout
    if _is_large(study.original):
        return "quotient"
    few_orbits = study.skeleton is not None and len(study.skeleton.orbits) <= 2
    return "rotation" if study.recipe.family == "cycle" or few_orbits else "rings"


def views_of(study: Study, state: State) -> tuple[str, ...]:
    """The views asked for, with the best that apply in place of any that do not."""
    order = ["before", "graph", "lattice", "matrices", "neighbourhood"]
    if study.original is not study:
        order.remove("graph")
    if _is_large(study):
        order.append("compare")
    spare = [view for view in order if not obstacle(study, view) and view not in state.view]
    if not state.view:
        return tuple(view for view in spare[:2] if view != "compare")
    return tuple(spare.pop(0) if obstacle(study, view) and spare else view for view in state.view)


def size_note(study: Study) -> str:
    if not _is_large(study):
        return ""
    shown = "the quotient graph and " * (not obstacle(study, "graph") and _is_large(study.original))
    return (
        f"{study.code.n:,} qubits are too many to draw whole, so this opens on {shown}a"
        " neighbourhood."
    )


def _lattice(study: Study) -> Picture:
    if isinstance(study.code, DistanceBalanced):
        return copies.picture(study, study.original.get(_lattice))
    if isinstance(study.code, GeneralProduct):
        return grids.product_grid(study)
    if study.product is None:
        return grids.plain_grid(study)
    return torus.picture(study) if torus.suits(study) else grids.orbit_grid(study)


def picture_key(study: Study, state: State, view: str) -> tuple[Any, ...]:
    """All that a view's picture depends on."""
    if view != "neighbourhood":
        return study, view, layout_of(study, state) if view == "graph" else ""
    chosen = (state.qubit, state.check, state.centre, 0)
    return study, view, next(choice for choice in chosen if choice is not None), state.radius


def picture_of(study: Study, state: State, view: str) -> Picture:
    if view == "graph":
        return study.original.get(graph.picture, layout_of(study, state))
    if view == "matrices":
        return study.get(matrices.picture)
    if view == "neighbourhood":
        return neighbourhood.picture(study, *picture_key(study, state, view)[2:])
    return (study.original if view == "before" else study).get(_lattice)


def scene(study: Study, picture: Picture, shown: Highlight) -> Scene:
    """A picture with the highlight on it. A picture of the code before balancing shows all the
    copies at once."""
    if isinstance(study.code, DistanceBalanced) and picture.code.n != study.code.n:
        shown = copies.projected(study.code, shown)
    return scene_of(picture, shown)


def pick(
    study: Study, picture: Picture, point: tuple[float, float], pixel: float, mode: str
) -> int | Check | None:
    """What is under the pointer, for a mode of the workbench."""
    wanted = {"inspect": "any", "multiply": "check"}.get(mode, "qubit")
    target = picture.pick(np.array(point), pixel, wanted)
    if isinstance(study.code, DistanceBalanced) and picture.code.n != study.code.n:
        return copies.in_first_copy(study.code, target)
    return target


def merged_legend(keys: Sequence[Key]) -> list[Key]:
    """One legend for several panes. Of two entries that differ by a remark, the longer stays."""
    merged: dict[str, Key] = {}
    for key in keys:
        name = key.text.partition(" (")[0]
        merged[name] = max(merged.get(name, key), key, key=lambda k: len(k.text))
    return list(merged.values())
