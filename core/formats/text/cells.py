"""A row's text to its cells, and what a cell or a line of cells looks like."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

from core.formats.text.rows import ELLIPSIS

Cells: TypeAlias = Sequence[str]
"""A row of plain zeros and ones is kept as one string, which is far smaller than a list."""

_BIT = re.compile(r"[+]?([01])(?:[.,]0*)?(?:e[+-]?0+)?|-(0)(?:[.,]0*)?(?:e[+-]?0+)?")
_WORDS = {".": 0, "false": 0, "true": 1}
_NUMBER = re.compile(r"[+-]?\d{1,6}(?:[.,]\d*)?(?:e[+-]?\d+)?|nan|n/?a|none|null|\?", re.I)
_DECIMAL_COMMAS = re.compile(r"\s*(?:[01],0+(?:[eE][+-]?0+)?\s+)+[01],0+(?:[eE][+-]?0+)?\s*")
_ROW_BETWEEN_SEMICOLONS = re.compile(r"[01.]{2,}|[01.](?:[ ,|]+[01.])+|[01]+\|[01]+")
_SAMPLE = 50


@lru_cache(maxsize=256)
def bit(cell: str) -> int | None:
    """0 or 1 for any usual way of writing them, else None."""
    cell = cell.lower()
    found = _BIT.fullmatch(cell)
    return int(found[1] or found[2]) if found else _WORDS.get(cell)


def is_run(cell: str) -> bool:
    """Whether this is a whole row written without separators, such as 0101 or .1.1"""
    return bool(re.fullmatch(r"[01]+|[.1]+", cell))


def counts_up(cells: Cells) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    try:
        return any(all(float(c) == i for i, c in enumerate(cells, start)) for start in (0, 1))
    except ValueError:
        return False


def looks_like_row(cells: Cells) -> bool:
    """Anything that is half entries counts, so that a damaged row is refused and not skipped."""
    filled = [cell for cell in cells if cell][:_SAMPLE] if isinstance(cells, list) else cells
    filled = filled[:_SAMPLE]
    if not filled:
        return False
    if ELLIPSIS.fullmatch(filled[0]):
        return True
    if len(filled) > 2 and counts_up(filled[1:]) and not re.match(r"[\d.]", filled[0]):
        return len(filled) == 3 and not filled[0].isalpha()  # else a header
    entries = [cell for cell in filled if bit(cell) is not None or _is_nearly_run(cell)]
    words = [cell for cell in filled if cell.isalpha() and len(cell) > 1 and bit(cell) is None]
    numbers = [cell for cell in filled if _NUMBER.fullmatch(cell)]
    if len(numbers) == len(filled):
        return True
    if len(filled) == 2 and words:  # "Table 1" is a title
        return any(len(cell) > 2 for cell in entries)
    if 2 * len(entries) >= len(filled):
        return True
    return 2 * len(numbers) > len(filled) and not re.match(r"[^\W\d]{3}", filled[0])


def _is_nearly_run(cell: str) -> bool:
    if re.search("[2-9].*[2-9]|^[^\\W\\d]{3}", cell[:_SAMPLE]):  # a date or a name
        return False
    return is_run(cell) or 2 * (cell.count("0") + cell.count("1")) > len(cell) + 1 >= 4


def in_bracket(text: str) -> Cells:
    if plain := _plain_bits(text):
        return plain
    parts = re.split("[,&]", _without_divider(text).replace("|", " "))
    cells = [cell.strip("\"'") for part in parts for cell in part.split() or [""]]
    is_row = len(cells) == 1 and is_run(cells[0]) and cells[0] not in ("1.", "...")
    return _compact(list(cells[0]) if is_row else cells)


def in_line(line: str) -> list[Cells]:
    """The cells of a line, which holds several rows if semicolons divide runs or lists."""
    line = line.strip(" ")
    if plain := _plain_bits(line):
        return [plain]
    if ";" in line and "\t" not in line:
        parts = [_bare(part) for part in line.split(";")]
        filled = [part for part in parts if part]
        if len(filled) == 1 and parts[0]:
            return in_line(parts[0])
        are_rows = all(_ROW_BETWEEN_SEMICOLONS.fullmatch(part) or "&" in part for part in filled)
        if not are_rows or all(bit(part) is not None for part in filled):
            return [_compact(parts)]
        return [row for part in filled for row in in_line(part)]
    line = _without_divider(line)
    for separator in "\t|,&":
        if separator in line.strip() and not (separator == "," and _DECIMAL_COMMAS.fullmatch(line)):
            cells = [_bare(cell) for cell in line.split(separator)]
            if cells[0] and not any(cells[1:]) and bit(cells[0]) is None:
                return in_line(cells[0])
            if separator != "," and all(cells) and looks_like_row(words := " ".join(cells).split()):
                return [_compact(words)]  # bars or tabs between blocks of spaced entries
            return [_compact(cells)]
    cells = [_bare(cell) for cell in line.split()]
    is_row = len(cells) == 1 and is_run(cells[0])
    return [_compact(list(cells[0]) if is_row else cells)]


def _plain_bits(text: str) -> str:
    """The entries of `0101`, `0,1,0,1` or `0, 1, 0, 1`, found quickly; else the empty string."""
    if not text.strip("01"):
        return text
    for separator in (",", " ", ", ", "\t", ";"):
        bits = text[:: len(separator) + 1]
        if not bits.strip("01") and separator.join(bits) == text:
            return bits
    return ""


def _without_divider(text: str) -> str:
    """The bar in `1 0|0 1` only divides the row."""
    if text.count("|") != 1:
        return text
    left, right = (side.strip(" ,&\t") for side in text.split("|"))
    if not (left and right):
        return text
    if all(len(side) > 1 and is_run(side) for side in (left, right)):
        return left + right
    return next((s for s in ",&\t" if s in text), " ").join((left, right))


def _bare(text: str) -> str:
    return text.strip().strip("\"' ")


def _compact(cells: list[str]) -> Cells:
    plain = {cell: bit(cell) for cell in set(cells)}
    if not cells or None in plain.values() or any("," in cell for cell in plain):
        return cells
    return "".join(map({cell: str(value) for cell, value in plain.items()}.__getitem__, cells))
