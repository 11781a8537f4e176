"""Exports, opened by the programs that they are meant for."""

import io
import os

import networkx as nx
import numpy as np
import pytest
import scipy.io
import stim

import core
from core.formats import writing
from tests.oracles import built, dense

CODE = built("cayley 'generators=(1 2);(1 2 3 4)' 'symmetry=(1 2 3)'")


def test_qldpc_opens_the_npz_as_the_same_code():
    from qldpc.codes import CSSCode

    arrays = np.load(io.BytesIO(writing.encoded(CODE, "npz")[""]))
    peer = CSSCode(arrays["hx"], arrays["hz"])
    assert (peer.num_qubits, peer.dimension) == (60, 6)
    assert np.array_equal(arrays["lx"] @ arrays["lz"].T % 2, np.eye(6))
    assert not np.any(arrays["hz"] @ arrays["lx"].T % 2)
    assert not np.any(arrays["hx"] @ arrays["lz"].T % 2)
    assert np.array_equal(arrays["r"] @ arrays["i"], arrays["i"] @ arrays["c"].T)


def test_scipy_and_numpy_open_the_single_matrices():
    for name, matrix in writing.matrices_of(CODE).items():
        market = scipy.io.mmread(
            io.BytesIO(writing.encoded(CODE, "mtx")[f"_{name}"]), spmatrix=False
        )
        csv = np.loadtxt(io.BytesIO(writing.encoded(CODE, "csv", name)[""]), delimiter=",")
        assert np.array_equal(market.toarray(), dense(matrix))
        assert np.array_equal(csv, dense(matrix))


def test_an_alist_is_written_as_mackay_does():
    code = core.build("css", hx="110;011", hz="111")
    expected = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n"
    assert writing.encoded(code, "alist", "hx")[""].decode() == expected


def test_stim_reads_the_stabilizers():
    strings = [stim.PauliString(line) for line in writing.encoded(CODE, "txt")[""].decode().split()]
    xs, zs = (np.array(part) for part in zip(*(s.to_numpy() for s in strings), strict=True))
    assert np.array_equal(xs[:36], dense(CODE.hx))
    assert np.array_equal(zs[36:], dense(CODE.hz))
    assert all(a.commutes(b) for a in strings for b in strings)


def test_networkx_reads_the_graph_with_its_orbits():
    graph = nx.read_graphml(io.BytesIO(writing.encoded(CODE, "graphml")[""]))
    assert (len(graph), graph.number_of_edges(), set(dict(graph.degree).values())) == (24, 36, {3})
    first = {data["element"] for _, data in graph.nodes(data=True) if data["orbit"] == 1}
    assert first == {"e", "(1 2 3)", "(1 3 2)"}


@pytest.mark.parametrize("suffix", ["npz", "mtx", "alist", "csv", "txt"])
def test_every_export_reads_back(suffix):
    files = writing.encoded(CODE, suffix)
    code = core.read_code(*([files[""]] if "" in files else [files["_hx"], files["_hz"]]))
    assert np.array_equal(dense(code.hx), dense(CODE.hx))
    assert np.array_equal(dense(code.hz), dense(CODE.hz))


def test_a_large_code_is_never_made_dense():
    with pytest.raises(core.InputError, match="MatrixMarket"):
        writing.encoded(built("lps p=3 q=19"), "npz")


def test_a_failed_save_leaves_no_part_and_damages_nothing(tmp_path):
    (tmp_path / "old").write_text("precious")
    with pytest.raises(core.InputError, match="Cannot write"):
        writing.save({tmp_path / "old": b"new", tmp_path / "missing" / "file": b"new"})
    assert os.listdir(tmp_path) == ["old"]
    assert (tmp_path / "old").read_text() == "precious"
