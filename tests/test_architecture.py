import ast
import subprocess
import sys

import pytest

import core
from tests.driving import ROOT

PLOTTING = {"panel", "bokeh", "holoviews", "matplotlib", "param", "PIL"}


def imports(pattern):
    found = set()
    for path in ROOT.glob(pattern):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                found |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    assert found
    return found


FOLDERS = [
    "model",
    "analysis",
    "text",
    "scenes",
    "views",
    "renderers",
    "lessons",
    "export",
    "page",
    "cli",
]


def among(names, packages):
    return {name for name in names for p in packages if f"{name}.".startswith(f"{p}.")}


def test_the_explorer_has_these_folders_and_few_loose_files():
    found = {p.name for p in (ROOT / "explorer").iterdir() if not p.name.startswith("__")}
    assert found == {*FOLDERS, "main.py", "app_hooks.py", "notebook.py", "assets.py"}


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_imports_only_those_before_it(folder):
    later = [f"explorer.{name}" for name in FOLDERS[FOLDERS.index(folder) + 1 :]]
    assert not among(imports(f"explorer/{folder}/**/*.py"), later)


@pytest.mark.parametrize(
    ("pattern", "forbidden"),
    [
        ("core/**/*.py", {*PLOTTING, "explorer"}),
        *((f"explorer/{folder}/*.py", PLOTTING) for folder in FOLDERS[:5]),
        ("explorer/renderers/*.py", {"panel", "explorer.views"}),
        ("explorer/page/session.py", {*PLOTTING, "explorer.page.panels"}),
    ],
)
def test_the_import_rules(pattern, forbidden):
    assert not among(imports(pattern), forbidden)


def test_the_first_picture_needs_no_slow_library():
    script = """
import sys
from explorer.page.app import *
from explorer.model.state import OPENING
study = Session(print, print).study
for view in views.views_of(study, OPENING):
    views.scene(study, views.picture_of(study, OPENING, view), highlight(study, OPENING, study.get))
print(sorted({"galois", "numba", "holoviews", "matplotlib", "igraph"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_the_public_names():
    assert core.__all__ == [
        "CSSCode",
        "InputError",
        "build",
        "distance",
        "read_code",
        "read_matrix",
    ]
