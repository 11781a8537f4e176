"""What the browser can ask of a tab. Importing the modules declares their messages."""

from explorer.page.messages import browsing, dialogs, errors, pointing, workbench
from explorer.page.messages.message import decode

__all__ = ["browsing", "decode", "dialogs", "errors", "pointing", "workbench"]
