"""How often decoding fails, against the noise."""

from collections.abc import Sequence

import numpy as np

from core.decoding import decoders
from core.decoding.experiment import CONFIDENCE, unprotected
from core.errors import InputError, counted
from explorer.analysis import catalogue, sampling
from explorer.analysis.sampler import RATES
from explorer.analysis.sampling import Curve, Plan
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.spellings import TORIC
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.scenes.scene import Key, Shape, hue, hue_role
from explorer.text.decoding import TITLES
from explorer.views.view import ChartView, Gathered, Menu

DECODER = Menu(
    WORDS["decoder"],
    "Decoder",
    lambda study: (
        {} if decoders.obstacle(study.code, "matching") else {"": "best suited", **TITLES}
    ),
)
SCALE = Menu(
    WORDS["scale"],
    "Scale",
    lambda _: {"log": "logarithmic", "linear": "linear"},
    lambda _, state: "linear" if state.sweep and state.sweep.parameter == TORIC else "log",
)
_COLOURS = ("first", "second", "violated", "ink", *(hue_role(int(hue(s, 3))) for s in (0.2, 0.85)))
_SHAPES: tuple[Shape, ...] = ("circle", "square", "diamond")
_FLOOR = 1e-6


class Errors(ChartView):
    name = "errors"
    title = "Failure rate"
    controls = (DECODER, SCALE)
    reads = ("pin", "sweep")

    def obstacle(self, study: Study) -> str:
        if study.code.n > sampling.MAX_QUBITS:
            return "too large to simulate here"
        return "" if study.code.k else "encodes nothing"

    def simulates(self, state: State) -> Plan:
        return sampling.plan(state, state.options.decoder)

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        if not gathered.curves:
            return PENDING
        if all(curve.refusal for curve in gathered.curves):
            raise InputError(gathered.curves[0].refusal)
        curves = [curve for curve in gathered.curves if not curve.refusal]
        return errors_chart(curves, log=SCALE.chosen(study, state) == "log")


def name_of(curve: Curve) -> str:
    entry = catalogue.BY_RECIPE.get(curve.recipe)
    return f"{entry.name if entry else ''} [[{curve.n}, {curve.k}]]".lstrip()


def errors_chart(curves: Sequence[Curve], *, log: bool) -> Chart:
    noise, failure = (
        "error rate (perfect measurements)",
        "chance of a logical error",
    )
    x = Axis(noise, 0.004 if log else 0, 0.19 if log else 0.168, log, percent=True)
    y = Axis(failure, _FLOOR if log else -0.02, 1.5 if log else 1.02, log, percent=True)
    series, notes, ks = [], [], sorted({curve.k for curve in curves})[:4]
    name = f"{'k qubits' if len(ks) > 1 else counted(ks[0], 'qubit')} with no code"
    for k in ks:
        line = tuple((p, unprotected(k, p)) for p in np.geomspace(0.001, x.high, 50).tolist())
        series.append(Series(name, line, "dashed", "muted", in_legend=k == ks[0]))
        at = 0.008 if log else min(0.15, 0.03 + 0.4 / k)
        notes += [((at, unprotected(k, at)), f"k = {k}")] * (len(ks) > 1)
    for number, curve in enumerate(curves):
        series += _series(curve, number, log=log)
    keys = [s.key for s in series if s.style == "points" and not s.points]
    if any(s.points for s in series if s.style == "bounds"):
        keys.append(Key("no failure seen: at most this", "circle", "muted", hollow=True))
    caption = (
        f"{TITLES[curves[0].decoder]}, with measurements taken as perfect. Bars are "
        f"{CONFIDENCE:.0%} intervals. A code helps where it is below the line with no marks."
    )
    return Chart(x, y, tuple(series), tuple(notes), caption=caption, keys=tuple(keys))


def _series(curve: Curve, number: int, *, log: bool) -> list[Series]:
    points, bounds, bars = list[Point](), list[Point](), list[Point]()
    for rate, tally in zip(RATES, curve.tallies, strict=True):
        if not tally.shots:
            continue
        low, high = tally.interval
        if tally.failures:
            points.append((rate, tally.failures / tally.shots))
        else:
            bounds.append((rate, high))
        bars += [(rate, low or high / 4 * log), (rate, high)]
    name, colour = name_of(curve), _COLOURS[number % len(_COLOURS)]
    shape, size = _SHAPES[number % 3], (8, 7, 10)[number % 3]
    return [
        Series(name, tuple(points), "dashed" if number > 3 else "line", colour, in_legend=False),
        Series(name, tuple(bars), "bars", colour, in_legend=False),
        Series(name, tuple(points), "points", colour, shape, size),
        Series(f"{name}, at most", tuple(bounds), "bounds", colour, shape, size, in_legend=False),
    ]
