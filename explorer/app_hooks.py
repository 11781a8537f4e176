"""Bokeh finds this file by its name, and calls it on each request for the page."""

from typing import Any


def process_request(_: Any) -> dict[str, Any]:
    """Keep the query out of the session's token, which travels in a header of the websocket: with
    a long link that passes a proxy's limit. The page sends its address by itself."""
    return {"arguments": {}, "headers": {}}
