"""The Parts sheet: pieces of formulas that would otherwise be too long to read."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from girder_xl.excel.live.sheet import NO_ANSWER, UNUSED, LiveSheet, formula
from girder_xl.excel.sheets.pages.canvas import Canvas

LONG = 130  # characters, of a piece. A few of them together stay under 500.


class Parts:
    def __init__(self, canvas: Canvas) -> None:
        self.page = LiveSheet(canvas, "Parts", (60,))
        self._known: dict[str | tuple[str, ...], str] = {}

    def cell(self, text: str, value: Any) -> str:
        if text not in self._known:
            fails = value != value or (value == UNUSED and text.startswith("ROUND("))
            self._known[text] = self.page.put(self.page.row, 0, formula(text, NO_ANSWER if fails else value))
            self.page.row += 1
        return self._known[text]

    def keep(self, text: str, value: Any) -> str:
        """What stands for it. MIN and AND would pass over a cell that has no answer, so they are not given the cell."""
        cell = self.cell(text, value)
        if isinstance(value, bool | np.bool_):
            return f"IF({cell},TRUE,FALSE)"
        return cell if isinstance(value, str) else f"({cell}+0)"

    def short(self, text: str, value: Any) -> str:
        return self.keep(text, value) if len(text) > LONG else text

    def column(self, names: Sequence[str]) -> str:
        key = tuple(names)
        if key not in self._known:
            self._known[key] = self.page.at(self.page.row, 0, len(key))
            for name in key:
                self.page.put(self.page.row, 0, name)
                self.page.row += 1
        return self._known[key]

    def any_of(self, conditions: Sequence[tuple[str, bool]]) -> str:
        text, value = conditions[0]
        for more, holds in conditions[1:]:
            text, value = f"OR({self.short(text, value)},{more})", value or holds
        return text
