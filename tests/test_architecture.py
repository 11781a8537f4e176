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


@pytest.mark.parametrize(
    ("pattern", "forbidden"),
    [
        ("core/**/*.py", {*PLOTTING, "explorer"}),
        (
            "explorer/scenes/*.py",
            {*PLOTTING, "explorer.renderers", "explorer.panels", "explorer.session"},
        ),
        ("explorer/renderers/*.py", {"panel", "explorer.panels", "explorer.session"}),
        ("explorer/state.py", PLOTTING),
        ("explorer/session.py", {*PLOTTING, "explorer.panels"}),
    ],
)
def test_the_import_rules(pattern, forbidden):
    assert not {
        name for name in imports(pattern) for bad in forbidden if f"{name}.".startswith(f"{bad}.")
    }


def test_the_first_picture_needs_no_slow_library():
    script = """
import sys
from explorer.app import *
from explorer.state import OPENING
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
