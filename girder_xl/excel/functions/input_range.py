"""Reads the Inputs sheet from its values alone, by its labels: a function is given no names or addresses."""

from collections.abc import Iterator, Sequence
from typing import Any

from girder_xl.calc.errors import refusal
from girder_xl.calc.fields import Rows
from girder_xl.calc.model import Key, keys_of
from girder_xl.calc.paths import with_values
from girder_xl.calc.reading import is_blank
from girder_xl.excel.entries import column_heading
from girder_xl.excel.input_sheets import TABLE_END, blocks, row_label, sheet_title
from girder_xl.methods import TYPES, method_for

Lines = Iterator[Sequence[Any]]


def _next_with(lines: Lines, text: str, column: int | None = 0) -> Sequence[Any]:
    for line in lines:
        if text in (line if column is None else line[column : column + 1]):
            return line
    raise refusal("bridge", f"'{text}' was not found. Give the whole Inputs sheet, as gx_inputs")


def _table(lines: Lines, name: str, key: Key) -> Iterator[tuple[str, Any]]:
    assert key.inner is not None
    titles = {column_heading(inner): inner.name for inner in keys_of(key.inner).values()}
    header = _next_with(lines, next(iter(titles)), None)
    columns = {inner: _next_with(iter([header]), title, None).index(title) for title, inner in titles.items()}
    count = 0
    for line in lines:
        if line[0] == TABLE_END:
            return
        if not all(is_blank(line[column]) for column in columns.values()):
            count += 1
            yield from ((f"{name}[{count}].{inner}", line[column]) for inner, column in columns.items())
    _next_with(lines, TABLE_END)


def job_from_sheet(rows: Sequence[Sequence[Any]]) -> dict[str, Any] | None:
    """The job, without its vehicles, or None if the range does not start at an Inputs sheet's title."""
    if not str(rows[0][0]).startswith("Inspection data"):
        return None
    kind = next((name for name in TYPES if sheet_title(method_for(name).title) == rows[0][0]), None)
    model, lines = method_for(kind).model, iter(rows)
    values: list[tuple[str, Any]] = []
    for heading, keys in blocks(model).items():
        if heading == "Vehicles":
            continue
        _next_with(lines, heading)
        for name, key in keys:
            if isinstance(key.field, Rows):
                values += _table(lines, name, key)
            elif key.inner is None:
                line = _next_with(lines, row_label(key))
                if key.unit in line[3:] and key.unit not in line[2:3]:
                    raise refusal(
                        "bridge", "a column was inserted before the values, so the functions cannot find them"
                    )
                values.append((name, line[1]))
    return with_values(model, {"type": kind}, values)
