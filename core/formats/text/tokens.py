"""Text to tokens. Every character belongs to one token, and every bracket has its partner."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from core import limits
from core.errors import InputError, quoted

MAX_DEPTH = 20

_GRID = r"\{(?:\w*matrix|array|tabular)\*?\}"
_GAP_ONE = r"(?:Z\(2\)(?:\^0)?|One\(GF\(2\)\))"
# Other programs' ways to write what the grammar has a sign for, as (clue, pattern, plain form).
# The clue spares a large file the search. No line is added or removed.
_SPELLINGS = (
    ("\\", r"\\\\(?:\[[\d.]+\w\w\])?", ";"),
    ("\\", r"\\(?:math|text|bold)\w*\{([^{}\n]*)\}", r"\1"),
    ("_{", r"_\{(\w+)\}", r"_\1"),
    ("\\", r"\\(?:bar|overline) ?\{? ?([A-Za-z])(\w*)(?:(?<=\w) ?\})?", "\\1\u0304\\2"),
    ("\\", rf"\\(?:begin|end)(?!{_GRID})\{{[\w*]+\}}|\\(?:left|right)(?:[\[\]().]|\\[{{}}])", " "),
    ("\\", r"\\(?:hline|\w+rule|q?quad|[lr]angle|left|right|nonumber)\b|\\[\[\](),;! ]", " "),
    ("\\", r"\\([{}_])", r"\1"),
    ("\\", r"\\otimes", "⊗"),
    ("$", r"\$", ""),
    ("&", r"& *= *&?", "="),
    ("(2)", rf"(?<=\]) *\* *{_GAP_ONE}|{_GAP_ONE} *\* *(?=\[)", ""),
    ("Z(2)", r"\b0\*Z\(2\)", "0"),
    ("Z(2)", r"Z\(2\)\^0", "1"),
    ("np.", r"np\.(?:u?int|float)\d+\(([-\d.]+)\)", r"\1"),
    ("np.", r"np\.(True|False)_", r"\1"),
    ("⋅", "⋅", "."),
    ("[,1]", r"\[,(\d+)\]", r"V\1"),  # R's names for columns and rows
    ("[1,]", r"^ *\[(\d+),\]", r"r\1"),
    ('="', r'(?<![^\n,;\t])=(?=")', ""),  # a spreadsheet's way to keep leading zeros
    ("- [", r"^ *- (?=\[)", ""),  # YAML
    ("--", r"^[ \t|:+]*--[-:+| \t]*$|^\[[-+]+\]$", ""),  # ruled lines
)
# No comment starts in `50%`, `1#0` or `#1:`, and no label ends in `12:30`.
_TOKEN = re.compile(
    rf"""(?P<comment>(?!(?<=[2-9])%|(?<=[2-9]0)%|(?<=\w)[\#%][\dIXYZ])(?:\#(?!\d+\ ?:)|%|//).*)
    |(?P<newline>\n+)
    |(?P<open>[\[{{(]|\\begin{_GRID}(?:\{{(?:[lcr|*@!\ \d]|\{{[^{{}}]*\}})*\}})?)
    |(?P<close>[\]}})]|\\end{_GRID})
    |(?P<sign>:=|=>|=(?!=)|(?<!\d):|:(?!\d\d\b))
    |(?P<text>[^\n\#%/\[\]{{}}()\\=:]+|=+|.)""",
    re.VERBOSE,
)
_PARTNERS = {"]": "[", "}": "{", ")": "(", "\\": "\\"}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z][A-Z/0]{2,9}[!?])")


class Token(NamedTuple):
    kind: str
    """comment, newline, open, close, sign (which ends a label), or text."""
    text: str
    line: int


def tokens(text: str) -> list[Token]:
    """A round bracket with no partner is text, as in `1)`. Any other must have one."""
    found: list[Token] = []
    unclosed: list[int] = []

    def give_up_round_brackets() -> None:
        while unclosed and found[unclosed[-1]].text == "(":
            index = unclosed.pop()
            found[index] = found[index]._replace(kind="text")

    for token in _scan(text):
        if token.kind == "open":
            unclosed.append(len(found))
        elif token.kind == "close":
            if token.text != ")":
                give_up_round_brackets()
            if unclosed and found[unclosed[-1]].text[0] == _PARTNERS[token.text[0]]:
                unclosed.pop()
            elif token.text == ")":
                token = token._replace(kind="text")
            else:
                raise InputError(
                    f"Line {token.line} has {quoted(token.text)}, which closes nothing; check "
                    "that the brackets pair up."
                )
        found.append(token)
        if len(unclosed) > MAX_DEPTH:
            raise InputError(f"The brackets on line {token.line} are nested too deeply.")
        if len(found) > limits.MAX_TOKENS:
            raise InputError(
                f"The text has more than the limit of {limits.MAX_TOKENS:,} lines, labels and "
                "brackets. Save it as MatrixMarket."
            )
    give_up_round_brackets()
    if unclosed:
        raise InputError(
            f"A bracket on line {found[unclosed[-1]].line} is never closed; the text seems to be "
            "cut short."
        )
    return found


def _scan(text: str) -> Iterator[Token]:
    for clue, pattern, plain in _SPELLINGS:
        if clue in text:
            text = re.sub(pattern, plain, text, flags=re.MULTILINE)
    line = 1
    for match in _TOKEN.finditer(text):
        token = Token(str(match.lastgroup), match[0], line)
        if token.kind == "comment" and (fault := _SPREADSHEET_ERROR.search(token.text)):
            raise InputError(f"Line {line} holds the spreadsheet error {fault[0]}.")
        if token.kind == "newline":
            line += len(token.text)
        yield token
