"""The hidden Record sheet: the workbook's type and format, and a copy of the inputs as last rated.

Native formulas compare that copy with the input cells, so stale results are flagged without any macro.
"""

from collections.abc import Mapping
from typing import Any

from girder_xl.excel.entries import FORMAT_NAME, MAX_ROW, TYPE_NAME, Area
from girder_xl.excel.page import Formula
from girder_xl.version import FORMAT_VERSION, VERSION

NAME = "Record"
FIELDS = (TYPE_NAME, FORMAT_NAME, "gx_version", "gx_changed")
SNAPSHOT_ROW = 12


def areas() -> dict[str, Area]:
    return {name: Area(NAME, row, 1) for row, name in enumerate(FIELDS)}


def heading_rows(kind: str, rated: bool) -> list[list[Any]]:
    changed = Formula(f"=SUM(B{SNAPSHOT_ROW + 1}:B{MAX_ROW})", 0) if rated else 0
    return [list(pair) for pair in zip(FIELDS, (kind, FORMAT_VERSION, VERSION, changed), strict=True)]


def snapshot_rows(values: Mapping[str, list[Any]]) -> list[list[Any]]:
    """For each defined name: the name, how many of its cells differ, and below one another their values."""
    rows: list[list[Any]] = []
    for name, cells in values.items():
        first = SNAPSHOT_ROW + len(rows) + 1
        copy = f"C{first}:C{first + len(cells) - 1}"
        differing = Formula(f'=IFERROR(SUMPRODUCT(1-EXACT({name}&"",{copy}&""))+ABS(ROWS({name})-{len(cells)}),1)', 0)
        rows += [[name, differing, cells[0]], *([None, None, value] for value in cells[1:])]
    return rows
