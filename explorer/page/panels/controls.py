"""The recipe's controls: which widgets are shown, and what happens when one is changed."""

import time
from typing import Any

import panel as pn
from markupsafe import escape

from core.errors import InputError
from core.recipes.families import FAMILIES
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe, adjusted, parameters_of
from explorer.analysis import polynomials
from explorer.analysis.study import study_of
from explorer.lessons import gallery
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.page.panels.parameter_widget import LOOK, ParameterWidget
from explorer.page.session import Session

ONE_DRAG_SECONDS = 0.8
"""A slider's changes that follow each other within this time make one undo step."""
MAX_EDITS_IN_FLIGHT = 20


class Controls:
    """The menu of families, and a widget for each parameter of the chosen one."""

    def __init__(self, session: Session) -> None:
        self._session = session
        titles = {family.title: name for name, family in FAMILIES.items()}
        self._family = pn.widgets.Select(
            label="Family of codes", options=titles, margin=(2, 0), **LOOK
        )
        self._family.param.watch(self._family_chosen, "value")
        self._fault = pn.pane.HTML(margin=0, **LOOK)
        self.view = pn.Column(margin=0, sizing_mode="stretch_width")
        self._widgets: dict[str, ParameterWidget] = {}
        self.unfolded = False
        """Whether the options that are not in use are shown."""
        self._shown: Recipe | None = None
        self._updating = False
        """Whether the widgets are being set from the state, so that a change is not the user's."""
        self._last_edited = ""
        self._last_edit_time = 0.0
        self._edits_in_flight: list[Recipe] = []
        """The recipes that the user's latest edits asked for."""

    def show(self) -> None:
        """Make the widgets agree with the session's recipe."""
        self._updating = True
        try:
            self._update()
        finally:
            self._updating = False

    def _update(self) -> None:
        recipe = self._session.state.recipe
        fault = self._session.fault
        if self._shown is None or recipe.family != self._shown.family:
            self._widgets = {}
            self._family.value = recipe.family
        wanted = self._wanted(recipe)
        fault_is_mended = fault is None and self._fault in self.view.objects
        lacks_widgets = any(name not in self._widgets for name in wanted)
        if recipe != self._shown or fault_is_mended or lacks_widgets:
            self._follow(recipe, wanted)
        if fault:
            self._fault.object = f'<div class="fault" role="alert">{escape(fault)}</div>'
        column = self._column(list(wanted), fault)
        if column != self.view.objects:
            self.view.objects = column

    def _wanted(self, recipe: Recipe) -> dict[str, Parameter]:
        """Return the parameters to show.

        A slide may ask for some by name. Otherwise an option that is not in use is shown only when
        the options are unfolded.
        """
        course = self._session.course
        shows_every_option = self.unfolded or course.controls is not None
        wanted = {}
        for name, parameter in parameters_of(recipe.family).items():
            if not course.offers(name) or (parameter.needs and not recipe.get(parameter.needs)):
                continue
            is_option = parameter in FAMILIES[recipe.family].options
            in_use = recipe.get(name) or recipe.get(parameter.needs)
            if not is_option or in_use or shows_every_option:
                wanted[name] = parameter
        return wanted

    def _column(self, names: list[str], fault: InputError | None) -> list[Any]:
        """Return the widgets in order. A fault goes under the one to blame, or else second."""
        column = [self._family] if self._session.course.offers("family") else []
        blamed = None
        if fault:
            blamed = fault.parameter if fault.parameter in names else self._last_edited
        for name in names:
            column += self._widgets[name].visible_parts
            if name == blamed:
                column.append(self._fault)
        if fault and blamed not in names:
            column.insert(1, self._fault)
        return column

    def _follow(self, recipe: Recipe, wanted: dict[str, Parameter]) -> None:
        """Make any widget that is missing, and set every widget from the recipe."""
        for name, parameter in wanted.items():
            if name not in self._widgets:
                self._widgets[name] = ParameterWidget(
                    parameter, recipe, self._edited, self._menu_chosen
                )
        # The answer to our own edit must not pull a slider back while it is still being dragged.
        is_our_edit = recipe in self._edits_in_flight
        self._edits_in_flight = self._edits_in_flight[-MAX_EDITS_IN_FLIGHT:] if is_our_edit else []
        self._shown = recipe
        for name, widget in self._widgets.items():
            being_dragged = is_our_edit and name == self._last_edited
            widget.follow(recipe, self._session.study.code, being_dragged=being_dragged)

    def _menu_chosen(self, name: str) -> None:
        """Act on a choice from a classical code's menu."""
        if not self._updating:
            self._widgets[name].take_menu_choice()
            self._session.jobs.request_redraw()

    def _family_chosen(self, event: Any) -> None:
        """Open the chosen family's example."""
        if self._updating:
            return
        state = self._session.state
        recipe = Recipe.of(event.new, FAMILIES[event.new].example)
        self._last_edited = ""
        self._edits_in_flight = []

        def opened() -> State:
            first = gallery.first_view(recipe)
            return state.with_recipe(recipe).changed(
                logical=first.workbench.logical, check=first.selection.check
            )

        self._session.edit(opened)

    def _edited(self, name: str) -> None:
        """Build the code from every widget, so that two edits can mend each other."""
        if self._updating:
            return
        state = self._session.state
        family = state.recipe.family
        words = {word: state.recipe.get(word) for word in parameters_of(family)}
        for word, widget in self._widgets.items():
            if widget.is_editable:
                words[word] = widget.text
        if not words[name]:
            self.unfolded = True  # or the emptied option would vanish from under the pointer

        now = time.monotonic()
        soon_again = name == self._last_edited and now - self._last_edit_time < ONE_DRAG_SECONDS
        is_same_drag = soon_again and self._widgets[name].is_slider
        self._last_edited = name
        self._last_edit_time = now

        def edited() -> State:
            recipe = adjusted(family, words, name)
            self._edits_in_flight.append(recipe)
            return _with_like_selection(state, recipe)

        self._session.edit(edited, "replace" if is_same_drag else "push")


def _with_like_selection(state: State, recipe: Recipe) -> State:
    """Return the state on another code, with the same kind of thing selected as before.

    The selection stands above the controls, which would jump from under the pointer if it went.
    """
    code = study_of(recipe).code
    after = state.with_recipe(recipe)
    if state.workbench.logical is not None:
        after = after.changed(logical=0)
    if state.selection.qubit is not None:
        return after.changed(qubit=min(state.selection.qubit, code.n - 1))
    if not state.selection.check:
        return after
    pauli = state.selection.check[0].pauli
    check = polynomials.middle_check(code)
    if not check and code.checks(pauli).shape[0]:
        check = (Check(pauli, 0),)
    return after.changed(check=check)
