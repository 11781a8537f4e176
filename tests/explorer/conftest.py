import pytest

from tests.headless import Page


@pytest.fixture
def page():
    opened = Page()
    yield opened
    opened.close()
