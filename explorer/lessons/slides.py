"""Slides. The tour, a lecturer's deck and a step sequence are all made of them."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from explorer.model import link
from explorer.model.state import State
from explorer.text import prose

TEXTS = ("title", "section", "text", "question", "task", "hint", "done")
"""The fields of a slide that hold prose."""

# A slide's `controls` may name any of these, and any word of a link.
TOOLS = ("inspect", "x", "z", "multiply", "hint", "shorten", "turn", "orbit-sum", "clear")
ERROR_TOOLS = ("sprinkle", "break", "stump", "decode", "show", "decoder", "round")
PANELS = ("parameters", "selection", "logicals", "structure", "view", "verdict")

Goal = tuple[tuple[str, tuple[str, ...]], ...]
"""The conditions of a task. Each is a name, and the values of which it must have one."""


class Choice(NamedTuple):
    """One answer to a slide's question, with the reason that is shown once it is chosen."""

    text: str
    why: str = ""
    right: bool = False


@dataclass(frozen=True)
class Slide:
    """A picture with words, and perhaps a question and a task. docs/decks.md describes the keys."""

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
    goal: Goal = ()
    hint: str = ""
    solution: tuple[str, ...] = ()
    done: str = ""
    travel: Literal["", "marks", "turn"] = ""
    """In a sequence, how it follows the slide before: by a cut (""), with its marks moving, or by
    a turn of the symmetry."""
    between: int = 0
    """How many pages of a PDF show that motion on its way. A GIF has more frames."""

    @property
    def right(self) -> int | None:
        """The index of the first right choice, or None if no choice is right."""
        for index, choice in enumerate(self.choices):
            if choice.right:
                return index
        return None

    @property
    def choice_texts(self) -> list[str]:
        """The text and the reason of each choice."""
        texts = []
        for choice in self.choices:
            texts += [choice.text, choice.why]
        return texts

    @property
    def pointers(self) -> set[str]:
        """The link words with which its prose lights marks: `qubit=9` in `[here](qubit=9)`."""
        texts = [getattr(self, key) for key in TEXTS] + self.choice_texts
        return {span.words for text in texts for span in prose.spans(text) if span.words}

    def chosen(self, state: State) -> Choice | None:
        """Return the choice that the student has made, if any."""
        answer = state.lesson.answer
        if answer is None or not 0 <= answer < len(self.choices):
            return None
        return self.choices[answer]

    def is_answered(self, state: State) -> bool:
        """Return whether the task may begin: a right choice is made, or none is asked for."""
        if self.right is None:
            return True
        chosen = self.chosen(state)
        return chosen is not None and chosen.right

    def answered(self, state: State, answer: int) -> State:
        """Return the state once a choice is made. A right one also applies `reveal`."""
        state = state.changed(answer=answer)
        return link.applied(state, self.reveal) if self.choices[answer].right else state

    @property
    def revealed(self) -> State:
        """The slide's state once its question is rightly answered."""
        return self.state if self.right is None else self.answered(self.state, self.right)

    @property
    def solved(self) -> list[State]:
        """The state after each step of "Show me"."""
        states = []
        state = self.revealed
        for changes in self.solution:
            state = link.applied(state, changes)
            states.append(state)
        return states


@dataclass(frozen=True)
class Deck:
    """A titled list of slides."""

    title: str = ""
    slides: tuple[Slide, ...] = ()

    def spliced(self, start: int, stop: int, *slides: Slide) -> "Deck":
        """Return the deck with the slides from `start` up to `stop` replaced by the given ones."""
        return replace(self, slides=(*self.slides[:start], *slides, *self.slides[stop:]))

    def chapter_of(self, index: int) -> str:
        """Return the title of the chapter that a slide is in, or "" if none has begun."""
        for slide in self.slides[index::-1]:
            if slide.chapter:
                return slide.chapter
        return ""
