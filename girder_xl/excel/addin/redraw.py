"""Writes Pages into an open book: one block for each sheet, which its conditional formats then style."""

from collections.abc import Sequence
from typing import Any

from girder_xl.bridges import method_for
from girder_xl.calc.errors import GirderError, InputError, Problem
from girder_xl.calc.records import record
from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.reading.entries import MAX_ROW, Area, Cell
from girder_xl.excel.sheets.pages.page import IN_VIEW_NAME, TOP_ROWS, Page
from girder_xl.excel.sheets.results import charts
from girder_xl.excel.sheets.results.all_sheets import Room
from girder_xl.rating.tables.member_tables import FACTOR_CHART

_ANY_NUMBER_OF_PAGES = 999


@record
class Placed:
    """A page, where it starts, and which of the rows there are ours from last time."""

    page: Page
    top: Area
    old_rows: int

    @property
    def body(self) -> Area:
        return self.top._replace(row=self.top.row + TOP_ROWS)


def room(book: OpenBook, kind: str) -> Room:
    """A workbook in format 1 has less than one that is made now."""
    method = method_for(kind)
    columns = 0 if IN_VIEW_NAME in book.names else book.area("gx_page_summary").columns - 1
    any_method = method.by_mbe is not None and not columns
    return Room(any_method, [FACTOR_CHART] * method.own_charts, "gx_page_tables" in book.names, columns)


def place(book: OpenBook, page: Page) -> Placed:
    """Find a page's sheet, and make sure that drawing it would write over nothing of the user's."""
    top = book.area(page.defined_name)
    if top.columns != len(page.widths) + 1:
        raise GirderError(f"Columns were added to or removed from {top.sheet}. Undo that, or run girder-xl upgrade.")
    if len(page.rows) > MAX_ROW:
        raise GirderError(f"{top.sheet} would pass {MAX_ROW:,} rows. Use fewer vehicles or sections, or girder-xl run.")
    first = top.row + TOP_ROWS
    found = book.read(top._replace(row=first, rows=max(book.last_row(top.sheet) - first, 1)))
    # Our rows carry their style codes in the last, hidden column.
    old_rows = max((number for number, row in enumerate(found, 1) if row[-1] is not None), default=0)
    cause = "the results need this cell. Move what you typed there to the right of the table, or to a sheet of your own"
    problems = [
        Problem((), cause, str(Cell(top.sheet, first + row, top.column + column)))
        for row, values in enumerate(found[: max(old_rows, len(page.rows) - TOP_ROWS)])
        for column, value in enumerate(values)
        if values[-1] is None and value is not None
    ]
    if problems:
        raise InputError(problems)
    return Placed(page, top, old_rows)


def draw(book: OpenBook, placed: Placed) -> None:
    page = placed.page
    rows = [[*values, codes] for values, codes in zip(page.rows, page.codes, strict=True)][TOP_ROWS:]
    rows += [[None] * placed.top.columns] * (max(placed.old_rows, 1) - len(rows))
    book.write(placed.top._replace(row=placed.top.row + 1), [page.rows[1][:1]])
    book.write(placed.body, rows)


def refill_charts(book: OpenBook, pages: Sequence[Placed]) -> list[Area]:
    """Write every chart's numbers in one block, and return where each chart's are."""
    tables = [charts.chart_rows(chart) for placed in pages for _, chart in placed.page.charts]
    if not tables:
        return []
    blank_row: list[Any] = [None] * charts.COLUMNS_EACH * len(tables)
    block = [list(blank_row) for _ in range(max(book.last_row(charts.NAME), *map(len, tables)))]
    areas = [Area(charts.NAME, 0, charts.COLUMNS_EACH * n, len(table), len(table[0])) for n, table in enumerate(tables)]
    for area, table in zip(areas, tables, strict=True):
        for line, values in zip(block, table, strict=False):
            line[area.column : area.column + area.columns] = values
    book.write(areas[0], block)
    return areas


def fit(book: OpenBook, pages: Sequence[Placed]) -> None:
    """Fit each print area to what was drawn. Page set-up waits on the printer, so what is right already is left."""
    as_they_are = {Area.parse(place) for name, place in book.names.items() if name.endswith("!Print_Area")}
    for placed in pages:
        page, sheet = placed.page, book.sheets[placed.top.sheet]
        printed = placed.top._replace(rows=len(page.points), columns=len(page.widths))
        if not page.hidden and printed not in as_they_are:
            book.platform.fit_pages(sheet, 1 if page.one_page else _ANY_NUMBER_OF_PAGES)
            sheet.page_setup.print_area = printed.address


def move_charts(book: OpenBook, pages: Sequence[Placed], chart_areas: Sequence[Area]) -> None:
    """Point each chart at its numbers, and put it in its place."""
    numbered = enumerate(chart_areas)
    for placed in pages:
        page, top = placed.page, placed.top
        kept = {chart.name: chart for chart in book.sheets[top.sheet].charts} if page.charts else {}
        for (row, drawn), (index, area) in zip(page.charts, numbered, strict=False):
            if (chart := kept.get(charts.chart_name(index))) is None:
                continue  # the user deleted it
            if not drawn.spare:
                chart.set_source_data(book.range(area), plot_by="columns")
            chart.top = book.range(top._replace(row=top.row + row)).top
