"""Read the values in Python source, or in what `repr` and `pprint` print. Nothing is run.

The text is parsed with `ast`. Besides literals, a few well-known calls are understood, such as
`np.array(…)`, each as the plain value that it stands for.
"""

import ast
import re
import textwrap
import warnings
from typing import Any

from core.formats.documents import number_lists
from core.formats.documents.values import NotThisLanguage, mapping_of, require_shallow
from core.formats.text import rows

_JSON_NAMES = {"true": True, "false": False, "null": None, "nan": None}
_NUMPY_NAMES = {"True_": True, "False_": False}
# Calls that give back their one argument, in another type.
_WRAPPERS = re.compile(
    r"(?:as)?array|(?:ImmutableDense|Immutable|as)?[Mm]atrix|[Tt]ensor|Array|GF2?|Size|list|tuple"
    r"|(?:u?int|float)\d*|bool_?|str_|Pauli(?:String|List)?|(?:csr|csc|coo)_(?:matrix|array)"
)
_SCIPY_CONSTRUCTOR = re.compile(r"(csr|csc|coo)_(?:matrix|array)")
_HARMLESS_KEYWORDS = {"dtype", "device", "order", "copy", "layout", "requires_grad"}


def parse(text: str) -> Any:
    """Return the one value that a text is, or a dictionary of the names that it assigns to."""
    shortened = number_lists.shorten(text)
    statements = [
        node
        for node in _statements(shortened.text)
        if not isinstance(node, ast.Import | ast.ImportFrom)
    ]
    try:
        if len(statements) == 1 and isinstance(statements[0], ast.Expr):
            value = _value_of(statements[0].value)
        else:
            value = _assigned_values(statements)
    except RecursionError:
        raise NotThisLanguage("it is nested too deeply") from None
    require_shallow(value)
    return shortened.restore(value)


def fault_in(text: str) -> str:
    """Return why a text that `parse` does not take is not Python literals."""
    try:
        parse(text)
    except NotThisLanguage as error:
        return str(error) or "it has too many values"
    return "it is not a dictionary"


def _statements(text: str) -> list[ast.stmt]:
    """Return the parsed statements of a text, which may be indented as a whole."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about escapes in strings
            return ast.parse(textwrap.dedent(text).lstrip(" \t")).body
    except SyntaxError as error:
        raise NotThisLanguage(f"{error.msg} on line {error.lineno}") from None
    except (ValueError, RecursionError, MemoryError):  # the parser's ways to say "too deep"
        raise NotThisLanguage("it is nested too deeply") from None


def _assigned_values(statements: list[ast.stmt]) -> dict[str, Any]:
    """Return the value of each name, from statements that each assign to new names."""
    assigned: dict[str, Any] = {}
    for statement in statements:
        if isinstance(statement, ast.Assign):
            targets = statement.targets
        elif isinstance(statement, ast.AnnAssign):
            targets = [statement.target]
        else:
            raise _not_literal(statement)
        names = [target.id for target in targets if isinstance(target, ast.Name)]
        name = " = ".join(names)  # hx = hz = … is one matrix with two names
        if len(names) < len(targets) or name in assigned or statement.value is None:
            raise _not_literal(statement)
        assigned[name] = _value_of(statement.value)
    return assigned


def _value_of(node: ast.expr) -> Any:
    """Return the plain value of an expression. A tuple becomes a list."""
    if isinstance(node, ast.Constant):
        if node.value is Ellipsis:
            raise rows.left_out(f"line {node.lineno}")
        return node.value
    if isinstance(node, ast.List | ast.Tuple):
        if len(node.elts) == 1 and _is_joined_strings(node.elts[0]):
            raise _not_literal(node)  # the commas were left out, and each string is meant alone
        return [_value_of(item) for item in node.elts]
    if isinstance(node, ast.Dict):
        return _dictionary(node)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub | ast.UAdd):
        number = _value_of(node.operand)
        if type(number) in (int, float):
            return -number if isinstance(node.op, ast.USub) else number
    if isinstance(node, ast.Name) and node.id in _JSON_NAMES:
        return _JSON_NAMES[node.id]
    if isinstance(node, ast.Attribute) and node.attr in _NUMPY_NAMES:
        return _NUMPY_NAMES[node.attr]
    if isinstance(node, ast.Call):
        return _value_of_call(node)
    raise _not_literal(node)


def _is_joined_strings(node: ast.expr) -> bool:
    """Return whether a string was written in pieces on several lines, which Python joins."""
    is_string = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return is_string and node.lineno != node.end_lineno


def _dictionary(node: ast.Dict) -> dict[str, Any]:
    """Return a dictionary whose keys are strings or numbers."""
    pairs = []
    for key_node, value_node in zip(node.keys, node.values, strict=True):
        key = None if key_node is None else _value_of(key_node)  # None is a ** in the braces
        if not isinstance(key, str | int) or (isinstance(key, int) and key.bit_length() > 63):
            raise _not_literal(value_node)
        pairs.append((key, _value_of(value_node)))
    return mapping_of(pairs)


def _value_of_call(call: ast.Call) -> Any:
    """Return the value that a well-known call stands for."""
    if isinstance(call.func, ast.Attribute):
        name = call.func.attr
        if name == "astype":
            return _value_of(call.func.value)
        if not _is_module(call.func.value):
            raise _not_literal(call)
    elif isinstance(call.func, ast.Name):
        name = call.func.id
    else:
        raise _not_literal(call)
    if name == "dtype":
        return ast.unparse(call)
    if name != "dict" and not _WRAPPERS.fullmatch(name):
        raise _not_literal(call)

    arguments = [_value_of(argument) for argument in call.args[:1]]
    keywords = {}
    for keyword in call.keywords:
        if name == "dict" or keyword.arg not in _HARMLESS_KEYWORDS:
            keywords[str(keyword.arg)] = _value_of(keyword.value)
    if not call.args and name in ("dict", "tensor"):  # torch prints tensor(indices=…, size=…)
        return keywords
    if len(call.args) != 1 or name == "dict" or not keywords.keys() <= {"shape", "size"}:
        raise _not_literal(call)
    layout = _SCIPY_CONSTRUCTOR.fullmatch(name)
    if layout and isinstance(call.args[0], ast.Tuple):
        return _scipy_parts(call, layout[1], arguments[0]) | keywords
    if keywords:
        return {"data": arguments[0]} | keywords
    return arguments[0]


def _is_module(node: ast.expr) -> bool:
    """Return whether an expression is a dotted name such as `scipy.sparse`."""
    while isinstance(node, ast.Attribute):
        node = node.value
    return isinstance(node, ast.Name)


def _scipy_parts(call: ast.Call, layout: str, parts: list[Any]) -> dict[str, Any]:
    """Return scipy's `(data, indices, indptr)` or `(data, (row, col))`, with the parts named."""
    if len(parts) == 3 and layout != "coo":
        return {"format": layout, "base": 0} | dict(
            zip(("data", "indices", "indptr"), parts, strict=True)
        )
    if len(parts) == 2 and isinstance(parts[1], list) and len(parts[1]) == 2:
        values, (row, column) = parts
        return {"base": 0, "data": values, "row": row, "col": column}
    raise _not_literal(call)


def _not_literal(node: ast.expr | ast.stmt) -> NotThisLanguage:
    return NotThisLanguage(f"line {node.lineno} has something that would have to be run")
