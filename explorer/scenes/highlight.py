"""What a state lights up: the selection and the operators, apart from any picture."""

import contextlib
from dataclasses import dataclass, field, replace

from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.errors import InputError
from explorer.analysis import check_grid, decoding, forms, proof
from explorer.analysis.study import PENDING, Ask, Study
from explorer.model.labels import Labels
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.text.wording import subscript


@dataclass(frozen=True)
class Highlight:
    """The qubits and checks that are lit, by what each is lit for. `Highlight()` is nothing."""

    qubit: int | None = None
    checks: tuple[Check, ...] = ()
    """The checks in view: those that were chosen, or else one of the selected qubit's."""
    qubit_checks: tuple[Check, ...] = ()
    """All the checks on the selected qubit."""
    checks_are_chosen: bool = False
    """Whether the user chose the checks in view, so that no picture draws others in full."""
    is_on_original: bool = False
    """Whether it has been carried from a balanced code to the code from which that was made."""
    orbit: int | None = None
    operator: dict[Pauli, Support] = field(default_factory=dict)
    names: dict[Pauli, str] = field(default_factory=dict)
    """What the legend calls each part of the operator."""
    gauge: bool = False
    """Whether the operator acts on gauge qubits alone."""
    violated: dict[Pauli, Support] = field(default_factory=dict)
    """By the type of the check."""
    hints: dict[Pauli, Support] = field(default_factory=dict)
    """Checks that would make the operator lighter."""
    correction: dict[Pauli, Support] = field(default_factory=dict)
    factors: dict[Pauli, Support] = field(default_factory=dict)
    """Checks whose product is what a correction leaves."""
    beliefs: dict[Pauli, tuple[float, ...]] = field(default_factory=dict)
    """Each qubit's chance of an error, as a decoder sees it."""
    light: Support = ()
    """Qubits that are ringed, without their checks."""
    labels: Labels = ()
    """The user's own labels."""


def highlight(study: Study, state: State, ask: Ask) -> Highlight:
    """Return what a state lights up: its selection, and one operator at most.

    The operator is the first that there is of the proof's sum, a decoded error, the workbench's
    operator and a logical qubit's pair.
    """
    selection = _selection(study, state)
    turns = proof.turns(study, state)
    if turns:
        with contextlib.suppress(InputError):  # the chart says why
            return _with_proof_sum(selection, study, state, ask, turns)
    if state.is_decoding:
        with contextlib.suppress(InputError):  # the workbench says why
            outcome = decoding.outcome(study, state, ask)
            if outcome is not PENDING:
                return _with_decoding(selection, state, outcome)
    if state.workbench.has_operator:
        return _with_workbench_operator(selection, study, state, ask)
    if state.workbench.logical is not None:
        return _with_logical(selection, study, state, ask, state.workbench.logical)
    return selection


def _selection(study: Study, state: State) -> Highlight:
    """Return the selection alone."""
    qubit = state.selection.qubit
    return Highlight(
        qubit=qubit,
        checks=check_grid.checks_in_view(study, state),
        qubit_checks=() if qubit is None else tuple(check_grid.checks_on(study.code, qubit)),
        checks_are_chosen=bool(state.selection.check),
        orbit=state.selection.orbit,
        light=state.selection.light,
        labels=state.label,
    )


def _with_proof_sum(
    selection: Highlight, study: Study, state: State, ask: Ask, turns: int
) -> Highlight:
    """Add the sum of the operator's first few turns, and the checks that it violates."""
    sums = proof.sums(study, state, ask)
    return replace(
        selection,
        operator={sums.pauli: sums.sums[turns - 1]},
        names={sums.pauli: "sum of turns of u"},
        violated={other_pauli(sums.pauli): sums.images[turns - 1]},
    )


def _with_workbench_operator(
    selection: Highlight, study: Study, state: State, ask: Ask
) -> Highlight:
    """Add the operator that the user has drawn, and the checks that it violates."""
    workbench = state.workbench
    operator = {pauli: state.operator(pauli) for pauli in PAULIS if state.operator(pauli)}
    verdicts = {pauli: operators.classify(study.code, pauli, operator[pauli]) for pauli in operator}
    is_error = state.decoding.decode or workbench.bench == "errors"
    role = "error" if is_error else "applied"
    return replace(
        selection,
        operator=operator,
        names={pauli: f"{pauli} {role}" for pauli in operator},
        gauge=all(verdict.kind == "gauge" for verdict in verdicts.values()),
        violated={other_pauli(pauli): verdict.violated for pauli, verdict in verdicts.items()},
        hints=forms.hints(study, workbench.x, workbench.z, ask) if workbench.hint else {},
    )


def _with_logical(
    selection: Highlight, study: Study, state: State, ask: Ask, logical: int
) -> Highlight:
    """Add the X and Z of one logical qubit."""
    kept = study.code.kept
    is_gauge = kept is not None and logical not in kept
    role = "gauge" if is_gauge else "logical"
    number = subscript(logical + 1)
    pair = forms.shown_operators(study, state, ask)
    names = {pauli: f"{role} {pauli}{number}, weight {len(pair[pauli]):,}" for pauli in pair}
    return replace(selection, operator=pair, names=names, gauge=is_gauge)


def _with_decoding(selection: Highlight, state: State, outcome: decoding.Outcome) -> Highlight:
    """Add the stage of decoding that the state shows, or one round of belief propagation."""
    violated = {other_pauli(pauli): part.violated for pauli, part in outcome.items()}
    watched_round = decoding.watched(outcome, state)
    if watched_round is not None:
        beliefs = {
            pauli: part.beliefs(watched_round) for pauli, part in outcome.items() if part.violated
        }
        return replace(selection, violated=violated, beliefs=beliefs)

    stage = state.decoding.show
    shown = replace(selection, names={pauli: f"{pauli} error" for pauli in outcome})
    if stage in ("all", "error"):
        shown = replace(shown, operator={pauli: part.error for pauli, part in outcome.items()})
    if stage in ("all", "checks", "correction"):
        shown = replace(shown, violated=violated)
    if stage in ("all", "correction"):
        correction = {pauli: part.decoded.correction for pauli, part in outcome.items()}
        shown = replace(shown, correction=correction)
    if stage in ("all", "left"):
        shown = replace(shown, factors={pauli: part.checks for pauli, part in outcome.items()})
    if stage == "left":
        left = {pauli: part.left for pauli, part in outcome.items() if part.left}
        if left:
            shown = replace(
                shown,
                operator=left,
                names={pauli: f"{pauli} that is left" for pauli in outcome},
                gauge=all(outcome[pauli].verdict.kind == "gauge" for pauli in left),
            )
    return shown
