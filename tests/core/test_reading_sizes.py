"""A size that a text states agrees with what is read, and whatever is passed over is a warning."""

import io
import re
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import core
from explorer import cli
from tests.driving import ROOT
from tests.oracles import dense

H = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
ignoring_warnings = pytest.mark.filterwarnings("ignore::UserWarning")


def matrix_in(text):
    return dense(core.read_matrix(text.encode())).tolist()


def lines(h, start="", between=" ", end="\n"):
    return "".join(start + between.join(map(str, row)) + end for row in h)


def r_print(h):
    header = "     " + " ".join(f"[,{j + 1}]" for j in range(h.shape[1]))
    return header + "\n" + "".join(lines([row], f"[{i},] ") for i, row in enumerate(h, 1))


# Each states that the matrix is 3 × 7, whatever it is given.
STATING = {
    "julia": lambda h: f"3×7 Matrix{{Int64}}:\n{lines(h)}",
    "matlab": lambda h: f"H =\n\n  3×7 logical array\n\n{lines(h, '   ')}",
    "r": lambda h: f'3 x 7 sparse Matrix of class "dgCMatrix"\n{r_print(h)}',
    "pandas": lambda h: f"{pd.DataFrame(h)}\n\n[3 rows x 7 columns]",
    "size line": lambda h: f"3 7\n{lines(h)}",
    "comment": lambda h: f"# shape: (3, 7)\n{lines(h)}",
    "title": lambda h: f"Parity check matrix H (3 x 7):\n{lines(h)}",
    "label": lambda h: f"H (3x7) = [{lines(h, end=';')}]",
    "words": lambda h: f"% 3 rows, 7 columns\n{lines(h, between=',')}",
    "settings": lambda h: f"rows = 3\ncols = 7\n{lines(h)}",
    "printed after": lambda h: f"{h}\nH.shape = (3, 7)",
    "numpy": lambda h: f">>> H\narray({h.tolist()}, shape=(3, 7))",
    "c": lambda h: f"int H[3][7] = {{\n{lines(h, '{', ',', '},')}}};",
    "flat c": lambda h: "const uint8_t H[3][7] = {\n" + lines(h, " ", ", ", ",\n") + "};",
    "c product": lambda h: f"int H[3 * 7] = {{{lines(h, '', ',', ',')}}};",
    "c names": lambda h: (
        "#define ROWS 3\n#define COLS 7\nint H[ROWS][COLS] = {" + lines(h, "{", ",", "},") + "};"
    ),
    "torch": lambda h: f"torch.Size([3, 7])\ntensor({h.tolist()})",
    "sage": lambda h: f"matrix(GF(2), 3, 7, {h.tolist()})",
    "supports": lambda h: "3 7\n" + lines(np.flatnonzero(row) for row in h),
}


@ignoring_warnings
@pytest.mark.parametrize("form", STATING)
def test_a_stated_size_must_agree(form):
    assert matrix_in(STATING[form](H)) == H.tolist()
    for wrong in (H[:2], np.vstack([H, H[:1]]), np.hstack([H, H[:, :2]])):
        with pytest.raises(core.InputError, match=r"announces|do not make|from 0 to 6"):
            matrix_in(STATING[form](wrong))


@ignoring_warnings
@pytest.mark.parametrize("title", ["The 3x3 toric code", "# A is a 6x6 matrix", "m = 6", "k = 4"])
def test_other_numbers_in_a_title_are_no_size(title):
    assert matrix_in(f"{title}\n{lines(H)}") == H.tolist()


@ignoring_warnings
@pytest.mark.parametrize(
    "form",
    [
        "Hx (3 x 7):\n{x}Hz (2 x 7):\n{z}",
        "Hx shape: (3, 7)\nHz shape: (2, 7)\nHx =\n{x}Hz =\n{z}",
        "Hx =\n3×7 BitMatrix:\n{x}Hz =\n2×7 BitMatrix:\n{z}",
        "Hx =\n{x}shape: (3, 7)\nHz =\n{z}shape: (2, 7)",
    ],
)
def test_each_matrix_is_held_to_its_own_size(form):
    assert core.read_code(form.format(x=lines(H), z=lines(H[:2])).encode()).k == 2
    for hx, hz in ((H, H), (H[:2], H[:2])):
        with pytest.raises(core.InputError, match="announces"):
            core.read_code(form.format(x=lines(hx), z=lines(hz)).encode())


@ignoring_warnings
@pytest.mark.parametrize(
    "code", ["XXXX\nZZZZ", "Hx = 1 1 1 1\nHz = 1 1 1 1", "1111|0000\n0000|1111"]
)
def test_a_stated_n_must_agree(code):
    assert core.read_code(f"n = 4\n{code}".encode()).k == 2
    with pytest.raises(core.InputError, match=r"Line 1.*(n = 5|5 qubits)"):
        core.read_code(f"n = 5\n{code}".encode())


def saved(**arrays):
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()


@ignoring_warnings
def test_sizes_saved_beside_arrays_must_agree():
    assert core.read_code(saved(hx=H, hz=H, n=7)).k == 1
    with pytest.raises(core.InputError, match="“n” announces 9 qubits"):
        core.read_code(saved(hx=H, hz=H, n=9))
    assert np.array_equal(dense(core.read_matrix(saved(data=H.ravel(), shape=H.shape))), H)


