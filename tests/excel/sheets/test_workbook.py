"""Workbooks as files: written, edited, read back, and opened in LibreOffice."""

import re
import shutil

import openpyxl
import pytest
from helpers import HAND_TYPES, ROOT, close_to, command, edit, factors, named_cell, run, sheet_values, workbook

import girder_xl
from girder_xl import examples
from girder_xl.bridges import TYPES, method_for
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.excel import live
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sheets.pages.page import STALE_TEXT


@pytest.mark.parametrize("name", examples.names())
@pytest.mark.slow
def test_the_workbooks_folder_is_current_and_reads_back(name, tmp_path):
    kept = ROOT / "workbooks" / f"{name}.xlsx"
    assert sheet_values(kept) == close_to(sheet_values(workbook(tmp_path, name))), "run tools/generate.py"
    assert girder_xl.run(kept).inputs == run(name).inputs


def test_the_workbooks_folder_holds_nothing_else():
    expected = {*examples.names(), *(f"{kind}_live" for kind in live.TYPES)}
    assert {path.stem for path in (ROOT / "workbooks").glob("*.xlsx")} == expected


@pytest.mark.slow
@pytest.mark.parametrize("kind", live.TYPES)
def test_the_live_forms_there_are_current(kind, tmp_path):
    save_workbook(tmp_path / "live.xlsx", Contents(kind, run(kind), live=True))
    assert sheet_values(ROOT / "workbooks" / f"{kind}_live.xlsx") == sheet_values(tmp_path / "live.xlsx")


@pytest.mark.slow
@pytest.mark.parametrize("kind", HAND_TYPES)
def test_editing_the_span_gives_the_engines_answer(kind, tmp_path):
    path = workbook(tmp_path, kind)
    edit(path, {"span_ft": 21.5})
    assert girder_xl.run(path).to_dict() == run(kind, span_ft=21.5).to_dict()


@pytest.mark.slow
@pytest.mark.parametrize("kind", TYPES)
def test_every_input_has_its_name_and_every_sheet_prints_on_letter(kind):
    book = openpyxl.load_workbook(ROOT / "workbooks" / f"{kind}.xlsx")
    assert {name for name, key in dotted_keys(method_for(kind).model).items() if not key.inner} <= set(
        book.defined_names
    )
    shown = [sheet for sheet in book if sheet.sheet_state == "visible"]
    assert {"Inputs", "Summary", "Calculations"} <= {sheet.title for sheet in shown}
    assert book["Plates"].sheet_state == "hidden"
    for sheet in shown:
        assert sheet.page_setup.paperSize == 1 and sheet.sheet_properties.pageSetUpPr.fitToPage
        assert examples.example(kind)["name"] in sheet.oddHeader.left.text and "&P" in sheet.oddHeader.right.text


def test_the_summary_shows_the_engines_ratings_and_marks_low_ones(tmp_path):
    sheet = openpyxl.load_workbook(workbook(tmp_path, "concrete_slab"))["Summary"]
    rows = [
        cells
        for cells in sheet.iter_rows()
        if cells[0].value in examples.example("concrete_slab")["vehicles"] and cells[11].value
    ]
    shown = {(cells[0].value, level): cells[n] for cells in rows for level, n in (("inventory", 2), ("operating", 4))}
    assert {key: cell.value for key, cell in shown.items()} == pytest.approx(
        factors(run("concrete_slab"), "controlling")
    )
    assert all(("▼" in cell.number_format) == (cell.value < 1) for cell in shown.values())
    assert any("Spalling 1/2 in deep" in str(cells[0].value) for cells in sheet.iter_rows())


def test_spare_rows_take_a_truck_of_ones_own(tmp_path):
    path = workbook(tmp_path, "concrete_slab")
    edit(
        path,
        {
            ("vehicles.name", 12): "Grader",
            ("vehicles.axles_kip", 12): "12, 15, 15",
            ("vehicles.spacings_ft", 12): "18 5",
        },
    )
    grader = {"name": "Grader", "axles_kip": [12, 15, 15], "spacings_ft": [18, 5]}
    assert factors(girder_xl.run(path)) == factors(
        run("concrete_slab", vehicles=[*examples.example("concrete_slab")["vehicles"], grader])
    )


