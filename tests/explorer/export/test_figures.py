"""Each format is read back, to find the right marks on the right qubits."""

import csv
import io
import re
import xml.etree.ElementTree as ET
from dataclasses import replace

import matplotlib
import numpy as np
import pypdf
import pytest
from PIL import Image, ImageSequence

import core
from explorer import notebook
from explorer.analysis.study import study_of
from explorer.export import figures, formats
from explorer.export.options import Options
from explorer.lessons.sequences import SEQUENCES
from explorer.model import link
from explorer.renderers import sheet, text_tables
from explorer.renderers.palette import PALETTES
from explorer.text.tables import Row, Table
from tests.sweeps import sampled

FIGURE_1 = "family=cycle&l=5&m=4&view=lattice&logical=1"
RED, BLUE = {4, 8, 12, 16, 20}, {9, 10, 11, 12, 21, 25, 33, 37}
NASTY = r"50% & $x_1^2$ #{a} \input{/etc/hostname} <b>~é</b> d ≤ 5"
SVG = "{http://www.w3.org/2000/svg}"


def state(query):
    return link.decode(link.words_in(query))[0]


def made(query, suffix, **options):
    return figures.render(state(query), suffix, Options(**options))


def group(svg, name):
    return ET.fromstring(svg).find(f".//{SVG}g[@id='{name}']")


def numbers(svg):
    """Where each qubit's number is written, in points from the top left."""
    texts = group(svg, "pane1-base").iter(f"{SVG}text")
    return {int(t.text): np.array([float(t.get("x")), float(t.get("y")) - 4]) for t in texts}


def nearest(places, points):
    return {min(places, key=lambda q: np.hypot(*(places[q] - point))) for point in points}


def centres(element):
    """Of marks, whether matplotlib wrote them as paths or as uses of one."""
    if uses := list(element.iter(f"{SVG}use")):
        return [np.array([float(use.get("x")), float(use.get("y"))]) for use in uses]
    corners = (re.findall(r"-?[\d.]+", path.get("d")) for path in element.iter(f"{SVG}path"))
    return [np.array(found, float).reshape(-1, 2)[:4].mean(axis=0) for found in corners]


def test_svg_has_named_groups_editable_text_and_the_right_marks():
    svg = made(FIGURE_1, "svg")
    assert set(numbers(svg)) == set(range(1, 41))
    assert nearest(numbers(svg), centres(group(svg, "pane1-selection-X-operator"))) == RED
    assert nearest(numbers(svg), centres(group(svg, "pane1-selection-Z-operator"))) == BLUE
    assert "logical Z₁, weight 8" in "".join(group(svg, "legend").itertext())


def coloured(image, pauli, style="light"):
    """The qubits of Figure 1 on which a picture has the colour of X or of Z."""
    svg = made(FIGURE_1, "svg", style=style)
    scale = image.width / float(ET.fromstring(svg).get("width")[:-2])
    wanted = np.array(list(bytes.fromhex(PALETTES[style].hex[pauli][1:])))
    matches = np.abs(np.asarray(image.convert("RGB")) - wanted).max(axis=2) < 12
    boxes = {
        q: (np.array([place - 6, place + 6]) * scale).astype(int)
        for q, place in numbers(svg).items()
    }
    wide = {
        q: (np.array([place - 11, place + 11]) * scale).astype(int)
        for q, place in numbers(svg).items()
    }
    boxes[12] = wide[12]  # here the square is behind the diamond
    return {q for q, ((x0, y0), (x1, y1)) in boxes.items() if matches[y0:y1, x0:x1].mean() > 0.1}


@pytest.mark.parametrize("style", ["light", "dark", "paper"])
def test_png_has_its_width_and_the_right_marks(style):
    image = Image.open(io.BytesIO(made(FIGURE_1, "png", width=1234, style=style)))
    assert image.width == 1234
    assert (coloured(image, "X", style), coloured(image, "Z", style)) == (RED, BLUE)


def test_transparency_and_the_switches():
    image = Image.open(io.BytesIO(made(FIGURE_1, "png", transparent=True, width=200)))
    assert image.getpixel((0, 0))[3] == 0
    assert b"<text" not in made(FIGURE_1, "svg", labels=False, legend=False)
    assert b"[[40, 2, 5]] code" in made(FIGURE_1, "svg", caption="")


