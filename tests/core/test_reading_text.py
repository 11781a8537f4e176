"""Text as people paste it gives the code that they meant, or a refusal whose advice works."""

import json
import random

import numpy as np
import pytest

import core
from core.formats import reading
from tests.oracles import dense
from tests.sweeps import sampled

# What is passed over is warned of, and has tests of its own.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

HX, HZ = [[1, 1, 1, 1, 0, 0], [0, 0, 1, 1, 1, 1]], [[1, 1, 0, 0, 1, 1]]
H = [[1, 1, 0, 1], [0, 1, 1, 0]]


def code_in(text):
    code = core.read_code(text.encode())
    return dense(code.hx).tolist(), dense(code.hz).tolist()


def matrix_in(text):
    return dense(core.read_matrix(text.encode())).tolist()


@pytest.mark.parametrize(
    "text",
    [
        'c = S"XXXXII\n   IIXXXX\n   ZZIIZZ"\nlogicals = S"XXIIII\n ZIZIZI"',
        "Code([stim.PauliString('+XXXX__'),\n stim.PauliString('-__XXXX'), 'ZZIIZZ'])",
        "a = XXXXII b = IIXXXX c = ZZIIZZ X_L = XXIIII",
        "XXXXII IIXXXX ZZIIZZ",
        "1. XXXXII\n2) IIXXXX\n(3) Z Z I I Z Z\nX̄₁ = XXIIII",
        "The stabilizers are XXXXII, IIXXXX and ZZIIZZ.",
        "XZZX code\nTable II\n* XXXXII\n* IIXXXX\n* ZZIIZZ",
        "id,pauli,role\ns1,XXXXII,check\ns2,IIXXXX,check\ns3,ZZIIZZ,check\na,XXIIII,logical",
        '{"logicals": {"x": ["XXIIII"]},\n"n": 6, "generators": ["XXXXII", "IIXXXX", "ZZIIZZ"]}',
        '[{"type": "logical", "p": "XXIIII"}, {"p": "XXXXII"}, {"p": "IIXXXX"}, {"p": "ZZIIZZ"}]',
        "Logicals\nX:\nXXIIII\nZ:\nZIZIZI\nStabilizers\nXXXXII\nIIXXXX\nZZIIZZ",
        r"\begin{array}{c|cccccc} M_{1} & X&X&X&X&I&I \\ M_2 & I&I&X&" "\n"
        r"X&X&X \\ M_3 & Z&Z&I&I&Z&Z \\ \hline \overline{X} & X&X&I&I&I&I \end{array}",
        "XX XX II\nII XX XX\nZZ II ZZ",
        "X1 X2 X3 X4\nX3 X4 X5 X6\nZ1 Z2 Z5 Z6",
        "X0*X1*X2*X3, X2*X3*X4*X5; Z0 * Z1 * Z4 * Z5",
        r"$S = \langle X_1X_2X_3X_4, X_{3} X_{4} X_{5} X_{6}, Z₁Z₂Z₅Z₆ \rangle$",
        "[Hx | Hz] =\n111100|000000\n000000|110011\n001111|000000",
        str(np.block([[np.array(HX), 0 * np.array(HX)], [0 * np.array(HZ), np.array(HZ)]])),
        "n = 6\nk = 3\nHx: 111100;001111\nHz: 110011",
        f"dict(hx={HX},\n hz=np.array({HZ}, dtype=np.uint8))",
        "hx:\n- [1, 1, 1, 1, 0, 0]\n- [0, 0, 1, 1, 1, 1]\nhz:\n- [1, 1, 0, 0, 1, 1]",
        '{"n": 6, "x_checks": [[0,1,2,3],[2,3,4,5]], "z_checks": [[0,1,4,5]], "d": [2, 2]}',
        '{"n": 6, "Hx": [[1,2,3,4],[3,4,5,6]], "Hz": [[1,2,5,6]]}',
        '{"hx": {"indices": [0,1,2,3,2,3,4,5], "indptr": [0,4,8], "shape": [2,6]},'
        ' "hz": {"indices": [0,0,0,0], "indptr": [0,1,2,2,2,3,4], "shape": [1,6],'
        ' "format": "csc"}}',
    ],
)  # fmt: skip
def test_a_code_in_any_wrapping(text):
    assert code_in(text) == (HX, HZ)


