"""The pages as an engineer reads them: what is first, what is folded away, and how much is printed."""

import re
import subprocess

import openpyxl
import pytest
from helpers import ROOT, named_cell, run, verdict, workbook
from live_forms import live_file
from open_books import named, opened, type_in

from girder_xl import examples
from girder_xl.bridges import RATED_TYPES
from girder_xl.excel import live
from girder_xl.excel.addin import macros
from girder_xl.excel.sheets.pages.paper import MOST_PAGE_POINTS
from girder_xl.excel.sheets.results.all_sheets import result_pages
from girder_xl.excel.sheets.results.calculations import calculations_page
from girder_xl.excel.sketch import chart, sketch_rows
from girder_xl.rating.verdicts import verdict as verdicts

TEE = "concrete_tee_beam"


def lines_of(page):
    return [" ".join(str(cell) for cell in row if cell is not None) for row in page.rows]


@pytest.mark.parametrize(
    ("name", "method", "most"),
    [
        (TEE, None, 8),
        (TEE, "LFR", 8),
        ("concrete_tee_beam_lrfr", "LRFR", 8),
        ("pretensioned_girder", None, 15),
        ("pretensioned_girder", "LRFR", 15),
    ],
)
def test_the_package_is_short_and_its_summary_can_be_read(name, method, most, office, tmp_path):
    with office.open(workbook(tmp_path, name, rating_method=method)) as document:
        pages = document.pages(tmp_path / "a.pdf")
    (number,) = [n for n, page in enumerate(pages, 1) if "Summary, page" in page]
    options = ["-xml", "-zoom", "3", "-f", str(number), "-l", str(number), "-stdout"]
    drawn = subprocess.run(
        ["pdftohtml", *options, tmp_path / "a.pdf"], capture_output=True, check=True, text=True
    ).stdout
    assert min(map(int, re.findall(r'<fontspec [^>]*size="(\d+)"', drawn))) >= 3 * 8
    assert len(pages) <= most


@pytest.mark.parametrize("kind", RATED_TYPES)
def test_the_summary_opens_with_the_verdict_and_the_sign(kind):
    result = run(kind)
    page, row = result_pages(result)[0], verdict(result)
    sign = {"No posting": "NO SIGN", "Close": "CLOSED"}.get(row["status"], f"{row['safe_load_ton']} TONS")
    assert (page.rows[4][0], page.rows[4][-1]) == (verdicts.headline(row), sign)
    assert page.one_page and sum(page.points) <= MOST_PAGE_POINTS
    printed = " ".join(" ".join(lines_of(page)[: page.printed_rows]).split())
    assert all(" ".join(caveat.split()) in printed for caveat in result.caveats)


@pytest.mark.parametrize("name", ["steel_beam", "steel_beam_floor_system", "concrete_culvert", "timber_slab"])
def test_no_word_is_broken_in_a_table_of_many_checks(name):
    page = result_pages(run(name))[0]
    words = {word for line in lines_of(page) for word in line.split()}
    assert not page.is_cramped
    assert not {"Invent", "Operati", "Interi", "mom", "beari"} & words


def test_tons_are_rounded_down_and_a_level_with_another_cause_names_it():
    page = result_pages(result := run("prestressed_channel", rating_method="LFR"))[0]
    for row in result.rows("controlling"):
        cells = next(cells for cells in page.rows if cells[0] == row["vehicle"])
        assert 0 <= row["rating_ton"] - cells[3 if row["level"] == "inventory" else 5] < 0.1
    assert "at the inventory level: Service" in " ".join(lines_of(page))


def test_what_does_not_fit_moves_to_the_tables_and_is_named():
    summary, _, tables, *_ = result_pages(run(TEE, remarks="Cracks. " * 200, vehicles=["Florida legal", "Ohio legal"]))
    assert summary.one_page and " ".join(lines_of(summary)).count("Cracks.") == 200  # remarks stay on the signed page
    assert "On the Tables sheet, and part of this Summary: Members and checks; Notes." in lines_of(summary)
    assert "Notes" in lines_of(tables)


@pytest.mark.parametrize("name", [TEE, "timber_stringer", "pretensioned_girder", "steel_beam"])
def test_a_heading_names_the_section_and_the_truck_and_no_zero_is_worked(name):
    page = calculations_page(run(name), "")
    labels = [row[0] for row, codes in zip(page.rows, page.codes, strict=True) if codes[0] in ".c" and row[1]]
    assert not [label for label in labels if label and re.search(r"\(x = .*:", label)]
    assert not re.findall(r"− 0 / 100|[+−] 0(?![\d.,])(?! ×)| × 0 × ", " ".join(lines_of(page)))


