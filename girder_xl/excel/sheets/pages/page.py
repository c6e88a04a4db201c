"""A result sheet as a plain grid of values and style codes, for the file writer and the Rate button alike.

Nothing is merged and no row is resized: long text is broken into rows here. So one block write can redraw a sheet.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import batched, pairwise, product
from typing import Any

from girder_xl.calc.printout.grids import Grid
from girder_xl.calc.result import Chart
from girder_xl.excel.sheets.pages import styles

TOP_ROWS = 3  # the title, the bridge, and the warning that results are out of date
FORM_TOP = TOP_ROWS + 1  # an input sheet also has the verdict
_ROWS_PER_HEADING = 56
ROW_POINTS, CHART_ROWS, CHART_PIXELS = 12.75, 18, 296
_WIDEST_CELL, _LONGEST_WORD = 44, 15
_FIRST_WIDE_LETTER = 0x2E80
STALE_TEXT = "OUT OF DATE (inputs changed: rate again)"
ADDED_TEXT = "A SHEET WAS ADDED after this rating. If it is a copy of Inputs, it is not rated here."
MANUAL_TEXT = "OUT OF DATE (calculation is manual: press F9)"
REFUSED_TEXT = "NOT RATED. "
IN_VIEW_NAME, IN_VIEW_TEXT = "gx_in_view", "Verdict: "
BANNERS = (STALE_TEXT, ADDED_TEXT, REFUSED_TEXT, IN_VIEW_TEXT)


@dataclass(frozen=True)
class Formula:
    """Only these are written as formulas. Any other text stays text."""

    text: str
    value: Any = ""


STALE_FLAG = Formula(f'=IF(gx_changed>0,"{STALE_TEXT}",IF(_xlfn.SHEETS()>gx_sheets,"{ADDED_TEXT}",""))')


@cache
def _hundredths(letter: str) -> int:
    if letter in " .,:;·'|iljtfrI()[]/-":
        return 50
    if letter in "mwMW%@" or ord(letter) >= _FIRST_WIDE_LETTER:
        return 150 if letter.isascii() else 190
    return 108 if letter.isupper() else 94


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """About how wide 10-point Calibri is, in the units of a column's width."""
    return sum(map(_hundredths, text)) / 100


def _wrapped(paragraph: str, width: float) -> list[str]:
    if text_width(paragraph) <= width - 1:
        return [paragraph.lstrip(" ")]
    lines, line, used = [], "", 0.0
    for word in paragraph.split(" "):
        longer = round(used + text_width(f" {word}"), 2)
        if line and longer > width - 1:
            lines.append(line.rstrip())
            line = ""
        line, used = (f"{line} {word}", longer) if line else (word, text_width(word))
        while used > width and len(line) > 1:
            fits = max(next(n for n in range(len(line) + 1) if text_width(line[:n]) > width - 1) - 1, 1)
            lines.append(line[:fits])
            line, used = line[fits:], text_width(line[fits:])
    return [*lines, line]


def wrap(text: str, width: float) -> list[str]:
    return [line for paragraph in text.split("\n") for line in _wrapped(paragraph, width)]


