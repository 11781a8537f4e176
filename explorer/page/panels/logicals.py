"""The list of logical qubits, a few at a time."""

from typing import Any

from core.codes.logicals import PAULIS
from explorer.analysis import forms
from explorer.analysis.study import PENDING, Study
from explorer.page.session import Session
from explorer.text import wording
from explorer.text.templating import render_again

PAGE = 4


class LogicalsList:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.start = 0
        """A logical qubit on the page that is showing. Choosing one turns to its page."""
        self._study: Study | None = None
        self._chosen: int | None = None

    def html(self) -> str:
        session = self._session
        study, state = session.study, session.state
        code, chosen = study.code, state.workbench.logical
        if study is not self._study or chosen not in (None, self._chosen):
            self.start = chosen or 0
        self._study, self._chosen = study, chosen
        first = min(self.start, max(0, code.k - 1)) // PAGE * PAGE
        kept, blocks = set(range(code.k) if code.kept is None else code.kept), code.logicals.blocks
        rows = [
            {
                "index": i,
                "block": blocks[i] if blocks else "",
                "role": "" if code.kept is None else "kept" if i in kept else "gauge",
            }
            for i in range(first, min(code.k, first + PAGE))
        ]
        detail: dict[str, Any] | None = None
        if chosen is not None and not (state.workbench.has_operator):
            offered = forms.forms_of(study, chosen)
            block = forms.logical_operators(study, chosen, "block", session.ask)
            form = forms.form_of(study, chosen, state.workbench.form)
            lightest = {
                p: session.ask(forms.lightest, p, block[p]) for p in PAULIS if form == "lightest"
            }
            pair = forms.logical_operators(study, chosen, form, session.ask)
            detail = {
                "forms": {f: "basis" if f == "block" and not blocks else f for f in offered},
                "form": form,
                "operators": [
                    (
                        p,
                        wording.operator(p, s, 14),
                        len(s),
                        None if lightest.get(p) is PENDING else lightest.get(p),
                    )
                    for p, s in pair.items()
                ],
                "overlap": wording.overlap(sorted({*pair["X"]} & {*pair["Z"]})),
            }
        return render_again(
            "logicals.html",
            chosen=chosen,
            shown=state.workbench.part,
            k=code.k,
            rows=rows,
            detail=detail,
            first=first,
            page=PAGE,
        )
