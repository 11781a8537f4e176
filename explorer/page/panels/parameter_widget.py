"""The Panel widget for one parameter of a recipe, made from the parameter's declaration."""

from collections.abc import Callable
from typing import Any

import panel as pn

from core.codes.css import CSSCode
from core.formats import matrix_text
from core.recipes.building import described
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe
from explorer.assets import STATIC

MAX_MATRIX_SHOWN = 300
"""A matrix of more characters than this is described, and cannot be edited in its box."""
MAX_TYPED = 20_000
ANOTHER = "…"
"""The value of the menu's last choice, which brings out the text box."""
LOOK = {
    "stylesheets": [(STATIC / "controls.css").read_text(encoding="utf-8")],
    "sizing_mode": "stretch_width",
}


class ParameterWidget:
    """A slider, a menu or a text box.

    A classical code has a menu as well as a text box. The menu fills in the box, which is shown
    only for a code that the menu does not list. Both callbacks are given the parameter's name.
    """

    def __init__(
        self,
        parameter: Parameter,
        recipe: Recipe,
        on_edit: Callable[[str], None],
        on_menu: Callable[[str], None],
    ) -> None:
        self._parameter = parameter
        self._wants_to_type = False
        self._menu: Any = None
        name = parameter.name
        look = {"label": parameter.meaning, "margin": (3, 0), **LOOK}
        if parameter.kind == "classical" and parameter.allowed_choices:
            self._menu = pn.widgets.Select(css_classes=[f"menu-{name}"], **look)
            self._menu.param.watch(lambda _: on_menu(name), "value")
            look["label"] = "Its name, or its checks as rows"
        numbers = parameter.numbers(dict(recipe.words))
        self.is_slider = isinstance(numbers, range)
        if self.is_slider:
            self._input = pn.widgets.IntSlider(start=1, end=2, **look)
        elif numbers is not None or parameter.choices:
            self._input = pn.widgets.Select(**look)
        else:
            self._input = pn.widgets.TextInput(max_length=MAX_TYPED, **look)
        self._input.css_classes = [f"control-{name}"]
        self._input.param.watch(lambda _: on_edit(name), "value")

    @property
    def text(self) -> str:
        """The parameter's word, as the widget has it."""
        return str(self._input.value)

    @property
    def is_editable(self) -> bool:
        """Whether the widget holds the word. A disabled one does not."""
        return not self._input.disabled

    @property
    def visible_parts(self) -> list[Any]:
        """The Panel objects to put on the page."""
        if self._menu is None:
            return [self._input]
        return [self._menu, self._input] if self._menu.value == ANOTHER else [self._menu]

    def take_menu_choice(self) -> None:
        """Put the menu's choice in the text box, which counts as an edit; or bring out the box."""
        self._wants_to_type = self._menu.value == ANOTHER
        if not self._wants_to_type:
            self._input.param.update(disabled=False, value=self._menu.value)

    def follow(self, recipe: Recipe, code: CSSCode, *, being_dragged: bool) -> None:
        """Show a recipe's value, and offer only those others that would not be refused."""
        settings = self._settings(recipe, code)
        if being_dragged and self.is_slider:
            settings.pop("value", None)
        self._input.param.update(settings)
        if self._menu is not None:
            text = recipe.get(self._parameter.name)
            titles = self._parameter.titles(dict(recipe.words), code) or {}
            is_listed = text in titles and not self._wants_to_type
            self._menu.param.update(
                options={title: value for value, title in titles.items()} | {"another…": ANOTHER},
                value=text if is_listed else ANOTHER,
            )

    def _settings(self, recipe: Recipe, code: CSSCode) -> dict[str, Any]:
        """Return the widget's value and choices for a recipe."""
        parameter = self._parameter
        text = recipe.get(parameter.name)
        words = dict(recipe.words)
        numbers = parameter.numbers(words)
        if isinstance(numbers, range):
            if parameter.unless in words:
                return {"visible": False, "start": numbers.start, "end": numbers[-1]}
            value = int(text or parameter.default)
            return {
                "start": min(numbers.start, value),
                "end": max(numbers[-1], value),
                "step": numbers.step,
                "value": value,
                "visible": True,
            }
        if numbers is not None:
            return {"options": sorted({*numbers, int(text)}), "value": int(text)}
        titles = parameter.titles(words, code) if parameter.choices else None
        if titles:
            return {
                "options": {title: value for value, title in titles.items()},
                "value": text if text in titles else "",
                "disabled": len(titles) == 1,
            }
        if parameter.kind == "matrix" and len(text) > MAX_MATRIX_SHOWN:
            summary = described(matrix_text.parse(text))
            return {"value": "", "placeholder": summary, "disabled": True}
        return {"value": text, "placeholder": f"e.g. {parameter.example}", "disabled": False}