def test_one_truck_is_worked_and_more_on_request():
    deciding = verdict(run(TEE))["safe_load_vehicle"]
    for asked, expected in ((None, [deciding]), ("hs20", [deciding, "HS20"])):
        result = run(TEE, also_worked=asked)
        text = " ".join(lines_of(calculations_page(result, "")))
        assert [result.form.fleet[place] for place in result.form.worked] == expected
        assert all(name in text for name in result.form.fleet)


@pytest.mark.slow
@pytest.mark.parametrize("name", examples.names())
def test_every_filled_input_is_shown_and_rare_ones_are_folded(name):
    book = openpyxl.load_workbook(ROOT / "workbooks" / f"{name}.xlsx")
    sheet = book["Inputs"]
    shaded = [cell for cell in sheet._cells.values() if cell.fill.fgColor.rgb == "FFFFF8DC" and cell.value is not None]
    assert shaded and not [cell for cell in shaded if sheet.row_dimensions[cell.row].hidden]
    assert sheet.row_dimensions[named_cell(book, "unfinished").row].hidden


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in examples.names() if name != "load_table"])
def test_a_sketch_stays_in_its_frame_and_has_room_for_its_points(name):
    result = run(name)
    xs, ys, words = sketch_rows(result.type, result.inputs)
    drawn = [(x, y) for x, y in zip(xs, ys, strict=True) if x is not None and (x, y) != (-1, -1)]  # a spare point
    assert all(0 <= x <= 2 and 0 <= y <= 1 for x, y in drawn)
    assert xs[-1] is None and words[chart.BRIDGE.labels - 1] == " "
    assert not [each for each in words if each and "EXAMPLE" in each]


@pytest.mark.parametrize(("precast", "same_as"), [(False, 0), (True, 6)])
def test_a_culverts_sketch_has_the_haunches_that_were_rated(precast, same_as):
    kind = "concrete_culvert"
    blank, entered = (run(kind, precast=precast, bottom_haunch_in=each).inputs for each in (None, same_as))
    assert sketch_rows(kind, blank) == sketch_rows(kind, entered)


def test_a_sketch_is_to_scale():
    xs, ys, words = sketch_rows(TEE, run(TEE, span_ft=40, depth_in=48).inputs)
    start = len(xs) - 900
    assert (xs[start + 1] - xs[start + 2]) / (ys[start + 1] - ys[start]) == pytest.approx(10, rel=0.01)
    assert {"Span 40 ft", "Depth 48", "Spacing 6 ft", "Roadway 24 ft"} <= set(words)


def test_a_what_if_is_answered_on_the_inputs_sheet(tmp_path):
    book = opened(tmp_path, TEE)
    macros.keep_baseline(book)
    book.com.active = "Inputs"
    type_in(book, "span_ft", 44)
    type_in(book, "impact_percent", 35)
    macros.rate(book)
    was, now = (verdicts.headline(verdict(each)) for each in (run(TEE), run(TEE, span_ft=44, impact_percent=35)))
    assert re.fullmatch(rf"Verdict: {now}\. Lowest factors: .*\nBaseline: {was}\. Lowest .*", named(book, "gx_in_view"))
    assert book.com.active == "Inputs" and "Span 44 ft" in book.com.cells.sheets["Sketch"].values()
    assert int(book.com.cells.names["impact_percent"].rpartition("$")[2]) in book.com.sheet("Inputs").rows_shown


@pytest.mark.parametrize("kind", live.TYPES)
def test_a_live_forms_sketch_and_sign_follow_and_bad_input_shows_no_error(kind, office, tmp_path):
    with office.open(live_file(tmp_path, kind)) as document:
        span = 1.4 * examples.example(kind)["span_ft"]
        document.put("span_ft", span)
        assert f"Span {span:g} ft" in document.named(chart.NAME).DataArray[2]
        said = [str(cell) for cells in document.used("Summary").DataArray[:9] for cell in cells]
        load = document.named("verdict_safe_load_ton").DataArray[0][0]
        assert f"{load:g} TONS" in said and f"at {load:g} tons" in document.cell("Inputs", "A4").String
        for bad in (None, "long"):
            document.put("span_ft", bad)
            assert document.cell("Inputs", "A4").String == "Verdict: Not rated."
            for title in document.component.Sheets.ElementNames:
                assert document.sheet(title).queryFormulaCells(4).Count == 0, title  # 4 is for errors
