"""Decks in and out, and text from a stranger."""

import base64
import io
import tomllib
from dataclasses import replace
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pptx import Presentation
from pypdf import PdfReader

from core.errors import InputError
from core.recipes.recipe import Recipe
from explorer import cli
from explorer.export import figures, handouts
from explorer.export.options import Options
from explorer.lessons import deck_file, tour
from explorer.lessons.slides import Choice, Deck, Slide
from explorer.model import labels, link
from explorer.model.state import OPENING, State
from explorer.model.targets import Check
from explorer.text import mathematics
from tests.driving import ROOT, free_port
from tests.headless import Page

START = 'version = 1\n[[slide]]\nlink = "l=3&m=2"\n[[slide]]\n'
TALK = deck_file.loads((ROOT / "docs" / "talk.toml").read_bytes())
TEXT = st.text(st.sampled_from([*"ab '\"\\\n\t$|:9X%&+#é“=[]"]), max_size=12).map(str.strip)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(TEXT, TEXT, TEXT)
def test_any_text_comes_back_from_a_file_and_a_link(first, second, third):
    label = labels.with_label(labels.with_label((), 8, first), Check("Z", 2), second)
    slide = Slide(replace(OPENING, label=label), first, second, choices=(Choice(third, first),))
    deck = Deck(third, (slide, replace(slide, controls=())))
    assert deck_file.parse(deck_file.dumps(deck).encode()) == deck


def test_the_course_and_the_talk_come_back_whole():
    for deck in (tour.course(), TALK):
        assert deck_file.loads(deck_file.dumps(deck).encode()) == deck


