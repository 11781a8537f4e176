"""Cards, each of which shows one check as a star: beside the panes, and in the Checks view."""

import string

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from explorer.analysis import actions
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.scenes.geometry import on_circle
from explorer.scenes.places import Spots


def lettered_checks(study: Study, state: State) -> dict[Check, str]:
    """Return the checks on the selected qubit and any others chosen, each with its letter.

    A letter cannot be taken for a qubit's number. After z, a check has none.
    """
    qubit = state.selection.qubit
    on_qubit = [] if qubit is None else actions.checks_on(study, qubit)
    checks = dict.fromkeys([*on_qubit, *state.selection.check])
    letters = iter(string.ascii_lowercase)
    return {check: next(letters, "") for check in checks}


def card_spots(code: CSSCode, check: Check, selected_qubit: int | None) -> Spots:
    """Return a check's qubits spaced round the unit circle, with the selected one on top."""
    support = gf2.support(code.checks(check.pauli), check.row)
    qubits = np.array(sorted(support, key=lambda qubit: qubit != selected_qubit), dtype=np.int64)
    angles = np.linspace(0, 2 * np.pi, len(qubits), endpoint=False)
    return Spots(qubits, on_circle(angles))
