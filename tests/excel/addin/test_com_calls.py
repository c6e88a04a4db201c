"""What real Excel does to a click on a bridge: filters, printers, other Excels, and the cost of each call."""

import json
import platform
import re
import shutil
import subprocess
import sys
from importlib import resources

import pytest
from com_excel import open_book
from helpers import ROOT, close_to, run, workbook
from open_books import named, opened, place, results, text_of, type_in
from stored_cells import MemoryCells

from girder_xl import examples
from girder_xl.bridges import TYPES
from girder_xl.excel import sketch
from girder_xl.excel.addin import macros, platforms
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sketch.chart import BRIDGE

SLAB, MOST_CALLS = "concrete_slab", 400


def one_click(path, *options):
    command = [sys.executable, ROOT / "tests" / "support" / "one_click.py", path, *options]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def test_a_click_kills_no_other_excel_and_loads_no_pandas(tmp_path):
    done = one_click(workbook(tmp_path, SLAB, "bridge.xlsm"))
    assert (done["commands"], done["pandas"], done["alerts"], done["active"]) == ([], False, [], "Summary")


@pytest.mark.slow
def test_a_released_workbooks_click_kills_no_other_excel_though_xlwings_alone_would():
    path = ROOT / "tests" / "format_2" / "buttons.xlsm"
    assert "taskkill /PID 5150 /F" in one_click(path, "--xlwings-alone")["commands"]
    done = one_click(path, "--released")
    assert (done["commands"], done["alerts"]) == ([], [])


def test_the_worksheet_functions_remove_the_exit_hook_too():
    code = "import atexit, pywin32_stand_in as s; s.windows_dlls().start(); import xlwings._xlwindows as w"
    code += "; w.Apps.cleanup = lambda: print('killed'); import sys; sys.argv[1:] and __import__('udfs')"
    told = [
        subprocess.run([sys.executable, "-c", code, *more], cwd=ROOT / "tools", capture_output=True, check=True).stdout
        for more in ([], ["udfs"])
    ]
    assert told == [b"killed\n", b""]


@pytest.mark.parametrize("system", ["Windows", "Darwin"])
@pytest.mark.parametrize("sheet", ["Summary", "Calculations"])
def test_a_filter_is_cleared_before_results_are_written(sheet, system, tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: system)
    book = opened(tmp_path, SLAB)
    book.com.sheet(sheet).filtered = set(range(8, 40, 3))
    type_in(book, "span_ft", 22)
    macros.rate(book)
    fresh = MemoryCells(workbook(tmp_path, SLAB, "fresh.xlsm", span_ft=22))
    assert (results(book.com.cells), book.com.alerts) == (close_to(results(fresh), 1e-12), [])


@pytest.mark.parametrize("fault", ["a filter that stays", "merged cells"])
def test_what_excel_did_not_keep_is_found_and_no_pdf_is_saved(fault, tmp_path, monkeypatch):
    book = opened(tmp_path, SLAB)
    if fault == "merged cells":
        book.com.sheet("Summary").merged_away = {(5, 1)}
    else:
        monkeypatch.setattr(platforms.Windows, "show_filtered_rows", lambda *_: None)
        book.com.sheet("Summary").filtered = {5}
    type_in(book, "span_ft", 22)
    macros.export_pdf(book)
    assert "did not keep what was written to Summary!A5" in " ".join(text_of(book, "Problems").split())
    assert (book.com.pdfs, named(book, "gx_refused")) == ([], 1)


@pytest.mark.slow
@pytest.mark.parametrize("name", examples.names())
def test_a_rate_takes_few_calls_with_the_screen_held(name, tmp_path):
    assert set(TYPES) <= set(examples.names())
    job = examples.example(name)
    save_workbook(path := tmp_path / "blank.xlsm", Contents(job["type"], None, run(name).inputs))
    macros.rate(book := open_book(path))  # the first, which sets every header and print area
    excel = book.com.excel
    assert book.com.active == "Summary" and excel.call_count <= MOST_CALLS
    assert (excel.alerts, excel.redraws, excel.screen_updating) == ([], 0, True)


@pytest.mark.parametrize("was_updating", [True, False])
@pytest.mark.parametrize("failure", [ZeroDivisionError, KeyboardInterrupt])
def test_the_screen_is_put_back_after_any_failure(failure, was_updating, tmp_path, monkeypatch):
    def fail(*_):
        raise failure

    book = opened(tmp_path, SLAB)
    book.com.excel.screen_updating = was_updating
    monkeypatch.setattr("win32api.MessageBox", lambda *_: 1)
    monkeypatch.setattr("girder_xl.excel.addin.redraw.refill_charts", fail)
    try:
        macros.rate(book)
    except KeyboardInterrupt:
        assert failure is KeyboardInterrupt
    assert book.com.excel.screen_updating == was_updating and named(book, "gx_refused") == 1


