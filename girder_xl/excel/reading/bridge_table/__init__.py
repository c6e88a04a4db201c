"""A table with one span in each row, from a CSV file or a workbook. Its headings are flat keys."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any

from girder_xl.bridges import TYPES
from girder_xl.calc.errors import GirderError
from girder_xl.calc.inputs.typed_values import fold, is_blank, quoted
from girder_xl.excel.reading.bridge_table.headings import Columns, is_a_key, is_a_type, is_heading
from girder_xl.excel.reading.bridge_table.line import NO_HEADING, Line
from girder_xl.excel.reading.bridge_table.sheets import (
    MAX_BRIDGES,
    TITLE_ROWS,
    Sheet,
    refuse_too_large,
    text_sheet,
    too_many,
    workbook_sheets,
)
from girder_xl.excel.reading.file_reader import readable

__all__ = ["MAX_BRIDGES", "NO_HEADINGS", "Line", "Table", "read_table"]

NO_HEADINGS = f"none of its first {TITLE_ROWS} rows has the heading 'type'"
_TOTAL = re.compile(r"((\w+ )?(sub-? ?)?totals?|totals? .*|sum|average|mean|count|min(imum)?|max(imum)?)[:.]?", re.I)
_NUMBER = re.compile(r"\s*\d[\d.,]*\s*")
_FEWEST_SIGNS = 3
_ROWS_SEARCHED, _CELLS_SEARCHED = 2000, 200_000  # of a sheet that is not a table, for signs of a bridge


@dataclass
class Table:
    lines: list[Line] = field(default_factory=list)
    unread: dict[str, str] = field(default_factory=dict)  # by place, why something that may be a bridge was not read
    passed_over: list[str] = field(default_factory=list)  # the places that hold something else
    has_headings: bool = False


def _filled(cells: Sequence[Any]) -> dict[int, Any]:
    return {column: cell for column, cell in enumerate(cells) if cell != "" and not is_blank(cell)}


def _may_hold_a_bridge(cells: Sequence[Any], *, by_numbers: bool) -> bool:
    numbers = sum(type(cell) in (int, float) or bool(_NUMBER.fullmatch(str(cell))) for cell in cells)
    if (numbers and any(map(is_a_type, cells))) or (by_numbers and numbers >= _FEWEST_SIGNS):
        return True
    return sum(map(is_a_key, cells)) >= _FEWEST_SIGNS


def _is_totals_row(filled: dict[int, Any], columns: Columns) -> bool:
    """A bridge may be named Total, but it has a type or a number besides."""
    labels = {column for column, cell in filled.items() if isinstance(cell, str) and _TOTAL.fullmatch(cell.strip())}
    marks = {columns.column_of("type"), columns.column_of("bridge_number")} & filled.keys()
    return min(filled) in labels and (min(filled) in marks or not marks)


def _is_remark(filled: dict[int, Any], columns: Columns) -> bool:
    """A row that starts with #, or a few words alone at the left, as a district's name or a footnote is."""
    column, text = next(iter(filled.items()))
    if not isinstance(text, str) or columns.keys.get(column) in ("bridge_number", "name"):
        return False
    if column not in (0, columns.column_of("type")) or any(fold(name) in fold(text) for name in TYPES):
        return False
    return re.match(r"\s*#(?!\d)", text) is not None or (len(filled) == 1 and len(text.split()) > 1)


