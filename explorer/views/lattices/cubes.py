"""A product of two polynomials over three cyclic groups: two checks as boxes, over the lattice.

Each element xⁱyʲzᵏ is a site, which holds a qubit of each block. Every X check is the same pattern
of qubits in a small box of sites, and so is every Z check. For Haah's code the box is a cube. Under
the two boxes lies the whole lattice, cut into a slice for each power of z.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.algebra import gf2, words
from core.codes.logicals import PAULIS, Pauli
from core.codes.product import GeneralProduct
from explorer.analysis.study import Study
from explorer.model.targets import Check, Target
from explorer.scenes.geometry import lengths
from explorer.scenes.look import SHAPES, qubit_number
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, Spots
from explorer.scenes.scene import Array, Key, Labels, Layer, Lines, Marks, Size, heading
from explorer.text import wording
from explorer.views.lattices.slices import slices_picture

# The picture is one unit wide, with the boxes above y = 0 and the slices below it.
_BOX_CORNERS: dict[Pauli, tuple[float, float]] = {"X": (0.075, 0.09), "Z": (0.595, 0.09)}
_FACE_SIDE = 0.235
_FACE_HEIGHT = 0.27
_TOP = 0.53
_TITLE_HEIGHT = 0.49
_DEPTHS = ((0.1, 0.095), (0.1, 0.07), (0.07, 0.095), (0.085, 0.08), (0.06, 0.055), (0.1, 0.045))
"""Where the back of a box may be drawn from its front. The one that leaves most room is taken."""
_MARK_SIZES = np.geomspace(0.066, 0.012, 16)
_MAX_RULED_SITES = 36
_SHAPE_SCALES: dict[Pauli, float] = {"X": 0.92, "Z": 1.2}
_RING_SCALE = 1.3
_ROOM_FOR_DIGITS = 1.25
_NUMBER_HEIGHT = 0.48
_MAX_MARK_PIXELS = 60
_FRAME_WIDTH = Size(0.004, 1, 2.5)
_AXIS_SIZE = Size(0.028, 6, 18)


def cubic_code_of(study: Study) -> GeneralProduct | None:
    """Return the code if it is a product of two polynomials over three cyclic groups."""
    code = study.group_product
    if code and code.terms and all(code.terms) and len(code.group.radices) == 3:
        return code if code.group.is_abelian else None
    return None


class Box(NamedTuple):
    """The pattern that all the checks of one type have. Its arrays have a row for each mark."""

    steps: Array
    """From a check's own site to the mark's, as powers of x, y and z."""
    blocks: Array
    """0 for the left block, and 1 for the right."""
    is_in_check: Array
    points: Array
    diameter: float
    frame: list[Layer]

    def qubits(self, code: GeneralProduct, row: int) -> Array:
        """Return the qubit at each mark, for one check."""
        radices = code.group.radices
        sites = self.steps + np.unravel_index(row, radices)
        elements = np.ravel_multi_index(tuple(sites.T), radices, mode="wrap")
        return np.asarray(self.blocks * len(code.group) + elements)


def _shortest_run(powers: Array, order: int) -> int:
    """Return where the shortest run round a cycle starts, of those that hold all of some powers."""
    return int(min(np.unique(powers), key=lambda start: ((powers - start) % order).max()))


def _box(study: Study, code: GeneralProduct, pauli: Pauli) -> Box:
    """Return the smallest box that holds a check. Its corners have marks even if they are empty."""
    radices = code.group.radices
    blocks, elements = np.divmod(gf2.support(code.checks(pauli), 0), len(code.group))
    powers = np.column_stack(np.unravel_index(elements, radices))
    start = np.array([_shortest_run(powers[:, axis], radices[axis]) for axis in range(3)])
    occupied = (powers - start) % radices
    reach = occupied.max(axis=0)
    corners = list(itertools.product(*((0, side) for side in reach)))
    sites = np.unique(np.concatenate([corners, occupied]), axis=0)

    members = set(zip(map(tuple, occupied.tolist()), blocks.tolist(), strict=True))
    marks = list(itertools.product(map(tuple, sites.tolist()), (0, 1)))
    projections = [_projection(reach, depth) for depth in _DEPTHS]
    projection = max(projections, key=lambda option: _largest_mark(sites @ option))
    diameter = _largest_mark(sites @ projection)
    corner = np.array(_BOX_CORNERS[pauli])
    return Box(
        steps=start + np.repeat(sites, 2, axis=0),
        blocks=np.tile([0, 1], len(sites)),
        is_in_check=np.array([mark in members for mark in marks]),
        points=corner + _pairs(sites @ projection, diameter),
        diameter=diameter,
        frame=_frame(pauli, code.group.letters, reach, corner, projection),
    )


def _projection(reach: Array, depth: tuple[float, float]) -> Array:
    """Return the step on the page for each generator: x to the right, y up and z into the page."""
    sides = np.array([(_FACE_SIDE, 0), (0, _FACE_HEIGHT), depth])
    return np.asarray(sides / reach.clip(1)[:, None])


def _pairs(sites: Array, diameter: float) -> Array:
    """Return the places of two marks side by side at each site."""
    sideways = 0.55 * diameter * np.array([(-1, 0), (1, 0)])
    return np.asarray((sites[:, None] + sideways).reshape(-1, 2))


def _largest_mark(sites: Array) -> float:
    """Return the largest size of mark at which no two overlap, or failing that the smallest."""
    first, second = np.triu_indices(2 * len(sites), 1)
    for diameter in _MARK_SIZES:
        points = _pairs(sites, diameter)
        if np.abs(points[first] - points[second]).max(axis=1).min() >= diameter:
            return float(diameter)
    return float(_MARK_SIZES[-1])


def _frame(
    pauli: Pauli, letters: str, reach: Array, corner: Array, projection: Array
) -> list[Layer]:
    """Draw a box's edges, with the length of one each way. A small box is ruled into cubes."""
    is_ruled = np.prod(reach + 1) <= _MAX_RULED_SITES
    edges = []
    rulings = []
    for axis, side in enumerate(np.diag(reach)):
        stops = [list(range(length + 1)) if is_ruled else [0, length] for length in reach]
        stops[axis] = [0]
        for site in np.array(list(itertools.product(*stops))):
            if np.all((site == 0) | (site == reach)):
                edges.append((site, site + side))
            else:
                rulings.append((site, site + side))

    def drawn(lines: list[tuple[Array, Array]]) -> Array:
        return np.asarray(corner + np.reshape(lines, (-1, 2, 3)) @ projection)

    x_side, y_side, z_side = reach[:, None] * projection
    beside_sides = [x_side / 2 - (0, 0.055), y_side / 2 - (0.03, 0)]
    beside_sides.append(x_side + z_side / 2 + (0.055, -0.008))
    names = [
        words.printed(((letter, length),)) if length else ""
        for letter, length in zip(letters, reach.tolist(), strict=True)
    ]
    return [
        Lines(f"{pauli}-box-rulings", drawn(rulings), _FRAME_WIDTH, "faint"),
        Lines(f"{pauli}-box", drawn(edges), _FRAME_WIDTH, "line"),
        Labels(f"{pauli}-sides", corner + beside_sides, names, _AXIS_SIZE, "muted", optional=True),
    ]


