"""One row of a table, and the job that it holds."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from girder_xl.bridges import model_for
from girder_xl.calc.errors import InputError, Problem
from girder_xl.calc.inputs.dotted_paths import check_key, key_path, with_values
from girder_xl.calc.inputs.fields import Field, Number, Numbers
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.calc.inputs.typed_values import Unreadable, quoted, read_number, split_list
from girder_xl.excel.reading.entries import Cell, Source

NO_HEADING = "(no heading)"
_AMBIGUOUS = re.compile(r"(?<![\d,.])[1-9]\d{0,2}[.,]\d{3}(?![\d,.])")
_GROUPED = re.compile(r"(?<![\d,.])([1-9]\d{0,2}(?:[. \xa0\u202f]\d{3})+|\d+)(?:,(\d+))?(?![\d,.])")
_PLAIN_DECIMAL = re.compile(r"-?\d+([.,])\d+")


def decimal_mark(rows: Iterable[Sequence[str]], usual: str) -> str:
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


def _with_a_unit(value: object, unit: str) -> object:
    """A bare number takes its column's unit. One that has its own keeps it."""
    try:
        return f"{read_number(value)!r} {unit}"
    except ValueError:
        return value


@dataclass(frozen=True)
class Line:
    """One span: the column, key and value of each cell that is filled."""

    sheet: str
    row: int
    cells: tuple[tuple[int, str, Any], ...]
    mark: str = "."  # the decimal mark, or empty if it is not known
    units: Mapping[int, str] = field(default_factory=dict)  # by column, where they are not the key's own
    doubt: str = ""  # why its values may not be those that were typed
    follows: int | None = None  # the row of the span above it
    own: tuple[str, ...] = ()  # the headings of the user's own columns in which it has something

    def value(self, key: str) -> Any:
        return next((value for _, name, value in self.cells if name == key), None)

    @property
    def lines_up(self) -> bool:
        """Whether its cells can be trusted to stand under their own headings."""
        return not self.doubt and all(key != NO_HEADING for _, key, _ in self.cells)

    def _as_meant(self, column: int, value: Any, kind: Field) -> Any:
        if not isinstance(kind, Number):
            return value
        if self.mark != ".":
            value = _with_a_point(value, self.mark, isinstance(kind, Numbers))
        if not (unit := self.units.get(column)):
            return value
        if isinstance(kind, Numbers):
            return [_with_a_unit(item, unit) for item in split_list(value, thousands=unit.lower() in ("lb", "mm"))]
        return _with_a_unit(value, unit)

    def source(self) -> Source:
        try:
            model = model_for(self.value("type"))
        except InputError as error:
            raise InputError([Problem(("type",), error.problems[0].cause, f"Row {self.row + 1}")]) from None
        source = Source({"type": self.value("type")}, unread=[self.doubt] if self.doubt else [])
        numbered: list[tuple[str, Any]] = []
        plain: list[tuple[str, Any]] = []
        problems = []
        for column, key, value in self.cells:
            cell = Cell(self.sheet, self.row, column)
            if key == "type":
                continue
            if key == NO_HEADING:
                problems.append(Problem((key,), f"{quoted(value)} is in a column with no heading", str(cell)))
                continue
            try:
                path = key_path(model, key)
            except InputError as error:
                cause = f"a {self.value('type')} cannot take this: {error.problems[0].cause}"
                problems.append(Problem((key,), cause, str(cell)))
                continue
            source.cells[path] = cell
            if self.mark != "." or column in self.units:
                value = self._as_meant(column, value, dotted_keys(model)[check_key(model, key)].field)
            (numbered if any(isinstance(part, int) for part in path) else plain).append((key, value))
        if problems:
            raise InputError(problems)
        # A table's key with no row fills the rows that other keys have made, but does not replace what they say.
        tables = {key.partition("[")[0].partition(".")[0] for key, _ in numbered}
        again = numbered if any(key.partition(".")[0] in tables for key, _ in plain) else []
        source.job = with_values(model, source.job, [*numbered, *plain, *again])
        return source
