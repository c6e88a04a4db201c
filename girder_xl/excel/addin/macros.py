"""What the buttons do. VBA starts Python to call each function here."""

import itertools
import math
from collections.abc import Callable
from pathlib import Path

from girder_xl import examples
from girder_xl.bridges import adopted
from girder_xl.calc.errors import GirderError, InputError, Problem
from girder_xl.calc.files import refuse_read_only, write_whole
from girder_xl.calc.inputs.dotted_paths import flattened
from girder_xl.calc.result import Result
from girder_xl.excel.addin import input_tabs, redraw, snapshot
from girder_xl.excel.addin.caller import button
from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.addin.platforms import is_a_mac
from girder_xl.excel.reading.book_reader import read_book
from girder_xl.excel.reading.entries import Area, Source
from girder_xl.excel.sheets import record
from girder_xl.excel.sheets.pages.page import TOP_ROWS
from girder_xl.excel.sheets.pages.paper import header_text
from girder_xl.excel.sheets.results import baseline, charts
from girder_xl.excel.sheets.results.all_sheets import bridge_title, problems_page, result_pages
lazy from girder_xl.excel.addin import new_span
lazy from girder_xl.excel.functions.bridge import job_from_pairs
lazy from girder_xl.excel.sheets.file_writer import Contents, workbook_bytes

# The slab example of the Florida Bridge Load Rating Manual, 5.3.6: H20 at the inventory level.
_KNOWN_KIP, _KNOWN_TOLERANCE = 26.5, 0.01


class _Click:
    """One click of a button."""

    def __init__(self, book: OpenBook, *, for_pdf: bool = False) -> None:
        self.book, self.for_pdf = book, for_pdf
        self.source = Source({})
        self.sheets: list[str] = []  # those of the calculation package
        self.printable = False  # whether their headers, print areas and charts are those of this rating

    def beside(self, ending: str) -> Path:
        """A path named after the workbook, in its folder or else the user's."""
        folder = self.book.path.parent if self.book.path else Path.home()
        return folder / f"{Path(self.book.name).stem} {ending}"

    def save_new(self, word: str, suffix: str, make: Callable[[Result], bytes]) -> None:
        """Rate, and write a new workbook beside this one. No file is ever replaced."""
        if (result := self.rate()) is None:
            return
        names = (self.beside(f"({word} {n}){suffix}" if n > 1 else f"({word}){suffix}") for n in itertools.count(1))
        path = next(name for name in names if not name.exists())
        write_whole(path, make(result))
        self.book.alert(f"Saved {path}")

    def rate(self, *, keep: bool = False, clear: bool = False) -> Result | None:
        """Rate and redraw or, if that cannot be done, list the problems and return None."""
        try:
            return self._rate(keep, clear)
        except InputError as error:
            problems = list(error.problems)
        except GirderError as error:
            problems = [Problem((), str(error))]
        if not self._show_problems(problems):
            self.book.alert("\n".join(["The bridge was not rated.", *map(str, problems[:10])]))
        return None

    def _show_problems(self, problems: list[Problem]) -> bool:
        """False if the Problems sheet is deleted, hidden or protected."""
        try:
            self._set_state(1, record.marks(self.source, problems))
            self.book.calculate()
            placed = redraw.place(self.book, problems_page(problems))
            redraw.draw(self.book, placed)
            return self.book.go_to(placed.top.sheet)
        except Exception:
            return False

    def _set_state(self, refused: int, marks: str = "") -> None:
        self.book.write(self.book.area(record.STATE_NAME), [[refused], [marks or None]])

    def _rate(self, keep: bool, clear: bool) -> Result:
        book = self.book
        book.calculate()
        self.source = read_book(book.name, book)
        kept = book.area(record.BASELINE_NAME)
        written = (Area.parse(place) for name, place in book.names.items() if name.startswith("gx_page_"))
        book.refuse_protected([*(area.sheet for area in written if area), kept.sheet, charts.NAME])
        if clear:
            book.write(kept, baseline.stored(None))
        self.source.notices += [
            f"An edit on the tab '{title}' will not mark this rating as out of date."
            for title in snapshot.unwatched_tabs(book, self.source)
        ]
        result = self.source.solve()
        before = result if keep else None if clear else baseline.restored(row[0] for row in book.read(kept))
        drawn = result_pages(result, before, redraw.room(book, result.type))
        pages = [redraw.place(book, page) for page in (*drawn, problems_page())]
        # If anything stops this halfway, the sheets stay flagged as out of date.
        self._set_state(1)
        for placed in pages:
            redraw.draw(book, placed)
        chart_areas = redraw.refill_charts(book, pages)
        if keep:
            book.write(kept, baseline.stored(result))
        input_tabs.show_verdict(book, result, before)
        snapshot.take(book, self.source)
        self._set_state(0)
        book.calculate()
        inputs = [*dict.fromkeys(area.sheet for area in self.source.areas.values()), *self.source.tabs]
        printed = (each.top.sheet for each in pages[:-1] if each.page.rows[TOP_ROWS:] and not each.page.hidden)
        self.sheets = [*inputs, *printed]
        try:
            redraw.move_charts(book, pages, chart_areas)
            input_tabs.draw_sketches(book, self.source)
            input_tabs.unfold_filled(book, self.source)
            self._set_headers(result, [*inputs, *(each.top.sheet for each in pages[:-1] if not each.page.hidden)])
            redraw.fit(book, pages)
            self.printable = True
        except Exception as error:  # each platform has its own errors, as for a computer with no printer
            self.book.alert(
                "The bridge was rated, but its page headers, print areas or charts were not updated. Do not print it "
                f"until Rate runs without this message. Check that a printer is installed. Excel said: {error}"
            )
        self._explain_stale_flag()
        if not input_tabs.shows_the_answer(book, result, inputs):
            book.go_to(pages[0].top.sheet)
        return result

    def _set_headers(self, result: Result, titles: list[str]) -> None:
        """Even reading a header waits on the printer, so the Record sheet keeps what they were last set to."""
        bridge, kept = bridge_title(result.inputs), record.headers_cell(self.book.area(record.STATE_NAME).sheet)
        wanted = record.headers_text(bridge, self.source.tabs)
        may_be_swapped = self.for_pdf and bool(self.source.tabs)  # for a tab of the same name from another bridge
        if may_be_swapped or self.book.record_field(kept) != wanted:
            self.book.write(Area(*kept), [[None]])  # in case only some of them are set
            self.book.run("GX_SetHeader", ":".join(titles), header_text(bridge))
            self.book.write(Area(*kept), [[wanted]])

    def _explain_stale_flag(self) -> None:
        """Straight after a rating, the sheets should not read OUT OF DATE."""
        typed_aside = self.source.notices or self.source.unread or self.source.tabs
        if not (typed_aside and snapshot.is_stale(self.book)):
            return
        if cells := list(snapshot.unmatched_cells(self.book, self.source)):
            self.book.alert(
                f"The bridge was rated, but reads OUT OF DATE because of {', '.join(map(str, cells[:5]))}. An error "
                "there, or a formula that changes by itself, looks like an edit. Clear it, or move it to a sheet of "
                "your own, and click Rate."
            )


