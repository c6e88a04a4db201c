"""A sheet that is written from the top down, with formulas that carry their values."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from girder_xl.excel.reading.entries import column_letters
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import SUBTITLE, TITLE, Canvas, put
from girder_xl.excel.sheets.pages.page import REFUSED_TEXT, Formula, wrap

HUGE = 1e99  # stands for the factor of a member that is not loaded
UNUSED, NO_ANSWER = "–", "no answer"
OK_NAME, PROBLEM_NAME, TITLE_NAME = "gx_ok", "gx_problem", "gx_title"
_LINE_POINTS = 12.75
_ONE_CELL = re.compile(r"=[\w.!$-]+")


def quoted(text: str) -> str:
    """As text in a formula, where one piece may have at most 255 characters."""
    pieces = [text[at : at + 120].replace('"', '""') for at in range(0, len(text) or 1, 120)]
    return "&".join(f'"{piece}"' for piece in pieces)


def literal(value: str | float) -> str:
    return quoted(value) if isinstance(value, str) else number(value)


def number(value: float) -> str:
    return repr(float(min(value, HUGE))).removesuffix(".0").upper()


def formula(text: str, value: Any) -> Formula:
    if isinstance(value, bool | np.bool_ | str):
        return Formula(f"={text}", value if isinstance(value, str) else bool(value))
    return Formula(f"={text}", UNUSED if np.isnan(value) else float(np.clip(value, -HUGE, HUGE)))


def if_ok(text: str, value: Any) -> Formula:
    """Blank while anything stops the rating."""
    return formula(f'IF({OK_NAME},{text},"")', value)


def address(sheet: str, row: int, column: int, rows: int = 1, columns: int = 1) -> str:
    last = f":{column_letters(column + columns - 1)}{row + rows}" if rows * columns > 1 else ""
    return f"{sheet}!{column_letters(column)}{row + 1}{last}"


class LiveSheet:
    def __init__(self, canvas: Canvas, name: str, widths: Sequence[float], *, one_page: bool = False) -> None:
        self.canvas, self.name, self.widths = canvas, name, widths
        self.heights: dict[int, float] = {}
        self.sheet = canvas.sheet(name, one_page=one_page)
        self.row = 3
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)

    def head(self, title: str, bridge: str) -> None:
        """The bridge's name is in the repeated rows, as a page header cannot follow a cell."""
        self.put(0, 0, title, TITLE)
        self.put(1, 0, formula(TITLE_NAME, bridge), SUBTITLE)
        self.put(2, 0, formula(f'IF({OK_NAME},"","{REFUSED_TEXT}"&{PROBLEM_NAME})', ""), styles.STYLES[styles.WARNING])
        self.sheet.repeat_rows(1, 2)
        self.sheet.freeze_panes(3, 0)

    def at(self, row: int, column: int, rows: int = 1, columns: int = 1) -> str:
        return address(self.name, row, column, rows, columns)

    def put(self, row: int, column: int, value: Any, *looks: dict[str, Any], **more: Any) -> str:
        """Returns the cell's address. A bad input shows in words, and the Checks sheet then stops the rating."""
        if isinstance(value, Formula):
            text = value.text.replace(f"{self.name}!", "")
            is_safe = _ONE_CELL.fullmatch(text) or text.startswith(("=IFERROR(", f"=IF({OK_NAME},"))
            value = Formula(text if is_safe else f'=IFERROR({text[1:]},"{NO_ANSWER}")', value.value)
        put(self.sheet, row, column, value, self.canvas.format(*looks, **more))
        return self.at(row, column)

    def fit(self, row: int, *texts: tuple[Any, float], least: int = 1) -> None:
        """Make a row tall enough for each text in its width, with some to spare for longer numbers."""
        shown = ((text.value if isinstance(text, Formula) else text, width) for text, width in texts)
        lines = max([least, *(len(wrap(text, 0.88 * width)) for text, width in shown if isinstance(text, str))])
        self.heights[row] = _LINE_POINTS * lines + 1
        self.sheet.set_row(row, self.heights[row])

    def fold(self, row: int) -> None:
        self.sheet.set_row(row, self.heights.get(row), None, {"level": 1, "hidden": True})

    def unanswered(self, first: int, columns: int) -> str:
        """Whether any cell of these columns has no answer."""
        return f'SUMPRODUCT(--({self.at(3, first, self.row, columns)}="{NO_ANSWER}"))>0'

    def line(self, values: Sequence[Any], code: str = styles.CELL, **more: Any) -> list[str]:
        cells = [
            self.put(self.row, column, value, styles.STYLES[code], text_wrap=True, **more)
            for column, value in enumerate(values)
        ]
        self.fit(self.row, *zip(values, self.widths, strict=False))
        self.row += 1
        return cells

    def across(self, text: Any, code: str = styles.PLAIN, lines: int = 1) -> None:
        look = self.canvas.format(styles.STYLES[code], text_wrap=True)
        self.sheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", look)
        self.put(self.row, 0, text, styles.STYLES[code], text_wrap=True)
        self.fit(self.row, (text, sum(self.widths)), least=lines)
        self.row += 1

    def band(self, title: str) -> None:
        self.row += 1
        self.across(title, styles.BAND)
