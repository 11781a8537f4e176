"""Plain text made safe for pdflatex."""

import re
import unicodedata

from core.errors import InputError, quoted
from explorer.text import mathematics

_SPECIAL = {
    **{c: rf"\{c}" for c in "#$%&_{}"},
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
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0308\u030a\u030b\u030c\u0327", "`'^~=\"rHvc", strict=True)
)
_TOKEN = re.compile("([₀-₉]+)|([⁰¹²³⁴-⁹⁻]+)|(-(?=-))|(.)", re.S)


def escape(text: str) -> str:
    return _TOKEN.sub(_token, unicodedata.normalize("NFC", text))


def typeset(text: str) -> str:
    """With mathematics between dollar signs. Only commands of our own choosing are written."""

    def symbol(character: str) -> str:
        if character.isascii() and (character.isalnum() or character in "+-=()[]<>|/.,;:!'*"):
            return character
        spelt = escape(character)
        return f"{spelt[1:-1]} " if spelt[0] == "$" else rf"\mbox{{{spelt}}}"

    return "".join(
        f"${{}}{mathematics.as_tex(mathematics.parse(part), symbol)}$" if math else escape(part)
        for part, math in mathematics.pieces(text)
    )


def _token(match: re.Match[str]) -> str:
    low, high, dash, character = match.groups()
    if low or high:
        digits = unicodedata.normalize("NFKC", match[0]).replace("−", "-")
        return f"${'_' if low else '^'}{{{digits}}}$"
    if dash:
        return "-{}"
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character in _SYMBOLS:
        return rf"$\{_SYMBOLS[character]}$"
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{base}}}"
    raise InputError(
        f"pdflatex cannot set {quoted(character)}. Leave it out, or export SVG instead."
    )
