"""What is lit: the selection and the operators, apart from any picture."""

import contextlib
import string
from dataclasses import dataclass, field, replace

from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other
from core.errors import InputError
from explorer.analysis import actions, decoding, forms, proof
from explorer.analysis.study import PENDING, Ask, Study
from explorer.model.labels import Labels
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.text.wording import subscript


@dataclass(frozen=True)
class Highlight:
    qubit: int | None = None
    checks: dict[Check, str] = field(default_factory=dict)
    """Each with the letter of its card."""
    orbit: int | None = None
    operator: dict[Pauli, Support] = field(default_factory=dict)
    names: dict[Pauli, str] = field(default_factory=dict)
    gauge: bool = False
    violated: dict[Pauli, Support] = field(default_factory=dict)
    """By the type of the check."""
    hints: dict[Pauli, Support] = field(default_factory=dict)
    correction: dict[Pauli, Support] = field(default_factory=dict)
    factors: dict[Pauli, Support] = field(default_factory=dict)
    """Checks whose product is what a correction leaves."""
    beliefs: dict[Pauli, tuple[float, ...]] = field(default_factory=dict)
    """Each qubit's chance of an error, as a decoder sees it."""
    light: Support = ()
    labels: Labels = ()


def cards(study: Study, state: State) -> dict[Check, str]:
    """The checks on the selected qubit and any others chosen, each with a letter while they last.
    A letter cannot be taken for a qubit's number."""
    on_qubit = (
        [] if state.selection.qubit is None else actions.checks_on(study, state.selection.qubit)
    )
    listed = dict.fromkeys([*on_qubit, *state.selection.check])
    return {check: string.ascii_lowercase[i : i + 1] for i, check in enumerate(listed)}


def highlight(study: Study, state: State, ask: Ask) -> Highlight:
    code, lettered = study.code, cards(study, state)
    checks = {check: lettered[check] for check in state.selection.check or lettered}
    selection = Highlight(
        state.selection.qubit,
        checks,
        state.selection.orbit,
        light=state.selection.light,
        labels=state.label,
    )
    if turns := proof.turns(study, state):
        with contextlib.suppress(InputError):  # the chart says why
            sums = proof.sums(study, state, ask)
            return replace(
                selection,
                operator={sums.pauli: sums.sums[turns - 1]},
                names={sums.pauli: "sum of turns of u"},
                violated={other(sums.pauli): sums.images[turns - 1]},
            )
    if state.is_decoding:
        with contextlib.suppress(InputError):  # the workbench says why
            if (found := decoding.outcome(study, state, ask)) is not PENDING:
                return _decoded(selection, state, found)
    if state.workbench.has_operator:
        drawn = {pauli: state.operator(pauli) for pauli in PAULIS if state.operator(pauli)}
        verdicts = {pauli: operators.classify(code, pauli, s) for pauli, s in drawn.items()}
        errors = state.decoding.decode or state.workbench.bench == "errors"
        hints = (
            forms.hints(study, state.workbench.x, state.workbench.z, ask)
            if state.workbench.hint
            else {}
        )
        return replace(
            selection,
            operator=drawn,
            names={pauli: f"{pauli} {'error' if errors else 'applied'}" for pauli in drawn},
            gauge=all(verdict.kind == "gauge" for verdict in verdicts.values()),
            violated={other(pauli): verdict.violated for pauli, verdict in verdicts.items()},
            hints=hints,
        )
    if state.workbench.logical is None:
        return selection
    gauge = code.kept is not None and state.workbench.logical not in code.kept
    pair = forms.shown_operators(study, state, ask)
    role, number = "gauge" if gauge else "logical", subscript(state.workbench.logical + 1)
    names = {pauli: f"{role} {pauli}{number}, weight {len(pair[pauli]):,}" for pauli in pair}
    return replace(selection, operator=pair, names=names, gauge=gauge)


def _decoded(selection: Highlight, state: State, found: decoding.Outcome) -> Highlight:
    violated = {other(pauli): part.violated for pauli, part in found.items()}
    if (round := decoding.watched(found, state)) is not None:
        beliefs = {pauli: part.beliefs(round) for pauli, part in found.items() if part.violated}
        return replace(selection, violated=violated, beliefs=beliefs)

    def shown(*stages: str) -> decoding.Outcome:
        return found if state.decoding.show in stages else {}

    left = {pauli: part.left for pauli, part in shown("left").items() if part.left}
    return replace(
        selection,
        operator=left | {pauli: part.error for pauli, part in shown("all", "error").items()},
        names={pauli: f"{pauli} {'that is left' if left else 'error'}" for pauli in found},
        gauge=all(found[pauli].verdict.kind == "gauge" for pauli in left) and bool(left),
        violated=violated if shown("all", "checks", "correction") else {},
        correction={p: part.decoded.correction for p, part in shown("all", "correction").items()},
        factors={pauli: part.checks for pauli, part in shown("all", "left").items()},
    )
