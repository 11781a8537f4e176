"""Read permutations in cycle notation that counts from 1, such as `(1 2)(3 4 5)`."""

import re

import numpy as np

from core import limits
from core.algebra.gf2 import Indices
from core.errors import InputError, quoted
from core.formats.notation.plain_text import plain, without_sentence
from core.formats.notation.tidied import Tidied
from core.formats.notation.tokens import (
    END,
    LINE_END,
    MAX_BRACKET_DEPTH,
    MAX_DIGITS,
    TokenStream,
    tokenize,
)

_ADVICE = "Write a permutation as cycles, such as (1 2)(3 4 5)."
# The brackets round a list of generators, in GAP, Sage, Magma or a paper.
_WRAPPED = re.compile(
    r"(?:Permutation)?Group ?\((.+)\)|PermutationGroup ?< ?[0-9]+ ?\|(.+)>"
    r"|\[(.+)\]|\{(.+)\}|<(.+)>",
    re.DOTALL | re.IGNORECASE,
)
_NAME_OF_PERMUTATION = re.compile(r"\b([^\W\d]\w{0,20}) ?:?= ?(?=\()")
_COMMA_BETWEEN_PERMUTATIONS = re.compile(r"\)\s*(?:,\s*(?:and\s+)?|and\s+)(?=\()")
_SAGE_LISTS_OF_CYCLES = re.compile(r"\)\s*\]\s*,\s*\[\s*\(")  # [[(1,2),(3,4)], [(1,2,3)]]
_LIST_OF_IMAGES = re.compile(r"[\[\s]*[0-9][0-9\s,;\[\]]*")
_GREEK_COMMAND = re.compile(r"\\(?=sigma|tau|pi|rho|alpha|beta|gamma)")


def parse(text: str) -> Indices:
    """Read one permutation. It acts on the points up to the largest that it names."""
    cycles = cycles_in(text)
    images = np.arange(max((point for cycle in cycles for point in cycle), default=1))
    for cycle in cycles:
        members = np.array(cycle, dtype=np.int64) - 1
        images[members] = np.roll(members, -1)
    return images


def parse_list(text: str) -> list[Indices]:
    """Read permutations split by `;`, commas or line ends, or GAP's list of them."""
    return [parse(part) for part in _on_one_line(text).split(";")]


def tidy(text: str) -> Tidied:
    """Return one permutation without the LaTeX, the name or the brackets round it."""
    text = _unwrapped(without_sentence(_plain(text)).rstrip(";, "))
    return Tidied(text, tuple(_readings(text)))


def tidy_list(text: str) -> Tidied:
    """Return a list of permutations on one line, split by `;`."""
    text = _on_one_line(text)
    parts = text.split(";")
    readings = [reading for part in parts for reading in _readings(part)][:1]
    if len(parts) == 1 and re.search(r"\)\s+\(", text):
        readings.append(
            f"{quoted(text)} is read as one permutation. For several, put “;” between them, as in "
            "(1 2);(3 4)."
        )
    return Tidied(text, tuple(readings))


def names_in(text: str) -> list[str]:
    """Return the names that a list gives its permutations, as in `r = (1 2 3), s = (1 2)`."""
    return _NAME_OF_PERMUTATION.findall(_plain(text))


def cycles_in(text: str) -> list[list[int]]:
    """Return the cycles of one permutation, which must be disjoint."""
    if _LIST_OF_IMAGES.fullmatch(text):
        raise InputError(
            f"{quoted(text)} is not a permutation in cycles, but seems to list images. Write "
            "cycles that count from 1: the images 1,0,3,4,2 are (1 2)(3 4 5)."
        )
    if not text.strip():
        raise InputError(f"A permutation is missing. {_ADVICE}")
    stream = TokenStream([token for token in tokenize(text) if token.text != LINE_END], _ADVICE)
    typed_cycles = []
    while stream.next is not END:
        typed_cycles.append(_cycle(stream))
    _require_usable_points(text, typed_cycles)
    return [[int(point) for point in cycle] for cycle in typed_cycles]


