"""Read a group: as cyclic factors, a semidirect product, permutations or a presentation."""

import re
from functools import lru_cache

from core.algebra import groups
from core.algebra.groups import GENERATOR_LETTERS, Group
from core.algebra.presentations import presented
from core.errors import InputError, quoted
from core.formats.notation import permutation_text, presentation_text
from core.formats.notation.plain_text import plain, without_sentence
from core.formats.notation.tidied import Tidied
from core.formats.notation.tokens import END, MAX_DIGITS, TokenStream, tokenize

_ADVICE = (
    "Write cyclic groups as 12x6, a semidirect product as semidirect:5,8,2, permutations as "
    "(1 2 3);(1 2), or a presentation as <r,s | r^4, s^2, (rs)^2>."
)
_ORDER = "[1-9][0-9]{0,8}"
_SEMIDIRECT = re.compile(f"semidirect:({_ORDER}),({_ORDER}),(-?[0-9]{{1,9}})")
_CYCLE = re.compile(r"\([0-9\s,.]*\)")
_CALL_WITH_ORDERS = re.compile(r"(?:cyclic|abelian)group\(\[?([0-9,]+)\]?\)")
_OTHER_CALL = re.compile(r"(?<![a-z])(?!(?:permutation)?group|and)[a-z]+ ?\(", re.IGNORECASE)
_LIST_OF_ORDERS = re.compile(rf"\[?({_ORDER}(?:[,;]{_ORDER})+)\]?")
_NAMED_GROUP = re.compile(r"[dsaq]_?[0-9]+|[a-z]{2,}\(.*\)")
_SPACED_DIGITS = re.compile(r"[0-9]\s+[0-9]")
_TIMES = ("x", "×", "*", "+", "⊗")


@lru_cache(maxsize=16)
def parse(text: str) -> Group:
    """Read `12x6`, `semidirect:5,8,2`, `(1 2 3);(1 2)` or `<r,s | r^4, s^2, (rs)^2>`."""
    text = tidy(text).text
    if text.startswith("<"):
        presentation = presentation_text.parse(text)
        return presented(presentation.letters, presentation.relators)
    semidirect = _SEMIDIRECT.fullmatch(text)
    if semidirect:
        return groups.semidirect(*map(int, semidirect.groups()))
    if re.fullmatch("[0-9x]+", text):
        return groups.cyclic_product([int(order) for order in text.split("x")])
    _require_nameable(text.count(";") + 1)
    return groups.generated_by(permutation_text.parse_list(text))


@lru_cache(maxsize=16)
def tidy(text: str) -> Tidied:
    """Return the spelling that goes into links, without listing the group's elements."""
    formula = without_sentence(plain(text))
    if presentation_text.is_presentation(formula):
        return presentation_text.parse(formula).tidied
    if _CYCLE.search(formula) and not _OTHER_CALL.search(formula):
        return _tidy_permutations(text)

    compact = "".join(formula.lower().split()).rstrip(";,")
    if not _SEMIDIRECT.fullmatch(compact):
        compact = "x".join(_cyclic_orders(compact, formula))
    if _SPACED_DIGITS.search(formula):
        reading = (
            f"{quoted(formula)} is read as {quoted(compact)}, since spaces are ignored. For a "
            "product of cyclic groups, put x between their orders, as in 12x6."
        )
        return Tidied(compact, (reading,))
    return Tidied(compact)


def letters_if_not_cyclic(tidied: str) -> str:
    """Return the letters that name a tidied group's generators, or none for cyclic factors.

    For permutations or a semidirect product these are all of x, y, z and w, used or not.
    """
    if tidied.startswith("<"):
        return tidied[1:].partition("|")[0].replace(",", "")
    return "" if re.fullmatch("[0-9x]*", tidied) else GENERATOR_LETTERS


def _tidy_permutations(text: str) -> Tidied:
    """Tidy a list of generators, and say how it was read where that could surprise."""
    tidied = permutation_text.tidy_list(text)
    readings = list(tidied.readings)
    names = [name.lower() for name in permutation_text.names_in(text)]
    letters = GENERATOR_LETTERS[: tidied.text.count(";") + 1]
    if len(names) == len(letters) and names != list(letters):
        readings.append(
            f"the permutations are named {', '.join(letters)} in turn, whatever names they were "
            "given. For other letters, write a presentation, as in <r,s | r^4, s^2, (rs)^2>."
        )
    if _CYCLE.fullmatch(tidied.text):
        readings += _readings_of_one_cycle(tidied.text)
    return Tidied(tidied.text, tuple(readings))


