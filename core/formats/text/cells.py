"""Split a row's text into cells, and judge whether cells look like a row of a matrix.

A "run" is a whole row written without separators, such as `0101` or `.1.1`.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from core.formats.text.rows import ELLIPSIS

Cells: TypeAlias = Sequence[str]
"""A row of plain zeros and ones is kept as one string, which is far smaller than a list."""


class Row(NamedTuple):
    """The cells of one row, and the line that it starts on."""

    line: int
    cells: Cells


_ZERO_DECIMALS = r"(?:[.,]0*)?(?:e[+-]?0+)?"
_BIT = re.compile(rf"[+]?([01]){_ZERO_DECIMALS}|-(0){_ZERO_DECIMALS}")
_BIT_WORDS = {".": 0, "false": 0, "true": 1}
_NUMBER_OR_MISSING = re.compile(
    r"[+-]?\d{1,6}(?:[.,]\d*)?(?:e[+-]?\d+)?|nan|n/?a|none|null|\?", re.I
)
_BIT_WITH_COMMA = r"[01],0+(?:[eE][+-]?0+)?"
_ROW_WITH_DECIMAL_COMMAS = re.compile(rf"\s*(?:{_BIT_WITH_COMMA}\s+)+{_BIT_WITH_COMMA}\s*")
_ROW_BETWEEN_SEMICOLONS = re.compile(r"[01.]{2,}|[01.](?:[ ,|]+[01.])+|[01]+\|[01]+")
_STARTS_WITH_A_WORD = re.compile(r"[^\W\d]{3}")
_NUMBERED_NAME = re.compile(r"[^\W\d]{3,} \d+")  # check 1
# A line is judged by this many cells, and a cell by this many characters.
_SAMPLE_SIZE = 50


@lru_cache(maxsize=256)
def bit(cell: str) -> int | None:
    """Return 0 or 1 for any usual way of writing them, and None for anything else."""
    cell = cell.lower()
    number = _BIT.fullmatch(cell)
    if number:
        return int(number[1] or number[2])
    return _BIT_WORDS.get(cell)


def is_run(cell: str) -> bool:
    """Return whether a cell is a whole row without separators."""
    return bool(re.fullmatch(r"[01]+|[.1]+", cell))


def counts_up(cells: Cells) -> bool:
    """Return whether the cells are 0, 1, 2, … or 1, 2, 3, …"""
    try:
        for start in (0, 1):
            if all(float(cell) == number for number, cell in enumerate(cells, start)):
                return True
    except ValueError:
        pass
    return False


def without_empty_end(row: Cells) -> Cells:
    """Return a row without the empty cells at its end."""
    end = len(row)
    while end and not row[end - 1]:
        end -= 1
    return row[:end]


def looks_like_row(cells: Cells) -> bool:
    """Return whether the cells are a row of a matrix, and not a title or a header.

    Anything that is half entries counts, so that a damaged row is refused and not skipped.
    """
    if isinstance(cells, list):
        cells = [cell for cell in cells if cell]
    sample = cells[:_SAMPLE_SIZE]
    if not sample:
        return False
    first = sample[0]
    if ELLIPSIS.fullmatch(first):
        return True
    if len(sample) > 2 and counts_up(sample[1:]) and not re.match(r"[\d.]", first):
        # `check,1,2,3` is a header, but `r1,0,1` is a named row.
        return len(sample) == 3 and not first.isalpha()

    numbers = [cell for cell in sample if _NUMBER_OR_MISSING.fullmatch(cell)]
    if len(numbers) == len(sample):
        return True
    entries = [cell for cell in sample if bit(cell) is not None or _is_nearly_run(cell)]
    if len(sample) == 2 and any(map(_is_word, sample)):
        # `first 0110` is a named row, but `Table 1` is a title.
        return any(len(cell) > 2 for cell in entries)
    if 2 * len(entries) >= len(sample):
        return True
    return 2 * len(numbers) > len(sample) and not _STARTS_WITH_A_WORD.match(first)


def _is_word(cell: str) -> bool:
    return cell.isalpha() and len(cell) > 1 and bit(cell) is None


def _is_nearly_run(cell: str) -> bool:
    """Return whether a cell is a run, or would be but for a slip such as `1O01`."""
    is_date_or_large_number = re.search("[2-9].*[2-9]", cell[:_SAMPLE_SIZE])
    if is_date_or_large_number or _STARTS_WITH_A_WORD.match(cell):
        return False
    if is_run(cell):
        return True
    bit_count = cell.count("0") + cell.count("1")
    return len(cell) >= 3 and 2 * bit_count > len(cell) + 1


def in_bracket(text: str) -> Cells:
    """Return the cells of one row that stood inside brackets."""
    bits = _plain_bits(text)
    if bits:
        return bits
    cells: list[str] = []
    for part in re.split("[,&]", _without_divider(text).replace("|", " ")):
        words = part.split() or [""]
        cells += [word.strip("\"'") for word in words]
    if len(cells) == 1 and is_run(cells[0]) and cells[0] not in ("1.", "..."):
        cells = list(cells[0])
    return _compact(cells)


def in_line(line: str) -> list[Cells]:
    """Return the cells of each row on a line. There are several only if semicolons end rows."""
    line = line.strip(" ")
    bits = _plain_bits(line)
    if bits:
        return [bits]
    if ";" in line and "\t" not in line:
        return _split_at_semicolons(line)
    line = _without_divider(line)
    for separator in "\t|,&":
        if separator not in line.strip():
            continue
        if separator == "," and _ROW_WITH_DECIMAL_COMMAS.fullmatch(line):
            continue
        return _split_at(separator, line)
    cells = [_unquoted(cell) for cell in line.split()]
    if len(cells) == 1 and is_run(cells[0]):
        cells = list(cells[0])
    return [_compact(cells)]


def _split_at_semicolons(line: str) -> list[Cells]:
    """Return one row for `1;0;1`, and two for `101;011`."""
    parts = [_unquoted(part) for part in line.split(";")]
    filled = [part for part in parts if part]
    if len(filled) == 1 and parts[0]:
        return in_line(parts[0])
    are_rows = all(_ROW_BETWEEN_SEMICOLONS.fullmatch(part) or "&" in part for part in filled)
    are_entries = all(bit(part) is not None for part in filled)
    if are_entries or not are_rows:
        return [_compact(parts)]
    return [row for part in filled for row in in_line(part)]


def _split_at(separator: str, line: str) -> list[Cells]:
    """Return the cells of a line that has a tab, bar, comma or ampersand between them."""
    cells = [_unquoted(cell) for cell in line.split(separator)]
    if cells[0] and not any(cells[1:]) and bit(cells[0]) is None:
        return in_line(cells[0])  # a spreadsheet held the whole line in its first cell
    starts_with_name = separator == "\t" and _NUMBERED_NAME.fullmatch(cells[0])
    if separator != "," and all(cells) and not starts_with_name:
        words = " ".join(cells).split()
        if looks_like_row(words):  # bars or tabs stand between blocks of spaced entries
            return [_compact(words)]
    return [_compact(cells)]


def _plain_bits(text: str) -> str:
    """Return the entries of `0101`, `0,1,0,1` or `0, 1, 0, 1`, or else the empty string.

    This is a quick way through the rows of a large file.
    """
    if not text.strip("01"):
        return text
    for separator in (",", " ", ", ", "\t", ";"):
        bits = text[:: len(separator) + 1]
        if not bits.strip("01") and separator.join(bits) == text:
            return bits
    return ""


def _without_divider(text: str) -> str:
    """Return a row such as `1 0|0 1` without the one bar that divides it in two."""
    if text.count("|") != 1:
        return text
    left, right = (side.strip(" ,&\t") for side in text.split("|"))
    if not (left and right):
        return text
    if all(len(side) > 1 and is_run(side) for side in (left, right)):
        return left + right
    for separator in ",&\t":
        if separator in text:
            return left + separator + right
    return f"{left} {right}"


def _unquoted(text: str) -> str:
    return text.strip().strip("\"' ")


def _compact(cells: list[str]) -> Cells:
    """Return the cells as one string of bits if they all are bits, and otherwise unchanged.

    Cells with decimal commas stay as they are, since `1,0` may yet turn out to be two entries.
    """
    bits = {cell: bit(cell) for cell in set(cells)}
    if not cells or None in bits.values() or any("," in cell for cell in bits):
        return cells
    digits = {cell: str(value) for cell, value in bits.items()}
    return "".join([digits[cell] for cell in cells])