PLACES = pd.DataFrame(np.argwhere(H), columns=["row", "col"])
MATLAB_PLACES = "".join(f"   ({i + 1},{j + 1})        1\n" for j, i in np.argwhere(H.T))


@ignoring_warnings
@pytest.mark.parametrize(
    "text",
    [
        PLACES.to_csv(index=False),
        PLACES.to_csv(),
        str(PLACES),
        PLACES.astype(float).to_csv(index=False, float_format="%.3e"),
        pd.DataFrame(H, index=["check 1", "check 2", "check 3"]).to_csv(sep="\t"),
        (PLACES + 1).assign(value=1.0).to_csv(index=False, sep=";", decimal=","),
        PLACES.set_axis(["check", "qubit"], axis=1)[["qubit", "check"]].to_csv(index=False),
        "3 7 12\n" + lines(np.argwhere(H) + 1, end=" 1\n"),
        str(sparse.csr_array(H)),
        str(sparse.coo_matrix(H.astype(bool))),
        f"H =\n\n  3×7 sparse double matrix (12 nonzeros)\n\n{MATLAB_PLACES}",
        "имя,a,b,c,d,e,f,g\n"
        + "".join(f"проверка {i}," + lines([H[i]], between=",") for i in range(3)),
    ],
    ids=lambda text: text[:12],
)
def test_a_table_of_places_or_of_named_rows(text):
    assert matrix_in(text) == H.tolist()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            r_print(H[:2]) + '\n [ reached getOption("max.print") -- omitted 1 row ]',
            "omitted 1 row",
        ),
        (r_print(H[:2]) + " [ reached 'max' -- omitted 9 rows ]", "9 rows"),
        (lines(H) + "# ℹ 26 more rows", "26 more rows"),
        (str(sparse.eye_array(60, format="csr")), "60 entries, but 50 are listed"),
        ("# shape: (3, 6)\n" + PLACES.to_csv(index=False), "outside its stated shape"),
        ("int H[M][N] = {1, 1, 0, 0, 1, 1};", r"where the rows end.*int H\[3\]\[7\]"),
        ("0 1 3 4\n0 2 3 5\n2 3 4 6", "put the shape above them, as “3 7”"),
        ("row,col\n0,0\n1,2\ninf,3", "Line 4.*whole number under each"),
        ('Dict("shape" => (2, 3), "data" => [1, 1, 0, 0, 1, 1])', "announces 2 × 3"),
        ("Sides {2, 3}\n1 1 0 0 1 1", "may be the shape of the one list"),
        ("4-element Vector{Int64}:\n 1\n 0\n 1", "announces 4 entries"),
        ("1 0 2\n1 0 1", "reduce it modulo 2"),
    ],
    ids=lambda value: value[:20],
)
def test_a_matrix_with_parts_missing_or_unclear_is_refused(text, cause):
    with pytest.raises(core.InputError, match=cause):
        matrix_in(text)


def test_a_puncturing_pattern_is_passed_over():
    with pytest.warns(UserWarning, match="line 6, the puncturing pattern"):
        assert core.read_matrix(b"3 2 5\n\n0 1 -1\n3 0 2\n\n1 1 0").shape == (10, 15)


CYCLIC = "XIXXXII\nZIZZZII\nand cyclic shifts"


def test_python_warns_of_what_it_passes_over_at_the_callers_line(tmp_path):
    path = tmp_path / "code.txt"
    path.write_text(CYCLIC)
    for read in (
        lambda: core.read_code(path),
        lambda: core.read_matrix(path, "hx"),
        lambda: core.build("css", file=path),
    ):
        with pytest.warns(UserWarning, match="code.txt: Passed over line 3, “and cyclic") as caught:
            read()
        assert [warning.filename for warning in caught] == [__file__]


def test_python_warns_of_a_doubtful_word():
    with pytest.warns(UserWarning, match="In a, "):
        core.build("product", group="3x3", a="[x y; y x]")


def test_there_is_no_warning_for_plain_input_nor_from_a_command(tmp_path, capsys):
    (tmp_path / "code.txt").write_text(CYCLIC)
    with warnings.catch_warnings(action="error"):
        core.read_matrix(lines(H).encode())
        core.read_code(b'{"n": 4, "hx": [[0, 1, 2, 3]], "hz": [[0, 1]]}')
        assert cli.main(["params", "css", f"file={tmp_path / 'code.txt'}", "--seconds=0"]) == 0
    assert capsys.readouterr().err.count("“and cyclic shifts”") == 1


def test_formats_hand_back_words_and_build_no_recipe():
    sources = list((ROOT / "core" / "formats").rglob("*.py"))
    assert sources
    for path in sources:
        assert not re.search(r"(from|import) core(\.| import )recipes", path.read_text()), path


def test_reading_a_small_text_imports_no_library_that_it_does_not_use():
    script = """
import sys
import core
core.read_matrix(b"1 1 0\\n0 1 1")
core.read_matrix(b'{"H": [[1, 1, 0]]}')
print(sorted({"yaml", "scipy.io", "openpyxl", "defusedxml", "networkx"} & set(sys.modules)))
"""
    child = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert child.stdout == "[]\n", child.stderr
