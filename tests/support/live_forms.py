"""Typing into a live form in LibreOffice, and setting what it shows against the engine."""

import re

import pytest
from checker import calculator
from helpers import close_to, run

from girder_xl.calc.questions import NO_EFFECT
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sheets.inputs.input_layout import typed
from girder_xl.rating.verdicts import verdict
from girder_xl.rating.verdicts.comparison import LEAD


def live_file(folder, job, **changes):
    result = run(job, **changes)
    save_workbook(folder / "live.xlsx", Contents(result.type, result, live=True))
    return folder / "live.xlsx"


def drawn(chance, choices):
    if isinstance(choices, list):
        return chance.choice(choices)
    return chance.choice([round(chance.uniform(*choices[:2]), 2)] * 2 + list(choices[2:]))


def type_in(document, path, value):
    rows = [int(part) + 1 for part in path.split(".") if part.isdigit()]
    document.put(re.sub(r"\.\d+", "", path), typed(value), *rows)


def column(document, name):
    return [cells[0] for cells in document.named(name).DataArray]


def ratings(document, count):
    area = document.named("controlling_kip").RangeAddress
    return document.sheet("Summary").getCellRangeByPosition(0, area.StartRow, count + 6, area.EndRow).DataArray


def assert_same(document, result):
    by_check = {(each["check"], each["vehicle"], each["level"]): each["rating_kip"] for each in result.rows("ratings")}
    for cells, each in zip(ratings(document, len(result.checks)), result.rows("controlling"), strict=True):
        checks = [by_check.get((check, each["vehicle"], each["level"]), "not loaded") for check in result.checks]
        expected = dict(enumerate([*checks, each["factor"], each["rating_kip"], each["rating_ton"]]))
        assert dict(enumerate(cells[3:-1])) == close_to(expected, 1e-9)
        assert cells[-1] == f"{result.checks[each['check']]}: {each['member']}"
    assert [tons for tons in column(document, "posting_ton") if tons != "–"] == [
        each["safe_load_ton"] for each in result.rows("posting")
    ]
    said = [str(cells[0]) for cells in document.used("Summary").DataArray]
    at = said.index("Verdict")
    (decided,) = result.rows("verdict")
    assert said[at + 1 : at + 3] == [
        verdict.headline(decided | {"provisional": False}),
        verdict.reason(decided, result.checks),
    ]
    # It looks for no slips, but it is never firm where a guess could change the verdict.
    assert column(document, "gx_provisional")[0] or all(
        each.holds_permits or each.effect == NO_EFFECT for each in result.doubts.each
    )
    beside = " ".join(cells[2] for cells in document.used("Checks").DataArray if cells[0] == 1)
    # A live form cannot rate the bridge again without its overrides, or by another method.
    for caveat in (each for each in result.scope[1:] if not each.startswith(("Without any", LEAD))):
        words = caveat.partition(" Otherwise")[0].partition(" The bridge stands")[0]
        words = re.sub(r" rates 0 at .*\), as", " rates 0, as", words)
        assert re.sub(r"[\d.,]+", "", words.rpartition(": ")[2]) in re.sub(r"[\d.,]+", "", beside), caveat
    items = [each["value"] for each in result.rows("national_inventory")[4:7]]
    shown = document.used("Summary").DataArray[said.index("National inventory items") + 2][1:4]
    assert shown[2] == items[2] and shown[:2] in (tuple(items[:2]), ("–", "–"))
    assert not [
        cells
        for sheet in ("Calculations", "Tables", "Checks", "Posting")
        for cells in document.used(sheet).DataArray
        if None in cells
    ]
    for label, _, numbers, value, *_ in document.used("Calculations").DataArray:
        if numbers.startswith("= ") and isinstance(value, float) and not re.search("–|not loaded", numbers):
            largest = max(map(float, re.findall(r"\d+\.?\d*", numbers.replace(",", ""))))
            assert calculator(numbers[2:]) == pytest.approx(value, rel=2e-3, abs=1e-4 * largest), (label, numbers)
