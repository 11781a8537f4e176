"""Text with mathematics between dollar signs, written as MathML, LaTeX or runs of plain text."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from explorer.text.formula_tree import (
    SCRIPT_LEVELS,
    SUPERSCRIPT,
    THIN_SPACE,
    TOKEN_TAGS,
    Node,
    parse,
)

__all__ = ["Run", "as_tex", "formula", "parse", "pieces", "plain", "runs", "typeset", "words"]

_FORMULA = re.compile(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$", flags=re.S)
_WORD = re.compile(r"(?:\\\$|\$(?:[^$\\]|\\.)+\$|\S)+")
_ACCENT_NAMES = {"¯": "bar", "―": "bar", "^": "hat", "~": "tilde", "→": "vec", "˙": "dot"}
_COMBINING_ACCENTS = {
    "bar": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "vec": "\u20d7",
    "dot": "\u0307",
}
_SPACED_OPERATORS = "=<>≤≥≠≈∝→∈+−±×⊗⊕∣"
# On one line, what goes between a matrix's rows and between a row's entries.
_PLAIN_SEPARATORS = {"mtable": "; ", "mtr": " "}
_TEX_SEPARATORS = {"mtable": r";\ ", "mtr": r"\ "}


class Piece(NamedTuple):
    """A stretch of text that is all mathematics, without its dollar signs, or has none."""

    text: str
    is_math: bool


class Run(NamedTuple):
    """A stretch of a formula that is set in one style."""

    text: str
    italic: bool = False
    level: int = 0
    """1 for a superscript, and −1 for a subscript."""


def pieces(text: str) -> list[Piece]:
    """Split text into its formulas and what lies between them. `\\$` is a dollar sign."""
    result = []
    for index, part in enumerate(_FORMULA.split(text)):
        is_math = index % 2 == 1
        if part:
            result.append(Piece(part if is_math else part.replace(r"\$", "$"), is_math))
    return result


def words(text: str) -> list[str]:
    """Split text at the spaces that are outside mathematics."""
    return _WORD.findall(text)


def typeset(text: str) -> Markup:
    """Return text as HTML, with its formulas as MathML and all else escaped."""
    return Markup("").join(formula(part) if is_math else part for part, is_math in pieces(text))


@lru_cache(maxsize=2_000)
def formula(source: str) -> Markup:
    """Return one formula, given without dollar signs, as a MathML `math` element."""
    return Markup("<math>{}</math>").format(_mathml(parse(source)))


def _mathml(node: Node) -> Markup:
    """Return a tree as MathML, with its text escaped."""
    attributes = Markup("")
    if node.is_function:
        attributes += Markup(' class="function"')
    elif node.tag == "mo":
        if node.text in "|/":
            attributes += Markup(' lspace="0" rspace="0"')
        if node.plain:
            attributes += Markup(' stretchy="false"')
    elif node.plain:
        attributes += Markup(' mathvariant="normal"')
    content = Markup("").join(_mathml(child) for child in node.children) or node.text
    return Markup("<{0}{1}>{2}</{0}>").format(node.tag, attributes, content)


def plain(text: str) -> str:
    """Return text with its formulas spelt in ordinary characters, to be read aloud or measured."""
    parts = []
    for part, is_math in pieces(text):
        if is_math:
            parts += [run.text for run in runs(parse(part))]
        else:
            parts.append(part)
    return unicodedata.normalize("NFC", "".join(parts))


def runs(node: Node, level: int = 0) -> Iterator[Run]:
    """Yield a formula on one line, for formats that have only italics and scripts."""
    children = node.children
    if node.tag in TOKEN_TAGS:
        yield _token_run(node, level)
    elif accent := _accent_name(node):
        yield from _accented_runs(children[0], accent, level)
    elif node.tag == "mfrac":
        yield from _bracketed_runs(children[0], level)
        yield Run("/", level=level)
        yield from _bracketed_runs(children[1], level)
    elif node.tag == "msqrt":
        yield Run("√", level=level)
        yield from _bracketed_runs(Node("mrow", children=children), level)
    elif node.tag == "mroot":
        yield from runs(children[1], SUPERSCRIPT)
        yield Run("√", level=level)
        yield from _bracketed_runs(children[0], level)
    elif node.tag in SCRIPT_LEVELS:
        yield from runs(children[0], level)
        for script, script_level in zip(children[1:], SCRIPT_LEVELS[node.tag], strict=True):
            yield from runs(script, script_level)
    else:
        for index, child in enumerate(children):
            if index > 0 and node.tag in _PLAIN_SEPARATORS:
                yield Run(_PLAIN_SEPARATORS[node.tag], level=level)
            yield from runs(child, level)


def _accent_name(node: Node) -> str:
    """Return the LaTeX name of the accent that a node puts over its first child, or ""."""
    return _ACCENT_NAMES.get(node.children[1].text, "") if node.tag == "mover" else ""


def _token_run(node: Node, level: int) -> Run:
    """Return the run for a letter, a number, an operator or some words."""
    text = node.text
    if node.tag == "mo" and text in _SPACED_OPERATORS and level == 0:
        text = f" {text} "
    elif node.is_function:
        text += THIN_SPACE
    is_variable = node.tag == "mi" and len(text) == 1 and not node.plain
    return Run(text, is_variable, level)


def _accented_runs(base: Node, accent: str, level: int) -> list[Run]:
    """Return the runs of `base`, with an accent over its last character."""
    base_runs = [run for run in runs(base, level) if run.text] or [Run("")]
    last = base_runs[-1]
    return [*base_runs[:-1], last._replace(text=last.text + _COMBINING_ACCENTS[accent])]


def _bracketed_runs(node: Node, level: int) -> list[Run]:
    """Return a node's runs, in brackets if there are several that are not scripts."""
    inner = [run for run in runs(node, level) if run.text]
    unscripted = [run for run in inner if run.level == level]
    if len(unscripted) <= 1:
        return inner
    return [Run("(", level=level), *inner, Run(")", level=level)]


