"""Split a text into tokens, and check that its brackets pair up."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from core import limits
from core.errors import InputError, quoted


class Token(NamedTuple):
    """A piece of a text. Every character belongs to exactly one."""

    kind: str
    """comment, newline, open, close, sign (the `=` or `:` that ends a label), or text."""
    text: str
    line: int


class _Respelling(NamedTuple):
    """Another program's way to write something, and the plain form that replaces it."""

    clue: str
    """Text that every match contains. A large file without it is spared the search."""
    pattern: str
    plain: str


_LATEX_TABLE = r"\{(?:\w*matrix|array|tabular)\*?\}"
_GAP_ONE = r"(?:Z\(2\)(?:\^0)?|One\(GF\(2\)\))"

# None of these adds or removes a line, so messages give the user's own line numbers.
_RESPELLINGS = (
    # LaTeX: a row's end, fonts, subscripts and bars.
    _Respelling("\\", r"\\\\(?:\[[\d.]+\w\w\])?", ";"),
    _Respelling("\\", r"\\(?:math|text|bold)\w*\{([^{}\n]*)\}", r"\1"),
    _Respelling("_{", r"_\{(\w+)\}", r"_\1"),
    _Respelling("\\", r"\\(?:bar|overline) ?\{? ?([A-Za-z])(\w*)(?:(?<=\w) ?\})?", "\\1\u0304\\2"),
    # LaTeX: environments other than tables, tall brackets, rules and spacing.
    _Respelling("\\", rf"\\(?:begin|end)(?!{_LATEX_TABLE})\{{[\w*]+\}}", " "),
    _Respelling("\\", r"\\(?:left|right)(?:[\[\]().]|\\[{}])", " "),
    _Respelling("\\", r"\\(?:hline|\w+rule|q?quad|[lr]angle|left|right|nonumber)\b", " "),
    _Respelling("\\", r"\\[\[\](),;! ]", " "),
    # LaTeX: escaped characters and signs.
    _Respelling("\\", r"\\([{}_])", r"\1"),
    _Respelling("\\", r"\\otimes", "⊗"),
    _Respelling("$", r"\$", ""),
    _Respelling("&", r"& *= *&?", "="),
    # GAP: a matrix times the field's one, then the field's zero and one.
    _Respelling("(2)", rf"(?<=\]) *\* *{_GAP_ONE}|{_GAP_ONE} *\* *(?=\[)", ""),
    _Respelling("Z(2)", r"\b0\*Z\(2\)", "0"),
    _Respelling("Z(2)", r"Z\(2\)\^0", "1"),
    # numpy's scalars, in a pasted session that is not Python as a whole.
    _Respelling("np.", r"np\.(?:u?int|float)\d+\(([-\d.]+)\)", r"\1"),
    _Respelling("np.", r"np\.(True|False)_", r"\1"),
    # Julia's zero, and R's names for columns and rows.
    _Respelling("⋅", "⋅", "."),
    _Respelling("[,1]", r"\[,(\d+)\]", r"V\1"),
    _Respelling("[1,]", r"^ *\[(\d+),\]", r"r\1"),
    # A spreadsheet keeps leading zeros by writing ="0110".
    _Respelling('="', r'(?<![^\n,;\t])=(?=")', ""),
    # Ruled lines, in Markdown and Sage.
    _Respelling("--", r"^[ \t|:+]*--[-:+| \t]*$|^\[[-+]+\]$", ""),
)

_PERCENTAGE_OR_INSIDE_A_ROW = r"(?<=[2-9])%|(?<=[2-9]0)%|(?<=\w)[#%][\dIXYZ]"  # 50%, 1#0
_COMMENT_MARK = r"#(?!\d+ ?:)|%|//"  # but `#1:` is a label
_LATEX_COLUMNS = r"\{(?:[lcr|*@! \d]|\{[^{}]*\})*\}"
_COLON_OUTSIDE_A_TIME = r"(?<!\d):|:(?!\d\d\b)"  # not 12:30
_PATTERNS = {
    "comment": rf"(?!{_PERCENTAGE_OR_INSIDE_A_ROW})(?:{_COMMENT_MARK}).*",
    "newline": r"\n+",
    "open": rf"[\[{{(]|\\begin{_LATEX_TABLE}(?:{_LATEX_COLUMNS})?",
    "close": rf"[\]}})]|\\end{_LATEX_TABLE}",
    "sign": rf":=|=>|=(?!=)|{_COLON_OUTSIDE_A_TIME}",
    "text": r"[^\n#%/\[\]{}()\\=:]+|=+|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))

# By first character, so that \end closes \begin.
_OPENER_OF = {"]": "[", "}": "{", ")": "(", "\\": "\\"}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z][A-Z/0]{2,9}[!?])")


def tokenize(text: str) -> list[Token]:
    """Return the tokens of a text.

    A round bracket with no partner counts as text, as in `1)`. Any other bracket must have one.
    """
    tokens: list[Token] = []
    unclosed: list[int] = []  # positions in `tokens` of the open brackets, innermost last
    for token in _scan(text):
        if token.kind == "open":
            unclosed.append(len(tokens))
        elif token.kind == "close":
            token = _close_bracket(token, tokens, unclosed)
        tokens.append(token)
        if len(unclosed) > limits.MAX_NESTING:
            raise InputError(
                f"The brackets on line {token.line} are nested too deeply; the limit is "
                f"{limits.MAX_NESTING} levels."
            )
        limits.require_few_tokens(len(tokens))
    _make_round_brackets_text(tokens, unclosed)
    if unclosed:
        raise InputError(
            f"A bracket on line {tokens[unclosed[-1]].line} is never closed; the text seems to be "
            "cut short."
        )
    return tokens


def _close_bracket(closing: Token, tokens: list[Token], unclosed: list[int]) -> Token:
    """Pair a closing bracket with the innermost open one, and return the token to keep."""
    if closing.text != ")":
        _make_round_brackets_text(tokens, unclosed)
    if unclosed and tokens[unclosed[-1]].text[0] == _OPENER_OF[closing.text[0]]:
        unclosed.pop()
        return closing
    if closing.text == ")":
        return closing._replace(kind="text")
    raise InputError(
        f"Line {closing.line} has {quoted(closing.text)}, which closes nothing; check that the "
        "brackets pair up."
    )


def _make_round_brackets_text(tokens: list[Token], unclosed: list[int]) -> None:
    """Turn the innermost open round brackets into text, since nothing will close them."""
    while unclosed and tokens[unclosed[-1]].text == "(":
        position = unclosed.pop()
        tokens[position] = tokens[position]._replace(kind="text")


def _scan(text: str) -> Iterator[Token]:
    """Yield the tokens of the respelt text, with its brackets not yet paired."""
    for respelling in _RESPELLINGS:
        if respelling.clue in text:
            text = re.sub(respelling.pattern, respelling.plain, text, flags=re.MULTILINE)
    line = 1
    for match in _TOKEN.finditer(text):
        token = Token(str(match.lastgroup), match[0], line)
        if token.kind == "comment":
            error = _SPREADSHEET_ERROR.search(token.text)
            if error:
                raise InputError(f"Line {line} holds the spreadsheet error {error[0]}.")
        if token.kind == "newline":
            line += len(token.text)
        yield token
