"""The .xlsm: its VBA, checked and run in LibreOffice; and the doctor and upgrade commands."""

import re
import shutil
import sys
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
import pyvbaanalysis
import vba_wrappers
import windows_xlwings
import xlwings
from com_excel import open_book
from helpers import close_to, command, edit, row, run, sheet_values, workbook
from pyopenvba import ExcelFile
from pyopenvba.interpreter._parse import parse_module
from vba_host import Computer, running

import girder_xl
from girder_xl.excel.addin import project
from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sheets.pages.page import STALE_TEXT

SLAB = "concrete_slab"


@pytest.fixture
def xlsm(tmp_path):
    assert command("new", SLAB, tmp_path / "bridge.xlsm").exit_code == 0
    return tmp_path / "bridge.xlsm"


def modules(path):
    with ExcelFile(path) as file:
        return file.vba_modules()


def test_the_committed_wrappers_match_udfs_py():
    for name, text in vba_wrappers.generated_modules().items():
        assert project.our_text(name) == text, "run tools/generate.py"


@pytest.mark.slow
def test_both_vba_checkers_pass(xlsm):
    found = pyvbaanalysis.analyze_office_file(xlsm)
    assert [(name, each.message) for name in found for each in found[name] if each.severity.value == "error"] == []
    assert [each.message for name in project.OUR_MODULES[1:] for each in found.get(name, ())] == []
    for name in project.OUR_MODULES:
        text = modules(xlsm)[name]
        assert parse_module(text, name=name).procedures
        assert text.isascii() and max(map(len, text.splitlines())) < 1000


def test_the_workbook_needs_nothing_else(xlsm):
    found, book = modules(xlsm), openpyxl.load_workbook(xlsm)
    with ExcelFile(project.xlwings_folder() / "quickstart_standalone.xlsm") as theirs:
        assert found["xlwings"] == theirs.get_module("xlwings")
    assert {sheet.sheet_properties.codeName for sheet in book} == {name for name in found if name.startswith("Sheet")}
    assert dict(book["xlwings.conf"].values)["Interpreter_Win"] == sys.executable
    assert not {name.upper() for name in book.defined_names} & set(windows_xlwings.FUNCTIONS)
    with zipfile.ZipFile(xlsm) as package:
        ribbon = ElementTree.fromstring(package.read("customUI/customUI.xml"))
        drawings = "".join(package.read(name).decode() for name in package.namelist() if name.endswith(".vml"))
        assert b"customUI/customUI.xml" in package.read("_rels/.rels")
    buttons = [each for each in ribbon.iter() if each.get("onAction")]
    called = {*re.findall(r"\[0\]!(\w+)", drawings), *(each.get("onAction") for each in buttons)}
    assert "GX_RateBridge" in called and called <= set(re.findall(r"Public Sub (\w+)", found["GirderMacros"]))
    buttons += [
        each for each in ElementTree.fromstring(project.our_text("county_ribbon.xml")).iter() if each.get("onAction")
    ]
    assert {each.get("id") for each in buttons} == set(re.findall(r'Case "(\w+)"', found["GirderMacros"]))


@pytest.fixture
def live(xlsm, office, monkeypatch):
    with running(office, xlsm, Computer({sys.executable: 0}), monkeypatch) as opened:
        yield opened


def test_functions_recalculate_through_python_in_libreoffice(live, xlsm):
    document, macro = live
    macro("GirderMacros.GX_MakeExamplesLive")
    saved = {
        cell: value for (sheet, cell), value in sheet_values(xlsm, saved_values=True).items() if sheet == "Functions"
    }
    numbers = {cell: value for cell, value in saved.items() if not isinstance(value, str)}
    assert {cell: document.cell("Functions", cell).Value for cell in numbers} == close_to(numbers, 1e-9)

    document.put("span_ft", 17.5)
    expected = row(run(SLAB, span_ft=17.5, vehicles=["HS20"]), "controlling", level="inventory")["rating_kip"]
    assert document.cell("Functions", "A7").Formula.lstrip("{").startswith("=GX_RATING(gx_inputs")
    assert document.cell("Functions", "A7").Value == pytest.approx(expected, rel=1e-12)


