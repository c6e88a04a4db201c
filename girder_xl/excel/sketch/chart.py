"""A sketch as a native chart, whose numbers are on a hidden sheet. Each span has a slot there."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from girder_xl.calc.terms import Term
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sketch.pen import WIDTH, Label, Place, Sketch, term
lazy from girder_xl.excel.sheets.pages.canvas import put_rows

SHEET, NAME = "Sketch", "gx_sketch"
# How many points each line has room for. They run across three rows: x, y and a label's words.
_DIMENSIONS, _STEEL, _OUTLINE = 280, 240, 900
# Excel may refuse to change a series that has no point, so each has at least this one.
_OUT_OF_SIGHT = (term(-1), term(-1))


def row_digits(slot: int) -> int:
    """Slot 0 has rows 101 to 103, and slot 1 rows 111 to 113. So GX_PointSketch need change only two digits."""
    return 10 + slot


def plain_number(value: Term) -> float:
    return round(float(value), 4)


def plain_words(label: Label) -> str:
    return label.words if label.value is None else label.words.format(f"{round(float(label.value), 2):g}")


@dataclass(frozen=True)
class Frame:
    """Rate can rewrite a chart's numbers, but cannot add to it. So each label has a series of its own, ready."""

    pixels: tuple[int, int]
    labels: int

    def area(self, slot: int) -> Area:
        return Area(SHEET, 10 * row_digits(slot), 0, 3, self.labels + _DIMENSIONS + _STEEL + _OUTLINE)

    def rows(
        self, sketch: Sketch, number: Callable[[Term], Any] = plain_number, words: Callable[[Label], Any] = plain_words
    ) -> list[list[Any]]:
        labels = sketch.labels[: self.labels]
        spare = self.labels - len(labels)
        lines: list[Sequence[Place | None]] = [
            [*(label.at for label in labels), *[_OUT_OF_SIGHT] * spare],
            sketch.dimensions,
            sketch.steel,
            sketch.outline,
        ]
        places: list[Place | None] = []
        for room, found in zip((self.labels, _DIMENSIONS, _STEEL, _OUTLINE), lines, strict=True):
            places += [*(found or [_OUT_OF_SIGHT]), *[None] * room][:room]
        xs, ys = ([place and number(place[axis]) for place in places] for axis in (0, 1))
        return [xs, ys, [*map(words, labels), *[" "] * spare, *[None] * (len(places) - self.labels)]]

    def put(self, canvas: Any, slots: Sequence[list[list[Any]]]) -> None:
        sheet, canvas.names[NAME] = canvas.hidden_sheet(SHEET), self.area(0)
        for slot, rows in enumerate(slots):
            put_rows(sheet, rows, self.area(slot).row)

    def draw(self, book: Any, slot: int, which: str) -> Any:
        chart, top = book.add_chart({"type": "scatter", "subtype": "straight"}), self.area(slot).row
        chart.chart_name = f"{NAME}_{which}"  # GX_PointSketch finds it by its start; there is no setter

        def add(start: int, count: int, **look: Any) -> None:
            xs, ys = ([SHEET, row, start, row, start + count - 1] for row in (top, top + 1))
            chart.add_series({"categories": xs, "values": ys, **look})

        red, (width, height) = {"color": styles.ALARM}, self.pixels
        add(self.labels + _DIMENSIONS + _STEEL, _OUTLINE, line={"color": styles.INK, "width": 1})
        dot = {"type": "circle", "size": 3, "fill": red, "border": red}
        add(self.labels + _DIMENSIONS, _STEEL, line={"none": True}, marker=dot)
        add(self.labels, _DIMENSIONS, line={"color": styles.GRAY, "width": 0.5})
        shown = {"series_name": True, "position": "center", "font": {"name": "Calibri", "size": 10}}
        for number in range(self.labels):
            add(number, 1, name=[SHEET, top + 2, number], line={"none": True}, data_labels=shown)
        chart.set_x_axis({"min": 0, "max": WIDTH, "visible": False})
        chart.set_y_axis(
            {"min": 0, "max": WIDTH * height / width, "visible": False, "major_gridlines": {"visible": False}}
        )
        chart.set_plotarea({"layout": {"x": 0.005, "y": 0.005, "width": 0.99, "height": 0.99}})
        chart.set_title({"none": True})
        chart.set_legend({"none": True})
        chart.set_chartarea({"border": {"color": styles.RULE}})
        chart.set_size({"width": width, "height": height})
        chart.show_hidden_data()
        return chart


BRIDGE, TRUCK = Frame((640, 320), 15), Frame((820, 164), 40)