@pytest.mark.parametrize(
    "text",
    [
        "julia> H\n2×4 SparseMatrixCSC{Int64, Int64} with 5 stored entries:\n 1 1 ⋅ 1\n ⋅ 1 1 ⋅",
        "Int8[1 1 0 1; 0 1 1 0]",
        "[ [ Z(2)^0, Z(2)^0, 0*Z(2),\n Z(2)^0 ], [ 0*Z(2), Z(2)^0, Z(2)^0, 0*Z(2) ] ]",
        f"H := {H} * Z(2);;",
        "H =\n 2×4 logical array\n Columns 1 through 3\n 1 1 0\n 0 1 1\n\n Column 4\n 1\n 0",
        "H = [1, 1, 0, 1,\n 0, 1, 1, 0];",
        "matrix(GF(2), 2, [1, 1, 0, 1, 0, 1, 1, 0])",
        "KMatrixSpace(GF(2), 2, 4) ! [1, 1, 0,\n 1, 0, 1, 1, 0];",
        str([list(row) for row in np.array(H)]),
        "  [,1] [,2] [,3] [,4]\n[1,] 1 1 0 1\n[2,] 0 1 1 0",
        "((1, 1, 0, 1), (0, 1, 1, 0))",
        '["1101", "0110"]',
        "Row 1: [1, 1, 0, 1]\nRow 2: [0, 1, 1, 0]",
        "Orbits: 1 0\nk = 1\nHamming 7 4, from [1], 50% done at 12:30:01\n1 1 0 1\n0 1 1 0",
    ],
)
def test_a_matrix_as_programs_print_it(text):
    assert matrix_in(text) == H