def test_an_imported_matrix_is_stored_once():
    rows = ";".join(f"{i},{i + 1}" for i in range(1, 80))
    state = State(Recipe.of("css", {"hx": f"80:{rows}", "hz": "1" * 80}))
    deck = Deck("", (Slide(state), Slide(state.changed(qubit=3))))
    assert deck_file.dumps(deck).count(rows) == 1
    assert deck_file.loads(deck_file.dumps(deck).encode()) == deck


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (START, "Slide 2, key link: every slide needs one"),
        (START + 'link = "family=lps&p=3&q=9"', "Slide 2, key link: .*9 = 3 × 3"),
        (START + 'link = "l=3&m=2&qubit=99"', "Slide 2, key link: There is no qubit 99"),
        (START + 'link = "l=3&m=2&label=Z9:a"', "Slide 2, key link: There is no Z check 9"),
        (START + f'link = "family=css&hx={ROOT / "README.md"}&hz=11"', "Slide 2, key link"),
        (START + 'link = "family=css&hx=matrix:a&hz=11"', "Slide 2, key link: .*not among"),
        (START + 'link = ""\ntitel = "a"', "Slide 2: there is no key “titel”"),
        (START + 'link = ""\ntitle = 3', "Slide 2, key title: it must be text"),
        (START + 'link = ""\ntext = "$\\beta$"', "Slide 2, key text: .*single quotes"),
        (START + 'link = ""\ntext = "@size"', "Slide 2, key text: @size is not"),
        (START + f'link = ""\ndone = "{"a" * 2001}"', "Slide 2, key done: .*limit is 2,000"),
        (START + 'link = ""\nsolution = "mode=y"', "Slide 2, key solution: mode must"),
        (START + 'link = ""\ncontrols = [["l"]]', "Slide 2, key controls: there is no control"),
        (START + 'link = ""\nchoice = [{ right = 1 }]', "Slide 2, key choice: right must"),
        (START + 'link = ""\ngoal = { verdict = "nice" }', "Slide 2, key goal: .*one of"),
        ("version = 1\n" + '[[slide]]\nlink = ""\n' * 201, "key slide: .*limit is 200"),
        ("version = 2", "needs a later explorer"),
        ("[[slide]]", "must begin with version = 1"),
        ("a = " + "[" * 100_000, "not TOML"),
        ("#" * 4_000_001, "limited to 4,000,000 bytes"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_faulty_deck_is_refused_by_slide_and_key(text, cause):
    with pytest.raises(InputError, match=cause):
        deck_file.loads(text.encode())


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/released/*/step-*.toml")), ids=lambda p: p.name
)
def test_a_released_step_opens_as_a_slide(path):
    (slide,), step = (
        deck_file.loads(path.read_bytes()).slides,
        tomllib.loads(path.read_text("utf-8")),
    )
    assert (slide.title, slide.text, slide.task) == (
        step["title"],
        step["text"].strip(),
        step["task"],
    )
    assert dict(slide.goal).keys() == step["goal"].keys()


def test_a_task_and_a_question_are_made_in_the_page_and_kept_for_the_next_server(page):
    page.open("family=cycle&l=5&m=4&mode=z&z=9-12")
    page.send("add-slide")
    for _ in range(2):
        page.send("slide-action", value="choice")
    for field, text in (
        ("task", "Close it"),
        ("question", "Is it @d, or @dee?"),
        ("text:0", "Yes"),
    ):
        page.send("slide-text", name=field, value=text)
    page.send("set", name="z", value="9-12,29")
    page.send("slide-action", value="goal")
    assert "Done when verdict is logical, weight is 5." in page.text("lesson")

    later = Page("tour=deck:1", page.kept)
    assert "Is it 5, or @dee?" in later.text("lesson")
    later.send("answer", value="0")
    later.send("set", name="z", value="1-4,21")
    assert "✓ Done." in later.text("lesson")
    later.send("share", value="http://lectern.example:5006/explorer")
    assert "z=1-4,21" in later.text("dialog")
    assert "deck" not in later.text("dialog")
    assert "Only this machine" not in later.text("dialog")
    later.close()


def test_the_tour_and_a_sequence_become_slides_and_a_faulty_file_changes_nothing(page):
    page.send("export", name="sequence", value="symmetry")
    page.send("add-steps")
    assert [s.text for s in page.session.deck.slides][-1] == "After 4 of 5 turns"
    kept = page.kept
    page.send("open-deck", source="bad.toml", data=base64.b64encode(START.encode()).decode())
    assert "bad.toml was not opened. Slide 2, key link" in page.text("message")
    assert page.kept == kept
    page.tab.strip.html = lambda: ""  # forty thumbnails would take a while
    page.send("copy-tour", value="")
    assert len(page.session.deck.slides) == 5 + len(tour.course().slides)
    page.send("undo")
    assert page.kept == kept


def test_a_kept_deck_that_cannot_be_read_is_handed_back():
    page = Page("", "version = 2")
    assert (page.files, page.kept) == ({"deck.toml": b"version = 2"}, "version = 2")
    assert "needs a later explorer" in page.text("strip")
    page.close()


def test_a_served_deck_is_where_a_class_arrives(monkeypatch):
    monkeypatch.setattr(tour, "served", Deck())
    monkeypatch.setattr("panel.command.main", lambda: None)
    monkeypatch.setattr("sys.argv", [])
    assert (
        cli.main(["serve", f"--port={free_port()}", f"--deck={ROOT / 'docs' / 'talk.toml'}"]) == 0
    )
    page = Page()
    page.send("step", value="1")
    assert "It spends 40 qubits" in page.text("lesson")
    assert page.query.endswith("tour=talk:2")
    page.close()


def written(deck, suffix):
    done = []
    data = handouts.render(deck, suffix, "light", done.append)
    assert done == list(range(len(deck.slides)))
    return io.BytesIO(data)


STRANGE = r"=1+1 <b>&amp; 100% \input{x} \$5 $\input{/etc/passwd} d_X^2$"
SHORT = Deck("A talk", (replace(TALK.slides[5], title=STRANGE), TALK.slides[2]))


def test_a_pdf_is_read_back():
    pages = PdfReader(written(SHORT, "pdf")).pages
    assert [page.mediabox.width / page.mediabox.height for page in pages] == [16 / 9] * 3
    texts = [" ".join(page.extract_text().split()) for page in pages]
    assert r"=1+1 <b>&amp; 100% \input{x} $5" in texts[0]
    assert "Only 40 qubits remain" in texts[0]
    assert "the seam" in texts[0]
    assert "The distance is 5" in texts[1]
    with pytest.raises(InputError, match=r"Slide 2: .*font has no “码”"):
        written(SHORT.spliced(1, 2, Slide(OPENING, "码")), "pdf")


def test_a_powerpoint_file_is_read_back():
    deck = Presentation(written(SHORT, "pptx"))
    first = deck.slides[0]
    assert (len(deck.slides), deck.slide_width / deck.slide_height) == (3, 16 / 9)
    assert first.shapes.title.text.startswith(r"=1+1 <b>&amp; 100% \input{x} $5 \input")
    assert "Only 40 qubits remain" in first.placeholders[1].text
    assert [shape.image.ext for shape in first.shapes if hasattr(shape, "image")] == ["png"]
    assert "l=5&m=4" in first.notes_slide.notes_text_frame.text
    scripts = [
        (run.text, run._r.rPr.get("baseline"))
        for run in first.shapes.title.text_frame.paragraphs[0].runs
    ]
    assert scripts[-3:] == [("d", None), ("X", "-25000"), ("2", "30000")]


@pytest.mark.parametrize(
    "source",
    [
        r"\href{javascript:alert(1)}{a}",
        r"\text{</math><script>}",
        r"\style{color:red}{a}",
        r"\def\a{\a\a}\a",
        "{" * 400,
        r"\frac{",
        r"\class{x}{a}",
    ],
)
def test_mathematics_gives_only_plain_mathml(source):
    html = mathematics.formula(source)
    for element in fromstring(html).iter():
        assert element.tag in ("math", "mrow", "mi", "mo", "mn", "mtext", "mfrac")
        assert element.attrib.keys() <= {"stretchy", "lspace", "rspace", "mathvariant", "class"}


LABELLED = link.with_word(
    replace(OPENING, view=("lattice",)),
    "label",
    r"9:50% of $\frac{a}{b}\le\sqrt{d_X}$|Z3:$\input{secret} \} \$ ~^2$ & #",
)


def test_labels_and_captions_with_mathematics_compile_and_run_no_command(pdflatex, tmp_path):
    (tmp_path / "secret.tex").write_text("LEAKED")
    options = Options(caption=r"$\alpha\ge1$ \input{secret}", math=True)
    text = (
        PdfReader(pdflatex(figures.render(LABELLED, "tex", options).decode()))
        .pages[0]
        .extract_text()
    )
    assert "50% of" in text
    assert "α" in text
    assert "LEAKED" not in text


def test_labels_are_in_every_format_and_a_caption_stays_plain_unless_asked():
    plain = Options(caption="$a_1$")
    for suffix in ("svg", "html"):
        drawn = figures.render(LABELLED, suffix, plain).decode()
        assert ">$a_1$<" in drawn
        assert "pane1-annotations-text" in drawn
    assert b">$a_1$<" not in figures.render(LABELLED, "svg", replace(plain, math=True))
    assert (
        "50% of"
        in PdfReader(io.BytesIO(figures.render(LABELLED, "pdf", plain))).pages[0].extract_text()
    )
    assert figures.render(LABELLED, "png", plain) != figures.render(
        replace(LABELLED, label=()), "png", plain
    )
