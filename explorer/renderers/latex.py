"""Plain text made safe for pdflatex."""

import re
import unicodedata

from core.errors import InputError, quoted
from explorer.text import mathematics

_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
    "*": "{*}", '"': "''", "`": "{`}", "–": "--", "—": "---", "…": r"\ldots{}",
    "‘": "{`}", "’": "'",
    "“": "``", "”": "''", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "Æ": r"\AE{}",
    "ł": r"\l{}", "Ł": r"\L{}", "ᵀ": "$^T$", "−": "$-$", "°": r"$^\circ$",
}  # fmt: skip
_SYMBOLS = {
    "≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "·": "cdot", "×": "times", "⊗": "otimes",
    "⊕": "oplus", "√": "surd", "∞": "infty", "∝": "propto", "→": "to", "±": "pm", "λ": "lambda",
    "∣": "mid", "∈": "in", "∑": "sum", "∏": "prod", "⟨": "langle", "⟩": "rangle", "‖": "Vert",
    "∂": "partial", "†": "dagger", "′": "prime", "⋅": "cdot", "ϵ": "epsilon",
    "ϕ": "phi", "ℓ": "ell",
    "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Π": "Pi", "Σ": "Sigma", "Ω": "Omega",
    "∼": "sim", "≡": "equiv", "⊂": "subset", "⊆": "subseteq", "∩": "cap", "∪": "cup", "↦": "mapsto",
}  # fmt: skip
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi pi rho sigma tau phi chi psi"
    " omega"
)
_SYMBOLS |= {unicodedata.lookup(f"GREEK SMALL LETTER {name}"): name for name in _GREEK.split()}
_ACCENTS = {  # by combining character
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_SAFE_IN_FORMULA = "+-=()[]<>|/.,;:!'*"
_TOKEN = re.compile(
    "(?P<subscript>[₀-₉]+)|(?P<superscript>[⁰¹²³⁴-⁹⁻]+)|(?P<doubled_hyphen>-(?=-))|.", re.DOTALL
)


def escape(text: str) -> str:
    """Return LaTeX that prints the text as it is, or raise if it has a character that cannot be."""
    return _TOKEN.sub(_escape_token, unicodedata.normalize("NFC", text))


def typeset(text: str) -> str:
    """Return LaTeX for text that has mathematics between dollar signs.

    Each formula is parsed and written afresh, so only commands of our own choosing get through.
    """
    parts = []
    for part, is_math in mathematics.pieces(text):
        if is_math:
            formula = mathematics.as_tex(mathematics.parse(part), _escape_in_formula)
            parts.append("${}" + formula + "$")
        else:
            parts.append(escape(part))
    return "".join(parts)


def _escape_in_formula(character: str) -> str:
    """Return LaTeX for one character inside a formula."""
    if character.isascii() and (character.isalnum() or character in _SAFE_IN_FORMULA):
        return character
    in_text = escape(character)
    if in_text.startswith("$"):
        return in_text[1:-1] + " "
    return rf"\mbox{{{in_text}}}"


def _escape_token(token: re.Match[str]) -> str:
    """Return LaTeX for a run of raised or lowered digits, or for one character."""
    if token["subscript"] or token["superscript"]:
        digits = unicodedata.normalize("NFKC", token[0]).replace("−", "-")
        sign = "_" if token["subscript"] else "^"
        return f"${sign}{{{digits}}}$"
    if token["doubled_hyphen"]:
        return "-{}"  # or TeX would join the two into a dash
    return _escape_character(token[0])


def _escape_character(character: str) -> str:
    """Return LaTeX for one character of text."""
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character in _SYMBOLS:
        return rf"$\{_SYMBOLS[character]}$"
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    base, *accents = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        return rf"\{_ACCENTS[accents[0]]}{{{base}}}"
    raise InputError(
        f"pdflatex cannot set {quoted(character)}. Leave it out, or export SVG instead."
    )
