"""The lattice of a code that is no torus: the orbit grid, a product's blocks or a plain grid."""

import math
from typing import Any

import numpy as np

from core.codes.logicals import PAULIS
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes.picture import (
    BLOCK_KEYS,
    CHECK_KEYS,
    ORBIT_KEY,
    Picture,
    Spots,
    check_marks,
    orbit_keys,
)
from explorer.scenes.scene import Areas, Array, Key, Labels, Size, heading, rectangles
from explorer.views import hues

ASPECT = 0.85  # width over height of a pane
DIAMETER = 0.76


def _box(points: Array, margin: float = 0.62) -> Window:
    (left, bottom), (right, top) = points.min(axis=0) - margin, points.max(axis=0) + margin
    return left, bottom, right, top


def _framed(blocks: list[Array], titles: list[str]) -> dict[str, Any]:
    """Bounds, and a titled panel behind each block."""
    present = [
        (_box(block), title) for block, title in zip(blocks, titles, strict=True) if len(block)
    ]
    boxes = [box for box, _ in present]
    left, bottom, right, top = _box(np.concatenate(blocks), 0.8)
    room = 0.06 * max(top - bottom, (right - left) / ASPECT)
    return {
        "bounds": (left, bottom, right, top + 1.2 * room),
        "backdrop": [
            Areas("blocks", rectangles(boxes), "panel"),
            heading(
                "block-titles",
                [((b[0] + b[2]) / 2, b[3] + room / 3) for b in boxes],
                [t for _, t in present],
            ),
        ],
    }


def _strips(orbits: Array, rows: int) -> Array:
    """Positions for one block: a row for each orbit, in strips of at most `rows` rows."""
    count, l = orbits.shape
    rows = math.ceil(count / math.ceil(count / rows))
    strip, row = np.divmod(np.arange(count), rows)
    points = np.empty((orbits.size, 2))
    points[orbits, 0] = strip[:, None] * (l + 1.6) + np.arange(l)
    points[orbits, 1] = -row[:, None]
    return points


def orbit_grid(study: Study) -> Picture:
    """l columns and a row for each orbit; the symmetry moves every qubit one place along."""
    code = study.product
    assert code
    sides = (code.matrix.row_orbits, code.matrix.column_orbits)
    counts, l = [len(side) for side in sides], code.matrix.l

    def extent(choice: tuple[int, bool]) -> float:
        rows, stacked = choice
        strips = [math.ceil(count / rows) for count in counts]
        heights = [math.ceil(count / s) for count, s in zip(counts, strips, strict=True)]
        width = (max(strips) if stacked else sum(strips)) * (l + 1.6)
        # Side by side is how the review sees the blocks, so stacking must be clearly better.
        if stacked:
            return 1.3 * max(width / ASPECT, sum(heights) + 2)
        return max(width / ASPECT, max(heights))

    choices = [(rows, stacked) for rows in range(max(counts), 0, -1) for stacked in (False, True)]
    rows, stacked = best = min(choices, key=extent)
    left, right = (_strips(side, rows) for side in sides)
    gap = (
        1.6 + (0.3 if sum(counts) < l / 2 else 0.06) * extent(best)
        if stacked
        else 2.8 + 0.02 * extent(best)
    )
    right += (0, left[:, 1].min() - gap) if stacked else (left[:, 0].max() + gap, 0)
    titles = [
        f"{side} block"
        + ("" if not code.keep else ": kept" if side.lower() == code.keep else ": gauge")
        for side in ("Left", "Right")
    ]
    qubits, frame = np.concatenate([left, right]), _framed([left, right], titles)
    tags = qubits[code.orbits.members[:, 0]] - (1.25, 0)
    numbers = [str(orbit + 1) for orbit in range(len(tags))]
    size = Size(min(0.62, 1.3 / len(numbers[-1])), 6, 13)
    return Picture(
        code=code,
        bounds=(frame["bounds"][0] - 1, *frame["bounds"][1:]),
        backdrop=[
            *frame["backdrop"],
            Labels("orbit-numbers", tags, numbers, size, "muted", bold=True, optional=True),
        ],
        tags=Spots(np.arange(len(tags)), tags),
        tag_reach=0.6,
        caption=f"Each row is an orbit of {l} qubits. The symmetry moves them all one place along.",
        qubits=qubits,
        diameters=np.full(code.n, DIAMETER),
        hues=study.get(hues.of_qubits),
        hollow=code.in_block("right"),
        checks={"X": right, "Z": left},
        keys=[*BLOCK_KEYS, ORBIT_KEY],
    )


