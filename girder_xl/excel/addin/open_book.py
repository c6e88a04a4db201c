"""A workbook that is open in Excel. Each call crosses to another process, so whole blocks are read and written."""

import platform
from collections.abc import Sequence
from typing import Any

from girder_xl.calc.errors import GirderError
from girder_xl.excel.entries import FORMAT_NAME, MAX_COLUMN, MAX_ROW, TYPE_NAME, Area, Cell

Block = list[list[Any]]
_RECORDED = (TYPE_NAME, FORMAT_NAME)


def _as_typed(value: Any) -> Any:
    """Excel reads what is written as if it were typed. The apostrophe keeps =1+1, 007 and 1/2 as text."""
    return f"'{value}" if isinstance(value, str) else value


class OpenBook:
    def __init__(self, book: Any) -> None:
        self.book = book
        self.names: dict[str, str] = {name.name: name.refers_to or "" for name in book.names}
        self._sheets: dict[str, Block] = {}

    def area(self, name: str) -> Area:
        if area := Area.parse(self.names.get(name, "")):
            return area
        raise GirderError(f"Part of this workbook ({name}) is missing. Run girder-xl upgrade to make a fresh one.")

    def range(self, area: Area) -> Any:
        corners = (area.row + 1, area.column + 1), (area.row + area.rows, area.column + area.columns)
        return self.book.sheets[area.sheet].range(*corners)

    def read(self, area: Area) -> Block:
        """An error cell comes back as its text, never as a blank."""
        cells = self.range(area)
        if platform.system() != "Darwin":
            return list(cells.options(ndim=2, err_to_str=True, chunksize=None).value)
        # There, xlwings' err_to_str fails on a block, so errors are found from the text that the cells show.
        values, shown = cells.options(ndim=2, chunksize=None).value, cells.api.string_value.get()
        shown = shown if isinstance(shown, list) else [shown]
        shown = shown if isinstance(shown[0], list) else [shown]
        return [
            [text if value is None and str(text).startswith("#") else value for value, text in zip(*rows, strict=True)]
            for rows in zip(values, shown, strict=True)
        ]

    def write(self, area: Area, rows: Sequence[Sequence[Any]]) -> None:
        """Write from the area's first cell."""
        target = self.range(area._replace(rows=1, columns=1))
        target.options(chunksize=None).value = [[_as_typed(value) for value in row] for row in rows]

    def last_row(self, sheet: str) -> int:
        """How many rows of a sheet are in use."""
        used = self.book.sheets[sheet].used_range
        return int(min(used.row + used.shape[0] - 1, MAX_ROW))

    def value(self, cell: Cell) -> object:
        """An input's cell. Its sheet is read once, as far as the inputs reach."""
        if cell.sheet not in self._sheets:
            wanted = (ref for name, ref in self.names.items() if name in _RECORDED or not name.startswith("gx_"))
            areas = [area for area in map(Area.parse, wanted) if area and area.sheet == cell.sheet]
            reach = [area for area in areas if area.row + area.rows <= MAX_ROW and area.column < MAX_COLUMN]
            rows, columns = max(a.row + a.rows for a in reach), max(a.column for a in reach) + 1
            self._sheets[cell.sheet] = self.read(Area(cell.sheet, 0, 0, rows, max(columns, 2)))
        return self._sheets[cell.sheet][cell.row][cell.column]
