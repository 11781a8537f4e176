"""The Cayley graph of a product's group: a's edges inside a circle of elements, and b's outside."""

import numpy as np

from core.algebra import permutations
from core.algebra.groups import Group
from core.algebra.words import Table
from core.codes.logicals import PAULIS
from explorer.analysis.study import Study
from explorer.scenes.picture import BLOCK_KEYS, Picture
from explorer.scenes.scene import Array, Key, Layer, Lines, Size, along, arrowheads, on_circle
from explorer.views import hues
from explorer.views.layouts.drawing import square

MAX_EDGES = 20_000
MAX_ARROWS = 80
HEIGHT = 0.4  # of an edge of b that goes half-way round


def suits(study: Study) -> bool:
    code = study.original.group_product
    if code is None or len(code.group) == 1:
        return False
    terms = sum(len(entry) for row in (*code.a, *code.b) for entry in row)
    return min(terms, 2 * len(code.group)) * len(code.group) <= MAX_EDGES


def _angles(group: Group) -> Array:
    """An arc for each coset of the generator of greatest order, with the identity on top."""
    cosets = [np.array(permutations.cycles(group.left(((s, 1),)))) for s in group.letters]
    table = min(cosets, key=len)
    coset, step = permutations.places(table)
    fill = table.shape[1] / (table.shape[1] + 0.5) if len(table) > 1 else 1
    return np.asarray(2 * np.pi * (coset + fill * step / table.shape[1]) / len(table))


def _edges(group: Group, table: Table, *, on_right: bool) -> tuple[Array, Array]:
    """From each element to where each term other than 1 takes it, and which lead one way only."""
    elements = {g for row in table for entry in row for g in group.support(entry)} - {0}
    act = group.right if on_right else group.left
    pairs = {pair for g in elements for pair in enumerate(act(group.word(g)).tolist())}
    once = sorted((a, b) for a, b in pairs if a < b or (b, a) not in pairs)
    directed = np.array([(b, a) not in pairs for a, b in once], dtype=bool)
    return np.array(once, dtype=np.int64).reshape(-1, 2), directed


def _inside(start: Array, turn: Array, radius: float) -> Array:
    depth = (1 - 0.12 - 0.8 * (np.abs(turn) / np.pi) ** 0.6)[:, None]
    first, last = on_circle(start), on_circle(start + turn)
    return np.asarray(radius * np.stack([first, first * depth, last * depth, last], axis=1))


def _outside(start: Array, turn: Array, radius: float) -> Array:
    """Each is four curves, which follow an arch that is bent round the circle."""
    height = (0.06 + HEIGHT * (np.abs(turn) / np.pi) ** 0.8)[:, None]
    half = np.linspace(0, np.pi, 13)
    angles = start[:, None] + turn[:, None] * (1 - np.cos(half)) / 2
    points = (radius + height * np.sin(half))[..., None] * on_circle(angles)
    fours = points[:, np.arange(0, 12, 3)[:, None] + np.arange(4)]
    passing = along(np.eye(4)[None], np.linspace(0, 1, 4))[0]
    return np.asarray(np.linalg.inv(passing) @ fours).reshape(-1, 4, 2)


def picture(study: Study) -> Picture:
    code = study.group_product
    assert code
    assert code.orbits
    group, members = code.group, code.orbits.members
    angles = _angles(group)
    diameter = min(0.8 * 2 * np.pi / len(group), 0.24, 0.5 / len(members))
    radii = 1 + 1.1 * diameter * np.arange(len(members))
    qubits = np.empty((code.n, 2))
    qubits[members] = radii[:, None, None] * on_circle(angles)
    layers: list[Layer] = []
    for name, colour, table in (("a", "second", code.a), ("b", "first", code.b)):
        ends, directed = _edges(group, table, on_right=name == "a")
        start = angles[ends[:, 0]]
        turn = np.angle(np.exp(1j * (angles[ends[:, 1]] - start + 1e-9)))
        lines = (
            _inside(start, turn, radii[0] - diameter / 2)
            if name == "a"
            else _outside(start, turn, radii[-1] + diameter / 2)
        )
        opacity = float(np.clip(40 / (len(start) + 1), 0.16, 0.9))
        layers.append(Lines(f"edges-of-{name}", lines, Size(0.008, 0.7, 2), colour, opacity))
        from_identity = (ends[:, 0] == 0).repeat(1 if name == "a" else 4)
        layers.append(Lines(f"terms-of-{name}", lines[from_identity], Size(0.02, 2.2, 4), colour))
        if directed.sum() <= MAX_ARROWS:
            third = along(lines, [0.74, 0.75]) if name == "a" else along(lines[2::4], [0.49, 0.5])
            behind, tips = third[directed].swapaxes(0, 1)
            layers.append(arrowheads(f"arrows-of-{name}", tips, tips - behind, 0.07, colour))
    left = ~code.in_block("right")
    checks = {p: np.full((code.checks(p).shape[0], 2), np.nan) for p in PAULIS}
    drawn = np.concatenate([qubits, along(lines, [0, 0.5]).reshape(-1, 2)])
    return Picture(
        code=code,
        bounds=square(np.hypot(*drawn.T).max() + diameter),
        backdrop=layers,
        qubits=qubits,
        diameters=np.full(code.n, diameter),
        hues=study.get(hues.of_qubits),
        hollow=~left,
        checks={"X": qubits[~left], "Z": qubits[left]} if code.terms else checks,
        keys=[
            *BLOCK_KEYS,
            Key("h to h·g, for g in a", "line", "second"),
            Key("h to g·h, for g in b", "line", "first"),
        ],
        caption=(
            f"Round the circle go the group's {len(group):,} elements. Bold edges lead from 1 to "
            "the terms of a, inside, and of b, outside."
        ),
    )
