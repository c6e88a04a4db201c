"""The .xlsm: its VBA, checked and run in LibreOffice; and the doctor and upgrade commands."""

import platform
import re
import sys
import zipfile
from xml.etree import ElementTree

import libreoffice
import openpyxl
import pytest
import pyvbaanalysis
import windows_xlwings
import xlwings
from helpers import close_to, command, edit, row, run, sheet_values, workbook
from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba.interpreter._parse import parse_module
from spreadsheet_engine import OfficeCells, open_book

import girder_xl
from girder_xl.excel.addin import project, settings
from girder_xl.excel.file_writer import Contents, save_workbook
from girder_xl.excel.page import STALE_TEXT

SLAB = "concrete_slab"

# LibreOffice cannot load xlwings' DLL, so these two stand in for its module and pass each call to the test.
XLWINGS_STAND_IN = """Global testHost As Object
Sub Connect(host)
    Set testHost = host
End Sub
Function XLPy()
    Set XLPy = New PythonStandIn
End Function
Function RunPython(code As String)
    testHost.callFunction "RunPython", Array(code)
End Function
"""
PYTHON_STAND_IN = """Public Function CallUDF(moduleName, functionName, arguments, Optional book, Optional caller)
    Dim n, m, sent(), answer, block()
    ReDim sent(UBound(arguments))
    For n = 0 To UBound(arguments)
        If IsObject(arguments(n)) Then
            sent(n) = Array(arguments(n).Worksheet.Name, arguments(n).Address)
        ElseIf IsError(arguments(n)) Then
            sent(n) = Array()
        Else
            sent(n) = arguments(n)
        End If
    Next
    answer = testHost.callFunction(functionName, sent)
    CallUDF = answer
    If IsArray(answer) Then
        ReDim block(UBound(answer), UBound(answer(0)))
        For n = 0 To UBound(answer)
            For m = 0 To UBound(answer(0))
                block(n, m) = answer(n)(m)
            Next
        Next
        CallUDF = block
    End If
End Function
"""


@pytest.fixture
def xlsm(tmp_path):
    assert command("new", SLAB, tmp_path / "bridge.xlsm").exit_code == 0
    return tmp_path / "bridge.xlsm"


def modules(path):
    with ExcelFile(path) as file:
        return file.vba_modules()


def test_the_committed_wrappers_match_udfs_py():
    for name, text in windows_xlwings.generated_modules().items():
        assert project.our_text(name) == text, "run docs/generate.py"


def test_both_vba_checkers_pass(xlsm):
    found = pyvbaanalysis.analyze_office_file(xlsm)
    assert [(name, each.message) for name in found for each in found[name] if each.severity.value == "error"] == []
    assert [each.message for name in ("GirderMacros", "GirderHelp") for each in found.get(name, ())] == []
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
    assert {each.get("id") for each in buttons} == set(re.findall(r'Case "(\w+)"', found["GirderMacros"]))


@pytest.fixture
def live(xlsm, office, monkeypatch, no_window):
    """The .xlsm open in LibreOffice with its macros on, connected to this process. Gives it and a macro runner."""
    with ExcelFile(xlsm) as file:
        file.set_module("xlwings", XLWINGS_STAND_IN.replace("\n", "\r\n"))
        file.set_module(
            "xlwings_udfs", file.get_module("xlwings_udfs").replace("If TypeOf Application.Caller Is Range Then ", "")
        )
        file.vba_project().delete_module("Dictionary")
        file.vba_project().add_module("PythonStandIn", PYTHON_STAND_IN.replace("\n", "\r\n"), kind=VBAModuleKind.other)
        file.save()
    uno, unohelper = libreoffice.bridge()
    with office.open(xlsm, macros=True, recalculate=False) as document:
        cells = OfficeCells(document)
        monkeypatch.setattr(xlwings.Book, "_mock_caller", open_book(xlsm, cells), raising=False)

        def argument(sent):
            if not isinstance(sent, tuple):
                return sent
            if not sent:
                return ...
            rows = document.cell(*sent).getDataArray()
            return windows_xlwings.Reference(*([None if value == "" else value for value in each] for each in rows))

        class Host(unohelper.Base, uno.getClass("com.sun.star.sheet.XFunctionAccess")):
            def callFunction(self, name, sent):
                if name == "RunPython":
                    return exec(sent[0], {})
                answer = windows_xlwings.call(name, *map(argument, sent))
                return tuple(map(tuple, answer)) if isinstance(answer, list) else answer

        def macro(name, *arguments):
            address = f"vnd.sun.star.script:VBAProject.{name}?language=Basic&location=document"
            document.component.getScriptProvider().getScript(address).invoke(arguments, (), ())

        macro("xlwings.Connect", Host())
        document.component.calculateAll()
        yield document, macro


