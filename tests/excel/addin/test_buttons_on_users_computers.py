"""What goes wrong on real computers: no Python, another's Python, odd names, manual calculation, protection."""

import platform
import re
import shutil
import sys
from types import SimpleNamespace

import openpyxl
import pytest
import xlwings
from com_excel import open_book
from counties import WEAK_FT, folder_of, slab
from helpers import ROOT, command, edit, problems, run, workbook
from open_books import named, opened, place, text_of, type_in
from stored_cells import MemoryCells, OfficeCells
from vba_host import FORBIDDEN, Computer, running

import girder_xl
from girder_xl.excel.addin import caller, macros, project, settings
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sheets.pages.page import MANUAL_TEXT, STALE_TEXT

SLAB = "concrete_slab"
THEIRS = "D:\\Tools & more\\girder-xl\\.venv\\Scripts\\python.exe"
BUTTONS = re.findall(r'Case "\w+": (\w+)', project.our_text("GirderMacros.bas"))
ODD_NAMES = ["Miller's Creek.xlsm", "Span=2 & 3.xlsm", "Año nuevo 50%.xlsm", 'The "$5" 橋 | a`b.xlsm']


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    return workbook(tmp_path_factory.mktemp("made"), SLAB, "bridge.xlsm")


@pytest.fixture
def on(made, office, tmp_path, monkeypatch):
    return lambda computer, name="bridge.xlsm": running(
        office, shutil.copyfile(made, tmp_path / name), computer, monkeypatch
    )


def function_cells(document, count=4):
    for number in range(1, count + 1):
        document.cell("Inputs", f"P{number}").Formula = f"=GX_IMPACT({100 + number})"
    document.component.calculateAll()
    return [document.cell("Inputs", f"P{number}").String for number in range(1, count + 1)]


def test_opening_a_workbook_starts_no_python(made, on):
    cells = (cell for sheet in openpyxl.load_workbook(made) for line in sheet.iter_rows() for cell in line)
    assert not [cell for cell in cells if cell.data_type == "f" and "GX_" in str(cell.value)]
    with on(computer := Computer({sys.executable: 0})) as (document, macro):
        macro("GirderMacros.Auto_Open")
        document.component.calculateAll()
        assert computer.started == [] and document.cell("Functions", "A7").Value > 0


@pytest.mark.parametrize(
    ("pythons", "words"),
    [
        ({}, "not set up on this computer"),
        ({sys.executable: FORBIDDEN}, "does not let Excel start Python"),
        ({sys.executable: 1260}, "blocked or out of date (code 1260)"),
        ({sys.executable: 103}, "its Python was removed"),
    ],
)
def test_every_button_and_function_says_what_to_do(pythons, words, on):
    with on(computer := Computer(pythons)) as (document, macro):
        shown = function_cells(document)
        assert all(each.startswith("#GX ") and words in each and len(each) < 255 for each in shown)
        assert len(computer.started) <= 1
        for name in (*BUTTONS, "GX_MakeExamplesLive"):
            macro(f"GirderMacros.{name}")
        assert len(computer.told) == len(BUTTONS) + 1 > 7 and all(words in each for each in computer.told)
        assert set(computer.started) <= {"trial"}


def test_a_server_that_hangs_is_waited_for_once_until_a_button_is_clicked(on):
    with on(computer := Computer({sys.executable: 0}, server_starts=False)) as (document, macro):
        assert all("function server did not start" in each for each in function_cells(document))
        assert computer.started == ["trial", "server"]
        computer.server_starts = True
        macro("GirderMacros.GX_SelfTest")
        assert computer.told[-1].count("PASS") == 2
        assert float(function_cells(document)[0]) == pytest.approx(50 / 226)


@pytest.mark.parametrize("pythons", [{THEIRS: 0}, {THEIRS: 0, sys.executable: 3}])
def test_a_colleagues_workbook_finds_their_install(pythons, on):
    with on(computer := Computer(pythons, registered=THEIRS)) as (document, macro):
        macro("GirderMacros.Auto_Open")
        assert (document.named("gx_python").String == THEIRS) == (len(pythons) == 1) and computer.started == []
        document.put("span_ft", 17.5)
        macro("GirderMacros.GX_RateBridge")
        assert (computer.told, document.cell("Summary", "A3").String) == ([], "")
        assert document.cell(settings.SHEET, "B1").String == THEIRS


