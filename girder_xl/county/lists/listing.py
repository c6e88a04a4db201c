"""A workbook that holds one filterable table: an inventory, a permit's answer, or a sweep with its chart."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any
from urllib.parse import quote

from girder_xl.calc.inputs.units import unit_of
from girder_xl.calc.result import Chart, Row
from girder_xl.excel.reading.entries import LISTING_NAME, Area
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import SUBTITLE, TITLE, Canvas, Sheet, put, put_rows
from girder_xl.excel.sheets.pages.page import text_width, wrap
from girder_xl.excel.sheets.results import charts
from girder_xl.rating.verdicts.verdict import PROVISIONAL

_TOP = 3
_MOST_LINKS = 65_000  # Excel allows few more on one sheet
_LONGEST_TEXT = 32_000
_LONGEST_AS_TEXT = 255  # Excel may show more as #### in a cell that is formatted as text
_LINE_POINTS, _TALLEST_ROW, _TALLEST_FROZEN = 13.5, 409, 130
_CAPTION_WIDTH = 150  # about a screen
_INDENT = 2
_LAST_PRINTED = ("caveats", "answers")
_WIDEST = {
    "ask": 32,
    "answers": 40,
    "input": 16,
    "priority": 14,
    "caveats": 32,
    "error": 22,
    "name": 15,
    "source": 18,
    "rating_on_record": 18,
    "would_pass": 20,
    "changed": 14,
}
_OFTEN_EMPTY = ("error", "rating_on_record", "would_pass", "heaviest_ton", "changed", "span")
_WIDEST_PRINTED, _WIDEST_OTHER = 10.5, 40
# Grouped and closed, so that the rest prints large enough to read.
_FOLDED = ("road", "county", "type", "level", "x_ft", "rating_method", "inventory_factor", "operating_factor")


@dataclass(frozen=True)
class Listing:
    title: str
    caption: str
    rows: Sequence[Row]
    links: dict[str, str] = field(default_factory=dict)  # from a row's source to its file, relative to the output
    chart: Chart | None = None
    passed_over: Sequence[str] = ()  # the files, sheets and rows that hold no bridge


def heading(key: str) -> str:
    if key.endswith(")") or "[" in key or key.startswith("B."):
        return key
    unit = unit_of(key)
    words = key.rpartition("_")[0] if unit.isalpha() else key
    return words.replace("_", " ").capitalize() + (f" ({unit})" if unit.isalpha() else "")


def _number_format(key: str, values: Sequence[Any]) -> str:
    if any(isinstance(value, str) for value in values):
        return "@"
    if key.endswith("factor"):
        return "0.000"
    return "General" if all(type(v) is not float or round(v, 2) == v for v in values) else "0.0"


def _is_alarming(key: str, value: Any) -> bool:
    if key.endswith("status"):
        return value in styles.ALARMING or str(value).endswith(PROVISIONAL)
    return key in ("factor", "lowest_factor") and value is not None and value < 1


def _shown(key: str, row: Row) -> Any:
    """The column that says whether a verdict is provisional is not printed, so the verdict says so too."""
    value = row[key]
    if key == ("posting_status" if "posting_status" in row else "status") and row.get("provisional"):
        return f"{value}{PROVISIONAL}"
    if key == "provisional":
        return "yes" if value else None
    if not isinstance(value, str):
        return value
    return value.replace("_", " ") if key in ("type", "check") else value[:_LONGEST_TEXT]


class _Table:
    """A table with caveats is printed as far as them, and its text wraps. Any other is printed whole."""

    def __init__(self, canvas: Canvas, sheet: Sheet, listing: Listing) -> None:
        self.canvas, self.sheet, self.listing = canvas, sheet, listing
        self.keys = list(listing.rows[0])
        self.wrapped = self.keys[: max((n for n, key in enumerate(self.keys, 1) if key in _LAST_PRINTED), default=0)]
        self.widths: list[float] = []  # 0 where a column is folded away
        self.lines = [1] * len(listing.rows)  # of text in each row

    def _width(self, key: str, texts: Sequence[str]) -> float:
        if key not in self.wrapped:
            return min(max([12, *(text_width(text[:60]) + 3 for text in texts[:300])]), _WIDEST_OTHER)
        longest = max((text_width(text[:60]) for text in texts[:300]), default=0)
        least = max(map(text_width, heading(key).split())) + 0.5
        return max(least, min(longest, _WIDEST.get(key, _WIDEST_PRINTED))) + _INDENT

    def add_column(self, column: int, key: str) -> None:
        canvas, sheet, links = self.canvas, self.sheet, self.listing.links if key == "source" else {}
        values = [_shown(key, row) for row in self.listing.rows]
        texts = [value for value in values if isinstance(value, str)]
        width, wraps = self._width(key, texts), key in self.wrapped
        folded = wraps and (key in _FOLDED or (key in _OFTEN_EMPTY and all(value is None for value in values)))
        sheet.set_column(column, column, width, None, {"hidden": True, "level": 1} if folded else {})
        self.widths.append(0 if folded else width)
        placed = {"align": "left" if texts else "right", "indent": 1, "valign": "top"}
        put(sheet, _TOP, column, heading(key), canvas.format(styles.STYLES[styles.HEADER], placed, text_wrap=True))
        more = {**placed, "num_format": _number_format(key, values), "text_wrap": wraps and not folded}
        if more["num_format"] == "@" and any(len(text) > _LONGEST_AS_TEXT for text in texts):
            more["num_format"] = "General"
        plain, alarm = (canvas.format(styles.STYLES[code], more) for code in (styles.CELL, styles.LOW_GOVERNS))
        link = canvas.format(styles.STYLES[styles.CELL], more, font_color="#0563C1", underline=1)
        for row, value in enumerate(values, _TOP + 1):
            if value in links and row < _MOST_LINKS:
                sheet.write_url(row, column, f"external:{quote(links[value], safe='/:', errors='replace')}", link)
            if value is not None or len(values) < 2000:
                put(sheet, row, column, value, link if value in links else alarm if _is_alarming(key, value) else plain)

        if wraps and not folded:
            self._make_room(values, width - _INDENT)

    def _make_room(self, values: Sequence[Any], width: float) -> None:
        """Rows are sized here, as not every program fits them to wrapped text on opening."""
        needed = {text: len(wrap(text, width + 1)) for text in set(values) if isinstance(text, str)}
        for row, value in enumerate(values):
            if (lines := needed.get(value, 1)) > self.lines[row]:
                self.lines[row] = lines
                self.sheet.set_row(_TOP + 1 + row, min(lines * _LINE_POINTS + 2, _TALLEST_ROW))

    def add_caption(self) -> float:
        """Its first line, which is the answer, and then the rest. Returns their height."""
        ends = list(accumulate(self.widths[: len(self.wrapped) or None]))
        last = min(bisect_left(ends, _CAPTION_WIDTH), len(ends) - 1)
        first, _, rest = self.listing.caption.partition("\n")
        total = 0.0
        for row, text, look in ((1, first, {**SUBTITLE, "bold": bool(rest)}), (2, rest, {})):
            look = self.canvas.format(look, text_wrap=True, valign="top")
            if last:
                self.sheet.merge_range(row, 0, row, last, "", look)
            put(self.sheet, row, 0, text[:_LONGEST_TEXT] or None, look)
            scale = 1.2 if row == 1 else 1
            height = min(scale * _LINE_POINTS * len(wrap(text, ends[last] / scale)) + 4, _TALLEST_ROW)
            self.sheet.set_row(row, height)
            total += height
        return total


def _add_passed_over(canvas: Canvas, names: Sequence[str]) -> None:
    sheet = canvas.sheet("Passed over")
    sheet.set_column(0, 0, 100)
    put(sheet, 0, 0, "Passed over, as they hold no bridge", canvas.format(TITLE))
    for row, name in enumerate(names, 1):
        put(sheet, row, 0, name, canvas.format(styles.STYLES[styles.CELL]))


def listing_bytes(listing: Listing) -> bytes:
    canvas, rows = Canvas(listing.title, listing.title), listing.rows
    sheet = canvas.sheet("Table", one_page=bool(listing.chart) and len(rows) < 40)
    if not listing.chart:
        sheet.set_landscape()
    put(sheet, 0, 0, listing.title, canvas.format(TITLE))
    table = _Table(canvas, sheet, listing)
    sheet.set_row(_TOP, 54 if table.wrapped else 42)
    for column, key in enumerate(table.keys):
        table.add_column(column, key)
    fits = table.add_caption() <= _TALLEST_FROZEN  # a taller one would leave no room to scroll
    last = _TOP + len(rows)
    sheet.autofilter(_TOP, 0, last, len(table.keys) - 1)
    sheet.freeze_panes(_TOP + 1 if fits else 0, 2 if "name" in table.keys else 1)
    sheet.repeat_rows(_TOP)
    if listing.chart:
        sheet.insert_chart(last + 2, 0, charts.draw(canvas.book, listing.chart, 0, (760, 380)))
        put_rows(canvas.hidden_sheet(charts.NAME), charts.chart_rows(listing.chart))
    elif table.wrapped:
        sheet.print_area(0, 0, last, len(table.wrapped) - 1)
    if listing.passed_over:
        _add_passed_over(canvas, listing.passed_over)
    canvas.names[LISTING_NAME] = Area(sheet.name, 0, 0)
    return canvas.close()
