"""Work in the background holds nobody up, and recovers when it fails. Each fault is caused."""

import base64
import contextlib
import gc
import os
import subprocess
import sys
import threading
import time
import weakref
from concurrent.futures import Future

import psutil
import pytest

from core.recipes.recipe import Recipe
from core.workers import TimedOut, Workers, report_progress
from explorer.analysis import decoding, facts, forms, sampler, study
from explorer.analysis.study import Study, study_of
from explorer.background import pools, searching
from explorer.export import figures
from explorer.page.panels import import_outcome, transitions
from explorer.views import registry
from tests.headless import PATIENCE, Control, Page

FIGURE_1 = "family=cycle&l=5&m=4"


def note_threads(monkeypatch, owner, name):
    """Return a list that gains the thread of each call of a function."""
    threads = []
    function = getattr(owner, name)

    def noted(*arguments):
        threads.append(threading.current_thread())
        return function(*arguments)

    monkeypatch.setattr(owner, name, noted)
    return threads


def fail_once(monkeypatch, owner, name, error):
    function = getattr(owner, name)
    errors = [error]

    def failing(*arguments):
        if errors:
            raise errors.pop()
        return function(*arguments)

    monkeypatch.setattr(owner, name, failing)


def forget_unused_studies(monkeypatch):
    monkeypatch.setattr(study.STUDIES, "capacity", 1)
    study_of(Recipe.parse(f"cycle l=2 m={time.monotonic_ns() % 40 + 101}"))
    gc.collect()


def test_motions_and_their_pictures_are_not_made_on_the_pages_thread(page, monkeypatch):
    page.open(f"{FIGURE_1}&view=product&qubit=9")
    films = note_threads(monkeypatch, transitions, "film")
    pictures = note_threads(monkeypatch, registry.VIEWS["product"], "picture")
    page.send("set", name="fold", value="1")
    assert '"legs"' in page.films[0]
    page.send("turn", value="0")
    page.send("slide", name="fold", value="0.5", fresh=True)
    assert len(films) == 2
    assert len(pictures) > 3
    assert threading.current_thread() not in films + pictures


def test_files_and_previews_are_made_in_another_process(page, monkeypatch):
    in_this_process = note_threads(monkeypatch, figures, "render")
    page.send("dialog", value="export")
    page.send("download")
    assert 'alt="Preview"' in page.regions["dialog"]
    assert [b"<svg" in data for data in page.files.values()] == [True]
    assert in_this_process == []


def test_an_open_tabs_code_is_never_built_again(page, monkeypatch):
    page.open("family=cycle&l=7&m=11")
    forget_unused_studies(monkeypatch)
    builds = note_threads(monkeypatch, Recipe, "build")
    page.send("set", name="qubit", value="3")
    assert study_of(page.session.state.recipe) is page.session.study
    assert builds == []


def test_tabs_that_ask_for_a_code_together_build_it_once(monkeypatch):
    builds = note_threads(monkeypatch, Recipe, "build")
    recipe = Recipe.parse("cycle l=41 m=43")
    studies = list(pools.BUILDING.map(study_of, [recipe] * 4))
    assert (len(builds), len(set(studies))) == (1, 1)


def test_uploaded_matrices_are_freed_after_their_tab_has_gone(monkeypatch):
    page = Page("family=css&hx=11111100;00111111&hz=11111111")
    page.send("set", name="qubit", value="3")
    page.send("dialog", value="export")
    page.send("add-slide")
    page.send("dialog", value="")
    recipe = weakref.ref(page.session.study.recipe)
    code = weakref.ref(page.session.study.code)
    page.close()
    del page
    give_up = time.monotonic() + 20  # a timer may still hold the tab for a moment
    while (recipe() or code()) and time.monotonic() < give_up:
        forget_unused_studies(monkeypatch)
    assert (recipe(), code()) == (None, None)


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (MemoryError(), "Something went wrong (MemoryError)"),
        (TimedOut("This was stopped."), "This was stopped."),
    ],
)
def test_a_fact_that_fails_says_so_and_is_tried_again(page, monkeypatch, error, words):
    monkeypatch.setattr(facts, "spectrum", lambda _: (_ for _ in ()).throw(error))
    page.open(f"family=cycle&l=3&m={20 + len(words)}&view=lattice,spectrum")
    assert words in page.text("notice1")
    monkeypatch.undo()
    other_tab = Page(page.query)
    assert other_tab.text("notice1") == ""
    other_tab.close()
    page.send("set", name="qubit", value="1")
    assert page.text("notice1") == ""


