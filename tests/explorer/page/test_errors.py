"""Errors on the workbench, and the chart of failure rates."""

import io
import itertools
import time

import pytest
from pypdf import PdfReader

from core.decoding.experiment import Experiment, Tally
from core.distance.bounds import Bounds, Distances
from core.recipes.recipe import Recipe
from explorer.analysis import decoding, sampling
from explorer.analysis.study import Study
from explorer.background import searching
from explorer.export import figures
from explorer.export.options import Options
from explorer.model import link
from explorer.page import playback
from explorer.scenes.highlight import highlight
from explorer.text.decoding import account, verdict
from explorer.views.failure_rate import errors_chart
from tests.headless import Page
from tests.known import GROSS
from tests.oracles import built

FIGURE_1 = "family=cycle&l=5&m=4&view=lattice"


def lit(page):
    return highlight(page.session.study, page.session.state, page.session.study.get)


@pytest.mark.parametrize(
    ("words", "sentence"),
    [
        ("x=9", "Corrected exactly"),
        ("x=9,10,26", "up to a stabilizer: what is left is X check 10,"),
        ("x=9,10,26&z=1,5,21", "what is left is the product of X check 10 and Z check 1,"),
        ("x=4,8,12", "A logical error: what is left is X on logical qubit 1."),
        ("x=4,8,12,16,20", "No check sees this error. A logical error"),
        ("z=21,25,29", "A logical error: what is left is Z on logical qubit 2."),
        ("z=21,25,29&keep=left", "Corrected: what is left is Z on gauge qubit 2"),
    ],
)
def test_the_verdicts(page, words, sentence):
    page.open(f"{FIGURE_1}&decode=matching&{words}")
    assert sentence in page.text("bench")


MISLED = f"{FIGURE_1}&decode=bp-osd&rate=0.9"  # told that most qubits are in error
STEANE = "family=css&hx=1010101;0110011;0001111&hz=1010101;0110011;0001111"


@pytest.mark.parametrize(
    ("query", "blame"),
    [
        (f"{MISLED}&x=1,3", "to blame, not the code: weight 2 is under half the X distance (5)."),
        (f"{MISLED}&x=1,3&z=1,3", "X distance (5), and weight 2 is under half the Z distance (5)."),
        (f"{MISLED}&x=4,8,12,16,20&z=1,3", "to blame for the Z part, not the code: weight 2"),
        (f"{MISLED}&x=1,3&keep=right", "weight 2 is under half the dressed X distance (5)."),
        (f"{FIGURE_1}&decode=matching&x=4,8,12", None),
        ("family=css&hx=1111&hz=1111&decode=bp-osd&x=2", None),  # just half of d = 2
    ],
)
def test_the_decoder_is_blamed_just_when_it_fails_below_half_the_distance(page, query, blame):
    state = link.whole_state(link.words_in(query))
    exported = account(Study(state.recipe), state)  # a study on which no search has run
    page.open(query)
    for text in (exported, page.text("bench")):
        assert "A logical error" in text
        assert blame in text if blame else "blame" not in text


def test_blame_rests_on_the_proven_lower_bound_of_the_right_type_and_kind():
    state = link.whole_state(link.words_in(f"{MISLED}&x=1,3"))
    study = Study(state.recipe)
    outcome = decoding.outcome(study, state, study.get)
    low, high = Bounds(4, 9, ()), Bounds(5, 9, ())
    assert "X distance (at least 5)." in verdict(study, outcome, Distances(high, low))[1]
    assert "blame" not in verdict(study, outcome, Distances(low, high))[1]
    subsystem = Distances(low, low, bare=Distances(high, high), dressed=Distances(low, high))
    assert "blame" not in verdict(study, outcome, subsystem)[1]


def test_a_single_error_that_misleads_belief_propagation_is_corrected_and_the_page_says_how(page):
    page.open(f"{STEANE}&decode=bp-osd&x=7")
    assert "Corrected exactly" in page.text("bench")
    assert "Belief propagation missed that one X would do" in page.text("bench")
    page.send("set", name="round", value="100")
    assert "Round 1: settled" in page.text("bench")
    assert "missed that one X would do" in page.text("bench")
    page.open(f"{STEANE}&decode=bp-osd&x=7&rate=0.5&round=100")
    assert "OSD" not in page.text("bench")


def test_watching_from_matching_changes_to_belief_propagation(page, monkeypatch):
    monkeypatch.setattr("explorer.page.playback.ROUND_SECONDS", 0)
    page.open(f"{FIGURE_1}&decode=matching&x=9,10")
    page.use(next(control for control in page.controls("bench") if control.action == "watch"))
    assert (page.session.state.decoding.decode, page.session.state.decoding.round) == (
        "bp-osd",
        None,
    )
    assert "OSD" in page.text("bench")


def test_each_stage_shows_its_own_marks(page):
    page.open(f"{FIGURE_1}&decode=matching&x=4,8,12")
    seen = {}
    for stage in ("all", "error", "checks", "correction", "left"):
        page.send("set", name="show", value=stage)
        shown = lit(page)
        seen[stage] = (shown.operator.get("X"), len(shown.violated), shown.correction.get("X"))
    assert seen == {
        "all": ((3, 7, 11), 1, (15, 19)),
        "error": ((3, 7, 11), 0, None),
        "checks": (None, 1, None),
        "correction": (None, 1, (15, 19)),
        "left": ((3, 7, 11, 15, 19), 0, None),
    }
    page.send("undo")
    assert "show=correction" in page.query


