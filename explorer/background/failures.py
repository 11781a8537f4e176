"""What the user is told when background work fails."""

import logging

from core.errors import InputError


def explained(error: BaseException) -> InputError:
    """Return any failure as a message for the page. One that is not bad input is also logged."""
    if isinstance(error, InputError):
        return error
    logging.getLogger(__name__).error("Background work failed", exc_info=error)
    return InputError(
        f"Something went wrong ({type(error).__name__}); the server's log has details."
    )
