"""Reads the Inputs sheet from its values alone: a function is given no names, addresses or formats."""

from collections.abc import Mapping, Sequence
from typing import Any

from girder_xl.calc.errors import GirderError, refusal
from girder_xl.calc.inputs.typed_values import is_blank
from girder_xl.excel.reading import by_labels
from girder_xl.excel.reading.book_reader import read_by_labels
from girder_xl.excel.reading.entries import MAX_ROW, Area, Cell, Source
from girder_xl.excel.sheets.inputs.input_layout import TITLE_START

_TITLE = "Inputs"


class _Range:
    """A block of values, as a book of one sheet."""

    titles = (_TITLE,)

    def __init__(self, rows: Sequence[Sequence[Any]]) -> None:
        self.names: dict[str, str] = {}
        self.cells = {
            Cell(_TITLE, row, column): value
            for row, values in enumerate(rows)
            for column, value in enumerate(values)
            if not is_blank(value)
        }

    def column(self, area: Area) -> list[object]:
        return [self.cells.get(cell) for cell in area.cells()]

    def filled(self, title: str, rows: int = MAX_ROW) -> Mapping[Cell, object]:
        return self.cells

    def merged_areas(self, cells: Sequence[Cell]) -> Mapping[Cell, Area]:
        return {}


def source_from_sheet(rows: Sequence[Sequence[Any]]) -> Source | None:
    """The job, without its vehicles, or None if the range does not start at an Inputs sheet's title."""
    if not str(rows[0][0]).startswith(TITLE_START):
        return None
    book = _Range(rows)
    try:
        return read_by_labels(book, _TITLE, by_labels.type_by_title(book.cells) or "")
    except GirderError as error:
        raise refusal("bridge", f"{error}. Give the whole Inputs sheet, as gx_inputs") from None
