"""The page: a Panel component that holds the plots and controls, and shows regions of HTML.

Read-outs are plain HTML sent as messages, because changing a Panel pane makes Bokeh lay out the
whole page again, and a click must not wait for that.
"""

from collections.abc import Callable
from typing import Any, ClassVar

import param
from panel.custom import Child, Children, JSComponent

from explorer.assets import STATIC


def _text(*names: str) -> str:
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)


class Page(JSComponent):  # type: ignore[misc]
    controls = Child()
    plots = Children()
    charts = Children()
    shell = param.String()

    _esm = _text("regions.js", "pointer.js", "files.js", "page.js")
    _stylesheets: ClassVar = [_text("page.css", "parts.css")]

    def __init__(self, receive: Callable[[Any], None], **parameters: Any) -> None:
        super().__init__(shell=_text("templates/shell.html"), margin=0, **parameters)
        self._receive = receive

    def _handle_msg(self, data: Any) -> None:
        self._receive(data)

    def send(self, message: dict[str, Any]) -> None:
        self._send_msg(message)
