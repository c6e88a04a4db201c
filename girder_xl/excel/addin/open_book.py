"""A workbook that is open in Excel. Each call crosses to another process, so whole blocks are read and written."""

import datetime
import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from girder_xl.calc.errors import GirderError
from girder_xl.calc.inputs.typed_values import is_blank
from girder_xl.excel.addin.window import Window
from girder_xl.excel.reading.entries import FORMAT_NAME, MAX_COLUMN, MAX_ROW, Area, Cell, refuse_huge_sheet
from girder_xl.excel.reading.number_formats import as_shown
from girder_xl.excel.sheets.pages.page import Formula

Block = list[list[Any]]
_FIRST_ROWS, _FIRST_COLUMNS = 10, 4  # all that is read of the long Record sheet
_LAST_LINE = "end"  # of each answer from GirderSheets.bas, so that one that was cut short is known
_MONEY_ROUNDING = 1e-4
_VISIBLE = (-1, True)  # xlSheetVisible, and as a Mac gives it


def _as_typed(value: Any) -> Any:
    """Excel reads what is written as if it were typed. The apostrophe keeps =1+1, 007 and 1/2 as text."""
    if isinstance(value, Formula):
        return value.text.replace("_xlfn.", "")
    return f"'{value}" if isinstance(value, str) else value


def _arrived(written: object, found: object) -> bool:
    """A Mac changes line ends. A cell's format may turn its number into a date, or round it as money."""
    if written is None or isinstance(written, str):
        return (written or "").split() == ("" if found is None else str(found)).split()
    if isinstance(written, int | float) and math.isfinite(written) and not isinstance(found, datetime.datetime):
        return isinstance(found, int | float) and math.isclose(written, found, abs_tol=_MONEY_ROUNDING)
    return True


