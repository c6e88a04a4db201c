"""Draws one Page on a new sheet."""

from typing import Any

from girder_xl.calc.result import Chart
from girder_xl.excel.reading.entries import MAX_ROW, Area, column_letters
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import SUBTITLE, TITLE, Canvas, Sheet, put
from girder_xl.excel.sheets.pages.page import ROW_POINTS, TOP_ROWS, Page
from girder_xl.excel.sheets.pages.paper import page_starts
from girder_xl.excel.sheets.results import charts

_TOP_LOOKS: tuple[dict[str, Any], ...] = (TITLE, SUBTITLE, styles.STYLES[styles.WARNING])


def _format_by_code(canvas: Canvas, sheet: Sheet, page: Page) -> None:
    """Conditional formats that read each row's style codes, so that writing the values also formats them."""
    width = len(page.widths)
    sheet.set_column(width, width, None, None, {"hidden": True})
    row = TOP_ROWS + 1
    code = f"MID(${column_letters(width)}{row},COLUMN()-COLUMN($A{row})+1,1)"
    for letter, look in styles.STYLES.items():
        if look:
            rule = {"type": "formula", "criteria": f'={code}="{letter}"', "format": canvas.book.add_format(look)}
            sheet.conditional_format(TOP_ROWS, 0, MAX_ROW, width - 1, rule)
    for index, codes in enumerate(page.codes[TOP_ROWS:], TOP_ROWS):
        put(sheet, index, width, codes)
    canvas.names[page.defined_name] = Area(page.name, 0, 0, 1, width + 1)


def draw_page(canvas: Canvas, page: Page, drawn: list[Chart], *, redrawn: bool) -> Sheet:
    """`drawn` collects the charts. A `redrawn` sheet is one that the Rate button will write over."""
    sheet = canvas.sheet(page.name, one_page=page.one_page)
    sheet.set_default_row(ROW_POINTS)
    for row, points in page.heights.items():
        sheet.set_row(row, points)
    if page.hidden:
        sheet.hide()
    sides = ["left" if column in page.left_aligned else "right" for column in range(len(page.widths))]
    looks = {
        (code, side): canvas.format({} if redrawn else look, align=side)
        for code, look in styles.STYLES.items()
        for side in ("left", "right")
    }
    for column, (width, side) in enumerate(zip(page.widths, sides, strict=True)):
        sheet.set_column(column, column, width, looks[styles.PLAIN, side] if redrawn else None, {"hidden": not width})
    for row, look in enumerate(_TOP_LOOKS):
        put(sheet, row, 0, page.rows[row][0], canvas.format(look))
    for row in range(TOP_ROWS, len(page.rows)):
        for column, (value, code, side) in enumerate(zip(page.rows[row], page.codes[row], sides, strict=True)):
            if value is not None or (code != styles.PLAIN and not redrawn):
                put(sheet, row, column, value, looks[code, side])
    for (row, column), look in page.looks.items():
        value, code = None, styles.PLAIN
        if row < len(page.rows):
            value, code = page.rows[row][column], page.codes[row][column]
        put(sheet, row, column, value, canvas.format({} if redrawn else styles.STYLES[code], look))
    for row, chart in page.charts:
        native = charts.draw(canvas.book, chart, len(drawn), page.widths)
        sheet.insert_chart(row, 0, native, {"y_offset": 2, "object_position": 2})
        drawn.append(chart)
    if redrawn:
        _format_by_code(canvas, sheet, page)
    elif not page.one_page:
        sheet.set_h_pagebreaks(page_starts(page.widths, page.points, page.breaks, page.header_rows - TOP_ROWS + 1))
    sheet.freeze_panes(page.header_rows, 0)
    sheet.repeat_rows(TOP_ROWS - 1, page.header_rows - 1)
    if not page.hidden:  # LibreOffice would print it
        sheet.print_area(0, 0, len(page.points) - 1, len(page.widths) - 1)
    return sheet
