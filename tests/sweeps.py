"""`make test` runs a sample of each sweep, and `make test-long` runs the rest."""

import pytest


def sampled(cases, every):
    """Return a test's cases, with all but every so-manyth of them marked `long`."""
    return [case if index % every == 0 else _long(case) for index, case in enumerate(cases)]


def _long(case):
    """Return a case marked `long`. A plain tuple holds the values of several arguments."""
    values = case if type(case) is tuple else (case,)
    return pytest.param(*values, marks=pytest.mark.long)
