"""`make test` runs a sample of each sweep, and `make test-long` runs the rest."""

import pytest


def sampled(cases, every):
    """Return a test's cases, with all but every so-manyth of them marked `long`."""
    return [
        case if index % every == 0 else pytest.param(case, marks=pytest.mark.long)
        for index, case in enumerate(cases)
    ]
