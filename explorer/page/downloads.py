"""Files on their way to the browser, which asks for each piece once it has the last.

One message of hundreds of megabytes would kill the tab, and hold up every other.
"""

import base64
from collections import deque
from typing import Any, NamedTuple

PIECE = 2**21
"""In bytes."""


class _Piece(NamedTuple):
    file_name: str
    data: memoryview
    is_last: bool


class Downloads:
    """One tab's queue of pieces."""

    def __init__(self) -> None:
        self._pieces: deque[_Piece] = deque()
        self._under_way = False

    def add(self, name: str, data: bytes) -> bool:
        """Queue a file, and return whether its first piece must be sent without being asked for."""
        for start in range(0, max(1, len(data)), PIECE):
            end = start + PIECE
            self._pieces.append(_Piece(name, memoryview(data)[start:end], end >= len(data)))
        return not self._under_way

    def next_piece(self) -> dict[str, Any] | None:
        """Return the next piece as a message for the browser, or None if there is none."""
        self._under_way = bool(self._pieces)
        if not self._pieces:
            return None
        piece = self._pieces.popleft()
        encoded = base64.b64encode(piece.data).decode()
        return {"name": piece.file_name, "data": encoded, "last": piece.is_last}