def test_a_failed_fact_leaves_the_rest_of_the_page_working(page, monkeypatch):
    monkeypatch.setattr(forms.search, "lightest_form", lambda *_, **__: 1 / 0)
    page.open("family=cycle&l=3&m=19&logical=1&form=lightest")
    assert "Something went wrong (ZeroDivisionError)" in page.text("logicals")
    page.send("set", name="form", value="block")
    assert "logical X₁" in page.text("legend")


def test_a_decoder_that_timed_out_for_one_tab_is_run_for_the_next(page, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_QUICK", 0)
    fail_once(monkeypatch, pools.DECODING, "submit", TimedOut("This was stopped."))
    page.open("family=cycle&l=5&m=6&x=9&decode=matching")
    assert "This was stopped." in page.text("bench")
    other_tab = Page(page.query)
    other_tab.close()
    assert "decoded-" in other_tab.regions["bench"]


def test_a_search_that_fails_says_so_and_can_be_resumed(page, monkeypatch):
    fail_once(monkeypatch, study.Search, "advance", MemoryError())
    page.open("family=cycle&l=7&m=9")
    assert "Something went wrong (MemoryError)" in page.text("message")
    page.use(Control("search", "", ""))
    assert "[[126, 2, 7]]" in page.text("header")


def test_the_results_of_clicks_do_not_push_out_a_layout():
    made = []
    own = Study(Recipe.parse("cycle l=3 m=2"))

    def layout(_, name):
        made.append(name)

    def click(_, number):
        return number

    own.get(layout, "wheel")
    assert [own.get(click, number) for number in range(500)] == list(range(500))
    own.get(layout, "wheel")
    assert made == ["wheel"]
    assert own.get_if_known(click, 0) is study.PENDING


def test_handouts_leave_room_for_charts_and_imports(page, monkeypatch):
    never_done = [Future() for _ in range(4)]
    waiting = iter(never_done)
    monkeypatch.setattr(pools.HANDOUTS, "submit", lambda *_, **__: next(waiting))
    lecturers = [Page(FIGURE_1) for _ in never_done]
    for lecturer in lecturers:
        lecturer.tab.strip.hand_out("pdf")
    page.open(f"{FIGURE_1}&view=spectrum")
    assert page.text("notice0") == ""
    page.send("dialog", value="import")
    data = "SHg9CjExMTEKSHo9CjExMTEK"  # Hx and Hz, each 1111
    page.send("upload", name="hx", source="a", size=18, data=data, first=True, last=True)
    assert "n = 4 and k = 2" in page.text("dialog")
    for lecturer in lecturers:
        lecturer.close()
    assert all(job.cancelled() for job in never_done)


@pytest.mark.parametrize(
    "control",
    [
        Control("set", "qubit", "3"),
        Control("set", "logical", "1"),
        Control("set", "mode", "x"),
        Control("check", "", "Z3"),
        Control("witness", "X", "full"),
        Control("times-logical", "X", "0"),
        Control("break", "", ""),
        Control("stump", "", ""),
        Control("sprinkle", "", ""),
        Control("clear", "", ""),
    ],
    ids=lambda control: control.action + control.name,
)
def test_lit_qubits_do_not_survive_a_new_selection(page, control):
    page.open(f"{FIGURE_1}&light=1,2")
    page.use(control)
    assert "light=" not in page.query


def test_a_chart_gets_its_shots_however_long_its_child_waits_for_a_core(page, monkeypatch):
    """Each batch takes longer by the clock than the whole chart is allowed."""
    monkeypatch.setattr(searching, "FIRST_SECONDS", 0.05)
    monkeypatch.setattr(searching, "SLICE_SECONDS", 0.01)
    submit = pools.SIMULATING.submit

    def starved(*call):
        def wait_for_a_core():
            time.sleep(0.06)
            tally, _ = submit(*call).result()
            return tally, 0.004

        return pools.FACTS.submit(wait_for_a_core)

    monkeypatch.setattr(pools.SIMULATING, "submit", starved)
    page.open("family=cycle&l=2&m=3&view=errors")
    (curve,) = page.session.sampling.curves
    assert [bool(tally.shots) for tally in curve.tallies] == [True] * len(sampler.RATES)


def test_rates_that_timed_out_are_tried_again_by_run_longer(page, monkeypatch):
    monkeypatch.setattr(searching, "LONGER_SECONDS", 0.01)
    timed_out = Future()
    timed_out.set_exception(TimedOut("This was stopped."))
    with monkeypatch.context() as patch:
        patch.setattr(pools.SIMULATING, "submit", lambda *_: timed_out)
        page.open("family=cycle&l=2&m=4&view=errors")
    assert page.session.sampling.curves[0].tallies[0].shots == 0
    page.send("simulate", value="")
    assert page.session.sampling.curves[0].tallies[0].shots > 0


@pytest.mark.skipif(sys.platform != "linux", reason="only there has a thread a priority of its own")
def test_a_simulation_does_not_inherit_the_low_priority_of_searches():
    """Or its child would get a seventieth of a busy core."""
    priorities = []

    class Simulation:
        finished = False

        def advance(self, threads, stop):
            priorities.append(os.nice(0))
            return 1

        def rest(self):
            pass

    page = Page()
    watch = searching.SharedWork(Simulation()).watch(1, page.session.jobs)
    give_up = time.monotonic() + PATIENCE
    while not watch.ended and time.monotonic() < give_up:
        time.sleep(0.01)
    page.close()
    assert priorities == [os.nice(0)]


@pytest.mark.skipif(sys.platform == "win32", reason="there the limit is by the clock")
def test_a_time_limit_counts_work_and_not_waiting():
    workers = Workers(1, time_limit=0.5)
    assert workers.submit(time.sleep, 0.7).result() is None
    with pytest.raises(TimedOut, match=r"stopped after 0\.5 s"):
        workers.submit(sum, range(10**15)).result()
    assert workers.submit(sum, range(5)).result() == 10
    workers.close()


def test_a_child_reports_progress_and_is_replaced_if_it_is_stopped_or_crashes():
    workers = Workers(1)
    heard = []
    workers.submit(report_progress, 3, on_progress=heard.append).result()
    assert heard == [3]
    first = workers.submit(os.getpid).result()
    with pytest.raises(ZeroDivisionError):
        workers.submit(report_progress, 0, on_progress=lambda done: 1 / done).result()
    assert workers.submit(os.getpid).result() != first
    with pytest.raises(RuntimeError, match="ended before it answered"):
        workers.submit(os._exit, 1).result()
    assert workers.submit(abs, -2).result() == 2
    workers.close()


def test_a_call_that_is_still_running_does_not_keep_python_from_exiting():
    script = """
import os, time
from core.workers import Workers
workers = Workers(1)
print(workers.submit(os.getpid).result())
workers.submit(time.sleep, 1_000)
"""
    child = subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE)
    with contextlib.suppress(psutil.NoSuchProcess):
        process = psutil.Process(int(child))
        give_up = time.monotonic() + PATIENCE
        while process.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < give_up
            time.sleep(0.01)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Hx=\n1111\nHz=\n1111\n", "n = 4 and k = 2"),
        ('{"n": 4, "hx": [[0, 1, 2, 3]], "hz": [[0, 1]], "note": "mine"}', "n = 4 and k = 2"),
        ("Hx=\n1111\nHz=\n1121\n", "must be 0 or 1"),
    ],
)
def test_a_large_upload_is_read_in_another_process(page, monkeypatch, text, words):
    monkeypatch.setattr(import_outcome, "MAX_BYTES_IN_THREAD", 10)
    in_this_process = note_threads(monkeypatch, import_outcome.files, "contents_of")
    data = base64.b64encode(text.encode()).decode()
    page.send("dialog", value="import")
    page.send("upload", name="hx", source="a", size=len(text), data=data, first=True, last=True)
    assert words in page.text("dialog")
    assert in_this_process == []
