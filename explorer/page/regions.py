"""The page's HTML, as one piece for each region of `static/templates/shell.html`.

A region that the open slide does not offer is not even worked out.
"""

from collections.abc import Callable

from core.errors import InputError
from explorer.analysis import catalogue as listed_codes
from explorer.lessons import gallery, tour
from explorer.model.state import OPENING
from explorer.page.panels import (
    bench,
    catalogue,
    footers,
    lesson,
    parameters,
    selection,
    share,
    toolbar,
)
from explorer.page.session import Session
from explorer.page.tab import Tab
from explorer.renderers.palette import PALETTES
from explorer.scenes.legend import merged_legend
from explorer.text import notes, origins, wording
from explorer.text.templating import render, render_again
from explorer.views import registry
from explorer.views.view import PictureView


def all_regions(tab: Tab) -> dict[str, str]:
    """Return the HTML of every region, by its name."""
    session = tab.session
    return {
        "header": _header(session),
        "message": render_again("message.html", message=session.message),
        "bench": _or_fault(lambda: bench.html(session)),
        "dialog": _or_fault(lambda: _dialog(tab)),
        "strip": tab.strip.html(),
        **_slide_regions(session),
        **_side_regions(tab),
        **_pane_regions(tab),
    }


def _or_fault(html: Callable[[], str]) -> str:
    """Return a region's HTML. If a fact that it needs has failed, return the reason instead."""
    try:
        return html()
    except InputError as error:
        return render("fault.html", fault=error)


def _header(session: Session) -> str:
    """Return the bar across the top, with the code's parameters and the main buttons."""
    study = session.study
    course = session.course
    # A slide that names its controls may be about to ask for these numbers.
    slide_names_no_controls = course.lesson and course.lesson.slide.controls is None
    shows_parameters = course.offers("parameters") or slide_names_no_controls
    served_title = tour.served.title or "The lecturer's slides"
    return render_again(
        "header.html",
        parameters=wording.parameters(study, study.search.result) if shows_parameters else "",
        kept=len(study.code.kept or ()) if shows_parameters else 0,
        touring=bool(course.lesson and not course.lesson.place.source),
        started=bool(course.place),
        strip=course.strip,
        served=served_title if tour.served.slides else "",
        present=session.state.present,
        dark=session.state.theme == "dark",
    )


def _slide_regions(session: Session) -> dict[str, str]:
    """Return the banner over the pictures, and the open slide's words beside them."""
    if session.course.lesson is None:
        return {"banner": _banner(session), "lesson": ""}
    words = _or_fault(lambda: lesson.html(session))
    if lesson.is_bare(session):
        return {"banner": words, "lesson": ""}
    return {"banner": "", "lesson": words}


def _banner(session: Session) -> str:
    """Return the welcome on the opening code; on another, its stages if it has options."""
    study = session.study
    if study.recipe == OPENING.recipe:
        return render_again("welcome.html", started=bool(session.course.place))
    has_stages = any(study.recipe.get(option) for option in ("local", "keep", "balance"))
    stages = study.code.stages if has_stages else ()
    note = registry.size_note(study)
    return render_again("stages.html", stages=stages, note=note) if stages or note else ""


def _side_regions(tab: Tab) -> dict[str, str]:
    """Return the regions in the columns on either side of the pictures."""
    session = tab.session
    course = session.course
    unlimited = course.controls is None
    names = ("gallery", "notes", "origins", "tables", "structure", "selection", "logicals")
    regions = dict.fromkeys(names, "")
    regions["options"] = render_again(
        "options.html",
        readings=session.state.recipe.readings,
        unfolded=tab.controls.unfolded,
        offered=unlimited,
    )
    if unlimited:
        entry = listed_codes.BY_RECIPE.get(session.state.recipe)
        regions["gallery"] = render_again("gallery.html", headlines=gallery.HEADLINES, entry=entry)
        regions["notes"] = _notes(session, entry)
        regions["origins"] = _or_fault(lambda: _origins(session))
    if course.offers("parameters") or course.offers("structure"):
        try:
            regions |= parameters.regions(session)
        except InputError as error:
            regions["tables"] = render("fault.html", fault=error)
    if course.offers("selection"):
        regions["selection"] = selection.html(session.study, session.state, labelling=unlimited)
    if course.offers("logicals"):
        regions["logicals"] = _or_fault(tab.logicals.html)
    return regions


def _notes(session: Session, entry: listed_codes.Listed | None) -> str:
    """Return the code's catalogue entry, and where the review differs on what is shown."""
    remarks = list(notes.notes(session.study))
    for view in registry.open_views(session.study, session.state):
        remarks.extend(view.notes)
    return render_again("notes.html", entry=entry, notes=list(dict.fromkeys(remarks)))


def _origins(session: Session) -> str:
    """Return, for a code of two polynomials, where its k comes from and codes near it."""
    return render_again(
        "origins.html",
        factors=origins.factor_table(session.study, session.ask),
        nearby=origins.suggestions(session.study, session.ask),
    )


def _pane_regions(tab: Tab) -> dict[str, str]:
    """Return the HTML above, over and below each pane, and the legend that the panes share."""
    session = tab.session
    state = session.state
    views = registry.open_views(session.study, state)
    keys = [key for pane in tab.panes[: len(views)] for key in pane.legend]
    spoken = "".join(wording.spoken(state, pane.under_cursor()) for pane in tab.panes)
    regions = {
        "legend": render_again(
            "legend.html", keys=merged_legend(keys), colours=PALETTES[state.theme].hex
        ),
        "spoken": render_again("notice.html", notice=spoken),
    }
    for pane, view in zip(tab.panes, views, strict=False):
        regions[f"toolbar{pane.index}"] = toolbar.html(session, pane, tab.panes, views)
        regions[f"overlay{pane.index}"] = pane.overlay() if isinstance(view, PictureView) else ""
        regions[f"caption{pane.index}"] = render_again("notice.html", notice=pane.caption)
        regions[f"notice{pane.index}"] = render_again("notice.html", notice=pane.notice)
        regions[f"footer{pane.index}"] = footers.html(session, view)
    return regions


def _dialog(tab: Tab) -> str:
    """Return the dialog that is open, if any."""
    match tab.dialog:
        case "export":
            return tab.exporter.html()
        case "import":
            return tab.importer.html()
        case "share":
            return share.html(tab.page, tab.session.state)
        case "catalogue":
            return catalogue.html(tab.session)
        case "contents":
            return lesson.contents(tab.session)
        case "keys":
            return render("keys.html")
    return ""
