"""A workbook that holds one filterable table: an inventory, a permit's answer, or a sweep with its chart."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

import xlsxwriter

from girder_xl.calc.result import Chart, Row
from girder_xl.calc.units import unit_of
from girder_xl.excel import charts, styles
from girder_xl.excel.canvas import SUBTITLE, TITLE, Canvas, put, put_rows
from girder_xl.excel.entries import LISTING_NAME
from girder_xl.excel.page import text_width

_TOP = 3
_MOST_LINKS = 65_000  # Excel allows few more on one sheet
_LONGEST_TEXT = 32_000


@dataclass(frozen=True)
class Listing:
    title: str
    caption: str
    rows: Sequence[Row]
    links: dict[str, str] = field(default_factory=dict)  # from a row's source to its file, relative to the output
    chart: Chart | None = None


def heading(key: str) -> str:
    if key.endswith(")") or "[" in key:
        return key
    unit = unit_of(key)
    words = key.rpartition("_")[0] if unit.isalpha() else key
    return words.replace("_", " ").capitalize() + (f" ({unit})" if unit.isalpha() else "")


def _number_format(key: str, values: Sequence[Any]) -> str:
    if any(isinstance(value, str) for value in values):
        return "@"
    return (
        "0.000"
        if key.endswith("factor")
        else "General"
        if all(type(v) is not float or round(v, 2) == v for v in values)
        else "0.0"
    )


def listing_bytes(listing: Listing) -> bytes:
    file = io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True})
    canvas, rows = Canvas(book, listing.title), listing.rows
    sheet, keys = canvas.sheet("Table", one_page=bool(listing.chart) and len(rows) < 40), list(rows[0])
    if not listing.chart:
        sheet.set_landscape()
    put(sheet, 0, 0, listing.title, canvas.format(TITLE))
    put(sheet, 1, 0, listing.caption, canvas.format(SUBTITLE, bold=False))
    header = {**styles.STYLES[styles.HEADER], "text_wrap": True, "valign": "top"}
    link = canvas.format(styles.STYLES[styles.CELL], font_color="#0563C1", underline=1)
    sheet.set_row(_TOP, 42)
    for column, key in enumerate(keys):
        values = [row[key] and row[key].replace("_", " ") if key in ("type", "check") else row[key] for row in rows]
        texts = [value for value in values[:300] if isinstance(value, str)]
        sheet.set_column(column, column, min(max([12, *(text_width(text[:60]) + 3 for text in texts)]), 40))
        put(sheet, _TOP, column, heading(key), canvas.format(header, align="left" if texts else "right", indent=1))
        more = {"num_format": _number_format(key, values), "align": "left" if texts else "right", "indent": 1}
        plain, alarm = (canvas.format(styles.STYLES[code], **more) for code in (styles.CELL, styles.LOW_GOVERNS))
        for row, value in enumerate(values, _TOP + 1):
            if key == "source" and value in listing.links and row < _MOST_LINKS:
                sheet.write_url(
                    row, column, f"external:{quote(listing.links[value], safe='/:', errors='replace')}", link
                )
            if value is not None or len(rows) < 2000:
                low = (
                    value in styles.ALARMING
                    if key == "status"
                    else key in ("factor", "lowest_factor") and value is not None and value < 1
                )
                look = link if key == "source" and value in listing.links else alarm if low else plain
                put(sheet, row, column, value[:_LONGEST_TEXT] if isinstance(value, str) else value, look)
    last = _TOP + len(rows)
    sheet.autofilter(_TOP, 0, last, len(keys) - 1)
    sheet.freeze_panes(_TOP + 1, 2 if "name" in keys else 1)
    sheet.repeat_rows(_TOP)
    if listing.chart:
        sheet.insert_chart(last + 2, 0, charts.draw(book, listing.chart, 0, (760, 380)))
        put_rows(canvas.hidden_sheet(charts.NAME), charts.chart_rows(listing.chart))
    elif "error" in keys:
        sheet.print_area(0, 0, last, keys.index("error"))
    book.define_name(LISTING_NAME, "=Table!$A$1")
    book.close()
    return file.getvalue()
