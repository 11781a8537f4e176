"""Sort the words of one line into Pauli operators, their names, and prose."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.text import cells, labels, rows

STRING = re.compile(r"[IXYZ_.]{2,}|[ixyz_.]{2,}")
"""An operator written in full: XIXI."""
FACTORS = re.compile(r"(?:[IXYZ]_?\d{1,9}\*?)++|(?:[ixyz]_?\d{1,9}\*?)++")
"""One or more factors of a sparse operator: X1, or X1*X3."""

_LETTER = "[IXYZixyz_.]"
# X I X I, or X,I,X,I. The group is the separator, which must stay the same throughout.
_SPACED_LETTERS = re.compile(
    rf"(?<![^ ,;&+-]){_LETTER}( ?[,;] ?|[ &]){_LETTER}(?:\1{_LETTER}(?![^ ,;&]))*+(?![^ ,;&])"
)
_BRACKETED_INDEX = re.compile(r"(?<![A-HJ-Wa-z])([IXYZ])[(\[](\d+)[)\]]")  # X(3)
# stim.PauliString(…), or Julia's S"…"
_CONSTRUCTOR = re.compile(r"(?<![\w.\"'])(?:(?:\w+\.)*Pauli(?:String|List)?\b|[SP](?=\"))")
_NAME_OF_A_CODE = re.compile(r"\b[IXYZ]{2,4}(?= (?:\w+ )?codes?\b)")  # the XZZX code
_BETWEEN_QUOTED_LETTERS = re.compile(r"""["'] ?, ?["'](?=.["'])""")  # "X", "I"
# Words that may stand among operators without making the line prose.
_NAME_OR_LINKING_WORD = re.compile(
    r".*\d.*|.|the|an[dy]|are|is|of|by|code|type|row|(?:stabili[sz]er|generator|check|operator)s?"
    r"|[xz]-type",
    re.I,
)
_NUMBERED_TITLE = re.compile(r"table|figure|section|part|chapter|appendix|example", re.I)
_PUNCTUATION_TO_SEPARATORS = str.maketrans(
    dict.fromkeys("\"'[]{}()<>⟨⟩", " ; ; ") | dict.fromkeys("⊗|", " ")
)
# A line this long that has only Pauli letters is taken as it is, which is quicker.
_LONG_LINE = 1_000
# A word with more than this share of Pauli letters is a mistyped operator, and no name.
_MOSTLY_PAULI = 0.6


class Group(NamedTuple):
    """Pauli words with only spaces between them, and the other words that come before them."""

    names: list[str]
    words: list[str]


def words_in(text: str) -> list[str]:
    """Return the words of a line, without signs. Spaced Pauli letters make one word."""
    return [word for words in _fields_in(text) for word in words]


def _fields_in(text: str) -> list[list[str]]:
    """Return the words between each comma, bracket or quote and the next."""
    if len(text) > _LONG_LINE and not text.strip("+-IXYZ_"):
        return [[text.lstrip("+-")]]
    text = _BRACKETED_INDEX.sub(r"\1\2", text)
    text = _CONSTRUCTOR.sub("", text)
    text = _NAME_OF_A_CODE.sub("the", text)
    text = _BETWEEN_QUOTED_LETTERS.sub(",", text)
    text = " ".join(text.translate(_PUNCTUATION_TO_SEPARATORS).split())
    text = re.sub(r" ?([*&]) ?", r"\1", text)
    text = _SPACED_LETTERS.sub(lambda letters: letters[0].replace(letters[1], ""), text)
    fields = []
    for part in re.split("[,;&]", text):
        words = [word for word in map(_bare, part.split()) if word]
        if words:
            fields.append(words)
    return fields


def _bare(word: str) -> str:
    """Return a word without its sign, or the full stop that ends a sentence."""
    word = word.lstrip("+-*")
    if word.endswith(".") and re.search(r"[I\d]", word):
        return word[:-1]
    return word


def groups_in(place: str, text: str) -> list[Group]:
    """Return the groups of Pauli words in a line; none if it is prose. Refuse a damaged operator.

    The last group may have names and no words. `place` says where the line is, as in `line 3`.
    """
    fields = _fields_in(text)
    has_strings = any(STRING.fullmatch(word) for words in fields for word in words)
    pauli_word = STRING if has_strings else FACTORS
    groups = [Group([], [])]
    has_foreign_factor = False  # X1 X2 Q3
    for words in fields:
        for word in words:
            if pauli_word.fullmatch(word):
                groups[-1].words.append(word)
                continue
            if groups[-1].words:
                if not has_strings and re.search(r"\d", word):
                    has_foreign_factor = True
                groups.append(Group([], []))
            groups[-1].names.append(word)
        if groups[-1].words:
            groups.append(Group([], []))

    other_words = [word for group in groups for word in group.names]
    if not groups[0].words or _is_prose(other_words, groups[0].names):
        _require_title(place, text, other_words)
        return []
    if has_foreign_factor or any(map(_is_damaged, other_words)) or _has_stray_letter(groups):
        raise not_pauli(place, text)
    return [group for group in groups if group.names or group.words]


def require_no_operator_in_label(place: str, label: str) -> None:
    """Refuse a label that has swallowed an operator, as `XXXX g2` has in `XXXX g2 = ZZZZ`."""
    for words in _fields_in(label):
        factors = [word for word in words if FACTORS.fullmatch(word)]
        if len(factors) > 1 or any(re.fullmatch("[IXYZ_]{3,}", word) for word in words[:-1]):
            raise not_pauli(place, label)


def _is_prose(other_words: list[str], leading_words: list[str]) -> bool:
    """Return whether a line's other words make it a sentence. Any one word may lead, as a name."""
    unknown = [
        word
        for word in other_words
        if not _NAME_OR_LINKING_WORD.fullmatch(word) and not labels.mentions_logicals(word)
    ]
    if len(unknown) == 1 and unknown == leading_words:
        return bool(_NUMBERED_TITLE.fullmatch(unknown[0]))  # Table II
    return bool(unknown)