def test_the_paper_style_is_one_column_wide_and_tells_x_from_z_in_grey():
    page = pypdf.PdfReader(io.BytesIO(made(FIGURE_1, "pdf", style="paper"))).pages[0]
    x, z = (
        Image.new("RGB", (1, 1), PALETTES["paper"].hex[p]).convert("L").getpixel((0, 0))
        for p in "XZ"
    )
    assert 245 < page.mediabox.width * 72.27 / 72 <= 246  # in TeX's points
    assert x - z > 80


def bold_numbers(page):
    """The numbers on highlighted qubits."""
    found = []

    def visit(text, _matrix, _text_matrix, font, _size):
        if font and re.search("Bold|BX", font["/BaseFont"]):
            found.extend(map(int, re.findall(r"\d+", text)))

    page.extract_text(visitor_text=visit)
    return set(found)


def test_pdf_is_vector_with_embedded_fonts():
    page = pypdf.PdfReader(io.BytesIO(made(FIGURE_1, "pdf"))).pages[0]
    assert not page.images
    for font in page["/Resources"]["/Font"].values():
        assert (
            "/FontFile2" in font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
        )
    assert bold_numbers(page) == RED | BLUE


def test_tikz_puts_the_right_marks_on_the_right_qubits_in_a_short_source():
    source = made(FIGURE_1, "tikz").decode()
    loops = re.findall(r"\\foreach \S+ in \{(.*?)\} \\node\[(.*?)[],]", " ".join(source.split()))
    entries = [(style, entry.split("/")) for listed, style in loops for entry in listed.split(", ")]
    places = {int(e[2]): np.array(e[:2], float) for style, e in entries if "numbers" in style}
    entries += [
        (s, [x, y]) for s, x, y in re.findall(r"\\node\[([^]]*)\] at \(([\d.]+),([\d.]+)\)", source)
    ]
    for pauli, expected in (("X", RED), ("Z", BLUE)):
        points = [
            np.array(e, float) for style, e in entries if style.startswith(f"bp {pauli} operator")
        ]
        assert nearest(places, points) == expected
    assert len(source.splitlines()) < 130


@pytest.mark.parametrize(
    "query",
    sampled(
        [
            FIGURE_1,
            "family=lps&p=3&q=5&qubit=17",
            "family=cycle&l=3&m=2&view=matrices,graph&layout=quotient&z=1&zoom=0,-9,9,0",
            "family=cycle&l=5&m=4&view=spectrum,expansion",
            "family=product&l=3&a=1,x&view=matrices,compare&sweep=l:2-4",
        ],
        every=5,
    ),
)
def test_standalone_tikz_compiles_with_a_users_caption_as_text(query, pdflatex):
    reader = pypdf.PdfReader(pdflatex(made(query, "tex", caption=NASTY, style="dark").decode()))
    assert len(reader.pages) == 1
    assert "/etc/hostname" in reader.pages[0].extract_text()


def test_fragments_and_tables_compile_inside_a_document(pdflatex):
    query = "family=cycle&l=3&m=2&keep=left&balance=11&logical=1&pin=cycle l=3 m=2 f=1%2Bx^2"
    parts = [
        made(FIGURE_1, "tikz"),
        *(made(query, "tex", table=t) for t in ("parameters", "compare", "hx", "operator")),
    ]
    body = "\n\n".join(part.decode() for part in parts)
    preamble = r"\documentclass{article}\usepackage{tikz,booktabs}\begin{document}"
    pages = pypdf.PdfReader(pdflatex(preamble + "\n" + body + r"\end{document}")).pages
    assert "cycle l=3 m=2" in "".join(page.extract_text() for page in pages)


@pytest.mark.parametrize(
    "query", sampled([FIGURE_1, "l=5&m=4&logical=1", "l=5&m=4&view=matrices"], every=3)
)
def test_a_slide_fragment_fits_under_the_title_of_a_beamer_frame(query, pdflatex):
    frame = "\\begin{frame}{A title}\n" + made(query, "tikz", caption="").decode() + "\\end{frame}"
    source = r"\documentclass[aspectratio=169]{beamer}\usepackage{tikz}\begin{document}"
    log = pdflatex(source + frame + r"\end{document}").with_suffix(".log")
    assert "Overfull" not in log.read_text(errors="replace")


