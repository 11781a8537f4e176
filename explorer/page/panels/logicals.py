"""The list of logical qubits, a few at a time."""

from typing import Any, NamedTuple

from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.analysis import forms
from explorer.analysis.study import Study
from explorer.page.session import Session
from explorer.text import wording
from explorer.text.templating import render_again

ROWS_A_PAGE = 4
MAX_FACTORS_WRITTEN = 14
FAR_HEAVIER = 2
"""An operator of more than this many times the distance is shown with a link to a lightest."""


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
        in_lesson = self._session.course.controls is not None
        can_multiply = workbench.has_operator or workbench.mode != "inspect" or in_lesson
        return render_again(
            "logicals.html",
            folded=code.k > 0 and chosen is None and not can_multiply,
            lightest=self._session.study.get(forms.lightest_logical_qubit),
            can_multiply=can_multiply,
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
        pair = {
            pauli: forms.logical_operator(study, logical, pauli, form, session.ask)
            for pauli in PAULIS
        }
        titles = {name: name for name in forms.forms_of(study, logical)}
        if not study.code.logicals.blocks:
            titles["block"] = "basis"
        overlap = ""
        if not any(operator.is_placeholder for operator in pair.values()):
            overlap = wording.overlap(sorted({*pair["X"].support} & {*pair["Z"].support}))
        return {
            "forms": titles,
            "form": form,
            "operators": [_line(study, pauli, pair[pauli], form) for pauli in PAULIS],
            "overlap": overlap,
        }


class _Line(NamedTuple):
    """One operator on the card."""

    pauli: Pauli
    written: str
    remark: str
    lightest_of_all: int = 0
    """The weight of some other logical operator of this type, if that is far lighter."""


def _line(study: Study, pauli: Pauli, operator: forms.Form, form: str) -> _Line:
    """Return an operator written out, with its weight and how near that is to the least."""
    if operator.is_placeholder:
        return _Line(pauli, pauli, "searching…")
    weight = len(operator.support)
    written = wording.operator(pauli, operator.support, MAX_FACTORS_WRITTEN)
    remark = f"weight {weight:,}"
    if form != "lightest":
        return _Line(pauli, written, remark)
    distance = study.search.result.of(pauli)
    least = max(operator.least, distance.lower if distance else 1)
    if least == weight:
        remark += ", least"
    elif operator.is_final:
        remark += f"; least is ≥ {least:,}"
    else:
        remark += ", searching…"
    if distance and weight > FAR_HEAVIER * distance.upper:
        return _Line(pauli, written, remark, distance.upper)
    return _Line(pauli, written, remark)


def _row(code: CSSCode, index: int) -> dict[str, Any]:
    """Return one line of the list: the logical qubit's block, and its role in a subsystem code."""
    blocks = code.logicals.blocks
    role = ""
    if code.kept is not None:
        role = "kept" if index in code.kept else "gauge"
    return {"index": index, "block": blocks[index] if blocks else "", "role": role}