def product_grid(study: Study) -> Picture:
    """Two blocks of qubits on the diagonal and the checks off it. Each cell holds one orbit."""
    code = study.code
    assert code.factors
    l = 1 if code.orbits is None else code.orbits.length
    (n_x, m_x), (n_y, m_y) = (np.array(factor.shape) // l for factor in code.factors)
    across = math.ceil(math.sqrt(l))
    cell = np.array([across, math.ceil(l / across)]) + (0.6 if l > 1 else 0)
    gap = 1.2 + 0.07 * max((n_y + m_y) * cell[1], (n_x + m_x) * cell[0] / ASPECT)

    def block(rows: int, columns: int, lower: bool, further: bool) -> Array:
        row, shift, column = (index.ravel() for index in np.indices((rows, l, columns)))
        x = (column + further * m_x) * cell[0] + shift % across + further * 1.2
        y = (row + lower * n_y) * cell[1] + shift // across + lower * gap
        return np.column_stack([x, -y])

    left, right = block(n_y, m_x, False, False), block(m_y, n_x, True, True)
    checks = dict(
        zip(PAULIS, (block(n_y, n_x, False, True), block(m_y, m_x, True, False)), strict=True)
    )
    frame = _framed(
        [left, right, *checks.values()], ["Left block", "Right block", "X checks", "Z checks"]
    )
    return Picture(
        code=code,
        bounds=frame["bounds"],
        backdrop=[*frame["backdrop"], *check_marks(checks, 0.75 * DIAMETER)],
        qubits=np.concatenate([left, right]),
        diameters=np.full(code.n, DIAMETER),
        hues=study.get(hues.of_qubits),
        hollow=code.in_block("right"),
        checks=checks,
        check_reach={"X": 0.5, "Z": 0.5},
        check_scale=0.7,
        caption="Each block has one qubit, or one check, for each element of the group."
        if code.n == 2 * l
        else "A check acts along its row in one block of qubits, and down its column in the other.",
        keys=[*BLOCK_KEYS, *CHECK_KEYS, *orbit_keys(code)],
    )


def plain_grid(study: Study) -> Picture:
    """For a code with no known structure: qubits in reading order, between their checks."""
    code = study.code
    counts = [code.hx.shape[0], code.n, code.hz.shape[0]]
    width = min(max(counts), math.ceil(math.sqrt(sum(counts) * 1.1)) + 3)
    blocks, top = [], 0.0
    for count in counts:
        row, column = np.divmod(np.arange(count), width)
        blocks.append(np.column_stack([column, top - row]))
        top -= math.ceil(count / width) + 0.6 + 0.09 * width
    checks = dict(zip(PAULIS, blocks[::2], strict=True))
    frame = _framed(blocks, ["X checks", "Qubits", "Z checks"])
    return Picture(
        code=code,
        bounds=frame["bounds"],
        backdrop=[*frame["backdrop"], *check_marks(checks, 0.75 * DIAMETER)],
        qubits=blocks[1],
        diameters=np.full(code.n, DIAMETER),
        hues=study.get(hues.of_qubits),
        hollow=code.in_block("right"),
        checks=checks,
        check_reach={"X": 0.5, "Z": 0.5},
        check_scale=0.7,
        keys=[Key("qubit", "circle", "neutral"), *CHECK_KEYS, *orbit_keys(code)],
    )
