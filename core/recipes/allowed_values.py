"""The values that go with the rest of a recipe, so that no control offers one to be refused."""

import contextlib
from collections.abc import Sequence
from functools import cache

from core import limits
from core.codes.constructions import definition_1_of
from core.codes.css import CSSCode
from core.errors import InputError
from core.graphs import lps
from core.recipes.parameters import SLIDER_END, Words


def orbit_lengths(words: Words) -> range:
    """Only an odd length has a block to keep."""
    return range(3, SLIDER_END + 2, 2) if words.get("keep") else range(2, SLIDER_END + 1)


def orbit_counts(words: Words) -> range:
    """With one orbit, every edge would lie inside it, which a local code does not allow."""
    return range(2 if words.get("local") else 1, SLIDER_END + 1)


def twists(words: Words) -> range:
    """A twist counts modulo m."""
    return range(-int(words["m"]), int(words["m"]) + 1)


@cache
def _partners(p: int) -> list[int]:
    """Every q that gives an LPS code with this p."""
    found = []
    for q in filter(lps.is_odd_prime, range(100)):
        with contextlib.suppress(InputError):
            lps.require_admissible(p, q)
            found.append(q)
    return found


def lps_degrees(words: Words) -> Sequence[int]:
    if words.get("local"):  # its length fixes the degree
        return [int(words["p"])]
    return [p for p in filter(lps.is_odd_prime, range(limits.MAX_LPS_P // 4)) if _partners(p)]


def lps_orders(words: Words) -> Sequence[int]:
    return _partners(int(words["p"]))


def blocks_to_keep(_: Words, code: CSSCode) -> dict[str, str]:
    product = definition_1_of(code)
    blocks = sorted(set(product.logicals.blocks or ())) if product else []
    if product and product.k and not blocks:
        return {"": "all (needs odd l, f = 1+x)"}
    return {"": "all"} | {block: f"{block} block" for block in blocks}


def distances_to_boost(_: Words, __: CSSCode) -> dict[str, str]:
    return {"": "X distance", "z": "Z distance"}


def local_codes(_: Words, code: CSSCode) -> dict[str, str]:
    """Its length must be the degree."""
    product = definition_1_of(code)
    assert product
    degree = int(product.matrix.underlying.i.indptr[1])
    found, r = {"": "none: even parity"}, degree.bit_length()
    if degree > 1:
        found[f"repetition:{degree}"] = f"repetition: all {degree} edges agree"
    if degree == 4:
        found["1100;0011"] = "two pairs of edges that agree"
    if degree == 2**r - 1 > 3:
        found[f"hamming:{r}"] = f"Hamming [{degree}, {degree - r}, 3]"
    if degree == 2 ** (r - 1) > 4:
        found[f"extended-hamming:{r - 1}"] = f"extended Hamming [{degree}, {degree - r}, 4]"
    return found


def balancing_codes(_: Words, __: CSSCode) -> dict[str, str]:
    repeats = {f"repetition:{n}": f"repetition of {n} bits" for n in range(2, 6)}
    return {"": "nothing", **repeats, "hamming:3": "Hamming [7, 4, 3]"}


def base_codes(_: Words, __: CSSCode) -> dict[str, str]:
    return {
        **{f"ring:{n}": f"ring of {n} bits: a toric code" for n in (3, 4, 5, 6)},
        "repetition:4": "repetition of 4 bits",
        "hamming:3": "Hamming [7, 4, 3]",
        "extended-hamming:3": "extended Hamming [8, 4, 4]",
        "bch:15,7": "BCH [15, 7, 5]",
    }
