"""HTML from the templates in `static/templates/`. Everything is escaped unless marked otherwise."""

import re
from collections import defaultdict, deque
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from explorer.assets import STATIC
from explorer.text import prose
from explorer.text.mathematics import formula, typeset
from explorer.text.table_parts import Tex, Witness

REMEMBERED_PER_TEMPLATE = 32


class _Rendering(NamedTuple):
    """A template's HTML, with the values that gave it."""

    values: dict[str, Any]
    html: str


def breakable(operator: str) -> Markup:
    """Return an operator as HTML that may wrap between its factors, but not inside an index."""
    return Markup("<wbr>").join(re.split("(?=[XZ])", operator))


_environment = Environment(
    loader=FileSystemLoader(STATIC / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_environment.filters |= {
    "typeset": typeset,
    "formula": formula,
    "spans": prose.spans,
    "paragraphs": prose.paragraphs,
    "plain": prose.plain,
    "breakable": breakable,
    "grouped": "{:,}".format,
}
_environment.tests["tex"] = lambda cell: isinstance(cell, Tex)
_environment.tests["witness"] = lambda cell: isinstance(cell, Witness)
_recent: defaultdict[str, deque[_Rendering]] = defaultdict(
    lambda: deque(maxlen=REMEMBERED_PER_TEMPLATE)
)


def render(template: str, /, **values: Any) -> str:
    """Return the HTML of a template, filled with the given values."""
    return _environment.get_template(template).render(values)


def render_again(template: str, /, **values: Any) -> str:
    """Return what `render` does, reusing a recent result whose values were equal.

    It suits parts that most clicks leave as they were. The values must never change afterwards.
    """
    for rendering in tuple(_recent[template]):  # a copy, since another thread may add to it
        if rendering.values == values:
            return rendering.html
    html = render(template, **values)
    _recent[template].appendleft(_Rendering(values, html))
    return html
