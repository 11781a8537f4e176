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
    with driving.serving(log) as (address, _):
        yield address, log


@pytest.fixture
def new_tab(browser, server):
    """Makes tabs. A console error, an outside request or a fault in the server fails the test."""
    (address, log), tabs = server, []
    start = log.stat().st_size

    def make():
        tabs.append(driving.Tab(browser, address))
        return tabs[-1]

    yield make
    logged = log.read_bytes()[start:].decode()
    complaints = [complaint for tab in tabs for complaint in tab.complaints]
    for tab in tabs:
        tab.context.close()
    assert not complaints, "\n".join(complaints)
    assert str(driving.ROOT / "explorer") not in logged, logged


@pytest.fixture
def tab(new_tab):
    return new_tab()
