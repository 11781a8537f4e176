"""The Expansion view: for Definition 2, the least weight of an image at each weight."""

from typing import NamedTuple

from core.corrections import THEOREM_COUNT
from core.graphs.expansion import Profile
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.state import State
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.scenes.scene import Shape
from explorer.text.table_parts import Table
from explorer.text.theorem import theorem_table
from explorer.views.view import NEEDS_MATRIX, ChartView, Gathered

RIGHT_MARGIN = 0.6  # past the last weight
LEAST_TOP = 3  # the vertical axis reaches at least this weight
HEADROOM = 1.1  # the axis's top, over the highest point
FOOTROOM = 0.04  # the room below zero, as a share of the axis's top
CAPTION = (
    "To expand, the points must stay above a line of some slope β > 0, up to a share α of all the"
    " columns or rows."
)


class Style(NamedTuple):
    """How the points for one side of I are drawn."""

    name: str
    colour: str
    shape: Shape
    offset: float
    """Sideways, so that the two sides' points do not hide each other."""


COLUMNS_STYLE = Style("|Ix|", "first", "circle", -0.1)
ROWS_STYLE = Style("|Iᵀy|", "second", "square", 0.1)


class Expansion(ChartView):
    """Charts how I and Iᵀ expand, beside the table of Theorem 1."""

    name = "expansion"
    title = "Expansion"
    notes = (THEOREM_COUNT,)

    def obstacle(self, study: Study) -> str:
        return "" if study.product else NEEDS_MATRIX

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        profiles = ask(facts.profiles)
        return PENDING if profiles is PENDING else expansion_chart(*profiles)

    def tables(self, study: Study, ask: Ask) -> list[Table]:
        if study.product is None:
            return []
        return [theorem_table(study.product, ask, balanced=study.balancing is not None)]


def expansion_chart(of_columns: Profile, of_rows: Profile) -> Chart:
    """Return the chart of the least |Ix| and the least |Iᵀy| at each weight of x or y."""
    right = max(len(of_columns.upper), len(of_rows.upper)) + RIGHT_MARGIN
    top = max(*of_columns.upper, *of_rows.upper, LEAST_TOP) * HEADROOM
    series = (
        *_profile_series(of_columns, COLUMNS_STYLE),
        *_profile_series(of_rows, ROWS_STYLE),
        Series("slope β = 1, to compare", ((0, 0), (right, right)), "dashed", "muted"),
    )
    return Chart(
        Axis("weight of x or y", 0, right),
        Axis("least weight of the image", -FOOTROOM * top, top),
        series,
        caption=CAPTION,
    )


def _profile_series(profile: Profile, style: Style) -> list[Series]:
    """Return points for the values that are known exactly, and ranges for the others."""
    exact: list[Point] = []
    range_ends: list[Point] = []
    for weight, (lower, upper) in enumerate(zip(profile.lower, profile.upper, strict=True), 1):
        x = weight + style.offset
        if lower == upper:
            exact.append((x, lower))
        else:
            range_ends += [(x, lower), (x, upper)]
    name = f"least {style.name}"
    return [
        Series(name, tuple(exact), "points", style.colour, style.shape),
        Series(
            f"{name}: bounds only", tuple(range_ends), "ranges", style.colour, style.shape, size=7
        ),
    ]
