"""A tab's state and background work, with a queue in place of the page's thread."""

import gc
import queue
import threading
import time
import weakref

import pytest

import core
from core.recipes.recipe import Recipe
from explorer.analysis import actions, study
from explorer.analysis.study import study_of
from explorer.background import searching
from explorer.background.jobs import Jobs
from explorer.model.state import OPENING, State
from explorer.page.session import Session
from explorer.text import notes, wording

HARD = "family=lps&p=13&q=5&local=10101010101010;01100110011001;00011110000111;00000001111111"


class Tab:
    def __init__(self, query=""):
        self.posted = queue.Queue()
        self.session = Session(self.posted.put, lambda: None, lambda *_: None)
        self.open(query)

    def open(self, query):
        self.session.open(query, "push")
        self.until(lambda: self.session.started and not self.session.building)

    def until(self, condition):
        give_up = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < give_up
            time.sleep(0.002) if self.posted.empty() else self.posted.get()()


@pytest.mark.parametrize(
    "leave", [lambda tab: tab.open("family=cycle&l=3&m=2"), lambda tab: tab.session.close()]
)
def test_changing_the_code_or_closing_the_tab_ends_its_search(leave):
    tab = Tab(HARD)
    tab.session.search(10**6)
    assert searching.running()
    leave(tab)
    tab.until(lambda: not searching.running())
    assert not study_of(
        Recipe.parse(HARD.replace("family=", "").replace("&", " "))
    ).search.result.proven


def test_an_easy_search_does_not_wait_for_hard_ones_and_tabs_share_results():
    busy = [Tab(HARD + f"&f=1%2Bx^{e}") for e in range(1, searching.MAX_SEARCHES + 2)]
    for tab in busy:
        tab.session.search(10**6)
    easy = Tab("family=cycle&l=11&m=10")
    easy.until(lambda: easy.session.study.search.result.proven)
    assert all(tab.session.watches.percent is not None for tab in busy)
    assert Tab("family=cycle&l=11&m=10").session.watches.percent is None
    for tab in busy:
        tab.session.close()


@pytest.mark.parametrize(("cores", "most"), [(2, 1), (3, 2)])
def test_while_a_page_is_in_use_searches_leave_it_a_core(monkeypatch, cores, most):
    monkeypatch.setattr(searching.os, "cpu_count", lambda: cores)
    monkeypatch.setattr(searching, "QUIET_SECONDS", 1_000)
    met, seen = threading.Barrier(2), queue.Queue()

    class Meeting:
        finished = False

        def advance(self, threads, stop):
            try:
                met.wait(60 if most == 2 else 0.3)
                seen.put(2 * threads)
            except threading.BrokenBarrierError:
                seen.put(threads)
            self.finished = True
            return 0

        def rest(self):
            pass

    searching.note_click()
    for _ in range(2):
        searching.SharedWork(Meeting()).watch(1, Jobs(lambda _: None, None, None))
    assert [seen.get(timeout=120) for _ in range(2)] == [most, most]


def test_only_the_latest_of_several_moves_lands():
    tab = Tab()
    for l in range(3, 20):
        tab.session.edit(lambda l=l: State(Recipe.parse(f"cycle l={l} m=3")))
    tab.until(lambda: not tab.session.building)
    assert (tab.session.study.code.n, [m.state for m in tab.session.undo.past]) == (114, [OPENING])


def test_the_cache_of_codes_is_bounded(monkeypatch):
    monkeypatch.setattr(study.STUDIES, "capacity", 3)
    recipe = Recipe.parse("cycle l=2 m=92")
    first = weakref.ref(study_of(recipe))
    gc.collect()
    assert study_of(recipe) is first()
    for m in range(93, 96):
        study_of(Recipe.parse(f"cycle l=2 m={m}"))
    gc.collect()
    assert first() is None


@pytest.mark.parametrize(
    ("x", "z", "sentence"),
    [
        ((3,), (8,), "Detected by Z checks 4 and 20; X checks 9 and 10."),
        ((), (0, 4, 20, 21), "A stabilizer: a product of checks, which changes nothing."),
        ((), tuple(range(20, 40, 4)), "A gauge operator: Z on gauge qubit 2."),
        ((), (8, 9, 10, 11, 28), "A logical operator: Z on logical qubit 1 and gauge qubit 2."),
    ],
)
def test_the_verdict_in_words(x, z, sentence):
    state = State(Recipe.parse("cycle l=5 m=4 keep=left")).changed(x=x, z=z)
    assert wording.verdict(study_of(state.recipe), state)[1] == sentence


def test_a_code_without_a_symmetry_cannot_be_turned():
    state = State(Recipe.parse("css hx=1111 hz=1111")).changed(qubit=0)
    with pytest.raises(core.InputError, match="no symmetry"):
        actions.turned(study_of(state.recipe), state)


def test_each_correction_is_shown_where_it_applies():
    def titles(recipe):
        state = State(Recipe.parse(recipe))
        return {note.title for note in notes.notes(study_of(state.recipe))}

    places = (
        "cycle l=3 m=2 keep=left",
        "lps p=3 q=5",
        "lps p=3 q=11",
        "quasi-cyclic l=7 table=1+x+x^3",
        "cycle l=3 m=2 local=11 balance=11",
    )
    assert len(set().union(*map(titles, places))) == 11
    assert "Half the vertices" not in titles("lps p=3 q=5")
