"""The copy of the inputs that Rate leaves on the Record sheet, by which any later edit is flagged."""

from collections.abc import Iterator

from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.reading.entries import Area, Cell, Source
from girder_xl.excel.sheets import record

_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!")


def _is_error(value: object) -> bool:
    """One that xlwings has no name for comes as its code. Excel's own numbers are never of type int."""
    return value in _ERRORS or type(value) is int


def _forms(book: OpenBook) -> dict[str, Area]:
    """A workbook in format 1 has none."""
    return {name: area for name in record.FORM_NAMES if (area := Area.parse(book.names.get(name, "")))}


def _watched_tabs(book: OpenBook, source: Source) -> list[Area]:
    titles = list(source.tabs)[: record.MOST_TABS] if record.TABS_NAME in book.names else []
    return [record.form_area(title, book.typed(title)) for title in titles]


def unwatched_tabs(book: OpenBook, source: Source) -> list[str]:
    return list(source.tabs)[len(_watched_tabs(book, source)) :]


def take(book: OpenBook, source: Source) -> None:
    area = book.area(record.SNAPSHOT_NAME)
    names = map(str, book.read(area)[0])
    typed = {name: [book.typed(at.sheet).get(cell) for cell in at.cells()] for name, at in source.areas.items()}
    book.write(area._replace(row=area.row + 2), record.snapshot_rows(typed, names))
    for name, form in _forms(book).items():
        book.write(record.form_copy(name, area.sheet), record.form_rows(form, book.typed(form.sheet)))
    if count := Area.parse(book.names.get(record.SHEETS_NAME, "")):
        book.write(count, [[book.platform.sheet_count(book.book)]])  # with chart sheets, as SHEETS() counts them
    if record.TABS_NAME in book.names and (source.tabs or book.column(book.area(record.TAB_COUNT_NAME)) != [0]):
        _take_tabs(book, source, area.sheet)


def _take_tabs(book: OpenBook, source: Source, sheet: str) -> None:
    addresses: list[tuple[str | None, str | None]] = [(None, None)] * record.MOST_TABS
    for number, tab in enumerate(_watched_tabs(book, source)):
        copy = record.tab_copy(number, tab, sheet)
        book.write(copy, record.form_rows(tab, book.typed(tab.sheet)))
        addresses[number] = tab.reference, copy.reference
    book.write(book.area(record.TABS_NAME), list(zip(*addresses, strict=True)))
    book.write(book.area(record.TAB_COUNT_NAME), [[len(source.tabs)]])


def is_stale(book: OpenBook) -> bool:
    ((changed,),) = book.read(book.area(record.CHANGED_NAME))
    return isinstance(changed, float) and changed > 0


def unmatched_cells(book: OpenBook, source: Source) -> Iterator[Cell]:
    """Those that cannot match their copy: each holds an error, or has changed since it was read."""
    for form in (*_forms(book).values(), *_watched_tabs(book, source)):
        before = book.typed(form.sheet)
        for row, values in enumerate(book.read(form), form.row):
            for column, value in enumerate(values, form.column):
                cell = Cell(form.sheet, row, column)
                if _is_error(value) or (value or None) != (before.get(cell) or None):
                    yield cell
