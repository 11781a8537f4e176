"""A highlight, drawn the same way over any picture."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes.logicals import PAULIS, Pauli, other
from explorer.model.targets import Check, Orbit
from explorer.scenes.highlight import Highlight
from explorer.scenes.picture import LARGEST, SHAPES, Picture
from explorer.scenes.scene import (
    Array,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Scene,
    Shades,
    Size,
    burst,
    pixels,
    shade_role,
)

_SCALES: dict[Pauli, float] = {"X": 1.1, "Z": 1.45}
_BOTH = 1.3  # on a qubit with X and Z, the diamond just fits inside the square
MAX_CALLOUTS, MAX_FACTORS = 48, 40
LEAST_CHANCE = 0.004
MAX_KEPT_QUBITS = 500_000


def scene_of(picture: Picture, shown: Highlight) -> Scene:
    """A class clicks the same qubits, so a picture keeps those scenes: fewer, the larger it is."""
    if shown.qubit is None or shown != Highlight(shown.qubit, shown.checks):
        return _drawn(picture, shown)
    key, kept = (shown.qubit, *shown.checks.items()), picture.clicked
    if len(kept) * max(picture.code.n, 1_000) > MAX_KEPT_QUBITS:
        kept.clear()
    return kept.get(key) or kept.setdefault(key, _drawn(picture, shown))


def _drawn(picture: Picture, shown: Highlight) -> Scene:
    checks = shown.checks if picture.shows_checks else {}
    members = {q for pauli, row in checks for q in gf2.support(picture.code.checks(pauli), row)}
    lit = _Lit(picture.opened_up(sorted(members)) if members else picture)
    if shown.orbit is not None:
        lit.group(
            np.flatnonzero(picture.code.orbit_labels == shown.orbit), f"orbit {shown.orbit + 1}"
        )
    elif shown.light:
        lit.group(np.array(shown.light), "lit qubits")
    if checks:
        lit.checks(checks, plain=bool(shown.operator))
    if picture.shows_checks:
        lit.factors(shown.factors)
    lit.violated(shown.violated)
    lit.beliefs(shown.beliefs)
    if shown.operator:
        lit.operator(shown)
    lit.correction(shown.correction)
    lit.hints(shown.hints)
    if shown.qubit is not None:
        lit.focus(shown.qubit)
    lit.numbers()

    fade = 0.0
    if lit.keys:
        fade = 0.6 if checks or shown.beliefs or shown.orbit is not None else 0.35
        fade = min(picture.most_fade, fade + 0.12 if len(picture.qubits) > 150 else fade)
    selection, legend = [*lit.layers, *picture.titles], [*lit.keys, *picture.keys]
    labels = [
        (point, picture.unit * (0.2 if isinstance(anchor, Check) else 0.6), text)
        for anchor, text in shown.labels
        if np.isfinite(point := lit.place_of(anchor)).all()
    ]
    return Scene(
        picture.bounds,
        picture.base,
        selection,
        fade,
        legend,
        picture.titles,
        picture.qubits,
        labels,
    )


class _Lit:
    """Gathers the layers and legend of a highlight, and which qubits it has marked."""

    def __init__(self, picture: Picture) -> None:
        self._picture = picture
        self.layers: list[Layer] = []
        self.keys: list[Key] = []
        self._filled: set[int] = set()
        self._ringed: set[int] = set()
        self._numbered: set[int] = set()
        self._hub_places = np.zeros((0, 2))
        self._hubs_of: dict[Check, Array] = {}

    def place_of(self, anchor: int | Check | Orbit) -> Array:
        """What a label points at; NaN if it is not in this picture."""
        picture = self._picture
        match anchor:
            case Check(pauli, row):
                return np.asarray(self._hubs_of.get(anchor, picture.checks[pauli][row]))
            case Orbit(label):
                members = picture.distinct(np.flatnonzero(picture.code.orbit_labels == label))
                tags = picture.tags.points[picture.tags.owners == label]
                return np.asarray([*tags, *picture.qubits[members], (np.nan, np.nan)][0])
        return np.asarray(picture.qubits[anchor])

    def group(self, members: Array, name: str) -> None:
        picture = self._picture
        qubits, own = picture.distinct(members), np.isin(picture.edge_qubits, members)
        width = Size(0.2 * picture.unit, 2.5, 5)
        self.layers += [
            Lines("orbit-edges", picture.edges[own], width, picture.hues[picture.edge_qubits[own]]),
            picture.marks("orbit-rings", qubits, 1.3, 7, outline="ink", thickness=0.05),
            *picture.plain_marks("orbit-", qubits, 7),
        ]
        self._numbered.update(qubits.tolist())
        self.keys.append(Key(name, "circle", "ink", True))

    def checks(self, checks: dict[Check, str], *, plain: bool) -> None:
        """Each is a lettered hub, tied to its qubits. Those take its colour only where that cannot
        be mistaken: for one check of each type at most, and with no operator in sight."""
        picture, hubs = self._picture, self._picture.hubs(list(checks))
        types = np.array([check.pauli for check in checks])
        covered: dict[Pauli, Support] = {}
        for pauli in (pauli for pauli in PAULIS if pauli in types):
            rows = [check.row for check in checks if check.pauli == pauli]
            covered[pauli] = tuple(np.unique(picture.members(pauli, rows)[1]).tolist())
            self.layers += picture.check_layers(pauli, rows, hubs[types == pauli])
            self.keys.append(Key(f"selected {pauli} check", SHAPES[pauli], pauli))
        members = sorted({qubit for support in covered.values() for qubit in support})
        if picture.unmarked is not None:
            edges = picture.edges[np.isin(picture.edge_qubits, members)]
            self.layers.insert(0, Lines("checked-edges", edges, pixels(1.2), "line", 0.6))
        if plain or len(checks) > len(covered):
            self._plain("checked-qubits", members)
            self.keys.append(Key("qubit of a selected check", "circle", "muted", True))
        else:
            self._paulis("check-qubits", covered, "shared by the two checks", hollow=False)
        self._hubs(checks, types, hubs)
        self._hubs_of = dict(zip(checks, hubs, strict=True))

    def _hubs(self, checks: dict[Check, str], types: Array, hubs: Array) -> None:
        visible, letters = np.isfinite(hubs[:, 0]), np.array(list(checks.values()))
        ids, self._hub_places = -1 - np.arange(len(hubs)), hubs[visible]
        for pauli, size in zip(PAULIS, (14, 20), strict=True):
            own = visible & (types == pauli)
            self.layers.append(
                Marks(
                    f"selected-{pauli}-checks",
                    hubs[own],
                    pixels(size),
                    SHAPES[pauli],
                    pauli,
                    "background",
                    0.05,
                    ids[own],
                )
            )
        text = letters[visible].tolist()
        self.layers.append(
            Labels(
                "check-letters",
                hubs[visible],
                text,
                pixels(10.5),
                "on_pauli",
                bold=True,
                ids=ids[visible],
            )
        )

    def operator(self, shown: Highlight) -> None:
        for pauli, support in shown.operator.items():
            self.layers.append(
                self._picture.band(f"{pauli}-band", pauli, support, dashed=shown.gauge)
            )
            self.keys.append(Key(shown.names[pauli], SHAPES[pauli], pauli, shown.gauge))
        self._paulis("operator", shown.operator, "X and Z overlap", hollow=shown.gauge)

    def _paulis(
        self, name: str, supports: dict[Pauli, Support], both: str, *, hollow: bool
    ) -> None:
        picture = self._picture
        for pauli, support in supports.items():
            qubits = picture.distinct(support)
            least = 8.5 if len(qubits) < 60 else 5 if len(qubits) < 500 else 3
            marks = picture.marks(
                f"{pauli}-{name}",
                qubits,
                least=least,
                shape=SHAPES[pauli],
                fill="background" if hollow else pauli,
                outline=pauli if hollow else "background",
                thickness=0.11 / _SCALES[pauli] if hollow else 0.04,
            )
            shared = np.isin(np.asarray(marks.ids), supports.get(other(pauli), ()))
            scale = np.where(shared, _BOTH, _SCALES[pauli])
            self.layers.append(replace(marks, size=Size(*(part * scale for part in marks.size))))
            (self._ringed if hollow else self._filled).update(support)
        if {*supports.get("X", ())} & {*supports.get("Z", ())} and not hollow:
            self.keys.append(Key(both, "both"))

    def _plain(self, name: str, qubits: list[int], rim: str = "ink") -> None:
        drawn = self._picture.distinct(qubits)
        self.layers.append(
            self._picture.marks(
                name, drawn, least=8, fill="background", outline=rim, thickness=0.05
            )
        )
        self._ringed.update(qubits)

    def correction(self, found: dict[Pauli, Support]) -> None:
        """Outlines, large enough to go round an error's mark."""
        picture = self._picture
        for pauli, support in ((pauli, support) for pauli, support in found.items() if support):
            qubits, scale = picture.distinct(support), 1.32 * _SCALES[pauli]
            bare = sorted({*qubits.tolist()} - self._filled - self._ringed)
            look = {"shape": SHAPES[pauli], "outline": pauli, "thickness": 0.1 / scale}
            least = 8.5 if len(qubits) < 60 else 4
            self.layers += [
                picture.band(f"{pauli}-correction-band", pauli, support, dashed=True),
                picture.marks(f"{pauli}-correction", qubits, scale, least, **look),
                picture.marks(
                    f"{pauli}-correction-alone",
                    picture.distinct(bare),
                    scale,
                    least,
                    fill="background",
                    **look,
                ),
            ]
            self._ringed.update(support)
            self.keys.append(Key(f"{pauli} correction", SHAPES[pauli], pauli, True))

    def factors(self, found: dict[Pauli, Support]) -> None:
        picture = self._picture
        for pauli, rows in found.items():
            checks = [Check(pauli, row) for row in rows[:MAX_FACTORS]]
            if checks:
                hubs, ties = picture.hubs(checks), list(rows[:MAX_FACTORS])
                self.layers += [
                    *(
                        replace(l, name=f"left-{l.name}")
                        for l in picture.check_layers(pauli, ties, hubs)
                    ),
                    Marks(
                        f"{pauli}-checks-left",
                        hubs[np.isfinite(hubs[:, 0])],
                        pixels(11 * _SCALES[pauli]),
                        SHAPES[pauli],
                        f"pale_{pauli}",
                        pauli,
                    ),
                ]
                self.keys.append(Key(f"{pauli} check that is left", SHAPES[pauli], f"pale_{pauli}"))

    def beliefs(self, found: dict[Pauli, tuple[float, ...]]) -> None:
        """A likelier error is darker and larger. The likeliest carry their numbers."""
        picture = self._picture
        for pauli, values in found.items():
            chances = np.array(values)
            qubits = picture.distinct(np.flatnonzero(chances >= LEAST_CHANCE))
            depth = np.sqrt(chances[picture.spots(qubits).owners])
            marks = picture.marks(
                f"{pauli}-beliefs", qubits, least=6, shape=SHAPES[pauli], fill=Shades(depth, pauli)
            )
            scale = _SCALES[pauli] * (0.3 + depth)
            self.layers.append(replace(marks, size=Size(*(part * scale for part in marks.size))))
            self._ringed.update(qubits[chances[qubits] > max(0.1, 2 * np.median(chances))].tolist())
            self.keys += [
                Key(f"{chance:.0%}{ending}", SHAPES[pauli], shade_role(pauli, chance**0.5))
                for chance, ending in ((0.05, f" chance of {pauli}"), (0.5, ""), (0.95, ""))
            ]

    def _flagged(self, found: dict[Pauli, Support]) -> Iterator[tuple[Pauli, Array, Size]]:
        """Where some checks are, and a size that goes round whatever is drawn there."""
        picture = self._picture
        scale = 1.3 if picture.check_reach is None else max(picture.check_scale, 0.7)
        for pauli, rows in found.items():
            places = picture.checks[pauli][list(rows)]
            if len(places := places[np.isfinite(places[:, 0])]):
                least = 11 if len(rows) < 100 else 4
                yield pauli, places, Size(picture.unit * scale, least, LARGEST * scale)

    def violated(self, found: dict[Pauli, Support]) -> None:
        """A burst, which no other mark resembles. It lies behind a qubit that shares its place."""
        picture = self._picture
        for pauli, places, size in self._flagged(found):
            if picture.check_reach is None:
                sharing = np.flatnonzero(np.isin(picture.qubits @ [1, 1j], places @ [1, 1j]))
                again = picture.echoes.points[np.isin(picture.echoes.owners, sharing)]
                self.layers += burst(
                    f"violated-{pauli}", np.vstack([places, again]), size, "violated"
                )
                self._plain(f"violated-{pauli}-qubits", sharing.tolist(), "background")
            else:
                self.layers += burst(f"violated-{pauli}", places, size, "violated")
                inner = Size(*(0.36 * _SCALES[pauli] * part for part in size))
                self.layers.append(
                    Marks(f"violated-{pauli}-type", places, inner, SHAPES[pauli], "background")
                )
            self.keys.append(Key(f"violated {pauli} check", "burst", "violated"))

    def hints(self, found: dict[Pauli, Support]) -> None:
        """The check's own shape, in a ring."""
        fill = None if self._picture.check_reach is None else "background"
        for pauli, places, size in self._flagged(found):
            inner, ring = (Size(*(s * part for part in size)) for s in (0.7 * _SCALES[pauli], 1.4))
            self.layers += [
                Marks(f"hint-{pauli}-ring", places, ring, "circle", fill, "hint", 0.08),
                Marks(f"hint-{pauli}", places, inner, SHAPES[pauli], fill and "hint", "hint"),
            ]
            self.keys.append(Key(f"{pauli} check to multiply by (ringed)", "circle", "hint", True))

    def focus(self, qubit: int) -> None:
        picture = self._picture
        if qubit not in self._filled | self._ringed:
            self._plain("selected", [qubit])
        scale = 1.75 if qubit in self._filled else 1.25
        ring = picture.marks(
            "selected-qubit",
            picture.distinct([qubit]),
            scale,
            9,
            outline="ink",
            thickness=0.12 / scale,
        )
        extras = picture.focus_layers(qubit)
        self.layers += [ring, *extras]
        if any(layer.name == "local-tags" for layer in extras):
            self.keys.append(Key("column of the local code", "circle"))
        self.keys.insert(0, Key("selected qubit", "circle", "ink", True))

    def numbers(self) -> None:
        """Every lit qubit carries its number: inside its mark, or if that is too small, beside."""
        picture = self._picture
        filled, ringed = (
            picture.distinct(sorted(s)) for s in (self._filled, self._ringed - self._filled)
        )
        inside = [
            picture.labels("marked-numbers", filled, "on_pauli", bold=True),
            picture.labels("outlined-numbers", ringed, "ink"),
        ]
        everything = picture.distinct(sorted(self._filled | self._ringed | self._numbered))
        if picture.quiet is not None:
            everything = everything[~picture.quiet[everything]]
        beside = picture.labels(
            "callouts", everything, "ink", bold=True, callout=True, avoid=self._hub_places
        )
        if len(beside.points) <= (
            MAX_CALLOUTS // 3 if len(picture.echoes.owners) else MAX_CALLOUTS
        ):
            # A number is in one place or the other, so all must switch at the same zoom.
            share = np.max(beside.size.most) / LARGEST
            inside = [
                replace(l, size=Size(picture.diameters[l.ids] * share, 7, LARGEST * share))
                for l in inside
            ]
            inside.append(beside)
        self.layers += inside
