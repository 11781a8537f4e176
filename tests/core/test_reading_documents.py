"""JSON, YAML, TOML and Python literals, as real programs write them, give the matrix written."""

import json
import pprint
import tracemalloc

import numpy as np
import pandas as pd
import pytest
import sympy
import tomlkit
import yaml
from scipy import sparse

import core
from core import limits
from core.formats import reading
from core.formats.text import grammar
from tests.oracles import dense

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

STEANE = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
# Over ten columns, so that keys sorted as text are out of order; and an empty row and column.
WIDE = (np.random.default_rng(3).random((5, 13)) < 0.4).astype(int)
WIDE[0, 0], WIDE[4], WIDE[:, 12] = 1, 0, 0


def supports(h, base=0):
    return [(np.flatnonzero(row) + base).tolist() for row in h]


def places(h, base=0):
    return (np.argwhere(h) + base).tolist()


def compressed(h, kind):
    matrix = sparse.coo_array(h).asformat(kind)
    return {name: getattr(matrix, name).tolist() for name in ("data", "indices", "indptr")}


def julia_csc(h):
    parts = compressed(h, "csc")
    return {
        "m": h.shape[0],
        "n": h.shape[1],
        "colptr": [p + 1 for p in parts["indptr"]],
        "rowval": [i + 1 for i in parts["indices"]],
        "nzval": parts["data"],
    }


def shape(h):
    return list(h.shape)


def ones(h):
    return [1] * int(h.sum())


LAYOUTS = {
    "rows": lambda h: {"shape": shape(h), "data": h.tolist()},
    "booleans": lambda h: {"shape": shape(h), "matrix": h.astype(bool).tolist()},
    "floats": lambda h: {"nRows": len(h), "nCols": h.shape[1], "values": (1.0 * h).tolist()},
    "strings": lambda h: {"shape": shape(h), "rows": ["".join(map(str, row)) for row in h]},
    "columns": lambda h: {"shape": shape(h), "columns": h.T.tolist()},
    "flat": lambda h: {"shape": shape(h), "data": h.ravel().tolist()},
    "flat by sides": lambda h: {"rows": len(h), "cols": h.shape[1], "data": h.ravel().tolist()},
    "flat by columns": lambda h: {"dims": shape(h), "order": "F", "data": h.ravel("F").tolist()},
    "supports": lambda h: {"shape": shape(h), "rows": supports(h)},
    "supports from 1": lambda h: {"shape": shape(h), "base": 1, "supports": supports(h, 1)},
    "columns' supports": lambda h: {"shape": shape(h), "columns": supports(h.T)},
    "csr": lambda h: {"shape": shape(h), "nnz": int(h.sum()), **compressed(h, "csr")},
    "csc": lambda h: {"shape": shape(h), "format": "csc", **compressed(h, "csc")},
    "csc unmarked": lambda h: {"shape": shape(h), **compressed(h, "csc")},
    "julia": julia_csc,
    "coo": lambda h: {
        "shape": shape(h),
        "row": np.nonzero(h)[0].tolist(),
        "col": np.nonzero(h)[1].tolist(),
        "data": ones(h),
    },
    "lil": lambda h: {
        "shape": shape(h),
        "rows": supports(h),
        "data": [[1] * sum(row) for row in h.tolist()],
    },
    "torch": lambda h: {
        "size": shape(h),
        "indices": np.argwhere(h).T.tolist(),
        "values": ones(h),
    },
    "tensorflow": lambda h: {"dense_shape": shape(h), "indices": places(h), "values": ones(h)},
    "pairs": lambda h: {"shape": shape(h), "entries": places(h)},
    "triples": lambda h: {"shape": shape(h), "entries": [[*place, 1] for place in places(h)]},
    "records": lambda h: {
        "shape": shape(h),
        "entries": [{"row": i, "col": j, "value": 1} for i, j in places(h)],
    },
}
WRITERS = {
    "json": json.dumps,
    "indented json": lambda value: json.dumps(value, indent=2, sort_keys=True),
    "yaml": yaml.safe_dump,
    "flow yaml": lambda value: yaml.safe_dump(value, default_flow_style=None, width=30),
    "toml": tomlkit.dumps,
    "repr": repr,
    "pprint": lambda value: pprint.pformat(value, width=40, compact=True),
    "script": lambda value: "".join(f"{name} = {item!r}\n" for name, item in value.items()),
}


