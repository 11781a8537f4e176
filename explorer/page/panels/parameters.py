"""The tables of the code's parameters and structure, and the state of its distance search."""

from typing import Any

from core import limits
from core.codes.balancing import suggested_balance
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Study
from explorer.background import searching
from explorer.page.session import Session
from explorer.text import tables, wording
from explorer.text.tables import Table
from explorer.text.templating import render_again
from explorer.views import registry


def regions(session: Session) -> dict[str, str]:
    """Return the code's own tables, which go above the selection, and those about its matrix."""
    course = session.course
    unlimited = course.controls is None
    if course.offers("structure"):
        of_code = _full_tables(session)
        of_matrix = tables.structure_tables(session.study, session.ask)
    else:
        of_code = tables.brief_tables(session.study, session.study.search.result)
        of_matrix = []
    return {
        "tables": render_again(
            "tables.html",
            tables=of_code if course.offers("parameters") else [],
            status=_status(session),
        ),
        "structure": render_again(
            "structure.html",
            tables=of_matrix,
            explained=[*of_code, *of_matrix] if unlimited else [],
            open=not unlimited,
        ),
    }


def _full_tables(session: Session) -> list[Table]:
    """Return the code's tables, with those of the open views after the first."""
    study = session.study
    first, *others = tables.code_tables(
        study, study.search.result, study.original.search.result, session.ask
    )
    of_views = []
    for view in dict.fromkeys(registry.open_views(study, session.state)):
        of_views += view.tables(study, session.ask)
    return [first, *of_views, *others]


def _status(session: Session) -> dict[str, Any]:
    """Return what goes under the first table: the search's progress, and any remarks."""
    study = session.study
    course = session.course
    return {
        "open": not (study.search.result.proven and study.original.search.result.proven),
        "progress": session.watches.percent,
        "forecast": study.forecast or study.original.forecast,
        "longer": searching.LONGER_SECONDS,
        "suggestion": _balancing_to_suggest(study) if course.controls is None else None,
        "separate": _separate_pieces(session) if course.offers("structure") else "",
    }


def _separate_pieces(session: Session) -> str:
    """Return a remark if the code is several codes side by side."""
    pieces = session.ask_or_do_without(facts.separate_pieces)
    return "" if pieces is PENDING else wording.separate(pieces)


def _balancing_to_suggest(study: Study) -> tuple[str, str] | None:
    """Return the classical code and boost that would even out the distances.

    None if nothing would, if the result would be too large, or if that balancing is on already.
    """
    before = study.original.search.result
    distances = before.dressed or before
    if not (distances.x and distances.z and distances.proven):
        return None
    best = suggested_balance(distances.x.lower, distances.z.lower)
    if best is None:
        return None
    classical_code, _ = best
    copies = int(classical_code.removeprefix("repetition:"))
    too_large = 2 * study.original.code.n * copies > limits.MAX_QUBITS
    in_use = (study.recipe.get("balance"), (study.recipe.get("boost") or "x").upper())
    return None if too_large or in_use == best else best