@button
def rate(book: OpenBook) -> None:
    _Click(book).rate()


@button
def keep_baseline(book: OpenBook) -> None:
    _Click(book).rate(keep=True)


@button
def clear_baseline(book: OpenBook) -> None:
    _Click(book).rate(clear=True)


@button
def export_pdf(book: OpenBook) -> None:
    """Rate first, so that a package never goes out with stale results or under another bridge's name."""
    click = _Click(book, for_pdf=True)
    if (result := click.rate()) is None:
        return
    if not click.printable or snapshot.is_stale(book):
        why = (
            "an input changed while it was being rated" if click.printable else "its pages were not brought up to date"
        )
        raise GirderError(f"No PDF was saved, because {why}. Click Export PDF again.")
    # The fingerprint keeps a what-if from replacing an earlier package.
    path = click.beside(f"{result.fingerprint}.pdf")
    refuse_read_only(path)
    try:
        book.book.to_pdf(path, include=click.sheets)
    except Exception as error:
        remedy = "If it is open, close it. If this workbook is protected, unprotect it."
        raise GirderError(f"{path} was not written. {remedy} Excel said: {error}") from None
    book.alert(f"Saved {path}")


@button
def adopt_design(book: OpenBook) -> None:
    _Click(book).save_new("adopted", ".xlsm", lambda it: workbook_bytes(Contents(it.type, adopted(it)), macros=True))


@button
def save_live_form(book: OpenBook) -> None:
    _Click(book).save_new("live", ".xlsx", lambda result: workbook_bytes(Contents(result.type, result, live=True)))


@button
def add_span(book: OpenBook) -> None:
    new_span.add(book)


def _self_test(book: OpenBook) -> str:
    job = {**examples.example("concrete_slab"), "name": "=1+1", "vehicles": "H20"}
    pairs = [list(pair) for pair in flattened(job)]
    area = book.area(record.SCRATCH_NAME)._replace(rows=len(pairs), columns=2)
    try:
        book.write(area, pairs)
        found = book.read(area)
    except GirderError:
        found = []
    book.write(area, [[None, None]] * len(pairs))
    if found != pairs:
        return "FAIL: Excel did not give back the cells that were written."
    kips = Source(job_from_pairs(found)).solve().rows("controlling")[0]["rating_kip"]
    verdict = "PASS" if math.isclose(kips, _KNOWN_KIP, rel_tol=_KNOWN_TOLERANCE) else "FAIL"
    return f"{verdict}: the manual's slab rates {kips:.1f} kip for H20, and the manual prints {_KNOWN_KIP}."


@button
def self_test(book: OpenBook) -> None:
    """Take a known bridge through Excel's cells, and leave the verdict where the VBA will show it."""
    verdict = _self_test(book)
    book.write(book.area(record.SELF_TEST_NAME), [[verdict]])
    if is_a_mac():  # there, the VBA does not wait for Python
        book.alert(verdict)
