"""A permit check on one page, to sign."""

import datetime
from collections.abc import Sequence

from girder_xl.calc.printout.grids import Grid
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import Row
from girder_xl.county.folder.changes import verdict_words
from girder_xl.county.folder.rows import NOT_CLEARED, PASS
from girder_xl.county.folder.spans import some_of
from girder_xl.county.lists.reports import PASSES, Report, headline, title_of
from girder_xl.county.permits.permit import Permit
from girder_xl.excel.reading.entries import LISTING_NAME, Area
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import Canvas
from girder_xl.excel.sheets.pages.drawing import draw_page
from girder_xl.excel.sheets.pages.page import TOP_ROWS, Page
from girder_xl.excel.sheets.pages.paper import MOST_PAGE_POINTS
from girder_xl.excel.sheets.results.summary import signatures
from girder_xl.excel.sheets.results.verdict_block import HEADLINE
from girder_xl.excel.sketch import chart
from girder_xl.excel.sketch.truck import truck
from girder_xl.rating.verdicts import verdict
from girder_xl.version import VERSION

NAME = "Permit check"
_WIDTHS = (12, *[9.2] * 11)
_PICTURE_TOP, _PICTURE_ROWS = TOP_ROWS + 2, 10
_ROLES = ("Checked by", "Approved by")


def blank_page(words: str, subtitle: str = "") -> Page:
    page = Page(NAME, _WIDTHS, one_page=True)
    page.start(NAME, subtitle, banner=None)
    page.heights[TOP_ROWS], page.looks[TOP_ROWS, 0] = 32, HEADLINE
    page.add([words], fill=styles.HEADER if words.endswith(PASSES) or not subtitle else styles.LOW_GOVERNS)
    return page


def _bridges(rows: Sequence[Row]) -> Grid:
    def line(row: Row) -> list[str | None]:
        factor = None if row.get("factor") is None else verdict.shown(row["factor"])
        posting = row.get("posting_status") and verdict_words(row | {"status": row["posting_status"]})
        result = NOT_CLEARED if row["status"] == NOT_CLEARED and row["span_status"] == PASS else row["span_status"]
        governs = row.get("member") and f"{row['check'].replace('_', ' ').capitalize()}: {row['member']}"
        return [title_of(row), row.get("name"), result, factor, governs, posting]

    headings = ["Bridge", "Name", "Result", "Factor", "What governs", "Its posting"]
    return Grid("The bridges", headings, list(map(line, rows)))


def _remedies(page: Page, rows: Sequence[Row]) -> None:
    failing = {title_of(row): row for row in rows if row.get("would_pass")}.values()
    if not failing:
        return
    page.band("What would pass")
    for row in failing:
        tons = f"{numeral(row['heaviest_ton'])} tons, each axle in proportion"
        heaviest = f"With no further restriction, the same truck, as a permit load, may weigh {tons}."
        page.paragraph(f"{row['would_pass']}. {heaviest}", lead=f"{title_of(row)}:  ")
    caution = "These are advice. To issue such a permit, check it again with that restriction or weight."
    page.paragraph(caution, styles.MUTED)


def _caveats(page: Page, report: Report) -> None:
    owners: dict[str, list[str]] = {}
    for row in report.whole_rows:
        for words in (row[key] for key in ("error", "on_file", "caveats") if row.get(key)):
            owners.setdefault(words, []).append(title_of(row))
    page.band("What stands beside this check")
    caveats = [f"{some_of(names, 99)}: {words}" for words, names in owners.items()]
    for line in (*caveats, *filter(None, report.lines[2:])):
        page.paragraph(line, lead="•  ")


def permit_page(permit: Permit, report: Report, hauler: str) -> Page:
    subtitle = ", ".join(filter(None, (hauler, f"{datetime.date.today()}")))
    page = blank_page(headline(permit.title[:40], report.outcome), subtitle)
    with_conditions = [row for row in report.whole_rows if row.get("conditions")]
    must = [f"It must cross {permit.restriction.words}."] if permit.restriction.words else []
    if with_conditions:
        must.append("WITH CONDITIONS: see below the table.")
    page.add([" ".join(must) or "In traffic, at speed."], styles.STRONG)
    for _ in range(_PICTURE_ROWS):
        page.add()
    page.paragraph(f"Loads in kips are above the wheels, and spacings in feet below. {report.lines[1]}")
    page.table(_bridges(report.whole_rows))
    for row in with_conditions:
        words = f"Over {title_of(row)} it must cross {row['conditions']}, as that bridge's own inputs say."
        page.paragraph(words, styles.WARNING)
    _remedies(page, report.whole_rows)
    _caveats(page, report)
    signatures(page, _ROLES, None)
    page.add([f"girder-xl {VERSION}"], styles.MUTED)
    page.one_page = sum(page.points) <= MOST_PAGE_POINTS
    return page


def picture(permit: Permit) -> list[list[object]]:
    return chart.TRUCK.rows(truck(permit.truck.forms[0]))


def draw(canvas: Canvas, page: Page, *, redrawn: bool) -> None:
    sheet = draw_page(canvas, page, [], redrawn=redrawn)
    placed = {"x_offset": 12, "y_offset": 3, "object_position": 2}
    sheet.insert_chart(_PICTURE_TOP, 0, chart.TRUCK.draw(canvas.book, 0, "truck"), placed)


def permit_bytes(permit: Permit, report: Report, hauler: str) -> bytes:
    canvas = Canvas(report.title, report.title)
    draw(canvas, permit_page(permit, report, hauler), redrawn=False)
    chart.TRUCK.put(canvas, [picture(permit)])
    canvas.names[LISTING_NAME] = Area(NAME, 0, 0)
    return canvas.close()
