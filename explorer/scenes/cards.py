"""One check as a star, for the cards beside the panes and for the view of them."""

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from explorer.model.targets import Check
from explorer.scenes.picture import Spots
from explorer.scenes.scene import on_circle


def card(code: CSSCode, check: Check, qubit: int | None) -> Spots:
    """Its qubits round the unit circle, with the selected one on top."""
    support = gf2.support(code.checks(check.pauli), check.row)
    members = np.array(sorted(support, key=lambda member: member != qubit), dtype=np.int64)
    return Spots(members, on_circle(np.linspace(0, 2 * np.pi, len(members), endpoint=False)))
