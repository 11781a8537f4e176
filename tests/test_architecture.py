import ast
import graphlib
import re
import subprocess
import sys

import pytest

import core
from core.algebra.symmetric import SymmetricMatrix
from tests.driving import ROOT

PLOTTING = {"panel", "bokeh", "holoviews", "matplotlib", "param", "PIL"}


def imports(pattern, root=ROOT):
    found = set()
    for path in root.glob(pattern):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                found |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    assert found
    return found


FOLDERS = [
    "background",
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


CORE_FOLDERS = ["algebra", "graphs", "codes", "distance", "decoding", "formats", "recipes"]


@pytest.mark.parametrize("folder", CORE_FOLDERS)
def test_a_folder_of_core_imports_only_those_before_it(folder):
    later = [f"core.{name}" for name in CORE_FOLDERS[CORE_FOLDERS.index(folder) + 1 :]]
    assert not among(imports(f"core/{folder}/**/*.py"), later)


def test_no_module_is_part_of_an_import_circle():
    paths = [path.relative_to(ROOT) for path in ROOT.glob("[ce]*/**/*.py")]
    modules = {".".join(path.with_suffix("").parts): path for path in paths}
    graph = {
        name: imports(path.as_posix()) & modules.keys()
        for name, path in modules.items()
        if "import " in (ROOT / path).read_text(encoding="utf-8") and path.name != "__init__.py"
    }
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) > 200


BANS = [
    ("core/**/*.py", {*PLOTTING, "explorer"}),
    *((f"explorer/{folder}/**/*.py", PLOTTING) for folder in FOLDERS[:6]),
    ("explorer/renderers/**/*.py", {"panel", "explorer.views"}),
    ("explorer/page/session.py", {*PLOTTING, "explorer.page.panels"}),
]


@pytest.mark.parametrize(("pattern", "forbidden"), BANS)
def test_the_import_rules(pattern, forbidden):
    assert not among(imports(pattern), forbidden)


@pytest.mark.parametrize("place", ["core/formats/text", "explorer/views/layouts"])
def test_the_import_rules_reach_into_subfolders(place, tmp_path):
    (tmp_path / place).mkdir(parents=True)
    (tmp_path / place / "a.py").write_text("def draw():\n    from matplotlib import figure\n")
    caught = [
        among(imports(pattern, tmp_path), forbidden)
        for pattern, forbidden in BANS
        if any(tmp_path.glob(pattern))
    ]
    assert caught == [{"matplotlib", "matplotlib.figure"}]


def test_the_first_picture_needs_no_slow_library():
    script = """
import sys
from explorer.page import panel_host, session
from explorer.page.app import App
from explorer.page.messages import browsing
from tests.headless import Page
browsing.preloading.preload_soon = session.Session.search = lambda *_: None
assert Page().picture(1).code.n == 40
print(sorted({"galois", "numba", "holoviews", "matplotlib", "igraph", "ldpc"} & set(sys.modules)))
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


def test_the_interface_asks_a_code_and_never_tests_its_class_or_family():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("explorer/**/*.py"))
    classes = {
        kind.__name__ for base in (core.CSSCode, SymmetricMatrix) for kind in base.__subclasses__()
    }
    assert len(classes) >= 6
    assert not re.findall(
        rf"isinstance\([^)]*(?:{'|'.join(classes)})|family (?:==|!=|in) [\"(]", source
    )


def test_only_the_host_touches_panels_private_parts():
    private = re.compile(
        r"_handle_msg|_send_msg|_esm\b|session_context|set_curdoc|template_variables"
    )
    users = [
        p.name
        for p in ROOT.glob("explorer/**/*.py")
        if private.search(p.read_text(encoding="utf-8"))
    ]
    assert users == ["panel_host.py"]


@pytest.mark.parametrize(
    ("package", "starters", "home"),
    [
        ("explorer", r"Thread\(|Timer\(|Executor\(|Workers\(", "explorer/background/pools.py"),
        ("core", r"subprocess|multiprocessing", "core/workers.py"),
    ],
)
def test_threads_and_processes_start_in_one_place(package, starters, home):
    users = [
        path.relative_to(ROOT).as_posix()
        for path in ROOT.glob(f"{package}/**/*.py")
        if re.search(starters, path.read_text(encoding="utf-8"))
    ]
    assert users == [home]
