"""The Checks sheet: all that would stop a rating, and every note, each as a formula."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from girder_xl.calc.form import Form, Remark
from girder_xl.calc.inputs.dotted_paths import flattened
from girder_xl.calc.inputs.fields import Count, Number, Rows, Text
from girder_xl.calc.inputs.model import Key, keys_of
from girder_xl.calc.result import Result
from girder_xl.codes import mbe
from girder_xl.excel.live.axles import Axles
from girder_xl.excel.live.formulas import Formulas
from girder_xl.excel.live.input_sheet_checks import Check, example_checks, layout_checks, stray_checks
from girder_xl.excel.live.questions import LiveQuestions
from girder_xl.excel.live.sheet import OK_NAME, PROBLEM_NAME, UNUSED, LiveSheet, formula, literal, number, quoted
from girder_xl.excel.live.step_text import LivePrinter
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.inputs.form_sheet import LISTS
from girder_xl.excel.sheets.inputs.input_layout import typed
from girder_xl.excel.sheets.inputs.input_sheets import INPUTS, InputSheets
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import Formula
from girder_xl.rating.inputs.job import REMARKS, VehicleRow
from girder_xl.rating.verdicts.posting import catalog_name, is_federal
from girder_xl.structure.live_rating import LiveRating

_HOW_TO_TYPE = {"%": ", as 25 for 25%, and not under 2", "in": ", as 1.5 for 1-1/2"}
_TYPED_OVER = "A number was typed on the Axles sheet. Undo that, and change the truck on the Vehicles sheet."
_UNWORDED = "An input is blank, deleted, or not a number."
_AGAIN = "The formulas cannot follow this: undo it, or make the live form again from this file."


def _where(cell: str, label: str, cause: str, now: str) -> Formula:
    words = f" ({label}): {cause}"
    return formula(f'"{INPUTS}!"&ADDRESS(ROW({cell}),COLUMN({cell}),4)&{quoted(words)}', now + words)


def _is_faulty(key: Key, cell: str, lists: Sequence[Sequence[str]]) -> tuple[str, str] | None:
    """A formula, and the cause. Spellings that only the engine can read, such as 30'-6", count as faults."""
    field = key.field
    if isinstance(field, Number):
        rules = [f"{cell}>={number(field.low)}", f"{cell}<={number(field.high)}"]
        kind = "whole number" if isinstance(field, Count) else "number"
        if isinstance(field, Count):
            rules.append(f"{cell}=INT({cell})")
        if key.unit == "%":
            rules.append(f"OR({cell}=0,{cell}>=2)")
        good = f"IF(ISNUMBER({cell}),AND({','.join(rules)}),FALSE)"
        cause = f"type a plain {kind}, from {field.allowed(key.unit)}{_HOW_TO_TYPE.get(key.unit, '')}"
    elif field.options and not isinstance(field, Text):
        good = f"SUMPRODUCT(--({Area(LISTS, 0, lists.index(field.options), len(field.options)).reference}={cell}))>0"
        cause = "pick from the cell's list"
    else:
        return None
    return (f"NOT({good})" if key.required else f'AND({cell}<>"",NOT({good}))'), cause


def _changed(name: str, area: Area, value: Any) -> str:
    if value is None or area.rows > 1:
        return f"COUNTA({name})>{int(area.rows > 1)}"
    return f"{name}<>{literal(typed(value))}"


def _cell_checks(name: str, key: Key, table: Key | None, inputs: InputSheets) -> Iterator[Check]:
    """For an input that the formulas follow: its one cell, or each filled cell of its column."""
    area = inputs.named[name][0]
    cells = {name: area.cells()[0]}
    if table and isinstance(table.field, Rows):
        count = len(inputs.values[table.name])
        extra = f"COUNTA({name})>COUNTA(INDEX({name},1):INDEX({name},{count + 1}))"
        yield Check(extra, f"{table.field.label}: a row was added or moved. {_AGAIN}")
        cells = {f"INDEX({name},{row + 2})": area.cells()[row + 1] for row in range(count)} or cells
    for cell, place in cells.items():
        if not name.startswith("vehicles.") and (found := _is_faulty(key, cell, inputs.lists)):
            faulty, cause = found
            yield Check(faulty, _where(cell, key.field.label, cause, str(place)))