def matrix_in(text, name=None):
    return dense(core.read_matrix(text.encode(), name)).tolist()


@pytest.fixture
def no_scanner(monkeypatch):
    monkeypatch.setattr(grammar, "parse", lambda _: pytest.fail("the text scanner was used"))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_in_every_language(layout, no_scanner):
    for write in WRITERS.values():
        for h in (STEANE, WIDE):
            text = write(LAYOUTS[layout](h))
            assert matrix_in(text) == h.tolist(), text
        text = write({"n": 7, "hx": LAYOUTS[layout](STEANE), "hz": LAYOUTS[layout](STEANE[:2])})
        code = core.read_code(text.encode())
        assert dense(code.hx).tolist() == STEANE.tolist(), text
        assert dense(code.hz).tolist() == STEANE[:2].tolist(), text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_stated_size_that_the_entries_do_not_fit_is_refused(layout):
    for wrong in ({"n": 6}, {"shape": [2, 7]}, {"shape": [3, 6]}):
        text = json.dumps(wrong | {"hx": LAYOUTS[layout](STEANE), "hz": STEANE.tolist()})
        with pytest.raises(core.InputError, match=r"announces|stated"):
            core.read_code(text.encode())


def frames(h):
    named = pd.DataFrame(h, columns=[f"q{j}" for j in range(h.shape[1])])
    return [pd.DataFrame(h), named, named.set_axis([f"check {i}" for i in range(len(h))])]


@pytest.mark.parametrize("orient", ["columns", "index", "records", "split", "table", "values"])
def test_pandas_json(orient, no_scanner):
    for h in (STEANE, WIDE):
        for frame in frames(h)[orient == "index" :]:
            for table in (frame, frame.astype(bool), frame.astype(float)):
                assert matrix_in(table.to_json(orient=orient)) == h.tolist()
        entries = pd.DataFrame(places(STEANE), columns=["row", "col"]).assign(value=1)
        if orient != "values":
            assert matrix_in(entries.to_json(orient=orient)) == STEANE.tolist()


@pytest.mark.parametrize("orient", ["dict", "list", "split", "tight", "records", "index"])
def test_pandas_dictionaries(orient, no_scanner):
    for frame in frames(WIDE)[1:]:
        for write in (repr, pprint.pformat, yaml.safe_dump):
            assert matrix_in(write(frame.to_dict(orient))) == WIDE.tolist()


def test_pandas_keys_that_could_go_either_way_round():
    frame = pd.DataFrame(STEANE)
    with pytest.warns(UserWarning, match="outer keys were taken as columns"):
        core.read_matrix(frame.to_json().encode())
    with pytest.raises(core.InputError, match=r'3 × 7 or 7 × 3.*orient="split"'):
        core.read_matrix(frame.to_json(orient="index").encode())


