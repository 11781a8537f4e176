"""The words of one line: Pauli operators, their names, or prose."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.text import cells, labels, rows

STRING = re.compile(r"[IXYZ_.]{2,}|[ixyz_.]{2,}")
FACTORS = re.compile(r"(?:[IXYZ]_?\d{1,9}\*?)++|(?:[ixyz]_?\d{1,9}\*?)++")

_LETTER = "[IXYZixyz_.]"
_SPACED_LETTERS = re.compile(
    rf"(?<![^ ,;&+-]){_LETTER}( ?[,;] ?|[ &]){_LETTER}(?:\1{_LETTER}(?![^ ,;&]))*+(?![^ ,;&])"
)
_INDEXED = re.compile(r"(?<![A-HJ-Wa-z])([IXYZ])[(\[](\d+)[)\]]")
_WRAPPER = re.compile(r"(?<![\w.\"'])(?:(?:\w+\.)*Pauli(?:String|List)?\b|[SP](?=\"))")
_NAME_OF_A_CODE = re.compile(r"\b[IXYZ]{2,4}(?= (?:\w+ )?codes?\b)")
_NAME = re.compile(
    r".*\d.*|.|the|an[dy]|are|is|of|by|code|type|row|(?:stabili[sz]er|generator|check|operator)s?"
    r"|[xz]-type",
    re.I,
)
_NUMBERED_TITLE = re.compile(r"table|figure|section|part|chapter|appendix|example", re.I)
_PLAIN = str.maketrans(dict.fromkeys("\"'[]{}()<>⟨⟩", " ; ; ") | dict.fromkeys("⊗|", " "))
_LONG = 1_000


class Run(NamedTuple):
    """Pauli words with only spaces between them, and the other words that come before."""

    names: list[str]
    words: list[str]


def fields_in(text: str) -> list[list[str]]:
    """The words between each comma, bracket or quote and the next, without their signs. Spaced
    letters make one word."""
    if len(text) > _LONG and not text.strip("+-IXYZ_"):  # a shortcut for a large file
        return [[text.lstrip("+-")]]
    text = _NAME_OF_A_CODE.sub("the", _WRAPPER.sub("", _INDEXED.sub(r"\1\2", text)))
    text = re.sub(r"""["'] ?, ?["'](?=.["'])""", ",", text).translate(_PLAIN)
    text = re.sub(r" ?([*&]) ?", r"\1", " ".join(text.split()))
    text = _SPACED_LETTERS.sub(lambda letters: letters[0].replace(letters[1], ""), text)
    fields = ([*filter(None, map(_bare, part.split()))] for part in re.split("[,;&]", text))
    return [words for words in fields if words]


def words_in(text: str) -> list[str]:
    return [word for words in fields_in(text) for word in words]


def runs_in(line: int, text: str) -> list[Run]:
    """The last run may have names and no words. Prose has no run at all."""
    fields = fields_in(text)
    has_strings = any(STRING.fullmatch(word) for words in fields for word in words)
    pattern = STRING if has_strings else FACTORS
    runs = [Run([], [])]
    is_broken = False
    for words in fields:
        for word in words:
            if pattern.fullmatch(word):
                runs[-1].words.append(word)
                continue
            if runs[-1].words:
                is_broken |= not has_strings and bool(re.search(r"\d", word))  # X1 X2 Q3
                runs.append(Run([], []))
            runs[-1].names.append(word)
        if runs[-1].words:
            runs.append(Run([], []))
    others = [word for run in runs for word in run.names]
    if not runs[0].words or _is_prose(others, runs[0].names):
        _require_title(line, text, others)
        return []
    if is_broken or any(map(_is_damaged, others)) or _has_stray_letter(runs):
        raise _not_pauli(line, text)
    return [run for run in runs if run.names or run.words]


def require_label(line: int, label: str) -> None:
    """Refuse a label that has swallowed an operator."""
    for words in fields_in(label):
        factors = sum(bool(FACTORS.fullmatch(word)) for word in words)
        if factors > 1 or any(re.fullmatch("[IXYZ_]{3,}", word) for word in words[:-1]):
            raise _not_pauli(line, label)


def _bare(word: str) -> str:
    """Without a sign, or the full stop of a sentence."""
    word = word.lstrip("+-*")
    return word[:-1] if word.endswith(".") and re.search(r"[I\d]", word) else word


def _is_prose(others: list[str], leading: list[str]) -> bool:
    """One word of any kind may stand first, as a name."""
    unknown = [w for w in others if not (_NAME.fullmatch(w) or labels.mentions_others(w))]
    is_name = len(unknown) == 1 and unknown == leading and not _NUMBERED_TITLE.fullmatch(unknown[0])
    return bool(unknown) and not is_name


def _has_stray_letter(runs: list[Run]) -> bool:
    """As in `X X ? X`, or `X X 1 1` with 1 for I. In `logical X` the letter is part of a name."""
    if sum(word in ("0", "1") for word in runs[0].names) > 1:
        return True
    for names, words in runs[1:]:
        for before, word in zip(["", *names], names, strict=False):
            if len(before) < 2 and re.fullmatch(rf"{_LETTER}|[01]", word):
                return True
            if FACTORS.fullmatch(word) and not words:
                return True
    return False


def _is_damaged(word: str) -> bool:
    if labels.mentions_others(word):
        return False
    letters = sum(word.upper().count(letter) for letter in "IXYZ_")
    is_product = bool(re.match(r"[IXYZ]_?\d.*[IXYZ]|[IXYZ]\^", word))
    is_row = len(word) > 4 and cells.is_run(word)
    return is_product or is_row or letters > max(2, 0.6 * len(word))


def _require_title(line: int, text: str, words: list[str]) -> None:
    if any(rows.ELLIPSIS.fullmatch(word) for word in words):
        raise rows.left_out(f"line {line}")
    letters = sum(word in ("I", "X", "Y", "Z") for word in words)
    is_row = len(words) > 2 and all(cells.bit(word) is not None for word in words)
    is_spelt = letters > 1 and all(len(word) == 1 for word in words[1:])
    if is_row or is_spelt or any(map(_is_damaged, words)):
        raise _not_pauli(line, text)


def _not_pauli(line: int, text: str) -> InputError:
    return InputError(
        f"Line {line}, {quoted(text.strip())}, is not a Pauli string such as XIXI or X1 X3. If it "
        "is a title, put # before it."
    )
