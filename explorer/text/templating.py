"""HTML from the templates in `static/templates/`. Everything is escaped unless marked otherwise."""

import re
from collections import defaultdict, deque
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from explorer.assets import STATIC
from explorer.text import prose
from explorer.text.mathematics import formula, typeset
from explorer.text.tables import Tex, Witness


def breakable(operator: str) -> Markup:
    """An operator that may wrap between its factors, but not inside an index."""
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
_recent: defaultdict[str, deque[tuple[dict[str, Any], str]]] = defaultdict(lambda: deque(maxlen=32))


def render(template: str, /, **values: Any) -> str:
    return _environment.get_template(template).render(values)


def render_again(template: str, /, **values: Any) -> str:
    """For values that never change once made, and that most clicks leave as they were."""
    for earlier, html in tuple(_recent[template]):
        if earlier == values:
            return html
    html = render(template, **values)
    _recent[template].appendleft((values, html))
    return html