def as_tex(node: Node, symbol: Callable[[str], str]) -> str:
    """Return a formula in the few commands that LaTeX and matplotlib share.

    `symbol` spells one character for whichever of them will read it.
    """
    if node.tag in TOKEN_TAGS:
        return _token_as_tex(node, symbol)
    parts = [as_tex(child, symbol) for child in node.children]
    if accent := _accent_name(node):
        return "\\" + accent + _braced(parts[0])
    if node.tag == "mfrac":
        return r"\frac" + _braced(parts[0]) + _braced(parts[1])
    if node.tag == "msqrt":
        return r"\sqrt" + _braced("".join(parts))
    if node.tag == "mroot":
        return "{}^" + _braced(parts[1]) + r"\sqrt" + _braced(parts[0])
    if node.tag in SCRIPT_LEVELS:
        tex = _braced(parts[0])
        for script, level in zip(parts[1:], SCRIPT_LEVELS[node.tag], strict=True):
            sign = "^" if level == SUPERSCRIPT else "_"
            tex += sign + _braced(script)
        return tex
    return _TEX_SEPARATORS.get(node.tag, "").join(parts)


def _token_as_tex(node: Node, symbol: Callable[[str], str]) -> str:
    """Return a letter, a number, an operator or some words as LaTeX."""
    tex = ""
    for character in node.text:
        if character == THIN_SPACE:
            tex += r"\,"
        elif character.isspace():
            tex += r"\ "
        else:
            tex += symbol(character)
    is_upright = node.tag == "mtext" or node.is_function or (node.tag == "mi" and node.plain)
    if is_upright and tex:
        tex = r"\mathrm" + _braced(tex)
    if node.is_function:
        tex += r"\,"
    return tex


def _braced(tex: str) -> str:
    """Return LaTeX as one group."""
    return "{" + tex + "}"
