"""The bar above a pane: the menu of views, the view's own controls, and the zoom."""

from collections.abc import Sequence
from typing import Any

from explorer.page.panels.pane import Pane
from explorer.page.session import Session
from explorer.text.templating import render_again
from explorer.views import registry
from explorer.views.controls import Menu, Slider, Stepper
from explorer.views.registry import AnyView
from explorer.views.view import PictureView

EXTRA_WORDS = ("colour", "names")
"""Menus that wait, with the zoom, behind the toolbar's last button."""


def html(session: Session, pane: Pane, panes: Sequence[Pane], views: Sequence[AnyView]) -> str:
    """Return one pane's toolbar. `views` are those that are open in the `panes`."""
    view = views[pane.index]
    alone = len(views) == 1
    partner = registry.spare(session.study, (view.name,))[0]
    return render_again(
        "toolbar.html",
        index=pane.index,
        view=view,
        choices=_choices(session),
        menus=_menus(session, view),
        extra_words=EXTRA_WORDS,
        sliders=_sliders(session, view),
        steppers=_steppers(session, pane, panes, views),
        zooms=isinstance(view, PictureView),
        zoomed=session.state.zoom[pane.index] is not None,
        alone=alone,
        other=views[pane.index - 1],
        toggled=f"{view.name},{partner.name}" if alone else view.name,
    )


def _choices(session: Session) -> list[tuple[AnyView, str]]:
    """Return the views for the menu, each with the reason why it does not apply, if any."""
    if not session.course.offers("view"):
        return []
    study = session.study
    return [(view, view.obstacle(study)) for view in registry.VIEWS.values() if view.listed(study)]


def _menus(session: Session, view: AnyView) -> list[tuple[Menu, Any, str]]:
    """Return each menu that has a choice to offer, with its options and the chosen one."""
    menus = []
    for menu in view.controls_of(Menu):
        if not session.course.offers(menu.word.name):
            continue
        options = menu.options(session.study)
        if len(options) > 1:
            menus.append((menu, options, menu.chosen(session.study, session.state)))
    return menus


def _sliders(session: Session, view: AnyView) -> list[tuple[Slider, float]]:
    """Return each slider that applies, with its value."""
    return [
        (slider, slider.chosen(session.study, session.state))
        for slider in view.controls_of(Slider)
        if session.course.offers(slider.word.name) and slider.applies(session.study)
    ]


def _steppers(
    session: Session, pane: Pane, panes: Sequence[Pane], views: Sequence[AnyView]
) -> list[tuple[Stepper, int, int]]:
    """Return each stepper with its count and its greatest count.

    A small screen shows one pane, which then takes the hidden pane's steppers too.
    """
    if pane.behind:
        return []
    study = session.study
    steppers = []
    for view, its_pane in zip(views, panes, strict=False):
        if its_pane is pane or its_pane.behind:
            steppers += view.controls_of(Stepper)
    return [
        (stepper, stepper.chosen(study, session.state), stepper.most(study))
        for stepper in steppers
        if session.course.offers(stepper.word.name)
    ]
