"""The proof of Theorem 1: an operator's partial sums, and the checks that they violate."""

from explorer.analysis import proof
from explorer.analysis.study import Ask, Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.chart import Axis, Chart, Series
from explorer.text import proof as words
from explorer.views.view import ChartView, Gathered, Stepper


def _length(study: Study) -> int:
    return study.product.matrix.l if study.product else 0


TURNS = Stepper(WORDS["turns"], "Turns summed", "Add a turn", _length)


class Proof(ChartView):
    name = proof.VIEW
    title = "Proof"
    controls = (TURNS,)

    def obstacle(self, study: Study) -> str:
        return proof.obstacle(study)

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart:
        found, now = proof.sums(study, state, ask), proof.turns(study, state)
        l, bound = len(found.sums), 2 * len(found.v)
        top = 1.12 * max(3, bound, *map(len, found.sums))
        weights, images = (
            tuple(enumerate(map(len, each), 1)) for each in (found.sums, found.images)
        )
        series = (
            Series(
                "on screen", ((now, -top), (now, top)) * bool(now), "line", "faint", in_legend=False
            ),
            Series(
                "2|v|, which the checks cannot pass",
                ((0, bound), (l + 1, bound)),
                "dashed",
                "violated",
            ),
            Series("sum", weights, "line", found.pauli, in_legend=False),
            Series("image", images, "line", "violated", in_legend=False),
            Series(
                "weight of the sum",
                weights,
                "points",
                found.pauli,
                "diamond" if found.pauli == "Z" else "square",
                12,
            ),
            Series("checks that it violates", images, "points", "violated", "circle", 10),
        )
        return Chart(
            Axis("turns of u summed, t", 0.5, l + 0.5),
            Axis("qubits, or checks", -0.04 * top, top),
            series,
            caption=words.moral(found),
        )
