"""Files on their way to the browser, which asks for each piece once it has the last.

One message of hundreds of megabytes would kill the tab, and hold up every other.
"""

import base64
from collections import deque
from typing import Any

PIECE = 2**21


class Downloads:
    def __init__(self) -> None:
        self._pieces: deque[tuple[str, memoryview, bool]] = deque()
        self._under_way = False

    def add(self, name: str, data: bytes) -> bool:
        """Returns whether the first piece must be sent unasked."""
        for start in range(0, max(1, len(data)), PIECE):
            piece = memoryview(data)[start : start + PIECE]
            self._pieces.append((name, piece, start + PIECE >= len(data)))
        return not self._under_way

    def next_piece(self) -> dict[str, Any] | None:
        self._under_way = bool(self._pieces)
        if not self._pieces:
            return None
        name, data, last = self._pieces.popleft()
        return {"name": name, "data": base64.b64encode(data).decode(), "last": last}