def _readings_of_one_cycle(text: str) -> list[str]:
    """Return the reading of `(12,6)`, which in Python would list the orders of cyclic groups."""
    orders = "x".join(re.findall("[0-9]+", text))
    other_meaning = f"For cyclic groups of those orders, write {quoted(orders)}."
    try:
        (points,) = permutation_text.cycles_in(text)
    except InputError as error:
        if re.fullmatch(f"{_ORDER}(x{_ORDER})*", orders) and "." not in text:
            raise InputError(f"{error} {other_meaning}") from None
        raise
    if not points or 1 in points:
        return []
    return [
        f"{quoted(text)} is read as a permutation, which generates a group of order "
        f"{len(points)}. {other_meaning}"
    ]


def _cyclic_orders(compact: str, formula: str) -> list[str]:
    """Return the order of each factor of `12x6`, `z_12×z_6`, `(z/6z)^2` or `cyclicgroup(6)`."""
    _refuse_other_forms(compact, formula)
    compact = _CALL_WITH_ORDERS.sub(lambda call: call[1].replace(",", "x"), compact)
    stream = TokenStream(tokenize(compact), _ADVICE)
    orders = _cyclic_product(stream)
    if orders is None or stream.next is not END:
        raise InputError(f"{quoted(formula)} is not a group in a form that is read. {_ADVICE}")
    return orders


def _refuse_other_forms(compact: str, formula: str) -> None:
    """Refuse, with its own cause, a text that leaves the group in doubt."""
    orders = _LIST_OF_ORDERS.fullmatch(compact)
    if orders:
        product = re.sub("[,;]", "x", orders[1])
        raise InputError(
            f"{quoted(formula)} is a list of numbers. For cyclic groups of those orders write "
            f"{quoted(product)}, and for a permutation write cycles, such as (1 2 3)."
        )
    if compact.startswith("semidirect") or "⋊" in compact or "⋉" in compact:
        raise InputError(
            f"{quoted(formula)} does not give the three numbers of a semidirect product. For "
            "x^5 = y^8 = 1 and yxy^-1 = x^2, write semidirect:5,8,2."
        )
    if _NAMED_GROUP.fullmatch(compact) and not _CALL_WITH_ORDERS.match(compact):
        raise InputError(
            f"{quoted(formula)} is not a group that is known here by name. Give its generators, "
            "as in (1 2 3);(1 2) or <r,s | r^4, s^2, (rs)^2>."
        )


def _cyclic_product(stream: TokenStream) -> list[str] | None:
    """Read factors joined by a sign for times. Return their orders, or None if it is not that."""
    orders: list[str] = []
    while True:
        is_bare_number = stream.next.kind == "number"
        factor = _cyclic_factor(stream)
        if factor is None:
            return None
        copies = 1
        # 2^3 could be the cyclic group of order 8, so only a named factor takes a power.
        if not is_bare_number and stream.take_if("^"):
            copies = int(_order(stream) or 0)
        if copies == 0:
            return None
        _require_nameable(len(orders) + len(factor) * copies)
        orders += factor * copies
        if not stream.take_if(*_TIMES):
            return orders


def _cyclic_factor(stream: TokenStream) -> list[str] | None:
    """Read `6`, `z6`, `c_6`, `z/6z` or a product in brackets, and return its orders or None."""
    if stream.take_if("(", "{"):
        orders = _cyclic_product(stream)
        return orders if stream.take_if(")", "}") else None
    is_quotient = bool(stream.take_if("z", "c") and stream.take_if("/"))
    order = _order(stream)
    if is_quotient:
        stream.take_if("z")
    return [order] if order else None


def _order(stream: TokenStream) -> str | None:
    """Read a positive number, which may be a subscript, and return its digits or None."""
    digits = stream.take().text.removeprefix("_")
    return digits if len(digits) <= MAX_DIGITS and re.fullmatch(_ORDER, digits) else None


def _require_nameable(count: int) -> None:
    """Refuse more generators than there are letters for."""
    if count > len(GENERATOR_LETTERS):
        raise InputError(
            f"There are {count:,} generators, but only x, y, z and w to name them. A presentation "
            "can have more, as in <a,b,c,d,f | …>."
        )
