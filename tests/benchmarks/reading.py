"""Reading back what we write, as the number of columns doubles."""

import json
import tracemalloc
import warnings

import numpy as np
import yaml

import core
from core.algebra import gf2
from core.formats import alist, matrix_market, numpy_files, pauli_strings, plain_text, writing
from core.formats.matrix_text import written
from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.export import saved_view
from explorer.model.state import State
from tests.benchmarks.measuring import header, one_core, row, seconds

COLUMNS = (7_500, 15_000, 30_000)
DENSE_ROWS = 500


def files(n):
    """Each format's bytes, and the matrix to ask for. A dense format keeps its number of rows."""
    recipe = Recipe.parse(f"cycle l={n // 100} m=50")
    code = study_of(recipe).code
    few = gf2.mod2(code.hx[np.linspace(0, n // 2 - 1, DENSE_ROWS, dtype=int)])
    bare = Recipe.of("css", {"hx": written(code.hx), "hz": written(code.hz)})
    rows = [list(gf2.support(code.hx, i)) for i in range(code.hx.shape[0])]
    supports = {"n": n, "hx": rows}
    return {
        "MatrixMarket": (matrix_market.write(code.hx).encode(), None),
        "alist": (alist.write(code.hx).encode(), None),
        "GraphML": (writing.encoded(core.build("cycle", l=n // 50, m=50), "graphml")[""], None),
        "Saved view": (saved_view.dumps(State(bare), study_of(bare)), "hx"),
        "Supports in JSON": (json.dumps(supports).encode(), None),
        "Supports in YAML": (yaml.safe_dump(supports).encode(), None),
        "Supports in Python": (repr(supports).encode(), None),
        "npz": (numpy_files.write({"hx": few}), None),
        "CSV": (plain_text.write(few).encode(), None),
        "Pauli strings": (pauli_strings.write(core.CSSCode(few, code.hz[:1])).encode(), "hx"),
    }


def measured(data, name):
    taken = seconds(lambda: core.read_matrix(data, name), 3)
    tracemalloc.start()
    core.read_matrix(data, name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{taken:.2f} s, {peak / 2**20:.0f} MB"


def main():
    warnings.simplefilter("ignore", UserWarning)  # about the matrices that are not asked for
    sizes = [files(n) for n in COLUMNS]
    header("Format", *(f"{n:,} columns" for n in COLUMNS))
    with one_core():
        for form in sizes[0]:
            row(form, *(measured(*size[form]) for size in sizes))