@pytest.mark.parametrize(
    ("text", "cause", "mended"),
    [
        ("[1,1,0,1,\n0,1,1,0]", "End each row with “;”", "[1,1,0,1;\n0,1,1,0]"),
        ("1101 0110", "Put “;” or a line end", "1101;0110"),
        ("So the top row is 1101\n0110", "Line 1.*of its own", "So the top row is\n1101\n0110"),
        ("1 1 0 1\n0 1: 1 0", "Line 2", "1 1 0 1\n0 1 1 0"),
        ("Sums: 1 0 1 1\n1 1 0 1\n0 1 1 0", "put # before", "# Sums: 1 0 1 1\n1 1 0 1\n0 1 1 0"),
        (f"H = {H}\nH = H.T", "Line 2.*changes", str(H)),
        (f"1 - np.array({H})", "expression", str(H)),
        ("2×4 BitMatrix:\n1 1 0 1", "announces 2 × 4", "2×4 BitMatrix:\n1 1 0 1\n0 1 1 0"),
        ("Columns 3 through 4\n0 1\n1 0", "whole matrix", "1 1 0 1\n0 1 1 0"),
        ("Matrix(F, 4, [1,1,0,1,0,1,1,0])", "Give both", "Matrix(F, 2, 4, [1,1,0,1,0,1,1,0])"),
        ("  (1,1)   1\n  (1,2)   1", r"MATLAB's.*full\(H\)", "ans =\n 1 1 0 1\n 0 1 1 0"),
        ("  (0, 0)\t1\n  (0, 1)\t1", r"scipy's.*tolist", str(H)),
        ("<an immutable 2x4 matrix over GF2>", r"Display\(H\)", " 1 1 . 1\n . 1 1 ."),
        ('{"h": [[0,1,3],[1,2]]}', 'needs "n"', '{"n": 4, "h": [[0,1,3],[1,2]]}'),
    ],
)  # fmt: skip
def test_the_advice_on_a_matrix_works(text, cause, mended):
    with pytest.raises(core.InputError, match=cause):
        matrix_in(text)
    assert matrix_in(mended) == H


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("We measure XXXX first\nZZZZ", "Line 1.*among other words"),
        ("XXXX\nZZ:ZZ", "Line 2"),
        ("XXXX\nZ Z 1 1", "Line 2"),
        ("g1,XXXX\ng2,to do\ng3,ZZZZ", "Line 2.*named like a stabilizer"),
        ("Hx:\n1111\nHz: 2111\n1100", "line 3"),
        ("110011;X1", "Line 1"),
        ("hx = [[1, 1], =[0, 0]]\nhz = [1 1]", "line 1"),
        ("iXXX\nZZZZ", "Line 1"),
        ("XXXX\n...\nZZZZ", "line 2.*left out"),
        ("XXXX\nZ1 Z2", "Line 2.*not written like line 1"),
        ("X1 X2 Q3\nZ1 Z2", "Line 1"),
        ("X1 X2 X1 X3", "names a qubit twice"),
        ("X1 Z2\nZ1 X2", "not a CSS code"),
        ("Logicals: XXII\nZIZI\nStabilizers: XXXX", "after line 1"),
        ("10|01\n01|10", "Row 1.*not a CSS code"),
        ("1 0 1 0 0 0 0 0\n0 0 0 0 0 1 0 1", "put a bar"),
        ("Hx =\n1100\n0011", "labelled Hx and Hz"),
        ("Hx =\n1111\nPage 2\n1100\nHz =\n1111", "line 4 are cut off"),
        ('{"hx": [[1, 1]], "hx": [[0, 0]], "hz": [[1, 1]]}', "“hx” twice"),
    ],
)
def test_a_doubtful_code_is_refused_with_its_place(text, cause):
    with pytest.raises(core.InputError, match=cause):
        code_in(text)


@pytest.mark.parametrize("text", ["Hx = Hz =\n1111", "Hx = Hz = [1 1 1 1]"])
def test_one_matrix_can_have_both_names(text):
    assert code_in(text) == ([[1, 1, 1, 1]], [[1, 1, 1, 1]])


def test_all_that_is_not_data_is_reported():
    text = "My code\nHx = [1 1 1 1] % all\nd = 2\nHz = [1 1 0 0]\nLx = [0 0 1 1]"
    assert reading.contents_of(text.encode()).remarks(["hx", "hz"]) == [
        "Passed over line 1, “My code”.",
        "Passed over line 2, “% all”.",
        "Passed over line 3, “d = 2”.",
        "Passed over “Lx” (1 × 4).",
    ]


@pytest.mark.parametrize(
    ("text", "start", "n"), [("X0 X2", 0, 3), ("X1 X2", 1, 2), ("n = 5\nZ2,Z3", 1, 5)]
)
def test_sparse_paulis_say_where_they_count_from(text, start, n):
    assert f"counted from {start}" in reading.contents_of(text.encode()).notes[0]
    assert core.read_code(text.encode()).n == n


def random_code(rng):
    """Distinct rows that commute, with every qubit in use, and one more operator."""
    n = rng.randint(4, 10)
    draw = lambda: tuple(rng.randint(0, 1) for _ in range(n))  # noqa: E731
    hx = list(dict.fromkeys([(1,) * n, *(draw() for _ in range(rng.randint(0, 2)))]))
    hz = list(dict.fromkeys(z for _ in range(30) if not (np.array(hx) @ (z := draw()) % 2).any()))
    hx, hz = ([list(row) for row in h if any(row)][:3] for h in (hx, hz))
    return (hx, hz, [1, 1] + [0] * (n - 2)) if hz else random_code(rng)


