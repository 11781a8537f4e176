"""The link words that `state.py` declares, as objects that can get and set themselves."""

from dataclasses import MISSING, Field, dataclass, fields
from typing import Any

from core.errors import InputError, quoted
from explorer.model.spellings import Spelling
from explorer.model.state import GROUP_OF, State


@dataclass(frozen=True)
class Word:
    """One word of a link, other than those of the recipe."""

    name: str
    default: Any
    spelling: Spelling
    resets_zoom: bool

    @property
    def is_view_option(self) -> bool:
        """Whether it belongs to a control above a picture."""
        return GROUP_OF.get(self.name) == "options"

    def value_in(self, state: State) -> Any:
        """Return the word's value in a state."""
        group = GROUP_OF.get(self.name)
        holder = state if group is None else getattr(state, group)
        return getattr(holder, self.name)

    def text_in(self, state: State) -> str:
        """Return the word's value in a state, as a link spells it."""
        return self.spelling.write(self.value_in(state))

    def set_in(self, state: State, text: str) -> State:
        """Return the state with this word read from text. Empty text gives the default."""
        stripped = text.strip()
        try:
            value = self.spelling.read(stripped) if stripped else self.default
        except InputError as error:
            raise InputError(f"{self.name} {error}, not {quoted(text)}.") from None
        return state.changed(**{self.name: value})


def _declared_in(members: tuple[Field[Any], ...]) -> dict[str, Word]:
    """Return the words among a dataclass's fields and inside its groups, in order."""
    words: dict[str, Word] = {}
    for member in members:
        if member.default_factory is not MISSING:
            words |= _declared_in(fields(member.default_factory()))
        elif member.metadata:
            words[member.name] = Word(member.name, member.default, **member.metadata)
    return words


WORDS = _declared_in(fields(State))
