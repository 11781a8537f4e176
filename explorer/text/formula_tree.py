"""A formula, parsed from LaTeX into a small tree of MathML elements.

Every format is written from that tree, so no command that a user types reaches a browser or LaTeX.
"""

import html
import re
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

MAX_LENGTH = 500
THIN_SPACE = "\u2009"
SUBSCRIPT = -1
SUPERSCRIPT = 1

TOKEN_TAGS = ("mi", "mn", "mo", "mtext")
"""The elements that hold text: an identifier, a number, an operator, and words."""
SCRIPT_LEVELS = {
    "msub": (SUBSCRIPT,),
    "munder": (SUBSCRIPT,),
    "msup": (SUPERSCRIPT,),
    "mover": (SUPERSCRIPT,),
    "msubsup": (SUBSCRIPT, SUPERSCRIPT),
    "munderover": (SUBSCRIPT, SUPERSCRIPT),
}
"""The elements whose first child has scripts, and where each further child goes."""
_PAIR_TAGS = ("mfrac", "mroot")
_LIST_TAGS = ("mrow", "msqrt", "mtable", "mtr", "mtd")
_DEFINES_A_MACRO = re.compile(
    r"\\(?:[gex]?def|let|(?:re)?new\w+|Declare\w+|providecommand)(?![a-zA-Z])"
)
_CHARACTER_REFERENCE = re.compile("&#x[0-9A-Fa-f]+;")


class Node(NamedTuple):
    """An element of MathML, with either text or children."""

    tag: str
    text: str = ""
    children: tuple["Node", ...] = ()
    plain: bool = False
    """For a letter, upright. For a bracket, of fixed size."""

    @property
    def is_function(self) -> bool:
        """Whether it is a name such as `min`, which is upright with a thin space after it."""
        return self.tag == "mi" and len(self.text) > 1


@lru_cache(maxsize=2_000)
def parse(source: str) -> Node:
    """Return the tree of a formula. One that cannot be parsed is kept as the text it was typed."""
    as_typed = Node("mtext", source)
    if len(source) > MAX_LENGTH or _DEFINES_A_MACRO.search(source):
        return as_typed
    try:
        element = convert_to_element(source)
    except Exception:  # the parser's errors share no base class
        return as_typed
    return _node(element)


def _node(element: Element) -> Node:
    """Return the tree of an element. One that we do not know becomes a row of its children."""
    tag = element.tag
    children = tuple(_node(child) for child in element)
    if tag == "mspace":
        is_negative = "-" in element.get("width", "")
        return Node("mtext", "" if is_negative else THIN_SPACE)
    if tag in TOKEN_TAGS and not children:
        text = _CHARACTER_REFERENCE.sub(lambda match: html.unescape(match[0]), element.text or "")
        plain = element.get("mathvariant") == "normal" or element.get("stretchy") == "false"
        return Node(tag, text, plain=plain)
    return Node(tag if _is_well_formed(tag, len(children)) else "mrow", children=children)


def _is_well_formed(tag: str, child_count: int) -> bool:
    """Return whether we know the element, and it has as many children as it should."""
    if tag in SCRIPT_LEVELS:
        return child_count == 1 + len(SCRIPT_LEVELS[tag])
    if tag in _PAIR_TAGS:
        return child_count == 2
    return tag in _LIST_TAGS
