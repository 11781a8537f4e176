"""Notes, tables and captions stay true on the codes beside their examples."""

import pytest

from core import corrections
from core.recipes.recipe import Recipe
from explorer.analysis import proof
from explorer.analysis.study import study_of
from explorer.model import link
from explorer.text import notes, origins, tables
from explorer.text.proof import conclusion, current_step
from explorer.views.registry import VIEWS
from explorer.views.view import Gathered
from tests import oracles
from tests.oracles import dense


def study(recipe):
    return study_of(Recipe.parse(recipe))


def state_and_study(query):
    state = link.whole_state(link.words_in(query))
    return state, study_of(state.recipe)


def structure(recipe):
    """Each table's rows by name, under its title."""
    found = study(recipe)
    return {
        table.title: {str(row.cells[0]): row for row in table.rows}
        for table in tables.structure_tables(found, found.get)
    }


@pytest.mark.parametrize(
    ("recipe", "expected"),
    [
        ("cycle l=3 m=2", "EXAMPLE_1_OPERATOR CYCLE_SIZE CYCLE_SECOND_OPERATOR"),
        ("cycle l=5 m=4 f=1+x", "CYCLE_SIZE CYCLE_SECOND_OPERATOR"),
        ("cycle l=5 m=4 keep=right", "CYCLE_SUBSYSTEM CYCLE_SIZE CYCLE_SECOND_OPERATOR"),
        ("cycle l=4 m=3", "CYCLE_SIZE"),
        ("cycle l=5 m=4 f=1+x^2", ""),
        ("cycle l=3 m=2 balance=repetition:2", "BALANCING_RATIO"),
        ("lps p=3 q=5", "EXAMPLE_2_NULL_SPACE EXAMPLE_2_SUBSYSTEM LPS_DISTANCE"),
        ("lps p=3 q=5 f=1+x+x^2", ""),
        ("lps p=3 q=5 local=1100;0011", "TANNER_EXAMPLE"),
        ("lps p=3 q=11", "LPS_HALVES LPS_DISTANCE"),
        ("quasi-cyclic l=7 table=1+x+x^3", "THEOREM_COUNT"),
        ("tensor base=hamming:3 l=4", "TENSOR_SCALING"),
        ("tensor base=hamming:3 l=3 f=1+x+x^2", ""),
        ("bicycle l=3 m=3 a=1 b=1+y", ""),
    ],
)
def test_a_note_appears_only_where_it_holds(recipe, expected):
    assert notes.notes(study(recipe)) == [getattr(corrections, name) for name in expected.split()]


def test_a_note_that_goes_with_a_view_states_its_condition(page):
    page.open("family=lps&p=3&q=5&f=1%2Bx%2Bx^2&view=expansion")
    assert "What holds, when f = 1 + x" in page.text("notes")
    assert "needs f = 1 + x" in page.text("tables")


@pytest.mark.parametrize(
    ("recipe", "k", "claim"),
    [
        ("cycle l=3 m=2", 2, "Symmetric ones give right-block logical qubits."),
        ("cycle l=4 m=2", 2, "Each independent symmetric one adds 1 to k."),
        ("cycle l=5 m=2 f=1+x+x^2", 0, "its graph's cycles."),
    ],
)
def test_symmetric_null_vectors_are_credited_only_with_what_they_give(recipe, k, claim):
    """Each I here has one null vector on each side, all ones and so symmetric."""
    code = study(recipe).code
    assert code.n - oracles.rank(dense(code.hx)) - oracles.rank(dense(code.hz)) == k
    row = structure(recipe)["Symmetry"]["dim ker I"]
    assert row.cells[1] == "1"
    assert row.meaning.endswith(claim)


def test_a_balanced_code_is_not_said_to_have_a_symmetry():
    assert list(structure("cycle l=3 m=2 balance=repetition:2")) == [
        "Symmetry, before balancing",
        "Graph",
    ]


def test_with_a_local_code_the_graph_is_that_of_the_matrix_before_it():
    rows = structure("tensor base=hamming:3 l=3 local=1100;0011")["Bipartite graph of I₀"]
    assert rows["vertices"].cells[1] == str(3 * (3 + 7))


def test_a_graph_in_pieces():
    recipe = "tensor base=ring:5 l=3"  # three pentagons
    assert structure(recipe)["Graph"]["diameter"].cells[1] == "∞"
    (table,) = VIEWS["spectrum"].tables(study(recipe), study(recipe).get)
    assert table.rows[0].cells[1] == "2.000"
    assert "in pieces, λ is the degree" in table.rows[0].meaning


def test_a_subsystem_code_s_table_says_that_it_counts_the_gauge_qubits(page):
    page.open("family=cycle&l=5&m=4&keep=left")
    assert "made of X. Gauge qubits count here too." in page.text("structure")
    page.open("family=cycle&l=5&m=4")
    assert "Gauge" not in page.text("structure")


def test_a_shared_factor_counts_only_as_often_as_it_divides_the_modulus():
    found = study("product l=3 a=1+x^2 b=1+x^2")  # (1 + x)², but x³ − 1 has 1 + x once
    code = found.code
    assert code.n - oracles.rank(dense(code.hx)) - oracles.rank(dense(code.hz)) == 2
    remark = origins.factor_table(found, found.get).remark
    assert remark == "k = 2: twice the degree of what a and b share with x³ − 1."


def test_the_expansion_chart_does_not_call_a_slope_of_1_no_expansion():
    state, found = state_and_study("family=cycle&l=3&m=2")
    chart = VIEWS["expansion"].chart(found, state, found.get, Gathered())
    assert not [key.text for key in chart.legend if "no expansion" in key.text]
    assert "β > 0" in chart.caption


def test_a_vanishing_sum_clears_an_operator_only_for_odd_l():
    state, found = state_and_study("family=cycle&l=4&m=2&z=1-8")
    assert oracles.is_logical(found.code, "Z", range(8))
    assert "gives no bound" in conclusion(proof.sums(found, state, found.get))
    state, found = state_and_study("family=cycle&l=3&m=2&z=1,3,7,8")  # Z check 1
    assert "does not act on the left block" in conclusion(proof.sums(found, state, found.get))


@pytest.mark.parametrize(
    ("words", "sentence"),
    [
        (
            "view=proof&z=9-12,29",
            "This Z has u, 4 qubits on the left block, and v, 1 on the right.",
        ),
        (
            "view=proof&z=9-12,29&turns=2",
            "The sum of 2 turns of u has weight 8 and violates 2 checks; the most allowed is"
            " 2|v| = 2.",
        ),
        ("view=lattice&z=9-12,29&turns=2", ""),
        ("view=proof&z=9&turns=2", ""),
        ("view=proof&z=9-12,29&f=1%2Bx^2", ""),
        ("view=proof&logical=1&balance=repetition:2", ""),
    ],
)
def test_the_proof_has_a_sentence_only_where_it_applies(words, sentence):
    state, found = state_and_study(f"family=cycle&l=5&m=4&{words}")
    assert current_step(found, state, found.get) == sentence
