"""What the browser can ask of a tab: one small class for each `data-action` in the templates."""

from explorer.page.messages import (
    browsing,
    comparing,
    decks,
    decoding,
    dialogs,
    lessons,
    pointing,
    workbench,
)
from explorer.page.messages.message import decode

# `decode` knows the messages of every module that is imported here.
__all__ = [
    "browsing",
    "comparing",
    "decks",
    "decode",
    "decoding",
    "dialogs",
    "lessons",
    "pointing",
    "workbench",
]
