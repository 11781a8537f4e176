"""What a label or a heading says about the rows or the strings that it names."""

import re

_BAR = "[\u0304\u0305]"
_OTHERS = (
    rf"(?:logical|gauge|destabili[sz]er|normali[sz]er|observable|[xz]\w{{0,8}}{_BAR}"
    r"|(?:(?:l|log|bar)_?[xz]|[xz]\d*[_^]?(?:l|log|bar))_?\d*\b|(?-i:L)_?\d+\b)"
)
_MENTIONS_OTHERS = re.compile(rf"(?<![a-z]){_OTHERS}", re.I)
_HEADS_OTHERS = re.compile(rf"[\W\d]*(?:(?:the|[xz](?:-type)?)[\s_]+)?{_OTHERS}", re.I)
_STABILIZERS = re.compile(r"(?<!de)stabili[sz]er|generator|check", re.I)
_CHECKS = r"(?:s|stabs?|stabili[sz]ers?|(?:parity)?checks?|supports?|pcm)(?:matrix|generators)?"
_TYPED_CHECKS = re.compile(rf"([xz]){_CHECKS}|{_CHECKS}([xz])")
_MATRIX = re.compile(r"(?i:h\w{0,2}|[lg]_?[xz]|.*matrix.*)|[A-Z]")
_ROW = re.compile(r"(?:(?i:row|check)|[rcgs]|S|)[ _#]*\d+")


def mentions_others(text: str) -> bool:
    """Whether operators other than stabilizers are spoken of, such as logicals."""
    return bool(_MENTIONS_OTHERS.search(text))


def heads_others(text: str) -> bool:
    return bool(_HEADS_OTHERS.match(text))


def mentions_stabilizers(text: str) -> bool:
    return bool(_STABILIZERS.search(text))


def spellings(label: str) -> set[str]:
    """The names that a label stands for: `H_X`, `X checks` and `x_stabilizers` are all hx."""
    plain = re.sub(r"[_{}$\\]", "", label.lower())
    words = set(re.findall(r"[a-z0-9]+", plain))
    if "logical" in plain or re.search(_BAR, plain):
        return {plain}
    typed = [found[1] or found[2] for word in words if (found := _TYPED_CHECKS.fullmatch(word))]
    kinds = (words & {"x", "z"}) | set(typed)
    if not words & {"hx", "hz"} and len(kinds) == 1 and not heads_others(label):
        words.add(f"h{kinds.pop()}")
    return {plain} | words


def names_checks(label: str) -> bool:
    return bool(spellings(label) & {"hx", "hz"})


def names_matrix(label: str) -> bool:
    return bool(_MATRIX.fullmatch(label)) or names_checks(label) or heads_others(label)


def names_row(label: str) -> bool:
    """`r1`, `check 2` or `3`."""
    return bool(_ROW.fullmatch(label))