def test_a_command_prompt_that_is_switched_off_is_never_waited_for(on):
    with on(computer := Computer({sys.executable: 0}, no_prompt=True)) as (_, macro):
        macro("GirderMacros.GX_RateBridge")
        assert computer.started == [] and "Ask IT" in computer.told[0]


def test_cells_that_ask_for_a_click_on_rate_are_worked_out_after_it(on):
    with on(Computer({THEIRS: 0, sys.executable: 3}, registered=THEIRS)) as (document, macro):
        assert "Click Rate once" in function_cells(document, 1)[0]
        macro("GirderMacros.GX_RateBridge")
        assert document.cell("Inputs", "P1").Value == pytest.approx(50 / 226)


def test_an_edit_on_another_spans_tab_is_flagged(made, office):
    with office.open(made) as document:

        def banner():
            document.component.calculateAll()
            return document.cell("Summary", "A3").String

        def rated():
            macros.rate(open_book(made, OfficeCells(document)))
            return banner()

        document.component.Sheets.copyByName("Inputs", "Span 2", 1)
        assert rated() == ""
        at = document.named("span_ft").RangeAddress
        document.sheet("Span 2").getCellByPosition(at.StartColumn, at.StartRow).Value = 27
        assert (banner(), rated()) == (STALE_TEXT, "")
        document.component.Sheets.removeByName("Span 2")
        assert (banner(), rated()) == (STALE_TEXT, "")


def test_a_space_is_no_edit_and_an_error_beside_the_inputs_is_named(made, office):
    with office.open(made) as document:
        document.put("asphalt_in", " ")
        macros.export_pdf(book := open_book(made, OfficeCells(document)))
        assert len(book.com.pdfs) == 1 and document.cell("Summary", "A3").String == ""
        document.cell("Inputs", "K10").Formula = "=1/0"
        macros.rate(book := open_book(made, OfficeCells(document)))
        assert "because of Inputs!K10" in book.com.alerts[-1]


