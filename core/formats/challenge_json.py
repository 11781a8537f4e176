"""The JSON of the qldpc-challenge: `n`, and `checks.X` and `checks.Z` as supports from 0."""

import json
import re

from core import limits
from core.algebra import gf2
from core.errors import InputError
from core.formats.contents import Contents


def detect(text: str) -> bool:
    return bool(re.search(r'"checks"\s*:\s*\{', text))


def read(text: str) -> Contents:
    try:
        document = json.loads(re.sub(r"^[ \t]*(?://|#).*", "", text, flags=re.MULTILINE))
    except (ValueError, RecursionError) as error:
        raise InputError(f"The JSON does not parse: {error}.") from None
    n, checks = map(document.get, ("n", "checks")) if isinstance(document, dict) else (None, None)
    if type(n) is not int or n < 1 or not isinstance(checks, dict):
        raise InputError('The JSON needs "n", a whole number, and "checks" with "X" and "Z".')
    limits.require_shape(0, n)
    matrices = []
    for pauli in "XZ":
        supports = checks.get(pauli)
        if not isinstance(supports, list):
            raise InputError(f'"checks" needs "{pauli}", a list of supports.')
        for number, support in enumerate(supports, 1):
            valid = isinstance(support, list) and all(
                type(q) is int and 0 <= q < n for q in support
            )
            if not valid or len(set(support)) < len(support):
                raise InputError(
                    f"{pauli} check {number} must list different whole numbers from 0 to {n - 1}."
                )
        matrices.append((f"H{pauli}", gf2.from_supports(supports, n)))
    return Contents("qldpc-challenge JSON", matrices)
