"""Files out of the page and into it."""

import io
import itertools
import shlex

import numpy as np
import pytest
from playwright.sync_api import expect

import core
from core.formats import matrix_market
from explorer import cli
from explorer.export import figures
from explorer.export.options import Options
from explorer.model import link


def choose(tab, label, value):
    tab.find("dialog").get_by_label(label, exact=True).select_option(value)


def upload(tab, slot, name, data):
    tab.page.get_by_label(f"File for {slot}").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": data}
    )


@pytest.mark.long
def test_each_download_is_what_its_command_makes(tab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def check(suffix, start):
        expect(tab.find("dialog code")).to_contain_text(f".{suffix}")
        name, data = tab.download()
        assert cli.main(shlex.split(tab.find("dialog code").text_content())[1:]) == 0
        assert data.startswith(start)
        assert data == (tmp_path / name).read_bytes()

    tab.open("family=cycle&l=5&m=4&qubit=9")
    tab.show_extras()
    tab.find("[name='1'][value=in]").click()
    tab.press("Export")
    tab.page.get_by_label("Caption", exact=True).check()
    expect(tab.find("dialog code")).to_contain_text("--caption")
    expect(tab.find("dialog code")).to_contain_text("zoom=;")
    expect(tab.find(".preview img")).to_be_visible()
    for suffix, start in (
        ("svg", b"<?xml"),
        ("pdf", b"%PDF"),
        ("png", b"\x89PNG"),
        ("tex", b"%"),
        ("tikz", b"%"),
        ("html", b"<!DOCTYPE"),
    ):
        choose(tab, "Format", suffix)
        check(suffix, start)
    choose(tab, "Steps", "symmetry")
    choose(tab, "Format", "gif")
    tab.find("dialog input[name=width]").fill("300")
    tab.page.keyboard.press("Enter")
    expect(tab.find("dialog code")).to_contain_text("--width=300")
    check("gif", b"GIF89a")
    tab.press("Table")
    choose(tab, "Format", "md")
    check("md", b"| quantity")
    tab.press("Matrices")
    for suffix, start in (
        ("npz", b"PK"),
        ("mtx", b"%%Matrix"),
        ("graphml", b"<?xml"),
        ("json", b"{"),
    ):
        choose(tab, "Format", suffix)
        check(suffix, start)


def test_the_standalone_page_is_clickable_from_a_file(tab, tmp_path):
    state, _ = link.decode(link.words_in("family=cycle&l=5&m=4&logical=1"))
    caption = "</script><script>document.title='ran'</script>"
    (tmp_path / "page.html").write_bytes(figures.render(state, "html", Options(caption=caption)))
    tab.page.goto((tmp_path / "page.html").as_uri())
    one = tab.find("#pane2-base-numbers").get_by_text("1", exact=True).bounding_box()
    tab.page.mouse.click(one["x"] + one["width"] / 2, one["y"] + one["height"] / 2)
    expect(tab.find("#inspector")).to_contain_text("Z1›acts on qubits 1, 5, 21 and 22.")
    marked = {
        int(mark.get_attribute("data-qubit")) for mark in tab.find(".clicked [data-qubit]").all()
    }
    assert marked == {1, 5, 21, 22, 17, 37, 38, 2, 20}
    assert [tab.find(f".clicked .{pauli}").count() for pauli in "XZ"] == [2, 2]  # on the lattice
    on_graph = tab.find("#pane1-clicked text")
    assert set(on_graph.all_text_contents()) == {"1", "5", "21", "22"}
    tab.press("Next check")
    expect(tab.find("#inspector")).to_contain_text("Z17›acts on qubits 1, 17, 37 and 38.")
    assert set(on_graph.all_text_contents()) == {"1", "17", "37", "38"}
    tab.page.keyboard.press("n")
    expect(tab.find("#inspector b")).to_have_text("X1")
    expect(tab.find("#caption")).to_have_text(caption)
    assert tab.page.title() == "cycle l=5 m=4"


def test_a_standalone_page_s_numbers_keep_apart_where_qubits_crowd(tab, tmp_path):
    state, _ = link.decode(link.words_in("family=lps&p=3&q=5&view=graph&layout=wheel"))
    (tmp_path / "page.html").write_bytes(figures.render(state, "html", Options()))
    tab.page.goto((tmp_path / "page.html").as_uri())
    position_of_17 = """() => {
      const { spots } = JSON.parse(document.querySelector("#data").textContent).panes[0];
      const [x, y] = spots.find((spot) => spot[3] === 16);
      const toScreen = document.querySelector("svg").getScreenCTM();
      const point = new DOMPoint(x, y).matrixTransform(toScreen);
      return [point.x, point.y];
    }"""
    tab.page.mouse.click(*tab.page.evaluate(position_of_17))
    numbers = tab.find(".clicked text")
    assert set(numbers.all_text_contents()) == {"16", "17", "126", "171", "176", "181"}
    for _ in range(6):
        boxes = numbers.evaluate_all("all => all.map(n => n.getBoundingClientRect().toJSON())")
        for first, second in itertools.combinations(boxes, 2):
            gap_x = max(first["left"] - second["right"], second["left"] - first["right"])
            gap_y = max(first["top"] - second["bottom"], second["top"] - first["bottom"])
            assert max(gap_x, gap_y) > -1  # a text's box is a little taller than its digits
        tab.press("Next check")


def test_a_pasted_matrix_has_its_symmetry_found(tab):
    tab.open().press("Import")
    tab.press("A matrix I")
    field = tab.page.get_by_label("Text for i")
    field.fill("1 1 0\n0 <b>1</b> 1")
    expect(tab.find("dialog .fault")).to_contain_text("“<b>1</b>”")
    field.fill(str(np.eye(6, dtype=int) + np.roll(np.eye(6, dtype=int), 1, axis=1)))
    expect(tab.find("dialog .read")).to_contain_text("6 × 6, row weight 2, column weight 2")
    expect(tab.find("dialog button[name=l]")).to_have_text(["2", "3", "6"])
    tab.press("3")
    expect(tab.find(".outcome")).to_contain_text("l = 3")
    tab.press("Open")
    expect(tab.find(".parameters")).to_have_text("[[12, 2, 3]]")


@pytest.mark.long
def test_the_preview_lists_what_was_passed_over(tab):
    tab.open().press("Import")
    tab.page.get_by_label("Text for hx").fill("<i>My code</i>\nX0*X1*X2*X3\nZ0*Z1*Z2*Z3\nX̄ = X0*X1")
    expect(tab.find(".outcome")).to_contain_text("n = 4 and k = 2")
    for remark in ("counted from 0", "line 1, “<i>My code</i>”", "line 4, “X0*X1”, which is not"):
        expect(tab.find("dialog .remarks")).to_contain_text(remark)


@pytest.mark.long
def test_a_table_of_exponents_opens_as_its_recipe_or_its_matrix(tab):
    tab.open().press("Import")
    tab.press("A matrix I")
    upload(tab, "i", "base.qc", b"3 2 5\n0 0 0\n0 1 2\n")
    expect(tab.find(".outcome")).to_contain_text("A quasi-cyclic code with n = 25")
    offer = tab.page.get_by_label("Open as the quasi-cyclic recipe")
    offer.click()
    expect(tab.find("dialog .read")).to_contain_text("10 × 15, row weight 3, column weight 2")
    offer.click()
    expect(tab.find(".outcome")).to_contain_text("A quasi-cyclic code")
    tab.press("Open")
    tab.wait_for(family="quasi-cyclic")
    expect(tab.find(".control-table input")).to_have_value("1,1,1;1,x,x^2")


@pytest.mark.long
def test_a_large_import_is_shared_as_a_file_and_no_other_tab_sees_it(new_tab):
    code, tab, neighbour = core.build("lps", p=3, q=7), new_tab(), new_tab()
    neighbour.open().press("Import")
    tab.open().press("Import")
    dense = io.BytesIO()
    np.savetxt(dense, code.hx.toarray())  # 17 MB, more than one websocket message may hold
    upload(tab, "hx", "hx.txt", dense.getvalue())
    upload(tab, "hz", "hz.mtx", matrix_market.write(code.hz).encode())
    expect(tab.find(".outcome")).to_contain_text("n = 1,008 and k = 50")
    expect(neighbour.find("dialog .read")).to_have_count(0)
    tab.press("Open")
    tab.wait_for(family="css")
    tab.click_qubit(0, 77)
    tab.wait_for(qubit=77)

    tab.page.reload()
    expect(tab.find("input[name=qubit]")).to_have_value("77")
    tab.press("Share")
    expect(tab.find("dialog")).to_contain_text("too large for a link")
    name, data = tab.download("Download as a file")

    expect(neighbour.find(".parameters")).to_have_text("[[40, 2, 5]]")
    upload(neighbour, "hx", name, data)
    neighbour.press("Open")
    expect(neighbour.find(".parameters")).to_have_text("[[1008, 50, 5]]")
    expect(neighbour.find("input[name=qubit]")).to_have_value("77")
