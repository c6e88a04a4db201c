"""All the result sheets of a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from girder_xl.calc.errors import Problem
from girder_xl.calc.printout.grids import span_grid
from girder_xl.calc.result import Chart, Result
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import CHART_ROWS, TOP_ROWS, Page
from girder_xl.excel.sheets.results import summary
from girder_xl.excel.sheets.results.calculations import calculations_page
from girder_xl.excel.sheets.results.plates import TABLE_WIDTHS, plates_page
from girder_xl.rating.tables.member_tables import FACTOR_CHART

PROBLEMS, TABLES, DIAGRAMS = "Problems", "Tables", "Diagrams"
_NONE = "This rating has none."
_SPARE_GAP_ROWS = 60


def bridge_title(inputs: Mapping[str, Any]) -> str:
    number = f"Bridge no. {inputs['bridge_number']}" if "bridge_number" in inputs else ""
    return " ".join(", ".join(filter(None, (inputs.get("name"), number))).split())


@dataclass(frozen=True)
class Room:
    """What a workbook has been made with, which the Rate button cannot add to."""

    any_method: bool = False  # it has the sheets and the charts of each of its type's methods
    manual_charts: Sequence[Chart] = ()
    has_tables: bool = True
    summary_columns: int = 0  # where they are those of format 1


def _tables_page(result: Result, bridge: str, moved: Sequence[summary.Block]) -> Page:
    page = Page(TABLES, TABLE_WIDTHS)
    details = [(name, span, table) for name, span in result.each_span.items() for table in span.details]
    page.start(TABLES, bridge if details or moved else _NONE)
    for _, add_to in moved:
        add_to(page)
    by_section = []
    for name, span, table in details:
        if result.checks and next(iter(table.columns)) == "x_ft":
            by_section.append(span_grid(span, table, name))
        else:
            page.table(span_grid(span, table, name))
    if by_section:
        page.add()
        page.paragraph("The results at every section are below this line, and are not printed.", styles.MUTED)
        page.printed_rows = len(page.rows)
    for grid in by_section:
        page.table(grid)
    return page


def _diagrams_page(charts: Sequence[Chart], bridge: str) -> Page:
    """Spare charts lie below what is printed."""
    page = Page(DIAGRAMS, TABLE_WIDTHS)
    page.start(DIAGRAMS, _NONE if all(chart.spare for chart in charts) else bridge)
    for chart in charts:
        if not chart.spare:
            page.chart(chart)
    shown, below = iter(page.charts), count(len(page.rows) + _SPARE_GAP_ROWS, CHART_ROWS)
    page.charts = [(next(below), chart) if chart.spare else next(shown) for chart in charts]
    return page


def _charts(result: Result, room: Room | None) -> tuple[list[Chart], list[Chart]]:
    """The Summary's and the diagrams. Rate cannot add a chart, so a workbook with `room` has those of every method."""
    own = result.charts()
    if not result.checks:
        return own[:1], own[1:]
    factors = [each for each in own if each.title == FACTOR_CHART.title]
    diagrams = [each for each in own if each not in factors]
    if room and room.any_method:
        factors = factors or [FACTOR_CHART]
        if getattr(result.job, "method", ""):
            diagrams[:0] = [replace(each, spare=True) for each in room.manual_charts]
    return [summary.rating_chart(result), *factors], diagrams


def _summary_widths(result: Result, room: Room | None) -> Sequence[float]:
    if room and room.summary_columns and result.checks:
        return summary.format_1_widths(room.summary_columns, wide=result.along_span)
    return summary.WIDTHS if result.checks else summary.PLAIN_WIDTHS


def result_pages(result: Result, baseline: Result | None = None, room: Room | None = None) -> list[Page]:
    """With no `room`, the workbook has just the sheets that this result needs."""
    bridge, has_tables = bridge_title(result.inputs), room is None or room.has_tables
    front, moved = summary.summary_page(result, bridge, baseline, _summary_widths(result, room), may_move=has_tables)
    on_summary, diagrams = _charts(result, room)
    for chart in on_summary:
        front.chart(chart)
    pages = [front, calculations_page(result, bridge)]
    tables = _tables_page(result, bridge, moved)
    if room.has_tables if room else tables.rows[TOP_ROWS:]:
        pages.append(tables)
    if diagrams:
        pages.append(_diagrams_page(diagrams, bridge))
    is_format_1 = bool(room and room.summary_columns)
    return [*pages, replace(plates_page(result, bridge), hidden=not is_format_1)]


def problems_page(problems: Sequence[Problem] = ()) -> Page:
    """What the last click of Rate found wrong."""
    page = Page(PROBLEMS, (20, 92), left_aligned=(0, 1))
    page.start(PROBLEMS, "The bridge was not rated. Mend these, then rate again." if problems else "None.")
    if problems:
        page.headings(["Cell", "Problem"])
    for problem in problems:
        page.wrapped([problem.cell or problem.key, problem.cause], styles.CELL_STRONG + styles.CELL)
    return page


def unrated(pages: list[Page]) -> list[Page]:
    """The same sheets with nothing on them, for a workbook whose inputs are still blank."""
    for page in pages:
        title = page.rows[0][0]
        page.rows, page.codes, page.breaks, page.printed_rows = [], [], [], 0
        page.start(title, "Not rated yet. Fill in the Inputs and Vehicles sheets, then rate.")
    return pages
