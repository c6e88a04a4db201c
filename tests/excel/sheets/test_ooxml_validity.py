"""Every kind of workbook that we write, against the OOXML schemas and the rules that Excel adds to them."""

import json
import re
import subprocess
from itertools import accumulate, combinations

import openpyxl
import pytest
from helpers import ROOT, command, json_file, run, workbook

from girder_xl.bridges import TYPES
from girder_xl.county.book.file import set_up
from girder_xl.excel import live
from girder_xl.excel.sheets.file_writer import Contents, save_workbook

SLAB = "concrete_slab"
AWKWARD = {"name": 'A & B\'s "creek" ' * 20, "remarks": "Rot. " * 390}
LONG_TRUCK = {"name": '"Long" ' * 40, "axles_kip": [9] * 20, "spacings_ft": [4] * 19}


def saved(path, *contents, **more):
    save_workbook(path, Contents(*contents, **more))
    return path


def answer(folder, *arguments):
    assert command(*arguments, "-o", folder / "out.xlsx").exit_code == 0
    return folder / "out.xlsx"


def largest_live_form(folder):
    stringers = [{"width_in": 6, "height_in": 14, "spacing_to_next_ft": 1}] * 80
    result = run("timber_stringer", stringers=stringers, vehicles=["HS20", LONG_TRUCK], **AWKWARD)
    return saved(folder / "a.xlsx", result.type, result, live=True)


def permit_check(folder):
    command("permit", json_file(folder, SLAB), "--vehicle", "SU7", "--check", folder / "check.xlsx")
    return folder / "check.xlsx"


def two_spans(folder):
    path = workbook(folder, SLAB, "a.xlsm")
    assert command("add-span", path, "timber_stringer").exit_code == 0
    return path


KINDS = {
    **{kind: lambda _, kind=kind: ROOT / "workbooks" / f"{kind}.xlsx" for kind in TYPES},
    **{f"{kind} live": lambda _, kind=kind: ROOT / "workbooks" / f"{kind}_live.xlsx" for kind in live.TYPES},
    **{f"{kind} macros": lambda folder, kind=kind: workbook(folder, kind, "a.xlsm") for kind in TYPES},
    "blank": lambda folder: saved(folder / "a.xlsx", SLAB, None),
    "blank macros": lambda folder: saved(folder / "a.xlsm", SLAB, None),
    "baseline": lambda folder: saved(folder / "a.xlsm", SLAB, run(SLAB, **AWKWARD), baseline=run(SLAB)),
    "largest live": largest_live_form,
    "sweep": lambda folder: answer(folder, "sweep", json_file(folder, SLAB, **AWKWARD), "asphalt_in", "0", "4"),
    "inventory": lambda folder: answer(folder, "inventory", json_file(folder, SLAB, **AWKWARD)),
    "permit": lambda folder: answer(folder, "permit", json_file(folder, SLAB), "--vehicle", "SU7"),
    "permit check": permit_check,
    "county": lambda folder: set_up(folder)[0],
    "county without macros": lambda folder: set_up(folder, macros=False)[0],
    "two spans": two_spans,
}


def name_faults(names):
    for name in names:
        like_a_cell = re.fullmatch(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*", name, re.I)
        if like_a_cell or not re.fullmatch(r"[a-z_][\w.]{0,254}", name, re.I):
            yield f"the name {name}"
    if len({name.lower() for name in names}) < len(names):
        yield "names that differ only by case"


def formula_faults(text):
    strings = re.findall(r'"((?:[^"]|"")*)"', text)
    bare = re.sub(r'"(?:[^"]|"")*"', "", text)
    depths = list(accumulate((letter == "(") - (letter == ")") for letter in bare))
    if len(text) > 8192 or max(depths, default=0) > 64 or sum(depths[-1:]) != 0:
        yield f"the formula {text[:80]}"
    if any(len(each.replace('""', '"')) > 255 for each in strings):
        yield f"long text in {text[:80]}"


def sheet_faults(sheet):
    if len(sheet.title) > 31 or len(sheet.oddHeader.left.text or "") + len(sheet.oddHeader.right.text or "") > 250:
        yield f"the title or header of {sheet.title}"
    for first, second in combinations(sheet.merged_cells.ranges, 2):
        if not first.isdisjoint(second):
            yield f"{first} overlaps {second}"
    for rule in sheet.data_validations.dataValidation:
        if len(rule.error or "") > 255 or len(rule.errorTitle or "") > 32 or len(rule.formula1) > 255:
            yield f"the validation of {rule.sqref}"
    formulas = [cell.value for cell in sheet._cells.values() if cell.data_type == "f"]
    formulas += [text for each in sheet.conditional_formatting for rule in each.rules for text in rule.formula]
    for text in formulas:
        yield from formula_faults(text)


@pytest.mark.parametrize("kind", KINDS)
def test_excel_would_open_each_kind_of_workbook(kind, validator, tmp_path):
    path = KINDS[kind](tmp_path)
    report = json.loads(subprocess.run([validator, path], capture_output=True).stdout)
    assert (report["ok"], report["errors"]) == (True, [])
    book = openpyxl.load_workbook(path)
    faults = [*name_faults(list(book.defined_names)), *(each for sheet in book for each in sheet_faults(sheet))]
    faults += [each for name in book.defined_names.values() for each in formula_faults(name.attr_text)]
    assert faults == []


def test_the_rules_themselves_can_fail():
    assert len(list(name_faults(["HS20", "r1c1", "two words", "span_ft", "Span_ft"]))) == 4
    for text in ("=" + "1+" * 5000 + "1", f'="{"x" * 256}"', "=" + "N(" * 65 + "1" + ")" * 65, "=SUM(1"):
        assert list(formula_faults(text))
