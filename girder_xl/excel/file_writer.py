"""Writes a complete workbook with XlsxWriter."""

import datetime
import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import xlsxwriter

from girder_xl import examples
from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import write_whole
from girder_xl.calc.result import Chart, Result
from girder_xl.excel import charts, record, styles
from girder_xl.excel.canvas import ROW_POINTS, SUBTITLE, TITLE, Canvas, Sheet, break_pages, pixels, put
from girder_xl.excel.input_sheets import InputSheets
from girder_xl.excel.page import CHART_ROWS, Page
from girder_xl.excel.pages import bridge_title, result_pages, unrated
from girder_xl.methods import method_for, solve

_TOP_LOOKS = (TITLE, SUBTITLE, styles.STYLES[styles.WARNING])
_ROW_PIXELS = 20
# A fixed date makes the same inputs give the same bytes.
_CREATED = datetime.datetime(2000, 1, 1)


def put_rows(sheet: Sheet, rows: Sequence[Sequence[Any]], top: int = 0, left: int = 0) -> None:
    for row, values in enumerate(rows, top):
        for column, value in enumerate(values, left):
            put(sheet, row, column, value)


def _draw_page(canvas: Canvas, page: Page, drawn: list[Chart]) -> None:
    sheet = canvas.sheet(page.name, one_page=page.one_page)
    for column, width in enumerate(page.widths):
        sheet.set_column(column, column, width)
    looks = {
        (code, column): canvas.format(look, align="left" if column in page.left_aligned else "right")
        for code, look in styles.STYLES.items()
        for column in range(len(page.widths))
    }
    for row, (values, codes) in enumerate(zip(page.rows, page.codes, strict=True)):
        if row < len(_TOP_LOOKS):
            put(sheet, row, 0, values[0], canvas.format(_TOP_LOOKS[row]))
            continue
        for column, (value, code) in enumerate(zip(values, codes, strict=True)):
            if value is not None or code != styles.PLAIN:
                put(sheet, row, column, value, looks[code, column])
    size = (pixels(page.widths) - 4, CHART_ROWS * _ROW_PIXELS - 4)
    for row, chart in page.charts:
        sheet.insert_chart(row, 0, charts.draw(canvas.book, chart, charts.COLUMNS_EACH * len(drawn), size))
        drawn.append(chart)
    sheet.freeze_panes(page.header_rows, 0)
    if not page.one_page:
        break_pages(sheet, page.widths, [ROW_POINTS] * len(page.rows), page.breaks, page.header_rows - 1)
    sheet.repeat_rows(2, page.header_rows - 1)
    sheet.print_area(0, 0, len(page.rows) - 1, len(page.widths) - 1)


def workbook_bytes(kind: str, result: Result | None) -> bytes:
    """A workbook of this type: rated, or with blank inputs if there is no result."""
    method, values = method_for(kind), result.inputs if result else {}
    pages = result_pages(result) if result else unrated(result_pages(solve(examples.example(kind))))
    file = io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True})
    book.set_properties({"title": method.title, "created": _CREATED})
    canvas = Canvas(book, bridge_title(values))

    inputs = InputSheets(canvas, values)
    inputs.draw(method.model, method.title)
    drawn: list[Chart] = []
    for page in pages:
        _draw_page(canvas, page, drawn)
    data = canvas.hidden_sheet(charts.NAME)
    for index, chart in enumerate(drawn):
        put_rows(data, charts.chart_rows(chart), left=charts.COLUMNS_EACH * index)
    inputs.draw_lists()

    sheet = canvas.hidden_sheet(record.NAME)
    put_rows(sheet, record.heading_rows(kind, rated=result is not None))
    put_rows(
        sheet, record.snapshot_rows({name: cells for name, (_, cells) in inputs.named.items()}), record.SNAPSHOT_ROW
    )
    for name, area in {**record.areas(), **{name: area for name, (area, _) in inputs.named.items()}}.items():
        book.define_name(name, f"={area.reference}")
    book.close()
    return file.getvalue()


def save_workbook(path: Path, kind: str, result: Result | None) -> None:
    if path.suffix.lower() != ".xlsx":
        raise GirderError(f"{path} must be named with the ending .xlsx.")
    write_whole(path, workbook_bytes(kind, result))
