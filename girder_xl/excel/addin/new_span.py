"""Adds a span's tab to an open workbook. Excel copies it in, from a file that holds nothing else."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from girder_xl.bridges import RATED_TYPES, type_name
from girder_xl.calc.inputs.fields import Choice, Text
from girder_xl.calc.inputs.model import Inputs
from girder_xl.excel import sketch
from girder_xl.excel.addin.input_tabs import draw_sketch
from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.reading.book_reader import read_book
from girder_xl.excel.reading.entries import Area, read_group
from girder_xl.excel.sheets import record
from girder_xl.excel.sheets.contents import clean
from girder_xl.excel.sheets.inputs.input_sheets import span_sheet, tab_title
from girder_xl.excel.sheets.inputs.usual_inputs import carried_to
from girder_xl.excel.sheets.pages.canvas import Canvas, put_rows
from girder_xl.excel.sheets.pages.page import IN_VIEW_NAME, IN_VIEW_TEXT, STALE_FLAG, TOP_ROWS, Formula
from girder_xl.excel.sketch import chart

SHEET, PREFIX = "Add span", "gx_new_span"
SUBTITLE = "Each span that differs needs a tab of its own. For one that is much alike, you may also copy a tab."
TYPE_CHOICES = tuple(name.replace("_", " ") for name in RATED_TYPES)


class NewSpan(Inputs):
    kind: Annotated[
        str | None, Choice("Type of span", TYPE_CHOICES, heading="The new span", hint="Blank: as the first span.")
    ] = None
    title: Annotated[str | None, Text("Name for its tab", hint="Such as: North approach.")] = None


def _lone_span_bytes(title: str, kind: str, values: Mapping[str, Any]) -> bytes:
    """One Inputs sheet, for Excel to copy into another workbook. Its sketch must then be pointed at that one."""
    canvas = Canvas(title, "")
    span_sheet(canvas, title, kind, values, None, IN_VIEW_TEXT)
    put_rows(canvas.hidden_sheet(chart.SHEET), sketch.sketch_rows(kind, values), chart.BRIDGE.area(0).row)
    return canvas.close()


def add(book: OpenBook) -> None:
    source, wanted = read_book(book.name, book), read_group(book, NewSpan, PREFIX)
    kind = type_name(wanted.kind or source.job["type"])
    title = tab_title(wanted.title or f"Span {len(source.tabs) + 2}", {each.lower() for each in book.titles})
    last = book.sheets[[source.title, *source.tabs][-1]]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "girder-xl new span.xlsx")
        path.write_bytes(_lone_span_bytes(title, kind, carried_to(kind, clean(source.job))))
        book.window.hold_screen()
        lone = book.window.app.books.open(path)
        try:
            lone.sheets[title].copy(after=last)
        finally:
            lone.close()
    book.find_sheets()
    book.write(Area(*record.headers_cell(book.area(record.STATE_NAME).sheet)), [[None]])  # the new tab has none yet
    for row, formula in enumerate((STALE_FLAG, Formula(f"={IN_VIEW_NAME}")), TOP_ROWS - 1):
        book.write(Area(title, row, 0), [[formula]])
    draw_sketch(book, source.title, title, 1 + len(source.tabs) + len(source.other_bridges), {"type": kind})
    book.go_to(title)