def test_a_paper_fragment_fits_a_column(pdflatex):
    source = r"\documentclass{article}\usepackage{tikz}\textwidth=246pt\begin{document}\noindent"
    fragment = made(FIGURE_1, "tikz", style="paper").decode()
    log = pdflatex(source + fragment + r"\end{document}").with_suffix(".log")
    assert "Overfull" not in log.read_text(errors="replace")


def test_a_users_matplotlib_settings_change_nothing():
    plain = [made(FIGURE_1, suffix, width=300) for suffix in ("svg", "png")]
    theirs = {"font.style": "italic", "path.sketch": (1, 100, 2), "lines.marker": "o"}
    with matplotlib.rc_context(theirs):
        assert [made(FIGURE_1, suffix, width=300) for suffix in ("svg", "png")] == plain
        assert matplotlib.rcParams["font.style"] == "italic"


@pytest.mark.parametrize(
    "query",
    [
        "l=5&m=4&view=matrices",
        "family=lps&p=3&q=5&view=matrices",
        "family=css&hx=11&hz=11&view=lattice",
        "l=3&m=2&view=spectrum",
    ],
)
def test_no_word_runs_off_a_narrow_figure(query, monkeypatch):
    monkeypatch.setitem(sheet.STYLES, "light", replace(sheet.STYLES["light"], pane_width=300))
    image = Image.open(io.BytesIO(made(query, "png", width=800, legend=False))).convert("L")
    pixels = np.asarray(image)
    assert min(pixels[0].min(), pixels[-1].min(), pixels[:, 0].min(), pixels[:, -1].min()) > 200


def test_tables_matrices_and_operators_hold_the_right_values():
    rows = dict(
        csv.reader(
            io.StringIO(made("family=lps&p=3&q=7&keep=right", "csv", table="parameters").decode())
        )
    )
    assert [rows[name] for name in ("n", "k", "d_X", "d_Z", "bare d_X")] == [
        "1008",
        "50",
        "5",
        "7",
        "6",
    ]
    assert b"| girth | 20 |" in made(FIGURE_1, "md", table="parameters")
    assert b"1 & 0 & 1 & 0 & 0 & 0 & 1 & 1 & 0 & 0 & 0 & 0" in made("l=3&m=2", "tex", table="hz")
    assert (
        made("l=3&m=2&logical=1", "tex", table="operator")
        == b"$X_{1}X_{3}X_{5}$,\n$Z_{5}Z_{6}Z_{7}Z_{9}$\n"
    )


def test_a_users_text_stays_text():
    assert (
        "".join(group(made(FIGURE_1, "svg", caption=NASTY), "caption").itertext()).strip() == NASTY
    )
    table = Table("", [Row(("=SUM(A1)", "a|<b>"))], ("x", "y"))
    assert text_tables.as_csv(table).splitlines()[1] == "'=SUM(A1),a|<b>"
    assert text_tables.as_markdown(table).splitlines()[2] == r"| =SUM(A1) | a\|\<b\> |"


@pytest.mark.parametrize(
    "view",
    sampled(
        ["graph", "lattice", "matrices", "neighbourhood", "spectrum", "expansion", "compare"],
        every=4,
    ),
)
def test_every_view_exports_with_the_same_bytes_each_time_and_its_link(view):
    query = f"family=cycle&l=5&m=4&view={view}&qubit=9" + "&sweep=m:1-3" * (view == "compare")
    files = {suffix: made(query, suffix, width=400) for suffix in list(formats.FIGURE)}
    assert files == {suffix: made(query, suffix, width=400) for suffix in files}
    for address in (
        ET.fromstring(files["svg"]).findtext(".//{*}source"),
        pypdf.PdfReader(io.BytesIO(files["pdf"])).metadata.subject,
        Image.open(io.BytesIO(files["png"])).text["Source"],
        files["tikz"].decode().splitlines()[1],
    ):
        assert state(address) == state(query)


def test_a_zoom_leaves_out_what_is_off_the_page():
    assert set(numbers(made(FIGURE_1 + "&zoom=1.8,-2.2,2.2,-1.8", "svg"))) == {9}