class _SheetReader:
    """Sorts the rows under the headings into spans, further headings, units, totals and remarks."""

    def __init__(self, sheet: Sheet, table: Table, top: int, headings: Sequence[Any]) -> None:
        self.sheet, self.table = sheet, table
        self.above: int | None = None  # the last span under these headings
        self.use(Columns.read(sheet.name, top, headings))

    def use(self, columns: Columns) -> None:
        self.columns, self.units = columns, columns.other_units
        self.type_column = columns.column_of("type") or 0

    def place(self, row: int) -> str:
        return f"{self.sheet.name}, row {row + 1}"

    def read_title(self, row: int, cells: Sequence[Any]) -> None:
        if any(map(is_a_type, cells)) and len(_filled(cells)) >= _FEWEST_SIGNS:
            self.table.unread[self.place(row)] = "it is above the headings: move it below them"
        elif self.columns.is_units_row(cells, expected=False):
            self.use(self.columns.with_units(row, cells))

    def read(self, row: int, cells: Sequence[Any]) -> None:
        filled = _filled(cells)
        if not filled.keys() - self.columns.own:
            return
        if is_a_type(filled.get(self.type_column)) or any(map(is_a_type, cells)):
            self.add_span(row, filled)
        elif self.columns.is_units_row(rest := self.columns.without_headings(cells), expected=self.above is None):
            self.read_units(row, rest)
        elif not _filled(rest):  # the same headings, as at the top of each printed page
            return
        elif is_heading(cells):
            self.start_another_table(row, cells)
        elif _is_totals_row(filled, self.columns):
            self.table.passed_over.append(f"{self.place(row)} (totals)")
        elif _is_remark(filled, self.columns):
            self.table.passed_over.append(f"{self.place(row)} ({quoted(next(iter(filled.values())))})")
        else:
            self.add_span(row, filled)  # whose error will say what it lacks

    def read_units(self, row: int, cells: Sequence[Any]) -> None:
        columns = self.columns.with_units(row, cells)
        if self.above is not None and columns.other_units != self.units:
            raise GirderError(f"{self.place(row)} gives units below the first bridge. Move it up, under the headings.")
        self.use(columns)

    def start_another_table(self, row: int, headings: Sequence[Any]) -> None:
        columns = Columns.read(self.sheet.name, row, headings)
        if self.units and not columns.stated:
            raise GirderError(
                f"{self.place(row)} has new headings below a table in other units. Give it its own sheet."
            )
        self.use(columns)
        self.above = None

    def add_span(self, row: int, filled: dict[int, Any]) -> None:
        keys, own, sheet = self.columns.keys, self.columns.own, self.sheet
        cells = tuple((n, keys.get(n, NO_HEADING), value) for n, value in filled.items() if n not in own)
        doubt = sheet.short_rows.get(row, "")
        notes = tuple(self.columns.headings[n] for n in sorted(own) if n in filled)
        self.table.lines.append(Line(sheet.name, row, cells, sheet.mark, self.units, doubt, self.above, notes))
        self.above = row
        if len(self.table.lines) > MAX_BRIDGES:
            raise too_many(sheet.name)


def _top(rows: Iterable[Sequence[Any]]) -> Iterator[list[Any]]:
    """What is in the first rows that hold anything."""
    count = 0
    for cells in islice(filter(None, (list(_filled(each).values()) for each in rows)), _ROWS_SEARCHED):
        yield cells
        if (count := count + len(cells)) > _CELLS_SEARCHED:
            return


def _pass_over(name: str, rows: Iterable[Sequence[Any]], table: Table, *, workbook: bool) -> None:
    """Beside a table of bridges, any sheet of numbers may be more of them, unless its name starts with #."""
    filled = list(_top(rows))
    if workbook and name.startswith("#"):
        table.passed_over.append(f"the sheet {name}")
    elif any(_may_hold_a_bridge(cells, by_numbers=workbook) for cells in filled):
        remedy = ". If it holds no bridges, start its name with #" if workbook else ""
        table.unread[name] = f"it may hold bridges, but {NO_HEADINGS}{remedy}"
    elif not workbook and len(filled) < 2:
        table.unread[name] = "it is empty, or cut off"
    elif filled:
        table.passed_over.append(f"the sheet {name}" if workbook else name)


def _read_sheet(sheet: Sheet, table: Table, *, workbook: bool) -> None:
    rows, titles = iter(sheet.rows), list[Sequence[Any]]()
    for cells in islice(rows, TITLE_ROWS):
        if is_heading(cells):
            break
        titles.append(cells)
    else:
        _pass_over(sheet.name, chain(titles, rows), table, workbook=workbook)
        return
    refuse_too_large(f"The sheet '{sheet.name}'", sheet.filled_cells)
    table.has_headings = True
    reader = _SheetReader(sheet, table, len(titles), cells)
    for row, cells in enumerate(titles):
        reader.read_title(row, cells)
    for row, cells in enumerate(rows, len(titles) + 1):
        reader.read(row, cells)


def read_table(name: str, data: bytes, *, workbook: bool) -> Table:
    """Every span in a CSV file, or on every sheet of a workbook, and what else is there."""
    table = Table()
    if workbook:
        with readable(name):
            for sheet in workbook_sheets(name, data):
                _read_sheet(sheet, table, workbook=True)
    else:
        _read_sheet(text_sheet(name, data), table, workbook=False)
    return table
