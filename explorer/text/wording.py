"""Qubits, operators and verdicts in words. Indices come in from 0, and are written from 1."""

from collections.abc import Sequence

import numpy as np

from core.algebra import gf2, words
from core.algebra.gf2 import Indices
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.codes.operators import classify
from core.distance.bounds import Distances
from core.errors import counted
from explorer.analysis.check_grid import CheckGrid
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check, Logical, Orbit, Target, Term

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
MAX_LOCATED_CHECKS = 4  # a verdict says where violated X checks are drawn if there are this few
MAX_ORBIT_RUNS = 8
MAX_OVERLAP_LISTED = 8
MAX_CHECK_QUBITS_LISTED = 24


def subscript(number: int) -> str:
    """Return a number in subscript digits."""
    return str(number).translate(_SUBSCRIPTS)


def operator(pauli: Pauli, support: Sequence[int], most: int = 24) -> str:
    """Return an operator as `Z₁Z₅Z₂₁Z₂₂`, with the middle left out if it is longer than `most`."""
    if len(support) > most:
        start = operator(pauli, support[: most // 2])
        end = operator(pauli, support[-2:])
        return f"{start} … {end}"
    return "".join(pauli + subscript(qubit + 1) for qubit in support) or "1"


def listed(indices: Sequence[int], most: int = 6) -> str:
    """Return indices as `1, 2 and 5`. Those after the first `most` are only counted."""
    items = [str(index + 1) for index in indices[:most]]
    if len(indices) > most:
        items.append(f"{len(indices) - most:,} more")
    if not items:
        return "none"
    if len(items) == 1:
        return items[0]
    return f"{', '.join(items[:-1])} and {items[-1]}"


def numbered(noun: str, indices: Sequence[int]) -> str:
    """Return text such as `qubit 3` or `qubits 3 and 4`."""
    plural = "s" if len(indices) > 1 else ""
    return f"{noun}{plural} {listed(indices)}"


def runs(qubits: Sequence[int], most: int = 4) -> str:
    """Return ascending qubits as `1–4, 7`, with an ellipsis after `most` runs."""
    gaps = np.flatnonzero(np.diff(qubits) > 1)
    consecutive = np.split(np.asarray(qubits) + 1, gaps + 1)
    items = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in consecutive[:most]]
    if len(consecutive) > most:
        items.append("…")
    return ", ".join(items)


def polynomial(name: str, terms: words.Sum, most: int = 7) -> str:
    """Return text such as `a = x³ + y + y²`, with an ellipsis after `most` terms."""
    shown = [words.printed(term) for term in terms[:most]]
    if len(terms) > most:
        shown.append("…")
    return f"{name} = {' + '.join(shown) or '0'}"


def named(target: Target) -> str:
    """Return the name of something that can be clicked, such as `Qubit 3`; "" for nothing."""
    match target:
        case None:
            return ""
        case Check():
            return str(target)
        case Orbit(label):
            return f"Orbit {label + 1}"
        case Logical(number):
            return f"Logical qubit {number + 1}"
        case Term(side, word):
            return f"The term {words.printed(word)} of {'ab'[side]}"
    return f"Qubit {target + 1}"


def check_name(check: Check) -> str:
    """Return a check's short name, such as `Z16`, which is also its name in a link."""
    return f"{check.pauli}{check.row + 1}"


def acts_on(support: Sequence[int], most: int = MAX_CHECK_QUBITS_LISTED) -> str:
    """Return what follows a check's name in a sentence, such as `acts on qubits 1 and 5.`"""
    if not support:
        return "acts on no qubit."
    plural = "s" if len(support) > 1 else ""
    return f"acts on qubit{plural} {listed(support, most)}."


def grid_remarks(grid: CheckGrid) -> list[str]:
    """Return the sentences that help to read a grid of checks."""
    remarks = []
    if grid.rows and grid.columns and grid.qubit is not None:
        remarks.append(
            "A row and a column share the corner qubit and those where they cross: an even number,"
            " so they commute."
        )
    elif grid.lines and grid.qubit is not None:
        remarks.append(f"It is in no {'Z' if grid.rows else 'X'} check.")
    if grid.has_repeats:
        remarks.append("Some qubits repeat.")
    if grid.checks_left_out:
        remarks.append(f"Step on for {counted(grid.checks_left_out, 'more check')}.")
    return remarks


def spoken(state: State, target: Target) -> str:
    """Return what a screen reader says of the mark under the keyboard's cursor."""
    if isinstance(target, int):
        paulis = [pauli for pauli in PAULIS if target in state.operator(pauli)]
        if paulis:
            return f"{named(target)}, with {' and '.join(paulis)}"
    return named(target)


def selected(study: Study, state: State) -> str:
    """Return the selected check, qubit or orbit in one sentence; "" if there is none."""
    code = study.code
    selection = state.selection
    if len(selection.check) == 1:
        (check,) = selection.check
        qubits = gf2.support(code.checks(check.pauli), check.row)
        return f"{check} {acts_on(qubits)}"
    if selection.qubit is not None:
        checks = []
        for pauli in PAULIS:
            rows = code.checks_on(pauli, selection.qubit)
            if rows:
                checks.append(numbered(f"{pauli} check", rows))
        return f"Qubit {selection.qubit + 1} is in {', and in '.join(checks) or 'no check'}."
    if selection.orbit is not None:
        members = np.flatnonzero(code.orbit_labels == selection.orbit).tolist()
        return f"Orbit {selection.orbit + 1} holds qubits {runs(members, MAX_ORBIT_RUNS)}."
    return ""


def parameters(study: Study, distances: Distances) -> str:
    """Return `[[40, 2, 5]]`. The distance is a range until proven, and is left out if k = 0."""
    numbers = [str(study.code.n), str(study.code.k)]
    if distances.least is not None:
        numbers.append(str(distances.least))
    return f"[[{', '.join(numbers)}]]"


def verdict(study: Study, state: State) -> tuple[str, str]:
    """Return what the workbench's operator is: the name of its kind, and a sentence."""
    parts = {pauli: classify(study.code, pauli, state.operator(pauli)) for pauli in PAULIS}
    kinds = {part.kind for part in parts.values()}
    if "detected" in kinds:
        detectors = "; ".join(
            numbered(f"{other_pauli(pauli)} check", part.violated)
            for pauli, part in parts.items()
            if part.violated
        )
        where = _where_drawn(study, state, parts["Z"].violated)
        return "detected", f"Detected by {detectors}{where}."
    effect = "; ".join(
        f"{pauli} on {logical_qubits(study, part.logicals)}"
        for pauli, part in parts.items()
        if part.logicals
    )
    if "logical" in kinds:
        return "logical", f"A logical operator: {effect}."
    if "gauge" in kinds:
        return "gauge", f"A gauge operator: {effect}."
    if "stabilizer" in kinds:
        return "stabilizer", "A stabilizer: a product of checks, which changes nothing."
    return "identity", "The identity."


def _where_drawn(study: Study, state: State, x_checks: Sequence[int]) -> str:
    """Return a clause that says on which qubits a few X checks are drawn, or "".

    The Graph view draws an X check on its edge's qubit, whose number differs from its own.
    """
    if study.product is None or study.balancing is not None or state.view != ("graph",):
        return ""
    if not x_checks or len(x_checks) > MAX_LOCATED_CHECKS:
        return ""
    qubits = [study.product.left_size + row for row in x_checks]
    return f", drawn on {numbered('qubit', qubits)}"


def logical_qubits(study: Study, logicals: Sequence[int]) -> str:
    """Return text such as `logical qubit 1 and gauge qubit 2`."""
    kept = set(study.code.kept or logicals)
    groups = {
        "logical qubit": [i for i in logicals if i in kept],
        "gauge qubit": [i for i in logicals if i not in kept],
    }
    return " and ".join(numbered(noun, group) for noun, group in groups.items() if group)


def weight(state: State) -> int:
    """Return the weight of the workbench's operator. A qubit with both X and Z counts once."""
    return len({*state.workbench.x, *state.workbench.z})


def overlap(qubits: Sequence[int]) -> str:
    """Return the sentence that names the qubits which a logical X and its Z share."""
    return f"They overlap on {counted(len(qubits), 'qubit')}: {listed(qubits, MAX_OVERLAP_LISTED)}."


def shortened(weight: int, least: int) -> str:
    """Return how sure it is that Shorten has reached a lightest form, given a lower bound."""
    if weight == least:
        return "No form is lighter: proven."
    if least > 1:
        return f"The lightest form found; none is below {least}."
    return "The lightest form found."


def separate(pieces: Sequence[Indices], most: int = 3) -> str:
    """Return the sentence for a code that is several codes side by side; "" if it is one."""
    if len(pieces) < 2:
        return ""
    items = []
    for piece in pieces[:most]:
        noun = "qubits" if len(piece) > 1 else "qubit"
        items.append(f"{noun} {runs(piece.tolist())}")
    if len(pieces) > most:
        items.append(f"and {len(pieces) - most:,} more")
    return (
        f"This code is {len(pieces):,} separate blocks, each a code of its own: {'; '.join(items)}."
    )


def commuting(shared: Sequence[int]) -> str:
    """Return why an X check and a Z check with these qubits in common commute."""
    if not shared:
        return "They share no qubit, so they commute."
    return (
        f"They share {numbered('qubit', shared)}. On each, X and Z anticommute and give a sign of"
        f" −1. The {len(shared)} signs cancel, so the checks commute."
    )
