"""The printed page: its size, where it breaks, and its header."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from girder_xl.excel.sheets.pages.page import ROW_POINTS

MARGINS = {"left": 0.5, "right": 0.4, "top": 0.6, "bottom": 0.55}  # inches, on Letter paper
_INCHES = 8.5 - MARGINS["left"] - MARGINS["right"], 11 - MARGINS["top"] - MARGINS["bottom"]
_SMALLEST_SCALE = 0.82  # at which 10-point type prints at over 8
MOST_PAGE_POINTS = _INCHES[1] * 72 / _SMALLEST_SCALE
_FEWEST_LAST_ROWS = 6  # so that no sheet ends with a line alone on a page
_LONGEST_HEADER = 90


def header_text(text: str) -> str:
    """In a page header, & starts a code."""
    return text[:_LONGEST_HEADER].replace("&", "&&")


def pixels(widths: Sequence[float]) -> int:
    return sum(round(7 * width) + 5 for width in widths if width)


def page_starts(widths: Sequence[float], heights: Sequence[float], allowed: Sequence[int], repeated: int) -> list[int]:
    """Start printed pages between blocks. Heights are in points, and `repeated` rows head each page."""
    scale = min(_INCHES[0] * 96 / pixels(widths), 1)
    room = _INCHES[1] * 72 / scale - ROW_POINTS * (repeated + 1)
    tops, starts = [0.0, *accumulate(heights)], [0]
    while (full := bisect_right(tops, tops[starts[-1]] + room) - 1) < len(heights):
        full = min(full, len(heights) - _FEWEST_LAST_ROWS)
        last = allowed[bisect_right(allowed, full) - 1] if allowed and allowed[0] <= full else 0
        starts.append(last if tops[last] - tops[starts[-1]] > room / 3 else max(full, starts[-1] + 1))
    return starts[1:]
