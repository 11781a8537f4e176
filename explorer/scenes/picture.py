"""Where one view puts a code's qubits and checks. Views differ in little else."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.model.state import Check, Window
from explorer.scenes.scene import Array, Colour, Key, Labels, Layer, Lines, Marks, Shape, Size

SHAPES: dict[Pauli, Shape] = {"X": "square", "Z": "diamond"}
LARGEST = 34  # pixels across a qubit, however far the zoom goes
NO_LINES = np.zeros((0, 2, 2))


@dataclass(frozen=True, eq=False, kw_only=True)
class Picture:
    code: CSSCode
    bounds: Window
    backdrop: Sequence[Layer]
    qubits: Array
    """Each qubit's position; NaN if it is not in the picture."""
    diameters: Array
    orbits: Array
    hollow: Array
    """Which qubits are drawn as rings: those of the right block."""
    checks: dict[Pauli, Array]
    check_reach: dict[Pauli, float] | None = None
    """How near a click must be to a check. None if each check shares its place with a qubit."""
    check_scale: float = 0
    """If the backdrop has marks for the checks, their size beside a qubit's."""
    edges: Array = field(default_factory=lambda: NO_LINES)
    """Segments that stand for qubits, and can be clicked."""
    edge_qubits: Array = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    keys: Sequence[Key] = ()
    most_fade: float = 1

    @cached_property
    def base(self) -> list[Layer]:
        drawn = self.distinct(np.arange(self.code.n))
        left, right = drawn[~self.hollow[drawn]], drawn[self.hollow[drawn]]
        return [
            *(layer for layer in self.backdrop if layer not in self.titles),
            self.marks(
                "right-qubits", right, fill="background", outline=self.orbits[right], thickness=0.13
            ),
            self.marks(
                "qubits", left, least=3, fill=self.orbits[left], outline="rim", thickness=0.04
            ),
            self.labels("right-numbers", right, "ink"),
            self.labels("numbers", left, "on_orbit"),
        ]

    @cached_property
    def titles(self) -> list[Labels]:
        """The words of the backdrop, which never fade."""
        return [l for l in self.backdrop if isinstance(l, Labels) and not l.optional]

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
        self, name: str, qubits: Array, scale: Any = 1, least: float = 2, **style: Any
    ) -> Marks:
        size = Size(self.diameters[qubits] * scale, least * scale, LARGEST * scale)
        return Marks(name, self.qubits[qubits], size, ids=qubits, **style)

    def labels(self, name: str, qubits: Array, colour: Colour, *, bold: bool = False) -> Labels:
        """Numbers that fit inside the marks."""
        share = min(0.52, 1.38 / len(self.name(int(qubits.max(initial=0)))))
        return Labels(
            name,
            self.qubits[qubits],
            lambda i: self.name(int(qubits[i])),
            Size(self.diameters[qubits] * share, 7, LARGEST * share),
            colour,
            bold=bold,
            optional=True,
            ids=qubits,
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

    def check_layers(self, pauli: Pauli, rows: list[int]) -> list[Layer]:
        """What ties some selected checks to their qubits."""
        owners, qubits = self.members(pauli, rows)
        spokes = np.stack([self.checks[pauli][owners], self.qubits[qubits]], axis=1)
        return [
            self.band(f"{pauli}-check-edges", pauli, qubits.tolist(), dashed=False),
            Lines(
                f"{pauli}-check-ties",
                spokes[np.isfinite(spokes).all(axis=(1, 2))],
                Size(0.07 * self.unit, 1.3, 2),
                pauli,
                dashed=self.check_reach is None,
            ),
        ]

    def members(self, pauli: Pauli, rows: list[int]) -> tuple[Array, Array]:
        """The row and the qubit of every 1 in some checks."""
        supports = [gf2.support(self.code.checks(pauli), row) for row in rows]
        qubits = np.array([qubit for support in supports for qubit in support], dtype=np.int64)
        return np.repeat(rows, [len(support) for support in supports]), qubits

    def focus_layers(self, qubit: int) -> list[Layer]:
        """Anything more that this view shows about the selected qubit."""
        return []

    def pick(self, point: Array, pixel: float, wanted: str = "any") -> int | Check | None:
        """What a click lands on. `pixel` is in scene units; `wanted` is qubit, check or any."""
        gaps = np.nan_to_num(np.hypot(*(self.qubits - point).T), nan=np.inf)
        radii = np.clip(self.diameters / 2, 1.5 * pixel, LARGEST / 2 * pixel)
        nearest = int(np.argmin(gaps - radii))
        miss = gaps[nearest] - radii[nearest]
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
        start, step = self.edges[:, 0], self.edges[:, 1] - self.edges[:, 0]
        along = np.sum((point - start) * step, axis=1) / np.sum(step * step, axis=1).clip(1e-12)
        gaps = np.hypot(*(start + along.clip(0, 1)[:, None] * step - point).T)
        if gaps.min(initial=np.inf) > min(reach, closer_than):
            return None
        return int(self.edge_qubits[gaps.argmin()])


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
ORBIT_KEY = Key("orbits", "orbits")


def orbit_keys(code: CSSCode) -> list[Key]:
    return [] if code.orbits is None else [ORBIT_KEY]
