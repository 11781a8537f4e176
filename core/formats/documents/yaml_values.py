"""Read YAML with PyYAML's safe loader, within limits on nesting and on aliases.

The value is put together here from the loader's events. That way the limits apply before any work
is done, and a large matrix costs no node for each of its entries.
"""

import re
from typing import Any, NamedTuple

from core import limits
from core.errors import InputError
from core.formats.documents.values import NotThisLanguage, mapping_of

# Unquoted text that YAML would take as one string, but that is really rows of a matrix.
_ROWS_AS_ONE_STRING = re.compile(
    r"[-\d.]+[\s;&|,]+[-\d.]"  # 1 1 0, or 110;011
    r"|[\w.* ]*+(?:[=(]\s*+[\[{(]|\(\d|\[)"  # H = […], array([…]), Z(2)^0 or Bool[…]
    r"|.*\\begin"
)
_ENTRIES_OR_PAULIS = re.compile(r"[01IXYZ_.]{3}|\b[01IXZ][\s,;]+[01IXZ]\b|[XZ]_?\d|\b[XZ]{2}\b")
_PLAIN_TAGS = re.compile(r"tag:yaml.org,2002:(?:python/)?(?:tuple|list|seq|dict|map)|!opencv.*")
_LEADING_ZERO = re.compile(r"0\d+")


class _Value(NamedTuple):
    """A value, and about how many characters it would take with its aliases written out."""

    value: Any
    length: int


def parse(text: str) -> Any:
    """Return the value of a text that is one YAML document, with a list or a mapping at its top."""
    import yaml  # only this format needs it

    try:
        # libyaml's loader is ten times as quick, but not every build of PyYAML has it.
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)(text)
        try:
            return _Builder(yaml, loader, len(text)).document()
        finally:
            loader.dispose()
    except InputError:
        raise
    except (yaml.YAMLError, ValueError):
        raise NotThisLanguage from None


class _Builder:
    """Puts a value together from a loader's events."""

    def __init__(self, yaml: Any, loader: Any, text_length: int) -> None:
        self._yaml = yaml
        self._loader = loader
        self._anchored: dict[str, _Value] = {}
        self._scalars: dict[str, _Value] = {}  # a matrix repeats the same few
        self._alias_allowance = text_length + limits.MAX_ALIASED_CHARACTERS
        self._container_count = 0

    def document(self) -> Any:
        """Return the value of the one document in the stream."""
        self._loader.get_event()  # the stream's start
        if not isinstance(self._loader.get_event(), self._yaml.DocumentStartEvent):
            raise NotThisLanguage
        value = self._value(self._loader.get_event(), depth=1).value
        self._loader.get_event()  # the document's end
        is_last = isinstance(self._loader.get_event(), self._yaml.StreamEndEvent)
        if not is_last or not isinstance(value, list | dict):
            raise NotThisLanguage
        return value

    def _value(self, event: Any, depth: int, *, in_list: bool = False) -> _Value:
        """Return the value that starts with `event`."""
        if isinstance(event, self._yaml.AliasEvent):
            return self._alias(event)
        if isinstance(event, self._yaml.ScalarEvent):
            result = self._scalar(event, in_list=in_list)
        else:
            result = self._container(event, depth)
        if event.anchor:
            self._anchored[event.anchor] = result
        return result

    def _alias(self, event: Any) -> _Value:
        """Return the value that an alias repeats, and count its length against the limit."""
        if event.anchor not in self._anchored:
            raise NotThisLanguage  # such as *XXII* in Markdown, or a list that holds itself
        repeated = self._anchored[event.anchor]
        self._alias_allowance -= repeated.length
        if self._alias_allowance < 0:
            raise InputError(
                "The YAML's aliases repeat more than the limit, which is the text's own length "
                f"plus {limits.MAX_ALIASED_CHARACTERS:,} characters. Write the values out, or save "
                "them as JSON."
            )
        return repeated

    def _scalar(self, event: Any, *, in_list: bool) -> _Value:
        """Return a number, a truth value or a string."""
        text = event.value
        is_unquoted = event.implicit[0]
        if not is_unquoted:
            return _Value(text, len(text) + 1)
        is_wrapped = event.start_mark.line != event.end_mark.line
        if is_wrapped and not in_list and _ENTRIES_OR_PAULIS.search(text):
            raise NotThisLanguage  # YAML would join these lines, which are rows under a label
        if text not in self._scalars:
            self._scalars[text] = _Value(self._unquoted_value(text), len(text) + 1)
        return self._scalars[text]

    def _unquoted_value(self, text: str) -> Any:
        """Return what the safe loader makes of an unquoted word."""
        if _LEADING_ZERO.fullmatch(text):
            return text  # a row such as 0110, which YAML would take for a number in octal
        tag = self._loader.resolve(self._yaml.ScalarNode, text, (True, False))
        if tag.endswith((":int", ":float", ":bool", ":null")) and ":" not in text:
            node = self._yaml.ScalarNode(tag, text)
            return self._loader.yaml_constructors[tag](self._loader, node)
        if _ROWS_AS_ONE_STRING.match(text):
            raise NotThisLanguage
        return text

    def _container(self, start: Any, depth: int) -> _Value:
        """Return the list or dictionary that `start` opens."""
        if depth > limits.MAX_NESTING:
            raise limits.nested_too_deeply()
        self._container_count += 1
        limits.require_few_tokens(self._container_count)
        if start.tag and not _PLAIN_TAGS.fullmatch(start.tag):
            raise InputError(
                f"Line {start.start_mark.line + 1} of the YAML holds a program's own object, which "
                "is not safe to open. Write plain lists, in Python with yaml.dump(H.tolist())."
            )
        is_list = isinstance(start, self._yaml.SequenceStartEvent)
        items = []
        length = 1
        while not isinstance(event := self._loader.get_event(), self._yaml.CollectionEndEvent):
            item = self._value(event, depth + 1, in_list=is_list)
            items.append(item.value)
            length += item.length
        if is_list:
            return _Value(items, length)
        return _Value(_mapping(items[0::2], items[1::2]), length)


def _mapping(keys: list[Any], values: list[Any]) -> dict[str, Any]:
    """Return a dictionary, with the entries of any `<<` that its own keys do not override."""
    if any(isinstance(key, list | dict) for key in keys):
        raise NotThisLanguage  # such as Mathematica's {{1, 0}, {0, 1}}
    if all(value is None for value in values) and keys:
        raise NotThisLanguage  # such as {1, 0, 1}, or {XXXX, ZZZZ}
    if len(set(keys)) < len(keys) and not any(isinstance(value, dict) for value in values):
        raise NotThisLanguage  # a label on each line, as in `X: …`, is for the text scanner
    mapping = mapping_of(zip(keys, values, strict=True))
    if isinstance(mapping.get("<<"), dict):
        merged = mapping.pop("<<")
        return dict(merged | mapping)
    return mapping
