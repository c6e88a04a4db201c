"""From a workbook's named cells to a job, and from a job's problems back to cells.

The same code serves a file and an open book: each gives its defined names and a way to fetch a cell.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from girder_xl.calc.errors import GirderError, InputError, KeyPath
from girder_xl.calc.fields import Group, Rows
from girder_xl.calc.grids import heading
from girder_xl.calc.model import Inputs, Key, keys_of
from girder_xl.calc.reading import Unreadable, fold, is_blank, read_number
from girder_xl.calc.result import Result
from girder_xl.methods import method_for, solve
from girder_xl.version import FORMAT_VERSION

TYPE_NAME, FORMAT_NAME = "gx_type", "gx_format"
LIVE_NAME = "gx_live"
LISTING_NAME = "gx_listing"  # marks an inventory or a sweep, which holds no inputs
MAX_ROW, MAX_COLUMN = 20_000, 200  # how far down and across an input may be
_REFERENCE = re.compile(r"=?(?:'((?:[^']|'')+)'|([^'!#]+))!\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?")

# An input that is gone must not pass for blank.
_LOST = Unreadable("its cell was deleted, or lost its name: undo that, or run girder-xl upgrade")


def column_letters(column: int) -> str:
    """Columns and rows count from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def _column_number(letters: str) -> int:
    return ord(letters[-1]) - 65 + (26 * (_column_number(letters[:-1]) + 1) if letters[:-1] else 0)


class Cell(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row + 1}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.address}"


class Area(NamedTuple):
    sheet: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @classmethod
    def parse(cls, reference: str) -> "Area | None":
        match = _REFERENCE.fullmatch(reference.strip())
        if not match:
            return None
        row, column = int(match[4]) - 1, _column_number(match[3])
        rows, columns = int(match[6] or match[4]) - row, _column_number(match[5] or match[3]) - column + 1
        return cls((match[1] or match[2]).replace("''", "'"), row, column, rows, columns)

    @property
    def reference(self) -> str:
        first = f"${column_letters(self.column)}${self.row + 1}"
        last = f"${column_letters(self.column + self.columns - 1)}${self.row + self.rows}"
        sheet = self.sheet if self.sheet.isalpha() else "'{}'".format(self.sheet.replace("'", "''"))
        return f"{sheet}!{first}" if first == last else f"{sheet}!{first}:{last}"

    def cells(self) -> list[Cell]:
        """Down the first column."""
        return [Cell(self.sheet, self.row + offset, self.column) for offset in range(self.rows)]


@dataclass
class Source:
    """A job as it was found, with the cell behind each key if it came from a workbook."""

    job: dict[str, Any]
    cells: dict[KeyPath, Cell] = field(default_factory=dict)
    areas: dict[str, Area] = field(default_factory=dict)  # by defined name
    typed: dict[str, list[Any]] = field(default_factory=dict)  # what those cells hold

    def cell_for(self, path: KeyPath) -> Cell | None:
        return next((self.cells[path[:end]] for end in range(len(path), 0, -1) if path[:end] in self.cells), None)

    def solve(self) -> Result:
        try:
            return solve(self.job)
        except InputError as error:
            located = [replace(each, cell=str(self.cell_for(each.path) or "")) for each in error.problems]
            raise InputError(located) from None


def column_heading(key: Key) -> str:
    return heading(key.field.label, key.name)


class _Reader:
    def __init__(self, names: Mapping[str, str], fetch: Callable[[Cell], object]) -> None:
        self.names = {name.lower(): reference for name, reference in names.items()}
        self.fetch = fetch
        self.source = Source({})

    def area(self, name: str) -> Area | None:
        area = Area.parse(self.names.get(name.lower(), ""))
        if area and (area.row + area.rows > MAX_ROW or area.column >= MAX_COLUMN):
            raise GirderError(
                f"The input '{name}' reaches past row {MAX_ROW:,} or column {MAX_COLUMN}, which is the limit."
            )
        return area

    def single(self, name: str) -> object:
        area = self.area(name)
        return self.fetch(area.cells()[0]) if area else None

    def cells(self, path: tuple[str, ...]) -> list[Cell]:
        name = ".".join(path)
        if not (area := self.area(name)):
            return []
        self.source.areas[name] = area
        self.source.typed[name] = [self.fetch(cell) for cell in area.cells()]
        return area.cells()

    def group(self, model: type[Inputs], path: tuple[str, ...]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key in keys_of(model).values():
            here = (*path, key.name)
            value: Any
            if key.inner and isinstance(key.field, Rows):
                value = self.table(key.inner, here)
            elif key.inner and isinstance(key.field, Group):
                value = self.group(key.inner, here)
            elif cells := self.cells(here):
                self.source.cells[here] = cells[0]
                self.source.cells.setdefault(path, cells[0])
                value = self.fetch(cells[0])
            else:
                value = _LOST
            if not is_blank(value) and (key.required or value not in ([], {})):
                found[key.name] = value
        return found

    def table(self, model: type[Inputs], path: tuple[str, ...]) -> list[dict[str, Any]] | Unreadable:
        keys = keys_of(model)
        columns = {name: cells for name in keys if (cells := self.cells((*path, name)))}
        if not columns:
            return _LOST
        first = next(iter(columns.values()))
        self.source.cells[path] = first[min(1, len(first) - 1)]
        if len({(cells[0].sheet, cells[0].row, len(cells)) for cells in columns.values()}) > 1:
            return Unreadable("the table's columns no longer line up: insert or delete whole rows, not single cells")
        rows: list[dict[str, Any]] = []
        for index in range(len(first)):
            row = {name: value for name, cells in columns.items() if not is_blank(value := self.fetch(cells[index]))}
            # Each name takes in the heading, so that a row inserted at the very top is still inside it.
            is_heading = not index and any(
                fold(str(value)) == fold(column_heading(keys[name])) for name, value in row.items()
            )
            if row and not is_heading:
                self.source.cells[(*path, len(rows))] = first[index]
                self.source.cells.update({(*path, len(rows), name): cells[index] for name, cells in columns.items()})
                rows.append({**row, **{name: _LOST for name in keys if name not in columns}})
        return rows


def read_entries(book: str, names: Mapping[str, str], fetch: Callable[[Cell], object]) -> Source:
    """The job in a workbook. `names` maps each defined name to what it refers to."""
    reader = _Reader(names, fetch)
    kind = reader.single(TYPE_NAME)
    try:
        version = read_number(reader.single(FORMAT_NAME))
    except ValueError:
        raise GirderError(f"{book} is not a girder-xl workbook. Make one with: girder-xl new") from None
    if version > FORMAT_VERSION:
        raise GirderError(
            f"{book} is in format version {version:g}, newer than this girder-xl reads ({FORMAT_VERSION}). "
            "Update girder-xl."
        )
    model = method_for(kind).model
    reader.source.job = {"type": kind, **reader.group(model, ())}
    return reader.source