def as_paulis(rng, hx, hz, extra):
    start, between, blank = rng.randint(0, 1), rng.choice(["", "", " "]), rng.choice("I_")
    factor, times = rng.choice(["{}{}", "{}_{}", "{}_{{{}}}"]), rng.choice([" ", "*", ""])
    is_sparse = rng.random() < 0.4

    def written(kind, row):
        if is_sparse:
            return times.join(factor.format(kind, j + start) for j, v in enumerate(row) if v)
        return between.join(kind if v else blank for v in row)

    strings = [written("X", row) for row in hx] + [written("Z", row) for row in hz]
    item = rng.choice(["{1}", '"{1}"', "+{1}", "g{0} = {1}", "S_{0}: {1}", "{0}. {1}", "P('{1}')"])
    items = [item.format(number, string) for number, string in enumerate(strings, 1)]
    breaks = rng.choice([["\n"], [", "], [", ", ",\n  "], ["; ", "\n"], ["\n\n"]])
    body = "".join(rng.choice(breaks) + text for text in items).lstrip(",; \n")
    wrapper = rng.choice(["{}", "[{}]", "S = {{{}}}", "Code([\n{}\n])", "stabilizers:\n{}", "⟨{}⟩"])
    logical = rng.choice(["", "\nX̄ = {}", "\nLogical operators\n{}", "\nlx = ['{}']"])
    return wrapper.format(body) + logical.format(written("X", extra))


def as_rows(rng, matrix):
    row, between, ends, whole = rng.choice(
        [
            ("{}", ["", " ", ",", "\t", ", "], ["\n", "\n\n"], "\n{}"),
            ("[{}]", [", ", " ", ",\n"], [", ", ",\n "], "[{}]"),
            ("[{}]", [", "], [",\n"], "np.array([{}], dtype=int)"),
            ("{{{}}}", [", "], [", ", ",\n"], "{{{}}}"),
            ("{}", [" ", ", "], ["; ", ";\n", "\n"], "[{}];"),
            ("[{}]", [" "], ["\n"], "\n{}"),
            ("{}", [" & ", " &\n"], [" \\\\ ", "\\\\\n"], "\\begin{{pmatrix}}{}\\end{{pmatrix}}"),
        ]
    )
    separator = rng.choice(between)
    return whole.format(
        rng.choice(ends).join(row.format(separator.join(map(str, r))) for r in matrix)
    )


def as_matrices(rng, hx, hz, extra):
    name = rng.choice(["H{} =", "H_{}:", "h{} := ", "{} checks:"])
    parts = [(name.format("x"), hx), (name.format("z"), hz), ("Lx =", [extra])][: rng.randint(2, 3)]
    rng.shuffle(parts)
    return "\n".join(f"{label} {as_rows(rng, matrix)}" for label, matrix in parts)


def as_symplectic(rng, hx, hz, extra):
    zeros = [0] * len(extra)
    return as_rows(rng, [[*row, *zeros] for row in hx] + [[*zeros, *row] for row in hz])


def as_json(rng, hx, hz, extra):
    form = rng.choice([list, lambda row: [j for j, v in enumerate(row) if v]])
    document = {"n": len(extra), "hx": [*map(form, hx)], "hz": [*map(form, hz)], "name": "[[7,1]]"}
    return json.dumps(document, indent=rng.choice([None, 1]))


TITLES = ["", "", "Table 1\n", "# 1 0 1\n", "A [[7,1,3]] code (2024)\n", "d = 3\n", "Cosets: 0 1\n"]


@pytest.mark.parametrize("form", sampled([as_paulis, as_matrices, as_symplectic, as_json], every=4))
def test_any_writing_of_a_code_gives_that_code_or_a_refusal(form):
    rng, read = random.Random(11), 0
    for _ in range(250):
        hx, hz, extra = random_code(rng)
        text = rng.choice(TITLES) + form(rng, hx, hz, extra)
        try:
            found = code_in(text)
        except core.InputError:
            continue
        assert found == (hx, hz), text
        read += 1
    assert read > 125
