"""A saved workbook's cells, read with openpyxl. The file is never written back."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import openpyxl
from openpyxl.workbook import Workbook

from girder_xl.calc.errors import GirderError
from girder_xl.calc.reading import Unreadable
from girder_xl.excel.entries import MAX_COLUMN, MAX_ROW, Area, Cell, Source, read_entries

MAX_UNPACKED_BYTES = 200_000_000
MAX_PARTS = 5000
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_NO_SAVED_VALUE = Unreadable("the formula has no saved value: open the workbook in Excel and save it")


@contextmanager
def readable(name: str) -> Iterator[None]:
    """Report a damaged file in plain words. openpyxl raises whatever its parsers do."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about parts that it would drop on saving, which never happens here
            yield
    except GirderError:
        raise
    except Exception as error:
        raise GirderError(
            f"{name} is damaged, or is not an .xlsx or .xlsm workbook ({type(error).__name__})."
        ) from error


def _check_package(name: str, data: bytes) -> None:
    if data.startswith(_OLE_SIGNATURE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise GirderError(f"{name} is password-protected. Save a copy without the password.")
        raise GirderError(f"{name} is an old .xls file, or is password-protected. Save it as .xlsx, with no password.")
    parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
    if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise GirderError(
            f"{name} is past the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB, or {MAX_PARTS:,} parts, unpacked."
        )


class SavedBook:
    """Reads a sheet only when one of its cells is asked for. Use it inside `readable`."""

    def __init__(self, name: str, data: bytes) -> None:
        _check_package(name, data)
        self._data = data
        self.book = self._open(saved_values=False)
        self.names = {name: str(each.attr_text) for name, each in self.book.defined_names.items()}
        self._sheets: dict[tuple[str, bool], dict[tuple[int, int], Any]] = {}

    def _open(self, saved_values: bool) -> Workbook:
        return openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=saved_values, keep_links=False)

    @cached_property
    def _with_values(self) -> Workbook:
        return self._open(saved_values=True)

    def sheet(self, title: str, *, saved_values: bool = False, rows: int = MAX_ROW) -> dict[tuple[int, int], Any]:
        """The cells that hold something, by row and column."""
        if (title, saved_values) not in self._sheets:
            sheet = (self._with_values if saved_values else self.book)[title]
            sheet.reset_dimensions()  # some writers record them wrongly
            self._sheets[title, saved_values] = {
                (row, column): cell
                for row, cells in enumerate(sheet.iter_rows(max_row=rows))
                for column, cell in enumerate(cells[:MAX_COLUMN])
                if cell.value is not None or cell.data_type == "str"
            }
        return self._sheets[title, saved_values]

    @property
    def titles(self) -> list[str]:
        return [sheet.title for sheet in self.book.worksheets]

    def rows(self, title: str, most_rows: int, most_columns: int) -> Iterator[list[object]]:
        """A whole sheet's values, a row at a time."""
        sheets: list[Any] = [self.book[title], self._with_values[title]]
        for sheet in sheets:
            sheet.reset_dimensions()
        for number, (written, saved) in enumerate(zip(*(sheet.iter_rows() for sheet in sheets), strict=True)):
            if number >= most_rows and any(cell.value is not None for cell in written):
                raise GirderError(f"The sheet {title} goes past row {most_rows:,}, which is the limit.")
            yield [
                _NO_SAVED_VALUE
                if typed.data_type == "f" and cell.value is None and cell.data_type != "str"
                else cell_value(cell)
                for typed, cell in zip(written[:most_columns], saved, strict=False)
            ]

    def _last_named_row(self, title: str) -> int:
        areas = filter(None, map(Area.parse, self.names.values()))
        return min(max((area.row + area.rows for area in areas if area.sheet == title), default=MAX_ROW), MAX_ROW)

    def value(self, cell: Cell) -> object:
        at = cell.row, cell.column
        known = self._sheets.get((cell.sheet, False))
        found = (self.sheet(cell.sheet, rows=self._last_named_row(cell.sheet)) if known is None else known).get(at)
        if found is not None and found.data_type == "f":
            found = self.sheet(cell.sheet, saved_values=True).get(at)
            if found is None:
                return _NO_SAVED_VALUE
        return None if found is None else cell_value(found)


def cell_value(cell: Any) -> object:
    """A cell's value as the user sees it: 25% is 25%, not 0.25, and 007 keeps its zeros."""
    if cell.data_type == "e":
        return Unreadable(f"the cell shows the error {cell.value}")
    if type(cell.value) in (int, float) and cell.number_format.endswith("%"):
        return f"{100 * cell.value:.12g}%"
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format):
        return f"{cell.value:0{len(cell.number_format)}}"
    return cell.value


def read_workbook(name: str, data: bytes) -> Source:
    with readable(name):
        book = SavedBook(name, data)
        return read_entries(name, book.names, book.value)
