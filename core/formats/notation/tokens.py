"""The tokenizer: plain text to letters, numbers and signs, and a stream from which to parse."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.notation.plain_text import GRID_CLOSE, GRID_OPEN

MAX_BRACKET_DEPTH = 50
MAX_DIGITS = 9
CLOSING_BRACKET = {"(": ")", "[": "]", "{": "}", GRID_OPEN: GRID_CLOSE}
LINE_END = "\n"

_PATTERNS = {
    "letter": r"[A-Za-z]",
    "number": r"[0-9]+",
    "open": r"[(\[{⟦]",
    "close": r"[)\]}⟧]",
    "subscript": r"_(?:[0-9]+|[A-Za-z]|\{[^{}]*\})",
    "sign": r"\.\.\.|\\[A-Za-z]+|\S|\n",
}
_KIND = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_SPACED_TOKEN = re.compile(f"[^\\S\\n]*(?:{'|'.join(_PATTERNS.values())})")


class Token(NamedTuple):
    """One letter, number, bracket or sign."""

    kind: str
    """letter, number, open, close, subscript or sign; `end` after the last token."""
    text: str
    """In lower case."""
    after_space: bool = False
    is_capital: bool = False


END = Token("end", "")


def tokenize(text: str) -> list[Token]:
    """Return the tokens of plain text, whose brackets must pair up.

    A line end is a sign, and the token that follows it counts as being after a space.
    """
    pieces = _SPACED_TOKEN.findall("\n ".join(text.splitlines()).rstrip())
    distinct = {piece: _token(piece) for piece in set(pieces)}  # a large table has few
    tokens = [distinct[piece] for piece in pieces]
    if any(token.kind in ("open", "close") for token in distinct.values()):
        _require_paired_brackets(tokens)
    return tokens


def _token(piece: str) -> Token:
    """Return the token that a piece of text holds, after any spaces."""
    typed = piece.lstrip() or LINE_END
    match = _KIND.fullmatch(typed)
    kind = str(match.lastgroup) if match else "sign"
    return Token(kind, typed.lower(), after_space=typed != piece, is_capital=typed.isupper())


def _require_paired_brackets(tokens: Sequence[Token]) -> None:
    """Refuse a bracket without its partner, and nesting too deep for a recursive parser."""
    awaited = []
    for token in tokens:
        if token.kind == "open":
            awaited.append(CLOSING_BRACKET[token.text])
            if len(awaited) > MAX_BRACKET_DEPTH:
                raise InputError(
                    f"The brackets are nested too deeply; the limit is {MAX_BRACKET_DEPTH}."
                )
        elif token.kind == "close" and (not awaited or awaited.pop() != token.text):
            raise InputError(
                f"{quote(tokens)} has {quote([token])}, which closes nothing. Brackets go in "
                "pairs, as in (xy)^2 or (1 2)(3 4)."
            )
    if awaited:
        raise InputError(
            f"{quote(tokens)} has a bracket that is never closed. Brackets go in pairs, as in "
            "(xy)^2 or (1 2)(3 4)."
        )


def quote(tokens: Iterable[Token]) -> str:
    """Return some tokens as text in quotation marks, for a message."""
    pieces = []
    for token in tokens:
        if token.after_space:
            pieces.append(" ")
        pieces.append(token.text.upper() if token.is_capital else token.text)
    text = "".join(pieces).replace(GRID_OPEN, r"\begin{…}").replace(GRID_CLOSE, r"\end{…}")
    return quoted(" ".join(text.split()))


def split(tokens: Iterable[Token], *separators: str) -> list[list[Token]]:
    """Split tokens as `str.split` would, but only at separators that are outside all brackets."""
    parts: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        if token.kind == "open":
            depth += 1
        elif token.kind == "close":
            depth -= 1
        if depth == 0 and token.text in separators:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


class TokenStream:
    """Tokens that a parser takes one at a time. `advice` ends each of its error messages."""

    def __init__(self, tokens: Sequence[Token], advice: str) -> None:
        self._tokens = [*tokens, END]
        self._position = 0
        self._advice = advice
        self.previous = END
        self.next = self._tokens[0]

    def take(self) -> Token:
        """Return the next token, and move past it."""
        self.previous = self.next
        if self.next is not END:
            self._position += 1
            self.next = self._tokens[self._position]
        return self.previous

    def take_if(self, *texts: str) -> str:
        """Take the next token if it is one of these. Return its text, or else the empty string."""
        return self.take().text if self.next.text in texts else ""

    def error(self, cause: str) -> InputError:
        """Return the error that quotes the text, and gives the cause and then the advice."""
        return InputError(f"{quote(self._tokens)} {cause}. {self._advice}")

    def unexpected(self) -> InputError:
        """Return the error for a next token that cannot stand where it does."""
        if self.next is END:
            return self.error("ends too soon")
        if self.next.text == "...":
            return self.error("has parts left out at “...”")
        if self.next.kind == "subscript":
            return self.error("has a subscript, but a generator's name is a single letter")
        if self.next.text.startswith("\\"):
            return self.error(f"has the LaTeX command {quote([self.next])}, which is not read")
        return self.error(f"has {quote([self.next])} where it cannot be read")
