"""The regions of HTML that describe the code and the selection."""

from collections.abc import Sequence

from core import limits
from core.codes.balancing import suggested_balance
from core.distance.bounds import Distances
from explorer.analysis import catalogue, facts, searching
from explorer.analysis.study import PENDING, Study
from explorer.lessons import gallery, tour
from explorer.model import state as states
from explorer.page.panels import bench, footers, lesson, selection
from explorer.page.panels.pane import Pane
from explorer.page.session import Session
from explorer.renderers.palette import PALETTES
from explorer.scenes import showing
from explorer.text import notes, origins, tables, wording
from explorer.text.templating import render_again
from explorer.views import registry
from explorer.views.registry import AnyView
from explorer.views.view import Menu, PictureView, Slider, Stepper


def regions(session: Session, panes: Sequence[Pane]) -> dict[str, str]:
    """A part that the open slide does not offer is not even worked out."""
    study, state, course = session.study, session.state, session.course
    open_views = registry.open_views(study, state)
    remarks = [*notes.notes(study), *(note for view in open_views for note in view.notes)]
    keys = [key for pane in panes[: len(open_views)] for key in pane.legend]
    entry, everything = catalogue.BY_RECIPE.get(state.recipe), course.controls is None
    words, bare = lesson.html(session), lesson.is_bare(session)
    found = dict.fromkeys(("gallery", "notes", "origins", "tables", "structure", "selection"), "")
    found |= {
        "header": _header(session),
        "banner": words if bare else "" if course.lesson else _banner(session),
        "lesson": "" if bare else words,
        "spoken": render_again(
            "notice.html", notice="".join(wording.spoken(state, p.under_cursor()) for p in panes)
        ),
        "bench": bench.html(session),
        "legend": render_again(
            "legend.html", keys=showing.merged_legend(keys), colours=PALETTES[state.theme].hex
        ),
        "message": render_again("message.html", message=session.message),
        **_tables(session, open_views),
    }
    if everything:
        found["gallery"] = render_again("gallery.html", headlines=gallery.HEADLINES, entry=entry)
        found["notes"] = render_again("notes.html", entry=entry, notes=list(dict.fromkeys(remarks)))
        found["origins"] = render_again(
            "origins.html",
            factors=origins.factor_table(study, session.ask),
            nearby=origins.suggestions(study, session.ask),
        )
    if course.offers("selection"):
        found["selection"] = selection.html(study, state, labelling=everything)
    for pane, view in zip(panes, open_views, strict=False):
        found[f"toolbar{pane.index}"] = _toolbar(session, pane, panes, open_views)
        found[f"overlay{pane.index}"] = pane.overlay() if isinstance(view, PictureView) else ""
        found[f"caption{pane.index}"] = render_again("notice.html", notice=pane.caption)
        found[f"notice{pane.index}"] = render_again("notice.html", notice=pane.notice)
        found[f"footer{pane.index}"] = footers.html(session, view)
    return found


def _header(session: Session) -> str:
    study, course = session.study, session.course
    # A slide that names its controls may be about to ask for these numbers.
    shown = course.offers("parameters") or (course.lesson and course.lesson.slide.controls is None)
    return render_again(
        "header.html",
        parameters=wording.parameters(study, study.search.result) if shown else "",
        kept=len(study.code.kept or ()) if shown else 0,
        touring=bool(course.lesson and not course.lesson.place.source),
        started=bool(course.place),
        strip=course.strip,
        served=tour.served.title or "The lecturer's slides" if tour.served.slides else "",
        present=session.state.present,
        dark=session.state.theme == "dark",
    )


def _banner(session: Session) -> str:
    study = session.study
    if study.recipe == states.OPENING.recipe:
        return render_again("welcome.html", started=bool(session.course.place))
    return render_again("stages.html", stages=study.code.stages, note=registry.size_note(study))


def _toolbar(
    session: Session, pane: Pane, panes: Sequence[Pane], open_views: Sequence[AnyView]
) -> str:
    study, state, view = session.study, session.state, open_views[pane.index]
    alone, offers = len(open_views) == 1, session.course.offers
    partner = registry.spare(study, (view.name,))[0]
    return render_again(
        "toolbar.html",
        index=pane.index,
        view=view,
        menus=[
            (menu, options, menu.chosen(study, state))
            for menu in view.controls_of(Menu)
            if offers(menu.word.name) and len(options := menu.options(study)) > 1
        ],
        sliders=[
            (slider, slider.chosen(study, state))
            for slider in view.controls_of(Slider)
            if offers(slider.word.name) and slider.applies(study)
        ],
        steppers=[
            (stepper, stepper.chosen(study, state), stepper.most(study))
            # A small screen shows one pane, and the other's steps must be seen in it too.
            for each, other in zip(open_views, panes, strict=False)
            for stepper in each.controls_of(Stepper)
            * (not pane.behind and (other is pane or other.behind))
            if offers(stepper.word.name)
        ],
        zooms=isinstance(view, PictureView),
        zoomed=state.zoom[pane.index] is not None,
        choices=_choices(study) if offers("view") else [],
        alone=alone,
        other=open_views[pane.index - 1],
        toggled=f"{view.name},{partner.name}" if alone else view.name,
    )


def _choices(study: Study) -> list[tuple[AnyView, str]]:
    return [(view, view.obstacle(study)) for view in registry.VIEWS.values() if view.listed(study)]


def _suggestion(study: Study, before: Distances) -> tuple[str, str] | None:
    """A balancing that would even out the distances, unless it is too large or is on already."""
    pair = before.bare or before
    best = pair.x and pair.z and pair.proven and suggested_balance(pair.x.lower, pair.z.lower)
    if not best:
        return None
    fits = 2 * study.original.code.n * int(best[0].partition(":")[2]) <= limits.MAX_QUBITS
    already = (study.recipe.get("balance"), (study.recipe.get("boost") or "x").upper()) == best
    return best if fits and not already else None


def _tables(session: Session, open_views: Sequence[AnyView]) -> dict[str, str]:
    """The code's own tables go above the selection, and those about its matrix below."""
    study, course = session.study, session.course
    if not (course.offers("parameters") or course.offers("structure")):
        return {}
    found, before = study.search.result, study.original.search.result
    if course.offers("structure"):
        listed = tables.code_tables(study, found, before, session.ask)
        views = dict.fromkeys(open_views)
        listed[1:1] = [table for view in views for table in view.tables(study, session.ask)]
        structure = tables.structure_tables(study, session.ask)
        pieces = session.ask(facts.separate_pieces)
        separate = "" if pieces is PENDING else wording.separate(pieces)
    else:
        listed, structure, separate = tables.brief_tables(study, found), [], ""
    status = {
        "open": not (found.proven and before.proven),
        "progress": session.watches.percent,
        "forecast": study.forecast or study.original.forecast,
        "longer": searching.LONGER_SECONDS,
        "suggestion": _suggestion(study, before) if course.controls is None else None,
        "separate": separate,
    }
    explained = [*listed, *structure] if course.controls is None else []
    return {
        "tables": render_again(
            "tables.html", tables=listed * course.offers("parameters"), status=status
        ),
        "structure": render_again(
            "structure.html",
            tables=structure,
            explained=explained,
            open=course.controls is not None,
        ),
    }