def test_the_printer_is_asked_only_for_what_has_changed(tmp_path):
    book = opened(tmp_path, SLAB)
    excel = book.com.excel
    excel.has_printer = False
    type_in(book, "span_ft", 14.1)
    macros.export_pdf(book)
    assert (excel.printer_calls, len(book.com.pdfs)) == (0, 1)

    type_in(book, "name", "Mill Creek")
    macros.rate(book)
    assert "Check that a printer is installed" in excel.alerts[-1]
    excel.has_printer = True
    macros.rate(book)
    assert book.com.sheet("Calculations").header.startswith("Mill Creek")
    asked = excel.printer_calls
    macros.rate(book)
    assert excel.printer_calls == asked


def test_a_span_that_is_added_gets_the_header(tmp_path):
    book = opened(tmp_path, SLAB)
    macros.add_span(book)
    macros.rate(book)
    assert book.com.sheet("Span 2").header.endswith("Bridge no. 005300")
    book.com.sheet("Span 2").header = "Other Creek"  # as if another bridge's tab had taken its place
    macros.export_pdf(book)
    assert book.com.sheet("Span 2").header.endswith("Bridge no. 005300")


@pytest.mark.parametrize("system", ["Windows", "Darwin"])
def test_a_chart_sheet_is_counted_as_excel_counts_it(system, tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: system)
    book = opened(tmp_path, SLAB)
    book.com.chart_sheets = 2
    macros.rate(book)
    assert named(book, "gx_sheets") == len(book.com.cells.titles) + 2


def test_problems_are_told_when_their_sheet_is_hidden(tmp_path):
    book = opened(tmp_path, SLAB)
    book.com.cells.hidden.add("Problems")
    type_in(book, "span_ft", "long")
    macros.rate(book)
    assert "not rated" in book.com.alerts[0] and "span_ft" in book.com.alerts[0]


def test_a_number_in_an_accounting_format_is_a_number(tmp_path):
    book = opened(tmp_path, SLAB)
    type_in(book, "span_ft", 16.5)
    book.com.sheet("Inputs").as_money = {place(book, "span_ft")[1:]}
    macros.rate(book)
    assert run(SLAB, span_ft=16.5).fingerprint in text_of(book, "Summary") and book.com.alerts == []


@pytest.mark.parametrize("path", ["new", "format_1", "format_2"])
def test_formats_and_merges_are_read_with_our_vba_or_without(path, tmp_path):
    source = (
        workbook(tmp_path, "timber_stringer", "a.xlsm") if path == "new" else ROOT / "tests" / path / "buttons.xlsm"
    )
    book = open_book(shutil.copyfile(source, tmp_path / "bridge.xlsm"))
    book.com.cells.formats[place(book, "span_ft")] = "0%"
    sheet, row, column = place(book, "vehicles.name", 1)
    type_in(book, "vehicles.name", None, 2)
    book.com.cells.merged[sheet].append((column, row, column, row + 1))
    macros.rate(book)
    said = " ".join(text_of(book, "Problems").split())
    assert "it is merged with" in said and "%" in said


@pytest.mark.parametrize(
    ("address", "area"), [("$B$2", (1, 1, 1, 1)), ("$3:$5", (2, 0, 3, 16_384)), ("$B:$C", (0, 1, 1_048_576, 2))]
)
def test_a_used_range_may_be_whole_rows_or_columns(address, area):
    assert Area.parse_address("It's", address) == Area("It's", *area)


def test_broken_wrappers_for_excel_are_not_blamed_on_the_user(monkeypatch):
    def dispatch(_):
        raise AttributeError("module has no attribute 'CLSIDToClassMap'")

    monkeypatch.setattr("xlwings._xlwindows.Dispatch", dispatch)
    monkeypatch.setattr("xlwings._xlwindows.win32process.GetWindowThreadProcessId", lambda _: (1, 1))
    monkeypatch.setattr(sys, "argv", ["-c", "--wb=a.xlsm", "--hwnd=1"])
    with pytest.raises(SystemExit, match="Set up girder-xl"):
        macros.rate()


def test_each_sketch_has_its_own_name_and_no_empty_series(tmp_path):
    names = [chart.name for chart in opened(tmp_path, SLAB).com.sheet("Inputs").charts]
    assert len(set(names)) == 2 and all(name.startswith("gx_sketch") for name in names)
    for kind in filter(sketch.has_sketch, TYPES):
        xs, ys, words = sketch.sketch_rows(kind, examples.example(kind))
        assert None not in xs[: BRIDGE.labels + 1] + ys[: BRIDGE.labels + 1] + words[: BRIDGE.labels], kind


def test_what_is_asked_of_a_mac_is_in_excels_dictionary():
    known = resources.files("xlwings").joinpath("mac_dict.py").read_text(encoding="utf-8")
    mac = resources.files(platforms.__package__).joinpath("platforms.py").read_text().partition("class Mac")[2]
    asked = set(re.findall(r"(?:\.api|_keywords\(\))\.(\w+)", mac)) - {"missing_value"}  # AppleScript's own
    assert len(asked) >= 7 and [name for name in asked if f'"{name}"' not in known] == []
