"""The regions of HTML that describe the code and the selection."""

from collections.abc import Sequence

from core import limits
from core.codes.balancing import suggested_balance
from explorer.analysis import catalogue, facts, searching
from explorer.analysis.study import PENDING
from explorer.lessons import gallery, tour
from explorer.model import state as states
from explorer.page.panels import bench, footers, selection
from explorer.page.panels.pane import Pane
from explorer.page.session import Session
from explorer.renderers.palette import PALETTES
from explorer.scenes import showing
from explorer.text import notes, origins, tables, wording
from explorer.text.templating import render, render_again
from explorer.views import registry
from explorer.views.registry import AnyView
from explorer.views.view import Menu, PictureView, Slider


def regions(session: Session, panes: Sequence[Pane]) -> dict[str, str]:
    study, state = session.study, session.state
    open_views = registry.open_views(study, state)
    remarks = [*notes.notes(study), *(note for view in open_views for note in view.notes)]
    keys = [key for pane in panes[: len(open_views)] for key in pane.legend]
    entry = catalogue.BY_RECIPE.get(state.recipe)
    common = {"state": state, "study": study, "session": session}
    found = {
        "header": render(
            "header.html", **common, parameters=wording.parameters(study, study.search.result)
        ),
        "gallery": render_again("gallery.html", headlines=gallery.HEADLINES, entry=entry),
        "notes": render("notes.html", entry=entry, notes=list(dict.fromkeys(remarks))),
        "banner": _banner(session),
        "lesson": _lesson(session),
        "spoken": render(
            "notice.html", notice="".join(wording.spoken(state, p.under_cursor()) for p in panes)
        ),
        "bench": bench.html(session),
        "legend": render_again(
            "legend.html", keys=showing.merged_legend(keys), colours=PALETTES[state.theme].hex
        ),
        **_tables(session, open_views),
        "origins": render_again(
            "origins.html",
            factors=origins.factor_table(study, session.ask),
            nearby=origins.suggestions(study, session.ask),
        ),
        "selection": selection.html(study, state),
        "message": render("message.html", **common),
    }
    for pane, view in zip(panes, open_views, strict=False):
        found[f"toolbar{pane.index}"] = _toolbar(session, pane, open_views)
        found[f"overlay{pane.index}"] = pane.overlay() if isinstance(view, PictureView) else ""
        found[f"caption{pane.index}"] = render("notice.html", notice=pane.caption)
        found[f"notice{pane.index}"] = render("notice.html", notice=pane.notice)
        found[f"footer{pane.index}"] = footers.html(session, view)
    return found


def _banner(session: Session) -> str:
    study = session.study
    if session.step:
        return ""
    if study.recipe == states.OPENING.recipe:
        return render_again("welcome.html")
    return render_again("stages.html", stages=study.code.stages, note=registry.size_note(study))


def _lesson(session: Session) -> str:
    study, state, step = session.study, session.state, session.step
    if step and state.tour is not None:
        return render(
            "tour.html",
            step=step,
            index=state.tour,
            count=len(tour.files()),
            done=step.achieved(study, state),
        )
    return ""


def _toolbar(session: Session, pane: Pane, open_views: Sequence[AnyView]) -> str:
    study, state, view = session.study, session.state, open_views[pane.index]
    alone = len(open_views) == 1
    partner = registry.spare(study, (view.name,))[0]
    return render(
        "toolbar.html",
        state=state,
        study=study,
        index=pane.index,
        view=view,
        menus=view.controls_of(Menu),
        sliders=view.controls_of(Slider),
        zooms=isinstance(view, PictureView),
        choices=[each for each in registry.VIEWS.values() if each.listed(study)],
        alone=alone,
        other=open_views[pane.index - 1],
        toggled=f"{view.name},{partner.name}" if alone else view.name,
    )


def _tables(session: Session, open_views: Sequence[AnyView]) -> dict[str, str]:
    """The code's own tables go above the selection, and those about its matrix below."""
    study = session.study
    found, before = study.search.result, study.original.search.result
    listed = tables.code_tables(study, found, before, session.ask)
    listed[1:1] = [t for view in dict.fromkeys(open_views) for t in view.tables(study, session.ask)]
    pair, suggestion = before.bare or before, None
    if (
        pair.x
        and pair.z
        and pair.proven
        and (best := suggested_balance(pair.x.lower, pair.z.lower))
    ):
        fits = 2 * study.original.code.n * int(best[0].partition(":")[2]) <= limits.MAX_QUBITS
        already = (study.recipe.get("balance"), (study.recipe.get("boost") or "x").upper()) == best
        suggestion = best if fits and not already else None
    structure = tables.structure_tables(study, session.ask)
    pieces = session.ask(facts.separate_pieces)
    status = {
        "open": not (found.proven and before.proven),
        "progress": session.watches.percent,
        "longer": searching.LONGER_SECONDS,
        "suggestion": suggestion,
        "separate": "" if pieces is PENDING else wording.separate(pieces),
    }
    return {
        "tables": render_again("tables.html", tables=listed, status=status),
        "structure": render_again(
            "structure.html", tables=structure, explained=[*listed, *structure], open=False
        ),
    }
