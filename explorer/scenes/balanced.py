"""Pass between a distance-balanced code and a picture of the code from which it was made.

Copy c of the original's qubit q is qubit q·copies + c, and likewise for checks. The qubits and
checks that join the copies come after those, and have no place in the original.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.algebra.gf2 import Support
from core.codes.balancing import DistanceBalanced
from core.codes.logicals import Pauli
from explorer.model.labels import Anchor
from explorer.model.targets import Check, Logical, Target
from explorer.scenes.highlight import Highlight


def highlight_on_original(code: DistanceBalanced, shown: Highlight) -> Highlight:
    """Return a highlight as it falls on the original, with all the copies laid over each other."""

    def qubits_by_type(supports: dict[Pauli, Support]) -> dict[Pauli, Support]:
        return {pauli: _original_qubits(code, support) for pauli, support in supports.items()}

    def checks_by_type(checks: dict[Pauli, Support]) -> dict[Pauli, Support]:
        return {pauli: _original_rows(code, pauli, rows) for pauli, rows in checks.items()}

    selected = () if shown.qubit is None else _original_qubits(code, [shown.qubit])
    labels = []
    for anchor, text in shown.labels:
        labels += [(original, text) for original in _original_anchors(code, anchor)]

    return replace(
        shown,
        qubit=selected[0] if selected else None,
        checks=_original_checks(code, shown.checks),
        qubit_checks=_original_checks(code, shown.qubit_checks),
        is_on_original=True,
        operator=qubits_by_type(shown.operator),
        violated=checks_by_type(shown.violated),
        hints=checks_by_type(shown.hints),
        light=_original_qubits(code, shown.light),
        labels=tuple(labels),
        correction=qubits_by_type(shown.correction),
        factors=checks_by_type(shown.factors),
        beliefs={pauli: _greatest_of_copies(code, shown.beliefs[pauli]) for pauli in shown.beliefs},
    )


def target_in_first_copy(code: DistanceBalanced, target: Target) -> Target:
    """Return what a click on the original selects in the balanced code."""
    if isinstance(target, Check):
        positions = np.flatnonzero(code.rows[target.pauli] == target.row)
        if not positions.size:  # balancing dropped this check
            return None
        return Check(target.pauli, int(positions[0]) * code.copies)
    if isinstance(target, Logical):
        return None
    if isinstance(target, int):
        return target * code.copies
    return target


def _original_qubits(code: DistanceBalanced, qubits: Sequence[int]) -> Support:
    """Return the qubits of the original of which some qubits are copies."""
    copied = code.original.n * code.copies
    return tuple(sorted({qubit // code.copies for qubit in qubits if qubit < copied}))


def _original_rows(code: DistanceBalanced, pauli: Pauli, rows: Sequence[int]) -> Support:
    """Return the checks of the original of which some checks are copies."""
    kept_rows = code.rows[pauli]
    copied = len(kept_rows) * code.copies
    return tuple(sorted({int(kept_rows[row // code.copies]) for row in rows if row < copied}))


def _original_checks(code: DistanceBalanced, checks: Sequence[Check]) -> tuple[Check, ...]:
    """Return the original's checks of which some checks of either type are copies, in order."""
    originals = []
    for pauli, row in checks:
        originals += [Check(pauli, original) for original in _original_rows(code, pauli, [row])]
    return tuple(dict.fromkeys(originals))


def _original_anchors(code: DistanceBalanced, anchor: Anchor) -> list[Anchor]:
    """Return what a label points at in the original: one thing, or none."""
    if isinstance(anchor, Check):
        rows = _original_rows(code, anchor.pauli, [anchor.row])
        return [Check(anchor.pauli, row) for row in rows]
    if isinstance(anchor, int):
        return list(_original_qubits(code, [anchor]))
    return [anchor]


def _greatest_of_copies(code: DistanceBalanced, chances: Sequence[float]) -> tuple[float, ...]:
    """Return, for each qubit of the original, the greatest chance that any of its copies has."""
    by_copy = np.reshape(chances[: code.original.n * code.copies], (-1, code.copies))
    return tuple(by_copy.max(axis=1))
