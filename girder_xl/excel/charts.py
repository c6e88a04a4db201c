"""Native charts, and the hidden sheet that holds their numbers."""

from itertools import cycle, zip_longest
from typing import Any

from girder_xl.calc.result import Chart
from girder_xl.excel import styles

NAME = "Chart data"
COLUMNS_EACH = 24
_BAR_COLORS = ("#BFBFBF", styles.INK, "#6F9BD1", *styles.SERIES[1:])
_SMALL = {"name": "Calibri", "size": 9, "color": styles.GRAY}


def chart_rows(chart: Chart) -> list[list[Any]]:
    """Bars: the categories, then a column for each series. Lines: x and y for each series."""
    columns: list[list[Any]] = []
    for name, (x, y) in chart.series.items():
        columns += [[None, *x], [name, *y]] if chart.kind != "bars" or not columns else [[name, *y]]
    return [list(row) for row in zip_longest(*columns)]


def _axis(title: str, **more: Any) -> dict[str, Any]:
    return {"name": title or None, "name_font": _SMALL, "num_font": _SMALL, "line": {"color": styles.GRAY}, **more}


def draw(book: Any, chart: Chart, first_column: int, size: tuple[int, int]) -> Any:
    bars = chart.kind == "bars"
    drawn = book.add_chart({"type": "column"} if bars else {"type": "scatter", "subtype": "straight"})
    colors = cycle(_BAR_COLORS if bars else styles.SERIES)
    for index, (x, _) in enumerate(chart.series.values()):
        y_column = first_column + 1 + (index if bars else 2 * index)
        x_column, color, last = first_column if bars else y_column - 1, next(colors), max(len(x), 1)
        look = {"fill": {"color": color}, "gap": 70} if bars else {"line": {"color": color, "width": 1.5}}
        if not bars and len(x) == 1:
            look["marker"] = {"type": "circle", "size": 5, "fill": {"color": color}, "border": {"color": color}}
        drawn.add_series(
            {
                "name": [NAME, 0, y_column],
                "categories": [NAME, 1, x_column, last, x_column],
                "values": [NAME, 1, y_column, last, y_column],
                **look,
            }
        )
    grid = {"visible": True, "line": {"color": styles.RULE, "width": 0.5}}
    drawn.set_title({"name": chart.title, "name_font": {"name": "Calibri", "size": 11, "color": styles.INK}})
    drawn.set_x_axis(_axis(chart.x_title, label_position="low"))
    drawn.set_y_axis(_axis(chart.y_title, major_gridlines=grid, label_position="low"))
    drawn.set_legend({"position": "bottom", "font": _SMALL})
    drawn.set_chartarea({"border": {"color": styles.RULE}})
    drawn.set_size({"width": size[0], "height": size[1]})
    drawn.show_hidden_data()
    return drawn
