"""Work out what a label or a heading says about the rows or the Pauli strings that it names."""

import re

_OVERBAR = "[\u0304\u0305]"
_NON_STABILIZER_NAMES = (
    r"logical|gauge|destabili[sz]er|normali[sz]er|observable",
    rf"[xz]\w{{0,8}}{_OVERBAR}",  # X̄
    r"(?:l|log|bar)_?[xz]_?\d*\b",  # Lx, log_z
    r"[xz]\d*[_^]?(?:l|log|bar)_?\d*\b",  # X_L, Zbar
    r"(?-i:L)_?\d+\b",  # L1
)
_NON_STABILIZER = f"(?:{'|'.join(_NON_STABILIZER_NAMES)})"
_MENTIONS_LOGICALS = re.compile(rf"(?<![a-z]){_NON_STABILIZER}", re.I)
_HEADS_LOGICALS = re.compile(rf"[\W\d]*(?:(?:the|[xz](?:-type)?)[\s_]+)?{_NON_STABILIZER}", re.I)
_MENTIONS_STABILIZERS = re.compile(r"(?<!de)stabili[sz]er|generator|check", re.I)

_CHECKS = r"(?:s|stabs?|stabili[sz]ers?|(?:parity)?checks?|supports?|pcm)(?:matrix|generators)?"
_CHECKS_OF_ONE_TYPE = re.compile(rf"([xz]){_CHECKS}|{_CHECKS}([xz])")
_MATRIX_NAME = re.compile(r"(?i:h\w{0,2}|[lg]_?[xz]|.*matrix.*)|[A-Z]")
_ROW_NAME = re.compile(r"(?:(?i:row|check)|[rcgs]|S|)[ _#]*\d+")


def mentions_logicals(text: str) -> bool:
    """Return whether a text speaks of logical, gauge or other operators that are no stabilizers."""
    return bool(_MENTIONS_LOGICALS.search(text))


def heads_logicals(text: str) -> bool:
    """Return whether a text starts by naming such operators, as a heading above them would."""
    return bool(_HEADS_LOGICALS.match(text))


def mentions_stabilizers(text: str) -> bool:
    """Return whether a text speaks of stabilizers, generators or checks."""
    return bool(_MENTIONS_STABILIZERS.search(text))


def spellings(label: str) -> set[str]:
    """Return the names that a label answers to: `H_X`, `X checks` and `x_stabs` all give hx."""
    plain = re.sub(r"[_{}$\\]", "", label.lower())
    if "logical" in plain or re.search(_OVERBAR, plain):
        return {plain}
    words = set(re.findall(r"[a-z0-9]+", plain))
    pauli_types = words & {"x", "z"}
    for word in words:
        checks = _CHECKS_OF_ONE_TYPE.fullmatch(word)
        if checks:
            pauli_types.add(checks[1] or checks[2])
    if len(pauli_types) == 1 and words.isdisjoint({"hx", "hz"}) and not heads_logicals(label):
        words.add(f"h{pauli_types.pop()}")
    return {plain} | words


def names_checks(label: str) -> bool:
    """Return whether a label stands for H_X or H_Z."""
    return bool(spellings(label) & {"hx", "hz"})


def names_matrix(label: str) -> bool:
    """Return whether a label is one that a whole matrix would have, such as `H`, `Lx` or `A`."""
    return bool(_MATRIX_NAME.fullmatch(label)) or names_checks(label) or heads_logicals(label)


def names_row(label: str) -> bool:
    """Return whether a label is one that a single row would have: `r1`, `check 2` or `3`."""
    return bool(_ROW_NAME.fullmatch(label))
