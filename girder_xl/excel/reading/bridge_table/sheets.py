"""The rows of a CSV file, or of each sheet of a workbook, as plain values."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import decode
from girder_xl.calc.inputs.typed_values import is_blank
from girder_xl.excel.reading.bridge_table.headings import MAX_COLUMNS, is_a_type, is_heading
from girder_xl.excel.reading.bridge_table.line import decimal_mark
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.reading.file_reader import SavedBook

MAX_BRIDGES = 100_000
MAX_CELLS = 3_000_000  # filled, in one table
TITLE_ROWS = 20
_DELIMITERS = ",;\t"
_END = "\x1a"  # the old end-of-file mark. A quote that is left open swallows it.
_ROW_END, _VALUE_END = re.compile(rb"</(?:\w+:)?row>"), re.compile(rb"</(?:\w+:)?(?:v|is)>")
_FEWEST_CELLS = 3  # a row with fewer is a title or a remark


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: Iterable[Sequence[Any]]
    mark: str = "."  # the decimal mark, or empty if it is not known
    short_rows: dict[int, str] = field(default_factory=dict)  # those that seem to have lost cells, and how
    filled_cells: int = 0  # of a workbook's sheet


def too_many(name: str) -> GirderError:
    return GirderError(f"{name} has more than {MAX_BRIDGES:,} rows of bridges, which is the limit.")


def refuse_too_large(name: str, filled_cells: int) -> None:
    if filled_cells > MAX_CELLS:
        raise GirderError(f"{name} has more than {MAX_CELLS:,} filled cells, which is the limit for a table. Split it.")


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)


def _delimiter(text: str) -> str:
    """The one that gives a row of headings. Quotes are left out of it, as one may be unclosed."""
    lines = [line.replace('"', "") for line in islice(io.StringIO(text, newline=None), 10 * TITLE_ROWS)]
    headed = (each for line in lines for each in _DELIMITERS if each in line and is_heading(line.split(each)))
    return next(headed, None) or max(_DELIMITERS, key="".join(lines).count)


def _swallows_rows(cell: str, delimiter: str, width: int) -> bool:
    if cell.count(delimiter) < width - 1 or not re.search("[\r\n]", cell):
        return False
    return any(map(is_a_type, re.split(f"[{delimiter}\r\n]", cell)))


def _open_quote(name: str, row: int) -> GirderError:
    return GirderError(f'{name}, row {row + 1}: a quote mark (") opens a cell and is not closed. Remove or close it.')


def _widths(name: str, text: str, delimiter: str) -> dict[int, int]:
    """The number of cells in each filled row from the headings down. An unclosed quote is refused."""
    widths: dict[int, int] = {}
    row, width, filled, cells = -1, 0, 0, [_END]
    try:
        for row, cells in enumerate(_records(f"{text}\n{_END}", delimiter)):
            width = width or (len(cells) if is_heading(cells) else 0)
            joined = "".join(cells)
            if delimiter in joined and any(_swallows_rows(cell, delimiter, width) for cell in cells):
                raise _open_quote(name, row)
            if width and len(cells) > 1 and joined.strip():
                widths[row] = len(cells)
                filled += len(cells) - cells.count("")
                refuse_too_large(name, filled)
    except csv.Error:  # a cell past the reader's limit
        raise _open_quote(name, row + 1) from None
    if cells != [_END]:
        raise _open_quote(name, row)
    return widths


def _short_rows(widths: dict[int, int], ends_a_line: bool) -> dict[int, str]:
    """Rows that end early in a table whose others do not: a separator is lost, or the file is cut off."""
    if len(widths) < 2:
        return {}
    full, *counts = widths.values()
    short = {row: count for row, count in widths.items() if count < full}
    if 2 * len(short) > len(counts) and (len(counts) > 1 or ends_a_line):
        return {}
    remedy = "so a value may be lost or misplaced. Give it a cell for each heading."
    return {row: f"Row {row + 1} has {count} cells under {full} headings, {remedy}" for row, count in short.items()}


def text_sheet(name: str, data: bytes) -> Sheet:
    text = decode(data).rstrip(_END)
    delimiter = _delimiter(text)
    short = _short_rows(_widths(name, text, delimiter), text.endswith(("\r", "\n")))
    mark = "." if delimiter == "," else decimal_mark(_records(text, delimiter), "" if delimiter == ";" else ".")
    return Sheet(name, _records(text, delimiter), mark, short)


def _refuse_too_many(name: str, book: SavedBook) -> None:
    """Rows are counted in the XML, as reading a table at the limit takes a while."""
    for content in map(book.package.read, book.package.sheets.values()):
        if content.count(b"row>") > MAX_BRIDGES:
            rows = _ROW_END.split(content, 20 * MAX_BRIDGES)
            if sum(len(_VALUE_END.findall(row)) >= _FEWEST_CELLS for row in rows) > MAX_BRIDGES + 1:
                raise too_many(name)


def _values(book: SavedBook, title: str) -> Iterator[list[Any]]:
    done = 0
    for row, cells in book.package.rows(title, MAX_COLUMNS + 1):
        yield from ([] for _ in range(done, row))
        yield [book.shown(cells[column]) if column in cells else None for column in range(max(cells) + 1)]
        done = row + 1


def _unmerged(rows: Iterator[list[Any]], merged: Sequence[Area]) -> Iterator[list[Any]]:
    """A merged cell's value belongs to each cell that it covers, though the file keeps it only in the first."""
    waiting = sorted(merged, key=lambda area: area.row, reverse=True)
    covering: list[tuple[Area, Any]] = []
    for row, cells in enumerate(rows):
        while waiting and waiting[-1].row == row:
            area = waiting.pop()
            covering.append((area, cells[area.column] if area.column < len(cells) else None))
        covering = [(area, value) for area, value in covering if row < area.row + area.rows and value is not None]
        filled = sum(not is_blank(cell) for cell in cells) if covering else 0
        for area, value in covering if filled else ():
            if filled == 1 and area.row == row:  # a title across the table
                continue
            end = min(area.column + area.columns, MAX_COLUMNS + 1)
            cells += [None] * (end - len(cells))
            cells[area.column : end] = [value if is_blank(cell) else cell for cell in cells[area.column : end]]
        yield cells


def workbook_sheets(name: str, data: bytes) -> Iterator[Sheet]:
    """Use it, and read its rows, inside `readable`."""
    book = SavedBook(name, data)
    _refuse_too_many(name, book)
    for title in book.titles:
        rows = _unmerged(_values(book, title), book.package.merged(title))
        yield Sheet(title, rows, filled_cells=book.package.filled_cells(title))
