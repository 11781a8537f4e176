"""What is lit: the selection and the operators, apart from any picture."""

import string
from dataclasses import dataclass, field, replace

from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other
from explorer.analysis import actions, forms
from explorer.analysis.study import Ask, Study
from explorer.model.state import Check, State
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


def cards(study: Study, state: State) -> dict[Check, str]:
    """The checks on the selected qubit and any others chosen, each with a letter while they last.
    A letter cannot be taken for a qubit's number."""
    on_qubit = [] if state.qubit is None else actions.checks_on(study, state.qubit)
    listed = dict.fromkeys([*on_qubit, *state.check])
    return {check: string.ascii_lowercase[i : i + 1] for i, check in enumerate(listed)}


def highlight(study: Study, state: State, ask: Ask) -> Highlight:
    code, lettered = study.code, cards(study, state)
    checks = {check: lettered[check] for check in state.check or lettered}
    selection = Highlight(state.qubit, checks, state.orbit)
    if state.x or state.z:
        drawn = {pauli: state.operator(pauli) for pauli in PAULIS if state.operator(pauli)}
        verdicts = {pauli: operators.classify(code, pauli, s) for pauli, s in drawn.items()}
        hints = forms.hints(study, state.x, state.z, ask) if state.hint else {}
        return replace(
            selection,
            operator=drawn,
            names={pauli: f"{pauli} applied" for pauli in drawn},
            gauge=all(verdict.kind == "gauge" for verdict in verdicts.values()),
            violated={other(pauli): verdict.violated for pauli, verdict in verdicts.items()},
            hints=hints,
        )
    if state.logical is None:
        return selection
    gauge = code.kept is not None and state.logical not in code.kept
    pair = forms.shown_operators(study, state, ask)
    role, number = "gauge" if gauge else "logical", subscript(state.logical + 1)
    names = {pauli: f"{role} {pauli}{number}, weight {len(pair[pauli]):,}" for pauli in pair}
    return replace(selection, operator=pair, names=names, gauge=gauge)