@pytest.mark.parametrize(
    ("recipe", "hit"), [("cycle&l=5&m=4", 3), ("cycle&l=7&m=3&keep=left", 3), ("cycle&l=7&m=8", 4)]
)
def test_break_it_defeats_matching_with_just_over_half(page, recipe, hit):
    page.open(f"family={recipe}")
    page.send("break")
    assert "A logical error" in page.text("bench")
    assert len(page.session.state.workbench.x + page.session.state.workbench.z) == hit


@pytest.mark.parametrize("recipe", ["cycle l=5 m=4", GROSS, "lps p=3 q=5", "lps p=3 q=7"])
def test_stump_it_leaves_belief_propagation_between_two_halves(page, recipe, monkeypatch):
    monkeypatch.setattr(playback, "ROUND_SECONDS", 0)
    page.open(link.recipe_query(Recipe.parse(recipe)))
    page.send("stump")
    assert "Round 1: stuck" in page.text("bench")
    page.send("set", name="round", value="100")
    assert "OSD takes over" in page.text("bench")
    page.send("set", name="round", value="")
    assert "did not settle in 100 rounds, so OSD took over" in page.text("bench")


def test_a_sprinkle_repeats_with_its_seed_and_a_drawn_error_is_left_alone(page):
    page.open("family=cycle&l=20&m=20&view=checks&seed=7")
    page.send("sprinkle")
    first = page.session.state
    assert 20 < len(first.workbench.x) < 60
    assert first.workbench.x != first.workbench.z
    page.send("noise", name="rate", value="0.1")
    assert {*first.workbench.x} < {*page.session.state.workbench.x}
    page.send("noise", name="rate", value="0.05")
    assert page.session.state == first
    page.send("sprinkle")
    assert (
        page.session.state.decoding.seed,
        page.session.state.workbench.x == first.workbench.x,
    ) == (8, False)
    page.send("noise", name="flips", value="z")
    assert not page.session.state.workbench.x
    page.open(f"{FIGURE_1}&x=1")
    page.send("noise", name="rate", value="0.5")
    assert page.session.state.workbench.x == (0,)
    page.send("noise", name="rate", value="1.5")
    assert "from 0 to 1" in page.text("message")


def test_matching_is_refused_with_the_reason_and_the_error_stays(page):
    page.open("family=lps&p=3&q=5&x=1&decode=matching")
    assert "qubit 1 is in 4 X checks" in page.text("message")
    assert page.query.endswith("x=1")


def test_the_decoders_steps_export_as_a_sequence():
    state = link.whole_state(link.words_in(f"{FIGURE_1}&x=9&decode=bp-osd"))
    pages = PdfReader(io.BytesIO(figures.render(state, "pdf", Options(sequence="decoding")))).pages
    words = [
        "never sees",
        "2 violated",
        "same 5%",
        "Round 1: settled",
        "guess",
        "exactly",
        "exactly",
    ]
    for page, expected in zip(pages, words, strict=True):
        assert expected in " ".join(page.extract_text().split())


def test_tabs_share_a_simulation_and_it_stops_with_them(monkeypatch):
    monkeypatch.setattr(searching, "FIRST_SECONDS", 0.3)
    monkeypatch.setattr(searching, "LONGER_SECONDS", 1_000)
    first, second = (Page("family=cycle&l=5&m=3&view=errors") for _ in range(2))
    first._receive({"action": "simulate", "value": ""})
    while not second.session.sampling.curves[0].tallies[-1].shots:
        time.sleep(0.01)
    assert first.session.sampling.watches.percent is not None
    first.close()
    assert first.session.sampling.watches.percent is None
    assert "perfect" in second.text("caption0")
    second.close()


def test_a_figures_curve_does_not_depend_on_how_far_the_page_has_gone():
    plan = sampling.Plan((Recipe.parse("cycle l=3 m=3"),))
    one_pass = sampling.SECONDS_A_PASS["matching"]
    sampling.curves(plan, 3 * one_pass)
    (curve,) = sampling.curves(plan, one_pass)
    experiment = Experiment.of(built("cycle l=3 m=3"), "matching")
    assert curve.tallies[5] == experiment.run(0.06, 0, 0, experiment.batch)


def test_no_failures_is_drawn_as_a_bound():
    tallies = (Tally(1000), Tally(1000, failures=10), *[Tally()] * 9)
    chart = errors_chart(
        [sampling.Curve(Recipe.parse(GROSS), 144, 12, "bp-osd", tallies)], log=True
    )
    by_style = {series.style: list(itertools.chain(*series.points)) for series in chart.series}
    assert by_style["points"] == [0.01, 0.01]
    assert by_style["bounds"] == pytest.approx([0.005, 1 - 0.025**0.001])
    assert "12 qubits with no code" in [key.text for key in chart.legend]


@pytest.mark.long
def test_a_sweep_of_toric_codes_is_thinned_and_a_pin_that_cannot_run_says_why(page, monkeypatch):
    monkeypatch.setattr(searching, "FIRST_SECONDS", 0.1)
    page.open(f"{FIGURE_1},errors&pin=lps p=3 q=5&decoder=matching")
    page.send("sweep", name="parameter", value="toric")
    assert [curve.n for curve in page.session.sampling.curves] == [0, 32, 128, 288, 512]
    assert "lps p=3 q=5 is left out. Matching needs" in page.text("footer1")
