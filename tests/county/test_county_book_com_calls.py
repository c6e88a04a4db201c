"""What real Excel does to the county's buttons: filters, locked files, strangers' macros, and long jobs."""

import itertools
import json
import platform
import shutil

import pytest
from com_excel import MACROS_RUN, open_book
from counties import KEYS, WEAK_FT, as_job, csv_text, folder_of, slab
from county_books import county_book, fill, listed, national_file, select, tick
from helpers import ROOT, workbook
from locked_files import locked
from open_books import results, text_of

from girder_xl.county.book import buttons

TRUCK = {"axles": "12, 20, 20", "spacings": "15, 4"}
SHEETS = ("Bridges", "Signs", "Field list", "Permit check")


def verdicts(book):
    return {number: row["Verdict"].split()[0] for number, row in listed(book).items()}


def county_of(tmp_path, count):
    return county_book(folder_of(tmp_path, {f"{n}.json": slab(f"{n}", 12) for n in range(1, count + 1)}))


@pytest.mark.parametrize("whose", ["filtered", "table_filtered"])
@pytest.mark.parametrize("released", [False, True])
def test_a_filter_loses_no_bridge_and_no_tick(whose, released, tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("1", 12), "b.json": slab("2", WEAK_FT), "c.json": slab("3", 12)})
    old = ROOT / "tests" / "format_2" / "county.xlsm"
    book = open_book(shutil.copyfile(old, folder / "County.xlsm")) if released else county_book(folder)
    buttons.refresh(book)
    tick(book, "3")
    setattr(book.com.sheet("Bridges"), whose, set(range(5, 60)) - {listed(book)["2"]["row"]})
    folder_of(tmp_path, {"a.json": slab("1", WEAK_FT + 2)})
    buttons.refresh(book)
    assert (verdicts(book), book.com.alerts) == ({"1": "Post", "2": "Post", "3": "No"}, [])
    assert [number for number, row in listed(book).items() if row["Route"]] == ["3"]


def test_the_county_workbook_does_not_read_its_own_locked_file(tmp_path):
    book = county_of(tmp_path, 1)
    fill(book, "gx_permit", **TRUCK)
    fill(book, "gx_new_bridge", kind="concrete slab", bridge_number="7")
    fill(book, "gx_national_file", file=str(national_file(tmp_path / "nbi.txt", ("A1", {}))), county="7")
    with locked(book.com.path):
        buttons.refresh(book)
        assert verdicts(book) == {"1": "No"}
        tick(book, "1")
        buttons.permit(book)
        assert "PASSES" in text_of(book, "Permit check") and "NOT CLEARED" not in text_of(book, "Permit check")
        buttons.new_bridge(book)
        buttons.import_nbi(book)
    assert set(verdicts(book)) == {"1", "7", "A1"} and len(book.com.alerts) == 1


def test_a_locked_bridge_is_named_holds_up_a_permit_and_is_never_made_twice(tmp_path):
    book = county_of(tmp_path, 1)
    path = workbook(book.com.path.parent, as_job(slab("A1", 12)), "mine.xlsm")
    buttons.refresh(book)
    tick(book, "A1")
    select(book, "A1")
    fill(book, "gx_permit", **TRUCK)
    fill(book, "gx_new_bridge", kind="concrete slab", bridge_number="A1")
    fill(book, "gx_national_file", file=str(national_file(tmp_path / "nbi.txt", ("A1", {}))), county="7")
    bridge, files = book.com.excel.open(path), set(path.parent.iterdir())
    with locked(path):
        buttons.open_bridge(book)
        assert (book.com.excel.in_front, book.com.alerts) == (bridge, [])
        buttons.permit(book)
        assert "NOT CLEARED" in text_of(book, "Permit check")
        buttons.new_bridge(book)
        buttons.import_nbi(book)
        buttons.refresh(book)
    assert ["mine.xlsm" in each and "open in Excel, close it" in each for each in book.com.alerts] == [True, True]
    shown = " ".join(text_of(book, "Bridges").split())
    assert "NOT WHOLE" in shown and "open in Excel, close it" in shown and "NO LONGER HERE" not in shown
    buttons.refresh(book)
    assert (listed(book)["A1"]["Since last time"], listed(book)["A1"]["Route"]) == ("", "x")
    assert set(path.parent.iterdir()) == files


@pytest.mark.parametrize("system", ["Windows", "Darwin"])
def test_open_bridge_runs_no_strangers_macros(system, tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: system)
    book = county_of(tmp_path, 1)
    workbook(book.com.path.parent, as_job(slab("2", 12)), "Consultant #2.xlsm")
    buttons.refresh(book)
    assert [bool(row["File"]) for _, row in sorted(listed(book).items())] == [True, False]  # a link would break
    select(book, "2")
    buttons.open_bridge(book)
    (opened,) = book.com.excel.opened
    assert not (opened.macros_may_run or opened.ran_auto_open) and book.com.excel.AutomationSecurity == MACROS_RUN


def test_the_macro_setting_is_put_back_if_a_workbook_does_not_open(tmp_path, monkeypatch):
    book = county_of(tmp_path, 0)
    workbook(book.com.path.parent, as_job(slab("2", 12)), "a.xlsm")
    buttons.refresh(book)
    select(book, "2")
    monkeypatch.setattr("com_excel.Workbooks.Open", lambda *_: 1 / 0)
    buttons.open_bridge(book)
    assert "from Excel" in book.com.alerts[0] and book.com.excel.AutomationSecurity == MACROS_RUN


def test_a_workbook_that_we_have_just_written_opens_ready_and_after_its_message(tmp_path):
    book = county_book(folder_of(tmp_path, {"table.csv": csv_text(KEYS, slab("1", 12))}))
    buttons.refresh(book)
    select(book, "1")
    buttons.open_bridge(book)
    excel = book.com.excel
    assert excel.events == ["told", "opened"] and excel.in_front.ran_auto_open


