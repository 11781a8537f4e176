import numpy as np
import pytest

import core
from core.distance.search import Search
from tests import known
from tests.oracles import built

PATIENCE = 600  # never reached: these searches take a second or so


def by_recipe(row):
    return row.recipe[:60]


@pytest.mark.parametrize("row", known.CODES, ids=by_recipe)
def test_sizes_and_paired_logicals(row):
    code = built(row.recipe)
    x, z = code.logicals.x.astype(int), code.logicals.z.astype(int)
    assert (code.n, code.k) == (row.n, row.k)
    for a, b in ((code.hx, code.hz), (code.hx, z), (code.hz, x)):
        assert not np.any((a.astype(int) @ b.T).data % 2)
    assert np.array_equal((x @ z.T).toarray() % 2, np.eye(row.k))


@pytest.mark.parametrize("row", [row for row in known.CODES if row.d_x], ids=by_recipe)
def test_distances(row):
    found = core.distance(built(row.recipe), seconds=PATIENCE)
    assert (found.x.lower, found.x.upper, len(found.x.witness)) == (row.d_x,) * 3
    assert (found.z.lower, found.z.upper, len(found.z.witness)) == (row.d_z,) * 3


@pytest.mark.parametrize("row", known.SUBSYSTEMS, ids=by_recipe)
def test_bare_and_dressed_distances(row):
    code = built(row.recipe)
    found = core.distance(code, seconds=PATIENCE)
    assert len(code.kept) == row.k
    assert found.proven
    assert (found.bare.x.lower, found.bare.z.lower) == row.bare
    assert (found.dressed.x.lower, found.dressed.z.lower) == row.dressed


def test_a_distance_out_of_reach_is_left_as_a_range():
    (row,) = [row for row in known.CODES if row.d_z and not row.d_x]
    search = Search(built(row.recipe))
    found = search.run(
        PATIENCE, stop=lambda: 10 <= search.result.x.lower < search.result.x.upper <= 40
    )
    assert (found.z.lower, found.z.upper) == (row.d_z, row.d_z)
    assert 10 <= found.x.lower < found.x.upper <= 40
    assert str(found.x) == f"{found.x.lower} ≤ d ≤ {found.x.upper}"


def test_a_code_that_encodes_nothing_has_no_distance():
    found = core.distance(built("quasi-cyclic l=7 table=1+x+x^3"))
    assert (found.x, found.z) == (None, None)


def test_the_gross_code_from_bare_matrices():
    code = core.CSSCode(*known.gross_code())
    found = core.distance(code, seconds=PATIENCE)
    assert (code.n, code.k, str(found.x), str(found.z)) == (144, 12, "12", "12")


def test_the_largest_lps_code_builds():
    code = core.build("lps", p=3, q=43)
    assert (code.n, code.k, code.logicals.z.shape) == (238_392, 1_850, (1_850, 238_392))
