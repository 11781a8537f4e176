import gc
import weakref
from dataclasses import replace

import numpy as np
import pytest

from explorer.renderers import axes, screen_chart
from explorer.renderers.palette import PALETTES
from explorer.scenes.chart import Axis, Chart, Series


def test_a_chart_is_freed_once_it_is_replaced():
    chart = Chart(Axis("x", 0, 2), Axis("y", 0, 2), (Series("s", ((1, 1),), "points", "ink"),))
    made = [weakref.ref(screen_chart.figure_of(chart, PALETTES["light"], "c", 1)) for _ in range(4)]
    gc.collect()
    assert [figure() for figure in made[:-1]] == [None] * 3


@pytest.mark.parametrize("log", [False, True])
def test_every_axis_has_ticks_inside_it(log):
    random = np.random.default_rng(0)
    for low, span in zip(
        10 ** random.uniform(0.5, 6, 300), 1.69 ** random.uniform(1, 12, 300), strict=True
    ):
        ticks = axes.ticks(Axis("", low, low * span, log))
        assert 2 <= len(ticks) <= 10
        assert low <= min(ticks) < max(ticks) <= low * span


def test_the_pointer_names_each_point():
    dots = Series("s", ((1, 1), (2, 1)), "points", "ink")
    chart = Chart(Axis("x", 0, 2), Axis("y", 0, 2), (dots, replace(dots, names=("a", "b"))))
    figure = screen_chart.figure_of(chart, PALETTES["light"], "c", 1)
    assert [r.data_source.data["name"] for r in figure.renderers] == [["s", "s"], ["a", "b"]]
    assert {tool.tooltips[:6] for tool in figure.hover} == {"@name:"}
