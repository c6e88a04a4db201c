"""Native charts, and the hidden sheet that holds their numbers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

from girder_xl.calc.result import DRAWING_ASPECT, Chart
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import CHART_PIXELS
from girder_xl.excel.sheets.pages.paper import pixels

NAME = "Chart data"
COLUMNS_EACH = 24
_DRAWING_HEIGHT = 0.76
_BAR_COLORS = ("#BFBFBF", styles.INK, "#6F9BD1", *styles.SERIES[1:])
_SMALL = {"name": "Calibri", "size": 9, "color": styles.GRAY}


def chart_rows(chart: Chart) -> list[list[Any]]:
    """One column of x, then one for each series. Series with their own x go one below another."""
    if chart.spare:
        return [[None]]
    lines = list(chart.series.values())
    rows: list[list[Any]] = [[None, *chart.series]]
    if all(list(x) == list(lines[0][0]) for x, _ in lines):
        return rows + [list(row) for row in zip(lines[0][0], *(y for _, y in lines), strict=True)]
    for index, (xs, ys) in enumerate(lines):
        rows += [[x, *[None] * index, y, *[None] * (len(lines) - index - 1)] for x, y in zip(xs, ys, strict=True)]
    return rows


def chart_name(index: int) -> str:
    return f"gx_chart_{index + 1}"


def _axis(title: str, **more: Any) -> dict[str, Any]:
    return {"name": title or None, "name_font": _SMALL, "num_font": _SMALL, "line": {"color": styles.GRAY}, **more}


def draw(book: Any, chart: Chart, index: int, widths: Sequence[float]) -> Any:
    """As wide as the columns of these widths."""
    bars, across = chart.kind == "bars", pixels(widths) - 4
    drawn = book.add_chart({"type": "column"} if bars else {"type": "scatter", "subtype": "straight"})
    left, last = COLUMNS_EACH * index, max(len(chart_rows(replace(chart, spare=False))) - 1, 1)
    colors = cycle(_BAR_COLORS if bars else styles.SERIES)
    for column, (name, color) in enumerate(zip(chart.series, colors, strict=False), left + 1):
        look = {"fill": {"color": color}, "gap": 70} if bars else {"line": {"color": color, "width": 1.5}}
        if not bars and (name in chart.dots or last == 1):
            marker = {"type": "circle", "size": 4, "fill": {"color": color}, "border": {"color": color}}
            look = {"line": {"none": True}, "marker": marker}
        ranges = {"categories": [NAME, 1, left, last, left], "values": [NAME, 1, column, last, column]}
        drawn.add_series({"name": [NAME, 0, column], **ranges, **look})
    grid = {"visible": True, "line": {"color": styles.RULE, "width": 0.5}}
    drawn.chart_name = chart_name(index)  # what the Rate button finds it by; there is no setter
    drawn.set_title({"name": chart.title, "name_font": {"name": "Calibri", "size": 11, "color": styles.INK}})
    drawn.set_x_axis(_axis(chart.x_title, label_position="low"))
    drawn.set_y_axis(_axis(chart.y_title, major_gridlines=grid, label_position="low"))
    if chart.kind == "drawing":
        # Fixed axes and a fixed plot area keep a drawing to scale, whatever is later written to it.
        drawn.set_x_axis({"min": 0, "max": DRAWING_ASPECT, "visible": False})
        drawn.set_y_axis({"min": 0, "max": 1, "visible": False, "major_gridlines": {"visible": False}})
        width = DRAWING_ASPECT * _DRAWING_HEIGHT * CHART_PIXELS / across
        drawn.set_plotarea({"layout": {"x": (1 - width) / 2, "y": 0.12, "width": width, "height": _DRAWING_HEIGHT}})
    drawn.set_legend({"position": "bottom", "font": _SMALL})
    drawn.set_chartarea({"border": {"color": styles.RULE}})
    drawn.set_size({"width": across, "height": CHART_PIXELS})
    drawn.show_hidden_data()
    return drawn
