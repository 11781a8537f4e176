"""`make pictures`: remake the README's screenshot, and the gallery from its own commands."""

import contextlib
import tempfile

from playwright.sync_api import expect

from explorer import cli
from tests import driving
from tests.test_docs import commands

with contextlib.chdir(driving.ROOT / "docs" / "gallery"):
    page = driving.ROOT / "docs" / "figures.md"
    for words in commands(page):
        if f"(gallery/{words[-1]})" in page.read_text():
            assert cli.main(words) == 0

with (
    tempfile.NamedTemporaryFile() as log,
    driving.serving(log.name) as (address, _),
    driving.chromium() as browser,
):
    tab = driving.Tab(browser, address).open("family=lps&p=3&q=5&view=graph,checks&centre=17")
    expect(tab.find(".parameters")).to_have_text("[[360, 26, 5]]")
    expect(tab.find(".searching progress")).to_be_hidden()
    tab.page.screenshot(path=driving.ROOT / "docs" / "screenshot.png")
