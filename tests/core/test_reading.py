import contextlib
import io
import json
import tracemalloc
import zipfile

import numpy as np
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import core
from core import limits
from tests.oracles import dense

# What is passed over is warned of, and has tests of its own.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

H = np.array([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]])


def table(separator, cell=str, start="", end="\n", matrix=H):
    return "".join(start + separator.join(cell(v) for v in row) + end for row in matrix)


def numbered(header, first=0, name="{}"):
    rows = (",".join([name.format(i), *map(str, row)]) for i, row in enumerate(H, first))
    return "\n".join([header, *rows])


def saved(save, *arguments, **keywords):
    buffer = io.BytesIO()
    save(buffer, *arguments, **keywords)
    return buffer.getvalue()


COORDINATES = "".join(f"{i + 1} {j + 1}{{0}}\n" for i, j in np.argwhere(H))
ALIST = "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n1 3 5 7\n2 3 6 7\n4 5 6 7\n"
TEXTS = {
    "spaces": table(" "),
    "runs": table(""),
    "one line": "1010101;0110011;0001111",
    "dots": table("", lambda v: ".1"[v]),
    "spaced dots": table(" ", lambda v: ".1"[v]),
    "floats": table(" ", "{:.3e}".format),
    "booleans": table(",", lambda v: str(bool(v))),
    "commas": table(", "),
    "quoted": table(",", '"{}"'.format),
    "tabs": table("\t"),
    "semicolons": table(";"),
    "decimal commas": table(";", "{},0".format),
    "spaced decimal commas": table(" ", "{},00".format),
    "trailing separators": table(",", end=",,\n"),
    "empty first column": table(",", start=","),
    "empty rows": table(",", end="\n,,,,,,\n\n"),
    "sep line": "sep=;\n" + table(";"),
    "title": "Hamming [7,4,3] code, café\n\n" + table(" ") + "\nEnd of table\n",
    "numbered title": "Table 1\n" + table(","),
    "comments": "# 1 0 1\n" + table(" ", end="  # a check\n% more\n"),
    "shape line": "3 7\n" + table(" "),
    "header": "q1,q2,q3,q4,q5,q6,q7\n" + table(","),
    "numbered header": "0,1,2,3,4,5,6\n" + table(","),
    "pandas": numbered(",0,1,2,3,4,5,6"),
    "printed pandas": numbered(" ,0,1,2,3,4,5,6").replace(",", "  "),
    "index": numbered("row,a,b,c,d,e,f,g", 1),
    "named rows": numbered("check,1,2,3,4,5,6,7", 1, "c{}"),
    "markdown": "|a|b|c|d|e|f|g|\n" + "|---" * 7 + "|\n" + table(" | ", start="| ", end=" |\n"),
    "sage call": f"H = matrix(GF(2), 3, 7, {H.ravel().tolist()})",
    "sage blocks": "[1 0 1|0 1 0 1]\n[-----+-------]\n[0 1 1|0 0 1 1]\n[0 0 0|1 1 1 1]",
    "matlab continued": "H = [1 0 1 0 ...\n 1 0 1; ...\n 0 1 1 0 0 1 1; 0 0 0 1 1 1 1]",
    "latex bold": (
        "\\begin{pmatrix}"
        + table("&", lambda v: ["0", "\\mathbf{1}"][v], end="\\\\[2pt]")
        + "\\end{pmatrix}"
    ),
    "fenced": "```text\n\x1b[32m" + table(" ") + "\x1b[0m```\n",
    "label": "H =\n" + table(" "),
    "python": str(H.tolist()),
    "numpy": str(H),
    "numpy floats": str(H.astype(float)),
    "numpy repr": "h = np." + repr(H.astype(np.uint8)),
    "mathematica": str(H.tolist()).replace("[", "{").replace("]", "}"),
    "matlab": "H = [" + table(" ", end="; ")[:-2] + "];",
    "matlab lines": "H = [\n" + table(" ") + "];",
    "sage": table(" ", start="[", end="]\n"),
    "latex": "$H_1=\\begin{bmatrix}\n" + table(" & ", end=" \\\\\n") + "\\end{bmatrix}$",
    "latex array": (
        "\\left[\\begin{array}{ccc|cccc}" + table("&", end="\\\\") + "\\end{array}\\right]"
    ),
    "coordinate": (
        "%%MatrixMarket matrix coordinate integer general\n%% c\n\n3 7 12\n"
        + COORDINATES.format(" 1")
    ),
    "pattern": (
        "%%MatrixMarket matrix coordinate pattern general\n3 7 12\n" + COORDINATES.format("")
    ),
    "field": (
        "%%MatrixMarket matrix coordinate integer general\n% Field: GF(2)\n3 7 12\n"
        + COORDINATES.format(" -1")
    ),
    "array": saved(scipy.io.mmwrite, H).decode(),
    "alist": ALIST,
    "alist with tabs": "# a comment\n" + ALIST.replace(" ", "\t"),
}
BINARIES = {
    "npy": saved(np.save, H),
    "bool": saved(np.save, np.asfortranarray(H.astype(bool))),
    "big-endian": saved(np.save, H.astype(">i4")),
    "npz": saved(np.savez_compressed, H=H, name="hamming", d=3),
    **{
        kind: saved(sparse.save_npz, sparse.coo_array(H).asformat(kind))
        for kind in ("csr", "csc", "coo", "dia", "bsr")
    },
}
CODES = {
    "blocks": "Hx =\n" + table(" ") + "\nH_Z:\n" + table("", matrix=H[:2]),
    "commented blocks": "# Z checks\n" + table(",", matrix=H[:2]) + "# X checks\n" + table(","),
    "lists": f"hx = {H.tolist()}\nhz = {H[:2].tolist()}\nlx = [[1,1,1,0,0,0,0]]",
    "dictionary": json.dumps({"hx": H.tolist(), "hz": H[:2].tolist()}),
    "paulis": (
        "# Steane [[7,1,3]], one logical qubit\n"
        + table("", lambda v: "_X"[v], "+")
        + table(" ", lambda v: "IZ"[v], "-", matrix=H[:2])
    ),
    "sections": (
        "logical\nXXXIIII\nstabilizers\n"
        + table("", lambda v: "IX"[v], "g = ")
        + table("", lambda v: "IZ"[v], matrix=H[:2])
        + "# Logical operators\nZZZIIII"
    ),
    "interleaved": (
        "# X\nX.X.X.X\n.XX..XX\n...XXXX\n# logical X\nXXX....\n# Z\nZ.Z.Z.Z\nZZZ.... # logical Z\n"
        "Z checks (1 logical qubit)\nstim.PauliString('+_ZZ__ZZ')\nObservables:\nZZZZZZZ"
    ),
    "challenge": json.dumps(
        {
            "n": 7,
            "checks": {
                "X": [[0, 2, 4, 6], [1, 2, 5, 6], [3, 4, 5, 6]],
                "Z": [[0, 2, 4, 6], [1, 2, 5, 6]],
            },
        }
    ),
}
SAVINGS = [
    str.encode,
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.replace("\n", "\r").encode("cp1252"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: ("\n" + text.replace(" ", "\xa0") + "\n\n").encode(),
]


@pytest.mark.parametrize("name", TEXTS)
def test_text_gives_the_same_matrix_however_it_was_saved(name):
    for save in SAVINGS:
        assert np.array_equal(dense(core.read_matrix(save(TEXTS[name]))), H)


@pytest.mark.parametrize("name", BINARIES)
def test_the_format_comes_from_the_content_and_not_the_name(name, tmp_path):
    (tmp_path / "h.txt").write_bytes(BINARIES[name])
    assert np.array_equal(dense(core.read_matrix(tmp_path / "h.txt")), H)


@pytest.mark.parametrize("name", CODES)
def test_one_text_holds_a_whole_code(name):
    for save in SAVINGS:
        code = core.read_code(save(CODES[name]))
        assert np.array_equal(dense(code.hx), H)
        assert np.array_equal(dense(code.hz), H[:2])


def test_one_binary_file_holds_a_whole_code():
    matlab = saved(scipy.io.savemat, {"Hx": H, "Hz": sparse.csc_array(H[:2] * 1.0), "note": "hi"})
    for data in (saved(np.savez, H_X=H, HZ=H[:2], Lx=H[:1]), matlab):
        code = core.read_code(data)
        assert (dense(code.hx).tolist(), dense(code.hz).tolist()) == (H.tolist(), H[:2].tolist())


@pytest.mark.parametrize("text", ["1 0 1", "101", "1,0,1", "1;0;1", "[1, 0, 1]", "1.0 0.0 1.0"])
def test_a_single_row_is_a_matrix(text):
    assert dense(core.read_matrix(text.encode())).tolist() == [[1, 0, 1]]


@pytest.mark.parametrize("rows", [1, 2, 3, 5])
@pytest.mark.parametrize("columns", [1, 2, 3, 4])
def test_no_small_matrix_is_mistaken_for_a_header_or_an_index(rows, columns):
    for matrix in np.random.default_rng(0).integers(2, size=(25, rows, columns)):
        for text in (
            table(" ", matrix=matrix),
            table(",", matrix=matrix),
            table("", matrix=matrix),
            str(matrix),
        ):
            assert np.array_equal(dense(core.read_matrix(text.encode())), matrix), text


def test_the_index_of_a_short_table_is_known_by_its_header():
    for header in ("   q0  q1  q2", "   a  b  c\nindex"):
        text = f"{header}\n0   1   1   0\n1   0   1   1"
        assert dense(core.read_matrix(text.encode())).tolist() == [[1, 1, 0], [0, 1, 1]]


def test_python_values_and_files_serve_as_words_of_a_recipe(tmp_path):
    np.savetxt(tmp_path / "h.txt", H)
    assert core.build("tensor", base=str(tmp_path / "h.txt"), l=5).k == 4
    assert core.build("product", l=1, a=H).k == 16
    assert core.build("cayley", generators=["(1 2)", "(1 2 3 4)"], symmetry="(1 2 3)").n == 60
    with pytest.raises(core.InputError, match="path or bytes"):
        core.read_code(H, H)


def test_padding_in_an_alist_is_not_an_index():
    text = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3"
    assert dense(core.read_matrix(text.encode())).tolist() == [[1, 1, 0], [0, 1, 1]]


def test_an_alist_written_rows_first():
    lines = ALIST.splitlines()
    data = "\n".join(["3 7", "4 3", lines[3], lines[2], *lines[11:], *lines[4:11]]).encode()
    assert np.array_equal(dense(core.read_code(data, data).hx), H)
    assert np.array_equal(dense(core.read_matrix(data, transpose=True)), H)


def test_symmetric_matrix_market_and_stored_zeros_and_duplicates():
    text = b"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1"
    assert dense(core.read_matrix(text)).tolist() == [[1, 1], [1, 0]]
    odd = sparse.coo_array(([1, 0, 1, 1], ([0, 0, 0, 0], [0, 1, 2, 2])), shape=(1, 3))
    assert dense(core.read_matrix(saved(sparse.save_npz, odd))).tolist() == [[1, 0, 0]]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"hello there", "No rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary file"),
        (b"1 0 1\n1 0", "line 2 has 2 entries"),
        (b"1 0 x 1\n1 0 0 1", "Entry 3 of line 1"),
        (b"1O01\n1001", "line 1"),
        (b"1,,1\n1,0,1", "Entry 2 of line 1 is empty"),
        (b"1 0 2\n1 0 1", "“2”"),
        (b"1,0;0,0", "decimal commas"),
        (b"#DIV/0!,0,1\n1,1,0", "spreadsheet error #DIV/0!"),
        (b"a,b,c\n1,0,\n0,1,", "Entry 3 of line 2 is empty"),
        (b"[[1, 0], [1]]", "row 2 has 1"),
        (b"[[1, 0], [1, 1]", "never closed"),
        (b"[[1, 0], 1, 1]", "row 2"),
        (str(np.eye(50, dtype=int)).encode(), "left out"),
        (b"XXYY\nZZZZ", "not a CSS code"),
        (b"XXXX\n# these commute with the logical operators\nZZZZ", "after line 2"),
        (b"H = [1 0 0; 0 1 0]';", "expression"),
        (b"np.array([[1, 0, 0]], dtype=int).T", "“.T”"),
        (b"np.array([1, 0, 0, 1]).reshape(2, 2)", "“.reshape”"),
        (b"H = kron([1 1 0; 0 1 1], eye(3))", "“kron”"),
        (b"Transpose[{{1, 0, 0}}]", "Transpose"),
        (b"\\begin{pmatrix}1&0&0\\end{pmatrix}^T", "expression"),
        (b"XXZZ", "not a CSS code"),
        (b"XXXX\nZZZ", "Line 2 acts on 3 qubits"),
        (b"XXXX\nZZ?Z", "Line 2"),
        (TEXTS["field"].replace("GF(2)", "GF(3)").encode(), r"GF\(3\)"),
        (TEXTS["pattern"][:-4].encode(), "declares 12 entries but holds 11"),
        (TEXTS["pattern"].replace("\n1 1\n", "\n0 1\n").encode(), "counts from 1"),
        (ALIST.replace("4 5 6 7", "4 5 6 1").encode(), "disagree"),
        (CODES["blocks"].encode(), "several matrices"),
        (CODES["challenge"].replace("6]]", "7]]").encode(), "from 0 to 6"),
        (saved(np.savez, hx=sparse.csr_array(H)), "save_npz"),
        (saved(np.save, 2 * H), "must be 0 or 1"),
        (BINARIES["npy"][:-9], "damaged"),
        (b"MATLAB 7.3 MAT-file" + bytes(200), "-v7"),
        (saved(scipy.io.savemat, {"H": H})[:-20], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named(data, cause):
    with pytest.raises(core.InputError, match=cause):
        core.read_matrix(data)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(core.InputError, match=r"lost\.mtx.*No such file"):
        core.build("css", file=tmp_path / "lost.mtx")


@pytest.mark.parametrize(
    "data",
    [
        b"%%MatrixMarket matrix coordinate pattern general\n1 1000000000 0",
        b"1000000000 3\n2 2\n1 1 1\n1 1",
        b'{"n": 1000000000, "checks": {"X": [], "Z": []}}',
        BINARIES["npy"].replace(b"(3, 7), }" + b" " * 9, b"(3, 7000000000), }"),
        saved(np.savez, format="coo", shape=[10**9, 10**9], data=[1], row=[0], col=[0]),
    ],
    ids=["mtx", "alist", "json", "npy", "npz"],
)
def test_a_declared_shape_is_checked_before_memory_is_spent(data):
    tracemalloc.start()
    try:
        with pytest.raises(core.InputError, match="limit"):
            core.read_matrix(data)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


def test_file_and_unpacked_sizes_are_limited(monkeypatch):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("h.npy", bytes(3 * 2**20))
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2 * 2**20)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2**20)
    with pytest.raises(core.InputError, match="unpacks to 3 MB"):
        core.read_matrix(buffer.getvalue())
    with pytest.raises(core.InputError, match="limit of 1 MB"):
        core.read_matrix(b"1" * (2**20 + 1))


SAMPLES = [text.encode() for text in (TEXTS | CODES).values()] + list(BINARIES.values())
SCRAPS = st.sampled_from(
    [*(bytes([c]) for c in b'01297 \t\n,;.:=#%[]{}"&\\-eXZY_|\0\xff'), b"", b"9" * 30, "²".encode()]
)


@settings(derandomize=True, max_examples=2_500, deadline=None, database=None)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 999), st.integers(0, 9), SCRAPS), max_size=4),
)
@pytest.mark.long
def test_damaged_input_gives_a_matrix_or_a_clear_error(data, edits):
    for at, length, scrap in edits:
        at = at * len(data) // 1000
        data = data[:at] + scrap + data[at + length :]
    with contextlib.suppress(core.InputError):
        assert set(core.read_matrix(data).data) <= {1}
    with contextlib.suppress(core.InputError):
        assert core.read_code(data).k >= 0
