"""Where one view puts a code's qubits and checks. Views differ in little else."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.model.spellings import Window
from explorer.model.targets import Check, Orbit, Target
from explorer.scenes.scene import (
    Array,
    Colour,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Scene,
    Shape,
    Size,
    along,
    gaps_to,
    on_circle,
    straightened,
)

SHAPES: dict[Pauli, Shape] = {"X": "square", "Z": "diamond"}
LARGEST = 34  # pixels across a qubit, however far the zoom goes
MAX_OPENED = 60
_SHIFTS = np.outer(np.arange(6) / 2, on_circle(np.arange(12) * np.pi / 6) @ [1, 1j]).ravel()
NO_LINES = np.zeros((0, 2, 2))


class Spots(NamedTuple):
    """Places, and the qubit or orbit that each stands for."""

    owners: Array
    points: Array


NO_SPOTS = Spots(np.zeros(0, dtype=np.int64), np.zeros((0, 2)))


def placed(spots: Spots, n: int) -> tuple[Array, Spots]:
    """A place for each of n qubits, from its first spot, and the spots that are left."""
    first = np.unique(spots.owners, return_index=True)[1]
    points = np.full((n, 2), np.nan)
    points[spots.owners[first]] = spots.points[first]
    return points, Spots(np.delete(spots.owners, first), np.delete(spots.points, first, axis=0))


@dataclass(frozen=True, eq=False, kw_only=True)
class Picture:
    code: CSSCode
    bounds: Window
    backdrop: Sequence[Layer]
    qubits: Array
    """Each qubit's position; NaN if it is not in the picture."""
    diameters: Array
    hues: Array
    hollow: Array
    """Which qubits are drawn as rings: those of the right block."""
    checks: dict[Pauli, Array]
    check_reach: dict[Pauli, float] | None = None
    """How near a click must be to a check. None if each check shares its place with a qubit."""
    check_scale: float = 0
    """If the backdrop has marks for the checks, their size beside a qubit's."""
    edges: Array = field(default_factory=lambda: NO_LINES)
    """Lines that stand for qubits, and can be clicked."""
    edge_qubits: Array = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    keys: Sequence[Key] = ()
    most_fade: float = 1
    caption: str = ""
    """The one point that it makes."""
    echoes: Spots = NO_SPOTS
    """Further places at which qubits appear."""
    unmarked: Array | None = None
    """Which qubits are their edges alone, and get a mark only when they are lit."""
    quiet: Array | None = None
    """Which qubits are out of sight: they show only when lit, and then with no number."""
    tags: Spots = NO_SPOTS
    """Where orbits' labels are, to be clicked."""
    tag_reach: float = 0
    overlay: Sequence[Layer] = ()
    """Drawn over the qubits' marks."""
    selectable: bool = True
    """False where a click does something else, and no selection is drawn."""
    shows_checks: bool = True
    """False where qubits appear so many times that a check has no one place."""

    @cached_property
    def clicked(self) -> dict[Hashable, Scene]:
        """The scenes that clicks on its qubits have made."""
        return {}

    @cached_property
    def base(self) -> list[Layer]:
        drawn = self.distinct(np.arange(self.code.n))
        for left_out in (self.unmarked, self.quiet):
            drawn = drawn if left_out is None else drawn[~left_out[drawn]]
        backdrop = [layer for layer in self.backdrop if layer not in self.titles]
        return [*backdrop, *self.plain_marks("", drawn), *self.overlay]

    def plain_marks(self, prefix: str, qubits: Array, least: float = 3) -> list[Layer]:
        """Qubits in the hues of their orbits."""
        left, right = qubits[~self.hollow[qubits]], qubits[self.hollow[qubits]]
        fills, rings = (self.hues[self.spots(side).owners] for side in (left, right))
        marks = [
            self.marks(
                f"{prefix}right-qubits",
                right,
                least=least - 1,
                fill="background",
                outline=rings,
                thickness=0.13,
            ),
            self.marks(
                f"{prefix}qubits", left, least=least, fill=fills, outline="rim", thickness=0.04
            ),
        ]
        numbers = [
            self.labels(f"{prefix}right-numbers", right, "ink"),
            self.labels(f"{prefix}numbers", left, "on_orbit"),
        ]
        return [*marks, *numbers]

    def spots(self, qubits: Array) -> Spots:
        """Everywhere that some qubits of the picture appear."""
        if not len(self.echoes.owners):
            return Spots(qubits, self.qubits[qubits])
        again = np.isin(self.echoes.owners, qubits)
        return Spots(
            np.concatenate([qubits, self.echoes.owners[again]]),
            np.concatenate([self.qubits[qubits], self.echoes.points[again]]),
        )

    @cached_property
    def titles(self) -> list[Labels]:
        """The words of the backdrop, which never fade."""
        return [l for l in self.backdrop if isinstance(l, Labels) and not l.optional]

    @property
    def span(self) -> float:
        return max(self.bounds[2] - self.bounds[0], self.bounds[3] - self.bounds[1])

    @cached_property
    def unit(self) -> float:
        return float(np.median(self.diameters))

    def distinct(self, qubits: Any) -> Array:
        """Those of some qubits that are in the picture."""
        qubits = np.asarray(qubits, dtype=np.int64)
        return np.asarray(qubits[np.isfinite(self.qubits[qubits, 0])])

    def name(self, qubit: int) -> str:
        return str(qubit + 1)

    def marks(
        self, name: str, qubits: Array, scale: float = 1, least: float = 2, **style: Any
    ) -> Marks:
        owners, points = self.spots(qubits)
        size = Size(self.diameters[owners] * scale, least * scale, LARGEST * scale)
        return Marks(name, points, size, ids=owners, **style)

    def labels(self, name: str, qubits: Array, colour: Colour, **style: Any) -> Labels:
        """Numbers that fit inside the marks."""
        owners, points = self.spots(qubits)
        share = min(0.52, 1.38 / len(self.name(int(qubits.max(initial=0)))))
        size = Size(self.diameters[owners] * share, 7, LARGEST * share)
        return Labels(
            name,
            points,
            lambda i: self.name(int(owners[i])),
            size,
            colour,
            optional=True,
            ids=owners,
            **style,
        )

    def strokes(self, pauli: Pauli, support: Sequence[int]) -> Array:
        """The segments along which an operator's band runs."""
        return np.asarray(self.edges[np.isin(self.edge_qubits, support)])

    def band(self, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool) -> Lines:
        strokes = self.strokes(pauli, support)
        if dashed:
            return Lines(name, strokes, Size(0.16 * self.unit, 1.6, 4), pauli, dashed=True)
        width = Size(
            self.unit * (0.36 if pauli == "X" else 0.17),
            3.6 if pauli == "X" else 1.8,
            9 if pauli == "X" else 4.5,
        )
        return Lines(name, strokes, width, pauli, opacity=0.85, joined=len(strokes) < 300)

    def opened_up(self, qubits: Sequence[int]) -> "Picture":
        """The same, with the marks of some edges moved along them, away from the other qubits'."""
        if self.unmarked is None or len(qubits) > MAX_OPENED:
            return self
        places, lit = self.qubits.copy(), np.array(qubits, dtype=np.int64)
        own = np.flatnonzero(np.isin(self.edge_qubits, lit))
        options = along(self.edges[own], (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88))
        taken = self.qubits[lit[~self.unmarked[lit]]]
        for qubit, points in zip(self.edge_qubits[own], options, strict=True):
            enough = min(0.09 * self.span, 0.45 * np.hypot(*(points[-1] - points[-2])))
            room = np.hypot(*(points[:, None] - taken).T).min(axis=0, initial=enough)
            places[qubit] = points[room.round(6).argmax()]
            taken = np.vstack([taken, places[qubit]])
        return replace(self, qubits=places)

    def usual_hubs(self, pauli: Pauli) -> Array:
        """A place for every check of a type, heedless of the others."""
        if self.check_reach is not None:
            return self.checks[pauli]
        checks = self.code.checks(pauli)
        return np.asarray(checks @ self.qubits / gf2.row_weights(checks).clip(1)[:, None])

    def hubs(self, checks: Sequence[Check]) -> Array:
        """A place for each check. One with none of its own goes amid its qubits, clear of them
        and of the other checks."""
        if self.check_reach is not None:
            return np.array([self.checks[pauli][row] for pauli, row in checks]).reshape(-1, 2)
        members = [
            self.qubits[list(gf2.support(self.code.checks(p), r))] @ [1, 1j] for p, r in checks
        ]
        room, (left, bottom, right, top) = 0.09 * self.span, self.bounds
        # A graph has its room in the middle.
        middle, inward = (
            complex(left + right, bottom + top) / 2,
            1 if self.unmarked is None else 0.62,
        )
        amid = [
            points.mean() if len(points) else complex(*self.checks[pauli][row])
            for (pauli, row), points in zip(checks, members, strict=True)
        ]
        options = middle + inward * (np.array(amid)[:, None] - middle) + room * _SHIFTS
        taken = np.unique(np.concatenate(members))
        clear = np.fmin.reduce(np.abs(options[..., None] - taken), axis=2, initial=room)
        x, y = options.real, options.imag
        cost = room * (
            0.15 * np.abs(_SHIFTS) + ((x < left) | (x > right) | (y < bottom) | (y > top))
        )
        found = np.empty(len(checks), dtype=complex)
        for i in range(len(checks)):
            found[i] = options[i, (clear[i] - cost[i]).round(6).argmax()]
            clear = np.fmin(clear, np.abs(options - found[i]))
        return np.column_stack([found.real, found.imag])

    def check_layers(self, pauli: Pauli, rows: list[int], hubs: Array) -> list[Layer]:
        """What ties some selected checks to their qubits."""
        owners, qubits = self.members(pauli, rows)
        starts = hubs[[rows.index(row) for row in owners.tolist()]]
        spokes = np.stack([starts, self.qubits[qubits]], axis=1)
        visible = np.isfinite(spokes).all(axis=(1, 2))
        return [
            Lines(f"{pauli}-check-ties", spokes[visible], Size(0.08 * self.unit, 1.6, 2.6), pauli)
        ]

    def members(self, pauli: Pauli, rows: list[int]) -> tuple[Array, Array]:
        """The row and the qubit of every 1 in some checks."""
        supports = [gf2.support(self.code.checks(pauli), row) for row in rows]
        qubits = np.array([qubit for support in supports for qubit in support], dtype=np.int64)
        return np.repeat(rows, [len(support) for support in supports]), qubits

    def focus_layers(self, qubit: int) -> list[Layer]:
        """Anything more that this view shows about the selected qubit."""
        return []

    def pick(self, point: Array, pixel: float, wanted: str = "any") -> Target:
        """What a click lands on. `pixel` is in scene units; `wanted` is qubit, check or any."""
        if wanted == "any" and len(self.tags.owners):
            gaps = np.hypot(*(self.tags.points - point).T)
            if gaps.min() <= self.tag_reach:
                return Orbit(int(self.tags.owners[gaps.argmin()]))
        owners, points, diameters = self._targets
        radii = np.clip(diameters / 2, 1.5 * pixel, LARGEST / 2 * pixel)
        gaps = np.hypot(*(points - point).T) - radii
        miss, nearest = (gaps.min(), int(owners[gaps.argmin()])) if len(gaps) else (np.inf, None)
        qubit = nearest if miss <= pixel else None
        if qubit is None and wanted != "qubit" and (check := self._own_check(point, pixel)):
            return check
        if qubit is None:
            qubit = self._edge_at(point, 5 * pixel, closer_than=miss - 2 * pixel)
        if qubit is None and miss <= 7 * pixel:
            qubit = nearest
        if qubit is not None and wanted == "check" and self.check_reach is None:
            return self._check_sharing(qubit) or qubit
        return qubit

    @cached_property
    def _targets(self) -> tuple[Array, Array, Array]:
        owners, points = self.spots(self.distinct(np.arange(self.code.n)))
        diameters = self.diameters if self.unmarked is None else self.diameters * ~self.unmarked
        return owners, points, diameters[owners]

    @cached_property
    def edge_pieces(self) -> tuple[Array, Array]:
        """The edges as segments, and the qubit of each."""
        pieces = straightened(self.edges)
        return pieces, np.repeat(self.edge_qubits, len(pieces) // max(1, len(self.edges)))

    def reaches(self) -> dict[Pauli, float]:
        return self.check_reach or {}

    def _check_sharing(self, qubit: int) -> Check | None:
        for pauli in PAULIS:
            same = np.flatnonzero(np.all(self.checks[pauli] == self.qubits[qubit], axis=1))
            if same.size:
                return Check(pauli, int(same[0]))
        return None

    def _own_check(self, point: Array, pixel: float) -> Check | None:
        found = []
        for pauli, reach in self.reaches().items():
            gaps = np.nan_to_num(np.hypot(*(self.checks[pauli] - point).T), nan=np.inf)
            if gaps.min(initial=np.inf) <= max(reach, 3 * pixel):
                found.append((gaps.min(), Check(pauli, int(gaps.argmin()))))
        return min(found)[1] if found else None

    def _edge_at(self, point: Array, reach: float, closer_than: float) -> int | None:
        pieces, owners = self.edge_pieces
        gaps = gaps_to(point[None], pieces)[0]
        if gaps.min(initial=np.inf) > min(reach, closer_than):
            return None
        return int(owners[gaps.argmin()])


def check_marks(places: dict[Pauli, Array], diameter: float) -> list[Layer]:
    """Pale marks, for the views in which checks have places of their own."""
    return [
        Marks(
            f"{pauli}-checks",
            places[pauli],
            Size(diameter * scale, 2, LARGEST * scale),
            SHAPES[pauli],
            fill="background",
            outline=f"pale_{pauli}",
        )
        for pauli, scale in zip(PAULIS, (0.8, 1.1), strict=True)
        if pauli in places
    ]


CHECK_KEYS = (Key("X check", "square", "X", True), Key("Z check", "diamond", "Z", True))
BLOCK_KEYS = (
    Key("left block", "circle", "neutral"),
    Key("right block", "circle", "muted", True),
)
ORBIT_KEY, GROUP_KEY = Key("orbits", "orbits"), Key("copies of the group", "orbits")


def orbit_keys(code: CSSCode) -> list[Key]:
    if code.orbits is None:
        return []
    return [ORBIT_KEY if code.orbits.noun == "orbit" else GROUP_KEY]
