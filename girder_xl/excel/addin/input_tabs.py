"""What Rate keeps up to date on the input sheets: the verdict at the top, each sketch, and what is folded away."""

from collections.abc import Container, Mapping
from typing import Any

from girder_xl.bridges import type_name
from girder_xl.calc.result import Result
from girder_xl.excel import sketch
from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.reading.entries import Source
from girder_xl.excel.sheets.pages.page import IN_VIEW_NAME
from girder_xl.excel.sheets.results import baseline
from girder_xl.excel.sketch import chart


def _has_verdict_line(book: OpenBook) -> bool:
    """A workbook in format 1 has none."""
    return IN_VIEW_NAME in book.names


def show_verdict(book: OpenBook, result: Result, before: Result | None) -> None:
    if _has_verdict_line(book):
        book.write(book.area(IN_VIEW_NAME), [[baseline.in_view(result, before)]])


def draw_sketch(book: OpenBook, first: str, title: str, slot: int, job: Mapping[str, Any]) -> None:
    """A tab that was copied still has the chart of the one that it came from, and is pointed at its own numbers."""
    kind = type_name(job.get("type"))
    if chart.NAME in book.names and sketch.has_sketch(kind):
        place = book.area(chart.NAME)._replace(row=chart.BRIDGE.area(slot).row)
        book.write(place, sketch.sketch_rows(kind, job))
        if slot and not book.is_protected(title):
            book.run("GX_PointSketch", first, title, str(chart.row_digits(slot)))


def draw_sketches(book: OpenBook, source: Source) -> None:
    spans = {source.title: source, **source.tabs, **source.other_bridges}
    for slot, (title, span) in enumerate(spans.items()):
        if isinstance(span, Source):
            draw_sketch(book, source.title, title, slot, span.job)


def _filled_rows(book: OpenBook, source: Source) -> dict[str, set[int]]:
    """By sheet, with the headings of each table that has any."""
    rows: dict[str, set[int]] = {}
    for area in source.areas.values():
        cells = area.cells()[1:] if area.rows > 1 else area.cells()  # a table's column starts with its heading
        if filled := {cell.row for cell in cells if cell in book.typed(area.sheet)}:
            rows.setdefault(area.sheet, set()).update(filled, [area.row])
    return rows


def unfold_filled(book: OpenBook, source: Source) -> None:
    """A hidden row is not printed, and every input that counts must be."""
    spans = (
        [source, *(tab for tab in source.tabs.values() if isinstance(tab, Source))] if _has_verdict_line(book) else []
    )
    for sheet, rows in (pair for span in spans for pair in _filled_rows(book, span).items()):
        if not book.is_protected(sheet):
            book.run("GX_ShowRows", sheet, ",".join(str(row + 1) for row in sorted(rows)))


def shows_the_answer(book: OpenBook, result: Result, inputs: Container[str]) -> bool:
    """Whether the sheet in front is an input sheet with the verdict at its top, so that a what-if can stay there."""
    return _has_verdict_line(book) and bool(result.checks) and book.book.sheets.active.name in inputs
