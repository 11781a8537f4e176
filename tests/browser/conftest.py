import pytest

from tests import driving
from tests.conftest import need


@pytest.fixture(scope="session")
def browser():
    need(driving.chromium_path(), "sudo apt-get install chromium, or put Chrome on PATH")
    with driving.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    log = tmp_path_factory.mktemp("server") / "log"
    with driving.serving(log, "--liveness") as (address, _):
        yield address, log


@pytest.fixture(scope="session")
def open_tabs(browser):
    """Kept from test to test, since a tab that has compiled Bokeh loads it in half the time."""
    return []


@pytest.fixture
def new_tab(browser, server, open_tabs):
    """Gives tabs. A console error, an outside request or a fault in the server fails the test."""
    (address, log), tabs = server, []
    start = log.stat().st_size

    def make():
        if len(tabs) == len(open_tabs):
            open_tabs.append(driving.Tab(browser, address))
        tabs.append(open_tabs[len(tabs)])
        tabs[-1].complaints.clear()
        return tabs[-1]

    yield make
    logged = log.read_bytes()[start:].decode()
    complaints = [complaint for tab in tabs for complaint in tab.complaints]
    for tab in tabs:
        tab.page.goto(address.replace("explorer", "liveness"))
        tab.page.evaluate("localStorage.clear()")
    assert not complaints, "\n".join(complaints)
    assert str(driving.ROOT / "explorer") not in logged, logged


@pytest.fixture
def tab(new_tab):
    return new_tab()
