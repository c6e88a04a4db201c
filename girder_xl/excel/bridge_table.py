"""A table with one bridge in each row, from a CSV file or a sheet. Its headings are flat keys."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from girder_xl.calc.errors import GirderError, InputError, Problem
from girder_xl.calc.fields import Number, Numbers
from girder_xl.calc.files import decode
from girder_xl.calc.model import Inputs, dotted_keys
from girder_xl.calc.paths import check_key, key_path, with_values
from girder_xl.calc.reading import Unreadable, fold, is_blank, nearest, quoted
from girder_xl.excel.entries import Cell, Source
from girder_xl.excel.file_reader import SavedBook, readable
from girder_xl.methods import TYPES, method_for

MAX_BRIDGES, MAX_COLUMNS = 100_000, 2000
_TITLE_ROWS = 20
_DELIMITERS = ",;\t"
_AMBIGUOUS = re.compile(r"(?<![\d,.])[1-9]\d{0,2}[.,]\d{3}(?![\d,.])")
_GROUPED = re.compile(r"(?<![\d,.])([1-9]\d{0,2}(?:[. \xa0\u202f]\d{3})+|\d+)(?:,(\d+))?(?![\d,.])")
_PLAIN_DECIMAL = re.compile(r"-?\d+([.,])\d+")


def _decimal_mark(rows: Iterator[Sequence[str]], usual: str) -> str:
    """The one that the table's numbers show. Empty if they show both; `usual` if neither."""
    found = (_PLAIN_DECIMAL.fullmatch(cell.strip()) for cells in rows for cell in cells if cell)
    marks = {each[1] for each in found if each and not _AMBIGUOUS.search(each[0])}
    return usual if not marks else marks.pop() if len(marks) == 1 else ""


def _with_a_point(text: str, mark: str, is_list: bool) -> str | Unreadable:
    if not mark and _AMBIGUOUS.search(text):
        return Unreadable(f"{quoted(text)} may be a decimal or thousands: write it with no separator, or more places")
    parts = text.split(" ") if is_list else [text]
    return " ".join(
        _GROUPED.sub(lambda n: re.sub(r"\D", "", n[1]) + (f".{n[2]}" if n[2] else ""), part) for part in parts
    )


@dataclass(frozen=True)
class Line:
    """One bridge: the column, key and value of each cell that is filled."""

    sheet: str
    row: int
    cells: tuple[tuple[int, str, Any], ...]
    mark: str  # the decimal mark, or empty if it is not known

    def value(self, key: str) -> Any:
        return next((value for _, name, value in self.cells if name == key), None)

    def source(self) -> Source:
        model: type[Inputs] = method_for(self.value("type")).model
        source = Source({"type": self.value("type")})
        pairs, problems = [], []
        for column, key, value in self.cells:
            cell = Cell(self.sheet, self.row, column)
            try:
                path = key_path(model, key) if key != "type" else ()
            except InputError as error:
                problems.append(
                    Problem((key,), f"a {self.value('type')} cannot take this: {error.problems[0].cause}", str(cell))
                )
                continue
            source.cells[path] = cell
            if (
                self.mark != "."
                and path
                and isinstance(field := dotted_keys(model)[check_key(model, key)].field, Number)
            ):
                value = _with_a_point(value, self.mark, isinstance(field, Numbers))
            pairs += [(key, value, any(isinstance(part, int) for part in path))] if path else []
        if problems:
            raise InputError(problems)
        # A table's key with no row fills the rows that other keys have made, but does not replace what they say.
        numbered = [(key, value) for key, value, has_row in pairs if has_row]
        plain = [(key, value) for key, value, has_row in pairs if not has_row]
        tables = {key.partition("[")[0].partition(".")[0] for key, _ in numbered}
        again = numbered if any(key.partition(".")[0] in tables for key, _ in plain) else []
        source.job = with_values(model, source.job, [*numbered, *plain, *again])
        return source


def _is_heading(cells: Sequence[Any]) -> bool:
    return any(isinstance(cell, str) and fold(cell) == "type" for cell in cells)


def _keys(sheet: str, row: int, headings: Sequence[Any]) -> dict[int, str]:
    """By column. A heading that starts with # is the user's own, and is passed over."""
    keys: dict[int, str] = {}
    problems = []
    models: Iterator[type[Inputs]] = (method_for(name).model for name in TYPES)
    known = {"type"}
    for column, heading in enumerate(headings):
        if is_blank(heading) or str(heading).lstrip().startswith("#"):
            continue
        key = "_".join(str(heading).lower().split())
        name = ".".join(part for part in re.split(r"[.\[\]]+", key) if part and not part.isdecimal())
        while name not in known and (model := next(models, None)):  # types are slow to import, so only as needed
            known.update(dotted_keys(model))
        if name not in known or key in keys.values():
            cause = (
                "it is there twice"
                if name in known
                else f"unknown key.{nearest(name, known)} Start a column of your own with #."
            )
            problems.append(Problem((key,), cause, str(Cell(sheet, row, column))))
        keys[column] = key
    if problems:
        raise InputError(problems)
    return keys


def _lines(sheet: str, rows: Iterator[Sequence[Any]], mark: str = ".") -> list[Line] | None:
    numbered = enumerate(rows)
    top, headings = next(((n, cells) for n, cells in islice(numbered, _TITLE_ROWS) if _is_heading(cells)), (0, None))
    if headings is None:
        return None
    if len(headings) > MAX_COLUMNS:
        raise GirderError(f"{sheet} has more than {MAX_COLUMNS:,} columns, which is the limit.")
    keys, lines = _keys(sheet, top, headings), []
    own = {column for column, heading in enumerate(headings) if column not in keys and not is_blank(heading)}
    for row, cells in numbered:
        filled = (
            (column, keys.get(column, "(no heading)"), value)
            for column, value in enumerate(cells)
            if value != "" and column not in own and not is_blank(value)
        )
        if found := tuple(filled):
            lines.append(Line(sheet, row, found, mark))
        if len(lines) > MAX_BRIDGES:
            raise GirderError(f"{sheet} has more than {MAX_BRIDGES:,} bridges, which is the limit.")
    return lines


def _from_text(name: str, data: bytes) -> list[Line] | None:
    text = decode(data)
    for delimiter in _DELIMITERS:
        rows = partial(csv.reader, delimiter=delimiter)
        try:
            if not any(map(_is_heading, islice(rows(io.StringIO(text, newline="")), _TITLE_ROWS))):
                continue
            mark = (
                "."
                if delimiter == ","
                else _decimal_mark(rows(io.StringIO(text, newline="")), "." * (delimiter != ";"))
            )
            return _lines(name, rows(io.StringIO(text, newline="")), mark)
        except csv.Error as error:
            raise GirderError(f"{name} cannot be read as a table: {error}.") from None
    return None


def read_table(name: str, data: bytes, *, workbook: bool) -> list[Line]:
    """From a workbook, every sheet that has such headings."""
    if workbook:
        with readable(name):
            book = SavedBook(name, data)
            found = [
                _lines(title, book.rows(title, MAX_BRIDGES + 2 * _TITLE_ROWS, MAX_COLUMNS + 1)) for title in book.titles
            ]
    else:
        found = [_from_text(name, data)]
    if all(each is None for each in found):
        raise GirderError(
            f"{name} is not a table of bridges: none of its first {_TITLE_ROWS} rows has the heading 'type'."
        )
    return [line for each in found for line in each or ()]
