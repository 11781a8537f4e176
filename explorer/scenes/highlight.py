"""The selection and the operators, drawn the same way over any picture."""

from dataclasses import dataclass, field

import numpy as np

from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other
from explorer.analysis import actions, forms
from explorer.analysis.study import Ask, Study
from explorer.model.state import Check, State
from explorer.scenes.picture import CHECK_KEYS, LARGEST, SHAPES, Picture
from explorer.scenes.scene import Key, Layer, Marks, Scene, Size
from explorer.text.wording import subscript

_SCALES: dict[Pauli, float] = {"X": 1.1, "Z": 1.45}
_BOTH = 1.3  # on a qubit with X and Z, the diamond just fits inside the square


@dataclass(frozen=True)
class Highlight:
    qubit: int | None = None
    checks: tuple[Check, ...] = ()
    operator: dict[Pauli, Support] = field(default_factory=dict)
    names: dict[Pauli, str] = field(default_factory=dict)
    gauge: bool = False
    violated: dict[Pauli, Support] = field(default_factory=dict)
    """By the type of the check."""
    hints: dict[Pauli, Support] = field(default_factory=dict)


def highlight(study: Study, state: State, ask: Ask) -> Highlight:
    code = study.code
    checks: list[Check] = []
    if state.check:
        checks = [state.check]
    elif state.qubit is not None:
        checks = actions.checks_on(study, state.qubit)
    if state.x or state.z:
        drawn = {pauli: state.operator(pauli) for pauli in PAULIS if state.operator(pauli)}
        verdicts = {pauli: operators.classify(code, pauli, s) for pauli, s in drawn.items()}
        hints = forms.hints(study, state.x, state.z, ask) if state.hint else {}
        return Highlight(
            state.qubit,
            tuple(checks),
            drawn,
            {pauli: f"{pauli} applied" for pauli in drawn},
            all(verdict.kind == "gauge" for verdict in verdicts.values()),
            {other(pauli): verdict.violated for pauli, verdict in verdicts.items()},
            hints,
        )
    if state.logical is None:
        return Highlight(state.qubit, tuple(checks))
    gauge = code.kept is not None and state.logical not in code.kept
    pair = forms.logical_operators(study, state.logical, state.form, ask)
    role, number = "gauge" if gauge else "logical", subscript(state.logical + 1)
    names = {pauli: f"{role} {pauli}{number}, weight {len(pair[pauli]):,}" for pauli in PAULIS}
    return Highlight(state.qubit, tuple(checks), pair, names, gauge)


def scene_of(picture: Picture, shown: Highlight) -> Scene:
    under: list[Layer] = []
    over: list[Layer] = []
    keys: list[Key] = []
    filled: set[int] = set()
    ringed: set[int] = set()

    covered = {
        pauli: tuple(np.unique(picture.members(pauli, rows)[1]).tolist())
        for pauli in PAULIS
        if (rows := [check.row for check in shown.checks if check.pauli == pauli])
    }

    def mark(name: str, pauli: Pauli, supports: dict[Pauli, Support], *, hollow: bool) -> None:
        support = supports[pauli]
        qubits = picture.distinct(support)
        both = np.isin(qubits, supports.get(other(pauli), ()))
        (ringed if hollow else filled).update(support)
        over.append(
            picture.marks(
                name,
                qubits,
                np.where(both, _BOTH, _SCALES[pauli]),
                least=8.5 if len(qubits) < 60 else 5 if len(qubits) < 500 else 3,
                shape=SHAPES[pauli],
                fill="background" if hollow else pauli,
                outline=pauli if hollow else "background",
                thickness=0.11 / _SCALES[pauli] if hollow else 0.04,
            )
        )

    # Beside an operator, a check's qubits are outlined, so that the two cannot be confused.
    for pauli in PAULIS:
        rows = [check.row for check in shown.checks if check.pauli == pauli]
        if rows:
            under += picture.check_layers(pauli, rows)
            mark(f"{pauli}-check-qubits", pauli, covered, hollow=bool(shown.operator))
            keys.append(
                Key(f"in a selected {pauli} check", SHAPES[pauli], pauli, bool(shown.operator))
            )
            if picture.check_reach is not None:
                under.append(
                    _check_marks(picture, f"selected-{pauli}-checks", pauli, rows, pauli, 0.5)
                )
                keys.append(CHECK_KEYS[PAULIS.index(pauli)])
    for pauli, support in shown.operator.items():
        under.append(picture.band(f"{pauli}-band", pauli, support, dashed=shown.gauge))
        mark(f"{pauli}-operator", pauli, shown.operator, hollow=shown.gauge)
        keys.append(Key(shown.names[pauli], SHAPES[pauli], pauli, shown.gauge))
    for kind, colour, text, found in (
        ("violated", "violated", "violated {} check", shown.violated),
        ("hint", "hint", "{} check to multiply by", shown.hints),
    ):
        for pauli, flagged in found.items():
            if flagged:
                over.append(
                    _check_marks(picture, f"{kind}-{pauli}", pauli, list(flagged), colour, 0.7)
                )
                keys.append(Key(text.format(pauli), SHAPES[pauli], colour, True))

    supports = shown.operator or covered
    if {*supports.get("X", ())} & {*supports.get("Z", ())} and not shown.gauge:
        keys.append(Key("X and Z overlap", "both"))
    if shown.qubit is not None:
        focus = picture.distinct([shown.qubit])
        if shown.qubit not in filled | ringed:
            over.append(picture.marks("selected", focus, least=8, fill="background"))
            ringed.add(shown.qubit)
        over.append(picture.marks("selected-qubit", focus, 2, 9, outline="ink", thickness=0.05))
        over += (extras := picture.focus_layers(shown.qubit))
        if any(layer.name == "local-tags" for layer in extras):
            keys.append(Key("column of the local code", "circle"))
        keys.insert(0, Key("selected qubit", "circle", "ink", True))
    over.append(
        picture.labels("marked-numbers", picture.distinct(sorted(filled)), "on_pauli", bold=True)
    )
    over.append(
        picture.labels("outlined-numbers", picture.distinct(sorted(ringed - filled)), "ink")
    )

    fade = (0.52 if shown.checks else 0.35) + (0.12 if len(picture.qubits) > 150 else 0)
    fade = min(picture.most_fade, fade) if keys else 0
    return Scene(
        picture.bounds,
        picture.base,
        [*under, *over, *picture.titles],
        fade,
        [*keys, *picture.keys],
        picture.titles,
        picture.qubits,
    )


def _check_marks(
    picture: Picture, name: str, pauli: Pauli, rows: list[int], colour: str, own_scale: float
) -> Marks:
    """Outlines round the qubits whose places the checks share, or smaller marks of their own."""
    shared = picture.check_reach is None
    scale = _SCALES[pauli] * (1.45 if shared else picture.check_scale or own_scale)
    places = picture.checks[pauli][rows]
    return Marks(
        name,
        places[np.isfinite(places[:, 0])],
        Size(picture.unit * scale, (9 if len(rows) < 100 else 4) * scale, LARGEST * scale),
        SHAPES[pauli],
        fill=None if shared or picture.check_scale else "background",
        outline=colour,
        thickness=(0.13 if shared else 0.12) / scale,
    )
