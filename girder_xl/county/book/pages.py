"""The county workbook's lists: of bridges, of signs, and of what to find out in the field."""

import datetime
import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from girder_xl.calc.questions import HIDES_FAILURE, LIFTS_POSTING, NO_EFFECT
from girder_xl.calc.result import Row
from girder_xl.county.folder.changes import verdict_words
from girder_xl.county.lists import field_list
from girder_xl.county.lists.reports import Report
from girder_xl.excel.reading.entries import column_letters
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import TOP_ROWS, Formula, Page, wrap
from girder_xl.rating.verdicts import signs, verdict

BRIDGES, SIGNS = "Bridges", "Signs"
_BRIDGE_COLUMNS = {
    **{"Route": 6, "Number": 11, "Name": 27, "Verdict": 20, "Lowest factor": 14, "Since last time": 17},
    **{"On record": 24, "What to know": 52, "File": 6, "key": 0, "path": 0},
}
TICK, NUMBER, NAME = range(3)
KEY, PATH = len(_BRIDGE_COLUMNS) - 2, len(_BRIDGE_COLUMNS) - 1
_MOST_LINES = 4
_NOT_IN_A_LINK = re.compile(r"#|%[0-9a-f]{2}", re.I)  # a link is a web address, where these have a meaning
_ON_RECORD = ". Restricted on record: leave its sign up."
_FIELD_COLUMNS = {
    **{"Number": 11, "Name and road": 20, "Verdict": 17, "Why it matters": 15},
    **{"What to find out": 38, "Input": 17, "What each answer gives": 42, "Found": 14},
}
FOUND = len(_FIELD_COLUMNS) - 1


def as_saved_now() -> str:
    return f"As the files were saved at {datetime.datetime.now():%Y-%m-%d %H:%M}."


def blank_bridges(subtitle: str = "Add bridges on the New bridge sheet, and then click Refresh.") -> Page:
    count = len(_BRIDGE_COLUMNS)
    page = Page(BRIDGES, list(_BRIDGE_COLUMNS.values()), left_aligned=range(count), header_rows=TOP_ROWS + 1)
    page.start(BRIDGES, subtitle, banner=None)
    page.add(list(_BRIDGE_COLUMNS)[:KEY], fill=styles.HEADER)
    return page


def _to_know(row: Row) -> str:
    words = " ".join(row[key] for key in ("error", "caveats") if row.get(key))
    lines = wrap(words, _BRIDGE_COLUMNS["What to know"])
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 1], "... and more: open it, and read its Summary."]
    return "\n".join(lines)


def _check_digits(cells: Sequence[Any]) -> str:
    """Of a line's number and name. They follow its style codes, which stay with its key if the rest is sorted."""
    words = " ".join(f"{cells[NUMBER] or ''} {cells[NAME] or ''}".split())
    return f" {zlib.crc32(words.encode(errors='replace')):08x}"


def is_in_place(cells: Sequence[Any]) -> bool:
    """Whether a line of the sheet still shows the bridge that its hidden key stands for."""
    kept = str(cells[-1] or "")[len(_BRIDGE_COLUMNS) :]
    return kept in ("", _check_digits(cells))


def _bridge(page: Page, row: Row, is_ticked: bool, top: int) -> None:
    """Each of its lines has its key and its path, so that a tick or a click on any of them finds it."""
    first, factor = len(page.rows), row.get("factor")
    this_span = f" (this span: {row['span_status']})" if row["span_status"] != row["status"] else ""
    is_alarming = row["status"] in styles.ALARMING or row["provisional"]
    cells = [
        ("x" if is_ticked else "", styles.INPUT),
        (row.get("bridge_number") or "(none)", styles.CELL_STRONG),
        (row.get("name") or row["source"], styles.CELL),
        (verdict_words(row) + this_span, styles.LOW_GOVERNS if is_alarming else styles.CELL),
        ("" if factor is None else f"{verdict.shown(factor)}, {row['vehicle']}", styles.CELL),
        (row["changed"], styles.CELL_STRONG),
        (row.get("rating_on_record") or row.get("on_record"), styles.CELL_MUTED),
        (_to_know(row), styles.CELL_MUTED),
    ]
    looks = "".join(look for _, look in cells)
    page.wrapped([value for value, _ in cells], looks)
    ruled = looks + styles.LINK
    for number in range(first, len(page.rows)):
        codes = ruled if number == len(page.rows) - 1 else ruled.translate(styles.UNRULED)
        page.codes[number] = codes.ljust(len(page.widths), styles.PLAIN) + _check_digits(page.rows[number])
        page.rows[number][KEY:] = row["key"], row["file"]
    if not _NOT_IN_A_LINK.search(row["file"]):  # Open Bridge opens any name
        page.rows[first][KEY - 1] = Formula(f'=HYPERLINK({column_letters(PATH)}{top + first + 1},"Open")', "Open")
    page.may_break()


