"""The recipe as Panel widgets, made from the families' declarations."""

import time
from typing import Any

import panel as pn
from markupsafe import escape

from core.formats import matrix_text
from core.recipes.building import described
from core.recipes.families import FAMILIES
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe, adjusted, parameters_of
from explorer.analysis import polynomials
from explorer.analysis.study import study_of
from explorer.assets import STATIC
from explorer.lessons import gallery
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.page.session import Session

MAX_TYPED = 300
TYPED = "…"
ONE_DRAG = 0.8  # seconds within which a slider's changes make one undo step
_LOOK = {
    "stylesheets": [(STATIC / "controls.css").read_text(encoding="utf-8")],
    "sizing_mode": "stretch_width",
}


class Controls:
    def __init__(self, session: Session) -> None:
        self._session = session
        titles = {family.title: name for name, family in FAMILIES.items()}
        self._family = pn.widgets.Select(
            label="Family of codes", options=titles, margin=(2, 0), **_LOOK
        )
        self._family.param.watch(self._choose_family, "value")
        self._fault = pn.pane.HTML(margin=0, **_LOOK)
        self.view = pn.Column(margin=0, sizing_mode="stretch_width")
        self._widgets: dict[str, Any] = {}
        self._menus: dict[str, Any] = {}
        """For the classical codes. Each fills in its text box, which shows only if it must."""
        self._typing: set[str] = set()
        self.unfolded = False
        """Whether the options that are not in use are shown."""
        self._shown: Recipe | None = None
        self._sent: list[Recipe] = []
        self._updating = False
        self._last_edit = ("", 0.0)

    def show(self) -> None:
        recipe, fault = self._session.state.recipe, self._session.fault
        self._updating = True
        try:
            if self._shown is None or recipe.family != self._shown.family:
                self._widgets, self._menus, self._typing = {}, {}, set()
                self._family.value = recipe.family
            wanted = self._wanted(recipe)
            mended = self._fault in self.view.objects and not fault
            if recipe != self._shown or mended or not wanted.keys() <= self._widgets.keys():
                self._follow(recipe, wanted)
            listed = [self._family] * self._session.course.offers("family")
            for name in wanted:
                menu = self._menus.get(name)
                listed += [menu] * bool(menu)
                listed += [self._widgets[name]] * (not menu or menu.value == TYPED)
                if fault and name == (
                    fault.parameter if fault.parameter in wanted else self._last_edit[0]
                ):
                    listed.append(self._fault)
            if fault:
                self._fault.object = f'<div class="fault" role="alert">{escape(fault)}</div>'
                listed[1:1] = [self._fault] * (self._fault not in listed)
            if listed != self.view.objects:
                self.view.objects = listed
        finally:
            self._updating = False

    def _wanted(self, recipe: Recipe) -> dict[str, Parameter]:
        """A slide may ask for some by name. Otherwise an option waits until it is unfolded."""
        session, options = self._session, FAMILIES[recipe.family].options
        return {
            name: parameter
            for name, parameter in parameters_of(recipe.family).items()
            if session.course.offers(name) and (not parameter.needs or recipe.get(parameter.needs))
            if parameter not in options
            or session.course.controls is not None
            or self.unfolded
            or recipe.get(name)
            or recipe.get(parameter.needs)
        }

    def _follow(self, recipe: Recipe, wanted: dict[str, Parameter]) -> None:
        for name in wanted.keys() - self._widgets.keys():
            self._widgets[name] = self._widget(wanted[name], recipe)
        # An answer to our own edit must not pull a slider back while it is still being dragged.
        dragged = self._last_edit[0] if recipe in self._sent else ""
        self._shown, self._sent = recipe, self._sent[-20:] if dragged else []
        for name, widget in self._widgets.items():
            parameter = parameters_of(recipe.family)[name]
            settings = self._settings(parameter, recipe)
            if name == dragged and isinstance(widget, pn.widgets.IntSlider):
                settings.pop("value", None)
            widget.param.update(settings)
            if name in self._menus:
                titles = parameter.titles(dict(recipe.words), self._session.study.code) or {}
                typed = recipe.get(name) not in titles or name in self._typing
                self._menus[name].param.update(
                    options={title: value for value, title in titles.items()} | {"another…": TYPED},
                    value=TYPED if typed else recipe.get(name),
                )

    def _widget(self, parameter: Parameter, recipe: Recipe) -> Any:
        name, look = parameter.name, {"label": parameter.meaning, "margin": (3, 0), **_LOOK}
        numbers = parameter.numbers(dict(recipe.words))
        if parameter.kind == "classical" and parameter.offers:
            self._menus[name] = pn.widgets.Select(css_classes=[f"menu-{name}"], **look)
            self._menus[name].param.watch(lambda event: self._chosen(name, event.new), "value")
            look["label"] = "Its name, or its checks as rows"
        if isinstance(numbers, range):
            widget = pn.widgets.IntSlider(start=1, end=2, **look)
        elif numbers is not None or parameter.choices:
            widget = pn.widgets.Select(**look)
        else:
            widget = pn.widgets.TextInput(max_length=20_000, **look)
        widget.css_classes = [f"control-{name}"]
        widget.param.watch(lambda _: self._edited(name), "value")
        return widget

    def _chosen(self, name: str, value: str) -> None:
        if self._updating:
            return
        if value == TYPED:
            self._typing.add(name)
        else:
            self._typing.discard(name)
            self._widgets[name].param.update(disabled=False, value=value)
        self._session.jobs.request_redraw()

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
        if parameter.choices and (titles := parameter.titles(words, code)):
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
        return {"value": text, "placeholder": f"e.g. {parameter.example}", "disabled": False}

    def _choose_family(self, event: Any) -> None:
        if self._updating:
            return
        state, recipe = self._session.state, Recipe.of(event.new, FAMILIES[event.new].example)
        self._last_edit, self._sent = ("", 0.0), []

        def opened() -> State:
            first = gallery.first_view(recipe)
            return state.with_recipe(recipe).changed(
                logical=first.workbench.logical, check=first.selection.check
            )

        self._session.edit(opened)

    def _edited(self, name: str) -> None:
        """Build from every widget, so that two edits can mend each other."""
        if self._updating:
            return
        state = self._session.state
        words = {n: state.recipe.get(n) for n in parameters_of(state.recipe.family)}
        words |= {n: str(w.value) for n, w in self._widgets.items() if not w.disabled}
        self.unfolded |= not words[name]  # or it would go from under the pointer
        dragging = name == self._last_edit[0] and time.monotonic() - self._last_edit[1] < ONE_DRAG
        self._last_edit = (name, time.monotonic())

        def changed() -> State:
            recipe = adjusted(state.recipe.family, words, name)
            self._sent.append(recipe)
            code = study_of(recipe).code
            first = tuple(
                Check(p, 0) for p, _ in state.selection.check[:1] if code.checks(p).shape[0]
            )
            check = (polynomials.middle_check(code) or first) if state.selection.check else ()
            logical = None if state.workbench.logical is None else 0
            return state.with_recipe(recipe).changed(logical=logical, check=check)

        sliding = dragging and isinstance(self._widgets[name], pn.widgets.IntSlider)
        self._session.edit(changed, "replace" if sliding else "push")
