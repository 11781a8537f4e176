"""Slides. The tour, a lecturer's deck and a step sequence are all made of them."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from explorer.model import link
from explorer.model.state import State
from explorer.text import prose

TEXTS = ("title", "section", "text", "question", "task", "hint", "done")
TOOLS = ("inspect", "x", "z", "multiply", "hint", "shorten", "turn", "orbit-sum", "clear")
ERROR_TOOLS = ("sprinkle", "break", "stump", "decode", "show", "decoder", "round")
PANELS = ("parameters", "selection", "logicals", "structure", "view", "verdict")
"""With the words of links, these are what a slide's `controls` may name."""


class Choice(NamedTuple):
    text: str
    why: str = ""
    right: bool = False


@dataclass(frozen=True)
class Slide:
    """docs/decks.md describes the keys."""

    state: State
    title: str = ""
    text: str = ""
    name: str = ""
    number: int = 0
    chapter: str = ""
    section: str = ""
    controls: tuple[str, ...] | None = None
    question: str = ""
    choices: tuple[Choice, ...] = ()
    reveal: str = ""
    task: str = ""
    goal: tuple[tuple[str, tuple[str, ...]], ...] = ()
    hint: str = ""
    solution: tuple[str, ...] = ()
    done: str = ""
    travel: Literal["", "marks", "turn"] = ""
    """In a sequence: whether it follows the last by a cut, with its marks moving, or by a turn."""
    between: int = 0
    """How many pages of a sequence show that on its way. A GIF has more."""

    @property
    def right(self) -> int | None:
        return next((i for i, choice in enumerate(self.choices) if choice.right), None)

    @property
    def pointers(self) -> set[str]:
        """The words of links that its text points with."""
        texts = [*(getattr(self, key) for key in TEXTS), *(t for c in self.choices for t in c[:2])]
        return {span.words for text in texts for span in prose.spans(text) if span.words}

    def chosen(self, state: State) -> Choice | None:
        return dict(enumerate(self.choices)).get(
            -1 if state.lesson.answer is None else state.lesson.answer
        )

    def is_answered(self, state: State) -> bool:
        """Whether no question stands before the task."""
        return self.right is None or bool((chosen := self.chosen(state)) and chosen.right)

    def answered(self, state: State, answer: int) -> State:
        """A right answer brings the picture that bears it out."""
        state = state.changed(answer=answer)
        return link.applied(state, self.reveal) if self.choices[answer].right else state

    @property
    def revealed(self) -> State:
        return self.state if self.right is None else self.answered(self.state, self.right)

    @property
    def solved(self) -> list[State]:
        """Each step of "Show me"."""
        states = [self.revealed]
        for changes in self.solution:
            states.append(link.applied(states[-1], changes))
        return states[1:]


@dataclass(frozen=True)
class Deck:
    title: str = ""
    slides: tuple[Slide, ...] = ()

    def spliced(self, start: int, stop: int, *slides: Slide) -> "Deck":
        return replace(self, slides=(*self.slides[:start], *slides, *self.slides[stop:]))

    def chapter_of(self, index: int) -> str:
        return next((s.chapter for s in self.slides[index::-1] if s.chapter), "")