@dataclass
class Page:
    name: str
    widths: Sequence[float]
    left_aligned: Sequence[int] = (0,)
    header_rows: int = TOP_ROWS  # frozen on screen, and repeated on each printed page
    one_page: bool = False
    rows: list[list[Any]] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)
    charts: list[tuple[int, Chart]] = field(default_factory=list)  # each with its top row
    breaks: list[int] = field(default_factory=list)  # rows that a printed page may start on
    printed_rows: int = 0  # if the rest are only for the screen
    hidden: bool = False
    is_cramped: bool = False  # a table has a word or a number that is wider than its column
    # Rate changes neither a font's size nor a row's height, so these are for rows that never move.
    looks: dict[tuple[int, int], dict[str, Any]] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)

    def part(self) -> Page:
        """Empty, and with the same columns: for rows that may be added here, or on another page."""
        return Page(self.name, self.widths, header_rows=-1)

    def extend(self, part: Page) -> None:
        top = len(self.rows)
        self.breaks += [top + row for row in part.breaks]
        self.charts += [(top + row, chart) for row, chart in part.charts]
        self.rows += part.rows
        self.codes += part.codes

    @property
    def points(self) -> list[float]:
        """Each printed row's height."""
        return [self.heights.get(row, ROW_POINTS) for row in range(self.printed_rows or len(self.rows))]

    @property
    def defined_name(self) -> str:
        """By which the Rate button finds the sheet, even if it is renamed."""
        return f"gx_page_{self.name.lower().replace(' ', '_')}"

    def add(self, values: Sequence[Any] = (), codes: Sequence[str] = "", fill: str = styles.PLAIN) -> None:
        spare = len(self.widths) - len(values)
        self.rows.append([None if isinstance(value, str) and not value else value for value in values] + [None] * spare)
        self.codes.append("".join(codes).ljust(len(self.widths), fill))

    def start(self, title: str, bridge: str, banner: Formula | None = STALE_FLAG) -> None:
        self.heights |= {0: 24, 1: 15}
        self.add([title])
        self.add([wrap(bridge, 0.85 * sum(self.widths))[0]])
        self.add([banner])

    def may_break(self) -> None:
        self.breaks.append(len(self.rows))

    def band(self, title: str, *, spaced: bool = True) -> None:
        if len(self.rows) > self.header_rows:
            if spaced:
                self.add()
            self.may_break()
        self.add([title], fill=styles.BAND)

    def paragraph(self, text: str, code: str = styles.PLAIN, lead: str = "") -> None:
        for index, line in enumerate(wrap(text, sum(self.widths) - text_width(lead) - 2)):
            self.add([(" " * round(text_width(lead) / 0.44) if index else lead) + line], code)

    def _placed(self, values: Sequence[Any], ends: Sequence[int]) -> list[Any]:
        """The first value spills to the right over its empty cells, and the others to the left."""
        cells: list[Any] = [None] * (ends[-1] + 1)
        for column, value in zip((0, *ends[1:]), values, strict=True):
            cells[column] = value
        return cells

    def _room(self, ends: Sequence[int]) -> list[float]:
        return [sum(self.widths[before + 1 : end + 1]) for before, end in pairwise((-1, *ends))]

    def wrapped(self, values: Sequence[Any], codes: Sequence[str], ends: Sequence[int] = ()) -> None:
        """One row of a table, on more rows if its text is too long. `ends` has each value's last column."""
        ends = ends or range(len(values))
        room = zip(values, self._room(ends), strict=True)
        cells = [wrap(value, width) if isinstance(value, str) else [value] for value, width in room]
        looks = "".join(code * (end - before) for code, (before, end) in zip(codes, pairwise((-1, *ends)), strict=True))
        for line in range(max(map(len, cells))):
            self.add(self._placed([cell[line] if line < len(cell) else None for cell in cells], ends), looks)

    def headings(self, titles: Sequence[str], ends: Sequence[int] = ()) -> None:
        ends = ends or range(len(titles))
        cells = [wrap(title, 0.97 * width) for title, width in zip(titles, self._room(ends), strict=True)]
        depth = max(map(len, cells))
        for line in zip(*([""] * (depth - len(cell)) + cell for cell in cells), strict=True):
            self.add(self._placed(line, ends), styles.HEADER * (ends[-1] + 1))

    def _ends(self, grid: Grid, columns: Sequence[int]) -> list[int]:
        """Spare columns go, one at a time, to whichever of the table's is most cramped."""
        texts = (
            [*grid.headings[n].split(), *(row[n] for row in grid.rows if isinstance(row[n], str))] for n in columns
        )
        wanted = [min(max(map(text_width, each), default=0) + 2, _WIDEST_CELL) for each in texts]
        ends = list(range(len(columns)))
        while ends[-1] < len(self.widths) - 1:
            short = [need / room for need, room in zip(wanted, self._room(ends), strict=True)]
            if max(short) <= 1:
                break
            cramped = short.index(max(short))
            ends[cramped:] = [end + 1 for end in ends[cramped:]]
        return ends

    def _lacks_room(self, grid: Grid, column: int, room: float, own_width: float) -> bool:
        """Words spill over empty cells, but a number does not."""
        places = grid.decimals(column)
        numbers = (f"{row[column]:,.{places}f}" for row in grid.rows if isinstance(row[column], float))
        texts = {grid.headings[column], *(row[column] for row in grid.rows if isinstance(row[column], str))}
        breaks_a_word = any(0.97 * room < text_width(word) < _LONGEST_WORD for text in texts for word in text.split())
        return breaks_a_word or any(text_width(each) > own_width for each in numbers)

    def _is_cramped(self, grid: Grid, columns: Sequence[int]) -> bool:
        ends = self._ends(grid, columns)
        placed = zip(columns, self._room(ends), ends, strict=True)
        return any(self._lacks_room(grid, n, wide, self.widths[end]) for n, wide, end in placed)

    def _split(self, grid: Grid, *, spread: bool) -> list[list[int]]:
        """The columns of each part. To `spread` is to take fewer at a time, until no word is broken."""
        repeated = 2 if spread and grid.headings[1] == "Level" else 1
        others = range(repeated, len(grid.headings))
        for room in range(len(self.widths) - repeated, 0, -1):
            parts = [[*range(repeated), *some] for some in batched(others, room, strict=False)]
            if not (spread and any(self._is_cramped(grid, columns) for columns in parts)):
                break
        return parts

    def table(self, grid: Grid, *, spread: bool = False) -> None:
        """A table under its title. A wide or long one is split, and each part repeats its first column and headings."""
        self.band(grid.title)
        if grid.caption:
            self.paragraph(grid.caption, styles.MUTED)
        parts = product(self._split(grid, spread=spread), range(0, len(grid.rows) or 1, _ROWS_PER_HEADING))
        for is_continued, (columns, top) in enumerate(parts):
            looks, ends = [styles.number(grid.decimals(column)) for column in columns], self._ends(grid, columns)
            self.is_cramped |= self._is_cramped(grid, columns)
            if is_continued:
                self.add()
                self.may_break()
            self.headings([grid.headings[column] for column in columns], ends)
            for row in grid.rows[top : top + _ROWS_PER_HEADING]:
                codes = [
                    styles.LOW_GOVERNS if row[n] in styles.ALARMING else look
                    for n, look in zip(columns, looks, strict=True)
                ]
                self.wrapped([_shown(row[column]) for column in columns], codes, ends)

    def chart(self, chart: Chart) -> None:
        self.add()
        self.may_break()
        self.charts.append((len(self.rows), chart))
        for _ in range(CHART_ROWS):
            self.add()


def _shown(value: Any) -> Any:
    return ("yes" if value else "no") if isinstance(value, bool) else value
