"""The values that suit the rest of a recipe, so that no control offers one that is refused.

A function that returns numbers is a `Parameter.allowed_numbers`, and one that returns titles by
value is a `Parameter.allowed_choices`. The empty value is the default.
"""

from collections.abc import Sequence
from functools import cache

from core.algebra import gf2
from core.codes.constructions import definition_1_of
from core.codes.css import CSSCode
from core.errors import InputError
from core.graphs import lps
from core.recipes.parameters import SLIDER_END, Words

LPS_P_OFFERED_BELOW = 50
LPS_Q_OFFERED_BELOW = 100
SHORTEST_HAMMING_CODE = 7  # that is not just a repetition code


def orbit_lengths(words: Words) -> range:
    """Return the values of l to offer; only odd ones if `keep` is set, since it needs them."""
    if words.get("keep"):
        return range(3, SLIDER_END + 2, 2)
    return range(2, SLIDER_END + 1)


def orbit_counts(words: Words) -> range:
    """Return the values of m to offer.

    With one orbit every edge would lie inside it, which a local code does not allow.
    """
    least = 2 if words.get("local") else 1
    return range(least, SLIDER_END + 1)


def twists(words: Words) -> range:
    """Return the twists to offer: a whole turn each way, since a twist counts modulo m."""
    m = int(words["m"])
    return range(-m, m + 1)


def lps_degrees(words: Words) -> Sequence[int]:
    """Return the values of p to offer. A local code's length fixes the degree, and so p."""
    if words.get("local"):
        return [int(words["p"])]
    primes = filter(lps.is_odd_prime, range(LPS_P_OFFERED_BELOW))
    return [p for p in primes if _admissible_q(p)]


def lps_orders(words: Words) -> Sequence[int]:
    """Return the values of q to offer beside the recipe's p."""
    return _admissible_q(int(words["p"]))


@cache
def _admissible_q(p: int) -> list[int]:
    """Return every q that gives an LPS code with this p."""
    admissible = []
    for q in filter(lps.is_odd_prime, range(LPS_Q_OFFERED_BELOW)):
        try:
            lps.require_admissible(p, q)
        except InputError:
            continue
        admissible.append(q)
    return admissible


def blocks_to_keep(_words: Words, code: CSSCode) -> dict[str, str]:
    """Return the choices for `keep`: all the logical qubits, or a block that holds some."""
    product = definition_1_of(code)
    if product is None or product.k == 0:
        return {"": "all"}
    if not product.logicals.blocks:
        return {"": "all (needs odd l, f = 1+x)"}
    blocks = sorted(set(product.logicals.blocks))
    return {"": "all"} | {block: f"{block} block" for block in blocks}


def distances_to_boost(_words: Words, _code: CSSCode) -> dict[str, str]:
    """Return the choices for `boost`."""
    return {"": "X distance", "z": "Z distance"}


def local_codes(_words: Words, code: CSSCode) -> dict[str, str]:
    """Return some local codes whose length is the degree of the code's graph."""
    titles = {"": "none: even parity"}
    product = definition_1_of(code)
    if product is None:
        return titles
    degree = len(gf2.support(product.matrix.underlying.i, 0))
    if degree > 1:
        titles[f"repetition:{degree}"] = f"repetition: all {degree} edges agree"
    if degree == 4:
        titles["1100;0011"] = "two pairs of edges that agree"
    if degree >= SHORTEST_HAMMING_CODE:
        checks = degree.bit_length()
        size = f"{degree}, {degree - checks}"
        if degree == 2**checks - 1:
            titles[f"hamming:{checks}"] = f"Hamming [{size}, 3]"
        if degree == 2 ** (checks - 1):
            titles[f"extended-hamming:{checks - 1}"] = f"extended Hamming [{size}, 4]"
    return titles


def balancing_codes(_words: Words, _code: CSSCode) -> dict[str, str]:
    """Return some classical codes for `balance`."""
    repetitions = {f"repetition:{bits}": f"repetition of {bits} bits" for bits in (2, 3, 4, 5)}
    return {"": "nothing", **repetitions, "hamming:3": "Hamming [7, 4, 3]"}


def base_codes(_words: Words, _code: CSSCode) -> dict[str, str]:
    """Return some classical codes for the tensor family to copy."""
    rings = {f"ring:{bits}": f"ring of {bits} bits: a toric code" for bits in (3, 4, 5, 6)}
    return {
        **rings,
        "repetition:4": "repetition of 4 bits",
        "hamming:3": "Hamming [7, 4, 3]",
        "extended-hamming:3": "extended Hamming [8, 4, 4]",
        "bch:15,7": "BCH [15, 7, 5]",
    }
