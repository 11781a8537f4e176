"""The four ways of naming a group in a recipe."""

import itertools
import re
from functools import lru_cache

from core.algebra import groups, permutations, polynomials, words
from core.algebra.groups import Group
from core.algebra.presentations import presented
from core.errors import InputError, quoted

MAX_NAMED = 4  # x, y, z and w
_MARKS = {
    "⟨": "<",
    "⟩": ">",
    r"\langle": "<",
    r"\rangle": ">",
    r"\mid": "|",
    "×": "x",
    "\\times": "x",
}
_NUMBER = "[1-9][0-9]{0,8}"
_OUTER_COMMA = re.compile(r"[,;](?![^\[\]]*\])")


def tidy(text: str) -> str:
    """The spelling that goes into links."""
    for mark, plain in _MARKS.items():
        text = text.replace(mark, plain)
    if "|" not in text and re.search(r"\( *[0-9]", text):
        return permutations.tidy_list(text)
    text = "".join(polynomials.plain(text).split())
    return f"<{text.strip('<>')}>" if "|" in text else text


@lru_cache(maxsize=16)
def parse(text: str) -> Group:
    """Read `12x6`, `semidirect:5,8,2`, `(1 2 3);(1 2)` or `<r,s | r^4, s^2, (rs)^2>`."""
    text = tidy(text)
    if "|" in text:
        return _presentation(text)
    if found := re.fullmatch(f"semidirect:({_NUMBER}),({_NUMBER}),(-?[0-9]{{1,9}})", text):
        return groups.semidirect(*map(int, found.groups()))
    if text.startswith("("):
        _require_nameable(text.count(";") + 1)
        return groups.generated_by(permutations.parse_list(text))
    if re.fullmatch(f"{_NUMBER}(x{_NUMBER})*", text):
        _require_nameable(text.count("x") + 1)
        return groups.cyclic_product([*map(int, text.split("x"))])
    raise InputError(
        f"{quoted(text)} is not a group. Write cyclic groups as 12x6, a semidirect product as "
        "semidirect:5,8,2, permutations as (1 2 3);(1 2), or a presentation as "
        "<r,s | r^4, s^2, (rs)^2>."
    )


def _require_nameable(count: int) -> None:
    if count > MAX_NAMED:
        raise InputError(
            f"There are {count} generators, but only x, y, z and w to name them. A presentation "
            "can have more."
        )


def _presentation(text: str) -> Group:
    found = re.fullmatch(r"<([a-z](?:,[a-z])*)\|([^<>|]*)>", text)
    letters = found[1][::2] if found else ""
    if not found or len(set(letters)) < len(letters):
        raise InputError(
            f"{quoted(text)} is not a presentation. Give each generator one letter of its own, as "
            "in <r,s | r^4 = s^2 = 1, srs = r^-1>."
        )
    relators = []
    for relation in filter(None, _OUTER_COMMA.split(found[2])):
        sides = [_side(side, letters) for side in relation.split("=")]
        if len(sides) == 1 or () in sides:
            relators += sides
        else:
            relators += [(*a, *words.inverse(b)) for a, b in itertools.pairwise(sides)]
    return presented(letters, relators)


def _side(text: str, letters: str) -> words.Word:
    if text == "e" and "e" not in letters:
        return ()
    if unknown := re.search(f"(?![{letters}])[a-z]", text):
        raise InputError(
            f"The relation {quoted(text)} uses {quoted(unknown[0])}, which is not among the "
            f"generators {', '.join(letters)}."
        )
    return words.parse(text)
