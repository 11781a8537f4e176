"""Mathematics between dollar signs. It is parsed once into a small tree, and every format is
written from that tree, so no command that a user types ever reaches a browser or LaTeX."""

import html
import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

MAX_LENGTH = 500
_TOKENS = ("mi", "mn", "mo", "mtext")
_ARITY = {"msub": 2, "msup": 2, "msubsup": 3, "munder": 2, "mover": 2, "munderover": 3}
_ARITY |= {"mfrac": 2, "mroot": 2}
_LISTS = ("mrow", "msqrt", "mtable", "mtr", "mtd")
_MACROS = re.compile(r"\\(?:[gex]?def|let|(?:re)?new\w+|Declare\w+|providecommand)(?![a-zA-Z])")
_ACCENTS = {"¯": "bar", "―": "bar", "^": "hat", "~": "tilde", "→": "vec", "˙": "dot"}
_COMBINING = {"bar": "\u0304", "hat": "\u0302", "tilde": "\u0303", "vec": "\u20d7", "dot": "\u0307"}
_SPACED = "=<>≤≥≠≈∝→∈+−±×⊗⊕∣"


class Node(NamedTuple):
    tag: str
    """An element of MathML."""
    text: str = ""
    children: tuple["Node", ...] = ()
    plain: bool = False
    """For a letter, upright. For a bracket, of fixed size."""


class Run(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0
    """1 for a superscript, and −1 for a subscript."""


def pieces(text: str) -> list[tuple[str, bool]]:
    """Each with whether it is mathematics. `\\$` is a dollar sign."""
    parts = re.split(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$", text, flags=re.S)
    return [
        (part, True) if i % 2 else (part.replace(r"\$", "$"), False)
        for i, part in enumerate(parts)
        if part
    ]


def words(text: str) -> list[str]:
    """Split at the spaces that are outside mathematics."""
    return re.findall(r"(?:\\\$|\$(?:[^$\\]|\\.)+\$|\S)+", text)


@lru_cache(maxsize=2_000)
def parse(source: str) -> Node:
    """What cannot be parsed is shown as it was typed."""
    if len(source) <= MAX_LENGTH and not _MACROS.search(source):
        try:
            return _node(convert_to_element(source))
        except Exception:  # the parser's errors share no base class
            pass
    return Node("mtext", source)


def _node(element: Element) -> Node:
    tag, children = element.tag, tuple(map(_node, element))
    if tag == "mspace":
        return Node("mtext", "" if "-" in element.get("width", "") else "\u2009")
    if tag in _TOKENS and not children:
        text = re.sub("&#x[0-9A-Fa-f]+;", lambda found: html.unescape(found[0]), element.text or "")
        plain = element.get("mathvariant") == "normal" or element.get("stretchy") == "false"
        return Node(tag, text, plain=plain)
    known = tag in _LISTS or _ARITY.get(tag) == len(children)
    return Node(tag if known else "mrow", children=children)


def _is_function(node: Node) -> bool:
    return node.tag == "mi" and len(node.text) > 1


def mathml(node: Node) -> Markup:
    inside, extra = Markup("").join(map(mathml, node.children)) or node.text, Markup("")
    if node.tag == "mo" and node.text in "|/":
        extra = Markup(' lspace="0" rspace="0"')
    if node.plain:
        extra += Markup(' stretchy="false"' if node.tag == "mo" else ' mathvariant="normal"')
    if _is_function(node):
        extra = Markup(' class="function"')
    return Markup("<{0}{1}>{2}</{0}>").format(node.tag, extra, inside)


def runs(node: Node, level: int = 0) -> Iterator[Run]:
    """On one line, for formats that have only italics and scripts."""
    tag, parts = node.tag, node.children

    def joined(opening: str, between: str, closing: str) -> Iterator[Run]:
        yield Run(opening, level=level)
        for i, part in enumerate(parts):
            yield Run(between * bool(i), level=level)
            yield from runs(part, level)
        yield Run(closing, level=level)

    def grouped(part: Node) -> Iterator[Run]:
        inner = [run for run in runs(part, level) if run.text]
        loose = sum(run.level == level for run in inner) > 1
        yield from [Run("(" * loose, level=level), *inner, Run(")" * loose, level=level)]

    if tag in _TOKENS:
        spaced = tag == "mo" and node.text in _SPACED and not level
        text = f" {node.text} " if spaced else node.text + "\u2009" * _is_function(node)
        yield Run(text, tag == "mi" and len(text) == 1 and not node.plain, level)
    elif tag == "mover" and parts[1].text in _ACCENTS:
        *before, last = [Run(""), *(run for run in runs(parts[0], level) if run.text)]
        yield from (*before, last._replace(text=last.text + _COMBINING[_ACCENTS[parts[1].text]]))
    elif tag == "mfrac":
        yield from (*grouped(parts[0]), Run("/", level=level), *grouped(parts[1]))
    elif tag in ("msqrt", "mroot"):
        yield from runs(parts[1], 1) if tag == "mroot" else ()
        yield Run("√", level=level)
        yield from grouped(parts[0] if tag == "mroot" else Node("mrow", children=parts))
    elif tag in _ARITY:
        yield from runs(parts[0], level)
        for part, shift in zip(parts[1:], _scripts(tag), strict=True):
            yield from runs(part, shift)
    else:
        yield from joined("", {"mtable": "; ", "mtr": " "}.get(tag, ""), "")


def _scripts(tag: str) -> tuple[int, ...]:
    return (-1, 1) if _ARITY[tag] == 3 else (-1,) if tag in ("msub", "munder") else (1,)


def as_tex(node: Node, symbol: Callable[[str], str]) -> str:
    """With a few fixed commands, which LaTeX and matplotlib share. `symbol` spells a character."""
    tag, parts = node.tag, [as_tex(child, symbol) for child in node.children]
    if tag in _TOKENS:
        text = "".join(
            r"\," if c == "\u2009" else r"\ " if c.isspace() else symbol(c) for c in node.text
        )
        upright = tag == "mtext" or _is_function(node) or (tag == "mi" and node.plain)
        return (rf"\mathrm{{{text}}}" if upright and text else text) + r"\," * _is_function(node)
    if tag == "mover" and (accent := _ACCENTS.get(node.children[1].text)):
        return rf"\{accent}{{{parts[0]}}}"
    if tag == "mfrac":
        return r"\frac{{{}}}{{{}}}".format(*parts)
    if tag in ("msqrt", "mroot"):
        index = f"{{}}^{{{parts.pop()}}}" if tag == "mroot" else ""
        return rf"{index}\sqrt{{{''.join(parts)}}}"
    if tag in _ARITY:
        scripts = zip(_scripts(tag), parts[1:], strict=True)
        return f"{{{parts[0]}}}" + "".join(f"{'_^'[s > 0]}{{{part}}}" for s, part in scripts)
    return {"mtable": r";\ ", "mtr": r"\ "}.get(tag, "").join(parts)


def plain(text: str) -> str:
    """Text with mathematics in it, as it might be read aloud or measured."""
    spelt = (
        "".join(run.text for run in runs(parse(part))) if is_math else part
        for part, is_math in pieces(text)
    )
    return unicodedata.normalize("NFC", "".join(spelt))


@lru_cache(maxsize=2_000)
def formula(source: str) -> Markup:
    return Markup("<math>{}</math>").format(mathml(parse(source)))


def typeset(text: str) -> Markup:
    """As HTML. All that is not mathematics is escaped."""
    return Markup("").join(formula(part) if is_math else part for part, is_math in pieces(text))