def _cycle(stream: TokenStream) -> list[str]:
    """Read `(1 2 3)` or `(1,2,3)`, and return the digits of each point."""
    if stream.next.text in (",", ";"):
        raise stream.error("is a list, but one permutation is needed here")
    if not stream.take_if("("):
        raise stream.error("is not a permutation")
    points = []
    while not stream.take_if(")"):
        if stream.next.kind == "number":
            points.append(stream.take().text)
        elif stream.next.text == "...":
            raise stream.unexpected()
        elif not stream.take_if(","):
            raise stream.error("is not a permutation of numbered points")
    return points


def _require_usable_points(text: str, cycles: list[list[str]]) -> None:
    """Refuse points that were run together, are out of range, or are named twice."""
    points = [point for cycle in cycles for point in cycle]
    if all(len(cycle) < 2 for cycle in cycles) and any(len(point) > 1 for point in points):
        raise InputError(
            f"{quoted(text)} has one point in each cycle, so it moves nothing. Put spaces between "
            "the points: (1 2 3), not (123)."
        )
    for point in points:
        if len(point) > MAX_DIGITS or not 1 <= int(point) <= limits.MAX_PERMUTED_POINTS:
            raise InputError(
                f"{quoted(text)} moves the point {point[:12]}; points run from 1 to "
                f"{limits.MAX_PERMUTED_POINTS}, as in (1 2 3)."
            )
    if len(set(map(int, points))) < len(points):
        raise InputError(
            f"{quoted(text)} names a point twice; its cycles must be disjoint, as in (1 2)(3 4). "
            "Put “;” between different permutations."
        )


def _plain(text: str) -> str:
    """Return plain text, in which a name such as `\\sigma` is an ordinary word."""
    return plain(_GREEK_COMMAND.sub("", text))


def _unwrapped(text: str) -> str:
    """Return a list of permutations without the brackets round it, as in `Group([ … ])`."""
    for _ in range(MAX_BRACKET_DEPTH):
        wrapped = _WRAPPED.fullmatch(text)
        if wrapped is None:
            break
        text = wrapped[wrapped.lastindex or 0].strip()
    return text


def _on_one_line(text: str) -> str:
    """Return the permutations of a list with `;` between them, and nothing round them."""
    lines = without_sentence(_plain(text)).splitlines()
    text = "\n".join(line.strip() for line in lines if line.strip()).rstrip(";, \n")
    text = _NAME_OF_PERMUTATION.sub("", text)
    is_wrapped = _WRAPPED.fullmatch(text) is not None
    text = _unwrapped(text)
    if _SAGE_LISTS_OF_CYCLES.search(text):
        text = _SAGE_LISTS_OF_CYCLES.sub(");(", _COMMA_BETWEEN_PERMUTATIONS.sub(")", text))
    text = _COMMA_BETWEEN_PERMUTATIONS.sub(");", text)
    # Inside brackets a line end is only where a program wrapped its output.
    if not is_wrapped and ")\n(" in text:
        if ";" in text:
            raise InputError(
                "Some of the permutations are split by line ends and some are not. Put “;” between "
                "every two, as in (1 2);(1 2 3), and keep each on one line."
            )
        text = text.replace(")\n(", ");(")
    return text.replace("\n", " ")


def _readings(text: str) -> list[str]:
    """Return how one permutation was read, if it could have been meant otherwise."""
    try:
        cycles = cycles_in(text)
    except InputError:
        return []  # it is refused when it is parsed
    for cycle in cycles:
        if len(cycle) == 1 and cycle[0] > 9:
            spaced = " ".join(str(cycle[0]))
            return [
                f"“({cycle[0]})” is read as the single point {cycle[0]}, which stays where it is. "
                f"For a cycle, write ({spaced})."
            ]
    if len(cycles) == 1 and _could_list_images(cycles[0]):
        return [
            f"{quoted(text.strip())} is read as one cycle, and not as the images of 1, 2, 3 and so "
            "on. Write a list of images as its cycles: the images 2,1,4,3 are (1 2)(3 4)."
        ]
    return []


def _could_list_images(cycle: list[int]) -> bool:
    """Return whether a cycle holds all of 1 to n but, against custom, does not start at 1."""
    return len(cycle) > 2 and cycle[0] != 1 and max(cycle) == len(cycle)