ROWS = STEANE.tolist()
FLAT = STEANE.ravel().tolist()
CSR = compressed(STEANE, "csr")
ROW_INDICES, COLUMN_INDICES = np.argwhere(STEANE).T.tolist()
OTHER_WRITINGS = [
    json.dumps(ROWS, indent=1),
    yaml.dump(ROWS),
    yaml.dump({"shape": (3, 7), "data": FLAT}),  # tagged !!python/tuple
    yaml.dump({"H": ROWS}, explicit_start=True, explicit_end=True),
    "H:\n- 1101100\n- 1011010\n- 0111001",  # to YAML, the last is a number in octal
    "size: &size {rows: 3, cols: 7}\nH:\n  <<: *size\n  data: " + str(FLAT),
    f"{{shape: [3, 7], data: {FLAT}}}",
    f"[code.H]\nshape = [3, 7]\ndata = {FLAT}",
    json.dumps({"n": 7, "H": FLAT}),
    json.dumps({"shape": [3, 7], "order": "F", "H": STEANE.ravel("F").tolist()}),
    json.dumps({"H": ROWS, "row": [1, 2], "col": [1, 2]}),
    json.dumps({"H_shape": [3, 7], "H": FLAT}),
    json.dumps({f"h_{part}": CSR[part] for part in CSR} | {"h_shape": [3, 7]}),
    json.dumps({"metadata": {"n": 7}, "checks": supports(STEANE)}),
    json.dumps({"n": 7, "checks": supports(STEANE, 1)}),
    json.dumps({"n": 7, "checks": dict(enumerate(supports(STEANE)))}),
    json.dumps({"shape": "3x7", "H": [[*place, 1] for place in places(STEANE, 1)]}),
    json.dumps({"__ndarray__": FLAT, "dtype": "uint8", "shape": [3, 7], "Corder": True}),
    json.dumps({"H": "1101100;1011010;0111001"}),
    pd.DataFrame(STEANE).to_json(orient="records", lines=True),
    repr(STEANE.astype(np.uint8)),
    repr(STEANE.astype(float)),
    repr(list(STEANE)),
    repr([list(row) for row in STEANE.astype(bool)]),
    repr({"shape": STEANE.shape, "data": STEANE.ravel(), "dtype": STEANE.dtype}),
    repr(sympy.Matrix(ROWS)),
    f"import numpy as np\n\nH = np.array({ROWS}).astype(np.uint8)  # Hamming",
    f"H = sp.csr_matrix(({CSR['data']}, {CSR['indices']}, {CSR['indptr']}), shape=(3, 7))",
    f"coo_array(({ones(STEANE)}, ({ROW_INDICES}, {COLUMN_INDICES})), shape=(3, 7))",
    f"tensor({ROWS}, device='cuda:0', dtype=torch.uint8)",
    f"tensor(indices=tensor({[ROW_INDICES, COLUMN_INDICES]}),\n       values=tensor("
    f"{ones(STEANE)}),\n       size=(3, 7), nnz=12, layout=torch.sparse_coo)",
    f"tensor(crow_indices=tensor({CSR['indptr']}),\n       col_indices=tensor({CSR['indices']}),"
    f"\n       values=tensor({CSR['data']}), size=(3, 7), nnz=12, layout=torch.sparse_csr)",
    f"GF({ROWS}, order=2)",
]


@pytest.mark.parametrize("text", OTHER_WRITINGS, ids=range(len(OTHER_WRITINGS)))
def test_other_ways_that_programs_write_a_matrix(text, no_scanner):
    assert matrix_in(text) == ROWS


@pytest.mark.parametrize("before", ["Table 1\n", ">>> saved\n", "Out[3]: ", "const code = "])
def test_a_dictionary_among_titles_is_still_parsed(before):
    text = before + json.dumps({"shape": [3, 7], "data": FLAT}) + ";\nThe end"
    assert matrix_in(text) == ROWS


