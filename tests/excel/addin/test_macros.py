"""The buttons, through real xw.Book and xw.Range objects."""

import platform

import pytest
import xlwings
from com_excel import open_book
from helpers import close_to, run, workbook
from open_books import RESULTS, named, opened, place, results, text_of, type_in
from stored_cells import MemoryCells

import girder_xl
from girder_xl import examples
from girder_xl.bridges import TYPES
from girder_xl.excel.addin import macros
from girder_xl.excel.sheets import record
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sheets.results.all_sheets import result_pages

PAGES = RESULTS[:-3]
SLAB = "concrete_slab"


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.slow
def test_rate_gives_the_file_writers_cells(kind, tmp_path):
    book = opened(tmp_path, kind)
    key = "span_ft" if "span_ft" in examples.example(kind) else "rated_by"
    value = examples.example(kind)["span_ft"] + 1.5 if key == "span_ft" else "=1+1"
    type_in(book, key, value)
    macros.rate(book)
    written = MemoryCells(workbook(tmp_path, kind, "fresh.xlsm", **{key: value}))
    assert results(book.com.cells) == close_to(results(written), 1e-12)
    assert (book.com.alerts, book.com.active) == ([], "Summary")


def test_a_blank_workbook_is_filled_in_and_rated(tmp_path):
    save_workbook(tmp_path / "blank.xlsm", Contents(SLAB, None, example=SLAB))
    book, filled = open_book(tmp_path / "blank.xlsm"), MemoryCells(workbook(tmp_path, SLAB, "full.xlsm"))
    book.com.cells.sheets.update({name: filled.sheets[name] for name in ("Inputs", "Vehicles")})
    macros.rate(book)
    assert results(book.com.cells) == close_to(results(filled), 1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("vehicles", [["H15"], ["Florida 1982", "AASHTO legal", "Specialized hauling", "Emergency"]])
def test_more_or_fewer_vehicles_in_the_same_number_of_calls(vehicles, tmp_path):
    book, usual = opened(tmp_path, "timber_stringer"), opened(tmp_path, "timber_stringer")
    for row in range(8):
        type_in(book, "vehicles.name", vehicles[row] if row < len(vehicles) else None, row + 1)
    macros.rate(book)
    macros.rate(usual)
    written = MemoryCells(workbook(tmp_path, "timber_stringer", "fresh.xlsm", vehicles=vehicles))
    assert results(book.com.cells, RESULTS[:-1]) == close_to(results(written, RESULTS[:-1]), 1e-12)
    moved, usually = (each.com.excel.calls["Range.Value="] for each in (book, usual))
    assert moved == usually < 12 + 2 * len(PAGES)

    summary, count = book.com.sheet("Summary"), len(run(SLAB, vehicles=vehicles).gross_kip)
    assert summary.charts[0].Chart.source == ("Chart data", 1, 1, count + 1, 4)
    assert (
        book.com.names["Summary!Print_Area"].rpartition("!")[2]
        == f"$A$1:$L${result_pages(run('timber_stringer', vehicles=vehicles))[0].printed_rows}"
    )


def test_the_header_follows_the_bridges_name(tmp_path):
    book = opened(tmp_path, SLAB)
    type_in(book, "name", "A & B")
    macros.rate(book)
    headed = {title: sheet.header for title, sheet in book.com.known.items() if sheet.header}
    assert headed == dict.fromkeys(("Inputs", "Vehicles", *PAGES[:3]), "A && B, Bridge no. 005300")


def test_the_users_own_cells_are_left_alone(tmp_path):
    book = opened(tmp_path, SLAB)
    sheets = book.com.cells.sheets
    sheets["Mine"] = {(1, 1): "mine"}
    sheets["Summary"].update({(9, 14): "beside", (200, 1): "below"})
    before = {name: dict(sheets[name]) for name in ("Mine", "Inputs", "Vehicles", "Functions")}
    macros.rate(book)
    assert {name: sheets[name] for name in before} == before
    assert (sheets["Summary"][9, 14], sheets["Summary"][200, 1]) == ("beside", "below")


def test_results_never_grow_over_the_users_cell(tmp_path):
    book = opened(tmp_path, SLAB)
    below = book.com.cells.last_row("Summary") + 2
    book.com.cells.set("Summary", below, 2, [["my note"]])
    type_in(book, "vehicles.name", "Specialized hauling", 9)
    macros.rate(book)
    assert book.com.cells.sheets["Summary"][below, 2] == "my note"
    assert f"Summary!B{below}" in text_of(book, "Problems") and named(book, record.STATE_NAME) == 1


@pytest.mark.parametrize("system", ["Windows", "Darwin"])
def test_bad_input_is_marked_and_listed_and_the_old_results_stay(system, tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: system)
    book = opened(tmp_path, SLAB)
    before = results(book.com.cells, RESULTS[:4])
    type_in(book, "asphalt_in", "#DIV/0!")
    type_in(book, "other_dead_load_psf", "#SPILL!")
    type_in(book, "vehicles.name", "Bus", 2)
    macros.rate(book)
    assert results(book.com.cells, RESULTS[:4]) == before
    assert (named(book, record.STATE_NAME), book.com.active) == (1, "Problems")
    for name, row in (("asphalt_in", 0), ("other_dead_load_psf", 0), ("vehicles.name", 2)):
        sheet, row, column = place(book, name, row)
        assert f";{sheet[0]}{row}.{column};" in named(book, record.MARKS_NAME)
        assert f"{sheet}!B{row} " in text_of(book, "Problems")

    for name in ("asphalt_in", "other_dead_load_psf"):
        type_in(book, name, None)
    type_in(book, "vehicles.name", "FL-SU3", 2)
    macros.rate(book)
    assert results(book.com.cells) == close_to(results(MemoryCells(tmp_path / "bridge.xlsm")), 1e-12)


def test_a_what_if_stands_beside_the_baseline(tmp_path):
    book = opened(tmp_path, SLAB)
    macros.keep_baseline(book)
    type_in(book, "asphalt_in", 4)
    type_in(book, "vehicles.name", "EV2", 8)
    macros.rate(book)
    was, now = (run(SLAB, asphalt_in=depth).rows("controlling")[0]["rating_kip"] for depth in (None, 4))
    rows = [[cell for cell in row if cell is not None] for row in book.com.cells.get("Summary", 1, 1, 130, 12)]
    assert ["FL-SU2", "Inventory", was, now, now - was, pytest.approx(100 * (now / was - 1))] in rows
    assert any(row[:3] == ["EV2", "Inventory", "–"] for row in rows)
    assert "asphalt from blank to 4 in" in text_of(book, "Summary")
    macros.clear_baseline(book)
    assert "baseline" not in text_of(book, "Summary")


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.slow
def test_every_type_takes_a_baseline(kind, tmp_path):
    book = opened(tmp_path, kind)
    macros.keep_baseline(book)
    assert "The inputs are those of the baseline" in text_of(book, "Summary")


def test_the_pdf_is_of_fresh_results_only(tmp_path):
    book = opened(tmp_path, SLAB)
    exported, hidden = book.com.pdfs, set(book.com.cells.hidden)
    type_in(book, "span_ft", "?")
    macros.export_pdf(book)
    assert exported == []
    type_in(book, "span_ft", 16)
    macros.export_pdf(book)
    path = tmp_path / f"bridge {run(SLAB, span_ft=16).fingerprint}.pdf"
    assert exported == [(path, ["Inputs", "Vehicles", "Summary", "Calculations"])]
    assert book.com.cells.hidden == hidden


def test_a_missing_sheet_is_explained(tmp_path):
    book = opened(tmp_path, SLAB)
    book.com.cells.names["gx_page_plates"] = "=#REF!$A$1:$K$1"
    macros.rate(book)
    assert "girder-xl upgrade" in text_of(book, "Problems")


def test_the_self_test_passes_and_can_fail(tmp_path, monkeypatch):
    book = opened(tmp_path, "timber_stringer")
    monkeypatch.setattr(xlwings.Book, "_mock_caller", book, raising=False)
    macros.self_test()
    assert named(book, record.SELF_TEST_NAME).startswith("PASS")
    monkeypatch.setattr("girder_xl.codes.standard.PHI_FLEXURE", 1)
    macros.self_test()
    assert named(book, record.SELF_TEST_NAME).startswith("FAIL")


@pytest.mark.slow
def test_adopt_design_saves_a_new_workbook_and_replaces_none(tmp_path):
    book = opened(tmp_path, "pretensioned_girder_5_draped_design")
    macros.adopt_design(book)
    macros.adopt_design(book)
    assert sorted(each.name for each in tmp_path.glob("*adopted*")) == [
        "bridge (adopted 2).xlsm",
        "bridge (adopted).xlsm",
    ]
    assert "design" not in girder_xl.run(tmp_path / "bridge (adopted).xlsm").inputs


def test_the_live_form_button(tmp_path):
    book = opened(tmp_path, SLAB)
    type_in(book, "span_ft", "15'-6\"")
    macros.save_live_form(book)
    assert girder_xl.run(tmp_path / "bridge (live).xlsx").inputs["span_ft"] == 15.5


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "key"), [("pretensioned_girder", "safe_load_level"), ("post_tensioned_box_design", "soffit_flare_in")]
)
def test_rate_follows_an_edit_that_changes_the_tables(kind, key, tmp_path):
    book = opened(tmp_path, kind)
    type_in(book, key, None)
    macros.rate(book)
    written = MemoryCells(workbook(tmp_path, kind, "fresh.xlsm", **{key: None}))
    assert (results(book.com.cells), book.com.alerts) == (close_to(results(written), 1e-12), [])