def bridges_page(report: Report, changes: str, ticked: Sequence[str], top: int) -> Page:
    """`top` is the sheet's row that holds the title."""
    page = blank_bridges(report.lines[0])
    page.paragraph(changes, styles.STRONG)
    found = {row["key"] for row in report.whole_rows}
    for key in (each for each in ticked if each not in found):  # it holds up a permit until it is cleared
        cells = ["x", f"{key} is ticked, but is no longer here.", *[None] * (KEY - 2), key]
        page.add(cells, styles.INPUT + styles.WARNING)
    for row in report.whole_rows:
        _bridge(page, row, row["key"] in ticked, top)
    page.add()
    for line in filter(None, report.lines[1:]):
        page.paragraph(line, styles.MUTED)
    return page


def _sign_headings() -> Sequence[Sequence[Any]]:
    signs_above = [sign if line == lines[0] else None for sign, lines in signs.LINES.items() for line in lines]
    lines = [line.capitalize() for own in signs.LINES.values() for line in own]
    return [None, None, None, *signs_above], ["Number", "Name", "Verdict", *lines]


def signs_page(report: Report | None) -> Page:
    above, headings = _sign_headings()
    page = Page(SIGNS, (11, 30, 16, *[10] * (len(headings) - 3)), left_aligned=(0, 1, 2))
    page.start(SIGNS, report.lines[0] if report else "Click Signs.", banner=None)
    if report is None:
        return page
    page.paragraph(as_saved_now(), styles.STRONG)
    for line in filter(None, report.lines[1:]):
        page.paragraph(line, styles.WARNING if line.startswith("NOT") else styles.MUTED)
    page.add(above, fill=styles.BAND)
    page.headings(headings)
    for row in report.rows:
        figures = [value for key, value in row.items() if key.endswith("(ton)")]
        on_record = _ON_RECORD if row["status"] in (verdict.OPEN, verdict.NOT_RATED) else ""
        lead = [row["bridge_number"], row["name"] or row["source"], verdict_words(row) + on_record]
        page.wrapped([*lead, *figures], styles.CELL_STRONG + styles.CELL * 2 + styles.number(0) * len(figures))
    page.paragraph("What stands beside each verdict is on the Bridges sheet.", styles.MUTED)
    return page


def _field_rows(report: Report) -> Iterator[tuple[Row, list[Row]]]:
    """Each bridge's first row, with all of its rows. Its questions that have no effect share one."""
    for _, rows in groupby(report.rows, lambda row: row["bridge_number"] or row["source"]):
        own = list(rows)
        shown = [row for row in own if row["priority"] != NO_EFFECT]
        if labels := dict.fromkeys(row["input"] for row in own if row["priority"] == NO_EFFECT):
            ask = f"If there is time: {'; '.join(filter(None, labels))}."
            shown.append({"priority": NO_EFFECT, "span": None, "ask": ask, "input": None, "answers": None})
        yield own[0], shown


def _of_span(row: Row) -> str:
    return f"{row['span']}: {row['ask']}" if row["span"] else str(row["ask"])


def field_page(report: Report | None) -> Page:
    """To print and take along, so its last column is left for the inspector's pencil."""
    count = len(_FIELD_COLUMNS)
    page = Page(field_list.TITLE, list(_FIELD_COLUMNS.values()), left_aligned=range(count), header_rows=TOP_ROWS + 1)
    page.start(field_list.TITLE, report.lines[0] if report else "On the Bridges sheet, click Refresh.", banner=None)
    page.add(list(_FIELD_COLUMNS), fill=styles.HEADER)
    if report is None:
        return page
    for first, rows in _field_rows(report):
        name = ", ".join(filter(None, (first["name"] or first["source"], first["road"])))
        bridge = [first["bridge_number"], name, verdict.headline(first)]
        for row in rows:
            pressing = row["priority"] in (HIDES_FAILURE, LIFTS_POSTING)
            looks = styles.CELL_STRONG + styles.CELL * 2 + (styles.LOW_GOVERNS if pressing else styles.CELL)
            top = len(page.rows)
            values = [*bridge, row["priority"], _of_span(row), row["input"], row["answers"], None]
            page.wrapped(values, looks + styles.CELL * 4)
            page.codes[top:-1] = [codes.translate(styles.UNRULED) for codes in page.codes[top:-1]]
            bridge = [None] * len(bridge)
        page.may_break()
    page.add()
    page.paragraph(f"{as_saved_now()} {report.lines[1]}", styles.MUTED)
    return page


def add_field_list(page: Page, report: Report) -> None:
    """Below the bridges, in a workbook that was made with no sheet for it."""
    page.band(field_list.TITLE)
    page.paragraph(" ".join(report.lines), styles.MUTED)
    for first, rows in _field_rows(report):
        for row in rows:
            words = f"{row['priority']}. {_of_span(row)} {row['answers'] or ''}"
            page.paragraph(words.strip(), lead=f"{first['bridge_number'] or first['source']}:  ")
