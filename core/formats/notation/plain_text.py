"""Turn LaTeX, Python and the characters of a PDF into the plain signs that the grammar reads."""

import re
import unicodedata

GRID_OPEN = "⟦"
GRID_CLOSE = "⟧"
"""These two stand for the ends of a LaTeX matrix, in which a line end is only a space."""

_LOOKALIKES = {
    "-": "−–‑‐‒—﹣",
    "*": "·⋅∙•∗",
    "^": "ˆ∧\N{COMBINING CIRCUMFLEX ACCENT}",
    "+": "⊕",
    "|": "∣│ǀ",
    "<": "⟨\u2329\u3008‹",
    ">": "⟩\u232a\u3009›",
    "...": "…⋯⋮⋱",
    ":=": "≔",
    " ": "~",
    "": "$\N{ZERO WIDTH SPACE}\N{WORD JOINER}\N{INVISIBLE TIMES}\N{SOFT HYPHEN}\ufeff",
}
_PLAIN_SIGNS = {ord(sign): plain for plain, signs in _LOOKALIKES.items() for sign in signs}
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉", "0123456789-0123456789")
_SUPERSCRIPT = re.compile(r"\^?([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)")
_SUBSCRIPT = re.compile("[₀₁₂₃₄₅₆₇₈₉]+")
_BRACKETED_EXPONENT = re.compile(r"\^ *[({]\s*(?:(-)\s*)?([0-9]+)\s*[)}]")
_BRACKETED_SUBSCRIPT = re.compile(r"_\{ *([0-9]+) *\}")

_GRID = r"\{(?:\w*matrix|array|tabular)\*?\}"
_COLUMN_FORMAT = r"\{(?:[lcr|*@! \d]|\{[^{}]*\})*\}"
_FONT = r"(?:math(?!op)|text|bold|bm|operatorname)[a-z]*"
# Each LaTeX pattern with what replaces it, in the order in which they apply.
_LATEX = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\\\\(?:\[[\d.]+\w\w\])?", ";"),
        (rf"\\begin{_GRID}(?:{_COLUMN_FORMAT})?", GRID_OPEN),
        (rf"\\end{_GRID}", GRID_CLOSE),
        (r"\\(?:begin|end)\{[\w*]+\}|\\(?:label|tag|hspace)\{[^{}]*\}", " "),
        (rf"\\{_FONT} ?\{{([^{{}}\n]*)\}}", r"\1"),
        (r"\\(?:math(?:bb|bf|rm|cal|ds)|rm|bf) ", ""),
        (r"\\(?:left|right|middle|bigg?[lrm]?)(?![a-z])\.?", ""),
        (r"\\(?:hline|[a-z]+rule|q?quad|nonumber|notag|displaystyle)\b|\\[\[\](),;:! ]", " "),
        (r"\\[cdlv]?dots", "..."),
        (r"\\cdot|\\ast", "*"),
        (r"\\times", "×"),
        (r"\\otimes", "⊗"),
        (r"\\oplus", "+"),
        (r"\\[lr]times", "⋊"),
        (r"\\langle", "<"),
        (r"\\rangle", ">"),
        (r"\\mid|\\vert", "|"),
        (r"\\colon(?![a-z])", ":"),
        (r"\\coloneqq?", ":="),
        (r"\\cong|\\simeq", "≅"),
        (r"\\ell", "l"),
        (r"\\openone", "1"),
        (r"\\[bp]?mod", " mod "),
        (r"\\([{}_])", r"\1"),
    )
]

# A name such as `A`, `H_X`, `f(x)` or Magma's `G<x,y>`, and the sign that gives it a value.
_LABEL = re.compile(
    r"\s*[^\W\d_][\w']{0,20}(?:(?<=_)\{[^{}]*\})?(?: ?\([\w, ]*\)|<[\w, ]*>)?"
    r"\s*(?:&\s*)?(?::=|[=≅≃≡])\s*&?"
)


def plain(text: str) -> str:
    """Return the text with ASCII signs, and with every exponent written like `^-3`.

    Letter case and spaces are kept, since both can make a text doubtful.
    """
    if not text.isascii():
        text = "".join(map(_without_font, text))
    text = text.replace("**", "^")
    if "\\" in text:
        for pattern, replacement in _LATEX:
            text = pattern.sub(replacement, text)
    text = text.translate(_PLAIN_SIGNS)
    if not text.isascii():
        text = _SUPERSCRIPT.sub(lambda run: "^" + run[1].translate(_PLAIN_DIGITS), text)
        text = _SUBSCRIPT.sub(lambda run: "_" + run[0].translate(_PLAIN_DIGITS), text)
    text = _BRACKETED_EXPONENT.sub(r"^\1\2", text)
    return _BRACKETED_SUBSCRIPT.sub(r"_\1", text)


def _without_font(character: str) -> str:
    """Return x for an italic 𝑥, and Z for ℤ.

    Unicode's own normal forms go too far: they would turn the power xʸ into the product xy.
    """
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>")):
        return unicodedata.normalize("NFKC", character)
    return character


def without_sentence(text: str) -> str:
    """Return a formula without the name before it, as in `A = …`, or the full stop after it."""
    label = _LABEL.match(text)
    if label:
        text = text[label.end() :]
    text = text.strip()
    if text.endswith(".") and not text.endswith(".."):
        return text[:-1].rstrip()
    return text
