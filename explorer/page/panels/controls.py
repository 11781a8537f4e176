"""The recipe as Panel widgets, made from the families' declarations."""

import contextlib
import time
from functools import cache
from typing import Any

import panel as pn
from markupsafe import escape

from core import limits
from core.algebra import matrix_text
from core.building import described
from core.errors import InputError
from core.families import FAMILIES, Parameter
from core.graphs import lps
from core.recipe import Recipe, parameters_of
from explorer.assets import STATIC
from explorer.page.session import Session

SLIDER_END = 24
MAX_TYPED = 300
ONE_DRAG = 0.8  # seconds within which a slider's changes make one undo step
_LOOK = {
    "stylesheets": [(STATIC / "controls.css").read_text(encoding="utf-8")],
    "sizing_mode": "stretch_width",
}


@cache
def admissible(p: int) -> list[int]:
    """Every q that gives an LPS code with this p."""
    found = []
    for q in filter(lps.is_odd_prime, range(100)):
        with contextlib.suppress(InputError):
            lps.require_admissible(p, q)
            found.append(q)
    return found


@cache
def _degrees() -> list[int]:
    return [p for p in filter(lps.is_odd_prime, range(limits.MAX_LPS_P // 4)) if admissible(p)]


class Controls:
    def __init__(self, session: Session) -> None:
        self._session = session
        titles = {family.title: name for name, family in FAMILIES.items()}
        self._family = pn.widgets.Select(name="Family", options=titles, margin=(2, 0), **_LOOK)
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
                name: self._widget(p) for name, p in parameters_of(recipe.family).items()
            }
            self._family.value = recipe.family
        # An answer to our own edit must not pull a slider back while it is still being dragged.
        dragged = self._last_edit[0] if recipe in self._sent else ""
        self._shown, self._sent = recipe, self._sent[-20:] if dragged else []
        for name, parameter in parameters_of(recipe.family).items():
            widget, settings = self._widgets[name], self._settings(parameter, recipe)
            if name == dragged and isinstance(widget, pn.widgets.IntSlider):
                del settings["value"]
            widget.param.update(settings)

    def _widget(self, parameter: Parameter) -> Any:
        label = f"{parameter.name} · {parameter.meaning}"
        if parameter.kind == "integer" and parameter.required:
            widget = pn.widgets.IntSlider(
                name=label, start=1, end=SLIDER_END, margin=(4, 0), **_LOOK
            )
        elif parameter.kind in ("prime", "choice"):
            widget = pn.widgets.Select(name=label, margin=(3, 0), **_LOOK)
        else:
            widget = pn.widgets.TextInput(name=label, max_length=20_000, margin=(3, 0), **_LOOK)
        widget.css_classes = [f"control-{parameter.name}"]
        widget.param.watch(lambda _: self._edited(parameter.name), "value")
        return widget

    def _settings(self, parameter: Parameter, recipe: Recipe) -> dict[str, Any]:
        """A widget's value and choices. No choice is one that would be refused."""
        name, text = parameter.name, recipe.get(parameter.name)
        if parameter.kind == "integer" and parameter.required:
            odd = name == "l" and bool(recipe.get("keep"))
            start = (
                3 if odd else max(parameter.least, 2 * (name == "m" and bool(recipe.get("local"))))
            )
            return {
                "start": start,
                "end": max(SLIDER_END + odd, int(text)),
                "step": 1 + odd,
                "value": int(text),
            }
        if parameter.kind == "prime":
            degrees = [] if recipe.get("local") else _degrees()  # a local code fixes the degree
            choices = degrees if name == "p" else admissible(int(recipe.get("p")))
            return {"options": sorted({*choices, int(text)}), "value": int(text)}
        if name == "boost":
            applies = bool(recipe.get("balance"))
            options = {"X distance": "", "Z distance": "z"} if applies else {"needs balance": ""}
            return {"options": options, "value": "z" * (text == "z"), "disabled": not applies}
        if name == "keep":
            product = self._session.study.product
            blocks = sorted(set(product.logicals.blocks or ())) if product else []
            whole = (
                "all" if blocks or not product or not product.k else "all (needs odd l, f = 1+x)"
            )
            return {
                "options": {whole: ""} | {f"{b} block": b for b in blocks},
                "value": text,
                "disabled": not blocks,
            }
        if len(text) > MAX_TYPED and parameter.kind == "matrix":
            return {
                "value": "",
                "placeholder": described(matrix_text.parse(text)),
                "disabled": True,
            }
        hint = self._example(parameter)
        return {
            "value": text,
            "placeholder": hint if name == "f" else f"e.g. {hint}",
            "disabled": False,
        }

    def _example(self, parameter: Parameter) -> str:
        graph = self._session.study.skeleton
        if parameter.name == "local" and graph:
            return f"repetition:{graph.matrix.i.indptr[1]}"
        return parameter.example

    def _choose_family(self, event: Any) -> None:
        if not self._updating:
            family = FAMILIES[event.new]
            words = {p.name: p.example for p in family.parameters if p.required or p.name == "l"}
            state = self._session.state.with_recipe(Recipe.of(event.new, words))
            self._last_edit, self._sent = ("", 0.0), []
            self._session.edit(state.but(logical=0 if event.new == "cycle" else None))

    def _edited(self, name: str) -> None:
        """Build from every widget, so that two edits can mend each other."""
        if self._updating:
            return
        state = self._session.state
        words = {
            n: state.recipe.get(n) if w.disabled else str(w.value) for n, w in self._widgets.items()
        }
        if not words["balance"].strip():
            words["boost"] = ""
        if name == "p":
            words["q"] = str(
                min(admissible(int(words["p"])), key=lambda q: abs(q - int(words["q"])))
            )
        dragging = name == self._last_edit[0] and time.monotonic() - self._last_edit[1] < ONE_DRAG
        self._last_edit = (name, time.monotonic())
        try:
            recipe = Recipe.of(state.recipe.family, words)
        except InputError as error:
            self._session.refuse_edit(error)
            return
        self._sent.append(recipe)
        changed = state.with_recipe(recipe).but(logical=0 if state.logical is not None else None)
        sliding = dragging and isinstance(self._widgets[name], pn.widgets.IntSlider)
        self._session.edit(changed, "replace" if sliding else "push")
