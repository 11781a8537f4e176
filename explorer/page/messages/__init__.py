"""What the browser can ask of a tab. Importing the modules declares their messages."""

from explorer.page.messages import browsing, decks, dialogs, errors, lessons, pointing, workbench
from explorer.page.messages.message import decode

__all__ = ["browsing", "decks", "decode", "dialogs", "errors", "lessons", "pointing", "workbench"]
