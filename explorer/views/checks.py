"""The checks on one qubit, a card for each."""

import math

import numpy as np

from core.codes.logicals import PAULIS
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.scenes.cards import card
from explorer.scenes.highlight import cards
from explorer.scenes.picture import (
    BLOCK_KEYS,
    LARGEST,
    SHAPES,
    Picture,
    Spots,
    orbit_keys,
    placed,
)
from explorer.scenes.scene import (
    Areas,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Size,
    rectangles,
)
from explorer.views import hues
from explorer.views.view import PictureView

MAX_CARDS = 24
PITCH = np.array([3.1, 3.6])


class Checks(PictureView):
    name = "checks"
    title = "Checks"
    reads = ("centre",)

    def key(self, study: Study, state: State) -> tuple[int | None, tuple[Check, ...]]:
        fallback = None if state.selection.check else state.centre or 0
        return (
            fallback if state.selection.qubit is None else state.selection.qubit,
            state.selection.check,
        )

    def picture(self, study: Study, state: State) -> Picture:
        code, qubit = study.code, self.key(study, state)[0]
        lettered = list(cards(study, state.changed(qubit=qubit)).items())[:MAX_CARDS]
        columns = math.ceil(math.sqrt(len(lettered))) or 1
        hubs = np.column_stack(np.divmod(np.arange(len(lettered)), columns)[::-1]) * PITCH * (1, -1)
        spots = [card(code, check, qubit) for check, _ in lettered]
        owners = np.concatenate([np.zeros(0, np.int64), *(each.owners for each in spots)])
        points = np.concatenate(
            [hubs[:0], *(each.points + hub for each, hub in zip(spots, hubs, strict=True))]
        )
        qubits, echoes = placed(Spots(owners, points), code.n)
        checks = {pauli: np.full((code.checks(pauli).shape[0], 2), np.nan) for pauli in PAULIS}
        layers: list[Layer] = []
        for i, ((check, letter), each, hub) in enumerate(
            zip(lettered, spots, hubs, strict=True), 1
        ):
            checks[check.pauli][check.row] = hub
            spokes = hub + np.stack([0 * each.points, each.points], axis=1)
            scale = 0.46 if check.pauli == "X" else 0.66
            if check in state.selection.check:
                layers.append(
                    Areas(
                        f"chosen-{i}",
                        rectangles(np.tile(hub, 2) + np.array([-1.5, -2, 1.5, 1.5])),
                        "panel",
                    )
                )
            layers += [
                Lines(f"spokes-{i}", spokes, Size(0.05, 1, 3.5), check.pauli),
                Marks(
                    f"hub-{i}",
                    hub[None],
                    Size(scale, 6, 60 * scale),
                    SHAPES[check.pauli],
                    check.pauli,
                ),
                Labels(
                    f"letter-{i}", hub[None], [letter], Size(0.32, 5, 19), "on_pauli", bold=True
                ),
                Labels(
                    f"name-{i}", hub[None] - (0, 1.7), [str(check)], Size(0.3, 5, 16), check.pauli
                ),
            ]
        chosen = [
            each.owners
            for (check, _), each in zip(lettered, spots, strict=True)
            if check in state.selection.check
        ]
        shared = np.isin(owners, np.intersect1d(chosen[0], chosen[1]) if len(chosen) == 2 else [])
        shared &= np.repeat(
            [check in state.selection.check for check, _ in lettered],
            [len(each.owners) for each in spots],
        ).astype(bool)
        heaviest = max([len(each.owners) for each in spots], default=1)
        diameter = min(0.68, 5.2 / max(1, heaviest))
        layers.append(
            Marks("shared", points[shared], Size(1.5 * diameter, 9, 1.5 * LARGEST), fill="second")
        )
        about = "The chosen checks" if qubit is None else f"The checks on qubit {qubit + 1}"
        return Picture(
            code=code,
            bounds=(-1.6, hubs[:, 1].min(initial=0) - 2.1, hubs[:, 0].max(initial=0) + 1.6, 1.7),
            backdrop=layers,
            qubits=qubits,
            echoes=echoes,
            diameters=np.full(code.n, diameter),
            hues=study.get(hues.of_qubits),
            hollow=code.in_block("right"),
            checks=checks,
            check_reach=dict.fromkeys(PAULIS, 0.4),
            check_scale=0.9,
            shows_checks=False,
            most_fade=0,
            keys=[
                *(BLOCK_KEYS if code.in_block("right").any() else ()),
                *orbit_keys(code),
                *([Key("shared by the two checks", "circle", "second")] if shared.any() else []),
            ],
            caption=f"{about}, each with all of its qubits."
            if lettered
            else f"No check acts on qubit {(qubit or 0) + 1}.",
        )