class OpenBook:
    def __init__(self, book: Any) -> None:
        self.book, self.name = book, str(book.name)
        self.window = Window(book.app)
        self.platform, self._engine = self.window.platform, self.window.app.impl.engine
        self.sheets: dict[str, Any] = {}  # xlwings' own, by title
        self.find_sheets()
        self._answers_in_bulk = True
        listed = self._ask("GX_DefinedNames")
        if listed is None:
            self.names: dict[str, str] = {name.name: name.refers_to or "" for name in book.names}
        else:
            self.names = dict(line.split("\t", 1) for line in listed)
        self._typed: dict[str, dict[Cell, object]] = {}
        self._formats: dict[str, dict[Cell, str]] = {}
        self._tops: dict[str, Block] = {}
        self._unprotected: set[str] = set()
        self._unfiltered: set[str] = set()

    def find_sheets(self) -> None:
        self.sheets = {sheet.name: sheet for sheet in self.book.sheets}

    @property
    def titles(self) -> list[str]:
        return list(self.sheets)

    def area(self, name: str) -> Area:
        if area := Area.parse(self.names.get(name, "")):
            return area
        raise GirderError(f"Part of this workbook ({name}) is missing. Run girder-xl upgrade to make a fresh one.")

    def run(self, macro: str, *arguments: str) -> Any:
        """xlwings' own way does not double an apostrophe in the workbook's name."""
        quoted = self.name.replace("'", "''")
        return self.window.app.macro(f"'{quoted}'!{macro}")(*arguments)

    def _ask(self, function: str, *arguments: str) -> list[str] | None:
        """Many facts in one call. None if the workbook's VBA is too old to give them: then each is asked for alone."""
        if self._answers_in_bulk:
            try:
                *lines, last = str(self.run(function, *arguments)).replace("\r", "\n").split("\n")
            except Exception:
                lines, last = [], ""
            if last == _LAST_LINE:
                return lines
        self._answers_in_bulk = False
        return None

    def _ask_about(self, function: str, title: str, cells: Sequence[Cell]) -> dict[Cell, str]:
        lines = self._ask(function, title, ",".join(cell.address for cell in cells)) if cells else None
        return dict(zip(cells, lines, strict=True)) if lines and len(lines) == len(cells) else {}

    def range(self, area: Area) -> Any:
        return self.sheets[area.sheet].range(area.address)

    def _values(self, cells: Any) -> Block:
        return list(self._engine.clean_value_data(self.platform.values(cells), datetime.datetime, None, None, True))

    def read(self, area: Area) -> Block:
        """An error cell comes back as its text or its code, never as a blank."""
        return self._values(self.range(area))

    def write(self, area: Area, rows: Sequence[Sequence[Any]]) -> None:
        """Write from the area's first cell, and make sure that it all arrived."""
        self.window.hold_screen()
        if area.sheet not in self._unfiltered:
            # A block that is written over filtered rows skips them, and the rest lands in the wrong rows.
            self.platform.show_filtered_rows(self.sheets[area.sheet])
            self._unfiltered.add(area.sheet)
        cells = self.range(area._replace(rows=len(rows), columns=len(rows[0])))
        for_excel = self._engine.prepare_xl_data_element
        cells.raw_value = [
            ["" if value is None else for_excel(_as_typed(value), None) for value in row] for row in rows
        ]
        self._tops.pop(area.sheet, None)
        for row, (written, found) in enumerate(zip(rows, self._values(cells), strict=True), area.row):
            if list(written) != found and not all(arrived := list(map(_arrived, written, found, strict=True))):
                cell = Cell(area.sheet, row, area.column + arrived.index(False))
                raise GirderError(
                    f"Excel did not keep what was written to {cell}, so do not rely on that sheet. Clear any filter "
                    "or merged cells there, and click again."
                )

    def _used(self, title: str) -> Area:
        """From A1 to the last cell in use."""
        last = Area.parse_address(title, self.sheets[title].used_range.address)
        return Area(title, 0, 0, min(last.row + last.rows, MAX_ROW), min(last.column + last.columns, MAX_COLUMN))

    def last_row(self, title: str) -> int:
        return self._used(title).rows

    def typed(self, title: str, rows: int = MAX_ROW) -> dict[Cell, object]:
        """Every cell that holds anything, be it only a space."""
        if title in self._typed:
            return self._typed[title]
        used = self._used(title)
        found: dict[Cell, object] = {
            Cell(title, row, column): value
            for row, values in enumerate(self.read(used._replace(rows=min(used.rows, rows))))
            for column, value in enumerate(values)
            if value is not None
        }
        if rows == MAX_ROW:
            refuse_huge_sheet(title, len(found))
            self._typed[title] = found
        return found

    def filled(self, title: str, rows: int = MAX_ROW) -> dict[Cell, object]:
        return {cell: value for cell, value in self.typed(title, rows).items() if not is_blank(value)}

    def _number_format(self, cell: Cell) -> str:
        if cell.sheet not in self._formats:
            numbers = [each for each, value in self.typed(cell.sheet).items() if isinstance(value, float)]
            self._formats[cell.sheet] = self._ask_about("GX_NumberFormats", cell.sheet, numbers)
        return self._formats[cell.sheet].get(cell) or str(self.range(Area(*cell)).number_format)

    def record_field(self, cell: Cell) -> object:
        """One of the few cells at the top left of the Record sheet."""
        if cell.sheet not in self._tops:
            self._tops[cell.sheet] = self.read(Area(cell.sheet, 0, 0, _FIRST_ROWS, _FIRST_COLUMNS))
        return self._tops[cell.sheet][cell.row][cell.column]

    @cached_property
    def _record_sheet(self) -> str | None:
        area = Area.parse(self.names.get(FORMAT_NAME, ""))
        return area.sheet if area else None

    def column(self, area: Area) -> list[object]:
        cells = area.cells()
        if area.sheet == self._record_sheet and area.row + area.rows <= _FIRST_ROWS and area.column < _FIRST_COLUMNS:
            return [self.record_field(cell) for cell in cells]
        values = [None if is_blank(value) else value for value in map(self.typed(area.sheet).get, cells)]
        return [
            as_shown(value, self._number_format(cell)) if isinstance(value, float) else value
            for cell, value in zip(cells, values, strict=True)
        ]

    def merged_areas(self, cells: Sequence[Cell]) -> dict[Cell, Area]:
        found: dict[Cell, Area] = {}
        for title in dict.fromkeys(cell.sheet for cell in cells):
            own = [cell for cell in cells if cell.sheet == title]
            told = self._ask_about("GX_MergedAreas", title, own)
            for cell in own:
                found[cell] = Area.parse_address(title, told.get(cell) or self.range(Area(*cell)).merge_area.address)
        return {cell: area for cell, area in found.items() if area != Area(*cell)}

    def calculate(self) -> None:
        """Another open workbook may have put Excel in manual calculation. That setting is left as it is."""
        if self.window.app.calculation == "manual":
            self.window.app.calculate()

    def is_protected(self, title: str) -> bool:
        if title not in self._unprotected and not self.platform.is_protected(self.sheets[title]):
            self._unprotected.add(title)
        return title not in self._unprotected

    def refuse_protected(self, titles: Iterable[str]) -> None:
        if locked := list(filter(self.is_protected, dict.fromkeys(titles))):
            names = ", ".join(f"'{title}'" for title in locked)
            raise GirderError(
                f"This button must write to {names}, which is protected. Click Review, then Unprotect Sheet."
            )

    def go_to(self, title: str) -> bool:
        """False if the sheet is hidden, which Excel would pass over in silence."""
        sheet = self.sheets[title].impl  # the Sheet around it would also take the focus from other programs
        if is_visible := sheet.visible in _VISIBLE:
            sheet.activate()
        return is_visible

    def alert(self, message: str) -> None:
        self.window.alert(message)

    @cached_property
    def path(self) -> Path | None:
        """xlwings cannot always find the local copy of a OneDrive file."""
        try:
            path = Path(self.book.fullname)
        except Exception:
            return None
        return path if path.is_absolute() and path.parent.is_dir() else None