def _has_stray_letter(groups: list[Group]) -> bool:
    """Return whether part of an operator stands apart, as in `X X ? X`, or `X X 1 1` with 1 for I.

    In `logical X` the letter is part of a name.
    """
    if len([word for word in groups[0].names if word in ("0", "1")]) > 1:
        return True
    for group in groups[1:]:
        previous = ""
        for word in group.names:
            if len(previous) < 2 and re.fullmatch(rf"{_LETTER}|[01]", word):
                return True
            if FACTORS.fullmatch(word) and not group.words:
                return True
            previous = word
    return False


def _is_damaged(word: str) -> bool:
    """Return whether a word that is no operator looks as if it was meant as one."""
    if labels.mentions_logicals(word):
        return False
    letter_count = sum(word.upper().count(letter) for letter in "IXYZ_")
    is_product = bool(re.match(r"[IXYZ]_?\d.*[IXYZ]|[IXYZ]\^", word))
    is_row = len(word) > 4 and cells.is_run(word)
    return is_product or is_row or letter_count > max(2, _MOSTLY_PAULI * len(word))


def _require_title(place: str, text: str, words: list[str]) -> None:
    """Refuse a line with no operator that cannot be passed over as a title either."""
    if any(rows.ELLIPSIS.fullmatch(word) for word in words):
        raise rows.left_out(place)
    letters = [word for word in words if word in ("I", "X", "Y", "Z")]
    is_row = len(words) > 2 and all(cells.bit(word) is not None for word in words)
    is_spelt_out = len(letters) > 1 and all(len(word) == 1 for word in words[1:])
    if is_row or is_spelt_out or any(map(_is_damaged, words)):
        raise not_pauli(place, text)


def not_pauli(place: str, text: str) -> InputError:
    """Return the error for a text that should have been a Pauli operator."""
    return InputError(
        f"{sentence_start(place)}, {quoted(text.strip())}, is not a Pauli string such as XIXI or "
        "X1 X3. If it is a title, put # before it."
    )


def sentence_start(place: str) -> str:
    """Return a place such as `line 3` with a capital first letter."""
    return place[:1].upper() + place[1:]