def _input_checks(keys: Mapping[str, Key], inputs: InputSheets, rating: LiveRating) -> Iterator[Check]:
    flat = dict(flattened(inputs.values))
    for name, (area, _) in inputs.named.items():
        key, table = keys[name], keys.get(parent := name.rpartition(".")[0])
        label = key.field.label
        if parent == "record" or name in ("rating_on_record", "confirmed"):  # only the engine weighs these
            yield Check(_changed(name, area, flat.get(name)), f"{INPUTS}: '{label}' was changed. {_AGAIN}")
        elif not rating.follows(name, key) or (table and not rating.follows(parent, table)):
            yield Check(_changed(name, area, flat.get(name)), f"{INPUTS}: {rating.not_followed(label)}")
        elif parent not in rating.summed_up:
            yield from _cell_checks(name, key, table, inputs)
        elif isinstance(key.field, Number):
            faulty = f"OR(COUNTA({name})>COUNT({name})+1,MIN({name})<0)"
            yield Check(faulty, f"{keys[parent].field.label}: '{label}' takes plain numbers, of 0 or more.")


def _vehicle_checks(axles: Axles, method: str) -> Iterator[Check]:
    limits = [keys_of(VehicleRow)[key].field for key in ("axles_kip", "spacings_ft")]
    for index, truck in enumerate(each for each in axles.trucks if each.listed):
        name, (loads, gaps) = truck.vehicle.name, truck.counts
        renamed = f"NOT(EXACT(INDEX(vehicles.name,{index + 2}),{quoted(name)}))"
        yield Check(renamed, f"Vehicles: {name} was replaced or moved. {_AGAIN}")
        yield Check(f"{loads}>{truck.room}", f"Vehicles: {name} has more than {truck.room} axles. {_AGAIN}")
        if is_federal(truck.vehicle) or (method == mbe.LRFR and truck.vehicle.kind in ("design", "emergency")):
            yield Check(truck.own, f"Vehicles: the verdict needs the catalog's {name}. {_AGAIN}")
        marked = f"INDEX(vehicles.permit,{index + 2})"
        may_be_permit = "TRUE" if truck.vehicle.kind == "permit" else truck.own
        yield Check(
            f'NOT(OR({marked}="",{marked}="no",AND({marked}="yes",{may_be_permit})))',
            f"Vehicles: Permit load is yes or no, and {name} can be marked as one only if it has axles of its own.",
        )
        counted = f"{gaps}<>MAX({loads}-1,0)" if catalog_name(truck.vehicle) else f"{gaps}<>{loads}-1"
        yield Check(counted, f"Vehicles: {name} needs its axle loads, and one spacing fewer.")
        for cells, count, field in zip(truck.typed, truck.counts, limits, strict=True):
            assert isinstance(field, Number)
            within = f"SUMPRODUCT(({cells}>={number(field.low)})*({cells}<={number(field.high)}))"
            cause = f"Vehicles: the {field.label.lower()} of {name} must be plain numbers, from {field.allowed('')}."
            yield Check(f"{within}<>{count}", cause)
    cells = axles.inputs_area
    yield Check(f"SUMPRODUCT(ISNUMBER({cells})*NOT(_xlfn.ISFORMULA({cells})))>0", _TYPED_OVER)


