"""Files that hold more than a matrix, or something that stands for one."""

import io
import pickle
import struct
import subprocess
import sys
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pytest
import scipy.io

import core
from core import limits
from core.algebra import gf2
from core.formats import (
    alist,
    matrix_market,
    numpy_files,
    pauli_strings,
    plain_text,
    reading,
    writing,
)
from explorer import cli
from tests.oracles import built, dense

# What is passed over is warned of, and has tests of its own.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

HX, HZ = np.array([[1, 1, 1, 1, 0, 0], [0, 0, 1, 1, 1, 1]]), np.array([[1, 1, 0, 0, 1, 1]])


def saved(save, *arguments, **keywords):
    buffer = io.BytesIO()
    save(buffer, *arguments, **keywords)
    return buffer.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def matlab_string(name):
    """A variable of MATLAB's `string` class, which scipy cannot write: an opaque array."""

    def element(kind, data):
        return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

    reference = saved(scipy.io.savemat, {"r": np.ones((6, 1), np.uint32)})[128:]
    texts = b"".join(element(1, text) for text in (name, b"MCOS", b"string"))
    return element(14, element(6, struct.pack("<II", 17, 0)) + texts + reference)


COMPLEX = "%%MatrixMarket matrix coordinate complex general\n% by hand\n3 6 12\n" + "".join(
    f"{i + 1} {j + 1} {'-1 0' if i < 2 else '0 1'}\n" for i, j in np.argwhere(np.vstack([HX, HZ]))
)
FILES = {
    "npz": (saved(np.savez, hx=HX, hz=HZ, i=7, about={"d": 2}), "“about”"),
    "mat": (saved(scipy.io.savemat, {"Hx": HX, "Hz": HZ, "i": 7, "r": [0.1, 0.2]}), "“i”"),
    "struct": (saved(scipy.io.savemat, {"q": {"Hx": HX, "Hz": HZ, "name": "mine"}}), "“q.name”"),
    "string": (saved(scipy.io.savemat, {"Hx": HX, "Hz": HZ}) + matlab_string(b"s"), "string"),
    "sheets": (workbook(Notes=[["Mine"]], Hx=HX.tolist(), H_Z=HZ.tolist()), "sheet “Notes”"),
    "sheet": (workbook(a=[["Mine"], ["Hx"], *HX.tolist(), [], ["Hz"], *HZ.tolist()]), "“Mine”"),
    "complex": (COMPLEX.encode(), "“% by hand”"),
}


@pytest.mark.parametrize("name", FILES)
def test_other_things_in_a_file_are_reported_and_do_no_harm(name):
    data, extra = FILES[name]
    contents = reading.contents_of(data)
    code = reading.code_in(contents)
    assert (dense(code.hx).tolist(), dense(code.hz).tolist()) == (HX.tolist(), HZ.tolist())
    assert extra in " ".join(contents.remarks())


def test_a_mat_file_opens_however_many_threads_blas_is_given(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "64")
    assert core.read_code(FILES["mat"][0]).k == 3


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the memory")
def test_the_reader_of_a_mat_file_is_limited_in_what_memory_it_adds():
    """A BLAS with many threads reserves much before any file is read, which must not count."""
    script = """
import mmap
from core.formats import matlab
def reserve(megabytes):
    return mmap.mmap(-1, megabytes * 2**20, flags=mmap.MAP_PRIVATE)
held = reserve(300)
matlab._limit_further_memory(100 * 2**20)
allowed = reserve(50)
print("allowed")
reserve(100)
"""
    child = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert child.stdout == "allowed\n"
    assert "Cannot allocate memory" in child.stderr


@pytest.mark.parametrize(
    "text", ["3 2 4\n\n0 -1 3\n2 1 -1", "l = 4\n0 -1 3\n2 1 -1", "Z = 4\nP = [0 -1 3; 2 1 -1];"]
)
def test_a_table_of_exponents_is_its_matrix_and_its_recipe(text):
    def block(e):
        return np.roll(np.eye(4, dtype=int), e, axis=1)

    zero = np.zeros((4, 4), int)
    expected = np.block([[block(0), zero, block(3)], [block(2), block(1), zero]])
    assert np.array_equal(dense(core.read_matrix(text.encode())), expected)
    recipe = reading.contents_of(text.encode()).recipe
    assert dict(recipe.words) == {"l": "4", "table": "1,0,x^3;x^2,x,0"}


def test_a_graph_is_its_incidence_matrix():
    graph = nx.petersen_graph()
    expected = nx.incidence_matrix(graph).toarray()
    for lines in (nx.generate_graphml(graph), nx.generate_edgelist(graph)):
        assert np.array_equal(dense(core.read_matrix("\n".join(lines).encode())), expected)


