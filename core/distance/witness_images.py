"""Look for a light form of a logical operator among the images of a distance's witness.

A symmetry of the code sends a logical operator to another of the same weight, which may act on
other logical qubits. So one witness gives many light operators for free.
"""

from collections import deque

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.css import CSSCode
from core.codes.logicals import Pauli, other_pauli

MAX_IMAGES = 1_000


def images(code: CSSCode, support: Support) -> list[Support]:
    """Return an operator and its images under the code's symmetries, up to MAX_IMAGES of them."""
    seen = {support: None}
    waiting = deque([support])
    while waiting and len(seen) < MAX_IMAGES:
        operator = waiting.popleft()
        for which in range(len(code.symmetries)):
            image = operators.turned(code, operator, which)
            if image not in seen:
                seen[image] = None
                waiting.append(image)
    return list(seen)


def form_among_images(
    code: CSSCode, pauli: Pauli, operator: Support, witness: Support
) -> Support | None:
    """Return an image of the witness, or a product of two, that acts just as the operator does.

    Of those that it finds it returns the lightest, and None if it finds none.
    """
    candidates = [(), *images(code, witness)]
    # Row i lists the logical qubits on which operator i acts.
    actions = gf2.mod2(
        gf2.from_supports([*candidates, operator], code.n) @ code.logicals.of(other_pauli(pauli)).T
    )
    wanted = gf2.support(actions, len(candidates))
    by_action: dict[Support, Support] = {}
    for index, candidate in enumerate(candidates):
        by_action.setdefault(gf2.support(actions, index), candidate)
    forms = []
    for index, candidate in enumerate(candidates):
        partner = by_action.get(gf2.add(wanted, gf2.support(actions, index)))
        if partner is not None:
            forms.append(gf2.add(candidate, partner))
    return min(forms, key=len, default=None)