@pytest.fixture
def slow_clock(monkeypatch):
    """Each bridge seems to take two seconds."""
    monkeypatch.setattr(
        "girder_xl.excel.addin.window.time",
        type("Clock", (), {"monotonic": itertools.count(0, 2).__next__, "sleep": float}),
    )


@pytest.mark.slow
@pytest.mark.parametrize("count", [3, 1500])
def test_a_refresh_takes_few_calls_however_many_bridges(count, tmp_path, slow_clock):
    unfinished = {"unfinished": "Measure it"}
    table = csv_text([*KEYS, *unfinished], *(slab(f"{n}", 12, **unfinished) for n in range(count)))
    book = county_book(folder_of(tmp_path, {"table.csv": table}))
    buttons.refresh(book)
    excel = book.com.excel
    assert excel.call_count <= 400 and (excel.alerts, excel.redraws, excel.screen_updating) == ([], 0, True)
    assert excel.statuses[-2:] == [f"girder-xl: rating, {count:,} of {count:,}. Hold Esc to stop.", False]


@pytest.mark.parametrize("click", ["refresh", "signs", "export_items"])
def test_a_stopped_job_changes_nothing(click, tmp_path, slow_clock):
    book = county_of(tmp_path, 4)
    buttons.refresh(book)
    folder, excel = folder_of(tmp_path, {"1.json": slab("1", WEAK_FT)}), book.com.excel
    before = (
        results(book.com.cells, SHEETS),
        {path: path.read_bytes() for path in folder.rglob("*.*") if path.is_file()},
    )
    excel.escape_from, excel.statuses = "1 of 4", []
    getattr(buttons, click)(book)
    assert excel.alerts == ["Stopped while rating, at 2 of 4."] and excel.StatusBar is False
    assert before == (
        results(book.com.cells, SHEETS),
        {path: path.read_bytes() for path in folder.rglob("*.*") if path.is_file()},
    )


def test_a_stopped_permit_leaves_no_earlier_answer(tmp_path):
    book = county_of(tmp_path, 2)
    buttons.refresh(book)
    tick(book, "1")
    fill(book, "gx_permit", **TRUCK)
    buttons.permit(book)
    book.com.excel.escape_from = "0 of"
    buttons.permit(book)
    assert "PASSES" not in text_of(book, "Permit check") and "Stopped" in book.com.alerts[0]


def test_escape_in_another_program_stops_nothing(tmp_path, monkeypatch):
    book = county_of(tmp_path, 2)
    book.com.excel.escape_from = "0 of"
    monkeypatch.setattr("win32gui.GetForegroundWindow", lambda: 5150)
    buttons.refresh(book)
    assert (len(listed(book)), book.com.alerts) == (2, [])


def test_a_stopped_import_is_finished_by_the_next(tmp_path):
    book = county_of(tmp_path, 0)
    file = national_file(tmp_path / "nbi.txt", ("A1", {}), ("B2", {}))
    fill(book, "gx_national_file", file=str(file), county="7")
    book.com.excel.escape_from = "0 of"
    buttons.import_nbi(book)
    assert "at 1 of 2" in book.com.alerts.pop()
    buttons.import_nbi(book)
    assert book.com.alerts.pop().startswith("Workbooks made: 1.") and set(listed(book)) == {"A1", "B2"}


def test_a_protected_sheet_stops_a_refresh_before_any_is_written(tmp_path):
    book = county_of(tmp_path, 1)
    buttons.refresh(book)
    (book.com.path.parent / "1.json").write_text(json.dumps(as_job(slab("1", WEAK_FT))))
    before, book.com.sheet("Bridges").is_protected = results(book.com.cells, SHEETS), True
    buttons.refresh(book)
    assert "'Bridges', which is protected" in book.com.alerts[0] and results(book.com.cells, SHEETS) == before


@pytest.mark.parametrize("numbers", [("101", "102"), (None, None), ("000000000012345", "000000000012346")])
def test_sorting_the_list_never_checks_another_bridge(numbers, tmp_path):
    spans = slab(numbers[0], WEAK_FT, "Zion Road"), slab(numbers[1], 12, "Adams Creek")
    book = county_book(folder_of(tmp_path, dict(zip(("a.json", "b.json"), spans, strict=True))))
    buttons.refresh(book)
    cells = book.com.cells
    names = {cells.get("Bridges", row, 3, 1, 1)[0][0]: row for row in range(5, 30)}
    weak, sound = (cells.get("Bridges", names[each["name"]], 1, 1, 9) for each in spans)
    weak[0][0] = "x"
    cells.set("Bridges", names["Zion Road"], 1, sound)
    cells.set("Bridges", names["Adams Creek"], 1, weak)
    book.com.excel.selection = book.com.sheet("Bridges").range(names["Adams Creek"], 3, 1, 1)
    fill(book, "gx_permit", **TRUCK)
    buttons.permit(book)
    buttons.open_bridge(book)
    assert ["has been sorted" in each for each in book.com.alerts] == [True, True]
    assert "PASSES" not in text_of(book, "Permit check")
    buttons.refresh(book)
    assert "ticks were cleared" in text_of(book, "Bridges") and " x " not in text_of(book, "Bridges")


def test_a_finding_that_is_typed_on_the_field_list_is_not_erased(tmp_path):
    book = county_of(tmp_path, 1)
    buttons.refresh(book)
    book.com.cells.set("Field list", 5, 8, [["measured 14 in"]])
    buttons.refresh(book)
    assert "Field list!H5" in book.com.alerts[0] and "measured 14 in" in text_of(book, "Field list")