STABILIZERS = ["XXIXXII", "XIXXIXI", "IXXXIIX", "ZZIZZII", "ZIZZIZI", "IZZZIIZ"]
FACTORS = [[f"{p}{j}" for j, p in enumerate(string) if p != "I"] for string in STABILIZERS]
CODES = [
    {"n": 7, "hx": FLAT, "hz": FLAT},
    {"n": 7, "hx": supports(STEANE), "hz": supports(STEANE), "lx": [[0, 1, 2]], "d": [3, 3]},
    {"l": 6, "m": 6, "n": 7, "H_X": ROWS, "H_Z": ROWS, "seed": [[1, 1]]},
    {"matrices": [{"name": "Hx", "data": ROWS}, {"name": "Hz", "data": ROWS}]},
    {"n": 7, "basis": "XZ", "stabilizers": STABILIZERS, "logicals": {"x": ["XXXXXXX"]}},
    {"stabilizers": [list(string) for string in STABILIZERS]},
    {"n": 7, "generators": [" ".join(factors) for factors in FACTORS]},
    {"n": 7, "generators": FACTORS},
    {"ops": [{"type": "logical", "p": "ZZZZZZZ"}, *({"type": "s", "p": p} for p in STABILIZERS)]},
]


@pytest.mark.parametrize("value", CODES, ids=range(len(CODES)))
def test_a_whole_code_in_every_language(value, no_scanner):
    for write in WRITERS.values():
        code = core.read_code(write(value).encode())
        assert (dense(code.hx).tolist(), dense(code.hz).tolist()) == (ROWS, ROWS), write(value)


def test_a_comment_can_mark_a_string_of_a_list_as_logical():
    code = core.read_code(b'["XXXX",\n "ZZZZ",\n "XXII",  # logical\n]')
    assert dense(code.hx).tolist() == [[1, 1, 1, 1]]


