"""Identities, shades and curves, in every renderer."""

import io

import numpy as np
import pytest
from PIL import Image

from explorer.renderers import motion, paper, tikz
from explorer.renderers.frame import Frame
from explorer.renderers.palette import PALETTES
from explorer.renderers.placing import place
from explorer.renderers.screen import Kit, Screen
from explorer.renderers.sheet import STYLES, lay_out
from explorer.scenes.scene import Lines, Marks, Scene, Shades, pixels

FRAME, LIGHT = Frame((0, 0, 10, 10), 10, 10), PALETTES["light"]
ARCH = np.array([[(1, 1), (1, 9), (9, 9), (9, 1)]], float)  # its top is at (5, 7)
SHADED = Marks(
    "shaded",
    np.array([(2.0, 9), (5, 9), (8, 9)]),
    pixels(20),
    fill=Shades(np.array([0, 0.5, 1]), "X"),
)
SCENE = Scene((0, 0, 10, 10), [Lines("arch", ARCH, pixels(6), "Z"), SHADED])


def pose(points, ids, places=None):
    layer = Marks("dots", np.array(points, float), pixels(1), fill="ink", ids=np.array(ids))
    return motion.Pose(place([layer], FRAME, LIGHT), places)


def test_a_mark_travels_to_the_mark_with_its_id():
    before, after = pose([(0, 0), (8, 0)], [3, 4]), pose([(8, 8), (0, 4), (4, 0)], [4, 3, 3])
    (half,) = motion.between(before, after, 0.5)
    assert sorted(zip(half.ids.tolist(), half.points.tolist(), strict=True)) == [
        (3, [0, 2]),
        (3, [2, 0]),
        (4, [8, 4]),
    ]


def test_a_mark_with_no_counterpart_fades_on_its_way_to_its_qubits_place():
    (half,) = motion.between(pose([(0, 0)], [1]), motion.Pose([], np.array([(9, 9), (2, 6)])), 0.5)
    assert (half.points.tolist(), half.fade) == ([[1, 3]], 0.5)


def test_on_paper_a_curve_bends_and_a_number_is_a_shade():
    sheet = lay_out([(SCENE, (0, 0, 10, 10))], STYLES["light"], [], "", labels=True)
    data = paper.render([sheet], "png", title="", link="", width=500, transparent=False)
    image = Image.open(io.BytesIO(data)).convert("RGB")
    assert image.getpixel((250, 150)) == tuple(bytes.fromhex(LIGHT.hex["Z"][1:]))
    assert image.getpixel((250, 450)) == (255, 255, 255)
    greens = [image.getpixel((x, 50))[1] for x in (100, 250, 400)]
    assert greens == pytest.approx([239, 149, 59], abs=5)  # 8%, 54% and all of X's 59, on white


def test_tikz_writes_a_curve_as_one(pdflatex):
    sheet = lay_out([(SCENE, None)], STYLES["light"], [], "", labels=True)
    source = tikz.render(sheet, link="", standalone=True, transparent=False, room=None).decode()
    assert source.count(".. controls") == 1
    assert pdflatex(source).exists()


def test_bokeh_is_given_the_curve_and_the_shades():
    screen = Screen("pane", Kit())
    screen.show(SCENE, FRAME, LIGHT, move=True)
    curves, marks = (
        screen.figure.select_one({"name": f"pane-glyph-{kind}"}).data
        for kind in ("curves", "marks")
    )
    assert [curves[name][0] for name in ("x0", "cx0", "cy0", "cx1", "x1", "y1")] == [
        1,
        1,
        9,
        9,
        9,
        1,
    ]
    assert len(set(marks["colour"])) == 3