def _box_marks(check: Check, box: Box, qubits: Array, selected: int | None) -> list[Layer]:
    """Draw a check's name, and the numbered qubits of its box with its own in its colour."""
    pauli = check.pauli
    size = Size(box.diameter, 2, _MAX_MARK_PIXELS)
    share = min(_NUMBER_HEIGHT, _ROOM_FOR_DIGITS / len(qubit_number(int(qubits.max()))))
    text_size = Size(box.diameter * share, 5, _MAX_MARK_PIXELS * share)
    numbers = np.array([qubit_number(qubit) for qubit in qubits.tolist()])
    inside = box.is_in_check
    members = box.points[inside]
    others = box.points[~inside]
    ring = box.points[qubits == selected]
    title_place = (_BOX_CORNERS[pauli][0] + 0.7 * _FACE_SIDE, _TITLE_HEIGHT)
    title = f"Check {wording.check_name(check)}"
    member_size = size.scaled(_SHAPE_SCALES[pauli])
    return [
        Marks(f"{pauli}-box-ring", ring, size.scaled(_RING_SCALE), "circle", "background", "ink"),
        Marks(
            f"{pauli}-box-others", others, size.scaled(0.88), "circle", "background", "line", 0.04
        ),
        Marks(f"{pauli}-box-qubits", members, member_size, SHAPES[pauli], pauli),
        Labels(
            f"{pauli}-box-other-numbers",
            others,
            numbers[~inside].tolist(),
            text_size,
            "muted",
            optional=True,
        ),
        Labels(
            f"{pauli}-box-numbers",
            members,
            numbers[inside].tolist(),
            text_size,
            "on_pauli",
            bold=True,
            optional=True,
        ),
        heading(f"{pauli}-box-title", title_place, [title], colour=pauli, bold=True),
    ]


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxPicker(Picker):
    """Finds the qubits in the boxes, as well as what is in the slices."""

    in_boxes: Spots
    reach: float

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        distances = lengths(self.in_boxes.points - point)
        if distances.min() <= self.reach:
            return int(self.in_boxes.owners[distances.argmin()])
        return super().pick(places, point, pixel, wanted)


def checks_in_boxes(
    code: GeneralProduct, qubit: int | None, chosen: Sequence[Check]
) -> list[Check]:
    """Return an X check and a Z check: those chosen, or else the first on the qubit or of all."""
    checks = []
    for pauli in PAULIS:
        rows = [check.row for check in chosen if check.pauli == pauli]
        if qubit is not None:
            rows += code.checks_on(pauli, qubit)
        checks.append(Check(pauli, rows[0] if rows else 0))
    return checks


def cubes_picture(
    study: Study, code: GeneralProduct, qubit: int | None, chosen: Sequence[Check]
) -> Picture:
    """Return the lattice in slices, under the boxes of the two checks that a selection leads to."""
    slices = study.get(slices_picture, code)
    checks = checks_in_boxes(code, qubit, chosen)
    boxes = [study.get(_box, code, pauli) for pauli in PAULIS]
    backdrop = list(slices.look.backdrop)
    owners = []
    for check, box in zip(checks, boxes, strict=True):
        qubits = box.qubits(code, check.row)
        backdrop += [*box.frame, *_box_marks(check, box, qubits, qubit)]
        owners.append(qubits)
    picker = BoxPicker(
        in_boxes=Spots(np.concatenate(owners), np.concatenate([box.points for box in boxes])),
        reach=0.6 * max(box.diameter for box in boxes),
    )
    left, bottom, right, _ = slices.bounds
    keys = [Key(f"qubit of the {pauli} check", SHAPES[pauli], pauli) for pauli in PAULIS]
    return replace(
        slices,
        # Numbers and hubs would bury the slices, so the boxes alone show what is selected.
        places=replace(
            slices.places,
            bounds=(left, bottom, right, _TOP),
            shows_checks=qubit is None and not chosen,
        ),
        look=replace(slices.look, backdrop=backdrop),
        picker=picker,
        keys=[*keys, *slices.keys],
        caption=(
            "Every check has one of these two shapes. Each site holds a qubit of the left block"
            " and, beside it, one of the right."
        ),
    )
