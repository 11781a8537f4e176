"""The recipe as Panel widgets, made from the families' declarations."""

import time
from dataclasses import replace
from typing import Any

import panel as pn
from markupsafe import escape

from core.algebra import matrix_text
from core.building import described
from core.families import FAMILIES
from core.parameters import Parameter
from core.recipe import Recipe, adjusted, parameters_of
from explorer.analysis import polynomials
from explorer.analysis.study import study_of
from explorer.assets import STATIC
from explorer.lessons import gallery
from explorer.model.state import State
from explorer.page.session import Session

MAX_TYPED = 300
ONE_DRAG = 0.8  # seconds within which a slider's changes make one undo step
_LOOK = {
    "stylesheets": [(STATIC / "controls.css").read_text(encoding="utf-8")],
    "sizing_mode": "stretch_width",
}


class Controls:
    def __init__(self, session: Session) -> None:
        self._session = session
        titles = {family.title: name for name, family in FAMILIES.items()}
        self._family = pn.widgets.Select(label="Family", options=titles, margin=(2, 0), **_LOOK)
        self._family.param.watch(self._choose_family, "value")
        self._fault = pn.pane.HTML(margin=0, **_LOOK)
        self.view = pn.Column(margin=0, sizing_mode="stretch_width")
        self._widgets: dict[str, Any] = {}
        self._shown: Recipe | None = None
        self._sent: list[Recipe] = []
        self._updating = False
        self._last_edit = ("", 0.0)

    def show(self) -> None:
        recipe, fault = self._session.state.recipe, self._session.fault
        self._updating = True
        try:
            if recipe != self._shown or (self._fault in self.view.objects and not fault):
                self._follow(recipe)
            listed = [self._family, *self._widgets.values()]
            if fault:
                self._fault.object = f'<div class="fault" role="alert">{escape(fault)}</div>'
                culprit = self._widgets.get(fault.parameter or "") or self._widgets.get(
                    self._last_edit[0]
                )
                listed.insert(listed.index(culprit or self._family) + 1, self._fault)
            if listed != self.view.objects:
                self.view.objects = listed
        finally:
            self._updating = False

    def _follow(self, recipe: Recipe) -> None:
        if self._shown is None or recipe.family != self._shown.family:
            self._widgets = {
                name: self._widget(p, recipe) for name, p in parameters_of(recipe.family).items()
            }
            self._family.value = recipe.family
        # An answer to our own edit must not pull a slider back while it is still being dragged.
        dragged = self._last_edit[0] if recipe in self._sent else ""
        self._shown, self._sent = recipe, self._sent[-20:] if dragged else []
        for name, parameter in parameters_of(recipe.family).items():
            widget, settings = self._widgets[name], self._settings(parameter, recipe)
            if name == dragged and isinstance(widget, pn.widgets.IntSlider):
                settings.pop("value", None)
            widget.param.update(settings)

    def _widget(self, parameter: Parameter, recipe: Recipe) -> Any:
        label = f"{parameter.name} · {parameter.meaning}"
        numbers = parameter.numbers(dict(recipe.words))
        if isinstance(numbers, range):
            widget = pn.widgets.IntSlider(label=label, start=1, end=2, margin=(4, 0), **_LOOK)
        elif numbers is not None or parameter.choices:
            widget = pn.widgets.Select(label=label, margin=(3, 0), **_LOOK)
        else:
            widget = pn.widgets.TextInput(label=label, max_length=20_000, margin=(3, 0), **_LOOK)
        widget.css_classes = [f"control-{parameter.name}"]
        widget.param.watch(lambda _: self._edited(parameter.name), "value")
        return widget

    def _settings(self, parameter: Parameter, recipe: Recipe) -> dict[str, Any]:
        """A widget's value and choices. No choice is one that would be refused."""
        text, words, code = recipe.get(parameter.name), dict(recipe.words), self._session.study.code
        numbers = parameter.numbers(words)
        if isinstance(numbers, range):
            if parameter.unless in words:
                return {"visible": False, "start": numbers.start, "end": numbers[-1]}
            value = int(text or parameter.default)
            ends = {"start": min(numbers.start, value), "end": max(numbers[-1], value)}
            return ends | {"step": numbers.step, "value": value, "visible": True}
        if numbers is not None:
            return {"options": sorted({*numbers, int(text)}), "value": int(text)}
        if titles := parameter.titles(words, code):
            return {
                "options": {title: value for value, title in titles.items()},
                "value": text if text in titles else "",
                "disabled": len(titles) == 1,
            }
        if len(text) > MAX_TYPED and parameter.kind == "matrix":
            return {
                "value": "",
                "placeholder": described(matrix_text.parse(text)),
                "disabled": True,
            }
        hint = parameter.suggests(code) if parameter.suggests else f"e.g. {parameter.example}"
        return {"value": text, "placeholder": hint, "disabled": False}

    def _choose_family(self, event: Any) -> None:
        if self._updating:
            return
        state, recipe = self._session.state, Recipe.of(event.new, FAMILIES[event.new].example)
        self._last_edit, self._sent = ("", 0.0), []

        def opened() -> State:
            first = gallery.first_view(recipe)
            return replace(state.with_recipe(recipe), logical=first.logical, check=first.check)

        self._session.edit(opened)

    def _edited(self, name: str) -> None:
        """Build from every widget, so that two edits can mend each other."""
        if self._updating:
            return
        state = self._session.state
        words = {
            n: state.recipe.get(n) if w.disabled else str(w.value) for n, w in self._widgets.items()
        }
        dragging = name == self._last_edit[0] and time.monotonic() - self._last_edit[1] < ONE_DRAG
        self._last_edit = (name, time.monotonic())

        def changed() -> State:
            recipe = adjusted(state.recipe.family, words, name)
            self._sent.append(recipe)
            check = polynomials.middle_check(study_of(recipe).code) if state.check else ()
            logical = None if state.logical is None else 0
            return replace(state.with_recipe(recipe), logical=logical, check=check)

        sliding = dragging and isinstance(self._widgets[name], pn.widgets.IntSlider)
        self._session.edit(changed, "replace" if sliding else "push")
