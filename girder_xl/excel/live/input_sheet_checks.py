"""Formulas that watch the input sheets themselves: a moved cell, a changed unit, and what is typed but not read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from girder_xl.calc.inputs.dotted_paths import flattened
from girder_xl.calc.inputs.model import Key
from girder_xl.calc.result import Result
from girder_xl.excel.live.formulas import either
from girder_xl.excel.live.parts import Parts
from girder_xl.excel.live.sheet import LiveSheet, formula, literal, quoted
from girder_xl.excel.reading import example_values
from girder_xl.excel.reading.entries import Area, Cell
from girder_xl.excel.sheets import record
from girder_xl.excel.sheets.inputs.input_layout import is_wide, typed
from girder_xl.excel.sheets.inputs.input_sheets import INPUTS, VEHICLES, InputSheets
from girder_xl.excel.sheets.pages.page import Formula

_NAMES_IN_A_CELL = 12
_STRAY_TEXT = "Text is typed outside the shaded cells of the Inputs sheet, and is not read."
_ADDED_SHEET = "A sheet was added to this workbook. If it is a copy of Inputs, it is NOT RATED here."


@dataclass(frozen=True)
class Check:
    """A message, which shows while its condition, a formula, is true."""

    condition: str
    message: Formula | str
    raised: bool = False  # whether it is true of the inputs that the form is made with


def layout_checks(keys: Mapping[str, Key], inputs: InputSheets) -> Iterator[Check]:
    for name, (area, values) in inputs.named.items():
        key, cell = keys[name], area.cells()[0]
        if area.rows > 1:
            changed = f"NOT(EXACT(INDEX({name},1),{quoted(values[0])}))"
            yield Check(changed, f"{area.sheet}: the heading '{values[0]}' was changed or moved. Undo that.")
            continue
        label, unit = (Cell(cell.sheet, cell.row, cell.column + step) for step in (-1, 1))
        faults = [
            f"ROW({name})<>ROW({label})",
            f"COUNTA({label}:INDEX({name},1))-COUNTA({name})<>1",
            f"NOT(EXACT({label},{quoted(inputs.written[label])}))",
        ]
        if key.unit and not is_wide(key):
            faults.append(f"NOT(EXACT({unit},{quoted(key.unit)}))")
        cause = f"the cell that is read for '{key.field.label}' was moved, or its label or unit was changed. Undo that."
        yield Check(either(faults), f"{area.sheet}: {cause}")


def _strays(page: LiveSheet, inputs: InputSheets, sheet: str, count: str, *, values_only: bool = False) -> str:
    """A cell with how many cells of a form, or of its column of values, `count` finds besides the inputs."""
    names = [name for name, (area, _) in inputs.named.items() if area.sheet == sheet]
    form = record.FORM_NAMES[list(inputs.extents).index(sheet)]
    whole = record.form_area(sheet, inputs.written)
    if values_only:
        names = [name for name in names if inputs.named[name][0].column == 1]
        form, whole = f"INDEX({form},0,2)", whole._replace(column=1, columns=1)

    def tally(areas: list[Area]) -> int:
        found = (value for cell, value in inputs.written.items() if any(area.holds(cell) for area in areas))
        return sum(count == "COUNTA" or not isinstance(value, str) for value in found)

    top = page.row
    for start in range(0, len(names), _NAMES_IN_A_CELL):
        some = names[start : start + _NAMES_IN_A_CELL]
        page.line([formula(f"{count}({','.join(some)})", tally([inputs.named[name][0] for name in some]))])
    ours = tally([whole]) - tally([inputs.named[name][0] for name in names])
    words = f"{sheet}: {'numbers' if count == 'COUNT' else 'entries'} outside the shaded cells"
    return page.line([formula(f"{count}({form})-SUM({page.at(top, 0, page.row - top)})-{ours}", 0), None, words])[0]


def stray_checks(page: LiveSheet, inputs: InputSheets) -> tuple[list[Check], list[Check]]:
    """Those that stop a rating, and those that stand beside the verdict."""
    page.band("What is typed, but not read")
    stops = []
    for sheet, count, narrow in ((INPUTS, "COUNT", False), (INPUTS, "COUNTA", True), (VEHICLES, "COUNTA", False)):
        cause = f"{sheet}: something is typed outside the shaded cells, where it is not read. Move it, or clear it."
        stops.append(Check(f"{_strays(page, inputs, sheet, count, values_only=narrow)}>0", cause))
    return stops, [
        Check(f"{_strays(page, inputs, INPUTS, 'COUNTA')}>0", _STRAY_TEXT),
        Check(f"_xlfn.SHEETS()>{record.SHEETS_NAME}", _ADDED_SHEET),
    ]


def _holds(flat: str, value: Any) -> str:
    table, _, rest = flat.partition("[")
    row, _, column = rest.partition("]")
    cell = f"INDEX({table}{column},{int(row) + 1})" if rest else flat
    return f"{cell}={literal(typed(value))}"


def example_checks(page: LiveSheet, result: Result, parts: Parts) -> list[Check]:
    """The list grows down a column, each cell adding its input if that still holds the example's value."""
    if not (example := example_values.example_behind(result)):
        return []
    page.band("What is left of the example")
    left, listed, so_far = example_values.left_over(example, result.inputs), '""', ""
    now = dict(flattened(result.inputs))
    for words, values in example_values.values_by_label(example).items():
        same = parts.any_of([(_holds(flat, value), now.get(flat) == value) for flat, value in values.items()])
        so_far += f", {words}" if words in left else ""
        listed = page.put(page.row, 2, formula(f'{listed}&IFERROR(IF({same},{quoted(", " + words)},""),"")', so_far))
        page.row += 1
    was = example_values.inputs_of(example)
    own = either([f"{key}<>{quoted(was.get(key, ''))}" for key in example_values.IDENTITY])
    message = f"{quoted(example_values.LEAD)}&MID({listed},3,2000)&{quoted(example_values.CLOSE)}"
    shown = formula(message, example_values.LEAD + so_far[2:] + example_values.CLOSE)
    raised = bool(left) and example_values.is_own(example, result.inputs) and not result.inputs.get("example_checked")
    return [Check(f'AND({own},example_checked<>"yes",{listed}<>"")', shown, raised)]