def test_a_pair_of_matrices_is_a_code():
    with pytest.warns(UserWarning, match="first of the two matrices was taken as H_X"):
        code = core.read_code(json.dumps([ROWS, ROWS[:1]]).encode())
    assert (dense(code.hx).tolist(), dense(code.hz).tolist()) == (ROWS, ROWS[:1])


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_exponents_and_edges_in_every_language(write):
    contents = reading.contents_of(write({"l": 4, "matrix": [[0, -1, 3], [2, 1, -1]]}).encode())
    assert contents.recipe.words == {"l": "4", "table": "1,0,x^3;x^2,x,0"}
    triangle = write({"edges": [[1, 2], [2, 3], [3, 1]]})
    assert matrix_in(triangle) == [[1, 0, 1], [1, 1, 0], [0, 1, 1]]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ({"shape": [3, 7], "data": ROWS[:2]}, "“shape” announces 3 × 7.*is 2 × 7"),
        ({"shape": [7, 3], "data": ROWS}, "announces 7 × 3"),
        ({"shape": [3, 7], "data": FLAT[1:]}, "20 entries, which do not make 3 rows of 7"),
        ({"n": 8, "hx": FLAT}, "21 entries, which do not make whole rows of 8"),
        ({"shape": [3, "n/a"], "data": FLAT}, "“shape” must be two whole numbers"),
        ({"nr": 3, "nc": 7, "data": FLAT}, "21 entries, and “n[rc]” may be its size"),
        ({"x_stabs": ["XXXX"], "z_stabs": ["ZZ?Z"]}, "“z_stabs”.*not a Pauli string"),
        ({"shape": [2, 3], "data": [[0, 1, 2], [2, 1, 0]]}, "Entry 3 of row 1"),
        ({"metadata": {"shape": [3, 7]}, "data": ROWS[:2]}, "announces 3 × 7"),
        ({"m": 4, "n": 7, "H": ROWS}, "“m” announces 4 rows"),
        ({"shape": [4, 7], "rows": supports(STEANE)}, "announces 4 × 7"),
        ({"shape": [3, 7], "nnz": 13, **CSR}, "13 stored entries, but there are 12"),
        ({"shape": [4, 7], **CSR}, "marks out 3 rows, but 4 are stated"),
        ({"shape": [3, 7], **CSR, "indices": CSR["indices"][1:]}, "must rise from 0"),
        ({"shape": [3, 7], **CSR, "data": [2] * 12}, "is “2”; each must be 0 or 1"),
        ({"shape": [3, 6], "row": [0, 1], "col": [0, 6]}, r"\(1, 6\), outside its stated shape"),
        ({"row": [0, 1], "col": [0]}, "2 row indices but 1 column"),
        (CSR, 'needs "shape"'),
        ({"n": 9, "stabilizers": STABILIZERS}, "n = 9, but the strings act on 7"),
        ({"stabilizers": ["XXXX", "to do"]}, "Item 2 of “stabilizers”.*not a Pauli string"),
        ({"H": [[1, 0, 1], [1, 1]]}, "row 2 has 2 entries"),
        ({"H": [[1, 0, 0], [1, 1, 2]]}, "Entry 3 of row 2.*modulo 2"),
        ({"H": [ROWS, ROWS, ROWS]}, "nested only two deep"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named_alike_in_every_language(value, cause):
    for write in WRITERS.values():
        with pytest.raises(core.InputError, match=cause):
            matrix_in(write(value))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"name": "Steane", "k": 1}', r"holds no matrix, only “name”.*\[\[1, 1, 0\]"),
        ('{"H": [[1, 0], [0, 1]}', r"JSON does not parse.*line 1"),
        ('{"H": [[1, null]]}', "Entry 2 of row 1 of “H” is missing"),
        ("{'H': load('h.npy')}", "would have to be run"),
        (repr(np.eye(50, dtype=int)), "“...” in line 1"),
        (f"array({ROWS[:2]}, shape=(3, 7))", "announces 3 × 7"),
        (f"# shape: (3, 7)\n{ROWS[:2]}", "Line 1.*announces 3 × 7"),
        (yaml.dump({"H": STEANE}), r"own object.*yaml.dump\(H.tolist\(\)\)"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_of_one_language_is_named(text, cause):
    with pytest.raises(core.InputError, match=cause):
        matrix_in(text)


def test_nothing_in_a_text_is_run(tmp_path):
    marker = tmp_path / "marker"
    for text in (
        f"H = [[1, 0], [open({str(marker)!r}, 'w'), 1]]",
        f"H: !!python/object/apply:open [{marker}, w]",
    ):
        with pytest.raises(core.InputError):
            matrix_in(text)
    assert not marker.exists()


DEPTH = 100_000


@pytest.mark.parametrize(
    "text",
    [
        "[" * DEPTH + "]" * DEPTH,
        '{"a":' * DEPTH + "1" + "}" * DEPTH,
        "H = " + "[" * DEPTH + "]" * DEPTH,
        "H = " + "(" * DEPTH + "1" + ",)" * DEPTH,
        "H: " + "[" * DEPTH + "]" * DEPTH,
        "- " * DEPTH + "1",
        "[" * 21 + "1" + "]" * 21,
        "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}' if i else 1}]\n" for i in range(30)),
    ],
    ids=lambda text: text[:8],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(core.InputError, match=f"too deeply; the limit is {limits.MAX_NESTING}"):
        matrix_in(text)


def test_yaml_aliases_may_repeat_a_matrix_but_not_multiply_it():
    twice = yaml.dump({"hx": ROWS, "hz": ROWS})
    assert "*id" in twice
    assert core.read_code(twice.encode()).k == 1
    levels = [f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]" for i in range(15)]
    with pytest.raises(core.InputError, match=r"aliases repeat more than the limit.*100,000"):
        matrix_in("\n".join(["a0: &a0 [1, 0]", *levels]))


@pytest.mark.parametrize("write", [repr, tomlkit.dumps, json.dumps], ids=["repr", "toml", "json"])
def test_a_large_document_is_read_whole_in_little_memory(write, no_scanner):
    h = np.random.default_rng(0).random((20, 500)) < 0.02
    text = write({"name": "[1, 0]", "H": h.tolist()})
    matrix_in(write({"H": ROWS}))  # so that imports are not counted
    tracemalloc.start()
    try:
        matrix = core.read_matrix(text.encode())
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert np.array_equal(dense(matrix), h)
    assert peak < 100 * h.size  # Python's own parser takes about 1,000 bytes an entry