GRAPH = (
    '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>'
)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"0 -1 3\n2 1 -1", "give the circulants' size above, as “l = 31”"),
        (b"l = 3\n0 -1 3\n2 1 -1", "“3” in line 2"),
        (b"2 1 4\n0 -1\n1 0", "promises 1 rows"),
        (b"inf,2\n2,3\n3,4\n4,2", "Line 1.*not an edge"),
        (b"4 3\n1 2\n2 3\n3 4", "Line 1 could be an edge, or the numbers"),
        (b"1 2\n2 3\n3 3", "line 3 joins vertex 3 to itself"),
        (GRAPH.replace('target="b"', 'target="c"').encode(), "from “a” to “c”"),
        (GRAPH[:-5].encode(), "does not parse"),
        (f'<!DOCTYPE g [<!ENTITY e "a">]>{GRAPH}'.encode(), "Entities"),
        (workbook(Hx=[[1, 0], [1, 2]]), "sheet “Hx”.*line 2"),
        (workbook(Hx=[[1, 0], ["=A1", "=B1"]]), "formula"),
        (workbook(Hx=[[1, 0]])[:-30], "damaged"),
        (b"HDF5-based Julia Data Format" + bytes(500), "JLD2.*writedlm"),
        (pickle.dumps([[1, 0]]), "pickle.*numpy.save"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named(data, cause):
    with pytest.raises(core.InputError, match=cause):
        core.read_matrix(data)


def test_a_workbook_is_measured_before_it_is_unpacked(monkeypatch):
    buffer = io.BytesIO(FILES["sheets"][0])
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/large.xml", bytes(3 * 2**20))
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2 * 2**20)
    with pytest.raises(core.InputError, match="unpacks to 3 MB"):
        core.read_code(buffer.getvalue())


def same(a, b):
    return a.shape == b.shape and (a != b).nnz == 0


@pytest.mark.parametrize("shape", [(1, 1), (1, 2), (2, 2), (3, 2), (2, 3), (4, 9), (3, 30_000)])
def test_every_matrix_that_we_write_is_read_back(shape):
    rng = np.random.default_rng(0)
    for _ in range(1 if shape[1] > 9 else 12):
        matrix = gf2.mod2(rng.random(shape) < (0.5 if shape[1] < 10 else 0.01))
        texts = [form.write(matrix).encode() for form in (alist, matrix_market, plain_text)]
        for data in (*texts, numpy_files.write({"h": matrix})):
            assert same(core.read_matrix(data), matrix), data[:80]


def test_long_pauli_strings_are_read_back():
    checks = gf2.from_supports([[29_000, 29_999], [5, 29_000]], 30_000)
    code = core.CSSCode(checks, gf2.from_supports([[700, 701]], 30_000))
    again = core.read_code(pauli_strings.write(code).encode())
    assert same(again.hx, code.hx) and same(again.hz, code.hz)


@pytest.mark.parametrize(
    "recipe",
    [
        "lps p=3 q=5",
        "tensor base=hamming:3 l=3",
        pytest.param("cycle l=600 m=50", marks=pytest.mark.long),
    ],
)
def test_our_graphml_is_read_back_as_i(recipe):
    code = built(recipe)
    assert same(core.read_matrix(writing.encoded(code, "graphml")[""]), code.matrix.i)


@pytest.mark.parametrize("l", [5, 300])
def test_a_saved_view_serves_wherever_a_code_is_wanted(l, tmp_path):
    path = tmp_path / "view.json"
    assert cli.main(["export", "cycle", f"l={l}", "m=50", "qubit=2", "-o", str(path)]) == 0
    code, original = core.read_code(path), core.build("cycle", l=l, m=50)
    assert same(code.hx, original.hx) and same(code.hz, original.hz)


def test_a_command_says_what_it_passed_over(tmp_path, capsys):
    (tmp_path / "code").write_text("Four qubits\nXXXX\nZZZZ")
    (tmp_path / "base.qc").write_text("# mine\n3 2 5\n0 0 0\n0 1 2")
    assert cli.main(["params", "css", f"file={tmp_path / 'code'}", "--seconds=0"]) == 0
    assert "Passed over line 1, “Four qubits”." in capsys.readouterr().err
    assert cli.main(["params", str(tmp_path / "base.qc"), "--seconds=0"]) == 0
    printed = capsys.readouterr()
    assert "n = 25" in printed.out
    assert "quasi-cyclic recipe" in printed.err and "“# mine”" in printed.err
