"""The files of `static/`: beside the package in a checkout, and inside it in a wheel.

The scripts are JavaScript modules. Panel takes a component's script as one text, and an exported
page is one file, so `script` joins a module and all that it imports. That needs no Node and no
build step, and the browser makes no request for each module.
"""

import posixpath
import re
from pathlib import Path

_HERE = Path(__file__).parent
STATIC = _HERE / "_static" if (_HERE / "_static").is_dir() else _HERE.parent / "static"
SCRIPTS = STATIC / "scripts"

# The only forms of import and export that the scripts may use.
_IMPORT = re.compile(r'^import (?P<names>\{[\w\s,]+\}) from "(?P<path>\.[\w./-]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|function|async function) (\w+))", re.MULTILINE)
_ANY_IMPORT_OR_EXPORT = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*.*?\*/\n?", re.MULTILINE | re.DOTALL)


def text(*names: str) -> str:
    """Return the named files of `static/`, one after another."""
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)


def script(entry: str, folder: Path = SCRIPTS) -> str:
    """Return a module, such as "page/main.js", and all that it imports as one script.

    Each module becomes a function that returns its exports, so it keeps a scope of its own and
    runs once, after those that it imports. The script exports whatever `entry` does.
    """
    functions: dict[str, str] = {}  # by the module's path, in the order in which they must run

    def add(path: str, importers: tuple[str, ...]) -> list[str]:
        """Add a module after those that it imports, and return the names that it exports."""
        if path in importers:
            raise ValueError(f"Scripts import in a circle: {' → '.join([*importers, path])}.")

        def link(statement: re.Match[str]) -> str:
            imported = posixpath.normpath(f"{posixpath.dirname(path) or '.'}/{statement['path']}")
            if imported not in functions:
                add(imported, (*importers, path))
            names = re.sub(r"\s+as\s+", ": ", statement["names"])
            return f'const {names} = modules["{imported}"];'

        source = _DOC_COMMENT.sub("", (folder / path).read_text(encoding="utf-8"))
        exports: list[str] = _EXPORT.findall(source)
        body = _EXPORT.sub("", _IMPORT.sub(link, source))
        if unsupported := _ANY_IMPORT_OR_EXPORT.search(body):
            raise ValueError(
                f"{path} has `{unsupported[0]}`. A script imports with `import {{ a, b }} from"
                ' "./file.js";`, and puts `export` before a const, class or function.'
            )
        returned = ", ".join(exports)
        functions[path] = f'modules["{path}"] = (() => {{\n{body}return {{ {returned} }};\n}})();'
        return exports

    entry_exports = add(entry, ())
    lines = ['"use strict";', "const modules = {};", *functions.values()]
    lines += [f'export const {name} = modules["{entry}"].{name};' for name in entry_exports]
    return "\n".join(lines)
