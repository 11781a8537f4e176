"""The Failure rate view: how often decoding fails, against the noise."""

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
from explorer.scenes.colours import LINE_TONE, hue, hue_role
from explorer.scenes.scene import Key, Shape
from explorer.text.decoding import TITLES
from explorer.views.controls import Menu
from explorer.views.view import ChartView, Gathered

_NOISE = "error rate (perfect measurements)"
_FAILURE = "chance of a logical error"
_LOG_AXES = (
    Axis(_NOISE, 0.004, 0.19, log=True, percent=True),
    Axis(_FAILURE, 1e-6, 1.5, log=True, percent=True),
)
_LINEAR_AXES = (Axis(_NOISE, 0, 0.168, percent=True), Axis(_FAILURE, -0.02, 1.02, percent=True))

_SPARE_COLOURS = [hue_role(int(hue(share, LINE_TONE))) for share in (0.2, 0.85)]
_COLOURS = ("first", "second", "violated", "ink", *_SPARE_COLOURS)
_SHAPES_AND_PIXELS: tuple[tuple[Shape, int], ...] = (("circle", 8), ("square", 7), ("diamond", 10))
_SOLID_CURVES = 4
_STUB_OF_OPEN_BAR = 4  # on a log axis, a bar that should reach 0 goes down by this factor

# The lines for qubits with no code, and the noise at which each is labelled with its k.
_MAX_UNPROTECTED_LINES = 4
_LEAST_NOISE = 0.001
_POINTS_PER_LINE = 50
_LABEL_AT_ON_LOG = 0.008
_LEAST_LABEL_AT = 0.03
_FURTHER_LABEL_AT = 0.4  # over k, since a steeper line needs its label further to the left
_MOST_LABEL_AT = 0.15


def _offered_decoders(study: Study) -> dict[str, str]:
    """Return a choice of decoders, if matching applies. Otherwise there is only one."""
    if decoders.obstacle(study.code, "matching"):
        return {}
    return {"": "best suited", **TITLES}


def _default_scale(study: Study, state: State) -> str:
    """Return "linear" for a sweep of toric codes, whose curves cross at the threshold."""
    return "linear" if state.sweep and state.sweep.parameter == TORIC else "log"


DECODER = Menu(WORDS["decoder"], "Decoder", _offered_decoders)
SCALE = Menu(
    WORDS["scale"], "Scale", lambda _: {"log": "logarithmic", "linear": "linear"}, _default_scale
)


class FailureRateView(ChartView):
    """A sampled curve for the code, and for each that is pinned or swept."""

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
        curves = [curve for curve in gathered.curves if not curve.refusal]
        if not curves:
            raise InputError(gathered.curves[0].refusal)
        return errors_chart(curves, log=SCALE.chosen(study, state) == "log")


def errors_chart(curves: Sequence[Curve], *, log: bool) -> Chart:
    """Return some codes' failure rates, beside those of as many qubits with no code."""
    x, y = _LOG_AXES if log else _LINEAR_AXES
    ks = sorted({curve.k for curve in curves})[:_MAX_UNPROTECTED_LINES]
    series = _unprotected_lines(ks, x.high)
    notes = [_label_of_line(k, log=log) for k in ks] if len(ks) > 1 else []
    for index, curve in enumerate(curves):
        series += _curve_series(curve, index, log=log)

    # A code is in the legend even before it has failed.
    keys = [part.key for part in series if part.style == "points" and not part.points]
    if any(part.points for part in series if part.style == "bounds"):
        keys.append(Key("no failure seen: at most this", "circle", "muted", hollow=True))
    caption = (
        f"{TITLES[curves[0].decoder]}, with measurements taken as perfect. Bars are "
        f"{CONFIDENCE:.0%} intervals. A code helps where it is below the line with no marks."
    )
    return Chart(x, y, tuple(series), tuple(notes), caption=caption, keys=tuple(keys))


def _unprotected_lines(ks: list[int], most_noise: float) -> list[Series]:
    """Return, for each k, the chance that any of k bare qubits has an error."""
    qubits = "k qubits" if len(ks) > 1 else counted(ks[0], "qubit")
    rates = np.geomspace(_LEAST_NOISE, most_noise, _POINTS_PER_LINE).tolist()
    series = []
    for k in ks:
        line = tuple((rate, unprotected(k, rate)) for rate in rates)
        series.append(
            Series(f"{qubits} with no code", line, "dashed", "muted", in_legend=k == ks[0])
        )
    return series


def _label_of_line(k: int, *, log: bool) -> tuple[Point, str]:
    """Return a note that names the line for k bare qubits."""
    rate = _LABEL_AT_ON_LOG if log else min(_MOST_LABEL_AT, _LEAST_LABEL_AT + _FURTHER_LABEL_AT / k)
    return (rate, unprotected(k, rate)), f"k = {k}"


def _code_name(curve: Curve) -> str:
    """Return [[n, k]], after the code's name if it is in the catalogue."""
    parameters = f"[[{curve.n}, {curve.k}]]"
    listed = catalogue.BY_RECIPE.get(curve.recipe)
    return f"{listed.name} {parameters}" if listed else parameters


def _curve_series(curve: Curve, index: int, *, log: bool) -> list[Series]:
    """Return one code's line, error bars and points, and upper bounds where it has never failed."""
    points: list[Point] = []
    bounds: list[Point] = []
    bars: list[Point] = []
    for rate, tally in zip(RATES, curve.tallies, strict=True):
        if not tally.shots:
            continue
        low, high = tally.interval
        if tally.failures:
            points.append((rate, tally.failures / tally.shots))
        else:
            bounds.append((rate, high))
        if log and low == 0:
            low = high / _STUB_OF_OPEN_BAR
        bars += [(rate, low), (rate, high)]

    name = _code_name(curve)
    colour = _COLOURS[index % len(_COLOURS)]
    shape, size = _SHAPES_AND_PIXELS[index % len(_SHAPES_AND_PIXELS)]
    is_solid = index < _SOLID_CURVES
    return [
        Series(name, tuple(points), "line" if is_solid else "dashed", colour, in_legend=False),
        Series(name, tuple(bars), "bars", colour, in_legend=False),
        Series(name, tuple(points), "points", colour, shape, size),
        Series(f"{name}, at most", tuple(bounds), "bounds", colour, shape, size, in_legend=False),
    ]
