"""The Summary of Ratings: the answer, on one page. What does not fit goes to the Tables sheet."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from girder_xl.calc.printout.grids import Grid, level_name, span_grid
from girder_xl.calc.result import Chart, Result
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import ROW_POINTS, Page
from girder_xl.excel.sheets.pages.paper import MOST_PAGE_POINTS
from girder_xl.excel.sheets.results import summary_tables, verdict_block
from girder_xl.excel.sheets.results.baseline import beside, what_if
from girder_xl.rating.inputs import on_file
from girder_xl.rating.inputs.job import REMARKS
from girder_xl.rating.tables import national_inventory
from girder_xl.rating.verdicts import whole_bridge
from girder_xl.version import VERSION

NAME = "Summary"
WIDTHS = (15, 6.5, *[7.6, 5.4] * 4, 7.5, 27)
PLAIN_WIDTHS = (19, *[10] * 9)  # for a type that rates nothing
FACTS = {
    "road": "Road",
    "county": "County",
    "year_built": "Built",
    "inspected_by": "Inspected by",
    "inspection_date": "Inspected",
}
ROLES = ("Rated by", "Checked by", "Engineer, and seal")
_IN_OUR_OWN_TABLES = ("posting", "spans", national_inventory.PRINTED.table)
_CLOSING_ROWS = 8  # the signatures, and a line that says what is on the Tables sheet

Block = tuple[str, Callable[[Page], None]]  # its title, and what adds it to a page


def format_1_widths(columns: int, *, wide: bool) -> list[float]:
    """A workbook from then has a column for each check, which Rate cannot change."""
    member = 21 if wide else 15
    each = max((85 - member) / (columns - 3), 11.5 if wide else 9)
    return [16, each, 11, *[each] * (columns - 4), member]


def _facts(page: Page, result: Result) -> None:
    facts = [f"{label}: {result.inputs[key]}" for key, label in FACTS.items() if key in result.inputs]
    length = f", {whole_bridge.lengths(result)}" if result.checks else ""
    page.paragraph("   |   ".join(facts if result.spans else [result.title + length, *facts]))
    for name, span in result.each_span.items():
        if words := span.described():
            page.paragraph(words, styles.STRONG, lead=f"{name}:  " if name else "")
    for line in on_file.lines(result):
        page.paragraph(line)
    page.paragraph(f"Basis: {result.basis}.", styles.MUTED)


def _table(grid: Grid) -> Block:
    return grid.title.partition(",")[0], partial(Page.table, grid=grid)


def _notes(page: Page, notes: Sequence[str]) -> None:
    page.band("Notes")
    for number, note in enumerate(notes, 1):
        page.paragraph(note, lead=f"{number}.  ")


def _blocks(result: Result) -> Iterator[Block]:
    """Those that may move, with the most wanted first."""
    for name, span in result.each_span.items() if result.checks and result.design is None else ():
        if (members := summary_tables.members(span)).rows:
            yield _table(members.of_span(name))
    if notes := [note for note in result.plain_notes if REMARKS not in note]:  # those stand above
        yield "Notes", lambda page: _notes(page, notes)
    for name, span in result.each_span.items():
        for table in (each for each in span.summary if each.table not in _IN_OUR_OWN_TABLES):
            yield _table(span_grid(span, table, name))


def rating_chart(result: Result) -> Chart:
    names = list(result.gross_kip)
    tons = {(row["vehicle"], row["level"]): row["rating_ton"] for row in result.rows("controlling")}
    series = {"Vehicle weight": (names, [kips / 2 for kips in result.gross_kip.values()])}
    levels = dict.fromkeys(level for _, level in tons)
    rated = {level_name(level): (names, [tons.get((name, level)) for name in names]) for level in levels}
    return Chart("Controlling rating against vehicle weight", "", "Tons", {**series, **rated}, "bars")


def signatures(page: Page, roles: Sequence[str], name: str | None) -> None:
    """`name` is that of the first to sign."""
    count = len(page.widths)
    for role in roles:
        page.add()
        typed = name if role == roles[0] else None
        codes = styles.PLAIN + styles.LINE * (count - 4) + styles.PLAIN * 2 + styles.LINE
        page.add([role, *[None] * (count - 5), typed, None, "Date", None], codes)


def _fits(page: Page, part: Page) -> bool:
    return sum(page.points) + ROW_POINTS * (len(part.rows) + _CLOSING_ROWS + 1) <= MOST_PAGE_POINTS


def _head(page: Page, result: Result, baseline: Result | None) -> None:
    if result.checks:
        verdict_block.add(page, result)
        page.add()
    if baseline:
        page.paragraph(beside(baseline, result), styles.STRONG)
    _facts(page, result)
    if result.spans:
        page.table(summary_tables.spans(result))
    if result.checks:
        summary_tables.trucks(page, result)
    if national_inventory.PRINTED in result.summary:
        page.paragraph(national_inventory.in_words(result.rows("national_inventory")))


def summary_page(
    result: Result, bridge: str, baseline: Result | None, widths: Sequence[float], *, may_move: bool
) -> tuple[Page, list[Block]]:
    """With the blocks that it has no room for, if they `may_move` to the Tables sheet."""
    page, moved = Page(NAME, widths), []
    page.start("Summary of Ratings" if result.checks else "Summary", bridge)
    if result.checks:
        verdict_block.make_room(page)
    _head(page, result, baseline)
    for title, add_to in _blocks(result):
        add_to(part := page.part())
        if (_fits(page, part) and not part.is_cramped) or not may_move:
            page.extend(part)
        else:
            moved.append((title, add_to))
    if moved:
        titles = "; ".join(title for title, _ in moved)
        page.paragraph(f"On the Tables sheet, and part of this Summary: {titles}.", styles.STRONG)
    signatures(page, ROLES, result.inputs.get("rated_by"))
    page.add([f"girder-xl {VERSION}   |   Input fingerprint {result.fingerprint}"], styles.MUTED)
    page.one_page, page.printed_rows = sum(page.points) <= MOST_PAGE_POINTS, len(page.rows)
    if baseline:
        page.table(what_if(baseline, result))
    if result.checks:
        page.table(summary_tables.by_check(result), spread=True)
    for name, span in result.each_span.items():
        for table in span.references:
            page.table(span_grid(span, table, name), spread=True)
    return page, moved
