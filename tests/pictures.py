"""`make pictures`: remake the thumbnails, the docs' gallery and the README's screenshot."""

import contextlib
import io
import shutil
import tempfile
from dataclasses import replace

from PIL import Image, ImageOps
from playwright.sync_api import expect

from explorer import cli
from explorer.analysis import catalogue
from explorer.analysis.study import study_of
from explorer.assets import STATIC
from explorer.export import figures
from explorer.export.options import Options
from explorer.lessons import gallery
from explorer.views import registry
from tests import driving
from tests.test_docs import commands

SIDE = 192  # pixels


def thumbnail(recipe):
    """The more telling of the two views that it opens on."""
    state, study = gallery.first_view(recipe), study_of(recipe)
    opening = registry.open_names(study, state)
    view = "graph" if "graph" in opening and not study.code.torus else "lattice"
    options = Options(labels=False, legend=False, width=3 * SIDE)
    image = Image.open(io.BytesIO(figures.render(replace(state, view=(view,)), "png", options)))
    return ImageOps.pad(image.convert("RGB"), (SIDE, SIDE), Image.Resampling.LANCZOS, "white")


shutil.rmtree(STATIC / "thumbnails", ignore_errors=True)
(STATIC / "thumbnails").mkdir()
for entry in catalogue.ENTRIES.values():
    thumbnail(entry.recipe).save(STATIC / "thumbnails" / f"{entry.slug}.webp", quality=70)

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
    tab = driving.Tab(browser, address).open("family=lps&p=3&q=5")
    expect(tab.find(".parameters")).to_have_text("[[360, 26, 5]]")
    expect(tab.find(".searching progress")).to_be_hidden()
    tab.click_qubit(0, 17)
    expect(tab.find(".stepper")).to_contain_text("acts on qubits")
    tab.page.wait_for_timeout(500)  # for the canvases, which are painted after the text
    tab.page.screenshot(path=driving.ROOT / "docs" / "screenshot.png")