def test_every_problem_is_listed_by_cell(tmp_path):
    path = workbook(tmp_path, "timber_stringer")
    cells = edit(
        path,
        {
            "span_ft": None,
            "fb_psi": "high",
            "deck.kind": "steel",
            ("stringers.height_in", 4): "#DIV/0!",
            ("vehicles.name", 2): "Bus",
        },
    )
    with pytest.raises(girder_xl.InputError) as caught:
        girder_xl.run(path)
    assert sorted(problem.cell for problem in caught.value.problems) == sorted(cells)


def test_a_geometry_problem_names_its_cell_past_a_blank_row(tmp_path):
    path = workbook(tmp_path, "concrete_tee_beam")
    *_, cell = edit(path, {("bars.bar", 4): "#8", ("bars.count", 4): 2, ("bars.height_in", 4): 42})
    with pytest.raises(girder_xl.InputError, match=rf"{cell} \(bars\[3\].height_in\)"):
        girder_xl.run(path)


def test_users_text_stays_text(tmp_path):
    name = '=HYPERLINK("x","A & B")'
    path = workbook(
        tmp_path,
        "concrete_slab",
        name=name,
        remarks="=1+1",
        bridge_number="007",
        vehicles=[{"name": "=2+2", "axles_kip": [20]}],
    )
    book = openpyxl.load_workbook(path)
    formulas = [cell.value for sheet in book for cells in sheet.iter_rows() for cell in cells if cell.data_type == "f"]
    assert not [formula for formula in formulas if re.search(r"HYPERLINK|1\+1|2\+2", formula)]
    assert "A && B" in book["Summary"].oddHeader.left.text
    assert girder_xl.run(path).inputs.items() >= {"name": name, "bridge_number": "007"}.items()


def test_a_percent_format_is_read_as_shown(tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path, "concrete_slab"))
    cell = named_cell(book, "bar_loss_percent")
    cell.value, cell.number_format = 0.25, "0%"
    book.save(path)
    assert girder_xl.run(path).inputs["bar_loss_percent"] == 25


@pytest.mark.parametrize("name", examples.names())
def test_printing_in_libreoffice(name, office, tmp_path):
    with office.open(ROOT / "workbooks" / f"{name}.xlsx") as document:
        pages = document.pages(tmp_path / "package.pdf")
    assert sum("Summary, page" in page for page in pages) == 1
    for page in pages:
        assert examples.example(name)["name"] in page
        assert len([line for line in page.splitlines() if line.strip()]) > 4, page
        assert not re.search(r"###|#REF|#NAME|#VALUE|Err:|OUT OF DATE|\b[a-z]+_[a-z]+\b|\bnan\b", page), page


@pytest.mark.parametrize(
    ("name", "row", "value"),
    [
        ("span_ft", 0, 14.001),
        ("other_dead_load_psf", 0, 5),
        ("asphalt_in", 0, None),
        ("deck.kind", 0, "strip"),
        ("stringers.void_width_in", 3, 2),
        ("vehicles.name", 11, "EV3"),
    ],
)
def test_any_edit_flags_the_results_as_stale(name, row, value, office, tmp_path):
    with office.open(shutil.copy(ROOT / "workbooks" / "timber_stringer.xlsx", tmp_path)) as document:
        assert document.cell("Summary", "A3").String == ""
        document.put(name, value, row)
        assert document.cell("Summary", "A3").String == document.cell("Calculations", "A3").String == STALE_TEXT


def test_a_workbook_edited_and_saved_in_libreoffice(office, tmp_path):
    with office.open(workbook(tmp_path, "timber_stringer")) as document:
        document.sheet("Inputs").Rows.insertByIndex(5, 2)
        document.put("span_ft", 16)
        saved = document.save(tmp_path / "saved.xlsx")
    assert girder_xl.run(saved).to_dict() == run("timber_stringer", span_ft=16).to_dict()
    assert command("run", saved, "-o", saved).exit_code == 0
