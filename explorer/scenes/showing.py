"""A picture under a study's selection, and under the pointer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.codes.balancing import DistanceBalanced
from core.codes.logicals import Pauli
from explorer.analysis.study import Study
from explorer.model.labels import Anchor
from explorer.model.targets import Check, Logical, Target
from explorer.scenes.highlight import Highlight
from explorer.scenes.lighting import scene_of
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Key, Scene


def scene(study: Study, picture: Picture, shown: Highlight) -> Scene:
    """A picture with the highlight on it. A picture of the code before balancing shows all the
    copies at once."""
    if not picture.selectable:
        shown = Highlight()
    elif study.balancing and picture.code.n != study.code.n:
        shown = projected(study.balancing, shown)
    return scene_of(picture, shown)


def pick(
    study: Study, picture: Picture, point: tuple[float, float], pixel: float, mode: str
) -> Target:
    """What is under the pointer, for a mode of the workbench."""
    wanted = {"inspect": "any", "multiply": "check"}.get(mode, "qubit")
    target = picture.pick(np.array(point), pixel, wanted)
    if study.balancing and picture.code.n != study.code.n:
        return in_first_copy(study.balancing, target)
    return target


def merged_legend(keys: Sequence[Key]) -> list[Key]:
    """One legend for several panes. Of two entries that differ by a remark, the longer stays."""
    merged: dict[tuple[str, str], Key] = {}
    for key in keys:
        name = key.text.partition(" (")[0], key.glyph
        merged[name] = max(merged.get(name, key), key, key=lambda k: len(k.text))
    names = [name for name, _ in merged]
    return [merged[name] for name in sorted(merged, key=lambda name: names.index(name[0]))]


def projected(code: DistanceBalanced, shown: Highlight) -> Highlight:
    """A highlight as it falls on the original, with all the copies laid over each other."""

    def qubits(support: Sequence[int]) -> tuple[int, ...]:
        return tuple(
            sorted({q // code.copies for q in support if q < code.original.n * code.copies})
        )

    def checks(pauli: Pauli, rows: Sequence[int]) -> tuple[int, ...]:
        kept = code.rows[pauli]
        return tuple(
            sorted({int(kept[r // code.copies]) for r in rows if r < len(kept) * code.copies})
        )

    def anchors(anchor: Anchor) -> list[Anchor]:
        if isinstance(anchor, Check):
            return [Check(anchor.pauli, row) for row in checks(anchor.pauli, [anchor.row])]
        return [*qubits([anchor])] if isinstance(anchor, int) else [anchor]

    focus = qubits([] if shown.qubit is None else [shown.qubit])
    return replace(
        shown,
        qubit=focus[0] if focus else None,
        checks={
            Check(c.pauli, row): letter
            for c, letter in shown.checks.items()
            for row in checks(c.pauli, [c.row])
        },
        operator={pauli: qubits(support) for pauli, support in shown.operator.items()},
        violated={pauli: checks(pauli, rows) for pauli, rows in shown.violated.items()},
        hints={pauli: checks(pauli, rows) for pauli, rows in shown.hints.items()},
        light=qubits(shown.light),
        labels=tuple((a, text) for anchor, text in shown.labels for a in anchors(anchor)),
        correction={pauli: qubits(support) for pauli, support in shown.correction.items()},
        factors={pauli: checks(pauli, rows) for pauli, rows in shown.factors.items()},
        beliefs={
            pauli: tuple(
                np.reshape(each[: code.original.n * code.copies], (-1, code.copies)).max(1)
            )
            for pauli, each in shown.beliefs.items()
        },
    )


def in_first_copy(code: DistanceBalanced, target: Target) -> Target:
    """What a click on the original selects in the balanced code."""
    if not isinstance(target, Check):
        if isinstance(target, Logical):
            return None
        return target * code.copies if isinstance(target, int) else target
    places = np.flatnonzero(code.rows[target.pauli] == target.row)
    return Check(target.pauli, int(places[0]) * code.copies) if places.size else None