def test_the_rate_macro_runs_from_vba_in_libreoffice(live, tmp_path):
    document, macro = live
    document.put("span_ft", "long")
    macro("GirderMacros.GX_RateBridge")
    assert "a number is needed" in document.cell("Problems", "B5").String
    document.put("span_ft", 14)
    assert document.cell("Summary", "A3").String == STALE_TEXT

    macro("GirderMacros.GX_KeepBaseline")
    document.put("span_ft", 17.5)
    macro("GirderMacros.GX_RateBridge")
    macro("GirderSheets.GX_SetHeader", "Summary:Plates", "New name")
    assert document.cell("Summary", "A3").String == ""
    (page,) = [each for each in document.pages(tmp_path / "rated.pdf") if "Summary of Ratings" in each]
    factor = row(run(SLAB, span_ft=17.5), "controlling", vehicle="H20", level="inventory")["factor"]
    assert re.search(rf"▼ ?{factor:.3f}", page) and "span from 14 to 17.5 ft" in page and "New name" in page


def test_doctor_passes_a_new_workbook(xlsm):
    done = command("doctor", xlsm)
    assert done.exit_code == 0 and "PROBLEM" not in done.stdout


@pytest.mark.slow
def test_doctor_finds_each_fault_and_upgrade_mends_them(xlsm, tmp_path):
    book = openpyxl.load_workbook(xlsm, keep_vba=True)
    (tmp_path / "python").touch()
    book["xlwings.conf"]["B1"] = str(tmp_path / "python")
    book["xlwings.conf"]["B3"] = "other"
    book.create_sheet("Mine")
    book.save(xlsm)
    with ExcelFile(xlsm) as file:
        file.set_module("xlwings", file.get_module("xlwings").replace(xlwings.__version__, "0.30.0"))
        file.set_module("GirderMacros", "Option Explicit\r\n")
        file.save()
    done, before = command("doctor", xlsm), xlsm.read_bytes()
    assert done.exit_code == 1 and done.stdout.count("-m girder_xl upgrade") == 4
    assert all(words in done.stdout for words in ("not this one", "UDF Modules", "0.30.0", "GirderMacros"))

    assert "the sheet 'Mine'" in command("upgrade", xlsm).stdout
    fresh = tmp_path / "bridge (upgraded).xlsm"
    assert xlsm.read_bytes() == before and command("doctor", fresh).exit_code == 0
    assert girder_xl.run(fresh).inputs == run(SLAB).inputs
    assert "already exists" in command("upgrade", xlsm).stderr
    assert "always kept" in command("upgrade", xlsm, "-o", xlsm, "--force").stderr


def test_upgrade_carries_faulty_inputs_and_the_baseline(tmp_path):
    save_workbook(old := tmp_path / "old.xlsm", Contents(SLAB, run(SLAB), baseline=run(SLAB, span_ft=12)))
    edit(old, {"span_ft": "ask Sam", "asphalt_in": "#REF!"})
    new = tmp_path / "new.xlsm"
    assert "not rated" in command("upgrade", old, "-o", new).stdout
    assert all(words in command("run", new).stderr for words in ("ask Sam", "(asphalt_in)"))
    edit(new, {"span_ft": 14, "asphalt_in": None})
    command("upgrade", new, "-o", last := tmp_path / "last.xlsx")
    assert "Changed: span from 12 to 14 ft." in sheet_values(last).values()


def test_upgrade_adds_the_button_to_an_xlsx(tmp_path):
    command("upgrade", workbook(tmp_path, "timber_stringer"), "-o", tmp_path / "a.xlsm")
    assert "GirderMacros" in modules(tmp_path / "a.xlsm")
    assert girder_xl.run(tmp_path / "a.xlsm").inputs == run("timber_stringer").inputs


def test_our_vba_answers_python_as_its_imitation_does(xlsm, office, monkeypatch):
    imitated = open_book(shutil.copyfile(xlsm, xlsm.with_name("copy.xlsm"))).com
    with running(office, xlsm, computer := Computer({sys.executable: 0}), monkeypatch) as (document, _):
        document.cell("Inputs", "P8:Q9").merge(True)
        imitated.cells.merged["Inputs"].append((16, 8, 17, 9))
        for call in (("GX_NumberFormats", "Inputs", "B7,B8,P20"), ("GX_MergedAreas", "Inputs", "Q9,P20")):
            assert computer.book.com.run_macro(*call) == imitated.run_macro(*call)
        book = OpenBook(computer.book)
        assert computer.book.com.excel.calls["Named.RefersTo"] == 0
        places = {name: Area.parse(reference) for name, reference in imitated.cells.names.items() if "!" not in name}
        assert {name: Area.parse(book.names[name]) for name in places} == places
