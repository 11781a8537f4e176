"""The list of logical qubits, a few at a time."""

from typing import Any

from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.distance.bounds import Bounds
from explorer.analysis import forms
from explorer.analysis.study import PENDING, Pending, Study
from explorer.page.session import Session
from explorer.text import wording
from explorer.text.templating import render_again

ROWS_A_PAGE = 4
MAX_FACTORS_WRITTEN = 14


class LogicalsList:
    """The list, which remembers the page that it is turned to."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.start = 0
        """A logical qubit on the page that is showing."""
        self._last_study: Study | None = None
        self._last_chosen: int | None = None

    def html(self) -> str:
        """Return the page that is showing, with the chosen logical qubit's operators."""
        workbench = self._session.state.workbench
        code = self._session.study.code
        chosen = workbench.logical
        self._turn_to(chosen)
        last_on_page = min(self.start, max(0, code.k - 1))
        first = last_on_page - last_on_page % ROWS_A_PAGE
        detail = None
        if chosen is not None and not workbench.has_operator:
            detail = self._detail(chosen)
        return render_again(
            "logicals.html",
            chosen=chosen,
            shown=workbench.part,
            k=code.k,
            rows=[_row(code, index) for index in range(first, min(code.k, first + ROWS_A_PAGE))],
            detail=detail,
            first=first,
            page=ROWS_A_PAGE,
        )

    def _turn_to(self, chosen: int | None) -> None:
        """Turn to a logical qubit that has just been chosen, or to the start of a new code."""
        study = self._session.study
        newly_chosen = chosen is not None and chosen != self._last_chosen
        if newly_chosen or study is not self._last_study:
            self.start = chosen or 0
        self._last_study = study
        self._last_chosen = chosen

    def _detail(self, logical: int) -> dict[str, Any]:
        """Return the card of one logical qubit: its forms, and its X and Z in the chosen form."""
        session = self._session
        study = session.study
        form = forms.form_of(study, logical, session.state.workbench.form)
        as_built = forms.logical_operators(study, logical, "block", session.ask)
        pair = forms.logical_operators(study, logical, form, session.ask)
        operators = []
        for pauli in PAULIS:
            bounds: Bounds | Pending = PENDING
            if form == "lightest":
                bounds = session.ask(forms.lightest, pauli, as_built[pauli])
            written = wording.operator(pauli, pair[pauli], MAX_FACTORS_WRITTEN)
            operators.append(
                (pauli, written, len(pair[pauli]), None if bounds is PENDING else bounds)
            )
        titles = {name: name for name in forms.forms_of(study, logical)}
        if not study.code.logicals.blocks:
            titles["block"] = "basis"
        return {
            "forms": titles,
            "form": form,
            "operators": operators,
            "overlap": wording.overlap(sorted({*pair["X"]} & {*pair["Z"]})),
        }


def _row(code: CSSCode, index: int) -> dict[str, Any]:
    """Return one line of the list: the logical qubit's block, and its role in a subsystem code."""
    blocks = code.logicals.blocks
    role = ""
    if code.kept is not None:
        role = "kept" if index in code.kept else "gauge"
    return {"index": index, "block": blocks[index] if blocks else "", "role": role}