def test_set_up_leaves_what_the_vba_looks_for(home, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setattr(sys, "executable", "C:\\Users\\José\\python.exe")
    assert settings.register() and not settings.register()
    assert (home / ".girder-xl" / "python.txt").read_text(encoding="utf-16") == sys.executable
    assert '"\\.girder-xl\\python.txt"' in project.our_text("GirderSystem.bas")


def test_a_mac_takes_any_install_path_and_any_file_name(on, home, tmp_path, monkeypatch):
    python = tmp_path / "Ann's girder xl" / "python"
    python.parent.mkdir()
    python.write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" > {tmp_path}/arguments\n')
    python.chmod(0o755)
    with on(computer := Computer(mac_home=home), ODD_NAMES[-1]) as (_, macro), monkeypatch.context() as patch:
        macro("GirderMacros.GX_RateBridge")
        assert "not set up on this Mac" in computer.told.pop()
        patch.setattr(platform, "system", lambda: "Darwin")
        patch.setattr(sys, "executable", str(python))
        settings.register()
        macro("GirderMacros.GX_RateBridge")
        patch.setattr(sys, "argv", (tmp_path / "arguments").read_text().splitlines())
        patch.setattr(xlwings, "apps", SimpleNamespace(active=SimpleNamespace(books={ODD_NAMES[-1]: "found"})))
        assert (computer.told, caller.calling_book()) == ([], "found") and sys.argv[3] == "-c"
        assert sys.argv[4] == "import girder_xl.excel.addin.macros as macros; macros.rate()"
        assert settings.apple_script().exists()


def test_on_windows_an_equals_sign_does_not_cut_the_name(made, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["-c", f"--wb={ODD_NAMES[1]}", "--from_xl=1", "--hwnd=77"])
    book = open_book(shutil.copyfile(made, tmp_path / ODD_NAMES[1]))
    assert caller.calling_book().fullname == book.fullname


@pytest.mark.parametrize("name", ODD_NAMES[:3])
def test_any_file_name_gets_its_own_header_and_pdf(name, made, tmp_path):
    book = open_book(shutil.copyfile(made, tmp_path / name))
    type_in(book, "name", "Mill Creek")
    macros.export_pdf(book)
    assert book.com.sheet("Summary").header.startswith("Mill Creek")
    assert book.com.pdfs[0][0].name.startswith(name.removesuffix(".xlsm"))


def test_a_workbook_on_onedrive_saves_its_pdf_at_home(made, home):
    book = open_book(made)
    book.com.fullname = "https://example.invalid/Documents/bridge.xlsm"
    macros.export_pdf(book)
    assert book.com.pdfs[0][0].parent == home and str(home) in book.com.alerts[-1]


def test_no_pdf_is_saved_under_a_stale_header_or_after_a_late_edit(made, monkeypatch):
    book = open_book(made)
    type_in(book, "name", "Mill Creek")
    book.com.excel.has_printer = False
    macros.export_pdf(book)
    assert "No PDF was saved" in book.com.alerts[-1] and book.com.pdfs == []
    book = open_book(made)
    monkeypatch.setattr("vba_imitation.GX_ShowRows", lambda *_: type_in(book, "gx_changed", 1.0))
    macros.export_pdf(book)
    assert "an input changed" in book.com.alerts[-1] and book.com.pdfs == []


def test_a_deleted_chart_stops_nothing(made):
    book = open_book(made)
    deleted = book.com.sheet("Summary").charts.pop(0)
    macros.export_pdf(book)
    assert len(book.com.pdfs) == 1 and (deleted.name, deleted.Chart.source) == ("gx_chart_1", None)


@pytest.mark.parametrize("system", ["Windows", "Darwin"])
@pytest.mark.parametrize("sheet", ["Summary", "Problems", "Record"])
def test_a_protected_sheet_is_named(sheet, system, made, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: system)
    book = open_book(made)
    book.com.sheet(sheet).is_protected = True
    macros.rate(book)
    assert f"'{sheet}', which is protected" in text_of(book, "Problems") + "".join(book.com.alerts)


def test_what_was_not_foreseen_is_told_in_words(made, monkeypatch):
    book = open_book(made)
    monkeypatch.setattr("girder_xl.excel.addin.redraw.refill_charts", lambda *_: 1 / 0)
    macros.rate(book)
    assert "could not finish" in book.com.alerts[0] and named(book, "gx_refused") == 1
    monkeypatch.setattr(sys, "argv", ["-c", "--wb=hex:00"])
    with pytest.raises(SystemExit, match="could not reach the workbook"):
        macros.rate()


@pytest.mark.parametrize("system", ["Windows", "Darwin"])
def test_fit_to_page_follows_the_rows_that_rate_wrote(system, tmp_path, monkeypatch):
    book = opened(tmp_path, SLAB)
    monkeypatch.setattr(platform, "system", lambda: system)
    pages = []
    for groups in (
        ["Florida 1982", "Ohio legal", "California permit", "North Carolina legal", "North Carolina Interstate"],
        [None] * 5,
    ):
        for number, group in enumerate(groups, 8):
            type_in(book, "vehicles.name", group, number)
        macros.rate(book)
        pages.append(book.com.sheet("Summary").page_setup.FitToPagesTall)
    assert pages == [999, 1]


@pytest.mark.parametrize("live", [False, True])
def test_manual_calculation_cannot_hide_an_edit(live, office, tmp_path):
    """LibreOffice's manual mode stops conditional formats too, so the formulas are frozen here as Excel's would be."""
    save_workbook(path := tmp_path / "bridge.xlsx", Contents(SLAB, run(SLAB), live=live))
    with office.open(path, recalculate=False) as document:

        def warned():
            return MANUAL_TEXT in next(page for page in document.pages(tmp_path / "a.pdf") if "Summary of" in page)

        assert not warned()
        document.put("asphalt_in", 1)
        assert not warned()
        document.put("asphalt_in", None)
        record = document.used("Record")
        record.DataArray = record.DataArray
        assert not warned()
        document.put("span_ft", 22)
        assert warned()


def test_rate_calculates_an_inputs_formula_first(made, office):
    with office.open(made) as document:
        document.cell("Inputs", "N2").Value = 14
        document.named("span_ft").Formula = "=N2"
        document.component.enableAutomaticCalculation(False)
        document.cell("Inputs", "N2").Value = 22
        book = open_book(made, OfficeCells(document))
        book.com.excel.is_manual = True
        macros.rate(book)
        assert ", 22 ft" in str(document.used("Summary").DataArray) and document.cell("Summary", "A3").String == ""


def test_percentages_and_fractions_as_excel_stores_them(made, tmp_path):
    book = open_book(made)
    type_in(book, "bar_loss_percent", 0.015)
    type_in(book, "asphalt_in", 37_257.0)
    macros.rate(book)
    said = " ".join(text_of(book, "Problems").split())
    assert "1.5% as Excel stores it" in said and "Excel takes 1-1/2" in said
    book.com.cells.formats[place(book, "bar_loss_percent")] = "0.0%"
    type_in(book, "asphalt_in", 0.05)
    book.com.cells.formats[place(book, "asphalt_in")] = '0.00 "m"'
    macros.keep_baseline(book)
    result = run(SLAB, bar_loss_percent="1.5 pct", asphalt_in="50 mm")
    assert result.job.bar_loss_percent == 1.5 and result.fingerprint in text_of(book, "Summary")
    assert girder_xl.run(workbook(tmp_path, result.inputs)).inputs == girder_xl.run(result.inputs).inputs
    assert "as Excel stores it" in problems("pretensioned_girder", humidity_percent=0.7)["humidity_percent"]


def test_a_formula_saved_uncalculated_is_refused(office, tmp_path):
    edit(path := workbook(tmp_path, SLAB), {"span_ft": "=7*2"})
    with office.open(path) as document:
        saved = document.save(tmp_path / "saved.xlsx")
    assert girder_xl.run(saved).inputs["span_ft"] == 14
    manual = project._repacked(
        saved.read_bytes(), "xl/workbook.xml", b"<calcPr ", b'<calcPr calcMode="manual" calcOnSave="0" ', {}
    )
    saved.write_bytes(manual)
    assert "calculation was manual" in command("run", saved).stderr


RELEASED = ROOT / "tests" / "format_1" / "buttons.xlsm"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rate", "keep_baseline", "clear_baseline", "export_pdf", "save_live_form"])
def test_a_released_workbook_rates_through_its_entry_points(name, tmp_path):
    book = open_book(shutil.copyfile(RELEASED, tmp_path / "old.xlsm"))
    type_in(book, "span_ft", 16.5)
    getattr(macros, name)(book)
    fresh = MemoryCells(workbook(tmp_path, "timber_stringer", "fresh.xlsm", span_ft=16.5))
    assert book.com.cells.sheets["Calculations"].keys() == fresh.sheets["Calculations"].keys()
    assert run("timber_stringer", span_ft=16.5).fingerprint in text_of(book, "Summary")
    assert all(alert.startswith("Saved ") for alert in book.com.alerts)


@pytest.mark.parametrize("version", [1, 2])
def test_a_released_workbook_rates_through_its_own_vba(version, office, tmp_path, monkeypatch):
    path = shutil.copyfile(ROOT / "tests" / f"format_{version}" / "buttons.xlsm", tmp_path / "old.xlsm")
    with running(office, path, computer := Computer({THEIRS: 0}, registered=THEIRS), monkeypatch) as (document, macro):
        document.put("span_ft", 16.5)
        macro("GirderMacros.GX_RateBridge")
        factor = run(girder_xl.run(path).inputs, span_ft=16.5).rows("controlling")[1]["factor"]
        assert (document.cell("Summary", "A3").String, computer.told, computer.book.com.alerts) == ("", [], [])
        assert any(pytest.approx(factor) in cells for cells in document.used("Summary").DataArray)
    assert girder_xl.run(RELEASED.with_name("live.xlsx")).caveats == run(SLAB).caveats


def test_a_released_county_workbook_refreshes_through_its_own_vba(office, tmp_path, monkeypatch):
    folder = folder_of(tmp_path, {"a.json": slab("0071", WEAK_FT)})
    path = shutil.copyfile(ROOT / "tests" / "format_2" / "county.xlsm", folder / "County workbook.xlsm")
    with running(office, path, computer := Computer({THEIRS: 0}, registered=THEIRS), monkeypatch) as (document, macro):
        macro("GirderMacros.GX_Refresh")
        (line,) = (cells for cells in document.used("Bridges").DataArray if cells[1] == "0071")
        assert (line[3][:7], line[8], computer.told, computer.book.com.alerts) == ("Post at", "Open", [], [])


def test_excel_is_left_ready_even_if_python_is_killed(on):
    with on(computer := Computer({sys.executable: 0}, is_killed=True)) as (_, macro):
        macro("GirderMacros.GX_RateBridge")
        assert computer.shown == ["girder-xl is working...", True] and "Python stopped" in computer.told[0]
