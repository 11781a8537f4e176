"""The Proof view: an operator's partial sums in Theorem 1, and the checks that they violate."""

from collections.abc import Sequence

from core.algebra.gf2 import Support
from core.corrections import PROOF_CONSTANT
from explorer.analysis import proof
from explorer.analysis.study import Ask, Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.scenes.scene import Shape
from explorer.text.proof import conclusion
from explorer.views.controls import Stepper
from explorer.views.view import ChartView, Gathered

TURNS = Stepper(WORDS["turns"], "Turns summed", "Add a turn", proof.orbit_length)
LEAST_TOP = 3  # the vertical axis reaches at least this count
HEADROOM = 1.12  # the axis's top, over the highest point
FOOTROOM = 0.04  # the room below zero, as a share of the axis's top


class Proof(ChartView):
    """Charts the weight of each partial sum, and of its image, against the ceiling 2|v|."""

    name = proof.VIEW
    title = "Proof"
    controls = (TURNS,)
    notes = (PROOF_CONSTANT,)

    def obstacle(self, study: Study) -> str:
        return proof.obstacle(study)

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart:
        return proof_chart(proof.sums(study, state, ask), proof.turns(study, state))


def proof_chart(sums: proof.Sums, turns: int) -> Chart:
    """Return the chart of all the sums, with a faint upright line at the one on screen."""
    l = len(sums.sums)
    ceiling = 2 * len(sums.v)
    heaviest = max(len(partial_sum) for partial_sum in sums.sums)
    top = HEADROOM * max(LEAST_TOP, ceiling, heaviest)
    cursor_line = ((turns, -top), (turns, top)) if turns else ()
    ceiling_line = ((0, ceiling), (l + 1, ceiling))
    weights = _sizes(sums.sums)
    violations = _sizes(sums.images)
    shape: Shape = "diamond" if sums.pauli == "Z" else "square"
    series = (
        Series("on screen", cursor_line, "line", "faint", in_legend=False),
        Series("2|v|, which the checks cannot pass", ceiling_line, "dashed", "violated"),
        Series("sum", weights, "line", sums.pauli, in_legend=False),
        Series("image", violations, "line", "violated", in_legend=False),
        Series("weight of the sum", weights, "points", sums.pauli, shape, size=12),
        Series("checks that it violates", violations, "points", "violated", "circle", size=10),
    )
    return Chart(
        Axis("turns of u summed, t", 0.5, l + 0.5),
        Axis("qubits, or checks", -FOOTROOM * top, top),
        series,
        caption=conclusion(sums),
    )


def _sizes(supports: Sequence[Support]) -> tuple[Point, ...]:
    """Return the point (t, size) for each support, with t counting from 1."""
    return tuple((t, len(support)) for t, support in enumerate(supports, start=1))
