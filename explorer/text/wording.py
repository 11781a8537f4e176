"""Qubits, operators and verdicts in words. Everything here counts from 1."""

from collections.abc import Sequence

import numpy as np

from core.algebra import gf2, words
from core.algebra.gf2 import Indices
from core.codes.logicals import PAULIS, Pauli, other
from core.codes.operators import classify
from core.distance.bounds import Distances
from core.errors import counted
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check, Logical, Orbit, Target, Term

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPTS)


def operator(pauli: Pauli, support: Sequence[int], most: int = 24) -> str:
    """Z₁Z₅Z₂₁Z₂₂, with the middle left out of a long one."""
    if len(support) > most:
        return f"{operator(pauli, support[: most // 2])} … {operator(pauli, support[-2:])}"
    return "".join(pauli + subscript(qubit + 1) for qubit in support) or "1"


def listed(indices: Sequence[int], most: int = 6) -> str:
    """`1, 2 and 5`."""
    words = [str(index + 1) for index in indices[:most]]
    words += [f"{len(indices) - most:,} more"] if len(indices) > most else []
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]])) or "none"


def numbered(noun: str, indices: Sequence[int]) -> str:
    """`qubit 3`, `qubits 3 and 4`."""
    return f"{noun}{'s' if len(indices) > 1 else ''} {listed(indices)}"


def named(target: Target) -> str:
    match target:
        case Check():
            return str(target)
        case Orbit(label):
            return f"Orbit {label + 1}"
        case Logical(number):
            return f"Logical qubit {number + 1}"
        case Term(side, word):
            return f"The term {words.printed(word)} of {'ab'[side]}"
    return "" if target is None else f"Qubit {target + 1}"


def spoken(state: State, target: Target) -> str:
    """What the keyboard is on."""
    held = [p for p in PAULIS if isinstance(target, int) and target in state.operator(p)]
    return named(target) + (f", with {' and '.join(held)}" if held else "")


def selected(study: Study, state: State) -> str:
    """The selection in one sentence; nothing if there is none."""
    code = study.code
    if len(state.selection.check) == 1:
        (check,) = state.selection.check
        return (
            f"{check} acts on"
            f" {numbered('qubit', gf2.support(code.checks(check.pauli), check.row))}."
        )
    if state.selection.qubit is not None:
        rows = {pauli: code.checks_on(pauli, state.selection.qubit) for pauli in PAULIS}
        checks = [numbered(f"{pauli} check", each) for pauli, each in rows.items() if each]
        return f"Qubit {state.selection.qubit + 1} is in {', and in '.join(checks) or 'no check'}."
    if state.selection.orbit is not None:
        members = np.flatnonzero(code.orbit_labels == state.selection.orbit).tolist()
        return f"Orbit {state.selection.orbit + 1} holds qubits {runs(members, 8)}."
    return ""


def parameters(study: Study, found: Distances) -> str:
    """[[40, 2, 5]], with a range where the distance is not proven."""
    parts = [study.code.n, study.code.k] + ([found.least] if found.least else [])
    return f"[[{', '.join(map(str, parts))}]]"


def verdict(study: Study, state: State) -> tuple[str, str]:
    """What the workbench's operator is: its kind, and a sentence."""
    code = study.code
    parts = {pauli: classify(code, pauli, state.operator(pauli)) for pauli in PAULIS}
    kinds = {part.kind for part in parts.values()}
    if "detected" in kinds:
        by = [numbered(f"{other(p)} check", v.violated) for p, v in parts.items() if v.violated]
        return (
            "detected",
            f"Detected by {'; '.join(by)}{_drawn_on(study, state, parts['Z'].violated)}.",
        )
    acts = [f"{p} on {logical_qubits(study, v.logicals)}" for p, v in parts.items() if v.logicals]
    if "logical" in kinds:
        return "logical", f"A logical operator: {'; '.join(acts)}."
    if "gauge" in kinds:
        return "gauge", f"A gauge operator: {'; '.join(acts)}."
    if "stabilizer" in kinds:
        return "stabilizer", "A stabilizer: a product of checks, which changes nothing."
    return "identity", "The identity."


def _drawn_on(study: Study, state: State, x_checks: Sequence[int]) -> str:
    """In a graph an X check has the place of a qubit, whose number differs from its own."""
    if (
        study.product is not study.code
        or not study.product
        or state.view != ("graph",)
        or not 0 < len(x_checks) < 5
    ):
        return ""
    return f", drawn on {numbered('qubit', [row + study.product.left_size for row in x_checks])}"


def logical_qubits(study: Study, logicals: Sequence[int]) -> str:
    kept = set(study.code.kept or logicals)
    groups = {
        "logical qubit": [i for i in logicals if i in kept],
        "gauge qubit": [i for i in logicals if i not in kept],
    }
    return " and ".join(numbered(noun, group) for noun, group in groups.items() if group)


def weight(state: State) -> int:
    return len({*state.workbench.x, *state.workbench.z})


def overlap(qubits: Sequence[int]) -> str:
    return f"They overlap on {counted(len(qubits), 'qubit')}: {listed(qubits, 8)}."


def shortened(weight: int, least: int) -> str:
    """How sure it is that Shorten has reached a lightest form."""
    if weight == least:
        return "No form is lighter: proven."
    return (
        f"The lightest form found; none is below {least}."
        if least > 1
        else "The lightest form found."
    )


def runs(qubits: Sequence[int], most: int = 4) -> str:
    """`1–4, 7`."""
    steps = np.split(np.asarray(qubits) + 1, np.flatnonzero(np.diff(qubits) > 1) + 1)
    words = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in steps[:most]]
    return ", ".join(words if len(steps) <= most else [*words, "…"])


def separate(pieces: Sequence[Indices], most: int = 3) -> str:
    """What to say of a code that is several codes side by side; nothing if it is one."""
    if len(pieces) < 2:
        return ""
    named = [f"{'qubits' if len(p) > 1 else 'qubit'} {runs(p.tolist())}" for p in pieces[:most]]
    if len(pieces) > most:
        named.append(f"and {len(pieces) - most:,} more")
    return (
        f"This code is {len(pieces):,} separate blocks, each a code of its own: {'; '.join(named)}."
    )


def commuting(shared: Sequence[int]) -> str:
    """Why an X check and a Z check with these qubits in common commute."""
    if not shared:
        return "They share no qubit, so they commute."
    return (
        f"They share {numbered('qubit', shared)}. On each, X and Z anticommute and give a sign of"
        f" −1. The {len(shared)} signs cancel, so the checks commute."
    )


def polynomial(name: str, terms: words.Sum, most: int = 7) -> str:
    """`a = x³ + y + y²`."""
    shown = [*map(words.printed, terms[:most]), *["…"] * (len(terms) > most)]
    return f"{name} = {' + '.join(shown) or 0}"
