"""Between Excel and a worksheet function: arguments in, and values or one short message out."""

import functools
import inspect
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, get_args, get_type_hints

import numpy as np
import xlwings

from girder_xl.calc.errors import GirderError, InputError, refusal
from girder_xl.calc.inputs.fields import Field
from girder_xl.calc.inputs.typed_values import is_blank
from girder_xl.calc.inputs.units import unit_of
from girder_xl.excel.xlwings_import import remove_exit_hook

remove_exit_hook()

MESSAGE_START = "#GX "
MAX_CELLS = 100_000
_LONGEST_TEXT = 250


@dataclass(frozen=True)
class Cells:
    """One argument as rows of values. One that was left out is a single blank."""

    name: str
    rows: list[list[Any]]
    field: Field

    @property
    def blank(self) -> bool:
        return all(is_blank(value) for row in self.rows for value in row)

    @property
    def filled(self) -> list[Any]:
        return [value for row in self.rows for value in row if not is_blank(value)]

    def refused(self, cause: str) -> InputError:
        return refusal(self.name, cause)

    def read(self, value: Any, default: Any = ...) -> Any:
        """One value, checked by the argument's field. With no default, it is required."""
        if is_blank(value):
            if default is ...:
                raise self.refused("it is required, and is blank")
            return default
        try:
            return self.field.read(value, unit_of(self.name))
        except ValueError as why:
            raise self.refused(str(why)) from None

    def one(self, default: Any = ...) -> Any:
        if len(self.rows) > 1 or len(self.rows[0]) > 1:
            raise self.refused("one cell is needed, not a range")
        return self.read(self.rows[0][0], default)

    def each(self) -> list[Any]:
        """The values that are not blank: at least one."""
        return [self.read(value) for value in self.filled or [None]]


NOTHING: Any = None  # the default of an optional argument, which the function receives as blank Cells


def _rows(name: str, value: Any) -> list[list[Any]]:
    value = value.tolist() if isinstance(value, np.ndarray) else value
    if not isinstance(value, list | tuple):
        return [[value]]
    rows = [list(row) for row in value] if value and isinstance(value[0], list | tuple) else [list(value) or [None]]
    if len(rows) * len(rows[0]) > MAX_CELLS:
        raise refusal(name, f"the range has more than {MAX_CELLS:,} cells")
    return rows


def spread(work: Callable[..., Any], *arguments: Cells, defaults: tuple[Any, ...] = ()) -> Any:
    """Apply a function cell by cell, as Excel does: a row against a column gives a table.

    `defaults` are for the last arguments. A row of blanks gives a blank, so that a range may have spare cells.
    """
    height, width = max(len(each.rows) for each in arguments), max(len(each.rows[0]) for each in arguments)
    for each in arguments:
        if len(each.rows) not in (1, height) or len(each.rows[0]) not in (1, width):
            raise each.refused("its range is not the size of the others")
    if height * width > MAX_CELLS:
        raise refusal("", f"the result would have more than {MAX_CELLS:,} cells")
    fallbacks = (*[...] * (len(arguments) - len(defaults)), *defaults)

    def at(row: int, column: int) -> Any:
        values = [each.rows[row % len(each.rows)][column % len(each.rows[0])] for each in arguments]
        for argument, value, default in zip(arguments, values, fallbacks, strict=True):
            if is_blank(value) and default is ... and not argument.blank:
                return ""
        return work(*map(Cells.read, arguments, values, fallbacks, strict=True))

    table = [[at(row, column) for column in range(width)] for row in range(height)]
    return table if height * width > 1 else table[0][0]


def _for_excel(value: Any) -> Any:
    if isinstance(value, list):
        width = max(map(len, value))
        return [[_for_excel(each) for each in (*row, *[None] * (width - len(row)))] for row in value]
    if value is None or isinstance(value, str):
        return (value or "")[:_LONGEST_TEXT]
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not math.isfinite(number := float(value)):
        raise GirderError("these arguments have no finite answer")
    return number


def _message(error: GirderError) -> str:
    first, *others = error.problems if isinstance(error, InputError) else [error]
    more = f" (and {len(others)} more)" if others else ""
    return f"{MESSAGE_START}{first}"[: _LONGEST_TEXT - len(more)] + more


def fields_of(function: Callable[..., Any]) -> Iterator[tuple[str, Field]]:
    hints = get_type_hints(inspect.unwrap(function), include_extras=True)
    return ((name, get_args(hint)[1]) for name, hint in hints.items() if name != "return")


def worksheet_function(function: Callable[..., Any]) -> Callable[..., Any]:
    """Register a function whose arguments are each `Annotated[Cells, field]`. The field's label is the help."""
    fields = dict(fields_of(function))
    signature = inspect.signature(function)

    @functools.wraps(function)
    def guarded(*values: Any, **named: Any) -> Any:
        given = signature.bind_partial(*values, **named).arguments
        try:
            with np.errstate(all="ignore"):
                cells = [Cells(name, _rows(name, given.get(name)), field) for name, field in fields.items()]
                return _for_excel(function(*cells))
        except GirderError as error:
            return _message(error)

    guarded.__annotations__ = {}  # xlwings would take them for converters
    registered: Any = xlwings.func(category="girder-xl")(guarded)
    for name, field in fields.items():
        # Without err_to_str, an error cell would arrive as a blank.
        registered = xlwings.arg(name, ndim=2, err_to_str=True, doc=field.label)(registered)
    return registered  # type: ignore[no-any-return]
