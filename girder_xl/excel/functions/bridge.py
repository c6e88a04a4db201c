"""Functions of a whole bridge, read from a range: the Inputs sheet, or two columns of keys and values."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from girder_xl.bridges import model_for, solve
from girder_xl.calc.errors import refusal
from girder_xl.calc.inputs.dotted_paths import with_values
from girder_xl.calc.inputs.model import keys_of
from girder_xl.calc.inputs.typed_values import fold, is_blank, nearest
from girder_xl.calc.printout.grids import summary_grids
from girder_xl.calc.result import Result
from girder_xl.excel.functions.arguments import Cells
from girder_xl.excel.functions.input_range import source_from_sheet
from girder_xl.excel.functions.loads import by_vehicle, vehicle_rows
from girder_xl.excel.reading.entries import Source
from girder_xl.rating.verdicts.verdict import lines as verdict_lines

UNITS = {"kip": "rating_kip", "ton": "rating_ton", "factor": "factor"}
_NOTE_WIDTH = 240


def job_from_pairs(rows: Sequence[Sequence[Any]]) -> dict[str, Any]:
    pairs = [(str(row[0] or "").strip(), row[1]) for row in rows if not is_blank(row[0]) or not is_blank(row[1])]
    seen: set[str] = set()
    for key, _ in pairs:
        if not key or key.lower() in seen:
            raise refusal(key or "bridge", "it is given twice" if key else "a value has no key beside it")
        seen.add(key.lower())
    kind = next((value for key, value in pairs if key.lower() == "type"), None)
    return with_values(model_for(kind), {"type": kind}, (pair for pair in pairs if pair[0].lower() != "type"))


def job_of(bridge: Cells) -> dict[str, Any]:
    if len(bridge.rows[0]) < 2:
        raise bridge.refused("give gx_inputs, or two columns of keys and values")
    sheet = source_from_sheet(bridge.rows)
    if sheet and sheet.unread:  # a number in a cell has no room for a caveat
        raise bridge.refused(sheet.unread[0])
    job = sheet.job if sheet else job_from_pairs(bridge.rows)
    job.pop("worked_vehicle", None)  # no form is printed, and it may not be among the vehicles asked for
    return job


def _overrides(changes: Sequence[Cells]) -> Iterator[tuple[str, Any]]:
    for key, value in zip(changes[::2], changes[1::2], strict=True):
        if value.blank and len(key.rows[0]) == 2:
            pairs = [(row[0], row[1]) for row in key.rows]
        elif len(key.filled) > 1 or len(value.filled) > 1:
            raise key.refused("give one key and one value, or a range of two columns as the key")
        else:
            pairs = [(next(iter(key.filled), None), next(iter(value.filled), None))]
        for name, each in pairs:
            # Left out, the override would silently give the answer for the unchanged bridge.
            if is_blank(name) != is_blank(each):
                raise key.refused("an override needs both its key and its value")
            if not is_blank(name):
                yield key.read(name), each


def changed_job(bridge: Cells, changes: Sequence[Cells]) -> dict[str, Any]:
    job = job_of(bridge)
    return with_values(model_for(job["type"]), job, _overrides(changes))


def _solved(bridge: Cells, fleet: Cells, changes: Sequence[Cells]) -> Result:
    job = changed_job(bridge, changes)
    sheet = source_from_sheet(bridge.rows) or Source({})
    return replace(sheet, job=job if fleet.blank else {**job, "vehicles": vehicle_rows(fleet)}).solve()


def pieces(text: str) -> list[str]:
    """Excel takes only so much text from a function in one cell."""
    return textwrap.wrap(text, _NOTE_WIDTH) or [""]


def _lines(texts: Sequence[str]) -> list[list[Any]]:
    return [[piece] for text in texts for piece in pieces(text)]


def verdict(bridge: Cells, fleet: Cells, *changes: Cells) -> list[list[Any]]:
    result = _solved(bridge, fleet, changes)
    if not result.checks:
        raise bridge.refused(f"a {result.type} has no ratings")
    return _lines(verdict_lines(result))


def rating(bridge: Cells, vehicle: Cells, level: Cells, unit: Cells, *changes: Cells) -> Any:
    job = changed_job(bridge, changes)

    def work(fleet: list[Any], wanted: str, measure: str) -> float:
        result = solve({**job, "vehicles": fleet})
        if not result.checks:
            raise bridge.refused(f"a {result.type} has no ratings")
        rows = result.rows("controlling")
        found = [row[UNITS[measure]] for row in rows if fold(row["level"]) == fold(wanted)]
        if not found:
            raise level.refused(f"choose from: {', '.join(dict.fromkeys(row['level'] for row in rows))}")
        return float(min(found))

    return by_vehicle(work, vehicle, level, unit, defaults=("inventory", "kip"))


def summary(bridge: Cells, fleet: Cells, *changes: Cells) -> list[list[Any]]:
    result = _solved(bridge, fleet, changes)
    rows = [row for grid in summary_grids(result) for row in (grid.headings, *grid.rows)]
    return rows + _lines([*verdict_lines(result), *result.plain_notes])


def value(bridge: Cells, name: Cells, *changes: Cells) -> Any:
    job = changed_job(bridge, changes)
    model = model_for(job["type"])
    if (key := keys_of(model).get("vehicles")) and key.required:
        job.setdefault("vehicles", ["HS20"])  # the Inputs sheet lists none, and a job must have one
    values = {row["name"]: row["value"] for row in solve(job).rows("values")}
    wanted = name.one()
    if wanted not in values:
        raise name.refused(f"there is no such value.{nearest(wanted, values)} GX_TABLE lists them as 'values'.")
    return values[wanted]


def _in_a_cell(value: Any) -> Any:
    """A question's answer may be a whole group or table of inputs."""
    return json.dumps(value)[:_NOTE_WIDTH] if isinstance(value, dict | list) else value


def table(bridge: Cells, name: Cells, fleet: Cells, *changes: Cells) -> list[list[Any]]:
    result, wanted = _solved(bridge, fleet, changes), name.one().lower()
    if wanted not in result.sources or not result.rows(wanted):
        raise name.refused(f"choose from: {', '.join(each for each in result.sources if result.rows(each))}")
    rows = result.rows(wanted)
    cells: list[list[Any]] = [list(rows[0]), *([_in_a_cell(row.get(key)) for key in rows[0]] for row in rows)]
    if wanted == "verdict":  # its caveats go on down their column
        column = cells[0].index("not_covered")
        cells[1][column], *more = pieces(cells[1][column])
        cells += [[*[None] * column, piece] for piece in more]
    return cells