def test_functions_recalculate_through_python_in_libreoffice(live, xlsm):
    document, _ = live
    saved = {
        cell: value for (sheet, cell), value in sheet_values(xlsm, saved_values=True).items() if sheet == "Functions"
    }
    numbers = {cell: value for cell, value in saved.items() if not isinstance(value, str)}
    assert {cell: document.cell("Functions", cell).Value for cell in numbers} == close_to(numbers, 1e-9)

    document.put("span_ft", 17.5)
    expected = row(run(SLAB, span_ft=17.5, vehicles=["HS20"]), "controlling", level="inventory")["rating_kip"]
    assert document.cell("Functions", "A7").Formula.startswith("=GX_RATING(gx_inputs")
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
    macro("GirderMacros.GX_SetHeader", "Summary:Plates", "New name")
    assert document.cell("Summary", "A3").String == ""
    (page,) = [each for each in document.pages(tmp_path / "rated.pdf") if "Summary of Ratings" in each]
    factor = row(run(SLAB, span_ft=17.5), "controlling", vehicle="H20", level="inventory")["factor"]
    assert re.search(rf"▼ ?{factor:.3f}", page) and "span from 14 to 17.5 ft" in page and "New name" in page


def test_doctor_passes_a_new_workbook(xlsm):
    done = command("doctor", xlsm)
    assert done.exit_code == 0 and "PROBLEM" not in done.stdout


def test_doctor_finds_each_fault_and_upgrade_mends_them(xlsm, tmp_path):
    book = openpyxl.load_workbook(xlsm, keep_vba=True)
    book["xlwings.conf"]["B1"] = book["xlwings.conf"]["B2"] = "elsewhere/python"
    book["xlwings.conf"]["B3"] = "other"
    book.create_sheet("Mine")
    book.save(xlsm)
    with ExcelFile(xlsm) as file:
        file.set_module("xlwings", file.get_module("xlwings").replace(xlwings.__version__, "0.30.0"))
        file.set_module("GirderMacros", "Option Explicit\r\n")
        file.save()
    done, before = command("doctor", xlsm), xlsm.read_bytes()
    assert done.exit_code == 1 and done.stdout.count("girder-xl upgrade") == 4
    assert all(words in done.stdout for words in ("elsewhere/python", "UDF Modules", "0.30.0", "GirderMacros"))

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


def test_doctor_on_windows_looks_for_the_dll(tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setattr(sys, "executable", str(tmp_path / "Scripts" / "python.exe"))
    (tmp_path / f"xlwings64-{xlwings.__version__}.dll").touch()
    report = command("doctor").stdout
    assert "ok      xlwings64" in report and "PROBLEM xlwings32" in report and "--force-reinstall" in report


def test_on_a_mac_a_new_workbook_brings_its_apple_script(tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    assert "xlwings runpython install" in command("doctor").stdout
    command("new", SLAB, tmp_path / "a.xlsm")
    assert settings.apple_script().exists() and command("doctor").exit_code == 0