def _remark_checks(form: Form, formulas: Formulas, remark: Remark, inputs: InputSheets) -> Iterator[Check]:
    condition, rows = remark.condition, range(len(remark.condition.value) if remark.condition.by_row else 1)
    in_table = remark.key in inputs.named and inputs.named[remark.key][0].rows > 1
    each_alone = "{rows}" in remark.text or remark.key
    for group in [[row] for row in rows] if each_alone else [list(rows)]:
        places = [(row, vehicle) for row in group for vehicle in range(len(form.fleet) if condition.by_vehicle else 1)]
        printer, row = LivePrinter(formulas, {}, numbers=True), group[0]
        marks = [printer.number(term, (row, 0)) for term in remark.terms]
        text = remark.text.format(*marks, rows=remark.rows[row] if "{rows}" in remark.text else "")
        if remark.key in inputs.named:
            area, label = inputs.named[remark.key][0], formulas.keys[remark.key].field.label
            cell = f"INDEX({remark.key},{row + 2})" if in_table else remark.key
            place = _where(cell, label, "", str(area.cells()[row + 1 if in_table else 0]))
            text = printer.mark(place.text[1:], place.value) + text
        elif remark.key:
            text = f"{formulas.keys[remark.key].field.label}: {text}"
        conditions = [(formulas.of(condition, at), bool(condition.at(*at))) for at in places]
        yield Check(formulas.parts.any_of(conditions), printer.cell(text), any(holds for _, holds in conditions))


@dataclass(frozen=True)
class Notes:
    """Where they are: a running count of those raised, and their texts."""

    counts: str
    texts: str
    raised: list[str]


def _write(page: LiveSheet, title: str, checks: Sequence[Check], on_error: str) -> Notes:
    page.band(title)
    top, raised = page.row, []
    for check in checks:
        message = check.message
        if check.raised:
            raised.append(message if isinstance(message, str) else message.value)
        flag = page.at(page.row, 0)
        count = formula(f"{flag}+{page.at(page.row - 1, 1)}" if page.row > top else f"1*{flag}", len(raised))
        if isinstance(message, Formula):
            now = _UNWORDED if UNUSED in message.value and not check.raised else message.value
            message = formula(f'IFERROR({message.text[1:]},"{_UNWORDED}")', now)
        page.line([formula(f"IFERROR({check.condition},{on_error})", bool(check.raised)), count, message], align="left")
    return Notes(page.at(top, 1, len(checks)), page.at(top, 2, len(checks)), raised)


def write_checks(
    page: LiveSheet,
    result: Result,
    formulas: Formulas,
    inputs: InputSheets,
    axles: Axles,
    faults: Sequence[str],
    questions: LiveQuestions,
) -> tuple[Notes, Notes]:
    """Returns the notes and the caveats. `faults` are conditions, each true if a step has no answer."""
    form = result.form
    page.line(["Raised", "So far", "Message"], styles.HEADER)
    unread, caveats = stray_checks(page, inputs)
    caveats = [*questions.caveats(), *caveats, *example_checks(page, result, formulas.parts)]
    stops = [*layout_checks(formulas.keys, inputs), *_input_checks(formulas.keys, inputs, result.made_by)]
    stops += [*_vehicle_checks(axles, result.rating_method), *unread]
    stops += [check for remark in form.refusals for check in _remark_checks(form, formulas, remark, inputs)]
    stops += [Check(fault, "A check has no answer for these inputs: look for a slip.") for fault in faults]
    stops.append(Check('unfinished<>""', formula('"Still to be done: "&unfinished', "Still to be done: ")))
    found = _write(page, "What stops a rating", stops, "TRUE")
    page.canvas.names[OK_NAME], page.canvas.names[PROBLEM_NAME] = (Area(page.name, page.row, n) for n in (0, 2))
    first = f'IF({OK_NAME},"",INDEX({found.texts},MATCH(1,{found.counts},0)))'
    page.line(
        [formula(f"MAX({found.counts})=0", True), "Can rate", formula(first, "")], styles.CELL_STRONG, align="left"
    )

    remarks = str(inputs.values.get("remarks", ""))
    notes = [Check('remarks<>""', formula(f"{quoted(REMARKS)}&remarks", REMARKS + remarks), bool(remarks))]
    for remark in form.remarks:
        if not remark.text.startswith(REMARKS):
            (caveats if remark.caveat else notes).extend(_remark_checks(form, formulas, remark, inputs))
    caveats.append(Check("TRUE", result.made_by.limits, True))
    notes += questions.notes()
    notes += [
        Check(truck.own, f"{truck.vehicle.name}: the axles are as entered, not the catalog's.")
        for truck in axles.trucks
        if truck.listed and catalog_name(truck.vehicle)
    ]
    return _write(page, "Notes", notes, "FALSE"), _write(page, "Beside the verdict", caveats, "FALSE")