def test_a_dressing_sequence_keeps_its_place_from_page_to_page():
    pages = pypdf.PdfReader(
        io.BytesIO(made("l=5&m=4&view=lattice&z=1-20", "pdf", sequence="dressing"))
    ).pages
    assert [len(bold_numbers(page)) for page in pages] == [20, 20, 18, 16, 14, 14, 12, 10, 8]
    assert bold_numbers(pages[-1]) == BLUE

    def where_23_is(page):
        return re.findall(
            rb"([-\d. ]+) cm\s+BT[^E]*?\(\x002\x003\)", page.get_contents().get_data()
        )[:1]

    assert len({(tuple(page.mediabox), *where_23_is(page)) for page in pages}) == 1


@pytest.mark.long
def test_the_symmetry_turns_in_a_gif(monkeypatch):
    monkeypatch.setattr(figures, "GIF_FRAMES", 10)
    gif = Image.open(
        io.BytesIO(made("l=5&m=4&view=lattice&z=1", "gif", sequence="symmetry", width=700))
    )
    frames = [(f.info["duration"], coloured(f, "Z")) for f in ImageSequence.Iterator(gif)]
    held = [qubits for duration, qubits in frames if duration > 300]
    assert held == [{1}, {5}, {9}, {13}, {17}]
    assert len(frames) == 5 + 4 * 2


def test_folding_ends_on_the_quotient():
    query = "family=cycle&l=3&m=3&view=graph"
    pages = pypdf.PdfReader(io.BytesIO(made(query, "pdf", sequence="folding"))).pages
    assert len({tuple(page.mediabox) for page in pages}) == 1
    first, *_, last = (page.extract_text() for page in pages)
    assert ("a turn of the page" in first, "+1" in first) == (True, False)
    assert ("One node for each orbit" in last, "+1" in last.split()) == (True, True)


@pytest.mark.parametrize(
    ("query", "sequence", "word", "end"),
    sampled(
        [
            ("view=graph&layout=shells&qubit=3", "to-wheel", "layout", "wheel"),
            ("view=graph&layout=tree&logical=1", "folding", "layout", "quotient"),
            ("view=product&fold=0.3&qubit=2", "stacking", "fold", "1"),
            ("view=product&fold=1", "stacking", "fold", ""),
            ("view=doughnut&angles=20,60&logical=1", "rolling", "roll", "0"),
        ],
        every=5,
    ),
)
def test_a_sequence_starts_from_what_is_on_screen(query, sequence, word, end):
    start = state(f"l=3&m=2&{query}")
    stills = SEQUENCES[sequence].slides(study_of(start.recipe), start)
    assert stills[0].state == start
    assert link.view_words(stills[-1].state).get(word, "") == end
    assert all(replace(still.state, options=start.options) == start for still in stills)
    gif = figures.render(start, "gif", Options(sequence=sequence, width=120, labels=False))
    assert Image.open(io.BytesIO(gif)).n_frames > 10


@pytest.mark.parametrize(
    ("query", "suffix", "options", "suggestion"),
    [
        ("family=lps&p=7&q=11", "tikz", {}, "Export a PDF"),
        ("family=lps&p=3&q=5", "tex", {"table": "hx"}, "Matrices view"),
        (FIGURE_1, "png", {"width": 10**5}, "from 100 to 8,000"),
        (FIGURE_1, "tex", {"caption": "量子"}, "export SVG"),
        (FIGURE_1, "pdf", {"caption": "量子"}, "Export SVG"),
        (FIGURE_1, "svg", {"sequence": "dressing"}, "pdf, gif"),
        ("l=5&m=4", "pdf", {"sequence": "dressing"}, "nothing to shorten"),
        ("family=css&hx=11&hz=11&view=graph", "svg", {}, "needs a matrix I"),
        ("l=5&m=4&qubit=41", "svg", {}, "no qubit 41"),
    ],
)
def test_what_cannot_be_made_is_refused_with_a_way_out(query, suffix, options, suggestion):
    with pytest.raises(core.InputError, match=suggestion):
        made(query, suffix, **options)


def test_a_notebook_shows_the_same_picture():
    shown = notebook.picture("cycle", l=5, m=4, view="lattice", logical=1)
    assert shown._repr_svg_().encode() == made(FIGURE_1, "svg")
